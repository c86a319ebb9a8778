//! Tables of terminals, as people save and paste them.
//!
//! `delimited`, `rows` and `workbook` cut a file into cells. `words`, `header` and `columns` decide what each column holds, and
//! `terminals` reads the values. Nothing that could change a number's meaning is dropped: it is understood, or `checks`
//! and `flaws` refuse the table until the user has said what is meant.

mod angles;
mod cells;
mod checks;
mod columns;
mod comments;
mod delimited;
mod flaws;
mod header;
mod remedy;
mod rows;
mod sums;
mod terminals;
mod typed;
mod units;
mod words;
mod workbook;

pub(crate) use cells::Decimal;
pub(crate) use header::Role;
pub(crate) use typed::{typed_gradient, typed_heading, typed_number};
pub(crate) use units::AngleUnit;

use super::{Result, quoted, refuse};
use columns::Column;
use rows::{HEADER_SEARCH, MAX_COLUMNS, Row};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Separator {
    Delimiter(u8),
    Spaces,
    Workbook,
}

/// What the user may say of a table's values. None leaves it to the table.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Choices {
    pub decimal: Option<Decimal>,
    pub angle_unit: Option<AngleUnit>,
    /// Whether the directions point out of the network, and so must be turned round.
    pub is_reversed: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// Absent if the first row is already a terminal.
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    pub columns: Vec<Column>,
    pub choices: Choices,
    /// Of a workbook: the sheet that this is, and the names of all.
    pub sheet: Option<String>,
    pub sheets: Vec<String>,
    /// Other sheets that look as much like terminals as this one.
    rival_sheets: Vec<String>,
    /// The numbers of the rows that were commented out.
    comments: Vec<usize>,
    separator: Separator,
}

impl Table {
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n") + "\n";
        let is_too_wide = |line: &str| line.bytes().filter(|byte| b",;\t|".contains(byte)).count() > 20 * MAX_COLUMNS;
        if let Some(row) = text.lines().position(is_too_wide) {
            return rows::too_wide(row + 1);
        }
        let first = text.trim_start_matches('\n').lines().next().unwrap_or_default().trim_start_matches('"');
        let declared = first
            .get(..4)
            .filter(|start| start.eq_ignore_ascii_case("sep="))
            .and_then(|_| first.as_bytes().get(4).copied())
            .filter(u8::is_ascii);
        let mut tables = Vec::new();
        for delimiter in declared.map_or_else(|| b"\t;,|".to_vec(), |declared| vec![declared]) {
            let rows = delimited::rows(&text, delimiter)?.into_iter().skip(usize::from(declared.is_some()));
            tables.push(Self::new(rows.collect(), Separator::Delimiter(delimiter)));
        }
        if declared.is_none() && tables.iter().all(|table| table.understood() < 3) {
            tables.extend(rows::aligned(&text).map(|rows| Self::new(rows, Separator::Spaces)));
        }
        // Of equals, the first is taken.
        match tables.into_iter().rev().filter(Self::is_table).max_by_key(Self::merit) {
            Some(table) => Ok(table),
            None => refuse(
                "it is neither a scene (JSON) nor a table with columns such as name, x, y, heading, separated by commas, semicolons, tabs or spaces",
            ),
        }
    }

    /// The sheet of this name or number or, if none is given, the first that looks most like terminals.
    pub fn from_workbook(bytes: &[u8], wanted: Option<&str>) -> Result<Self> {
        let sheets = workbook::sheets(bytes)?;
        let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        let tables: Vec<_> =
            sheets.iter().map(|sheet| sheet.rows.clone().map(|rows| Self::new(rows, Separator::Workbook))).collect();
        let merit = |index: usize| {
            let table = tables[index].as_ref().ok().filter(|table| table.is_table());
            table.map(|table| {
                let needed =
                    [Role::X, Role::Y, Role::Heading].map(|slot| table.columns.iter().any(|column| column.fills(slot)));
                (needed, !table.rows.is_empty(), !sheets[index].is_hidden)
            })
        };
        let named = |wanted: &str| {
            let by_name = names.iter().position(|name| name == wanted);
            let by_name =
                by_name.or_else(|| names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()));
            by_name.or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < names.len()))
        };
        let Some(index) = wanted.map_or_else(|| (0..names.len()).rev().max_by_key(|&index| merit(index)), named) else {
            let listed: Vec<String> = names.iter().take(10).map(|name| quoted(name)).collect();
            return refuse(match wanted {
                Some(wanted) => format!("it has no sheet {}; its sheets are {}", quoted(wanted), listed.join(", ")),
                None => "it has no sheet of cells".into(),
            });
        };
        let is_rival = |&other: &usize| wanted.is_none() && other != index && merit(other) == merit(index);
        let rival_sheets = (0..names.len()).filter(is_rival).map(|other| names[other].clone()).collect();
        Ok(Self { sheet: Some(names[index].clone()), sheets: names, rival_sheets, ..tables[index].clone()? })
    }

    fn new(mut rows: Vec<Row>, separator: Separator) -> Self {
        let header_index = header_index(&rows);
        let first_data = header_index.map_or_else(|| rows::first_data(&rows).unwrap_or(0), |index| index + 1);
        let mut titles: Vec<Row> = rows.drain(..first_data).collect();
        let header = header_index.and_then(|_| titles.pop()).map(|header| header.with_gaps_filled(titles.last()));
        rows.retain(|row| header.as_ref().is_none_or(|header| row.cells != header.cells));
        let comments = comments::remove_from(&mut rows);
        let width = rows.iter().chain(&header).map(|row| row.cells.len()).max().unwrap_or(0);
        // A second row with no number in it holds units or remarks, and belongs to the header.
        let has_remarks = header.is_some()
            && rows.len() > 1
            && !rows[0].cells.iter().any(|cell| cell.trim_start_matches(['-', '+']).starts_with(char::is_numeric));
        let remarks = if has_remarks { rows.remove(0) } else { Row::default() };
        let header = header.map(|header| {
            let joined = |column: usize| match remarks.cell(column) {
                "" => header.cell(column).into(),
                remark => format!("{} ({})", header.cell(column), remark.trim_matches(['(', ')', '[', ']'])),
            };
            Row { cells: (0..header.cells.len()).map(joined).collect(), ..header.clone() }
        });
        let mut headers = header.as_ref().map_or_else(Vec::new, |header| header.cells.clone());
        headers.resize(width, String::new());
        let titles: Vec<String> = titles.iter().map(|row| row.cells.join(" ")).collect();
        let columns = columns::assign(&headers, &titles.join("\n"), &rows);
        let (sheet, sheets, rival_sheets) = Default::default();
        Self { header, rows, columns, choices: Choices::default(), sheet, sheets, rival_sheets, comments, separator }
    }

    /// Gives every column its role, in order. Those beyond the list are not used.
    pub fn tell_columns(&mut self, roles: &[Option<Role>]) -> Result<()> {
        if roles.iter().skip(self.columns.len()).any(Option::is_some) {
            return refuse(format!(
                "--columns names {} columns, but the table has {}",
                roles.len(),
                self.columns.len()
            ));
        }
        for (index, column) in self.columns.iter_mut().enumerate() {
            column.tell(roles.get(index).copied().flatten());
            column.is_told = index < roles.len();
        }
        Ok(())
    }

    /// Takes over what the user said of the same table's columns in an earlier reading.
    pub fn keep_told_columns(&mut self, earlier: &Self) {
        for (column, earlier) in self.columns.iter_mut().zip(&earlier.columns).filter(|(_, earlier)| earlier.is_told) {
            column.tell(earlier.role);
        }
    }

    pub fn has_bearings(&self) -> bool {
        self.columns.iter().any(|column| column.role == Some(Role::Bearing))
    }

    /// How many roles its header gives beyond doubt.
    pub(super) fn understood(&self) -> usize {
        let roles = self.columns.iter().filter_map(|column| column.reading.sure_role());
        roles.map(Role::slot).collect::<BTreeSet<_>>().len()
    }

    fn is_table(&self) -> bool {
        let is_prose = self.separator == Separator::Spaces && self.rows.first().is_none_or(|row| row.numbers() < 2);
        (self.understood() >= 2 || self.columns.len() >= 3) && !is_prose
    }

    /// The right way to cut the text gives the most headers, rows of one width, and the most numbers.
    fn merit(&self) -> (usize, bool, usize) {
        let is_even = self.rows.iter().chain(&self.header).all(|row| row.cells.len() == self.columns.len());
        let is_cut_well = is_even || self.separator != Separator::Spaces;
        // Spaces also cut up names and thousands, so there the count of numbers proves less.
        let most = if self.separator == Separator::Spaces { 3 } else { usize::MAX };
        (self.understood(), is_cut_well, self.rows.first().map_or(0, Row::numbers).min(most))
    }
}

/// The first row that names the most roles or, if none names two, a row of words just above the data.
fn header_index(rows: &[Row]) -> Option<usize> {
    let rows = &rows[..rows.len().min(HEADER_SEARCH)];
    let named = |row: &Row| {
        let words = row.cells.iter().filter(|cell| cell.contains(char::is_alphabetic));
        let roles = words.filter_map(|cell| header::Reading::of(cell, false).role);
        let count = roles.map(Role::slot).collect::<BTreeSet<_>>().len();
        // A terminal called "North portal" with the bearing N 30 E has two such words.
        if count > 2 || row.numbers() < 2 { count } else { 0 }
    };
    let best = rows.iter().map(named).enumerate().rev().max_by_key(|&(_, count)| count);
    let above_data = || {
        let data = rows::first_data(rows)?;
        let is_wide = |&above: &usize| rows[above].cells.len() >= 3.max(rows[data].cells.len() - 1);
        data.checked_sub(1).filter(is_wide)
    };
    best.filter(|&(_, count)| count >= 2).map(|(index, _)| index).or_else(above_data)
}
