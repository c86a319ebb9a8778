//! Trees of straight edges, as if there were no turning radius. They give starts, estimates and lower bounds.

use super::problem::TreeTask;
use super::shape::{Link, Tree};
use super::springs::Springs;
use crate::geometry::spanning_edges;
use crate::model::Node;
use crate::solve::newton::Junction;
use crate::solve::per_leg;
use crate::solve::progress::Progress;
use crate::solve::steiner::{SteinerTree, Stub, shortest_tree};
use glam::DVec3;

/// Of the springs, for a tree that is only a start.
const STEPS_FOR_START: u32 = 40;

/// The point with the least total distance to three others.
pub(super) fn fermat_point(corners: [DVec3; 3]) -> DVec3 {
    weighted_fermat_point(corners, [1.0; 3])
}

/// The same when each distance has a weight. The weights are the sides of a second triangle, that of the pulls.
#[inline(always)]
pub(super) fn weighted_fermat_point(corners: [DVec3; 3], weights @ [a, b, c]: [f64; 3]) -> DVec3 {
    let twice_area = (corners[1] - corners[0]).cross(corners[2] - corners[0]).length();
    let four_areas_of_pulls = ((a + b + c) * (b + c - a) * (c + a - b) * (a + b - c)).max(0.0).sqrt();
    // Each is proportional to the sum of the cotangents of an angle of each triangle, the inverse of a barycentric coordinate.
    let inverses = per_leg(|i| {
        let (next, last) = ((i + 1) % 3, (i + 2) % 3);
        twice_area * (weights[next].powi(2) + weights[last].powi(2) - weights[i].powi(2))
            + four_areas_of_pulls * (corners[next] - corners[i]).dot(corners[last] - corners[i])
    });
    match inverses.iter().position(|&inverse| inverse <= 0.0) {
        Some(obtuse) => corners[obtuse],
        None => {
            (0..3).map(|i| corners[i] / inverses[i]).sum::<DVec3>() / inverses.iter().map(|x| x.recip()).sum::<f64>()
        }
    }
}

/// The edges and the length of a minimum spanning tree of the terminals, as they stand when space is scaled.
pub(super) fn spanning_tree(problem: &TreeTask, root: usize, scale: DVec3) -> (Vec<[usize; 2]>, f64) {
    let points = Vec::from_iter(problem.legs.iter().map(|leg| leg.position() * scale));
    let edges = spanning_edges(points.len(), root, |from, to| points[from].distance_squared(points[to]));
    let length = edges.iter().map(|&[from, to]| points[from].distance(points[to])).sum();
    (edges, length)
}

pub(super) fn triple(problem: &TreeTask, terminals: &[usize]) -> Tree {
    let at = fermat_point(per_leg(|i| problem.legs[terminals[i]].position()));
    Tree { junctions: vec![Junction { at, links: per_leg(|i| Node::Terminal(terminals[i])) }] }
}

/// Where a terminal would join an edge, and the length that this adds.
pub(super) fn join(problem: &TreeTask, tree: &Tree, (node, junction): Link, terminal: usize) -> (DVec3, f64) {
    let corners = [problem.position(tree, node), tree.junctions[junction].at, problem.legs[terminal].position()];
    let at = fermat_point(corners);
    (at, corners.iter().map(|corner| corner.distance(at)).sum::<f64>() - corners[0].distance(corners[1]))
}

/// Joins the terminals one at a time, each where it adds least.
fn grow(problem: &TreeTask, root: usize) -> Tree {
    let joined = spanning_tree(problem, root, DVec3::ONE).0.into_iter().map(|[_, newest]| newest);
    let order = Vec::from_iter([root].into_iter().chain(joined));
    let mut tree = triple(problem, &order);
    for &terminal in &order[3..] {
        let options = tree.edges().map(|link| (link, join(problem, &tree, link, terminal)));
        if let Some((link, (at, _))) = options.min_by(|a, b| a.1.1.total_cmp(&b.1.1)) {
            tree.split(link, Node::Terminal(terminal), at);
        }
    }
    tree
}

/// The kept shape or a greedy one grown from `root`, placed as if there were no turning radius.
pub(super) fn first_tree(problem: &TreeTask, root: usize) -> Tree {
    let mut tree = problem.kept.clone().unwrap_or_else(|| grow(problem, root));
    settle(problem, &mut tree, STEPS_FOR_START, |_, _| false);
    tree
}

/// Shortens the tree by treating its edges as springs, as W. D. Smith does, until `is_enough(cost, bound)`.
/// Returns the cost, and a lower bound for the shape: the springs' tensions balance, so they solve the dual problem.
pub(super) fn settle(
    problem: &TreeTask,
    tree: &mut Tree,
    steps: u32,
    is_enough: impl Fn(f64, f64) -> bool,
) -> (f64, f64) {
    /// Each spring is taken to be longer by a share of a typical edge, so that one of no length can open again. The
    /// share shrinks from the first of these to the last.
    const FIRST_BLUR: f64 = 0.1;
    const SHRINK: f64 = 0.6;
    const LAST_BLUR: f64 = 1e-7;
    /// What rounding may leave of the tensions' balance.
    const ROUNDING: f64 = 1e-7;

    let mut springs = Springs::new(tree);
    let links: Vec<(Link, f64)> = tree.edges().map(|link| (link, problem.safe_weight(link.0))).collect();
    let span = |tree: &Tree, (node, junction): Link| problem.position(tree, node).distance(tree.junctions[junction].at);
    let mut lengths: Vec<f64> = links.iter().map(|&(link, _)| span(tree, link)).collect();
    let typical = lengths.iter().sum::<f64>() / links.len() as f64 + problem.rules.slack;
    let mut blur = FIRST_BLUR * typical;
    let (mut cost, mut bound) = (f64::INFINITY, 0.0_f64);
    for _ in 0..steps {
        for (&(link, weight), length) in links.iter().zip(&mut lengths) {
            *length += blur;
            springs.add(problem, link, weight / *length, DVec3::ZERO);
        }
        if !springs.balance(tree) {
            break;
        }
        let (mut work, mut strain) = (0.0, 0.0_f64);
        cost = 0.0;
        for (&(link, weight), length) in links.iter().zip(&mut lengths) {
            let new = span(tree, link);
            cost += weight * new;
            work += weight * new * new / *length;
            strain = strain.max(new / *length);
            *length = new;
        }
        bound = bound.max(work / strain * (1.0 - ROUNDING));
        blur = (blur * SHRINK).max(LAST_BLUR * typical);
        if is_enough(cost, bound) {
            break;
        }
    }
    (cost, bound)
}

/// The shortest tree on the ends of the leads as seen from above, and a cost that no such tree with these stubs is below.
pub(super) fn shortest_in_plan(problem: &TreeTask, stubs: &[Stub], progress: Progress) -> SteinerTree {
    let points = Vec::from_iter(problem.legs.iter().map(|leg| leg.pose.at));
    // Where this tree is the answer it is worth more work than where it is only a bound.
    let budget =
        if problem.is_ordinary() { 50_000_000 + 600_000 * points.len() } else { 2_000_000 + 300_000 * points.len() };
    shortest_tree(&points, stubs, budget, progress)
}

/// The same, as a tree that the search can start from.
pub(super) fn in_plan(problem: &TreeTask, stubs: &[Stub], progress: Progress) -> (Tree, f64) {
    let SteinerTree { junctions, mut edges, lower_bound } = shortest_in_plan(problem, stubs, progress);
    let mut places = Vec::from_iter(junctions.into_iter().map(|at| at.extend(0.0)));
    // Here a terminal is a leaf, so wherever two of its edges meet there is a junction in its very place.
    for (index, leg) in problem.legs.iter().enumerate() {
        let terminal = Node::Terminal(index);
        while edges.iter().flatten().filter(|&&end| end == terminal).count() > 1 {
            let junction = Node::Junction(places.len());
            edges.iter_mut().flatten().filter(|end| **end == terminal).take(2).for_each(|end| *end = junction);
            edges.push([terminal, junction]);
            places.push(leg.position());
        }
    }
    let mut tree = Tree::from_edges(edges.into_iter(), places);
    if !problem.is_level() {
        settle(problem, &mut tree, STEPS_FOR_START, |_, _| false);
    }
    (tree, lower_bound)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::seeds::{between, for_seeds};

    /// The cost is convex, so it is enough that no small step gains.
    #[test]
    fn no_step_from_the_weighted_fermat_point_is_cheaper() {
        for_seeds(300, |rng| {
            let mut point = || DVec3::new(rng.f64(), rng.f64(), rng.f64()) - 0.5;
            let (corners, steps) = (per_leg(|_| point()), [(); 20].map(|()| point() * 1e-3));
            let weights = per_leg(|_| between(rng, 0.3, 2.0));
            let cost = |at: DVec3| (0..3).map(|i| weights[i] * corners[i].distance(at)).sum::<f64>();
            let best = weighted_fermat_point(corners, weights);
            assert!(steps.iter().all(|&step| cost(best + step) >= cost(best) - 1e-12), "{corners:?} {weights:?}");
        });
    }
}
