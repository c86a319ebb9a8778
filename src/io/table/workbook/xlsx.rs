//! Excel's workbook. The crate calamine reads the values, and a second pass finds what it does not tell.

use super::grid::{CellGrid, Merge, Room, Value};
use super::xml::{XmlNode, walk};
use super::{Archive, MOST_SHEETS, Worksheet, damaged, part_text};
use crate::io::Result;
use crate::io::table::rows::{Flaw, Row};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxCellFormulaMetadataRecord};
use std::collections::HashMap;
use std::io::Cursor;

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;

/// What the workbook says of itself.
#[derive(Default)]
struct Index {
    /// The file that holds each sheet, by the sheet's name.
    parts: HashMap<String, String>,
    /// A program that writes formulas without working them out asks for this.
    asks_for_recalculation: bool,
}

pub(super) fn sheets(bytes: &[u8], archive: &mut Archive) -> Result<Vec<Worksheet>> {
    let (mut book, index) = (Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, Index::of(archive)?);
    let (listed, mut room) = (book.sheets_metadata().to_vec(), Room::new());
    let sheet = |sheet: calamine::Sheet| Worksheet {
        rows: rows(&mut book, archive, &index, &sheet.name, &mut room),
        is_hidden: sheet.visible != SheetVisible::Visible,
        name: sheet.name,
    };
    Ok(listed.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).take(MOST_SHEETS).map(sheet).collect())
}

impl Index {
    fn of(archive: &mut Archive) -> Result<Self> {
        let (mut index, mut targets) = (Self::default(), HashMap::new());
        walk(&part_text(archive, "xl/_rels/workbook.xml.rels")?, |node| {
            if let XmlNode::Open("Relationship", tag) = node {
                targets.extend(tag.text("Id").zip(tag.text("Target")));
            }
            Ok(())
        })?;
        let in_archive =
            |target: &String| target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
        walk(&part_text(archive, "xl/workbook.xml")?, |node| {
            match node {
                XmlNode::Open("sheet", tag) => {
                    let part = tag.text("id").and_then(|id| targets.get(&id)).map(in_archive);
                    index.parts.extend(tag.text("name").zip(part));
                }
                XmlNode::Open("calcPr", tag) => index.asks_for_recalculation = tag.is_true("fullCalcOnLoad"),
                _ => {}
            }
            Ok(())
        })?;
        Ok(index)
    }
}

fn rows(book: &mut Book, archive: &mut Archive, index: &Index, name: &str, room: &mut Room) -> Result<Vec<Row>> {
    let mut grid = values(book, name, index.asks_for_recalculation, room)?;
    // The values have been found, so a part that is filed in some odd way costs only its merges and hidden rows.
    if let Some(xml) = index.parts.get(name).and_then(|part| part_text(archive, part).ok()) {
        lay_out(&xml, &mut grid, room)?;
    }
    Ok(grid.rows)
}

fn values(book: &mut Book, name: &str, asks_for_recalculation: bool, room: &mut Room) -> Result<CellGrid> {
    let (mut reader, mut grid) = (book.worksheet_cells_reader(name).map_err(damaged)?, CellGrid::default());
    let (mut zeros, mut has_true_result) = (Vec::new(), false);
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)?.filter(|_| !grid.is_full()) {
        let (row, column) = (cell.pos.0 as usize, cell.pos.1 as usize);
        let Some(value) = value(&cell) else { continue };
        match value {
            _ if cell.formula.is_none() => {}
            Value::Number(0.0) | Value::Time(0.0) => zeros.push((row, column)),
            Value::Unworked => {}
            _ => has_true_result = true,
        }
        room.take(value.text_length(), 1)?;
        grid.place(row, column, &value)?;
    }
    // Such a program stores 0 for every result.
    let flaw = match (asks_for_recalculation, has_true_result) {
        (true, false) => Flaw::UnworkedFormula,
        (false, true) => return Ok(grid),
        _ => Flaw::DoubtfulZero,
    };
    for (row, column) in zeros {
        if let Some(row) = grid.row_mut(row) {
            row.flaws.insert(0, (column, flaw));
        }
    }
    Ok(grid)
}

fn value(cell: &XlsxCellFormulaMetadataRecord) -> Option<Value> {
    /// As a date this would be in January 1900, so it is a time of more than a day.
    const LONGEST_TIME: f64 = 16.0;
    Some(match &cell.value {
        DataRef::Empty => return cell.formula.as_ref().map(|_| Value::Unworked),
        DataRef::Float(number) => Value::Number(*number),
        DataRef::Int(number) => Value::Number(*number as f64),
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() < LONGEST_TIME => Value::Time(time.as_f64()),
        DataRef::DateTime(time) if time.as_f64() < 3e6 => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            Value::Text(format!("{year}/{month:02}/{day:02}"))
        }
        DataRef::DateTime(_) => Value::Text("a date".into()),
        DataRef::DateTimeIso(date) => Value::Text(date.replace('-', "/")),
        other => Value::Text(calamine::Data::from(other.clone()).to_string()),
    })
}

/// Marks the hidden rows, and fills the merged cells.
fn lay_out(xml: &str, grid: &mut CellGrid, room: &mut Room) -> Result<()> {
    let mut number = 0_usize;
    walk(xml, |node| {
        match node {
            XmlNode::Open("row", tag) => {
                number = tag.count("r").unwrap_or(number.saturating_add(1));
                if let Some(row) = grid.row_mut(number.saturating_sub(1)) {
                    row.is_hidden = tag.is_true("hidden");
                }
            }
            XmlNode::Open("mergeCell", tag) => {
                if let Some(merge) = tag.text("ref").as_deref().and_then(merge_named) {
                    grid.fill(&merge, room)?;
                }
            }
            _ => {}
        }
        Ok(())
    })
}

/// From a range such as `E3:E5`.
fn merge_named(range: &str) -> Option<Merge> {
    let corner = |name: &str| {
        let (letters, digits) = name.split_at(name.find(|letter: char| letter.is_ascii_digit())?);
        let with_letter = |column: usize, letter: char| {
            column.checked_mul(26)?.checked_add(letter.to_digit(36)?.checked_sub(9)? as usize)
        };
        let column = letters.chars().try_fold(0, with_letter)?;
        Some((digits.parse::<usize>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
    };
    let range = range.replace('$', "");
    let (first, last) = range.split_once(':')?;
    let ((top, left), (bottom, right)) = (corner(first)?, corner(last)?);
    Some(Merge { rows: top..=bottom, columns: left..=right })
}
