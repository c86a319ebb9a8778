//! A comparison as a table: a row for each option, with the inputs in which they differ and then their results.

use super::sweep::{result_cells, value_cell};
use super::{Cell, DataTable};
use crate::figure::{Comparison, Study};
use crate::model::{Scene, Topology};
use crate::sweep::{Row, Variable};

const TOPOLOGY: &str = "Topology";

/// A title, and a cell for each option.
type Column = (String, Vec<Cell>);

pub(crate) fn comparison_table(comparison: &Comparison) -> DataTable<'static> {
    let studies = Vec::from_iter(comparison.entries.iter().map(|(_, study)| &**study));
    let names = ("option".into(), comparison.entries.iter().map(|(name, _)| Cell::text(name)).collect());
    // The lower bound is that of the topology that was asked for, so a table must say if that is not the usual one.
    let is_restricted =
        studies.iter().any(|study| !matches!(study.scene.topology, Topology::Shortest | Topology::Decline));
    let differing = inputs(&Vec::from_iter(studies.iter().map(|study| &study.scene)))
        .into_iter()
        .filter(|(title, cells)| cells.iter().any(|cell| *cell != cells[0]) || (title == TOPOLOGY && is_restricted));
    let (columns, cells): (Vec<String>, Vec<Vec<Cell>>) =
        [names].into_iter().chain(differing).chain(results(&studies)).unzip();
    let row = move |index: usize| cells.iter().map(|column| column[index].clone()).collect();
    DataTable { name: "Comparison", columns, row_count: studies.len(), row: Box::new(row) }
}

/// All that decides an answer.
fn inputs(scenes: &[&Scene]) -> Vec<Column> {
    let Some(&largest) = scenes.iter().max_by_key(|scene| (scene.terminals.len(), scene.is_decline())) else {
        return Vec::new();
    };
    let column =
        |title: String, cell: &dyn Fn(&Scene) -> Cell| (title, scenes.iter().map(|scene| cell(scene)).collect());
    // Scenes that differ only in something large are told apart by a number for each form that it takes.
    let variant = |is_alike: &dyn Fn(&Scene, &Scene) -> bool, scene: &Scene| {
        Cell::text(format!("as in option {}", scenes.iter().position(|other| is_alike(other, scene)).unwrap_or(0) + 1))
    };
    let mut columns = vec![
        column(TOPOLOGY.into(), &|scene| Cell::text(scene.topology.to_string())),
        column("Terminals".into(), &|scene| Cell::Number(scene.terminals.len() as f64)),
        column("Kept tree".into(), &|scene| {
            if scene.tree.is_some() { variant(&|a, b| a.tree == b.tree, scene) } else { Cell::Empty }
        }),
        column("Forks and ramps held by hand".into(), &|scene| {
            let held = |scene: &Scene| {
                (
                    scene.fork_pins.clone(),
                    scene.through.clone(),
                    Vec::from_iter(scene.terminals.iter().filter_map(|level| level.branch)),
                )
            };
            if held(scene) == Default::default() { Cell::Empty } else { variant(&|a, b| held(a) == held(b), scene) }
        }),
        column("Wireframes".into(), &|scene| {
            variant(
                &|a, b| {
                    a.obstacles
                        .iter()
                        .map(|one| (&one.mesh, one.kind, one.rate))
                        .eq(b.obstacles.iter().map(|one| (&one.mesh, one.kind, one.rate)))
                },
                scene,
            )
        }),
    ];
    let mut variables = Vec::from_iter(Variable::rules_of(largest).filter(|&variable| variable != Variable::Standoff));
    variables.extend((0..largest.terminals.len()).flat_map(|index| Variable::parts_of(largest, index)));
    for variable in variables {
        // Two terminals may have one name, and a column must not.
        let title = Some(variable.title(largest)).filter(|title| columns.iter().all(|(other, _)| other != title));
        columns.push(column(title.unwrap_or_else(|| variable.name(largest)), &|scene| {
            value_cell(variable, variable.get(scene))
        }));
    }
    for index in 0..scenes.iter().map(|scene| scene.obstacles.len()).max().unwrap_or(0) {
        let name = scenes.iter().find(|scene| index < scene.obstacles.len()).map(|scene| scene.obstacle_name(index));
        columns.push(column(format!("Standoff {} ({})", index + 1, name.unwrap_or_default()), &|scene| {
            Cell::number(scene.obstacles.get(index).map(|obstacle| obstacle.standoff))
        }));
    }
    for index in 0..largest.terminals.len() {
        let pin = |scene: &Scene| Some(format!("{:.1}", scene.terminals.get(index)?.pin?));
        columns.push(column(format!("Pin of terminal {}", index + 1), &|scene| {
            Cell::text(pin(scene).unwrap_or_default())
        }));
    }
    columns
}

fn results(studies: &[&Study]) -> Vec<Column> {
    let row = |study: &&Study| match study.is_provisional {
        true => Row { note: "The search has not ended.".into(), ..Row::default() },
        false => Row::of(&study.scene, study.error.as_ref().map_or(Ok(&study.network), Err)),
    };
    let rows = Vec::from_iter(studies.iter().map(row));
    let cost = |row: &Row| Some(row.outcome?.cost);
    let mut columns: Vec<Column> = Vec::new();
    for row in &rows {
        let base = cost(&rows[0]);
        let extra = cost(row).zip(base).map(|(own, base)| own - base);
        let changes = [
            ("extra_cost", Cell::number(extra)),
            ("extra_percent", Cell::number(extra.zip(base).map(|(extra, base)| 100.0 * extra / base))),
        ];
        let mut cells = Vec::from_iter(result_cells(row));
        cells.splice(4..4, changes);
        for (index, (title, cell)) in cells.into_iter().enumerate() {
            columns.extend((index == columns.len()).then(|| (title.into(), Vec::new())));
            columns[index].1.push(cell);
        }
    }
    columns
}
