//! Freeing junctions that are trapped on terminals.
//!
//! A junction on a terminal owes nothing to its heading, while one just beside it can need a whole loop. So no small step
//! leaves a terminal. Under a limit no one junction can leap clear either, since the edges that climb tie its height to its
//! neighbours'. So all such junctions are let go together, as if their terminals had no headings.

use super::problem::TreeTask;
use super::shape::Tree;
use super::splice::spliced_if_cheaper;
use crate::model::Node;
use crate::solve::newton::{Effort, relax};

/// In radii. A junction that drifts no farther than this from its terminal is better right on it.
const CLEAR: f64 = 1.0;

/// It has the shape of `tree`, and costs no more.
pub(super) fn released(problem: &TreeTask, tree: Tree) -> Tree {
    let distance = |tree: &Tree, (terminal, junction): (usize, usize)| {
        problem.legs[terminal].pose.at.distance(tree.junctions[junction].at.truncate())
    };
    let to_headings = tree.edges().filter_map(|(node, junction)| match node {
        Node::Terminal(terminal) if problem.legs[terminal].is_steered => Some((terminal, junction)),
        _ => None,
    });
    let trapped = Vec::from_iter(to_headings.filter(|&edge| distance(&tree, edge) <= problem.rules.slack));
    if trapped.is_empty() {
        return tree;
    }

    let (mut unsteered, mut other, all) = (problem.without_gaps(), tree.clone(), tree.all());
    for &(terminal, _) in &trapped {
        unsteered.legs[terminal].is_steered = false;
    }
    relax(&unsteered.legs, &unsteered.rules, &mut other.junctions, &all, Effort::Hasty);
    for &edge @ (_, junction) in &trapped {
        if distance(&other, edge) < CLEAR {
            other.junctions[junction].at = tree.junctions[junction].at;
        }
    }
    relax(&problem.legs, &unsteered.rules, &mut other.junctions, &all, Effort::Rough);

    // Most of those that left were better where they stood, so only the parts that gained are kept.
    spliced_if_cheaper(problem, &[tree.clone(), other], tree)
}
