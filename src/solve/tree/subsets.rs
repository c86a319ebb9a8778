//! The best tree of any shape on sample points, by Dreyfus and Wagner's dynamic programme over subsets of its ends.

use super::problem::Problem;
use super::samples::scatter;
use super::shape::Tree;
use crate::model::Node;
use crate::solve::leg::{Leg, Rules};
use crate::solve::newton::Junction;
use fastrand::Rng;
use glam::DVec3;

/// A set of ends, one bit each. The last end is the root and has no bit.
type Subset = usize;

/// `tree` with the connected junctions in `window` replaced by the best ones among fresh samples.
pub(super) fn solve_window(problem: &Problem, tree: &Tree, window: &[usize], rng: &mut Rng) -> Tree {
    let is_inside = |node: Node| matches!(node, Node::Junction(index) if window.contains(&index));
    let links = window.iter().flat_map(|&index| tree.junctions[index].links.map(|link| (link, index)));
    let boundary: Vec<(Node, usize)> = links.filter(|&(link, _)| !is_inside(link)).collect();
    let ends: Vec<Leg> = boundary.iter().map(|&(node, _)| problem.leg(tree, node)).collect();
    let current: Vec<DVec3> = window.iter().map(|&index| tree.junctions[index].at).collect();
    let count = if window.len() == tree.junctions.len() { 420 } else { 170 };
    let points = scatter(&ends, &current, &problem.rules, count, rng);

    let mut present = Vec::new();
    let (root, top) = boundary[boundary.len() - 1];
    list_subsets(tree, &boundary, Node::Junction(top), root, &mut present);
    let is_allowed = |subset: Subset| problem.kept.is_none() || present.iter().any(|&(other, _)| other == subset);
    let table = Table::new(problem, &ends, &points, is_allowed);
    let mut found = Vec::new();
    let everything = (1 << (ends.len() - 1)) - 1;
    table.trace(everything, &table.to_root, &mut found);

    // A junction that joins the same ends as before keeps its number.
    let is_found = |subset: Subset| found.iter().any(|branch| branch.subset == subset);
    let mut spare = present.iter().filter(|&&(subset, _)| !is_found(subset)).map(|&(_, index)| index);
    let same = |subset: Subset| present.iter().find(|&&(other, _)| other == subset).map(|&(_, index)| index);
    let numbers: Vec<usize> = found.iter().filter_map(|branch| same(branch.subset).or_else(|| spare.next())).collect();
    let node_of = |subset: Subset| match found.iter().position(|branch| branch.subset == subset) {
        Some(slot) => Node::Junction(numbers[slot]),
        None => boundary[subset.trailing_zeros() as usize].0,
    };
    let mut result = tree.clone();
    if numbers.len() != window.len() {
        return result;
    }
    for (branch, &number) in found.iter().zip(&numbers) {
        let parent =
            found.iter().find(|other| other.parts.contains(&branch.subset)).map_or(root, |other| node_of(other.subset));
        let links = [node_of(branch.parts[0]), node_of(branch.parts[1]), parent];
        result.junctions[number] = Junction { at: points[branch.point], links };
        for &(node, old) in boundary.iter().filter(|(node, _)| links.contains(node)) {
            result.relink(node, Node::Junction(old), Node::Junction(number));
        }
    }
    result
}

/// Lists each junction of the window with the ends that lie beyond it, and returns those beyond `node`.
fn list_subsets(
    tree: &Tree,
    boundary: &[(Node, usize)],
    node: Node,
    from: Node,
    list: &mut Vec<(Subset, usize)>,
) -> Subset {
    match (boundary.iter().position(|&(end, _)| end == node), node) {
        (None, Node::Junction(index)) => {
            let onward = tree.junctions[index].links.into_iter().filter(|&link| link != from);
            let subset = onward.map(|link| list_subsets(tree, boundary, link, node, list)).sum();
            list.push((subset, index));
            subset
        }
        (bit, _) => 1 << bit.unwrap_or(0),
    }
}

struct Branch {
    subset: Subset,
    parts: [Subset; 2],
    point: usize,
}

/// Costs are f32, which is ample for choosing a shape and twice as quick.
struct Table {
    /// Between each pair of points.
    between: Vec<Vec<f32>>,
    to_root: Vec<f32>,
    /// For each subset and point: the cheapest tree on those ends with its last junction at the point.
    joined: Vec<Vec<f32>>,
    /// The same with one more edge that ends at the point.
    reaching: Vec<Vec<f32>>,
}

impl Table {
    fn new(problem: &Problem, ends: &[Leg], points: &[DVec3], is_allowed: impl Fn(Subset) -> bool) -> Self {
        let costs =
            |leg: &Leg| points.iter().map(|&point| leg.cost(point, &problem.rules) as f32).collect::<Vec<f32>>();
        let between = between(points, &problem.rules);
        let subsets = 1 << (ends.len() - 1);
        let (mut joined, mut reaching) = (vec![Vec::new(); subsets], vec![Vec::new(); subsets]);
        for subset in 1..subsets {
            if subset.is_power_of_two() {
                reaching[subset] = costs(&ends[subset.trailing_zeros() as usize]);
            } else if is_allowed(subset) {
                let mut here = vec![f32::INFINITY; points.len()];
                for [a, b] in splits(subset) {
                    for ((best, a), b) in here.iter_mut().zip(&reaching[a]).zip(&reaching[b]) {
                        *best = lesser(a + b, *best);
                    }
                }
                reaching[subset] = one_edge_on(&here, &between);
                joined[subset] = here;
            }
        }
        Self { between, to_root: costs(&ends[ends.len() - 1]), joined, reaching }
    }

    /// Lists the junctions of the best tree on `subset`, given the cost of going on from each point.
    fn trace(&self, subset: Subset, onward: &[f32], found: &mut Vec<Branch>) {
        let totals = self.joined[subset].iter().zip(onward).map(|(joined, onward)| joined + onward).enumerate();
        let Some((point, _)) = totals.min_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        let priced = splits(subset)
            .filter_map(|[a, b]| Some((self.reaching[a].get(point)? + self.reaching[b].get(point)?, [a, b])));
        let Some((_, parts)) = priced.min_by(|a, b| a.0.total_cmp(&b.0)) else { return };
        found.push(Branch { subset, parts, point });
        parts.into_iter().for_each(|part| self.trace(part, &self.between[point], found));
    }
}

/// The least cost at each point after one more edge, from any point at the cost that `here` gives it.
fn one_edge_on(here: &[f32], between: &[Vec<f32>]) -> Vec<f32> {
    let mut order: Vec<u64> =
        here.iter().zip(0..).map(|(cost, point)| u64::from(cost.to_bits()) << 32 | point).collect();
    order.sort_unstable();
    let mut cheapest_first = order.into_iter().map(|key| key as u32 as usize);
    let mut onward = vec![f32::INFINITY; here.len()];
    // A point that is already reached more cheaply has nothing to add.
    let mut next_useful = |onward: &[f32]| cheapest_first.find(|&point| here[point] < onward[point]);
    while let Some(first) = next_useful(&onward) {
        // Four at a time, since the loop is held up by memory.
        let mut batch = [first; 4];
        batch[1..].fill_with(|| next_useful(&onward).unwrap_or(first));
        let ([a, b, c, d], rows) = (batch.map(|point| here[point]), batch.map(|point| &between[point][..here.len()]));
        for (to, best) in onward[..here.len()].iter_mut().enumerate() {
            let pairs = [lesser(a + rows[0][to], b + rows[1][to]), lesser(c + rows[2][to], d + rows[3][to])];
            *best = lesser(lesser(pairs[0], pairs[1]), *best);
        }
    }
    onward
}

/// The cost of an edge between each pair of points.
fn between(points: &[DVec3], rules: &Rules) -> Vec<Vec<f32>> {
    let mut rows: Vec<Vec<f32>> = Vec::with_capacity(points.len());
    for (index, &from) in points.iter().enumerate() {
        let leg = Leg::free(from, rules.trunk_weight);
        let cost = |&to: &DVec3| {
            let (offset, run) = (to - from, rules.run_for(to.z - from.z));
            let is_straight = run * run <= offset.truncate().length_squared();
            (if is_straight { leg.weight * offset.length() } else { leg.cost(to, rules) }) as f32
        };
        rows.push(rows.iter().map(|row| row[index]).chain(points[index..].iter().map(cost)).collect());
    }
    rows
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
