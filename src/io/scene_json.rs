//! A scene from JSON text. `extras_json` adds its view and its slides.

use super::{Content, Input, Problem, Result};
use crate::schema::scene;

/// Reads a scene file, or the scene in an exported result, and gives its format too.
pub(super) fn read(text: &str) -> Result<(Input, u32)> {
    // Line numbers count line feeds, so old Macintosh line ends become those.
    let text = if text.contains('\n') { text.into() } else { std::borrow::Cow::from(text.replace('\r', "\n")) };
    let mut reader = serde_json::Deserializer::from_str(&text);
    let json = scene::parse(&mut reader).and_then(|json| reader.end().map(|()| json));
    let read = scene::interpret(&json.map_err(|error| syntax_problem(&text, &error))?)?;
    let content = if read.is_embedded { Content::Embedded(read.scene) } else { Content::Scene(read.scene) };
    Ok((Input::new(content, read.warnings), read.format))
}

fn syntax_problem(text: &str, error: &serde_json::Error) -> Problem {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    // The reader stops somewhere in the word that it cannot take, or just after it.
    let (before, after) = line.split_at_checked(error.column().saturating_sub(1)).unwrap_or_default();
    let is_in_word = |letter: char| letter.is_ascii_alphabetic();
    let start = before.trim_end_matches(is_in_word).len();
    let word = &line[start..before.len() + after.len() - after.trim_start_matches(is_in_word).len()];
    let not_a_number = format!("{word} is not a finite number, and JSON has no such value");
    let hint = match line.get(error.column().saturating_sub(1)..).and_then(|rest| rest.chars().next()) {
        _ if error.is_eof() => "the file ends before its brackets and quotes are closed",
        _ if cause.contains("recursion") => "lists and objects are nested beyond the limit of 128 levels",
        _ if ["nan", "inf", "infinity"].contains(&word.to_lowercase().as_str()) => &not_a_number,
        _ if ["None", "undefined", "NULL", "NA"].contains(&word) => "JSON writes a missing value as null",
        _ if cause.contains("out of range") => "the number is too large",
        Some('/' | '#') => "JSON does not allow comments",
        Some('“' | '”' | '\'' | '‘') => "JSON needs straight double quotes",
        Some('\u{a0}') => "JSON does not allow a no-break space here",
        _ => cause,
    };
    Problem(format!("line {}, column {}: {hint}", error.line(), error.column()))
}
