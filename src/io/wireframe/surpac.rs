//! Surpac's pair of text files: points in the .str, and in the .dtm the triangles that join them.

use super::surface::{Surface, check_count};
use super::text::{in_line, number, point};
use crate::io::{Problem, Result, refuse};
use glam::DVec3;

/// The name of the .str, as the first line of a .dtm gives it, without any folder.
pub(super) fn string_file(triangles: &str) -> Option<String> {
    let written = triangles.lines().next()?.split(',').next()?.trim().trim_matches('"');
    let name = written.rsplit(['/', '\\', ':']).next().filter(|name| !name.is_empty())?;
    Some(if name.to_lowercase().ends_with(".str") { name.into() } else { format!("{name}.str") })
}

pub(super) fn read(triangles: &str, strings: &str) -> Result<Surface> {
    let in_file = |kind: &'static str| move |problem: Problem| Problem(format!("the {kind}, {problem}"));
    let points = points(strings).map_err(in_file(".str"))?;
    surface(triangles, &points).map_err(in_file(".dtm"))
}

/// Every record after the title and the axis has a number, from 1. Those of string 0 are breaks, and no points.
fn points(strings: &str) -> Result<Vec<Option<DVec3>>> {
    let mut points = Vec::new();
    for (index, line) in strings.lines().enumerate().skip(2).filter(|(_, line)| !line.trim().is_empty()) {
        let mut fields = line.split(',');
        let string: u32 = in_line(index, number(fields.next()))?;
        // The northing comes first.
        let at = (string != 0).then(|| in_line(index, point(&mut fields))).transpose()?;
        points.push(at.map(|at| DVec3::new(at.y, at.x, at.z)));
        check_count(points.len())?;
    }
    Ok(points)
}

fn surface(triangles: &str, points: &[Option<DVec3>]) -> Result<Surface> {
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

fn corner(record: usize, points: &[Option<DVec3>]) -> Result<DVec3> {
    let found = record.checked_sub(1).and_then(|index| *points.get(index)?);
    found.map_or_else(
        || refuse(format!("record {record} of the .str is not a point; the two files may not belong together")),
        Ok,
    )
}
