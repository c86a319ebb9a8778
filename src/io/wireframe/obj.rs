//! Wavefront OBJ: its vertices and faces.

use super::surface::{Surface, check_count};
use super::text::{in_line, number, point};
use crate::io::{Result, refuse};
use glam::DVec3;

pub(super) fn read(text: &str) -> Result<Surface> {
    let (mut surface, mut vertices) = (Surface::default(), Vec::new());
    // A backslash joins a line to the next.
    let joined = text.replace("\\\r\n", " ").replace("\\\n", " ");
    for (index, line) in joined.lines().enumerate() {
        let mut words = line.split('#').next().unwrap_or_default().split_whitespace();
        match words.next() {
            Some("v") => {
                vertices.push(in_line(index, point(&mut words))?);
                check_count(vertices.len())?;
            }
            Some("f") => {
                let corners: Vec<DVec3> = in_line(index, words.map(|word| corner(word, &vertices)).collect())?;
                let outcome =
                    if corners.len() < 3 { refuse("a face needs three vertices") } else { surface.add_face(&corners) };
                in_line(index, outcome)?;
            }
            Some("surf") if surface.warnings.is_empty() => {
                surface
                    .warnings
                    .push("dubnet cannot read its free-form surfaces (surf); convert them to meshes".into());
            }
            _ => {}
        }
    }
    Ok(surface)
}

/// Vertices count from 1, or back from −1. A slash brings in a texture or a normal.
fn corner(word: &str, vertices: &[DVec3]) -> Result<DVec3> {
    let number: isize = number(word.split('/').next())?;
    let index =
        if number < 0 { vertices.len().checked_add_signed(number) } else { number.unsigned_abs().checked_sub(1) };
    match index.and_then(|index| vertices.get(index)) {
        Some(&at) => Ok(at),
        None => refuse(format!("a face names vertex {number}, but there are {} so far", vertices.len())),
    }
}
