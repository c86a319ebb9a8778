//! Changes of shape that bridge two nearby edges and cut the loop that this makes.

use super::ordinary::fermat_point;
use super::problem::Problem;
use super::shape::{Link, Tree};
use crate::model::Node;
use crate::solve::leg::{Leg, Rules};
use crate::solve::progress::Progress;
use glam::DVec3;
use std::collections::HashSet;

/// The exchanges that were polished in vain, known by where their junctions were.
pub(super) type Tried = HashSet<[i64; 3]>;

/// Makes every exchange that lowers the cost, in one sweep over the edges.
pub(super) fn improve(problem: &Problem, tree: &mut Tree, tried: &mut Tried, progress: Progress) {
    if problem.kept.is_some() {
        return;
    }
    let count = tree.edges().count();
    for index in 0..count {
        if !progress.goes_on(index as f64 / count as f64) {
            return;
        }
        let Some(edge) = tree.edges().nth(index) else { return };
        let cost = problem.cost(tree);
        let typical = cost / count as f64;
        // Headings can make up for about a radius that the straight-line estimate loses.
        let allowance = 0.1 * typical + (0.5 * typical).min(1.5 * problem.rules.trunk_weight);
        let mut options: Vec<_> =
            nearby(problem, tree, edge).into_iter().flat_map(|other| exchanges(problem, tree, edge, other)).collect();
        options.retain(|option| option.loss < allowance);
        options.sort_by(|a, b| a.loss.total_cmp(&b.loss));
        for Exchange { tree: mut other, active, .. } in
            options.into_iter().take(if problem.rules.limit.is_some() { 1 } else { 3 })
        {
            let places: DVec3 = active.iter().map(|&junction| other.junctions[junction].at).sum();
            if !tried.insert((places * problem.rules.trunk_weight / typical * 300.0).as_i64vec3().to_array()) {
                continue;
            }
            problem.polish(&mut other, &active, cost);
            if problem.cost(&other) < cost - 1e-7 * typical {
                *tree = other;
                break;
            }
        }
    }
}

struct Exchange {
    tree: Tree,
    active: Vec<usize>,
    /// An estimate of what it adds to the cost.
    loss: f64,
}

/// The few edges closest to `edge` that do not share a junction with it.
fn nearby(problem: &Problem, tree: &Tree, edge: Link) -> Vec<Link> {
    let ends = |(node, junction): Link| [problem.position(tree, node), tree.junctions[junction].at];
    let touches = |(node, junction): Link| {
        [node, Node::Junction(junction)].iter().any(|end| [edge.0, Node::Junction(edge.1)].contains(end))
    };
    let to_segment = |point: DVec3, [a, b]: [DVec3; 2]| {
        point.distance(a.lerp(b, ((point - a).dot(b - a) / (b - a).length_squared().max(1e-300)).clamp(0.0, 1.0)))
    };
    let own = ends(edge);
    let distance = |other: Link| {
        ends(other)
            .map(|end| to_segment(end, own))
            .into_iter()
            .sum::<f64>()
            .min(own.map(|end| to_segment(end, ends(other))).into_iter().sum())
    };
    let mut others: Vec<(f64, Link)> =
        tree.edges().filter(|&other| !touches(other)).map(|other| (distance(other), other)).collect();
    others.sort_by(|a, b| a.0.total_cmp(&b.0));
    others.into_iter().take(16).map(|(_, link)| link).collect()
}

/// The trees made by bridging two edges, then cutting the loop beside either end of the bridge or at its longest edge.
fn exchanges(problem: &Problem, tree: &Tree, first: Link, second: Link) -> Vec<Exchange> {
    let middle = |(node, junction): Link| problem.position(tree, node).midpoint(tree.junctions[junction].at);
    let mut parents = vec![None; tree.junctions.len()];
    tree.outward_from(first.1).into_iter().for_each(|(index, parent)| parents[index] = parent);
    let mut path: Vec<usize> = std::iter::successors(Some(second.1), |&index| parents[index]).collect();
    // The path must run between the two edges, not along them.
    if path.len() > 1 && Node::Junction(path[1]) == second.0 {
        path.remove(0);
    }
    if path.len() > 1 && Node::Junction(path[path.len() - 2]) == first.0 {
        path.pop();
    }
    let mut bridged = tree.clone();
    let near = bridged.split(first, Node::Junction(tree.junctions.len() + 1), middle(first));
    let far = bridged.split(second, Node::Junction(near), middle(second));
    let length = |pair: &[usize; 2]| tree.junctions[pair[0]].at.distance(tree.junctions[pair[1]].at);
    let longest = path.windows(2).map(|pair| [pair[0], pair[1]]).max_by(|a, b| length(a).total_cmp(&length(b)));
    let cuts = [Some([far, path[0]]), path.last().map(|&last| [near, last]), longest];
    cuts.into_iter().flatten().map(|cut| after_cut(problem, tree, bridged.clone(), cut)).collect()
}

fn after_cut(problem: &Problem, original: &Tree, mut tree: Tree, cut: [usize; 2]) -> Exchange {
    let count = original.junctions.len();
    let mut touched = vec![Node::Junction(count), Node::Junction(count + 1)];
    for [gone, other] in [cut, [cut[1], cut[0]]] {
        let mut rest = tree.junctions[gone].links.into_iter().filter(|&link| link != Node::Junction(other));
        if let Some((a, b)) = rest.next().zip(rest.next()) {
            tree.relink(a, Node::Junction(gone), b);
            tree.relink(b, Node::Junction(gone), a);
            touched.extend([a, b]);
        }
    }
    touched.retain(|node| !cut.map(Node::Junction).contains(node));
    for gone in [cut[0].max(cut[1]), cut[0].min(cut[1])] {
        let (old, new) = (Node::Junction(tree.junctions.len() - 1), Node::Junction(gone));
        tree.junctions.swap_remove(gone);
        for link in tree.junctions.get(gone).map(|moved| moved.links).into_iter().flatten() {
            tree.relink(link, old, new);
        }
        touched.iter_mut().filter(|node| **node == old).for_each(|node| *node = new);
    }
    let seeds: Vec<usize> =
        touched.iter().filter_map(|&node| if let Node::Junction(index) = node { Some(index) } else { None }).collect();
    let active = tree.around(&seeds, seeds.len() + 4, None);
    let mut before = original.clone();
    straighten(problem, &mut tree, &active);
    straighten(problem, &mut before, &active);
    let differs = |&index: &usize| tree.junctions[index] != before.junctions[index];
    let changed: Vec<usize> = (0..count).filter(differs).collect();
    let loss = straight_cost(problem, &tree, &changed) - straight_cost(problem, &before, &changed);
    Exchange { tree, active, loss }
}

/// Moves the active junctions toward their Fermat points.
fn straighten(problem: &Problem, tree: &mut Tree, active: &[usize]) {
    for &index in active.iter().cycle().take(4 * active.len()) {
        tree.junctions[index].at = fermat_point(tree.junctions[index].links.map(|link| problem.position(tree, link)));
    }
}

/// The cost of the edges at these junctions, if they were straight.
fn straight_cost(problem: &Problem, tree: &Tree, junctions: &[usize]) -> f64 {
    let rules = Rules { minds_gaps: false, ..problem.rules };
    let links = junctions.iter().flat_map(|&index| tree.junctions[index].links.map(|link| (link, index)));
    let is_twin =
        |&(node, index): &Link| matches!(node, Node::Junction(other) if other > index && junctions.contains(&other));
    let straight = |(node, junction): Link| {
        Leg::free(problem.position(tree, node), rules.trunk_weight).cost(tree.junctions[junction].at, &rules)
    };
    links.filter(|link| !is_twin(link)).map(straight).sum()
}
