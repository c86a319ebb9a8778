//! The best tree of any shape on sample points, from a [`BoughTable`] with a row for every subset of its ends.

use super::bough_table::{Bough, BoughTable, lesser};
use crate::solve::leg::{Leg, Rules};
use glam::DVec3;

/// A set of ends, one bit each. The last end is the root and has no bit.
pub(super) type Subset = usize;

/// The boughs, parents first, each with its subset for a row. The first points must be the ends' own. `kept` lists the subsets
/// of a kept shape.
pub(super) fn best_tree(ends: &[Leg], points: &[DVec3], rules: &Rules, kept: Option<&[Subset]>) -> Vec<Bough> {
    let everything = (1 << (ends.len() - 1)) - 1;
    let mut table = BoughTable::hasty(points, rules, everything + 1);
    let likely = likely_branches(ends, rules, |from, to| table.edges_from(from)[to]);
    for subset in 1..=everything {
        if subset.is_power_of_two() {
            table.fill_for_end(subset, &ends[subset.ilog2() as usize]);
        } else if kept.map_or(likely[subset], |kept| kept.contains(&subset)) {
            table.fill(subset, splits(subset));
        }
    }
    table.best_tree(everything, &ends[ends.len() - 1], splits)
}

/// For each subset, whether the best tree might have it as a branch. Most are scattered: a spanning tree that must join
/// them to each other first is far dearer than the best one, by more than junctions and headings could make up.
fn likely_branches(ends: &[Leg], rules: &Rules, between: impl Fn(usize, usize) -> f32) -> Vec<bool> {
    /// What they could make up: a share of an average edge, and so many radii.
    const BY_JUNCTIONS: f32 = 0.8;
    const BY_HEADINGS: f32 = 4.0;
    let all: Subset = (1 << ends.len()) - 1;
    let subsets = 0..=all / 2;
    // A light edge may go a long way round, and so may one that must climb in any case.
    if rules.limit.is_some() || ends.iter().any(|end| end.weight != rules.trunk_weight) {
        return subsets.map(|_| true).collect();
    }
    let members = |set: Subset| (0..ends.len()).filter(move |end| set >> end & 1 == 1);
    let nearest = |end: usize, set: Subset| members(set).map(|to| between(end, to)).fold(f32::INFINITY, lesser);
    // A spanning tree is a smaller one with a leaf added.
    let mut spanning = vec![0.0; all + 1];
    for set in (1..=all).filter(|set| !set.is_power_of_two()) {
        let with_leaf = |leaf: usize| spanning[set ^ 1 << leaf] + nearest(leaf, set ^ 1 << leaf);
        spanning[set] = members(set).map(with_leaf).fold(f32::INFINITY, lesser);
    }
    let allowance = BY_JUNCTIONS * spanning[all] / (ends.len() - 1) as f32 + BY_HEADINGS * rules.trunk_weight as f32;
    let link = |set: Subset| members(set).map(|end| nearest(end, all ^ set)).fold(f32::INFINITY, lesser);
    let loss = |set: Subset| spanning[set] + link(set) + spanning[all ^ set] - spanning[all];
    subsets.map(|set| set == all / 2 || loss(set) <= allowance).collect()
}

/// Each way to split a subset in two, once.
fn splits(subset: Subset) -> impl Iterator<Item = [Subset; 2]> {
    let rest = subset & (subset - 1);
    std::iter::successors(Some(rest).filter(|&part| part != 0), move |&part| {
        Some((part - 1) & rest).filter(|&part| part != 0)
    })
    .map(move |part| [part, subset ^ part])
}
