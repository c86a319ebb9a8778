//! Which components make the shortest tree, by branch and cut. The relaxation nearly always settles it with no branching.

use super::components::Component;
use super::groups::Groups;
use super::relaxation::{NO_SHARE, Relaxation};
use super::stub::Stub;
use crate::solve::members::Members;
use crate::solve::progress::Progress;

/// A bound within this share of a tree's length proves that tree.
const CLOSE_ENOUGH: f64 = 1e-8;

/// The components of the best tree that was found, and a length that no tree of these components is below. The budget
/// counts the terms of the constraints, each time that the solver goes through them.
pub(super) fn cheapest_tree(
    count: usize,
    components: &[Component],
    budget: usize,
    progress: Progress,
) -> (Vec<usize>, f64) {
    let mut search = Search { count, components, best: Vec::new(), length: f64::INFINITY, work: 0, budget, progress };
    search.round_off(&vec![0.0; components.len()]);
    let relaxation = (count > 2 && search.goes_on()).then(|| Relaxation::new(count, components, &[])).flatten();
    let bound = if count > 2 { search.explore(relaxation, 0.0) } else { search.length };
    (search.best, bound)
}

/// A cost that no tree of these components is below, with the prices of its stubs. Branching would add little to it.
pub(super) fn least_with_stubs(
    count: usize,
    components: &[Component],
    stubs: &[Stub],
    budget: usize,
    progress: Progress,
) -> f64 {
    let mut search = Search { count, components, best: Vec::new(), length: f64::INFINITY, work: 0, budget, progress };
    let (mut relaxation, mut known) = (Relaxation::new(count, components, stubs), 0.0_f64);
    while let Some(present) = relaxation {
        search.work += present.size();
        known = known.max(present.bound());
        let sets = present.overfull_sets();
        relaxation = if sets.is_empty() || !search.goes_on() { None } else { search.without_cycles(present, sets) };
    }
    known
}

struct Search<'a> {
    count: usize,
    components: &'a [Component],
    best: Vec<usize>,
    length: f64,
    work: usize,
    budget: usize,
    progress: Progress<'a>,
}

impl Search<'_> {
    fn goes_on(&self) -> bool {
        self.work < self.budget && self.progress.goes_on((self.work as f64 / self.budget as f64).sqrt())
    }

    /// A bound on the trees that the relaxation allows, and no less than one that is `known` for them.
    fn explore(&mut self, relaxation: Option<Relaxation>, mut known: f64) -> f64 {
        let Some(mut relaxation) = relaxation else { return known };
        loop {
            self.work += relaxation.size();
            known = known.max(relaxation.bound());
            self.round_off(&relaxation.shares());
            if known >= self.length * (1.0 - CLOSE_ENOUGH) || !self.goes_on() {
                return known;
            }
            let sets = relaxation.overfull_sets();
            if sets.is_empty() {
                break;
            }
            let Some(tighter) = self.without_cycles(relaxation, sets) else { return known };
            relaxation = tighter;
        }
        let doubts = relaxation.shares().into_iter().map(|share| share.min(1.0 - share)).enumerate();
        // Edges of the spanning tree are never decided, so that there is always a tree.
        let undecided = doubts.filter(|&(index, doubt)| doubt > NO_SHARE && self.components[index].members.len() > 2);
        let Some((index, _)) = undecided.max_by(|a, b| a.1.total_cmp(&b.1)) else { return known };
        let with = self.explore(relaxation.clone().deciding(index, 1.0), known);
        if self.goes_on() { with.min(self.explore(relaxation.deciding(index, 0.0), known)) } else { known }
    }

    /// With no cycle in as many of these sets as the budget allows. None if the solver fails.
    fn without_cycles<'r>(&mut self, mut relaxation: Relaxation<'r>, sets: Vec<Members>) -> Option<Relaxation<'r>> {
        for set in sets {
            if self.work >= self.budget {
                break;
            }
            let (tighter, has_changed) = relaxation.without_cycles_in(set)?;
            relaxation = tighter;
            self.work += if has_changed { relaxation.size() } else { 0 };
        }
        Some(relaxation)
    }

    /// Makes a tree as Kruskal would, taking the components with the greatest shares first, and keeps it if it is the best.
    fn round_off(&mut self, shares: &[f64]) {
        let for_each_link =
            |index: usize| self.components[index].length / (self.components[index].members.len() - 1) as f64;
        let mut order = Vec::from_iter(0..self.components.len());
        order.sort_by(|&a, &b| {
            shares[b]
                .max(NO_SHARE)
                .total_cmp(&shares[a].max(NO_SHARE))
                .then(for_each_link(a).total_cmp(&for_each_link(b)))
        });
        let mut groups = Groups::of_singles(self.count);
        order.retain(|&index| {
            let members = self.components[index].members;
            groups.are_apart(members).then(|| groups.join(members)).is_some()
        });
        let length = order.iter().map(|&index| self.components[index].length).sum();
        if length < self.length {
            (self.best, self.length) = (order, length);
        }
    }
}
