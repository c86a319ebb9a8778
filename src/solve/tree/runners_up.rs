//! The trees that come close to the best one in a [`BoughTable`].
//!
//! The table's points suit the shapes that they came from, so a better shape can lose by the little that it would gain
//! if its junctions moved. The table has the least cost *below* each bough. A second pass, from the root down, finds
//! the least cost *above* it. Together they give the best tree that has that bough.

use super::bough_table::{Bough, BoughTable, Split, least_of, lesser, sums};
use crate::solve::leg::Leg;
use std::collections::BTreeSet;

/// What the rest of a tree costs, for one row of the table. It is empty unless a close tree has that bough.
#[derive(Clone, Default)]
struct Rest {
    /// For each point: the least cost of all that is not the bough or its edge, if that edge ends there.
    above: Vec<f32>,
    /// The same with the edge, if the bough's own junction is there.
    onward: Vec<f32>,
    /// Each row that the bough may be a part of, with the other part.
    parents: Vec<[usize; 2]>,
}

pub(super) struct RunnersUp<'a> {
    table: &'a BoughTable<'a>,
    /// For each row, smallest first. The last is the whole tree.
    splits: &'a [Vec<Split>],
    rests: Vec<Rest>,
    /// The boughs of close trees, each with the cost of the best tree that has it, cheapest first.
    ranked: Vec<(f32, usize)>,
}

impl<'a> RunnersUp<'a> {
    /// A tree is close if it costs no more than `share` above the best.
    pub fn new(table: &'a BoughTable<'a>, splits: &'a [Vec<Split>], root: &Leg, share: f32) -> Self {
        let whole = splits.len() - 1;
        let mut all = Self { table, splits, rests: vec![Rest::default(); splits.len()], ranked: Vec::new() };
        all.rests[whole].onward = table.edges_from_end(root);
        let least = splits[whole].iter().map(|&split| all.least_with(whole, split)).fold(f32::INFINITY, lesser);
        let most = least * (1.0 + share);
        all.hand_down(whole, most);
        for row in (0..whole).rev() {
            let above = &all.rests[row].above;
            if !above.is_empty() {
                all.ranked.push((least_of(sums(above, table.reaching(row))), row));
                all.rests[row].onward = table.one_edge_on(above);
                all.hand_down(row, most);
            }
        }
        all.ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        all
    }

    /// The cost of the best tree in which this row is split so.
    fn least_with(&self, row: usize, [a, b]: Split) -> f32 {
        let below = sums(self.table.reaching(a), self.table.reaching(b));
        least_of(below.zip(&self.rests[row].onward).map(|(below, onward)| below + onward))
    }

    /// Tells the parts of this row what the rest of a tree costs, for each split that a tree of cost `most` can have.
    fn hand_down(&mut self, row: usize, most: f32) {
        for &[a, b] in &self.splits[row] {
            if self.least_with(row, [a, b]) > most {
                continue;
            }
            for [part, other] in [[a, b], [b, a]].into_iter().filter(|&[part, _]| !self.splits[part].is_empty()) {
                let (smaller, larger) = self.rests.split_at_mut(row);
                let (rest, onward) = (&mut smaller[part], &larger[0].onward);
                rest.parents.push([row, other]);
                rest.above.resize(onward.len(), f32::INFINITY);
                for (best, cost) in rest.above.iter_mut().zip(sums(onward, self.table.reaching(other))) {
                    *best = lesser(cost, *best);
                }
            }
        }
    }

    /// Cheapest first. Each has a bough that is like none in `best`, nor in any tree before it. Boughs go by their rows.
    pub fn after(&self, best: &[Bough], are_alike: impl Fn(usize, usize) -> bool) -> impl Iterator<Item = Vec<Bough>> {
        let mut seen = BTreeSet::from_iter(best.iter().map(|bough| bough.row));
        self.ranked.iter().filter_map(move |&(_, row)| {
            let is_new = !seen.contains(&row) && !seen.iter().any(|&other| are_alike(row, other));
            let boughs = is_new.then(|| self.best_with(row))?;
            seen.extend(boughs.iter().map(|bough| bough.row));
            Some(boughs)
        })
    }

    /// Climbs from the bough to the root, and hangs the best other part from each junction on the way.
    fn best_with(&self, mut row: usize) -> Vec<Bough> {
        let table = self.table;
        let hanging =
            |row, point| table.best_below(row, table.edges_from(point), |row| self.splits[row].iter().copied());
        let mut point = place_of_least(sums(&self.rests[row].above, table.reaching(row)));
        let mut boughs = hanging(row, point);
        while let Some([parent, other]) = self.best_parent(row, point) {
            boughs.extend(hanging(other, point));
            boughs.push(Bough { row: parent, parts: [row, other], at: table.point(point) });
            (row, point) = (parent, place_of_least(sums(&self.rests[parent].above, table.edges_from(point))));
        }
        boughs
    }

    fn best_parent(&self, row: usize, point: usize) -> Option<[usize; 2]> {
        let cost = |&[parent, other]: &[usize; 2]| self.rests[parent].onward[point] + self.table.reaching(other)[point];
        self.rests[row].parents.iter().copied().min_by(|a, b| cost(a).total_cmp(&cost(b)))
    }
}

fn place_of_least(costs: impl Iterator<Item = f32>) -> usize {
    costs.enumerate().min_by_key(|(_, cost)| cost.to_bits()).map_or(0, |(place, _)| place)
}
