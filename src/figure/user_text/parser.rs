//! Reads a formula in a little of TeX's notation. Nothing of its source is kept: only letters, and how they are arranged.

use super::commands::{FUNCTIONS, OPERATIONS, RELATIONS, letter_of};
use crate::figure::limits::{FORMULA, NESTING};
use crate::figure::{Compound, Rich, Span};

/// Why it cannot be read, as the end of a sentence.
type Parsed<T> = Result<T, String>;

/// `formula` has its two dollar signs.
pub(super) fn parse(formula: &str) -> Parsed<Rich> {
    if formula.chars().count() > FORMULA {
        return Err(format!("it is longer than the limit of {FORMULA} letters"));
    }
    let mut parser = Parser { rest: &formula[1..formula.len() - 1], depth: 0, is_in_script: false };
    match parser.row()? {
        _ if !parser.rest.is_empty() => Err("a } has no { before it".into()),
        row if row.0.is_empty() => Err("there is nothing in it to show".into()),
        row => Ok(row),
    }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    /// A script has no spaces round its signs.
    is_in_script: bool,
}

fn upright(text: impl Into<String>) -> Span {
    Span { text: text.into(), is_maths: true, ..Span::default() }
}

impl Parser<'_> {
    /// The next letter that is no space, without taking it.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start_matches(|letter: char| letter.is_whitespace() || letter.is_control());
        self.rest.chars().next()
    }

    fn take(&mut self) -> Option<char> {
        let letter = self.rest.chars().next()?;
        self.rest = &self.rest[letter.len_utf8()..];
        Some(letter)
    }

    /// Up to a closing brace, or the end.
    fn row(&mut self) -> Parsed<Rich> {
        let mut row = Rich::default();
        while let Some(next) = self.peek().filter(|&next| next != '}') {
            if matches!(next, '_' | '^') { self.add_scripts(&mut row)? } else { self.add_atom(&mut row)? }
        }
        Ok(row)
    }

    /// A group in braces, or one letter or command.
    fn argument(&mut self, of: &str) -> Parsed<Rich> {
        self.depth += 1;
        let mut argument = Rich::default();
        match self.peek() {
            _ if self.depth > NESTING => return Err(format!("it is nested beyond the limit of {NESTING} levels")),
            None | Some('}' | '_' | '^') => return Err(format!("something must follow {of}")),
            Some('{') => {
                self.take();
                argument = self.row()?;
                self.take().ok_or("a { is never closed")?;
            }
            Some(_) => self.add_atom(&mut argument)?,
        }
        self.depth -= 1;
        Ok(argument)
    }

    fn add_scripts(&mut self, row: &mut Rich) -> Parsed<()> {
        let (mut scripts, was_in_script) = ([None, None], std::mem::replace(&mut self.is_in_script, true));
        while let Some(mark @ ('_' | '^')) = self.peek() {
            self.take();
            if scripts[usize::from(mark == '^')].replace(self.argument(&mark.to_string())?).is_some() {
                return Err(format!("one letter has {mark} twice; put braces round what belongs together"));
            }
        }
        self.is_in_script = was_in_script;
        let [below, above] = scripts.map(Option::unwrap_or_default);
        row.push(match above.to_string().as_str() {
            // These two are raised already.
            "∘" if below.0.is_empty() => upright("°"),
            "′" if below.0.is_empty() => upright("′"),
            _ => Compound::Scripts { below, above }.into_span(),
        });
        Ok(())
    }

    fn add_atom(&mut self, row: &mut Rich) -> Parsed<()> {
        if self.peek() == Some('{') {
            self.argument("{")?.0.into_iter().for_each(|span| row.push(span));
            return Ok(());
        }
        match self.take() {
            Some('\\') => return self.add_command(row),
            Some(special @ ('%' | '#' | '&')) => return Err(format!("{special} needs a backslash before it")),
            Some('~') => row.push(upright(" ")),
            Some('-') => self.add_letter(row, '−'),
            Some('\'') => self.add_letter(row, '′'),
            Some(letter) => self.add_letter(row, letter),
            None => {}
        }
        Ok(())
    }

    fn add_letter(&mut self, row: &mut Rich, letter: char) {
        let before = row.0.last().and_then(|span| span.text.chars().next_back());
        let follows_operand = before.is_some_and(|before| !" ([{,".contains(before));
        let is_spaced = RELATIONS.contains(letter) || (OPERATIONS.contains(letter) && follows_operand);
        row.push(match letter {
            _ if self.is_in_script && !letter.is_alphabetic() => upright(letter),
            _ if is_spaced => upright(format!("{}{letter} ", if follows_operand { " " } else { "" })),
            ',' | ';' if !self.rest.starts_with(char::is_numeric) => upright(format!("{letter} ")),
            _ => {
                Span { is_italic: letter.is_alphabetic() && !matches!(letter, 'Α'..='Ω' | 'ℓ'), ..upright(letter) }
            }
        });
    }

    fn add_command(&mut self, row: &mut Rich) -> Parsed<()> {
        let length = self.rest.find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(self.rest.len());
        let name;
        (name, self.rest) =
            self.rest.split_at(if length > 0 { length } else { self.rest.chars().next().map_or(0, char::len_utf8) });
        let spelled = format!("\\{name}");
        match name {
            "frac" | "dfrac" | "tfrac" => {
                row.push(
                    Compound::Fraction { above: self.argument(&spelled)?, below: self.argument(&spelled)? }.into_span(),
                );
            }
            "sqrt" if self.peek() == Some('[') => return Err("dubnet draws only square roots".into()),
            "sqrt" => row.push(Compound::Root(self.argument(&spelled)?).into_span()),
            "text" | "mathrm" | "operatorname" => row.push(upright(self.words(&spelled)?)),
            "left" | "right" if self.peek() == Some('.') => _ = self.take(),
            "left" | "right" | "!" | "displaystyle" => {}
            "," | ";" | ":" | " " => row.push(upright(" ")),
            "quad" => row.push(upright("   ")),
            "|" => row.push(upright("‖")),
            "{" | "}" | "%" | "$" | "#" | "&" | "_" => row.push(upright(name)),
            _ if FUNCTIONS.contains(&name) => {
                let is_after_operand = row
                    .0
                    .last()
                    .is_some_and(|last| last.text.ends_with(|letter: char| letter.is_alphanumeric() || letter == ')'));
                let is_before_operand = self.peek().is_some_and(|next| !"([_^}".contains(next));
                let [before, after] =
                    [is_after_operand, is_before_operand].map(|is_spaced| if is_spaced { " " } else { "" });
                row.push(upright(format!("{before}{name}{after}")));
            }
            _ => {
                let letter = letter_of(name).ok_or_else(|| format!("dubnet does not know the command {spelled}"))?;
                self.add_letter(row, letter);
            }
        }
        Ok(())
    }

    /// What stands in the next braces, with its spaces.
    fn words(&mut self, of: &str) -> Parsed<String> {
        self.peek();
        let (words, rest) = self
            .rest
            .strip_prefix('{')
            .and_then(|rest| rest.split_once('}'))
            .ok_or_else(|| format!("{of} needs words in braces"))?;
        if words.contains(['\\', '{']) {
            return Err(format!("{of} can hold only plain words"));
        }
        self.rest = rest;
        Ok(words.replace(char::is_control, " "))
    }
}
