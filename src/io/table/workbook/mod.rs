//! The sheets of an .xlsx or .ods workbook, as rows of cells.

mod grid;
mod ods;
mod xlsx;
mod xml;

use super::rows::Row;
use crate::io::{Problem, Result, refuse};
use std::io::{Cursor, Read};

/// A small archive can unpack to any size.
const MOST_UNPACKED_BYTES: u64 = 64 << 20;
const MOST_SHEETS: usize = 100;

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

pub(super) struct Worksheet {
    pub name: String,
    pub is_hidden: bool,
    pub rows: Result<Vec<Row>>,
}

fn damaged(error: impl std::fmt::Display) -> Problem {
    Problem(format!("it is a damaged workbook: {}", String::from_iter(error.to_string().chars().take(200))))
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Worksheet>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = MOST_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(room);
        room -= std::io::copy(&mut part, &mut std::io::sink()).map_err(damaged)?;
        if room == 0 {
            return refuse("it unpacks to more than the limit of 64 MB; save the sheet of terminals by itself");
        }
    }
    if archive.by_name("xl/workbook.xml").is_ok() {
        xlsx::sheets(bytes, &mut archive)
    } else if archive.by_name("content.xml").is_ok() {
        ods::sheets(&part_text(&mut archive, "content.xml")?)
    } else {
        refuse("it is a zip archive, but not an .xlsx or .ods workbook")
    }
}

/// One file of the archive, whose name may be in either case.
fn part_text(archive: &mut Archive, name: &str) -> Result<String> {
    let count = archive.len();
    let is_named = |&index: &usize| {
        archive.by_index(index).is_ok_and(|part| part.name_raw().eq_ignore_ascii_case(name.as_bytes()))
    };
    let index = (0..count).find(is_named).ok_or_else(|| damaged(format_args!("it lacks {name}")))?;
    let mut bytes = Vec::new();
    archive.by_index(index).map_err(damaged)?.read_to_end(&mut bytes).map_err(damaged)?;
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into())
}
