//! A sweep as tables.

use super::{Cell, DataTable};
use crate::figure::{Measure, value_text};
use crate::sweep::{Row, Sweep, Variable, kind_name};

const RESULT_COLUMNS: [&str; 6] = ["kind", "sides", "length", "cost", "lower_bound", "note"];
/// A second axis with more values than this is of no use as columns.
const MOST_COLUMNS: usize = 200;

pub(super) fn value_cell(variable: Variable, value: Option<f64>) -> Cell {
    match (variable, Cell::number(value)) {
        (Variable::MaxGradient, Cell::Number(gradient)) => Cell::Gradient(gradient),
        (_, cell) => cell,
    }
}

/// Each cell with the name of its column.
pub(super) fn result_cells(row: &Row) -> impl Iterator<Item = (&'static str, Cell)> + use<> {
    let outcome = row.outcome;
    RESULT_COLUMNS.into_iter().zip([
        Cell::text(outcome.map(|outcome| kind_name(outcome.kind)).unwrap_or_default()),
        Cell::text(outcome.and_then(|outcome| outcome.sides).map(|sides| sides.to_string()).unwrap_or_default()),
        Cell::number(outcome.map(|outcome| outcome.length)),
        Cell::number(outcome.map(|outcome| outcome.cost)),
        Cell::number(outcome.map(|outcome| outcome.lower_bound)),
        Cell::text(&row.note),
    ])
}

/// A row for each solve. With two axes, the lengths and the costs follow as tables of one axis against the other.
pub(super) fn sweep_tables<'a>(sweep: &'a Sweep, rows: &'a [Option<Row>]) -> Vec<DataTable<'a>> {
    let unsolved = Row { note: "The sweep was stopped before this row.".into(), ..Row::default() };
    let row = move |index: usize| {
        let values = sweep.values_at(index).map(|(axis, value)| value_cell(axis.variable, Some(value)));
        values.chain(result_cells(rows[index].as_ref().unwrap_or(&unsolved)).map(|(_, cell)| cell)).collect()
    };
    let columns = sweep.axes.iter().map(|axis| axis.name.clone()).chain(RESULT_COLUMNS.map(String::from)).collect();
    let mut tables = vec![DataTable { name: "Sweep", columns, row_count: rows.len(), row: Box::new(row) }];
    if let [down, across] = &sweep.axes[..]
        && across.values.len() <= MOST_COLUMNS
    {
        for measure in [Measure::Length, Measure::Cost] {
            let heads =
                across.values.iter().map(|&value| format!("{} {}", across.name, value_text(across.variable, value)));
            let row = move |line: usize| {
                let solved = rows.iter().skip(line * across.values.len()).take(across.values.len());
                let cells =
                    solved.map(|row| Cell::number(row.as_ref().and_then(|row| Some(measure.of(&row.outcome?)))));
                [value_cell(down.variable, Some(down.values[line]))].into_iter().chain(cells).collect()
            };
            let columns = [down.name.clone()].into_iter().chain(heads).collect();
            tables.push(DataTable { name: measure.title(), columns, row_count: down.values.len(), row: Box::new(row) });
        }
    }
    tables
}
