//! The commands of TeX that stand for one letter. A formula may use these, and TikZ is given them again.

/// Upright names, each of which is a command.
pub(crate) const FUNCTIONS: [&str; 19] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "arcsin", "arccos", "arctan", "sinh", "cosh", "exp", "log", "ln", "min",
    "max", "lim", "arg", "det",
];

/// Of two names for one letter, the first is the one that is written.
#[rustfmt::skip]
const SYMBOLS: [(&str, char); 93] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("rho", 'ρ'), ("varsigma", 'ς'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("varphi", 'φ'),
    ("phi", 'ϕ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("vartheta", 'ϑ'),
    ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'),
    ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
    ("le", '≤'), ("leq", '≤'), ("ge", '≥'), ("geq", '≥'), ("ne", '≠'), ("neq", '≠'), ("approx", '≈'), ("sim", '∼'),
    ("equiv", '≡'), ("cong", '≅'), ("propto", '∝'), ("ll", '≪'), ("gg", '≫'), ("in", '∈'), ("notin", '∉'),
    ("subset", '⊂'), ("subseteq", '⊆'), ("perp", '⊥'), ("parallel", '∥'), ("to", '→'), ("rightarrow", '→'),
    ("leftarrow", '←'), ("Rightarrow", '⇒'), ("implies", '⇒'), ("Leftrightarrow", '⇔'), ("iff", '⇔'), ("mapsto", '↦'),
    ("pm", '±'), ("mp", '∓'), ("times", '×'), ("cdot", '⋅'), ("div", '÷'), ("cup", '∪'), ("cap", '∩'), ("circ", '∘'),
    ("infty", '∞'), ("partial", '∂'), ("nabla", '∇'), ("angle", '∠'), ("triangle", '△'), ("ell", 'ℓ'), ("prime", '′'),
    ("sum", '∑'), ("prod", '∏'), ("int", '∫'), ("ldots", '…'), ("dots", '…'), ("cdots", '⋯'), ("forall", '∀'),
    ("exists", '∃'), ("langle", '⟨'), ("rangle", '⟩'), ("Vert", '‖'), ("ast", '∗'), ("emptyset", '∅'), ("surd", '√'),
];

pub(super) const RELATIONS: &str = "=<>≤≥≠≈∼≡≅∝≪≫∈∉⊂⊆⊥∥→←⇒⇔↦";
pub(super) const OPERATIONS: &str = "+−±∓×⋅÷∪∩";

pub(super) fn letter_of(command: &str) -> Option<char> {
    SYMBOLS.iter().find(|(name, _)| *name == command).map(|&(_, letter)| letter)
}

/// Without its backslash.
pub(crate) fn command_for(letter: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|&&(_, own)| own == letter).map(|&(name, _)| name)
}
