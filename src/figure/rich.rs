//! Text with mathematics in it.
//!
//! The markup is a little of TeX's. Between dollar signs a letter is a variable, `_` lowers the next letter, and a name
//! such as `cos` stays upright. `\frac{a}{b}` is a fraction, and `\sqrt{a}` a root. Outside them a backslash makes the
//! next letter plain, which is how a name stays text inside it. The formulas that users type are read by `user_text`.

use super::Object;
use super::glossary::Definition;
use std::sync::Arc;

const FUNCTIONS: [&str; 5] = ["cos", "sin", "csc", "sec", "cost"];

/// The number that each place in a construction is printed with. Markup always calls the pair 1 and 2, but on screen a
/// terminal keeps its own number whichever the pair is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Numbering(pub [usize; 3]);

impl Default for Numbering {
    fn default() -> Self {
        Self([0, 1, 2])
    }
}

/// Letters in one style.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Span {
    pub text: String,
    pub is_maths: bool,
    pub is_italic: bool,
    pub is_subscript: bool,
    pub object: Option<Object>,
    /// That of the term that it is, once it has been looked up.
    pub definition: Option<&'static Definition>,
    /// What is set in place of the text, which then says the same on one line.
    pub compound: Option<Arc<Compound>>,
}

/// Mathematics that takes more than a row of letters.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Compound {
    Fraction {
        above: Rich,
        below: Rich,
    },
    Root(Rich),
    /// Those of the letter before. Either may be empty.
    Scripts {
        below: Rich,
        above: Rich,
    },
}

impl Compound {
    /// The one that `markup` starts with, and the markup after it.
    fn read(markup: &str, numbering: Numbering) -> Option<(Self, &str)> {
        let part = |inside: &str| {
            let mut part = Rich::default();
            part.add_maths(inside, numbering);
            part
        };
        if let Some(rest) = markup.strip_prefix("\\sqrt") {
            let (inside, rest) = in_braces(rest)?;
            return Some((Self::Root(part(inside)), rest));
        }
        let (above, rest) = in_braces(markup.strip_prefix("\\frac")?)?;
        let (below, rest) = in_braces(rest)?;
        Some((Self::Fraction { above: part(above), below: part(below) }, rest))
    }

    fn parts(&self) -> Vec<&Rich> {
        match self {
            Self::Fraction { above, below } | Self::Scripts { below, above } => vec![above, below],
            Self::Root(inside) => vec![inside],
        }
    }

    fn on_one_line(&self) -> String {
        let grouped = |part: &Rich| match part.to_string() {
            sum if sum.contains(['+', '−']) && !sum.starts_with('|') => format!("({sum})"),
            product => product,
        };
        match self {
            Self::Fraction { above, below } => format!("{} / {}", grouped(above), grouped(below)),
            Self::Root(inside) => format!("√({inside})"),
            Self::Scripts { below, above } => script(below, '_', LOWERED) + &script(above, '^', RAISED),
        }
    }

    pub(super) fn into_span(self) -> Span {
        Span { text: self.on_one_line(), is_maths: true, compound: Some(self.into()), ..Span::default() }
    }
}

/// Letters, and the small forms that Unicode has of them.
const LOWERED: [&str; 2] = ["0123456789ims", "₀₁₂₃₄₅₆₇₈₉ᵢₘₛ"];
const RAISED: [&str; 2] = ["0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"];

fn small_form(letter: char, [usual, small]: [&str; 2]) -> Option<char> {
    usual.chars().zip(small.chars()).find(|&(own, _)| own == letter).map(|(_, small)| small)
}

/// In small letters if there are such, and else after its mark.
fn script(part: &Rich, mark: char, forms: [&str; 2]) -> String {
    let text = part.to_string();
    let small: Option<String> = text.chars().map(|letter| small_form(letter, forms)).collect();
    small.unwrap_or_else(|| if text.chars().count() == 1 { format!("{mark}{text}") } else { format!("{mark}({text})") })
}

/// What is inside the braces that `markup` starts with, and what follows them.
fn in_braces(markup: &str) -> Option<(&str, &str)> {
    let (inside, mut depth) = (markup.strip_prefix('{')?, 1);
    let end = inside.find(|letter| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rich(pub Vec<Span>);

impl Span {
    /// Other letters in the same style.
    pub fn saying(&self, text: impl Into<String>) -> Self {
        Self { text: text.into(), compound: self.compound.clone(), ..*self }
    }

    /// Its text, with each run of Latin letters and each other letter written anew.
    pub fn with_words(&self, mut word: impl FnMut(&str) -> String, mut other: impl FnMut(char) -> String) -> String {
        let letters = Vec::from_iter(self.text.chars());
        let runs = letters.chunk_by(|a, b| a.is_ascii_alphabetic() && b.is_ascii_alphabetic());
        runs.map(|run| if run[0].is_ascii_alphabetic() { word(&String::from_iter(run)) } else { other(run[0]) })
            .collect()
    }
}

/// Markup that prints as exactly this text.
pub(crate) fn escaped(text: &str) -> String {
    let is_special = |letter: char| matches!(letter, '$' | '\\');
    text.chars().flat_map(|letter| is_special(letter).then_some('\\').into_iter().chain([letter])).collect()
}

impl Rich {
    pub fn plain(text: impl Into<String>) -> Self {
        Self(vec![Span { text: text.into(), ..Span::default() }])
    }

    pub fn parse(markup: &str, numbering: Numbering) -> Self {
        let (mut rich, mut piece, mut is_maths) = (Self::default(), String::new(), false);
        let mut letters = markup.chars();
        loop {
            match letters.next() {
                Some('\\') if !is_maths => piece.extend(letters.next()),
                Some(letter) if letter != '$' => piece.push(letter),
                end => {
                    if is_maths {
                        rich.add_maths(&piece, numbering)
                    } else {
                        rich.add_words(&piece)
                    }
                    if end.is_none() {
                        return rich;
                    }
                    piece.clear();
                    is_maths = !is_maths;
                }
            }
        }
    }

    fn add_words(&mut self, mut words: &str) {
        let first_phrase = |words: &str| {
            let found =
                Object::PHRASES.iter().filter_map(|&(phrase, object)| Some((words.find(phrase)?, phrase, object)));
            found.min_by_key(|&(at, ..)| at)
        };
        while let Some((at, phrase, object)) = first_phrase(words) {
            self.push(Span { text: words[..at].into(), ..Span::default() });
            self.push(Span { text: phrase.into(), object: Some(object), ..Span::default() });
            words = &words[at + phrase.len()..];
        }
        self.push(Span { text: words.into(), ..Span::default() });
    }

    fn add_maths(&mut self, mut rest: &str, numbering: Numbering) {
        let upright = |text: &str| Span { text: text.replace('-', "−"), is_maths: true, ..Span::default() };
        while let Some(first) = rest.chars().next() {
            if let Some((compound, after)) = Compound::read(rest, numbering) {
                self.0.push(compound.into_span());
                rest = after;
                continue;
            }
            let function = FUNCTIONS.iter().rfind(|name| rest.starts_with(**name));
            let is_exponent = first == 'e' && self.0.last().is_some_and(|last| last.text.ends_with(char::is_numeric));
            if function.is_some() || !first.is_alphabetic() || first == 'Σ' || is_exponent {
                let (text, after) = rest.split_at(function.map_or(first.len_utf8(), |name| name.len()));
                self.push(upright(text));
                rest = after;
                continue;
            }
            let stem = if rest.starts_with("Δz") { "Δz".len() } else { first.len_utf8() };
            let (letters, after) = rest.split_at(stem + if rest[stem..].starts_with('′') { '′'.len_utf8() } else { 0 });
            let lowered = after.strip_prefix('_').and_then(|after| {
                let digits = after.len() - after.trim_start_matches(|letter: char| letter.is_ascii_digit()).len();
                after.split_at_checked(digits.max(1))
            });
            let (subscript, after) = lowered.unwrap_or(("", after));
            let object = Object::of_symbol(letters, subscript);
            self.0.push(Span { is_italic: true, object, ..upright(letters) });
            let number = subscript.parse::<usize>().ok();
            let place = number.and_then(|number| numbering.0.get(number.checked_sub(1)?));
            let text = place.map_or_else(|| subscript.into(), |place| (place + 1).to_string());
            self.push(Span { is_italic: number.is_none(), is_subscript: true, object, ..upright(&text) });
            rest = after;
        }
    }

    pub fn push(&mut self, span: Span) {
        let style = |span: &Span| (span.is_maths, span.is_italic, span.is_subscript, span.object, span.definition);
        match self.0.last_mut() {
            _ if span.text.is_empty() => {}
            Some(last) if style(last) == style(&span) && last.compound.is_none() && span.compound.is_none() => {
                last.text += &span.text
            }
            _ => self.0.push(span),
        }
    }

    pub fn objects(&self) -> Vec<Object> {
        let of_span = |span: &Span| match &span.compound {
            Some(compound) => compound.parts().into_iter().flat_map(Self::objects).collect(),
            None => Vec::from_iter(span.object),
        };
        self.0.iter().flat_map(of_span).collect()
    }

    pub fn lines(&self) -> Vec<Self> {
        let mut lines = vec![Self::default()];
        for span in &self.0 {
            for (row, text) in span.text.split('\n').enumerate() {
                lines.extend((row > 0).then(Self::default));
                if let Some(line) = lines.last_mut() {
                    line.push(span.saying(text));
                }
            }
        }
        lines
    }

    /// Pieces between which a line may break: at the spaces outside mathematics, which end each piece.
    pub fn words(&self) -> Vec<Self> {
        let mut words = vec![Self::default()];
        for span in &self.0 {
            for text in span.text.split_inclusive(|letter| !span.is_maths && matches!(letter, ' ' | '\n')) {
                if let Some(word) = words.last_mut() {
                    word.0.push(span.saying(text));
                }
                words.extend((!span.is_maths && text.ends_with([' ', '\n'])).then(Self::default));
            }
        }
        words.retain(|word| !word.0.is_empty());
        words
    }
}

/// As near as plain Unicode comes.
impl std::fmt::Display for Rich {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let lowered = |letter: char| small_form(letter, LOWERED);
        self.0.iter().try_for_each(|span| match span.is_subscript {
            true => f.write_str(&String::from_iter(span.text.chars().map(|letter| lowered(letter).unwrap_or(letter)))),
            false => f.write_str(&span.text),
        })
    }
}
