//! Changes of shape that bridge two nearby edges and cut the loop that this makes.

use super::ordinary::fermat_point;
use super::problem::{MIDDLING, TreeTask};
use super::shape::{Link, Tree};
use crate::geometry::{distance_by_ends, foot};
use crate::model::Node;
use crate::solve::progress::Progress;
use glam::DVec3;
use rayon::prelude::*;
use std::collections::HashSet;
use std::ops::Range;

/// The exchanges that were polished in vain, known by where their junctions were.
pub(super) type Tried = HashSet<[i64; 3]>;

/// The edges to which each edge is bridged.
const NEARBY: usize = 16;
/// The junctions that move to suit an exchange, besides those at the edges that it changed.
const SURROUND: usize = 4;
/// An exchange is known again if the sum of its junctions' places is the same to within this share of a typical edge.
const SAME_PLACE: f64 = 1.0 / 300.0;
/// A cut also frees two corners to be straightened, which saves up to about this share of a typical edge.
const CORNERS: f64 = 0.3;
/// An exchange must save this share of a typical edge, so that rounding decides nothing.
const LEAST_SAVING: f64 = 1e-7;

/// Makes every exchange that lowers the cost, in one sweep over the edges. It looks at `at_once` edges side by side, and again
/// at those that follow a change. So that number changes how long it takes, and never the result.
pub(super) fn improve(problem: &TreeTask, tree: &mut Tree, tried: &mut Tried, at_once: usize, progress: Progress) {
    if problem.kept.is_some() {
        return;
    }
    let (count, mut cost, mut next) = (tree.edges().count(), problem.cost(tree), 0);
    while next < count && progress.goes_on(next as f64 / count as f64) {
        let (typical, batch) = (cost / count as f64, next..count.min(next + at_once));
        next = batch.end;
        let options = untried(problem, tree, batch, typical, tried);
        let polished = |(place, (_, option)): (usize, &(usize, Exchange))| {
            let mut other = option.tree.clone();
            let polished = problem.polish(&mut other, &option.active, cost);
            (polished < cost - LEAST_SAVING * typical).then_some((place, other, polished))
        };
        if let Some((place, better, its_cost)) = options.par_iter().enumerate().find_map_first(polished) {
            for (_, overtaken) in &options[place + 1..] {
                tried.remove(&overtaken.key(problem, typical));
            }
            (*tree, cost, next) = (better, its_cost, options[place].0 + 1);
        }
    }
}

/// The exchanges that are worth polishing, each with the number of its edge. They are noted as tried.
fn untried(
    problem: &TreeTask,
    tree: &Tree,
    numbers: Range<usize>,
    typical: f64,
    tried: &mut Tried,
) -> Vec<(usize, Exchange)> {
    // Polishing under a limit takes far longer, and a large tree has many edges.
    let for_each_edge = if problem.rules.limit.is_some() || problem.legs.len() > MIDDLING { 1 } else { 3 };
    let edges = Vec::from_iter(tree.edges().enumerate().take(numbers.end).skip(numbers.start));
    let likeliest = |(number, edge): (usize, Link)| {
        promising(problem, tree, edge, typical).into_iter().take(for_each_edge).map(move |option| (number, option))
    };
    let mut options: Vec<_> = edges.into_par_iter().flat_map_iter(likeliest).collect();
    options.retain(|(_, option)| tried.insert(option.key(problem, typical)));
    options
}

struct Exchange {
    tree: Tree,
    active: Vec<usize>,
    /// An estimate of what it adds to the cost.
    loss: f64,
}

impl Exchange {
    /// What it is known by among those that were [`Tried`].
    fn key(&self, problem: &TreeTask, typical: f64) -> [i64; 3] {
        let places: DVec3 = self.active.iter().map(|&junction| self.tree.junctions[junction].at).sum();
        (places * problem.rules.trunk_weight / typical / SAME_PLACE).as_i64vec3().to_array()
    }
}

/// The exchanges at `edge` that might pay, the likeliest first. `typical` is the cost of an average edge.
fn promising(problem: &TreeTask, tree: &Tree, edge: Link, typical: f64) -> Vec<Exchange> {
    // The estimates take edges to be straight, and headings can make up for a radius or so that they lose.
    let allowance = 0.1 * typical + (0.5 * typical).min(1.5 * problem.rules.trunk_weight);
    let parents = tree.parents_toward(edge.1);
    let mut options = Vec::new();
    for other in nearby(problem, tree, edge) {
        let bridge = Bridge { problem, tree, edges: [edge, other] };
        let least_cost = bridge.least_cost();
        // Under a limit, long bridges can come almost free with the climb.
        let might_pay =
            |cut: &Cut| problem.rules.limit.is_some() || least_cost - cut.saving < allowance + CORNERS * typical;
        options.extend(
            bridge.cuts(&parents).filter(might_pay).map(|cut| after_cut(problem, tree, bridge.built(), cut.ends)),
        );
    }
    options.retain(|option| option.loss < allowance);
    options.sort_by(|a, b| a.loss.total_cmp(&b.loss));
    options
}

fn ends(problem: &TreeTask, tree: &Tree, (node, junction): Link) -> [DVec3; 2] {
    [problem.position(tree, node), tree.junctions[junction].at]
}

/// The few edges closest to `edge` that do not share a junction with it.
fn nearby(problem: &TreeTask, tree: &Tree, edge: Link) -> Vec<Link> {
    let touches = |(node, junction): Link| {
        [node, Node::Junction(junction)].iter().any(|end| [edge.0, Node::Junction(edge.1)].contains(end))
    };
    let from_ends = |[a, b]: [DVec3; 2], to: [DVec3; 2]| a.distance(foot(a, to)) + b.distance(foot(b, to));
    let own = ends(problem, tree, edge);
    let distance = |other: [DVec3; 2]| from_ends(other, own).min(from_ends(own, other));
    let others = tree.edges().filter(|&other| !touches(other));
    let mut others: Vec<(f64, Link)> = others.map(|other| (distance(ends(problem, tree, other)), other)).collect();
    let by_distance = |a: &(f64, Link), b: &(f64, Link)| a.0.total_cmp(&b.0).then((a.1.1, a.1.0).cmp(&(b.1.1, b.1.0)));
    if others.len() > NEARBY {
        others.select_nth_unstable_by(NEARBY, by_distance);
        others.truncate(NEARBY);
    }
    others.sort_by(by_distance);
    others.into_iter().map(|(_, link)| link).collect()
}

/// A new edge between the middles of two others. It closes a loop.
#[derive(Clone, Copy)]
struct Bridge<'a> {
    problem: &'a TreeTask,
    tree: &'a Tree,
    edges: [Link; 2],
}

/// An edge of the loop, between two junctions of the bridged tree.
struct Cut {
    ends: [usize; 2],
    /// The most that this edge could cost, wherever the bridge ends.
    saving: f64,
}

impl Bridge<'_> {
    /// About the least that it could cost, if it slid along both edges.
    fn least_cost(&self) -> f64 {
        /// The edges bend toward the bridge and take up some of the distance, but less than this leaves.
        const SHARE_LEFT: f64 = 0.8;
        let [first, second] = self.edges.map(|edge| ends(self.problem, self.tree, edge));
        SHARE_LEFT * self.problem.rules.trunk_weight * distance_by_ends(first, second)
    }

    /// The tree with the bridge, whose ends are the last two junctions.
    fn built(&self) -> Tree {
        let middles = self.edges.map(|edge| ends(self.problem, self.tree, edge)).map(|[a, b]| a.midpoint(b));
        let mut bridged = self.tree.clone();
        let near = bridged.split(self.edges[0], Node::Junction(self.tree.junctions.len() + 1), middles[0]);
        bridged.split(self.edges[1], Node::Junction(near), middles[1]);
        bridged
    }

    /// Beside either end of the bridge, and at the loop's longest edge. `parents` lead toward the first edge.
    fn cuts(&self, parents: &[Option<usize>]) -> impl Iterator<Item = Cut> + use<> {
        let (Self { problem, tree, edges: [first, second] }, near) = (*self, self.tree.junctions.len());
        let mut path: Vec<usize> = std::iter::successors(Some(second.1), |&index| parents[index]).collect();
        // The path must run between the two edges, not along them.
        if path.len() > 1 && Node::Junction(path[1]) == second.0 {
            path.remove(0);
        }
        if path.len() > 1 && Node::Junction(path[path.len() - 2]) == first.0 {
            path.pop();
        }
        let cut = |ends: [usize; 2], edge: Link| Cut { ends, saving: straight_edge_cost(problem, tree, edge) };
        let length = |pair: &&[usize]| tree.junctions[pair[0]].at.distance(tree.junctions[pair[1]].at);
        let longest = path.windows(2).max_by(|a, b| length(a).total_cmp(&length(b)));
        let cuts = [
            path.first().map(|&next| cut([near + 1, next], second)),
            path.last().map(|&next| cut([near, next], first)),
            longest.map(|pair| cut([pair[0], pair[1]], (Node::Junction(pair[0]), pair[1]))),
        ];
        cuts.into_iter().flatten()
    }
}

fn after_cut(problem: &TreeTask, original: &Tree, mut tree: Tree, cut: [usize; 2]) -> Exchange {
    let count = original.junctions.len();
    let seeds = tree.cut(cut, &[count, count + 1]);
    let active = tree.around(&seeds, seeds.len() + SURROUND, None);
    let mut before = original.clone();
    straighten(problem, &mut tree, &active);
    straighten(problem, &mut before, &active);
    let differs = |&index: &usize| tree.junctions[index] != before.junctions[index];
    let changed: Vec<usize> = (0..count).filter(differs).collect();
    let straight_cost =
        |tree: &Tree| tree.edges_at(&changed).map(|edge| straight_edge_cost(problem, tree, edge)).sum::<f64>();
    Exchange { loss: straight_cost(&tree) - straight_cost(&before), tree, active }
}

/// Moves the active junctions toward their Fermat points.
fn straighten(problem: &TreeTask, tree: &mut Tree, active: &[usize]) {
    /// It is only for an estimate.
    const SWEEPS: usize = 4;
    for &index in active.iter().cycle().take(SWEEPS * active.len()) {
        tree.junctions[index].at = fermat_point(tree.junctions[index].links.map(|link| problem.position(tree, link)));
    }
}

fn straight_edge_cost(problem: &TreeTask, tree: &Tree, edge: Link) -> f64 {
    let [from, to] = ends(problem, tree, edge);
    problem.rules.trunk_weight * problem.free_length(to - from)
}
