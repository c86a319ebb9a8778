//! The sheets of an .xlsx or .ods workbook, as rows of cells.

use super::rows::{MAX_COLUMNS, MOST_ROWS, Row, too_wide, trimmed};
use crate::io::{Problem, Result, refuse};
use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use std::io::{Cursor, Read};

/// A small archive can unpack to any size.
const MOST_UNPACKED_BYTES: u64 = 64 << 20;
/// An .ods sheet is read whole, with every empty cell between its corners.
const MOST_ODS_CELLS: u64 = 2_000_000;
const MOST_SHEETS: usize = 100;

pub(super) struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    pub rows: Result<Vec<Row>>,
}

fn damaged(error: impl std::fmt::Display) -> Problem {
    Problem(format!("it is a damaged workbook: {}", String::from_iter(error.to_string().chars().take(200))))
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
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
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        return Ok(read_each(&mut book, xlsx_rows));
    }
    let Ok(content) = archive.by_name("content.xml") else {
        return refuse("it is a zip archive, but not an .xlsx or .ods workbook");
    };
    if ods_cells(&std::io::read_to_string(content).map_err(damaged)?) > MOST_ODS_CELLS {
        return refuse("its sheets span more than the limit of 2 million cells; save the terminals by themselves");
    }
    Ok(read_each(&mut Ods::new(Cursor::new(bytes)).map_err(damaged)?, ods_rows))
}

type Source<'a> = Cursor<&'a [u8]>;

fn read_each<'a, Book: Reader<Source<'a>>>(
    book: &mut Book,
    rows: fn(&mut Book, &str) -> Result<Vec<Row>>,
) -> Vec<Sheet> {
    let listed = book.sheets_metadata().to_vec();
    let sheet = |sheet: calamine::Sheet| Sheet {
        rows: rows(book, &sheet.name),
        is_hidden: sheet.visible != SheetVisible::Visible,
        name: sheet.name,
    };
    listed.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).take(MOST_SHEETS).map(sheet).collect()
}

fn xlsx_rows(book: &mut Xlsx<Source>, name: &str) -> Result<Vec<Row>> {
    let (mut reader, mut rows) = (book.worksheet_cells_reader(name).map_err(damaged)?, Vec::new());
    while let Some(cell) = reader.next_cell().map_err(damaged)?.filter(|_| rows.len() <= MOST_ROWS) {
        let (row, column) = cell.get_position();
        place(&mut rows, row as usize, column as usize, &cell.get_value().clone().into())?;
    }
    Ok(rows)
}

fn ods_rows(book: &mut Ods<Source>, name: &str) -> Result<Vec<Row>> {
    let (range, mut rows) = (book.worksheet_range(name).map_err(damaged)?, Vec::new());
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, value) in range.used_cells() {
        if rows.len() <= MOST_ROWS {
            place(&mut rows, top as usize + row, left as usize + column, value)?;
        }
    }
    Ok(rows)
}

fn place(rows: &mut Vec<Row>, row: usize, column: usize, value: &Data) -> Result<()> {
    let text = match value {
        // A format of hours, minutes and seconds is the usual way to show an angle in a spreadsheet.
        Data::DateTime(time) if time.is_duration() => {
            let seconds = (time.as_f64() * 86_400_000.0).round() / 1000.0;
            format!("{}:{}:{:.3}", (seconds / 3600.0).floor(), (seconds / 60.0).floor() % 60.0, seconds % 60.0)
        }
        Data::DateTime(time) if (0.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year}/{month:02}/{day:02}")
        }
        Data::DateTime(_) => "a date".into(),
        Data::DateTimeIso(date) => date.replace('-', "/"),
        Data::DurationIso(time) => time.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":"),
        other => trimmed(&other.to_string()),
    };
    if text.is_empty() {
        return Ok(());
    } else if column >= MAX_COLUMNS {
        return too_wide(row + 1);
    } else if rows.last().is_none_or(|last| last.number != row + 1) {
        rows.push(Row { number: row + 1, ..Row::default() });
    }
    if let Some(Row { cells, exact, .. }) = rows.last_mut() {
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text;
        exact.extend(matches!(value, Data::Float(_) | Data::Int(_) | Data::DateTime(_)).then_some(column));
    }
    Ok(())
}

/// How many cells lie between each sheet's first corner and its last value, counting repeated rows and cells.
fn ods_cells(content: &str) -> u64 {
    let repeats = |element: &str, attribute: &str| -> u64 {
        let value = element.split('>').next().and_then(|tag| tag.split_once(attribute)?.1.split(['"', '\'']).nth(1));
        value.and_then(|value| value.parse::<u32>().ok()).unwrap_or(1).into()
    };
    // The place of the last element that holds a value.
    let reach = |elements: &mut dyn Iterator<Item = &str>, attribute: &str| {
        elements.fold((0, 0), |(count, last): (u64, u64), element| {
            let count = count + repeats(element, attribute);
            (count, if element.contains("office:value-type") { count } else { last })
        })
    };
    let area = |sheet: &str| {
        let rows = || sheet.split("<table:table-row").skip(1);
        let width = rows().map(|row| reach(&mut row.split("<table:").skip(1), "number-columns-repeated").1).max();
        reach(&mut rows(), "number-rows-repeated").1.saturating_mul(width.unwrap_or(0))
    };
    content.split("</table:table>").map(area).fold(0, u64::saturating_add)
}
