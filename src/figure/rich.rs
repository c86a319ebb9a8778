//! Text with mathematics in it.
//!
//! The markup is a little of TeX's. Between dollar signs a letter is a variable, `_` lowers the next letter, and a name
//! such as `cos` stays upright. A backslash makes the next letter plain, which is how users' text stays text.

use super::Object;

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
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rich(pub Vec<Span>);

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
                Some('\\') => piece.extend(letters.next()),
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
            self.push(Span { text, is_maths: true, is_italic: number.is_none(), is_subscript: true, object });
            rest = after;
        }
    }

    pub fn push(&mut self, span: Span) {
        let style = |span: &Span| (span.is_maths, span.is_italic, span.is_subscript, span.object);
        match self.0.last_mut() {
            _ if span.text.is_empty() => {}
            Some(last) if style(last) == style(&span) => last.text += &span.text,
            _ => self.0.push(span),
        }
    }

    pub fn objects(&self) -> impl Iterator<Item = Object> {
        self.0.iter().filter_map(|span| span.object)
    }

    pub fn lines(&self) -> Vec<Self> {
        let mut lines = vec![Self::default()];
        for span in &self.0 {
            for (row, text) in span.text.split('\n').enumerate() {
                lines.extend((row > 0).then(Self::default));
                if let Some(line) = lines.last_mut() {
                    line.push(Span { text: text.into(), ..*span });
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
                    word.0.push(Span { text: text.into(), ..*span });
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
        let lowered = |letter: char| "0123456789ims".find(letter).and_then(|at| "₀₁₂₃₄₅₆₇₈₉ᵢₘₛ".chars().nth(at));
        self.0.iter().try_for_each(|span| match span.is_subscript {
            true => f.write_str(&String::from_iter(span.text.chars().map(|letter| lowered(letter).unwrap_or(letter)))),
            false => f.write_str(&span.text),
        })
    }
}
