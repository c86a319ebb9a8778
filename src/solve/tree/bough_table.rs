//! Dreyfus and Wagner's dynamic programme, for a tree whose junctions may stand at any of some points.
//!
//! Hang a tree from one of its ends, the root. A *bough* is then a junction with all that hangs below it, and is known by the
//! ends that it holds. The table has a row for each end and each bough that the caller allows, with its least cost up to each
//! point. Costs are f32, which is ample for choosing a shape and twice as quick.

use crate::solve::leg::{Leg, Rules};
use glam::{DVec3, Vec3};
use rayon::prelude::*;
use std::f32::consts::TAU;
use std::ops::Range;

/// Of an f32, after a few operations.
const ROUNDING: f32 = 1e-5;
/// Fewer take less time than handing them over.
const ROWS_FOR_A_THREAD: usize = 8;

/// The rows of the two parts that a bough may be made of.
pub(super) type Split = [usize; 2];

/// One of those in the best tree.
pub(super) struct Bough {
    pub row: usize,
    pub parts: Split,
    pub at: DVec3,
}

#[derive(Clone, Copy)]
struct Jump {
    to: usize,
    /// What the edge would cost if there were no gap.
    cost_without: f32,
}

pub(super) struct BoughTable<'a> {
    points: &'a [DVec3],
    rules: &'a Rules,
    /// The cost of an edge between each pair of points, row after row.
    between: Vec<f32>,
    /// For each point, the edges from it that a gap makes dearer.
    jumps: Vec<Vec<Jump>>,
    /// For each row and point: the cheapest such bough, with one more edge that ends at the point. A bough that is ruled out
    /// has an empty row.
    reaching: Vec<Vec<f32>>,
}

impl<'a> BoughTable<'a> {
    pub fn new(points: &'a [DVec3], rules: &'a Rules, rows: usize) -> Self {
        let mut jumps = vec![Vec::new(); points.len()];
        let between = between(points, rules, |from, jump| jumps[from].push(jump));
        Self { points, rules, between, jumps, reaching: vec![Vec::new(); rows] }
    }

    /// Quicker in a crowd, but it can pass over a point that only just avoids a gap. That suits points that are only samples.
    pub fn hasty(points: &'a [DVec3], rules: &'a Rules, rows: usize) -> Self {
        let between = between(points, rules, |_, _| ());
        Self { points, rules, between, jumps: vec![Vec::new(); points.len()], reaching: vec![Vec::new(); rows] }
    }

    pub fn point(&self, point: usize) -> DVec3 {
        self.points[point]
    }

    pub fn reaching(&self, row: usize) -> &[f32] {
        &self.reaching[row]
    }

    pub fn edges_from(&self, point: usize) -> &[f32] {
        &self.between[point * self.points.len()..][..self.points.len()]
    }

    pub fn edges_from_end(&self, end: &Leg) -> Vec<f32> {
        self.points.iter().map(|&point| end.cost(point, self.rules) as f32).collect()
    }

    pub fn fill_for_end(&mut self, row: usize, end: &Leg) {
        self.reaching[row] = self.edges_from_end(end);
    }

    /// Works out a bough's row from those of its parts.
    pub fn fill(&mut self, row: usize, splits: impl Iterator<Item = Split>) {
        self.reaching[row] = self.one_edge_on(&self.joined(splits));
    }

    /// The same for several rows side by side, none of which may be a part of another.
    pub fn fill_together(&mut self, rows: Range<usize>, splits: &[Vec<Split>]) {
        let filled = |row: usize| self.one_edge_on(&self.joined(splits[row].iter().copied()));
        let filled: Vec<Vec<f32>> = rows.clone().into_par_iter().with_min_len(ROWS_FOR_A_THREAD).map(filled).collect();
        self.reaching.splice(rows, filled);
    }

    /// For each point, the cheapest bough with its junction there.
    fn joined(&self, splits: impl Iterator<Item = Split>) -> Vec<f32> {
        let mut joined = vec![f32::INFINITY; self.points.len()];
        for [a, b] in splits {
            for ((best, a), b) in joined.iter_mut().zip(&self.reaching[a]).zip(&self.reaching[b]) {
                *best = lesser(a + b, *best);
            }
        }
        joined
    }

    /// The least cost at each point after one more edge, from any point at the cost that it is given.
    pub fn one_edge_on(&self, costs: &[f32]) -> Vec<f32> {
        let (mut onward, mut jumping) = (vec![f32::INFINITY; costs.len()], Vec::new());
        let mut go_on_from = |source: usize, onward: &mut [f32]| {
            // A point that is already reached more cheaply has nothing to add.
            if costs[source] < onward[source] {
                jumping.extend((!self.jumps[source].is_empty()).then_some(source));
                for (best, edge) in onward.iter_mut().zip(self.edges_from(source)) {
                    *best = lesser(costs[source] + edge, *best);
                }
            }
        };
        // So the cheapest go first. These keys sort by cost, and keep the point in their lower half.
        let keys = || costs.iter().zip(0..).map(|(cost, point)| u64::from(cost.to_bits()) << 32 | point);
        let point_of = |key: u64| key as u32 as usize;
        if let Some(key) = keys().min() {
            go_on_from(point_of(key), &mut onward);
        }
        let mut rest: Vec<u64> = keys().filter(|&key| costs[point_of(key)] < onward[point_of(key)]).collect();
        rest.sort_unstable();
        for key in rest {
            go_on_from(point_of(key), &mut onward);
        }
        self.mend_jumps(costs, &jumping, &mut onward);
        onward
    }

    /// A point that was passed over can have something to add after all, where the edge from a cheaper source meets a gap.
    fn mend_jumps(&self, costs: &[f32], sources: &[usize], onward: &mut [f32]) {
        let mut is_mended = Vec::new();
        for &source in sources {
            for &Jump { to, cost_without } in &self.jumps[source] {
                is_mended.resize(costs.len(), false);
                if costs[source] + cost_without < onward[to] && !std::mem::replace(&mut is_mended[to], true) {
                    onward[to] = least_of(sums(costs, self.edges_from(to)));
                }
            }
        }
    }

    /// The boughs of the best tree that hangs the bough of the row `whole` from the root, parents first. `splits` gives those
    /// of any row, of which an end has none.
    pub fn best_tree<S: Iterator<Item = Split>>(
        &self,
        whole: usize,
        root: &Leg,
        splits: impl Fn(usize) -> S,
    ) -> Vec<Bough> {
        self.best_below(whole, &self.edges_from_end(root), splits)
    }

    /// The same for any row, given what it costs to go `onward` from each point. An end has no boughs.
    pub fn best_below<S: Iterator<Item = Split>>(
        &self,
        row: usize,
        onward: &[f32],
        splits: impl Fn(usize) -> S,
    ) -> Vec<Bough> {
        let (mut found, mut waiting) = (Vec::new(), vec![(row, onward)]);
        while let Some((row, onward)) = waiting.pop() {
            let totals = self.joined(splits(row)).into_iter().zip(onward).map(|(joined, onward)| joined + onward);
            let Some((point, _)) = totals.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)) else { continue };
            let priced = splits(row)
                .filter_map(|[a, b]| Some((self.reaching[a].get(point)? + self.reaching[b].get(point)?, [a, b])));
            let Some((_, parts)) = priced.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
            found.push(Bough { row, parts, at: self.points[point] });
            waiting.extend(parts.into_iter().rev().map(|part| (part, self.edges_from(point))));
        }
        found
    }
}

/// The cost of an edge between each pair of points. `note_jump` is told of each that a gap makes dearer, and where it starts.
fn between(points: &[DVec3], rules: &Rules, mut note_jump: impl FnMut(usize, Jump)) -> Vec<f32> {
    /// Measured from one of the points, so that an f32 loses little.
    fn offsets(points: &[DVec3], axis: usize) -> Vec<f32> {
        points.iter().map(|point| (point[axis] - points[0][axis]) as f32).collect()
    }
    let [xs, ys, zs] = [0, 1, 2].map(|axis| offsets(points, axis));
    let (weight, run_per_rise) = (rules.trunk_weight as f32, rules.run_for(1.0) as f32);
    let mut costs = Vec::with_capacity(points.len() * points.len());
    for (index, &from) in points.iter().enumerate() {
        let here = Vec3::new(xs[index], ys[index], zs[index]);
        let spans = || xs.iter().zip(&ys).zip(&zs).map(|((&x, &y), &z)| Vec3::new(x, y, z) - here);
        costs.extend(spans().map(|span| {
            let (chord, run) = (span.x * span.x + span.y * span.y, span.z * run_per_rise);
            weight * (if chord > run * run { chord } else { run * run } + span.z * span.z).sqrt()
        }));
        // Between points less than a diameter apart, not every length under a whole turn can be driven.
        let is_tight = |span: &Vec3| {
            let run = (span.z * run_per_rise).abs();
            run < TAU && span.truncate().length_squared() < run.min(2.0).powi(2)
        };
        let earlier = if rules.has_gaps() { index } else { 0 };
        for (to, _) in spans().take(earlier).enumerate().filter(|(_, span)| is_tight(span)) {
            let cost = Leg::free(from, rules.trunk_weight).cost(points[to], rules) as f32;
            for [from, to] in [[index, to], [to, index]] {
                let cost_without = std::mem::replace(&mut costs[from * points.len() + to], cost);
                if cost > cost_without * (1.0 + ROUNDING) {
                    note_jump(from, Jump { to, cost_without });
                }
            }
        }
    }
    costs
}

/// Unlike `f32::min`, this compiles to one vector instruction.
pub(super) fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

pub(super) fn sums<'a>(first: &'a [f32], second: &'a [f32]) -> impl Iterator<Item = f32> + 'a {
    first.iter().zip(second).map(|(first, second)| first + second)
}

/// Costs are not negative, so their bits sort as they do, and the least of those is found by vector instructions.
pub(super) fn least_of(costs: impl Iterator<Item = f32>) -> f32 {
    costs.map(f32::to_bits).min().map_or(f32::INFINITY, f32::from_bits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::seeds::for_seeds;

    #[test]
    fn one_edge_on_finds_the_cheapest_source_even_where_gaps_make_a_detour_cheaper() {
        for_seeds(10, |rng| {
            let rules = Rules { limit: Some(1.0 / 7.0), minds_gaps: true, ..Rules::without_limit(1e-9) };
            let points = Vec::from_iter((0..60).map(|_| DVec3::new(4.0 * rng.f64(), 4.0 * rng.f64(), 0.5 * rng.f64())));
            let costs = Vec::from_iter((0..60).map(|_| 10.0 * rng.f32()));
            for (&to, found) in points.iter().zip(BoughTable::new(&points, &rules, 0).one_edge_on(&costs)) {
                let by = |(&from, &cost): (&DVec3, &f32)| f64::from(cost) + Leg::free(from, 1.0).cost(to, &rules);
                let least = points.iter().zip(&costs).map(by).fold(f64::INFINITY, f64::min);
                assert!((f64::from(found) - least).abs() < 1e-4, "{found} against {least}");
            }
        });
    }
}
