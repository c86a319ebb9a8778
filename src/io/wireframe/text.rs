//! What the text formats share: their decoding, their numbers, and the line of a fault.

use crate::io::{Problem, Result, quoted, refuse};
use glam::DVec3;

/// None for a binary file. A byte order mark overrides `encoding`.
pub(super) fn as_text(bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> Option<String> {
    let (text, ..) = encoding.decode(bytes);
    (!text.trim_end_matches('\0').contains('\0'))
        .then(|| if text.contains('\n') { text.into() } else { text.replace('\r', "\n") })
}

pub(super) fn number<T: std::str::FromStr>(word: Option<&str>) -> Result<T> {
    let word = word.unwrap_or_default().trim();
    match word.parse() {
        Ok(value) => Ok(value),
        Err(_) if word.is_empty() => refuse("a number is missing"),
        Err(_) => refuse(format!("{} is not the number that belongs here", quoted(word))),
    }
}

pub(super) fn point<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<DVec3> {
    Ok(DVec3::new(number(words.next())?, number(words.next())?, number(words.next())?))
}

/// `index` counts from 0.
pub(super) fn in_line<T>(index: usize, outcome: Result<T>) -> Result<T> {
    outcome.map_err(|problem| Problem(format!("line {}: {problem}", index + 1)))
}
