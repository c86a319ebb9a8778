//! Trees of straight edges, as if there were no turning radius. They give starts, estimates and lower bounds.

use super::problem::TreeTask;
use super::shape::{Link, Tree};
use super::springs::Springs;
use crate::model::Node;
use crate::solve::newton::Junction;
use crate::solve::per_leg;
use glam::DVec3;

/// The point with the least total distance to three others.
pub(super) fn fermat_point(corners: [DVec3; 3]) -> DVec3 {
    let twice_area = (corners[1] - corners[0]).cross(corners[2] - corners[0]).length();
    // Each is proportional to sin(angle + 60°) over the opposite side, the inverse of a barycentric coordinate.
    let inverses = per_leg(|i| {
        twice_area + 3f64.sqrt() * (corners[(i + 1) % 3] - corners[i]).dot(corners[(i + 2) % 3] - corners[i])
    });
    match inverses.iter().position(|&inverse| inverse <= 0.0) {
        Some(obtuse) => corners[obtuse],
        None => {
            (0..3).map(|i| corners[i] / inverses[i]).sum::<DVec3>() / inverses.iter().map(|x| x.recip()).sum::<f64>()
        }
    }
}

/// The terminals in the order in which Prim's algorithm joins them, and the length of its spanning tree.
pub(super) fn spanning_order(points: &[DVec3], root: usize) -> (Vec<usize>, f64) {
    let mut waiting: Vec<(usize, f64)> = (0..points.len()).filter(|&i| i != root).map(|i| (i, f64::INFINITY)).collect();
    let (mut order, mut length) = (vec![root], 0.0);
    while let Some(&newest) = order.last().filter(|_| !waiting.is_empty()) {
        for (index, square) in &mut waiting {
            *square = square.min(points[*index].distance_squared(points[newest]));
        }
        let nearest = (0..waiting.len()).min_by(|&a, &b| waiting[a].1.total_cmp(&waiting[b].1)).unwrap_or(0);
        let (index, square) = waiting.swap_remove(nearest);
        order.push(index);
        length += square.sqrt();
    }
    (order, length)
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
    let points: Vec<DVec3> = problem.legs.iter().map(|leg| leg.position()).collect();
    let (order, _) = spanning_order(&points, root);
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
    /// It is only a start.
    const STEPS: u32 = 40;
    let mut tree = problem.kept.clone().unwrap_or_else(|| grow(problem, root));
    settle(problem, &mut tree, STEPS, |_, _| false);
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
