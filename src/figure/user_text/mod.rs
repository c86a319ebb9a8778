//! What a person has typed: plain words, with formulas between dollar signs.
//!
//! A formula's first dollar sign has no space after it, and no letter before it unless a script follows, as in `CO$_2$`. Its
//! last has no space before it, and no digit after. So prices are no formula. `\$` is always a plain dollar sign.

mod commands;
mod parser;
#[cfg(test)]
mod tests;

pub(crate) use commands::{FUNCTIONS, command_for};

use super::{Compound, Rich, Span};
use crate::model::{Scene, without_escapes};

enum Piece<'a> {
    Words(&'a str),
    /// With its dollar signs.
    Formula(&'a str),
}

fn pieces(text: &str) -> Vec<Piece<'_>> {
    let signs = Vec::from_iter(text.match_indices('$').map(|(at, _)| at).filter(|&at| !text[..at].ends_with('\\')));
    let (mut pieces, mut done) = (Vec::new(), 0);
    for pair in signs.windows(2).filter(|pair| pair[1] > pair[0] + 1) {
        let (before, inside, after) = (&text[..pair[0]], &text[pair[0] + 1..pair[1]], &text[pair[1] + 1..]);
        let is_attached = before.ends_with(char::is_alphanumeric) && !inside.starts_with(['_', '^']);
        if pair[0] >= done && !is_attached && inside.trim() == inside && !after.starts_with(char::is_numeric) {
            pieces.extend([Piece::Words(&text[done..pair[0]]), Piece::Formula(&text[pair[0]..=pair[1]])]);
            done = pair[1] + 1;
        }
    }
    pieces.push(Piece::Words(&text[done..]));
    pieces
}

/// Whether any of it is meant as a formula, even one that cannot be read.
pub(crate) fn has_formula(text: &str) -> bool {
    text.contains('$') && pieces(text).len() > 1
}

/// What to type so that exactly these letters are shown.
pub(crate) fn literally(text: &str) -> String {
    if has_formula(text) || text.contains("\\$") { text.replace('$', "\\$") } else { text.into() }
}

/// Why a formula in it cannot be read, as a hint for its author.
pub(crate) fn fault(text: &str) -> Option<String> {
    pieces(text).into_iter().find_map(|piece| match piece {
        Piece::Formula(formula) => {
            parser::parse(formula).err().map(|cause| format!("A formula is shown as it was typed, because {cause}."))
        }
        Piece::Words(_) => None,
    })
}

impl Rich {
    /// A formula that cannot be read stays as it was typed.
    pub fn of_user(text: &str) -> Self {
        let mut rich = Self::default();
        for piece in pieces(text) {
            let part = match piece {
                Piece::Words(words) => Self::plain(without_escapes(words)),
                Piece::Formula(formula) => parser::parse(formula).unwrap_or_else(|_| Self::plain(formula)),
            };
            part.0.into_iter().for_each(|span| rich.push(span));
        }
        rich
    }

    /// What a person would type to get it.
    pub fn as_typed(&self) -> String {
        let piece = |spans: &[Span]| match spans[0].is_maths {
            true => format!("${}$", source(spans).trim()),
            false => String::from_iter(spans.iter().map(|span| span.text.replace('$', "\\$"))),
        };
        self.0.chunk_by(|a, b| a.is_maths == b.is_maths).map(piece).collect()
    }

    /// No more than about so many letters of it. A fraction or a root is kept whole.
    pub fn shortened(mut self, mut most: usize) -> Self {
        for index in 0..self.0.len() {
            let span = &mut self.0[index];
            match span.text.char_indices().nth(most) {
                None => most -= span.text.chars().count(),
                Some((end, _)) => {
                    span.text.truncate(if span.compound.is_some() { span.text.len() } else { end });
                    self.0.truncate(index + 1);
                    self.push(Span { text: "…".into(), ..Span::default() });
                    break;
                }
            }
        }
        self
    }
}

fn source(spans: &[Span]) -> String {
    let of_span = |span: &Span| match span.compound.as_deref() {
        Some(Compound::Fraction { above, below }) => format!("\\frac{{{}}}{{{}}}", source(&above.0), source(&below.0)),
        Some(Compound::Root(inside)) => format!("\\sqrt{{{}}}", source(&inside.0)),
        Some(Compound::Scripts { below, above }) => format!("_{{{}}}^{{{}}}", source(&below.0), source(&above.0)),
        None if span.is_subscript && span.text.len() == 1 => format!("_{}", span.text),
        None if span.is_subscript => format!("_{{{}}}", span.text),
        None if span.is_italic => span.text.clone(),
        None => span.with_words(
            |word| if FUNCTIONS.contains(&word) { format!("\\{word} ") } else { format!("\\mathrm{{{word}}}") },
            |letter| {
                if "%{}".contains(letter) { format!("\\{letter}") } else { letter.into() }
            },
        ),
    };
    spans.iter().map(of_span).collect()
}

impl Scene {
    /// A terminal's name for a sentence or a button, with any formula in plain letters.
    pub(crate) fn readable_name(&self, index: usize) -> String {
        self.typeset_name(index).to_string()
    }

    pub(crate) fn typeset_name(&self, index: usize) -> Rich {
        match self.terminals.get(index).filter(|terminal| has_formula(&terminal.name)) {
            Some(terminal) => Rich::of_user(&terminal.name).shortened(crate::model::limits::NAME_SHOWN),
            None => Rich::plain(self.terminal_name(index)),
        }
    }
}
