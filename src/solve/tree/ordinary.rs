//! Trees of straight edges, as if there were no turning radius. They give starts, estimates and lower bounds.

use super::shape::{Junction, Link};
use super::{Problem, Tree};
use crate::model::Node;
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

pub(super) fn triple(problem: &Problem, terminals: &[usize]) -> Tree {
    let at = fermat_point(per_leg(|i| problem.legs[terminals[i]].position()));
    Tree { junctions: vec![Junction { at, links: per_leg(|i| Node::Terminal(terminals[i])) }] }
}

/// Where a terminal would join an edge, and the length that this adds.
pub(super) fn join(problem: &Problem, tree: &Tree, (node, junction): Link, terminal: usize) -> (DVec3, f64) {
    let corners = [problem.position(tree, node), tree.junctions[junction].at, problem.legs[terminal].position()];
    let at = fermat_point(corners);
    (at, corners.iter().map(|corner| corner.distance(at)).sum::<f64>() - corners[0].distance(corners[1]))
}

/// Joins the terminals one at a time, each where it adds least.
pub(super) fn grow(problem: &Problem, root: usize) -> Tree {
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

/// No more than the edge's weight, nor than that of any edge that a later junction could split from it.
pub(super) fn safe_weight(problem: &Problem, node: Node) -> f64 {
    match node {
        Node::Terminal(index) => problem.legs[index].weight.min(problem.rules.trunk_weight),
        Node::Junction(_) => problem.rules.trunk_weight,
    }
}

/// Shortens the tree by treating its edges as springs, as W. D. Smith does, until `is_enough(cost, bound)`.
/// Returns the cost, and a lower bound for the shape: the springs' tensions balance, so they solve the dual problem.
pub(super) fn settle(
    problem: &Problem,
    tree: &mut Tree,
    steps: u32,
    is_enough: impl Fn(f64, f64) -> bool,
) -> (f64, f64) {
    let order = tree.outward_from(0);
    let links: Vec<(Link, f64)> = tree.edges().map(|link| (link, safe_weight(problem, link.0))).collect();
    let span = |tree: &Tree, (node, junction): Link| problem.position(tree, node).distance(tree.junctions[junction].at);
    let mut lengths: Vec<f64> = links.iter().map(|&(link, _)| span(tree, link)).collect();
    let typical = lengths.iter().sum::<f64>() / links.len() as f64 + problem.rules.slack;
    let mut parents = vec![None; order.len()];
    order.iter().for_each(|&(index, parent)| parents[index] = parent);
    // For each junction: the sum of its springs' stiffness, their pull at the origin, and the spring to its parent.
    let mut rows = vec![(0.0, DVec3::ZERO, 0.0); order.len()];
    let (mut blur, mut cost, mut bound) = (0.1 * typical, f64::INFINITY, 0.0_f64);
    for _ in 0..steps {
        rows.fill((0.0, DVec3::ZERO, 0.0));
        for (&((node, junction), weight), length) in links.iter().zip(&mut lengths) {
            *length += blur;
            match node {
                Node::Terminal(index) => {
                    rows[junction].0 += weight / *length;
                    rows[junction].1 += problem.legs[index].position() * (weight / *length);
                }
                Node::Junction(other) if parents[other] == Some(junction) => rows[other].2 = weight / *length,
                Node::Junction(_) => rows[junction].2 = weight / *length,
            }
        }
        for &(index, parent) in order.iter().rev() {
            if let Some(parent) = parent {
                let (stiffness, pull, spring) = rows[index];
                rows[parent].0 += stiffness * spring / (stiffness + spring);
                rows[parent].1 += pull * (spring / (stiffness + spring));
            }
        }
        for &(index, parent) in &order {
            let (stiffness, pull, spring) = rows[index];
            let at =
                (pull + parent.map_or(DVec3::ZERO, |parent| tree.junctions[parent].at * spring)) / (stiffness + spring);
            if !at.is_finite() {
                return (cost, bound);
            }
            tree.junctions[index].at = at;
        }
        let (mut work, mut strain) = (0.0, 0.0_f64);
        cost = 0.0;
        for (&(link, weight), length) in links.iter().zip(&mut lengths) {
            let new = span(tree, link);
            (cost, work, strain) =
                (cost + weight * new, work + weight * new * new / *length, strain.max(new / *length));
            *length = new;
        }
        bound = bound.max(work / strain * (1.0 - 1e-7));
        blur = (blur * 0.6).max(1e-7 * typical);
        if is_enough(cost, bound) {
            break;
        }
    }
    (cost, bound)
}
