//! Solving a window of a tree afresh: its junctions are replaced by the best ones, of any shape, among sample points.

use super::bough_table::Bough;
use super::problem::TreeTask;
use super::samples::scatter;
use super::shape::{Link, Tree};
use super::splice::spliced_if_cheaper;
use super::subsets::{Subset, best_tree};
use crate::model::Node;
use crate::solve::leg::Leg;
use crate::solve::newton::Junction;
use crate::solve::progress::Progress;
use fastrand::Rng;
use glam::DVec3;
use rayon::prelude::*;

/// The sample points for a whole tree, and for a part of one, of which a search solves many.
const SAMPLES_FOR_WHOLE: usize = 420;
const SAMPLES_FOR_PART: usize = 170;
/// A window is polished with so many junctions round it, which must move to suit its new shape.
const SURROUND: usize = 3;
/// The junctions in a window on a part of a tree.
pub(super) const SIZE: usize = 6;

/// `tree` with a window of so many junctions round `centre` replaced, and polished unless it has no hope of being cheaper.
pub(super) fn tried(problem: &TreeTask, tree: &Tree, centre: usize, size: usize, rng: &mut Rng) -> Tree {
    let window = tree.around(&[centre], size, Some(rng));
    let mut other = solve_afresh(problem, tree, &window, rng);
    problem.polish(&mut other, &tree.around(&window, size + SURROUND, None), problem.cost(tree));
    other
}

/// Tries a window at every other junction, side by side, and splices all that gained.
pub(super) fn improved_at_once(problem: &TreeTask, tree: Tree, progress: Progress) -> Tree {
    /// A window must gain this share of the cost, so that polishing alone does not count.
    const LEAST_GAIN: f64 = 1e-6;
    let (count, most) = (tree.junctions.len(), problem.cost(&tree) * (1.0 - LEAST_GAIN));
    let centres = (0..count).into_par_iter().step_by(2).filter(|_| progress.goes_on(0.0));
    let others = centres.map(|centre| tried(problem, &tree, centre, SIZE, &mut Rng::with_seed(centre as u64)));
    let better: Vec<Tree> = others.filter(|other| problem.cost(other) < most).collect();
    if better.is_empty() {
        return tree;
    }
    spliced_if_cheaper(problem, &better, tree)
}

/// `tree` with the connected junctions in `window` replaced.
pub(super) fn solve_afresh(problem: &TreeTask, tree: &Tree, window: &[usize], rng: &mut Rng) -> Tree {
    let is_inside = |node: Node| matches!(node, Node::Junction(index) if window.contains(&index));
    let links = window.iter().flat_map(|&index| tree.junctions[index].links.map(|link| (link, index)));
    let boundary: Vec<Link> = links.filter(|&(link, _)| !is_inside(link)).collect();
    let ends: Vec<Leg> = boundary.iter().map(|&(node, _)| problem.leg(tree, node)).collect();
    let current: Vec<DVec3> = window.iter().map(|&index| tree.junctions[index].at).collect();
    let count = if window.len() == tree.junctions.len() { SAMPLES_FOR_WHOLE } else { SAMPLES_FOR_PART };
    let points = scatter(&ends, &current, &problem.rules, count, rng);

    let mut present = Vec::new();
    let (root, top) = boundary[boundary.len() - 1];
    list_subsets(tree, &boundary, Node::Junction(top), root, &mut present);
    let kept: Option<Vec<Subset>> = problem.kept.as_ref().map(|_| present.iter().map(|&(subset, _)| subset).collect());
    let found = best_tree(&ends, &points, &problem.rules, kept.as_deref());
    if found.len() != window.len() {
        return tree.clone();
    }
    grafted(tree, &boundary, &found, &numbers_for(&found, &present))
}

/// A junction that joins the same ends as before keeps its number, and the others share out the rest.
fn numbers_for(found: &[Bough], present: &[(Subset, usize)]) -> Vec<usize> {
    let is_found = |subset: Subset| found.iter().any(|bough| bough.row == subset);
    let mut spare = present.iter().filter(|&&(subset, _)| !is_found(subset)).map(|&(_, index)| index);
    let same = |subset: Subset| present.iter().find(|&&(other, _)| other == subset).map(|&(_, index)| index);
    found.iter().filter_map(|bough| same(bough.row).or_else(|| spare.next())).collect()
}

/// `tree` with the junctions of these numbers replaced by those that were found.
fn grafted(tree: &Tree, boundary: &[Link], found: &[Bough], numbers: &[usize]) -> Tree {
    let (root, _) = boundary[boundary.len() - 1];
    let node_of = |subset: Subset| match found.iter().position(|bough| bough.row == subset) {
        Some(slot) => Node::Junction(numbers[slot]),
        None => boundary[subset.trailing_zeros() as usize].0,
    };
    let mut result = tree.clone();
    for (bough, &number) in found.iter().zip(numbers) {
        let parent = found.iter().find(|other| other.parts.contains(&bough.row));
        let parent = parent.map_or(root, |parent| node_of(parent.row));
        let links = [node_of(bough.parts[0]), node_of(bough.parts[1]), parent];
        result.junctions[number] = Junction { at: bough.at, links };
        for &(node, old) in boundary.iter().filter(|(node, _)| links.contains(node)) {
            result.relink(node, Node::Junction(old), Node::Junction(number));
        }
    }
    result
}

/// Lists each junction of the window with the ends that lie beyond it, and returns those beyond `node`.
fn list_subsets(tree: &Tree, boundary: &[Link], node: Node, from: Node, list: &mut Vec<(Subset, usize)>) -> Subset {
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
