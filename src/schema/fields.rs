//! The fields of one object, in any letter case, with messages that name the place of a fault.

use super::lean::Json;
use super::{Result, quoted, refuse};

const MOST_WARNINGS: usize = 50;

pub(super) fn is_key(written: &str, key: &str) -> bool {
    written.trim().eq_ignore_ascii_case(key)
}

/// An object, and the path to it for messages.
pub(super) struct Fields<'a> {
    entries: &'a [(String, Json)],
    pub path: String,
}

impl<'a> Fields<'a> {
    pub fn of(json: &'a Json, path: String) -> Result<Self> {
        match json {
            Json::Object(entries) => Ok(Self { entries, path }),
            _ if path.is_empty() => refuse("a scene must be a JSON object with turning_radius and terminals"),
            _ => refuse(format!("{}: must be an object in braces", path.trim_end_matches('.'))),
        }
    }

    pub fn refuse<T>(&self, key: &str, cause: impl std::fmt::Display) -> Result<T> {
        refuse(format!("{}{key}: {cause}", self.path))
    }

    pub fn has(&self, key: &str) -> bool {
        self.entries.iter().any(|(written, _)| is_key(written, key))
    }

    /// Null counts as absent.
    pub fn get(&self, key: &str) -> Result<Option<&'a Json>> {
        let mut found = self.entries.iter().filter(|(written, _)| is_key(written, key)).map(|(_, value)| value);
        match (found.next(), found.next()) {
            (_, Some(_)) => self.refuse(key, "is given twice"),
            (value, None) => Ok(value.filter(|value| !matches!(value, Json::Null))),
        }
    }

    pub fn number(&self, key: &str) -> Result<Option<f64>> {
        match self.get(key)? {
            None => Ok(None),
            Some(Json::Number(value)) => Ok(Some(*value)),
            Some(Json::Text(text)) => match text.trim().parse::<f64>() {
                Ok(value) if value.is_finite() => Ok(Some(value)),
                _ => self.refuse(key, format_args!("must be a number, not {}", quoted(text))),
            },
            Some(_) => self.refuse(key, "must be a number"),
        }
    }

    pub fn required(&self, key: &str, known: &[&str]) -> Result<f64> {
        self.number(key)?.map_or_else(|| self.missing(key, known), Ok)
    }

    pub fn missing<T>(&self, key: &str, known: &[&str]) -> Result<T> {
        let stranger = self
            .unknown(known)
            .next()
            .map_or_else(String::new, |other| format!(" (there is an unknown key {})", quoted(other)));
        self.refuse(key, format_args!("is missing{stranger}"))
    }

    pub fn unknown(&self, known: &[&str]) -> impl Iterator<Item = &'a str> {
        self.entries
            .iter()
            .map(|(written, _)| written.as_str())
            .filter(|written| !known.iter().any(|key| is_key(written, key)))
    }

    pub fn warn_of_unknown(&self, known: &[&str], warnings: &mut Vec<String>) {
        for key in self.unknown(known).map(quoted) {
            if warnings.len() < MOST_WARNINGS && !warnings.iter().any(|warning| warning.contains(&key)) {
                let place = if self.path.is_empty() {
                    String::new()
                } else {
                    format!(" in {}", self.path.trim_end_matches('.'))
                };
                warnings.push(format!("unknown key {key}{place} was ignored"));
            }
        }
    }

    /// The object under this key, if there is one.
    pub fn inner(&self, key: &str) -> Result<Option<Self>> {
        self.get(key)?.map(|json| Self::of(json, format!("{}{key}.", self.path))).transpose()
    }

    pub fn name(&self) -> Result<String> {
        match self.get("name")? {
            Some(Json::Text(name)) => Ok(name.clone()),
            Some(Json::Number(number)) => Ok(number.to_string()),
            Some(_) => self.refuse("name", "must be text"),
            None => Ok(String::new()),
        }
    }

    /// Two numbers. `open_end` stands in for a second that is null.
    pub fn pair(&self, key: &str, open_end: Option<f64>) -> Result<Option<[f64; 2]>> {
        let Some(json) = self.get(key)? else { return Ok(None) };
        match (if let Json::List(items) = json { items.as_slice() } else { &[] }, open_end) {
            (&[Json::Number(first), Json::Number(second)], _) | (&[Json::Number(first), Json::Null], Some(second)) => {
                Ok(Some([first, second]))
            }
            _ => self.refuse(key, "must be two numbers in square brackets"),
        }
    }
}
