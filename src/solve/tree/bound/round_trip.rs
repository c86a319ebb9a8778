//! A bound for a large tree under a gradient limit, from the shortest walk that calls at every terminal.
//!
//! Drive round a tree from one terminal to another: the way between those two is driven once, and every other edge twice. So
//! twice the tree is at least such a walk plus the distance between its ends. Held and Karp bound the walk: it is a spanning
//! tree in which each terminal has two edges and each end one, so tolls on the terminals change every walk's length alike.

use crate::geometry::spanning_edges;
use crate::solve::tree::problem::TreeTask;

const ROUNDS: usize = 60;
/// The first change of a toll, as a share of an average edge, and what each round leaves of that.
const FIRST_STEP: f64 = 0.12;
const SHRINK: f64 = 0.93;
/// More than the sums can lose.
const ROUNDING: f64 = 1e-10;

/// No tree is shorter.
pub(super) fn least_length(problem: &TreeTask) -> f64 {
    let count = problem.legs.len();
    let distances = Vec::from_iter((0..count * count).map(|pair| problem.free_distance(pair / count, pair % count)));
    let farthest = (0..count * count).max_by_key(|&pair| distances[pair].to_bits()).unwrap_or(0);
    let (mut tolls, mut walk, mut step) = (vec![0.0; count], 0.0_f64, FIRST_STEP);
    for _ in 0..ROUNDS {
        let mut spare_edges = vec![-2.0; count];
        spare_edges[farthest / count] += 1.0;
        spare_edges[farthest % count] += 1.0;
        let mut length = 0.0;
        for [from, to] in spanning_edges(count, 0, |from, to| distances[from * count + to] + tolls[from] + tolls[to]) {
            length += distances[from * count + to];
            spare_edges[from] += 1.0;
            spare_edges[to] += 1.0;
        }
        walk = walk.max(length + tolls.iter().zip(&spare_edges).map(|(toll, spare)| toll * spare).sum::<f64>());
        for (toll, spare) in tolls.iter_mut().zip(spare_edges) {
            *toll += step * spare * length / count as f64;
        }
        step *= SHRINK;
    }
    (walk + distances[farthest]) / 2.0 * (1.0 - ROUNDING)
}
