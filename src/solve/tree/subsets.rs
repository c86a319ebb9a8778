//! The best tree of any shape on sample points, by Dreyfus and Wagner's dynamic programme over subsets of its ends.
//!
//! Costs are f32, which is ample for choosing a shape and twice as quick.

use crate::solve::leg::{Leg, Rules};
use glam::{DVec3, Vec3};
use std::f32::consts::TAU;

/// A set of ends, one bit each. The last end is the root and has no bit.
pub(super) type Subset = usize;

/// A junction of the best tree, and the ends that lie beyond it.
pub(super) struct SubsetBranch {
    pub subset: Subset,
    pub parts: [Subset; 2],
    pub at: DVec3,
}

/// The junctions, parents first. The first points must be the ends' own. `kept` lists the subsets of a kept shape.
pub(super) fn best_tree(ends: &[Leg], points: &[DVec3], rules: &Rules, kept: Option<&[Subset]>) -> Vec<SubsetBranch> {
    let costs = |leg: &Leg| points.iter().map(|&point| leg.cost(point, rules) as f32).collect();
    let from_ends: Vec<Vec<f32>> = ends.iter().map(costs).collect();
    let everything = (1 << (ends.len() - 1)) - 1;
    let mut table = SubsetTable::new(points, rules, everything + 1);
    let likely = likely_branches(ends, rules, |from, to| table.from(from)[to]);
    for subset in 1..=everything {
        if subset.is_power_of_two() {
            table.reaching[subset] = from_ends[subset.ilog2() as usize].clone();
        } else if kept.map_or(likely[subset], |kept| kept.contains(&subset)) {
            table.fill(subset);
        }
    }
    let mut found = Vec::new();
    table.trace(everything, &from_ends[ends.len() - 1], &mut found);
    found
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

struct SubsetTable<'a> {
    points: &'a [DVec3],
    /// The cost of an edge between each pair of points, row after row.
    between: Vec<f32>,
    /// For each subset and point: the cheapest tree on those ends with its last junction at the point. A subset that is
    /// ruled out has an empty row.
    joined: Vec<Vec<f32>>,
    /// The same with one more edge that ends at the point.
    reaching: Vec<Vec<f32>>,
}

impl<'a> SubsetTable<'a> {
    fn new(points: &'a [DVec3], rules: &Rules, subsets: usize) -> Self {
        let rows = vec![Vec::new(); subsets];
        Self { points, between: between(points, rules), joined: rows.clone(), reaching: rows }
    }

    fn from(&self, point: usize) -> &[f32] {
        &self.between[point * self.points.len()..][..self.points.len()]
    }

    /// Works out a subset's rows from those of its parts.
    fn fill(&mut self, subset: Subset) {
        let mut joined = vec![f32::INFINITY; self.points.len()];
        for [a, b] in splits(subset) {
            for ((best, a), b) in joined.iter_mut().zip(&self.reaching[a]).zip(&self.reaching[b]) {
                *best = lesser(a + b, *best);
            }
        }
        self.reaching[subset] = self.one_edge_on(&joined);
        self.joined[subset] = joined;
    }

    /// The least cost at each point after one more edge, from any point at the cost that it is given.
    fn one_edge_on(&self, costs: &[f32]) -> Vec<f32> {
        let mut onward = vec![f32::INFINITY; costs.len()];
        let go_on_from = |source: usize, onward: &mut [f32]| {
            // A point that is already reached more cheaply has nothing to add.
            if costs[source] < onward[source] {
                for (best, edge) in onward.iter_mut().zip(self.from(source)) {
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
        onward
    }

    /// Lists the junctions of the best tree on `subset`, given the cost of going on from each point.
    fn trace(&self, subset: Subset, onward: &[f32], found: &mut Vec<SubsetBranch>) {
        let totals = self.joined[subset].iter().zip(onward).map(|(joined, onward)| joined + onward).enumerate();
        let Some((point, _)) = totals.min_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        let priced = splits(subset)
            .filter_map(|[a, b]| Some((self.reaching[a].get(point)? + self.reaching[b].get(point)?, [a, b])));
        let Some((_, parts)) = priced.min_by(|a, b| a.0.total_cmp(&b.0)) else { return };
        found.push(SubsetBranch { subset, parts, at: self.points[point] });
        for part in parts {
            self.trace(part, self.from(point), found);
        }
    }
}

fn between(points: &[DVec3], rules: &Rules) -> Vec<f32> {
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
        let earlier = if rules.limit.is_some() { index } else { 0 };
        for (to, _) in spans().take(earlier).enumerate().filter(|(_, span)| is_tight(span)) {
            let cost = Leg::free(from, rules.trunk_weight).cost(points[to], rules) as f32;
            costs[index * points.len() + to] = cost;
            costs[to * points.len() + index] = cost;
        }
    }
    costs
}

/// Unlike `f32::min`, this compiles to one vector instruction.
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// Each way to split a subset in two, once.
fn splits(subset: Subset) -> impl Iterator<Item = [Subset; 2]> {
    let rest = subset & (subset - 1);
    std::iter::successors(Some(rest), move |&part| Some((part - 1) & rest).filter(|&part| part != 0))
        .map(move |part| [part, subset ^ part])
}
