//! A sheet's cells, gathered into rows as a person sees them.

use crate::io::table::rows::{Flaw, MAX_COLUMNS, MOST_ROWS, Row, too_wide, trimmed};
use crate::io::{Result, refuse};
use std::ops::RangeInclusive;

/// In all of a workbook's sheets. Text that is stored once can stand in any number of cells.
const MOST_BYTES: usize = 32 << 20;
/// What a cell takes besides its text.
const BYTES_IN_A_CELL: usize = 8;

#[derive(Clone)]
pub(super) enum Value {
    Text(String),
    Number(f64),
    /// In days. A spreadsheet takes the angle 12:30:00 for one.
    Time(f64),
    /// A formula whose result was not stored.
    Unworked,
}

/// What is left of a workbook's limit.
pub(super) struct Room(usize);

impl Room {
    pub fn new() -> Self {
        Self(MOST_BYTES)
    }

    /// Takes the room for a value that stands in so many cells.
    pub fn take(&mut self, text_length: usize, cells: usize) -> Result<()> {
        match self.0.checked_sub((text_length + BYTES_IN_A_CELL).saturating_mul(cells)) {
            Some(left) => self.0 = left,
            None => {
                return refuse(
                    "with its repeats written out, it holds more than the limit of 32 MB of cells; save the terminals by themselves",
                );
            }
        }
        Ok(())
    }
}

/// Cells that are shown as one, with the value of the first. Both count from 0.
pub(super) struct Merge {
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
}

/// The first rows that are not empty.
#[derive(Default)]
pub(super) struct CellGrid {
    pub rows: Vec<Row>,
}

impl Value {
    pub fn text_length(&self) -> usize {
        if let Self::Text(text) = self { text.len() } else { 0 }
    }

    fn text(&self) -> String {
        /// More than this is no angle in any notation.
        const WHOLE_TURN_IN_DAYS: f64 = 360.0 / 24.0;
        match *self {
            Self::Text(ref text) => trimmed(text),
            Self::Number(number) => number.to_string(),
            Self::Time(days) if days.abs() <= WHOLE_TURN_IN_DAYS => {
                let milliseconds = (days.abs() * 86_400_000.0).round() as u64;
                let (hours, minutes) = (milliseconds / 3_600_000, milliseconds / 60_000 % 60);
                let seconds = (milliseconds % 60_000) as f64 / 1000.0;
                format!("{}{hours}:{minutes:02}:{seconds:02}", if days < 0.0 { "-" } else { "" })
            }
            Self::Time(_) => "a time".into(),
            // This is what a spreadsheet shows for it, and lets its column be known as one of numbers.
            Self::Unworked => "0".into(),
        }
    }
}

impl CellGrid {
    pub fn is_full(&self) -> bool {
        self.rows.len() > MOST_ROWS
    }

    /// Cells must come row by row.
    pub fn place(&mut self, row: usize, column: usize, value: &Value) -> Result<()> {
        let (text, number) = (value.text(), row.saturating_add(1));
        let is_new_row = self.rows.last().is_none_or(|last| last.number != number);
        if text.is_empty() || (is_new_row && self.is_full()) {
            return Ok(());
        } else if column >= MAX_COLUMNS {
            return too_wide(number);
        } else if is_new_row {
            self.rows.push(Row { number, ..Row::default() });
        }
        let Some(row) = self.rows.last_mut() else { return Ok(()) };
        set(row, column, text, !matches!(value, Value::Text(_)));
        match value {
            Value::Time(_) => row.flaws.push((column, Flaw::Time)),
            Value::Unworked => row.flaws.push((column, Flaw::UnworkedFormula)),
            _ => {}
        }
        Ok(())
    }

    /// Nothing if the row is empty.
    pub fn row_mut(&mut self, row: usize) -> Option<&mut Row> {
        let index = self.rows.binary_search_by_key(&row.saturating_add(1), |own| own.number).ok()?;
        self.rows.get_mut(index)
    }

    /// Gives each covered cell the value that is seen there. A header has its own way with gaps, so it is left alone,
    /// and so are words that merely run across several columns.
    pub fn fill(&mut self, merge: &Merge, room: &mut Room) -> Result<()> {
        let (top, left) = (*merge.rows.start(), *merge.columns.start());
        room.take(0, 1)?;
        let Some(first) = self.row_mut(top).filter(|row| !row.cell(left).is_empty()) else { return Ok(()) };
        if first.numbers() == 0 {
            return room.take(0, first.cells.len());
        }
        let (text, is_exact, flaw) = (first.cell(left).to_owned(), first.exact.contains(&left), first.flaw(left));
        let right = if is_exact { (*merge.columns.end()).min(MAX_COLUMNS - 1) } else { left };
        for row in self.rows.iter_mut().filter(|row| merge.rows.contains(&(row.number - 1))) {
            for column in left..=right {
                room.take(text.len(), 1)?;
                set(row, column, text.clone(), is_exact);
                row.flaws.extend(flaw.map(|flaw| (column, flaw)));
            }
        }
        Ok(())
    }
}

fn set(row: &mut Row, column: usize, text: String, is_exact: bool) {
    row.cells.resize(row.cells.len().max(column + 1), String::new());
    row.cells[column] = text;
    row.exact.retain(|&other| other != column);
    row.flaws.retain(|&(other, _)| other != column);
    row.exact.extend(is_exact.then_some(column));
}
