//! The ordinary Steiner tree on a few terminals, by W. D. Smith's branch and bound over shapes.

use crate::model::Node;
use crate::solve::tree::ordinary::{first_tree, join, settle, triple};
use crate::solve::tree::problem::TreeTask;
use crate::solve::tree::shape::Tree;
use glam::DVec3;

/// The shapes kept at each size: first a few, to get a good tree to beat, and then more than ten terminals ever need.
const GREEDY_WIDTH: usize = 8;
const FULL_WIDTH: usize = 1500;
/// The most steps of the springs for a whole tree, and for a part of one, which need only be ruled in or out.
const WHOLE_STEPS: u32 = 400;
const PARTIAL_STEPS: u32 = 20;
/// A partial tree that cannot be ruled out is settled until its bound is this share of its cost.
const ROUGHLY: f64 = 0.9;

/// Close enough for an answer of this cost to count as optimal.
fn is_tight(cost: f64, bound: f64) -> bool {
    const SHORTFALL: f64 = 5e-7;
    bound >= cost * (1.0 - SHORTFALL)
}

pub(super) fn of_kept_shape(problem: &TreeTask) -> f64 {
    settle(problem, &mut first_tree(problem, 0), WHOLE_STEPS, is_tight).1
}

/// The bound, and the best tree.
pub(super) fn of_any_shape(problem: &TreeTask) -> (f64, Option<Tree>) {
    let (_, greedy) = branch_and_bound(problem, GREEDY_WIDTH, None);
    let (bound, best) = branch_and_bound(problem, FULL_WIDTH, greedy);
    (bound, best.map(|best| best.tree))
}

struct Partial {
    tree: Tree,
    cost: f64,
    bound: f64,
}

/// Adds the terminals one at a time to every shape that could still win, keeping `width` shapes at most.
/// Dropping a terminal never lengthens an ordinary tree, so the bound holds for the shapes that are not kept too.
fn branch_and_bound(problem: &TreeTask, width: usize, mut best: Option<Partial>) -> (f64, Option<Partial>) {
    let order = farthest_first(problem);
    let mut level = vec![Partial { tree: triple(problem, &order), cost: 0.0, bound: 0.0 }];
    let mut bound = f64::INFINITY;
    for (placed, &terminal) in order.iter().enumerate().skip(3) {
        let mut next = Vec::new();
        for (parent, link) in level.iter().flat_map(|parent| parent.tree.edges().map(move |link| (parent, link))) {
            let mut tree = parent.tree.clone();
            tree.split(link, Node::Terminal(terminal), join(problem, &parent.tree, link, terminal).0);
            let ceiling = best.as_ref().map_or(f64::INFINITY, |best| best.cost);
            let is_whole = placed + 1 == order.len();
            let is_enough = |cost: f64, bound: f64| {
                bound >= ceiling
                    || if is_whole { is_tight(cost, bound) } else { cost < ceiling && bound > ROUGHLY * cost }
            };
            let (cost, own) = settle(problem, &mut tree, if is_whole { WHOLE_STEPS } else { PARTIAL_STEPS }, is_enough);
            let child = Partial { tree, cost, bound: own.max(parent.bound) };
            if is_whole || child.bound >= ceiling {
                bound = bound.min(child.bound);
                best = if is_whole && cost < ceiling { Some(child) } else { best };
            } else {
                next.push(child);
            }
        }
        next.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        bound = next.drain(width.min(next.len())..).fold(bound, |bound, dropped| bound.min(dropped.bound));
        level = next;
    }
    (bound, best)
}

/// An order in which the partial trees grow long early, so that most shapes are ruled out while still small.
pub(super) fn farthest_first(problem: &TreeTask) -> Vec<usize> {
    let mut order: Vec<usize> = (0..problem.legs.len()).collect();
    let centre = problem.legs.iter().map(|leg| leg.position()).sum::<DVec3>() / order.len() as f64;
    for next in 0..order.len() {
        let clearance = |slot: &usize| {
            let at = problem.legs[order[*slot]].position();
            let distances = order[..next].iter().map(|&other| problem.legs[other].position().distance(at));
            distances.reduce(f64::min).unwrap_or_else(|| centre.distance(at))
        };
        let farthest = (next..order.len()).max_by(|a, b| clearance(a).total_cmp(&clearance(b))).unwrap_or(next);
        order.swap(next, farthest);
    }
    order
}
