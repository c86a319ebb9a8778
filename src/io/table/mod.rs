//! Tables of terminals, as spreadsheets save and paste them.

mod cells;
mod columns;
mod typed;

pub(crate) use cells::Decimal;
pub(crate) use columns::Role;
pub(crate) use typed::{typed_heading, typed_number};

use super::{Problem, Result, quoted, refuse};
use crate::model::{Scene, Terminal, limits::MAX_TERMINALS};
use columns::{Unit, heading_of};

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

/// Whether the last row is named as a total or a mean, or has no name and adds up the others.
fn ends_in_total(terminals: &[Terminal]) -> bool {
    let [others @ .., last] = terminals else { return false };
    let word = last.name.trim_end_matches(':').to_lowercase();
    let sums = others.iter().fold(glam::DVec3::ZERO, |sums, other| sums + other.position);
    let are_all_named = others.len() > 1 && others.iter().all(|other| !other.name.is_empty());
    ["total", "totals", "grand total", "sum", "summe", "gesamt", "average", "mean"].contains(&word.as_str())
        || (word.is_empty() && are_all_named && sums.abs_diff_eq(last.position, 0.01))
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

    /// A column as a spreadsheet letters it, with its header.
    pub fn column_name(&self, column: usize) -> String {
        let letters = crate::model::letters(column);
        let header = self.header.as_ref().map(|header| header.cell(column)).filter(|header| !header.is_empty());
        header.map_or_else(|| format!("column {letters}"), |header| format!("column {letters} ({})", quoted(header)))
    }

    fn refuse_cell<T>(&self, row: &Row, column: usize, cause: impl std::fmt::Display) -> Result<T> {
        refuse(format!("row {}, {}: {cause}", row.number, self.column_name(column)))
    }

    /// The one column with any of these roles.
    fn column(&self, roles: &[Role]) -> Result<Option<usize>> {
        let mut found =
            (0..self.roles.len()).filter(|&column| self.roles[column].is_some_and(|role| roles.contains(&role)));
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => {
                let (first, second) = (self.column_name(first), self.column_name(second));
                refuse(format!(
                    "{}{first} and {second} both give the {}; keep one",
                    self.header_place(),
                    roles[0].name()
                ))
            }
            (column, _) => Ok(column),
        }
    }

    fn header_place(&self) -> String {
        self.header
            .as_ref()
            .map_or_else(|| "no row is a header, so ".into(), |header| format!("row {}: ", header.number))
    }

    fn required(&self, roles: &[Role]) -> Result<usize> {
        let headers =
            roles.iter().flat_map(|role| role.headers().iter().take(3)).copied().collect::<Vec<_>>().join(", ");
        let missing =
            || Problem(format!("{}no column gives the {} (headers: {headers})", self.header_place(), roles[0].name()));
        self.column(roles)?.ok_or_else(missing)
    }

    /// The terminals, and a note on any columns that were left out.
    pub fn terminals(&self) -> Result<(Vec<Terminal>, Option<String>)> {
        let (x, y, direction) =
            (self.required(&[Role::X])?, self.required(&[Role::Y])?, self.required(&[Role::Heading, Role::Bearing])?);
        let (name, weight) = (self.column(&[Role::Name])?, self.column(&[Role::Weight])?);
        let z = self.column(&[Role::Z])?.filter(|&z| self.rows.iter().any(|row| !row.cell(z).is_empty()));
        match self.rows.len() {
            0 => return refuse(format!("{}there are no rows under the header", self.header_place())),
            count if count > MAX_TERMINALS => {
                return refuse(format!(
                    "row {}: more than the limit of {MAX_TERMINALS} terminals",
                    self.rows[MAX_TERMINALS].number
                ));
            }
            _ => self.check_units(&[Some(x), Some(y), z], direction)?,
        }
        let numeric: Vec<usize> = [Some(x), Some(y), z, Some(direction), weight].into_iter().flatten().collect();
        let decimal = self.decimal_mark(&numeric)?;
        let mut terminals = Vec::new();
        for row in &self.rows {
            if let Some(header) =
                self.header.as_ref().filter(|header| self.delimiter == b',' && row.cells.len() > header.cells.len())
            {
                let cause = "there is no header here; a name or number with a comma in it needs quotes";
                return self.refuse_cell(row, header.cells.len(), cause);
            }
            let number = |column: usize| {
                cells::number(row.cell(column), self.units[column], decimal)
                    .or_else(|cause| self.refuse_cell(row, column, cause))
            };
            let (east, north) = (number(x)?, number(y)?);
            let heading = heading_of(
                row.cell(direction),
                self.roles[direction] == Some(Role::Bearing),
                self.units[direction],
                decimal,
            );
            let mut terminal =
                Terminal::new(east, north, heading.or_else(|cause| self.refuse_cell(row, direction, cause))?);
            terminal.position.z = z.map_or(Ok(0.0), number)?;
            terminal.weight = weight.filter(|&column| !row.cell(column).is_empty()).map_or(Ok(1.0), number)?;
            terminal.name = name.map_or("", |column| row.cell(column)).into();
            if let Err(crate::model::Error::Invalid { place, cause }) =
                Scene::new(1.0, vec![terminal.clone()]).validate()
            {
                let columns = [("x", Some(x)), ("y", Some(y)), ("z", z), ("weight", weight)];
                let column =
                    columns.into_iter().find(|(field, _)| place.ends_with(field)).and_then(|(_, column)| column);
                return self.refuse_cell(row, column.unwrap_or(direction), cause);
            }
            terminals.push(terminal);
        }
        if let Some(row) = self.rows.last().filter(|_| ends_in_total(&terminals)) {
            return self.refuse_cell(
                row,
                name.unwrap_or(x),
                "this row looks like a total, not a terminal; remove or rename it",
            );
        }
        let is_left_out =
            |&column: &usize| self.roles[column].is_none() && self.rows.iter().any(|row| !row.cell(column).is_empty());
        let left_out: Vec<String> =
            (0..self.roles.len()).filter(is_left_out).take(20).map(|column| self.column_name(column)).collect();
        Ok((terminals, (!left_out.is_empty()).then(|| format!("not used: {}", left_out.join(", ")))))
    }

    fn check_units(&self, lengths: &[Option<usize>], direction: usize) -> Result<()> {
        let stated: Vec<usize> =
            lengths.iter().flatten().copied().filter(|&column| self.units[column] != Unit::Unstated).collect();
        let place = |column: usize| format!("{}{}", self.header_place(), self.column_name(column));
        if let Some(&column) = stated.iter().find(|&&column| self.units[column].is_angle()) {
            return refuse(format!("{} holds angles; dubnet needs grid coordinates", place(column)));
        }
        if let Some(pair) = stated.windows(2).find(|pair| self.units[pair[0]] != self.units[pair[1]]) {
            return refuse(format!("{} and {} are in different units", place(pair[0]), self.column_name(pair[1])));
        }
        if matches!(self.units[direction], Unit::Length(_)) {
            return refuse(format!("{} is not in degrees, radians or gons", place(direction)));
        }
        Ok(())
    }

    /// The decimal mark: as told, as the numbers show, or as is usual with the delimiter. It is never a guess.
    fn decimal_mark(&self, columns: &[usize]) -> Result<Decimal> {
        let cells = || self.rows.iter().flat_map(|row| columns.iter().map(move |&column| (row, column)));
        if let Some(decimal) =
            self.decimal.or_else(|| cells().find_map(|(row, column)| cells::shown_decimal(row.cell(column))))
        {
            return Ok(decimal);
        }
        let usual = if self.delimiter == b';' { Decimal::Comma } else { Decimal::Point };
        match cells().find(|&(row, column)| cells::is_ambiguous(row.cell(column), usual.other())) {
            Some((row, column)) => {
                let cause =
                    "could have decimals or thousands; say which mark is the decimal one (--decimal point or comma)";
                self.refuse_cell(row, column, format_args!("{} {cause}", quoted(row.cell(column))))
            }
            None => Ok(usual),
        }
    }
}
