//! Tables of terminals, as spreadsheets save and paste them.

mod cells;
mod columns;
mod terminals;
mod typed;

pub(crate) use cells::Decimal;
pub(crate) use columns::Role;
pub(crate) use typed::{typed_heading, typed_number};

use super::{Problem, Result, refuse};
use crate::model::limits::MAX_TERMINALS;
use columns::Unit;

const MAX_COLUMNS: usize = 1000;
/// How far down the header may be, in rows that are not empty.
const HEADER_SEARCH: usize = 50;

#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// Counted from 1, as an editor does.
    pub number: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// Absent if no row names a column.
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    /// What each column holds: as its header says, until the user says otherwise.
    pub roles: Vec<Option<Role>>,
    /// None leaves it to the numbers.
    pub decimal: Option<Decimal>,
    delimiter: u8,
    units: Vec<Unit>,
}

/// The first rows that are not empty, trimmed: enough to tell that there are too many.
fn split(text: &str, delimiter: u8) -> Result<Vec<Row>> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
    while rows.len() <= MAX_TERMINALS + 2 * HEADER_SEARCH
        && reader.read_record(&mut record).map_err(|error| Problem(error.to_string()))?
    {
        let Some(last) =
            record.iter().enumerate().filter(|(_, cell)| !cell.trim().is_empty()).last().map(|(last, _)| last)
        else {
            continue;
        };
        // The reader's position is before any blank lines that it skipped.
        let blank_lines =
            |at: &csv::Position| text.bytes().skip(at.byte() as usize).take_while(|&byte| byte == b'\n').count();
        let number = record.position().map_or(0, |at| at.line() as usize + blank_lines(at));
        if last >= MAX_COLUMNS {
            return refuse(format!("row {number}: it has more than the limit of {MAX_COLUMNS} columns"));
        }
        // A quote after a space is not a quote to the reader.
        let clean = |cell: &str| {
            let unquoted =
                cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|_| cell.starts_with(' '));
            unquoted
                .unwrap_or(cell)
                .trim_matches(|letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}'))
                .to_owned()
        };
        rows.push(Row { number, cells: record.iter().take(last + 1).map(clean).collect() });
    }
    Ok(rows)
}

impl Table {
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        if let Some(row) =
            text.lines().position(|line| line.bytes().filter(|byte| b",;\t|".contains(byte)).count() > 20 * MAX_COLUMNS)
        {
            return refuse(format!("row {}: it has more than the limit of {MAX_COLUMNS} columns", row + 1));
        }
        let first = text.trim_start_matches('\n').lines().next().unwrap_or_default().trim_start_matches('"');
        let declared = first
            .get(..4)
            .filter(|start| start.eq_ignore_ascii_case("sep="))
            .and_then(|_| first.as_bytes().get(4).copied())
            .filter(u8::is_ascii);
        let mut best: Option<((usize, bool), Self)> = None;
        for delimiter in declared.map_or_else(|| b"\t;,|".to_vec(), |declared| vec![declared]) {
            let table =
                Self::with_header(split(&text, delimiter)?.split_off(usize::from(declared.is_some())), delimiter);
            let merit = (table.roles.iter().flatten().count(), table.roles.len() >= 3);
            if best.as_ref().is_none_or(|(other, _)| merit > *other) {
                best = Some((merit, table));
            }
        }
        match best {
            Some(((named, is_wide), table)) if named >= 2 || is_wide => Ok(table),
            _ => refuse(
                "it is neither a scene (JSON) nor a table with columns such as name, x, y, heading, separated by commas, semicolons or tabs",
            ),
        }
    }

    /// The header is the first row that names the most columns, two at least.
    fn with_header(mut rows: Vec<Row>, delimiter: u8) -> Self {
        let named = |row: &Row| row.cells.iter().filter(|cell| columns::read_header(cell).0.is_some()).count();
        let found = (0..rows.len().min(HEADER_SEARCH))
            .rev()
            .max_by_key(|&index| named(&rows[index]))
            .filter(|&index| named(&rows[index]) >= 2);
        let header = found.and_then(|index| rows.drain(..=index).next_back());
        let width = rows.iter().chain(&header).map(|row| row.cells.len()).max().unwrap_or(0);
        let read = |column: usize| columns::read_header(header.as_ref().map_or("", |header| header.cell(column)));
        let (mut roles, mut units): (Vec<_>, Vec<_>) = (0..width).map(read).unzip();
        if let Some(header) = &header {
            let is_comment = |row: &Row| {
                row.cell(0).starts_with('#')
                    && (row.cells.len() < 3
                        || !row.cells[1..].concat().contains(|letter: char| letter.is_ascii_digit()))
            };
            rows.retain(|row| row.cells != header.cells && !is_comment(row));
            if let Some(given) =
                rows.first().and_then(|row| row.cells.iter().map(|cell| Unit::named(cell)).collect::<Option<Vec<_>>>())
            {
                units
                    .iter_mut()
                    .zip(given)
                    .filter(|(unit, _)| **unit == Unit::Unstated)
                    .for_each(|(unit, given)| *unit = given);
                rows.remove(0);
            }
            columns::keep_best_name(&mut roles, header);
        }
        Self { header, rows, roles, decimal: None, delimiter, units }
    }
}
