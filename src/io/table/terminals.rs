//! From a table's cells to terminals, or to a message with the row and column.

use super::cells::{self, Decimal};
use super::columns::{Role, Unit, heading_of};
use super::{Row, Table};
use crate::io::{Problem, Result, quoted, refuse};
use crate::model::{Scene, Terminal, limits::MAX_TERMINALS};

impl Table {
    /// A column as a spreadsheet letters it, with its header.
    fn column_name(&self, column: usize) -> String {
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

/// Whether the last row is named as a total or a mean, or has no name and adds up the others.
fn ends_in_total(terminals: &[Terminal]) -> bool {
    let [others @ .., last] = terminals else { return false };
    let word = last.name.trim_end_matches(':').to_lowercase();
    let sums = others.iter().fold(glam::DVec3::ZERO, |sums, other| sums + other.position);
    let are_all_named = others.len() > 1 && others.iter().all(|other| !other.name.is_empty());
    ["total", "totals", "grand total", "sum", "summe", "gesamt", "average", "mean"].contains(&word.as_str())
        || (word.is_empty() && are_all_named && sums.abs_diff_eq(last.position, 0.01))
}
