//! Wireframes, which become obstacles. The readers are our own because map-grid coordinates need all of an f64, and
//! because each must stop at the limit on triangles before it has used the memory.

mod dxf;
mod obj;
mod stl;
mod surface;
mod surpac;
mod text;

use super::{Problem, Result, refuse};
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

/// Whether these are the two files of one Surpac wireframe.
pub(crate) fn are_a_pair(a: &Path, b: &Path) -> bool {
    a.with_extension("") == b.with_extension("")
        && [a, b].iter().all(|path| ["dtm", "str"].contains(&&*extension(path)))
}

/// The obstacle, named after its file and with no standoff yet, and any warning.
pub(crate) fn read(path: &Path) -> Result<(Obstacle, Option<String>)> {
    let surface = match extension(path).as_str() {
        "stl" => stl::read(&bytes_of(path)?),
        "obj" => obj::read(&text_of(path)?),
        "dxf" => dxf::read(&text_of(path)?),
        "dtm" => {
            let triangles = text_of(path)?;
            let named = surpac::string_file(&triangles).map(|name| path.with_file_name(name));
            surpac::read(&triangles, &text_of_partner(path, "str", named)?)
        }
        "str" => surpac::read(&text_of_partner(path, "dtm", None)?, &text_of(path)?),
        _ => refuse("a wireframe's name must end in .stl, .obj, .dxf, or .dtm with its .str beside it"),
    };
    surface?.into_obstacle(&path.file_stem().unwrap_or_default().to_string_lossy())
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
    surface.into_obstacle(name).map(|(obstacle, _)| obstacle)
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

fn text_of(path: &Path) -> Result<String> {
    as_text(&bytes_of(path)?).map_or_else(|| refuse("it is a binary file; save it as text, or ASCII"), Ok)
}

/// The other file of a Surpac pair: of the same name in either case, or else the one that was named.
fn text_of_partner(path: &Path, extension: &str, named: Option<PathBuf>) -> Result<String> {
    let mut likely = [extension.into(), extension.to_uppercase()]
        .map(|own: String| path.with_extension(own))
        .into_iter()
        .chain(named);
    let Some(partner) = likely.find(|path| files::length(path).is_some()) else {
        let missing = if IS_DESKTOP { "is not beside it" } else { "was not chosen with it" };
        return refuse(format!("a Surpac wireframe is a .dtm and a .str together, and the .{extension} {missing}"));
    };
    text_of(&partner).map_err(|problem| Problem(format!("{}: {problem}", partner.display())))
}

#[cfg(test)]
mod tests;
