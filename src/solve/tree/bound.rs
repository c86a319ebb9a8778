//! Lower bounds on the cost of a tree.

use super::ordinary::{join, safe_weight, settle, spanning_order, triple};
use super::{Problem, THOROUGH, Tree};
use crate::model::Node;
use glam::DVec3;

/// Proved floors on the ratio of a Steiner tree to the spanning tree: Chung and Graham's, and Graham and Hwang's.
const RATIO_IN_PLAN: f64 = 0.824;
const RATIO_IN_SPACE: f64 = 0.577;

fn lightest(problem: &Problem) -> f64 {
    (0..problem.legs.len()).map(|index| safe_weight(problem, Node::Terminal(index))).fold(f64::INFINITY, f64::min)
}

/// The cost of climbing from the lowest terminal to the highest at the gradient limit.
pub(super) fn climb(problem: &Problem) -> f64 {
    let heights = || problem.legs.iter().map(|leg| leg.z);
    let rise = heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min);
    lightest(problem) * rise.hypot(problem.rules.run_for(rise))
}

/// A bound from spanning trees, in a fraction of a millisecond.
pub(super) fn quick(problem: &Problem) -> f64 {
    let spanning = |scale: DVec3| {
        let points: Vec<DVec3> = problem.legs.iter().map(|leg| leg.position() * scale).collect();
        lightest(problem) * spanning_order(&points, 0).1
    };
    let in_plan = RATIO_IN_PLAN * spanning(DVec3::new(1.0, 1.0, 0.0)) + leads(problem);
    in_plan.max(RATIO_IN_SPACE * spanning(DVec3::ONE)).max(climb(problem))
}

fn leads(problem: &Problem) -> f64 {
    problem.legs.iter().map(|leg| leg.weight * leg.lead).sum()
}

/// The best bound that is affordable and, if it was found on the way, the best ordinary tree.
pub(super) fn lower_bound(problem: &Problem, start: &Tree) -> (f64, Option<Tree>) {
    let (ordinary, tree) = if problem.keeps_shape {
        (settle(problem, &mut start.clone(), 400, is_tight).1, None)
    } else if problem.legs.len() <= THOROUGH {
        let (_, greedy) = branch_and_bound(problem, 8, None);
        let (bound, best) = branch_and_bound(problem, 1500, greedy);
        (bound, best.map(|best| best.tree))
    } else {
        (0.0, None)
    };
    let is_level = problem.legs.iter().all(|leg| leg.z == 0.0);
    ((ordinary + if is_level { leads(problem) } else { 0.0 }).max(quick(problem)), tree)
}

fn is_tight(cost: f64, bound: f64) -> bool {
    bound >= cost * (1.0 - 5e-7)
}

struct Partial {
    tree: Tree,
    cost: f64,
    bound: f64,
}

/// Adds the terminals one at a time to every shape that could still win, keeping `width` shapes at most.
/// Dropping a terminal never lengthens an ordinary tree, so the bound holds for the shapes that are not kept too.
fn branch_and_bound(problem: &Problem, width: usize, mut best: Option<Partial>) -> (f64, Option<Partial>) {
    let order = farthest_first(problem);
    let mut level = vec![Partial { tree: triple(problem, &order), cost: 0.0, bound: 0.0 }];
    let mut bound = f64::INFINITY;
    for (placed, &terminal) in order.iter().enumerate().skip(3) {
        let mut next = Vec::new();
        for (parent, link) in level.iter().flat_map(|parent| parent.tree.edges().map(move |link| (parent, link))) {
            let mut tree = parent.tree.clone();
            tree.split(link, Node::Terminal(terminal), join(problem, &parent.tree, link, terminal).0);
            let (ceiling, is_whole) =
                (best.as_ref().map_or(f64::INFINITY, |best| best.cost), placed + 1 == order.len());
            let is_enough = |cost: f64, bound: f64| {
                bound >= ceiling || if is_whole { is_tight(cost, bound) } else { cost < ceiling && bound > 0.9 * cost }
            };
            let (cost, own) = settle(problem, &mut tree, if is_whole { 300 } else { 20 }, is_enough);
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
fn farthest_first(problem: &Problem) -> Vec<usize> {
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
