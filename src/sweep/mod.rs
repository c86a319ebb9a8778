//! A sweep: one scene, solved again for each value of one or more of its numbers.

mod axis;
mod row;
mod variable;

pub(crate) use axis::{Axis, AxisText, Values};
pub(crate) use row::{Outcome, Row, Wanted, kind_name};
pub(crate) use variable::{Part, Variable};

use crate::model::Scene;
use crate::schema::{Result, quoted, refuse};
use crate::solve::needs_search;
use rayon::iter::{ParallelBridge, ParallelIterator};
use rayon::{ThreadPool, ThreadPoolBuilder};
use serde::{Deserialize, Serialize};
use std::sync::{LazyLock, Mutex, PoisonError};

pub(crate) const MOST_SOLVES: usize = 100_000;
/// Of a scene that takes a search for each: a decline, or more than three terminals.
pub(crate) const MOST_SEARCHES: usize = 1_000;

/// Its rows are every combination of the axes' values, with the last axis varying fastest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sweep {
    pub axes: Vec<Axis>,
}

impl Sweep {
    /// Too large a sweep is refused before any of its values is worked out.
    pub fn new(texts: &[AxisText], scene: &Scene) -> Result<Self> {
        let (most, kind) = match needs_search(scene) {
            true => (MOST_SEARCHES, " for a decline or more than three terminals"),
            false => (MOST_SOLVES, ""),
        };
        let counts = texts.iter().map(AxisText::count).collect::<Result<Vec<f64>>>()?;
        let count: f64 = counts.iter().product();
        if count > most as f64 {
            return refuse(format!("{count} solves are more than the limit of {most}{kind}"));
        }
        let axes = texts.iter().map(|text| Axis::new(text, scene)).collect::<Result<Vec<Axis>>>()?;
        match axes
            .iter()
            .enumerate()
            .find(|(index, axis)| axes[..*index].iter().any(|other| other.variable == axis.variable))
        {
            Some((_, again)) => refuse(format!("{} is varied twice", quoted(&again.name))),
            None => Ok(Self { axes }),
        }
    }

    pub fn row_count(&self) -> usize {
        self.axes.iter().map(|axis| axis.values.len()).product()
    }

    /// Each axis with its value in this row.
    pub fn values_at(&self, row: usize) -> impl Iterator<Item = (&Axis, f64)> {
        let mut stride = self.row_count();
        self.axes.iter().map(move |axis| {
            stride /= axis.values.len();
            (axis, axis.values[row / stride % axis.values.len()])
        })
    }

    /// The row whose values this scene has.
    pub fn row_of(&self, scene: &Scene) -> Option<usize> {
        self.axes.iter().try_fold(0, |row, axis| {
            let own = axis.variable.get(scene)?;
            Some(row * axis.values.len() + axis.values.iter().position(|&value| value == own)?)
        })
    }

    pub fn scene_at(&self, row: usize, mut scene: Scene) -> Scene {
        for (axis, value) in self.values_at(row) {
            axis.variable.set(&mut scene, value);
        }
        scene
    }
}

/// Solves each of these rows, on every core, and hands it to `take` as soon as it is done. Once `goes_on` says to stop, no
/// more are handed over.
pub(crate) fn solve_rows(
    rows: impl Iterator<Item = usize> + Send,
    scene_at: &(dyn Fn(usize) -> Scene + Sync),
    wanted: Wanted,
    goes_on: &(dyn Fn() -> bool + Sync),
    take: &(dyn Fn(usize, Row) + Sync),
) {
    // A long sweep would hold every thread of the usual pool, and the window's own solves would wait for its end.
    static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| ThreadPoolBuilder::new().build().ok());
    let solve_each = || {
        rows.take_while(|_| goes_on()).par_bridge().for_each(|index| {
            let row = Row::solve(&scene_at(index), wanted, goes_on);
            // A search that was cut short is not what `solve` gives.
            if goes_on() {
                take(index, row);
            }
        });
    };
    match &*POOL {
        Some(pool) => pool.install(solve_each),
        None => solve_each(),
    }
}

/// Every row, in order. `progress` hears what fraction is done.
pub(crate) fn solve_all(
    count: usize,
    scene_at: &(dyn Fn(usize) -> Scene + Sync),
    wanted: Wanted,
    progress: &(dyn Fn(f64) -> bool + Sync),
) -> Vec<Option<Row>> {
    let solved = Mutex::new((0, vec![None; count]));
    solve_rows(0..count, scene_at, wanted, &|| true, &|index, row| {
        let (done, rows) = &mut *solved.lock().unwrap_or_else(PoisonError::into_inner);
        rows[index] = Some(row);
        *done += 1;
        progress(f64::from(*done) / count as f64);
    });
    solved.into_inner().unwrap_or_else(PoisonError::into_inner).1
}

#[cfg(test)]
mod tests;
