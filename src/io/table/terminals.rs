//! From a table's cells to terminals, or to a message with the row and column.

use super::angles::{Notation, heading_of};
use super::cells;
use super::checks::Layout;
use super::header::Role;
use super::remedy::{Finding, Remedy};
use super::rows::{Flaw, Row};
use super::words::is_total;
use super::{Separator, Table};
use crate::geometry::wrap_degrees;
use crate::io::quoted;
use crate::model::{Field, Scene, Terminal, limits::MAX_TERMINALS};

impl Table {
    pub(super) fn at_cell(&self, row: &Row, column: usize, cause: impl std::fmt::Display, remedy: Remedy) -> Finding {
        let sheet = self.sheet.as_ref().map_or_else(String::new, |sheet| format!("sheet {}, ", quoted(sheet)));
        Finding::new(format!("{sheet}row {}, {}: {cause}", row.number, self.column_name(column)), remedy)
    }

    /// The terminals, and warnings of what was left out or assumed.
    pub fn terminals(&self) -> Result<(Vec<Terminal>, Vec<Finding>), Finding> {
        self.all_that_is_asked().or_else(|refusal| self.without_tonnes(&refusal).ok_or(refusal))
    }

    /// Most networks have no use for tonnes, so a fault in those costs only a warning, unless the user asked for them.
    fn without_tonnes(&self, refusal: &Finding) -> Option<(Vec<Terminal>, Vec<Finding>)> {
        let mut table = self.clone();
        let tonnes = table.columns.iter_mut().filter(|column| column.fills(Role::Tonnes) && !column.is_told);
        for column in tonnes {
            column.role = None;
        }
        let (terminals, mut warnings) = table.all_that_is_asked().ok()?;
        warnings.push(refusal.led_by("the tonnes were left out"));
        Some((terminals, warnings))
    }

    fn all_that_is_asked(&self) -> Result<(Vec<Terminal>, Vec<Finding>), Finding> {
        if let Some(row) = self.rows.get(MAX_TERMINALS) {
            let text = format!("row {}: more than the limit of {MAX_TERMINALS} terminals", row.number);
            return Err(Finding::new(text, Remedy::None));
        }
        self.rows.iter().try_for_each(|row| self.check_width(row))?;
        let layout = self.layout()?;
        if self.rows.is_empty() {
            return Err(self.at_header("there are no rows under the header", Remedy::None));
        }
        let total = |row: &Row| {
            let cause = "this row looks like a total, not a terminal; remove or rename it";
            self.at_cell(row, layout.name.unwrap_or(layout.x), cause, Remedy::None)
        };
        if let Some(row) = self.rows.last().filter(|row| layout.name.is_some_and(|name| is_total(row.cell(name)))) {
            return Err(total(row));
        }
        self.check_cells(&layout)?;
        let decimal = self.decimal_mark(&layout)?;
        let directions = self.rows.iter().filter_map(|row| Some(row.spelled(layout.direction?, decimal)));
        let notation = Notation {
            unit: layout.direction.and_then(|direction| self.angle_unit(direction)),
            decimal,
            is_packed_whole: directions
                .filter_map(|cell| cells::number(&cell, None, decimal).ok())
                .any(|value| value.abs() > 360.0),
        };
        let terminals: Vec<Terminal> =
            self.rows.iter().map(|row| self.terminal(row, &layout, notation)).collect::<Result<_, _>>()?;
        if let Some(row) = self.rows.last().filter(|_| ends_in_total(&terminals)) {
            return Err(total(row));
        }
        Ok((terminals, self.warnings(&layout)))
    }

    /// A cell too many or too few would shift the others into the wrong columns.
    fn check_width(&self, row: &Row) -> Result<(), Finding> {
        let width = self.header.as_ref().unwrap_or(&self.rows[0]).cells.len();
        let cause = match self.separator {
            _ if row.cells.len() > width && row.flaws.iter().any(|&(_, flaw)| flaw == Flaw::StrayQuote) => {
                "the row opens a quote and does not close it"
            }
            _ if row.numbers() < 2 && row.cells.len() < width && self.header.is_some() => {
                "the row holds no coordinates; remove it if it is a note"
            }
            Separator::Delimiter(b',') if self.header.is_some() && row.cells.len() > width => {
                "there is no header here; a name or number with a comma in it needs quotes"
            }
            Separator::Spaces if row.cells.len() != width => {
                "the row does not line up with the first; put quotes round a name with a space in it, and leave no gap"
            }
            _ => return Ok(()),
        };
        Err(self.at_cell(row, width.min(row.cells.len()), cause, Remedy::None))
    }

    fn terminal(&self, row: &Row, layout: &Layout, notation: Notation) -> Result<Terminal, Finding> {
        let number = |column: usize| {
            cells::number(&row.spelled(column, notation.decimal), self.columns[column].reading.unit, notation.decimal)
                .map_err(|cause| self.at_cell(row, column, cause, Remedy::None))
        };
        let mut terminal = Terminal::undirected(number(layout.x)?, number(layout.y)?);
        if let Some(direction) = layout.direction.filter(|&direction| !row.cell(direction).is_empty()) {
            terminal.heading_deg = self.heading(row, direction, notation)?;
            terminal.is_directed = true;
        }
        if let Some(z) = layout.z {
            terminal.position.z = if self.columns[z].role == Some(Role::Depth) { 0.0 - number(z)? } else { number(z)? };
        }
        terminal.weight = layout.weight.filter(|&column| !row.cell(column).is_empty()).map_or(Ok(1.0), number)?;
        terminal.tonnes = layout.tonnes.filter(|&column| !row.cell(column).is_empty()).map_or(Ok(0.0), number)?;
        terminal.name = layout.name.map_or("", |column| row.cell(column)).into();
        if let Err(error) = Scene::new(1.0, vec![terminal.clone()]).validate() {
            let column = match error.field() {
                Field::X(_) => Some(layout.x),
                Field::Y(_) => Some(layout.y),
                Field::Z(_) => layout.z,
                Field::Weight(_) => layout.weight,
                Field::Tonnes(_) => layout.tonnes,
                _ => layout.direction,
            };
            return Err(self.at_cell(row, column.unwrap_or(layout.x), error.cause(), Remedy::None));
        }
        Ok(terminal)
    }

    fn heading(&self, row: &Row, direction: usize, notation: Notation) -> Result<f64, Finding> {
        let column = &self.columns[direction];
        let is_bearing = column.role == Some(Role::Bearing);
        let heading = heading_of(&row.spelled(direction, notation.decimal), is_bearing, notation).map_err(|cause| {
            let is_number = cells::rough_number(row.cell(direction)).is_some() && notation.unit.is_some();
            self.at_cell(row, direction, cause, if is_number { Remedy::AngleUnit } else { Remedy::None })
        })?;
        let usual_zero = if is_bearing { 90.0 } else { 0.0 };
        let zero = column.reading.zero_deg.filter(|_| column.role == column.reading.role).unwrap_or(usual_zero);
        let turn = zero - usual_zero + if self.choices.is_reversed { 180.0 } else { 0.0 };
        Ok(if turn == 0.0 { heading } else { wrap_degrees(heading + turn) })
    }
}

/// Whether the last row has no name and adds up the others.
fn ends_in_total(terminals: &[Terminal]) -> bool {
    let [others @ .., last] = terminals else { return false };
    let sums = others.iter().fold(glam::DVec3::ZERO, |sums, other| sums + other.position);
    let are_all_named = others.len() > 1 && others.iter().all(|other| !other.name.is_empty());
    last.name.is_empty() && are_all_named && sums.abs_diff_eq(last.position, 0.01)
}
