//! STL, in text or in binary.

use super::surface::{Surface, too_many};
use super::text::{as_text, in_line, point};
use crate::io::{Result, refuse};
use crate::model::limits::MAX_TRIANGLES;
use glam::DVec3;
use std::borrow::Cow;

/// In bytes: a header of 80 and the count, and then each triangle's normal, its corners and two to spare.
const HEADER: usize = 84;
const RECORD: usize = 50;
/// From here on, one step of an f32 is an eighth of a unit or more.
const COARSE_FROM: f64 = 1_048_576.0;

pub(super) fn read(bytes: &[u8]) -> Result<Surface> {
    let count =
        bytes.get(HEADER - 4..).and_then(|rest| rest.first_chunk()).map(|&count| u32::from_le_bytes(count) as usize);
    // A binary file may begin with "solid" too, so its length is asked first.
    let is_exact = count.is_some_and(|count| Some(bytes.len() - HEADER) == count.checked_mul(RECORD));
    match (if is_exact { None } else { as_text(bytes, encoding_rs::UTF_8) }, count) {
        (Some(text), _) => from_text(&text),
        (None, Some(count)) if count > (bytes.len() - HEADER) / RECORD => refuse(format!(
            "it is cut short, or is not an STL file: it promises {count} triangles and holds {}",
            (bytes.len() - HEADER) / RECORD
        )),
        (None, Some(count)) if count > MAX_TRIANGLES => too_many(),
        (None, Some(count)) => from_binary(&bytes[HEADER..][..count * RECORD]),
        (None, None) => refuse("it is too short to be an STL file"),
    }
}

fn from_binary(records: &[u8]) -> Result<Surface> {
    let (mut surface, mut farthest) = (Surface::default(), 0.0_f64);
    for record in records.chunks_exact(RECORD) {
        let (values, _) = record.as_chunks();
        let corners = [3, 6, 9]
            .map(|first| DVec3::from_array([0, 1, 2].map(|axis| f32::from_le_bytes(values[first + axis]).into())));
        farthest = farthest.max(corners[0].abs().max_element());
        surface.add_face(&corners)?;
    }
    let step = (farthest as f32).next_up() - farthest as f32;
    if farthest >= COARSE_FROM {
        surface.warnings.push(format!("a binary STL holds coordinates this large only to the nearest {step}"));
    }
    Ok(surface)
}

fn from_text(text: &str) -> Result<Surface> {
    let (mut surface, mut corners, mut is_open) = (Surface::default(), Vec::new(), false);
    for (index, line) in text.lines().enumerate() {
        let mut words = line.split_whitespace();
        while let Some(word) = words.next() {
            // Some programs write "end solid" and "end loop".
            let word: Cow<str> = match word.eq_ignore_ascii_case("end") {
                true => format!("end{}", words.next().unwrap_or_default()).into(),
                false => word.into(),
            };
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
            if is("solid") || is("endsolid") {
                is_open = is("solid");
                // The rest of the line is a name, unless the whole file is on it.
                _ = words.find(|word| word.eq_ignore_ascii_case("facet"));
            } else if is("vertex") && corners.len() < 4 {
                corners.push(in_line(index, point(&mut words))?);
            } else if is("vertex") || (is("endloop") && corners.len() < 3) {
                return in_line(index, refuse("a facet must have three vertices"));
            } else if is("endloop") {
                in_line(index, surface.add_face(&std::mem::take(&mut corners)))?;
            }
        }
    }
    if is_open || !corners.is_empty() { refuse("it is cut short: it ends before its endsolid") } else { Ok(surface) }
}
