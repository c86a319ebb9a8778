//! Surpac's files, as text or binary: points in the .str, and in any .dtm the triangles that join them.

use super::surface::{Surface, check_count};
use super::text::{as_text, in_line, number, point};
use super::{DrawingLayer, surpac_binary};
use crate::io::{Problem, Result, refuse};
use glam::DVec3;
use std::collections::BTreeMap;

/// The name of the .str, as the first line of a .dtm gives it, without any folder.
pub(super) fn string_file(triangles: &str) -> Option<String> {
    let written = triangles.lines().next()?.split(',').next()?.trim().trim_matches('"');
    let name = written.rsplit(['/', '\\', ':']).next().filter(|name| !name.is_empty())?;
    Some(if name.to_lowercase().ends_with(".str") { name.into() } else { format!("{name}.str") })
}

/// A record of a .str. Those of string 0 are breaks, and no points.
pub(super) type StringPoint = (u32, DVec3);

pub(super) fn read(triangles: &[u8], strings: &[u8]) -> Result<Surface> {
    let in_file = |kind: &'static str| move |problem: Problem| Problem(format!("the {kind}, {problem}"));
    let points = points(strings).map_err(in_file(".str"))?;
    match as_text(triangles, encoding_rs::UTF_8) {
        Some(text) => surface(&text, &points),
        None => surpac_binary::surface(triangles, &points),
    }
    .map_err(in_file(".dtm"))
}

/// The strings of a .str alone, as lines. Each string number is a layer.
pub(super) fn lines(strings: &[u8], wanted: Option<&[String]>) -> Result<(Vec<DrawingLayer>, Result<Surface>)> {
    let (points, mut layers, mut surface) = (points(strings)?, BTreeMap::new(), Surface::default());
    for run in points.chunk_by(|a, b| a.0 == b.0).filter(|run| run[0].0 != 0 && run.len() > 1) {
        let name = run[0].0.to_string();
        let is_read = wanted.is_none_or(|names| names.contains(&name));
        layers.entry(run[0].0).or_insert(DrawingLayer { name, faces: 0, lines: 0, is_read }).lines += 1;
        if is_read {
            surface.add_line(&Vec::from_iter(run.iter().map(|&(_, at)| at)))?;
        }
    }
    surface.warnings.push("no .dtm came with it, so its strings were read as lines".into());
    let surface = if surface.is_empty() {
        refuse("no .dtm came with it, and none of the strings that were read has two points")
    } else {
        Ok(surface)
    };
    Ok((layers.into_values().collect(), surface))
}

/// Every record after the title and the axis has a number, from 1.
fn points(strings: &[u8]) -> Result<Vec<StringPoint>> {
    let Some(text) = as_text(strings, encoding_rs::UTF_8) else { return surpac_binary::points(strings) };
    let mut points = Vec::new();
    for (index, line) in text.lines().enumerate().skip(2).filter(|(_, line)| !line.trim().is_empty()) {
        let mut fields = line.split(',');
        let string: u32 = in_line(index, number(fields.next()))?;
        // The northing comes first.
        let at = if string == 0 { DVec3::ZERO } else { in_line(index, point(&mut fields))? };
        points.push((string, DVec3::new(at.y, at.x, at.z)));
        check_count(points.len())?;
    }
    Ok(points)
}

fn surface(triangles: &str, points: &[StringPoint]) -> Result<Surface> {
    let (mut surface, mut has_begun, mut has_ended) = (Surface::default(), false, false);
    for (index, line) in triangles.lines().enumerate().skip(1) {
        let mut fields = line.split(',').map(str::trim);
        match fields.next().unwrap_or_default().to_uppercase().as_str() {
            "TRISOLATION" => (has_begun, has_ended) = (true, false),
            "END" => has_ended = true,
            "0" if line.contains("END") => has_ended = true,
            "OBJECT" | "" => {}
            _ if !has_begun || has_ended => {}
            _ => {
                let mut corner = || corner(number(fields.next())?, points);
                let corners = [corner(), corner(), corner()].into_iter().collect::<Result<Vec<_>>>();
                in_line(index, corners.and_then(|corners| surface.add_face(&corners)))?;
            }
        }
    }
    match (has_begun, has_ended) {
        (false, _) => refuse("it has no TRISOLATION record, and so no triangles"),
        (_, false) => refuse("it is cut short: it has no END"),
        _ => Ok(surface),
    }
}

pub(super) fn corner(record: usize, points: &[StringPoint]) -> Result<DVec3> {
    let found =
        record.checked_sub(1).and_then(|index| points.get(index)).filter(|(string, _)| *string != 0).map(|&(_, at)| at);
    found.map_or_else(
        || refuse(format!("record {record} of the .str is not a point; the two files may not belong together")),
        Ok,
    )
}
