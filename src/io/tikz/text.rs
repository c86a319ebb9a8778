//! Text as TeX source that needs no package, and in which nothing that a user wrote can act as a command.

use crate::figure::{Rich, Span};
use unicode_normalization::UnicodeNormalization;

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// `foreign` is set to a letter that pdflatex has no way to print.
pub(super) fn source(line: &Rich, foreign: &mut Option<char>) -> String {
    let piece = |spans: &[Span]| match spans[0].is_maths {
        true => format!("${}$", String::from_iter(spans.iter().map(maths))),
        false => spans.iter().flat_map(|span| span.text.nfc()).map(|letter| plain(letter, foreign)).collect(),
    };
    line.0.chunk_by(|a, b| a.is_maths == b.is_maths).map(piece).collect()
}

/// Mathematics comes only from dubnet's own markup.
fn maths(span: &Span) -> String {
    let symbols: String = span.text.chars().map(|letter| symbol(letter).unwrap_or_else(|| letter.into())).collect();
    match span {
        Span { is_subscript: true, .. } => format!("_{{{symbols}}}"),
        Span { is_italic: true, .. } => symbols,
        _ => ["cos", "sin", "csc", "sec"].iter().fold(symbols, |text, name| text.replace(name, &format!("\\{name} "))),
    }
}

fn symbol(letter: char) -> Option<String> {
    let command = match letter {
        'α'..='ω' => return Some(format!("\\{} ", GREEK[letter as usize - 'α' as usize])),
        '₀'..='₉' => return Some(format!("{{}}_{}", letter as u32 - '₀' as u32)),
        'ₘ' => "{}_m",
        'ₛ' => "{}_s",
        'Δ' => "\\Delta ",
        'Σ' => "\\Sigma ",
        'Ω' => "\\Omega ",
        '′' => "'",
        '°' => "{}^\\circ ",
        '²' => "{}^2",
        '³' => "{}^3",
        '−' => "-",
        '×' | '✗' => "\\times ",
        '√' | '✓' => "\\surd ",
        '∠' => "\\angle ",
        '∝' => "\\propto ",
        '±' => "\\pm ",
        '≤' => "\\le ",
        '≥' => "\\ge ",
        '≈' => "\\approx ",
        '→' => "\\to ",
        'µ' => "\\mu ",
        _ => return None,
    };
    Some(command.into())
}

fn plain(letter: char, foreign: &mut Option<char>) -> String {
    let command = match letter {
        '%' | '&' | '#' | '$' | '{' | '}' => return format!("\\{letter}"),
        // The default text font has these only as accents or rules, or not at all.
        '\\' | '_' | '^' | '~' | '"' | '<' | '>' | '|' => return format!("{{\\ttfamily\\char{}}}", letter as u32),
        // So that they join into no dash or quote, and so that no language's shorthand takes them.
        '-' | '`' | '\'' | ',' | ';' | ':' | '!' | '?' => return format!("\\string{letter}\\kern0pt "),
        ' ' | '\u{a0}' => "\\ ",
        '!'..='~' => return letter.into(),
        'ß' => "\\ss{}",
        'æ' => "\\ae{}",
        'Æ' => "\\AE{}",
        'œ' => "\\oe{}",
        'ø' => "\\o{}",
        'Ø' => "\\O{}",
        'ł' => "\\l{}",
        'Ł' => "\\L{}",
        '–' => "\\textendash{}",
        '—' => "\\textemdash{}",
        '‘' => "\\textquoteleft{}",
        '’' => "\\textquoteright{}",
        '“' => "\\textquotedblleft{}",
        '”' => "\\textquotedblright{}",
        '…' => "\\dots{}",
        _ => {
            return symbol(letter).map(|symbol| format!("${symbol}$")).or_else(|| accented(letter)).unwrap_or_else(
                || {
                    *foreign = foreign.or(Some(letter));
                    format!("\\ifdefined\\Umathchar\\char{} \\else?\\fi{{}}", letter as u32)
                },
            );
        }
    };
    command.into()
}

fn accented(letter: char) -> Option<String> {
    let [base, mark] = <[char; 2]>::try_from(Vec::from_iter(std::iter::once(letter).nfd())).ok()?;
    let marks = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}".chars();
    let (_, command) = marks.zip("`'^~=u.\"rHvc".chars()).find(|&(own, _)| own == mark)?;
    base.is_ascii_alphabetic()
        .then(|| format!("\\{command}{{{}}}", if base == 'i' { "\\i".into() } else { base.to_string() }))
}
