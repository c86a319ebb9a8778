//! Some of the rows of a sweep, handed over as they are solved.

use crate::model::Scene;
use crate::platform::{Outbox, Task};
use crate::solve::needs_search;
use crate::sweep::{Row, Sweep, Wanted, solve_rows};
use serde::{Deserialize, Serialize};
use std::sync::{Mutex, PoisonError};

/// Each delivery costs a repaint, so quick rows go in about this many.
const DELIVERIES: usize = 50;

/// Rows, each with its index in the sweep.
pub type NumberedRows = Vec<(usize, Row)>;

#[derive(Serialize, Deserialize)]
pub struct SolveRows {
    pub scene: Scene,
    pub sweep: Sweep,
    pub wanted: Wanted,
    /// The rows are dealt out among so many tasks, of which this is the one numbered `hand`.
    pub hands: usize,
    pub hand: usize,
}

impl Task for SolveRows {
    type Output = NumberedRows;

    fn run(self, outbox: &dyn Outbox<NumberedRows>) {
        let Self { scene, sweep, wanted, hands, hand } = self;
        let rows = (hand..sweep.row_count()).step_by(hands.max(1));
        let batch_size = if needs_search(&scene) { 1 } else { rows.len().div_ceil(DELIVERIES).max(20) };
        let batch = Mutex::new(Vec::new());
        let scene_at = |row: usize| sweep.scene_at(row, scene.clone());
        solve_rows(rows, &scene_at, wanted, &|| outbox.is_wanted(), &|index, row| {
            let mut batch = batch.lock().unwrap_or_else(PoisonError::into_inner);
            batch.push((index, row));
            if batch.len() >= batch_size {
                outbox.deliver(std::mem::take(&mut batch));
            }
        });
        outbox.deliver(batch.into_inner().unwrap_or_else(PoisonError::into_inner));
    }

    fn merge(mut earlier: NumberedRows, later: NumberedRows) -> NumberedRows {
        earlier.extend(later);
        earlier
    }
}
