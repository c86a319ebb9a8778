//! Wireframes, which become obstacles. The readers are our own because map-grid coordinates need all of an f64, and
//! because each must stop at the limit on triangles before it has used the memory.

mod dxf;
mod obj;
mod stl;
mod surface;
mod surpac;
mod text;
mod up;

pub(crate) use up::{Up, sign_of_y_up, with_y_up};

use super::{Problem, Result, quoted, refuse};
use crate::model::Obstacle;
use crate::platform::{IS_DESKTOP, files};
use glam::DVec2;
use std::io::Read;
use std::path::{Path, PathBuf};
use surface::Surface;
use text::as_text;

pub(crate) const EXTENSIONS: [&str; 5] = ["stl", "obj", "dxf", "dtm", "str"];
/// Room for the most triangles in the wordiest of the formats.
const MOST_BYTES: u64 = 256 << 20;

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub(crate) fn is_wireframe(path: &Path) -> bool {
    EXTENSIONS.contains(&extension(path).as_str())
}

/// What the user may say of a wireframe. None leaves it to the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct WireframeChoices {
    /// A DXF's layers to read, whether or not they are on.
    pub layers: Option<Vec<String>>,
    pub up: Option<Up>,
}

/// A layer of a DXF that has faces.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DrawingLayer {
    pub name: String,
    pub faces: usize,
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

/// Whether these are the two files of one Surpac wireframe.
pub(crate) fn are_a_pair(a: &Path, b: &Path) -> bool {
    let names = |triangles: &Path, strings: &Path| {
        extension(triangles) == "dtm" && strings_for(triangles).is_ok_and(|(found, _)| found == strings)
    };
    let is_surpac = |path: &Path| ["dtm", "str"].contains(&&*extension(path));
    is_surpac(a) && is_surpac(b) && (a.with_extension("") == b.with_extension("") || names(a, b) || names(b, a))
}

pub(crate) fn read(path: &Path, choices: &WireframeChoices) -> Result<Wireframe> {
    let (mut layers, mut files) = (Vec::new(), vec![path.to_path_buf()]);
    let mut surface = match extension(path).as_str() {
        "stl" => stl::read(&bytes_of(path)?),
        "obj" => obj::read(&text_of(path)?),
        "dxf" => {
            let surface;
            (layers, surface) = dxf::read(&bytes_of(path)?, choices.layers.as_deref())?;
            surface
        }
        "dtm" => read_surpac(path, &mut files),
        "str" => read_surpac(&beside(path, "dtm").ok_or_else(|| missing_partner("the .dtm"))?, &mut files),
        _ => refuse("a wireframe's name must end in .stl, .obj, .dxf, or .dtm with its .str beside it"),
    };
    let warnings = surface.as_mut().map(|surface| std::mem::take(&mut surface.warnings)).unwrap_or_default();
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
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
    let faces = text_of(triangles)?;
    let (strings, warning) = strings_for(triangles)?;
    let points = text_of(&strings).map_err(|problem| Problem(format!("{}: {problem}", strings.display())))?;
    files.extend([triangles.into(), strings]);
    let mut surface = surpac::read(&faces, &points)?;
    surface.warnings.extend(warning);
    Ok(surface)
}

/// The .str that a .dtm names or, if the two have been renamed, the one of its own name. There may be a warning.
fn strings_for(triangles: &Path) -> Result<(PathBuf, Option<String>)> {
    const FIRST_LINE_BYTES: u64 = 2000;
    let mut start = Vec::new();
    files::open(triangles)?.take(FIRST_LINE_BYTES).read_to_end(&mut start)?;
    let start = as_text(&start, encoding_rs::UTF_8).unwrap_or_default();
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
        (None, None) => Err(missing_partner(&format!("the .str {}", quoted(&name)))),
    }
}

fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    files::find_in_any_case(&path.with_extension(extension))
}

fn missing_partner(partner: &str) -> Problem {
    let missing = if IS_DESKTOP { "is not beside it" } else { "was not chosen with it" };
    Problem(format!("a Surpac wireframe is a .dtm and a .str together, and {partner} {missing}"))
}

#[cfg(test)]
mod tests;
