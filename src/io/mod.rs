//! Readers and writers, one file a format.

mod decode;
mod dxf;
mod export;
mod file;
mod gradient;
mod html;
mod lean_json;
mod points;
mod raster;
mod result_json;
mod scene_json;
mod svg;
pub(crate) mod table;

pub(crate) use export::{Format, Snapshot, check_size};
pub(crate) use file::{read_limited, read_path, write_atomically};
pub(crate) use gradient::{gradient_text, parse_gradient};
pub(crate) use raster::{pixels, render_svg};
pub(crate) use result_json::result_json;
pub(crate) use scene_json::{scene_json, scene_value};

use crate::model::Scene;
use table::Table;

/// A message for the user: the place and the cause. The caller adds the file's name.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Problem(pub String);

impl From<crate::model::Error> for Problem {
    fn from(error: crate::model::Error) -> Self {
        Self(error.to_string())
    }
}

impl From<std::io::Error> for Problem {
    fn from(error: std::io::Error) -> Self {
        let text = error.to_string();
        Self(text.split(" (os error").next().unwrap_or(&text).to_lowercase())
    }
}

pub(crate) type Result<T> = std::result::Result<T, Problem>;

fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(Problem(message.into()))
}

/// Text from a file, quoted and cut short for a message.
fn quoted(text: &str) -> String {
    let mut shown: String = text.chars().take(40).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    format!("{shown:?}")
}

#[derive(Debug)]
pub(crate) enum Content {
    /// A scene file, which Save may write back to.
    Scene(Scene),
    /// The scene inside an export.
    Embedded(Scene),
    Table(Table),
}

#[derive(Debug)]
pub(crate) struct Input {
    pub content: Content,
    pub warnings: Vec<String>,
}

/// Reads any input, telling its format by what it holds. Scenes are not yet validated, since flags may override them.
pub(crate) fn read(bytes: &[u8]) -> Result<Input> {
    let embedded = |json: &str| {
        let input = scene_json::read(json).map_err(|problem| Problem(format!("the scene inside it: {problem}")))?;
        Ok(Input {
            content: if let Content::Scene(scene) = input.content { Content::Embedded(scene) } else { input.content },
            ..input
        })
    };
    if bytes.starts_with(b"\x89PNG") {
        return embedded(&raster::scene_in_png(bytes)?);
    }
    let (text, warning) = decode::text(bytes)?;
    let start = text.trim_start();
    let is_json_list = start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']']));
    let mut input = match start.chars().next() {
        None => refuse("it is empty"),
        Some('<') => embedded(&svg::scene_in(&text)?),
        Some(first) if first == '{' || is_json_list || start.starts_with("//") || start.starts_with("/*") => {
            scene_json::read(&text)
        }
        _ => Ok(Input { content: Content::Table(Table::parse(&text)?), warnings: Vec::new() }),
    }?;
    input.warnings.extend(warning);
    Ok(input)
}

#[cfg(test)]
mod tests;
