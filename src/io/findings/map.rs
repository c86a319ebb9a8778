//! The numbers of a map, on a grid of round coordinates.

use super::{Cell, DataTable};
use crate::figure::text::rounded;
use crate::figure::{MapKind, Projection, round_step};
use crate::io::{Result, refuse};
use crate::model::Scene;
use crate::sweep::MOST_SOLVES;
use glam::DVec2;

/// Unless a spacing is given, the longer side has no more points than this.
const USUAL_POINTS: f64 = 100.0;

/// Over the part of the plan that `view` sees, from the south-west corner, with x varying fastest.
pub(super) fn map_table<'a>(
    kind: MapKind,
    scene: &'a Scene,
    view: &Projection,
    spacing: Option<f64>,
) -> Result<DataTable<'a>> {
    let Some(value_at) = kind.values(scene) else { return refuse("a map needs exactly three terminals") };
    let [low, high] =
        [view.size.with_x(0.0), view.size.with_y(0.0)].map(|corner| view.world_from_screen(corner, 0.0).truncate());
    let spacing = spacing.unwrap_or_else(|| round_step((high - low).max_element() / USUAL_POINTS));
    let first = (low / spacing).ceil();
    let counts = ((high / spacing).floor() - first + 1.0).max(DVec2::ZERO);
    if !(..=MOST_SOLVES as f64).contains(&counts.element_product()) {
        return refuse(format!("a spacing of {spacing:?} gives more than the limit of {MOST_SOLVES} points"));
    }
    let (width, has_winner) = (counts.x as usize, kind != MapKind::Cost);
    let row = move |index: usize| {
        let steps = first + DVec2::new((index % width) as f64, (index / width) as f64);
        let at = (steps * spacing).map(|coordinate| rounded(coordinate, 1e-6 * spacing));
        let value = value_at(at);
        [Cell::Number(at.x), Cell::Number(at.y), Cell::number(value.cost)]
            .into_iter()
            .chain(value.winner.map(Cell::Text))
            .collect()
    };
    let columns = ["x", "y", "cost"].into_iter().chain(has_winner.then_some("winner")).map(String::from).collect();
    Ok(DataTable { name: "Map", columns, row_count: counts.element_product() as usize, row: Box::new(row) })
}
