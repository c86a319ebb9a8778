//! Scenes and networks as serde data, in the layout of dubnet's files. The app reads and writes through this too.

mod fields;
mod gradient;
pub(crate) mod lean;
mod mine;
pub(crate) mod network;
pub(crate) mod scene;
mod words;

#[cfg(feature = "app")]
pub(crate) use gradient::gradient_text;
pub(crate) use gradient::parse_gradient;
pub(crate) use words::Worded;

/// A message for the user: the place and the cause. The caller adds the file's name.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[cfg_attr(feature = "app", derive(serde::Serialize, serde::Deserialize))]
#[error("{0}")]
pub(crate) struct Problem(pub String);

impl From<crate::model::Error> for Problem {
    fn from(error: crate::model::Error) -> Self {
        Self(error.to_string())
    }
}

pub(crate) type Result<T> = std::result::Result<T, Problem>;

pub(crate) fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(Problem(message.into()))
}

/// Text from a file, quoted and cut short for a message.
pub(crate) fn quoted(text: &str) -> String {
    let mut shown: String = text.chars().take(40).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    format!("{shown:?}")
}
