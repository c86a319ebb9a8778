//! Readers and writers, one file a format.

mod decode;
mod dxf;
mod export;
mod extras_json;
mod file;
mod film;
pub(crate) mod findings;
mod format;
mod html;
mod json_layout;
mod link;
mod live_page;
mod old_text;
mod options;
mod pdf;
mod png_file;
mod points;
mod preset;
mod raster;
mod recovery_json;
mod report;
mod result_json;
mod scene_json;
mod shared_meshes;
mod snapshot;
mod spreadsheet;
mod strings;
mod svg;
pub(crate) mod table;
mod tikz;
mod view_json;
pub(crate) mod wireframe;

pub(crate) use crate::schema::{Problem, Result, gradient_text, parse_gradient};
pub(crate) use decode::{ENCODINGS, Guess};
#[cfg(test)]
pub(crate) use extras_json::scene_json;
pub(crate) use extras_json::{Extras, SceneFile, checked_scene_json};
pub(crate) use file::{Fingerprint, check_length, check_not_read, read_limited, read_path, write_atomically};
pub(crate) use film::{FRAME_COUNTS, Film, Subject};
pub(crate) use format::{Format, Medium, Purpose};
pub(crate) use html::{Handout, HandoutParts};
pub(crate) use link::link_fragment;
pub(crate) use live_page::{command_for_player, live_page, player_nearby, read_player};
pub(crate) use options::{MineOptions, Options};
pub(crate) use preset::{PIXELS_IN_A_CM, Preset};
pub(crate) use raster::render_svg;
pub(crate) use recovery_json::RecoveryCopy;
pub(crate) use report::Project;
pub(crate) use result_json::result_json;
pub(crate) use shared_meshes::SharedMeshes;
pub(crate) use snapshot::{Finish, LABEL_SIZES, LINE_WIDTHS, POINTS_PER_PIXEL, Snapshot, check_size, thumbnail};

use crate::model::Scene;
use crate::schema::{quoted, refuse};
use table::Table;

#[derive(Debug)]
pub(crate) enum Content {
    /// A scene file, which Save may write back to.
    Scene(Scene),
    /// The scene inside an export.
    Embedded(Scene),
    Table(Box<Table>),
}

#[derive(Debug)]
pub(crate) struct Input {
    pub content: Content,
    pub warnings: Vec<String>,
    pub guess: Option<Guess>,
    pub extras: Extras,
}

impl Input {
    fn new(content: Content, warnings: Vec<String>) -> Self {
        Self { content, warnings, guess: None, extras: Extras::default() }
    }
}

/// What the user may say of a file before it is read. None leaves it to the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Hints {
    pub encoding: Option<&'static encoding_rs::Encoding>,
    /// A workbook's sheet, by name or counted from 1.
    pub sheet: Option<String>,
}

/// Reads any input, telling its format by what it holds. Scenes are not yet validated, since flags may override them.
pub(crate) fn read(bytes: &[u8]) -> Result<Input> {
    read_with(bytes, &Hints::default())
}

pub(crate) fn read_with(bytes: &[u8], hints: &Hints) -> Result<Input> {
    let embedded = |json: &str| {
        let input = extras_json::read(json).map_err(|problem| Problem(format!("the scene inside it: {problem}")))?;
        Ok(Input {
            content: if let Content::Scene(scene) = input.content { Content::Embedded(scene) } else { input.content },
            ..input
        })
    };
    let table = |table: Table| Input::new(Content::Table(table.into()), Vec::new());
    if bytes.starts_with(b"\x89PNG") {
        return embedded(&png_file::scene_in(bytes)?);
    } else if bytes.starts_with(b"PK\x03\x04") {
        return Table::from_workbook(bytes, hints.sheet.as_deref()).map(table);
    }
    let (text, guess) =
        decode::text(bytes, hints.encoding, |text| Table::parse(text).map_or(0, |table| table.understood()))?;
    let start = text.trim_start();
    let is_json_list = start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']']));
    let input = match start.chars().next() {
        None => refuse("it is empty"),
        Some('<') => embedded(&svg::scene_in(&text)?),
        _ if link::is_link(start) => embedded(&link::scene_in(start)?),
        Some(first) if first == '{' || is_json_list || start.starts_with("//") || start.starts_with("/*") => {
            extras_json::read(&text)
        }
        _ => Table::parse(&text).map(table),
    }?;
    Ok(Input { guess, ..input })
}

#[cfg(test)]
pub(crate) mod tests;
