//! Cells and rows that look like data but may not be: codes for "no data", formulas, ditto marks, comments and rows
//! that are out of sight. Each is refused, or read with a warning.

use super::Table;
use super::cells::rough_number;
use super::checks::Layout;
use super::comments::after_mark;
use super::remedy::{Finding, Remedy};
use super::rows::{Flaw, Row};
use crate::io::quoted;

/// Survey and mine software writes these for a value that it does not have.
const NO_DATA: [f64; 11] =
    [-999.0, -999.25, -999.9, -999.99, -999.999, -9999.0, -9999.9, -9999.99, -99_999.0, -999_999.0, -32_768.0];
/// So does some with these, but they are likelier to be true values.
const PERHAPS_NO_DATA: [f64; 6] = [-99.0, -99.9, -99.99, 9999.0, 99_999.0, 999_999.0];
const DITTO_MARKS: [&str; 6] = ["\"", "''", "〃", "”", "„", "ditto"];
const RECALCULATE: &str = "open the workbook in a spreadsheet program, recalculate it and save it again";

pub(super) fn means_no_data(value: f64) -> bool {
    NO_DATA.contains(&value)
}

/// Such as "row 4 is" or "rows 4, 5 and 2 more are".
fn rows_are(numbers: impl IntoIterator<Item = usize>) -> Option<String> {
    const LISTED: usize = 5;
    let numbers: Vec<String> = numbers.into_iter().map(|number| number.to_string()).collect();
    Some(match &numbers[..] {
        [] => return None,
        [only] => format!("row {only} is"),
        _ if numbers.len() > LISTED => {
            format!("rows {} and {} more are", numbers[..LISTED].join(", "), numbers.len() - LISTED)
        }
        [others @ .., last] => format!("rows {} and {last} are", others.join(", ")),
    })
}

impl Table {
    /// Refuses a cell of a column in use that has no value of its own.
    pub(super) fn check_cells(&self, layout: &Layout) -> Result<(), Finding> {
        for row in &self.rows {
            if let Some(name) = layout.name.filter(|&name| row.flaw(name) == Some(Flaw::UnworkedFormula)) {
                self.check_cell(row, name, false)?;
            }
            layout.numbers().try_for_each(|column| self.check_cell(row, column, !layout.is_coordinate(column)))?;
        }
        Ok(())
    }

    fn check_cell(&self, row: &Row, column: usize, is_never_so_low: bool) -> Result<(), Finding> {
        let cell = row.cell(column);
        let is_formula = cell.starts_with('=') && !cell.starts_with("=\"");
        let is_time_of_day = cell.contains(':') && ["AM", "PM"].iter().any(|half| cell.to_uppercase().ends_with(half));
        let is_no_data = rough_number(cell).is_some_and(means_no_data)
            && !self.columns[column].is_told
            && (is_never_so_low || self.is_far_from_the_rest(row, column));
        let (cause, remedy) = if row.flaw(column) == Some(Flaw::UnworkedFormula) {
            (format!("it is a formula whose result was not stored; {RECALCULATE}"), Remedy::None)
        } else if is_formula {
            (format!("{} is a formula; write its value instead", quoted(cell)), Remedy::None)
        } else if DITTO_MARKS.contains(&cell) {
            ("it is a ditto mark, or a stray quote; write the value out".into(), Remedy::None)
        } else if is_time_of_day {
            (
                format!("{} has been turned into a time of day; write it again, as 12°30'00\"", quoted(cell)),
                Remedy::None,
            )
        } else if is_no_data {
            let cause =
                format!("{} is a usual code for \"no data\"; give the true value, or remove the row", quoted(cell));
            (cause, Remedy::Confirm(self.example()))
        } else {
            return Ok(());
        };
        Err(self.at_cell(row, column, cause, remedy))
    }

    /// Whether the cell's value is farther from the column's others than twice their spread.
    fn is_far_from_the_rest(&self, row: &Row, column: usize) -> bool {
        let Some(own) = rough_number(row.cell(column)) else { return false };
        let values = self.rows.iter().filter_map(|row| rough_number(row.cell(column)));
        let others = || values.clone().filter(|&value| value != own && !means_no_data(value));
        let Some((low, high)) = others().reduce(f64::min).zip(others().reduce(f64::max)) else { return true };
        (own - own.clamp(low, high)).abs() > 2.0 * (high - low)
    }

    pub(super) fn warnings_of_flaws(&self, layout: &Layout) -> impl Iterator<Item = Finding> {
        let rows_where =
            |test: &dyn Fn(&Row) -> bool| rows_are(self.rows.iter().filter(|row| test(row)).map(|row| row.number));
        let has_stray_quote = |row: &Row| row.flaws.iter().any(|&(_, flaw)| flaw == Flaw::StrayQuote);
        let of_rows = [
            rows_are(self.comments.iter().copied()).map(|rows| format!("{rows} commented out, and so left out")),
            rows_where(&|row| after_mark(row).is_some()).map(|rows| {
                format!(
                    "{rows} taken as data, in spite of a first letter that could mark a comment; remove any comments"
                )
            }),
            rows_where(&|row| row.is_hidden)
                .map(|rows| format!("{rows} hidden, but read all the same; delete what is not wanted")),
            rows_where(&has_stray_quote)
                .map(|rows| format!("{rows} left with an open quote, which was read as an ordinary letter")),
        ];
        let of_cells = layout.numbers().filter_map(move |column| {
            self.rows
                .iter()
                .find_map(|row| Some(self.at_cell(row, column, self.doubt_of_cell(row, column, layout)?, Remedy::None)))
        });
        of_rows.into_iter().flatten().map(|text| Finding::new(text, Remedy::None)).chain(of_cells)
    }

    fn doubt_of_cell(&self, row: &Row, column: usize, layout: &Layout) -> Option<String> {
        let cell = row.cell(column);
        let may_be_no_data = rough_number(cell).is_some_and(|value| {
            let is_odd = layout.is_coordinate(column) && self.rows.len() > 3 && self.is_far_from_the_rest(row, column);
            means_no_data(value) || (PERHAPS_NO_DATA.contains(&value) && is_odd)
        });
        match row.flaw(column) {
            Some(Flaw::DoubtfulZero) => Some(format!(
                "its formula's stored result is 0, which may only stand in for the true one; if so, {RECALCULATE}"
            )),
            Some(Flaw::Time) => Some(format!(
                "the workbook holds it as the time {cell}, which was read as degrees, minutes and seconds"
            )),
            _ => may_be_no_data
                .then(|| format!("{} was taken as a true value, but could be a code for \"no data\"", quoted(cell))),
        }
    }
}
