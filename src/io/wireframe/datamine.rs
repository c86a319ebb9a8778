//! Datamine's two tables, saved as CSV: the points in a file whose name ends in `pt`, and the triangles in one that ends in `tr`.

use super::surface::{Surface, check_count};
use super::text::{as_text, in_line, number};
use crate::io::{Problem, Result, quoted, refuse};
use crate::platform::files;
use glam::DVec3;
use std::collections::HashMap;
use std::io::Read;
use std::path::{Path, PathBuf};

const POINTS: [&str; 4] = ["PID", "XP", "YP", "ZP"];
const TRIANGLES: [&str; 3] = ["PID1", "PID2", "PID3"];

/// The rows under a header, which may itself be under a title.
struct Rows<'a, const N: usize> {
    reader: csv::Reader<&'a [u8]>,
    columns: [usize; N],
    /// Counted from 0.
    header_line: usize,
}

/// None unless one of the first lines has these names.
fn rows_under<'a, const N: usize>(text: &'a str, names: [&str; N]) -> Option<Rows<'a, N>> {
    const HEADER_WITHIN: usize = 20;
    let tails =
        std::iter::successors(Some(text), |rest| Some(rest.split_once('\n').or_else(|| rest.split_once('\r'))?.1));
    tails.take(HEADER_WITHIN).enumerate().find_map(|(header_line, tail)| {
        let header = tail.lines().next().filter(|line| !line.trim().is_empty())?;
        let delimiter = [b',', b';', b'\t'].into_iter().max_by_key(|&mark| header.matches(char::from(mark)).count())?;
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder.delimiter(delimiter).flexible(true).trim(csv::Trim::All).from_reader(tail.as_bytes());
        let titles = reader.headers().ok()?;
        let places: Option<Vec<usize>> =
            names.iter().map(|name| titles.iter().position(|title| title.eq_ignore_ascii_case(name))).collect();
        Some(Rows { columns: places?.try_into().ok()?, reader, header_line })
    })
}

/// Whether the file is the table of triangles, or None if it is neither.
pub(super) fn has_triangles(path: &Path) -> Option<bool> {
    const HEADER_BYTES: u64 = 4000;
    let mut start = Vec::new();
    files::open(path).ok()?.take(HEADER_BYTES).read_to_end(&mut start).ok()?;
    let start = as_text(&start, encoding_rs::UTF_8)?;
    rows_under(&start, TRIANGLES).map(|_| true).or_else(|| rows_under(&start, POINTS).map(|_| false))
}

/// The name that the two files share, and the path that the other would have.
pub(super) fn stem_and_partner(path: &Path) -> Option<(String, PathBuf)> {
    let stem = path.file_stem()?.to_str()?;
    let (shared, ending) = stem.split_at_checked(stem.len().checked_sub(2)?)?;
    let other = [["pt", "tr"], ["tr", "pt"]].into_iter().find(|[own, _]| ending.eq_ignore_ascii_case(own))?[1];
    Some((shared.trim_end_matches(['_', '-', ' ', '.']).into(), path.with_file_name(format!("{shared}{other}.csv"))))
}

fn for_each_row<const N: usize>(
    text: &str,
    names: [&str; N],
    mut take: impl FnMut([f64; N]) -> Result<()>,
) -> Result<()> {
    let Some(Rows { mut reader, columns, header_line }) = rows_under(text, names) else {
        return refuse(format!("it needs the columns {}", names.join(", ")));
    };
    for (index, record) in reader.records().enumerate() {
        let record = record.map_err(|error| Problem(error.to_string()))?;
        if record.iter().any(|cell| !cell.is_empty()) {
            let (line, mut values) = (header_line + index + 1, [0.0; N]);
            for (value, column) in values.iter_mut().zip(columns) {
                *value = in_line(
                    line,
                    number(record.get(column).map(|cell| cell.replacen(',', ".", 1).replace('−', "-")).as_deref()),
                )?;
            }
            in_line(line, take(values))?;
        }
    }
    Ok(())
}

pub(super) fn read(points: &str, triangles: &str) -> Result<Surface> {
    let in_table = |kind: &'static str| move |problem: Problem| Problem(format!("the table of {kind}, {problem}"));
    let (mut places, mut surface) = (HashMap::new(), Surface::default());
    let read = for_each_row(points, POINTS, |[id, x, y, z]| match places.insert(id.to_bits(), DVec3::new(x, y, z)) {
        Some(other) if other != DVec3::new(x, y, z) => refuse(format!("two points have the PID {id}")),
        _ => check_count(places.len()),
    });
    read.map_err(in_table("points"))?;
    let corner = |id: f64| {
        let missing = || {
            Problem(format!("no point has the PID {}; the two files may not belong together", quoted(&id.to_string())))
        };
        places.get(&id.to_bits()).copied().ok_or_else(missing)
    };
    for_each_row(triangles, TRIANGLES, |[a, b, c]| surface.add_face(&[corner(a)?, corner(b)?, corner(c)?]))
        .map_err(in_table("triangles"))?;
    Ok(surface)
}
