//! Wireframes, which become obstacles. The readers are our own because map-grid coordinates need all of an f64, and
//! because each must stop at the limit on triangles before it has used the memory.

mod datamine;
mod dxf;
mod kind;
mod obj;
mod ply;
mod stl;
mod surface;
mod surpac;
mod surpac_binary;
mod text;
mod up;

pub(crate) use kind::{kind_by_name, likely_kind};
pub(crate) use up::{Up, sign_of_y_up, with_y_up};

use super::{Problem, Result, quoted, refuse};
use crate::model::Obstacle;
use crate::platform::{IS_DESKTOP, files};
use glam::DVec2;
use std::io::Read;
use std::path::{Path, PathBuf};
use surface::Surface;
use text::as_text;

pub(crate) const EXTENSIONS: [&str; 6] = ["stl", "obj", "ply", "dxf", "dtm", "str"];
/// Room for the most triangles in the wordiest of the formats.
const MOST_BYTES: u64 = 256 << 20;

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub(crate) fn is_wireframe(path: &Path) -> bool {
    EXTENSIONS.contains(&extension(path).as_str())
        || (extension(path) == "csv" && datamine::has_triangles(path).is_some())
}

/// What the user may say of a wireframe. None leaves it to the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct WireframeChoices {
    /// A DXF's layers to read, whether or not they are on, or the numbers of a lone .str's strings.
    pub layers: Option<Vec<String>>,
    pub up: Option<Up>,
}

/// A layer of a DXF that has faces or lines, or the strings of one number.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DrawingLayer {
    pub name: String,
    pub faces: usize,
    pub lines: usize,
    pub is_read: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Wireframe {
    /// Named after its file, and with no standoff yet. If there is none, other layers may give one.
    pub obstacle: Result<Obstacle>,
    pub warnings: Vec<String>,
    pub layers: Vec<DrawingLayer>,
    /// All that were read.
    pub files: Vec<PathBuf>,
}

/// Whether these are the two files of one Surpac or Datamine wireframe.
pub(crate) fn are_a_pair(a: &Path, b: &Path) -> bool {
    let names = |triangles: &Path, strings: &Path| {
        extension(triangles) == "dtm" && strings_for(triangles).is_ok_and(|(found, _)| found == strings)
    };
    let is_surpac = |path: &Path| ["dtm", "str"].contains(&&*extension(path));
    let is_partner = |(_, partner): (String, PathBuf)| partner.as_os_str().eq_ignore_ascii_case(b);
    (is_surpac(a) && is_surpac(b) && (a.with_extension("") == b.with_extension("") || names(a, b) || names(b, a)))
        || (extension(a) == "csv" && datamine::stem_and_partner(a).is_some_and(is_partner))
}

pub(crate) fn read(path: &Path, choices: &WireframeChoices) -> Result<Wireframe> {
    let (mut layers, mut files) = (Vec::new(), vec![path.to_path_buf()]);
    let mut name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let mut in_layers = |(found, surface)| {
        layers = found;
        surface
    };
    let mut surface = match (extension(path).as_str(), beside(path, "dtm")) {
        ("stl", _) => stl::read(&bytes_of(path)?),
        ("obj", _) => obj::read(&text_of(path)?),
        ("ply", _) => ply::read(&bytes_of(path)?),
        ("dxf", _) => in_layers(dxf::read(&bytes_of(path)?, choices.layers.as_deref())?),
        ("dtm", _) => read_surpac(path, &mut files),
        ("str", Some(triangles)) => read_surpac(&triangles, &mut files),
        ("str", None) => in_layers(surpac::lines(&bytes_of(path)?, choices.layers.as_deref())?),
        ("csv", _) => read_datamine(path, &mut name, &mut files),
        _ => {
            refuse("a wireframe's name must end in .stl, .obj, .ply, .dxf, .dtm, .str or, for Datamine's tables, .csv")
        }
    };
    let warnings = surface.as_mut().map(|surface| std::mem::take(&mut surface.warnings)).unwrap_or_default();
    let obstacle = surface.and_then(|surface| surface.into_obstacle(&name));
    let obstacle = obstacle.map(|read| if choices.up == Some(Up::Y) { with_y_up(&read) } else { read });
    Ok(Wireframe { obstacle, warnings, layers, files })
}

/// An outline in plan, made solid between two heights.
pub(crate) fn prism(name: &str, outline: &[DVec2], heights: [f64; 2]) -> Result<Obstacle> {
    let mut surface = Surface::default();
    for z in heights {
        surface.add_face(&outline.iter().map(|corner| corner.extend(z)).collect::<Vec<_>>())?;
    }
    for (from, to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        surface.add_face(&[
            from.extend(heights[0]),
            to.extend(heights[0]),
            to.extend(heights[1]),
            from.extend(heights[1]),
        ])?;
    }
    surface.into_obstacle(name)
}

fn bytes_of(path: &Path) -> Result<Vec<u8>> {
    let (file, mut bytes) = (files::open(path)?, Vec::new());
    let is_too_large = files::length(path) > Some(MOST_BYTES)
        || file.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES;
    match bytes.len() {
        _ if is_too_large => refuse("it is larger than the limit of 256 MB for a wireframe"),
        0 => refuse("it is empty"),
        _ => Ok(bytes),
    }
}

/// Only numbers and keywords are read, so a name in a legacy encoding does no harm.
fn text_of(path: &Path) -> Result<String> {
    let text = as_text(&bytes_of(path)?, encoding_rs::UTF_8);
    text.map_or_else(|| refuse("it is a binary file; save it as text, or ASCII"), Ok)
}

fn read_surpac(triangles: &Path, files: &mut Vec<PathBuf>) -> Result<Surface> {
    let faces = bytes_of(triangles)?;
    let (strings, warning) = strings_for(triangles)?;
    let points = bytes_of(&strings).map_err(|problem| Problem(format!("{}: {problem}", strings.display())))?;
    files.extend([triangles.into(), strings]);
    let mut surface = surpac::read(&faces, &points)?;
    surface.warnings.extend(warning);
    Ok(surface)
}

fn read_datamine(path: &Path, name: &mut String, files: &mut Vec<PathBuf>) -> Result<Surface> {
    let own = text_of(path)?;
    let Some(has_triangles) = datamine::has_triangles(path) else {
        return refuse(
            "a wireframe in CSV must be one of Datamine's tables, with the columns PID, XP, YP and ZP, or PID1, PID2 and PID3",
        );
    };
    let found =
        datamine::stem_and_partner(path).and_then(|(stem, partner)| Some((stem, files::find_in_any_case(&partner)?)));
    let Some((stem, partner)) = found else {
        return Err(missing_partner(
            "a Datamine wireframe is two tables whose names end in pt.csv and tr.csv",
            "the other",
        ));
    };
    let other = text_of(&partner).map_err(|problem| Problem(format!("{}: {problem}", partner.display())))?;
    *name = stem;
    files.push(partner);
    if has_triangles { datamine::read(&other, &own) } else { datamine::read(&own, &other) }
}

/// The .str that a .dtm names or, if the two have been renamed, the one of its own name. There may be a warning.
fn strings_for(triangles: &Path) -> Result<(PathBuf, Option<String>)> {
    const FIRST_LINE_BYTES: u64 = 2000;
    let mut start = Vec::new();
    files::open(triangles)?.take(FIRST_LINE_BYTES).read_to_end(&mut start)?;
    // A binary file starts with a line of text too.
    let start = as_text(&start, encoding_rs::UTF_8).unwrap_or_else(|| String::from_utf8_lossy(&start).into());
    let name = surpac::string_file(&start).unwrap_or_default();
    match (files::find_in_any_case(&triangles.with_file_name(&name)), beside(triangles, "str")) {
        (Some(named), Some(alike)) if named != alike => Ok((
            named,
            Some(format!(
                "its points were read from {}, which it names, and not from the .str of its own name",
                quoted(&name)
            )),
        )),
        (Some(named), _) => Ok((named, None)),
        (None, Some(alike)) if name.is_empty() => Ok((alike, None)),
        (None, Some(alike)) => Ok((
            alike,
            Some(format!(
                "it names {}, which is missing, so its points were read from the .str of its own name",
                quoted(&name)
            )),
        )),
        (None, None) => Err(missing_partner(
            "a Surpac wireframe is a .dtm and a .str together",
            &format!("the .str {}", quoted(&name)),
        )),
    }
}

fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    files::find_in_any_case(&path.with_extension(extension))
}

fn missing_partner(rule: &str, partner: &str) -> Problem {
    let missing = if IS_DESKTOP { "is not beside it" } else { "was not chosen with it" };
    Problem(format!("{rule}, and {partner} {missing}"))
}

#[cfg(test)]
mod tests;
