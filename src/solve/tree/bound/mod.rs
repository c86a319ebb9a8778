//! Costs that no tree on the terminals is below. Each is proved, up to the rounding of ordinary floating point.
//!
//! The quickest come from the spanning tree and from the climb. The ordinary Steiner tree, which knows nothing of
//! headings, is far better. It is found in plan for any number of terminals, where `stubs` add a part of what the
//! headings cost. It is found by `ordinary_shapes` in space or with weights, for a few terminals or a kept shape. For
//! those, `headings` then closes some of what is left. Where a gradient limit makes a large tree much longer than its
//! plan, a `round_trip` proves more. Both count a large tree's weights in `layers`.

mod forces;
mod headings;
mod layers;
mod loose_edge;
mod ordinary_shapes;
mod round_trip;
mod stubs;

pub(super) use headings::{against, with_headings};

use super::ordinary::{in_plan, shortest_in_plan, spanning_tree};
use super::problem::TreeTask;
use super::shape::Tree;
use crate::model::Node;
use crate::solve::leg::Leg;
use crate::solve::progress::Progress;
use glam::DVec3;
use layers::Layers;

/// Proved floors on the ratio of a Steiner tree to the spanning tree: Chung and Graham's, and Graham and Hwang's.
const RATIO_IN_PLAN: f64 = 0.824;
const RATIO_IN_SPACE: f64 = 0.577;
const PLAN: DVec3 = DVec3::new(1.0, 1.0, 0.0);

fn lightest(problem: &TreeTask) -> f64 {
    (0..problem.legs.len()).map(|index| problem.safe_weight(Node::Terminal(index))).fold(f64::INFINITY, f64::min)
}

fn lead_cost(leg: &Leg) -> f64 {
    leg.weight * leg.lead
}

fn leads(problem: &TreeTask) -> f64 {
    problem.legs.iter().map(lead_cost).sum()
}

/// The cost of climbing from the lowest terminal to the highest at the gradient limit. Every other terminal is a leaf,
/// so its lead lies off that way, and is added.
pub(super) fn climb(problem: &TreeTask) -> f64 {
    let by_height = |a: &&Leg, b: &&Leg| a.z.total_cmp(&b.z);
    let ends = problem.legs.iter().min_by(by_height).zip(problem.legs.iter().max_by(by_height));
    let Some((lowest, highest)) = ends else { return 0.0 };
    let rise = highest.z - lowest.z;
    let other_leads = leads(problem) - lead_cost(lowest) - lead_cost(highest);
    lightest(problem) * libm::hypot(rise, problem.rules.run_for(rise)) + other_leads
}

/// A bound in a fraction of a millisecond.
pub(super) fn quick(problem: &TreeTask) -> f64 {
    let spanning = |scale: DVec3| lightest(problem) * spanning_tree(problem, 0, scale).1;
    (RATIO_IN_PLAN * spanning(PLAN) + leads(problem)).max(RATIO_IN_SPACE * spanning(DVec3::ONE)).max(climb(problem))
}

/// No tree on the ends of the leads is shorter in plan.
fn least_in_plan(problem: &TreeTask, progress: Progress) -> f64 {
    shortest_in_plan(problem, &[], progress).lower_bound.max(RATIO_IN_PLAN * spanning_tree(problem, 0, PLAN).1)
}

/// The best affordable bound that takes edges to be straight and, if it was found on the way, the best ordinary tree.
pub(super) fn with_straight_edges(problem: &TreeTask, progress: Progress) -> (f64, Option<Tree>) {
    let by_shapes = |(bound, tree): (f64, Option<Tree>)| {
        // A lead that climbs is counted in the ordinary tree's length already.
        (bound + if problem.is_level() { leads(problem) } else { 0.0 }, tree)
    };
    let by_plan = |length: f64| lightest(problem) * length + leads(problem);
    let in_plan = || in_plan(problem, &stubs::worthwhile(problem), progress);
    let known = quick(problem);
    let (bound, tree) = if problem.kept.is_some() {
        by_shapes((ordinary_shapes::of_kept_shape(problem), None))
    } else if problem.has_few_terminals() {
        let planar = (problem.is_level() && problem.is_unweighted()).then(in_plan);
        match planar {
            Some((tree, length)) if length > 0.0 => (by_plan(length), Some(tree)),
            _ => by_shapes(ordinary_shapes::of_any_shape(problem)),
        }
    } else {
        let layers = Layers::of(problem);
        let by_trip = problem.rules.limit.map_or(0.0, |_| layers.in_all(round_trip::least_length));
        let could_gain = layers.in_all(|layer| spanning_tree(layer, 0, PLAN).1) + leads(problem) >= known.max(by_trip);
        let of_heavier = || layers.above_lightest(|layer| least_in_plan(layer, progress.part(0.0, 0.0)));
        match could_gain.then(|| rayon::join(in_plan, of_heavier)) {
            Some(((tree, length), heavier)) => (by_trip.max(by_plan(length) + heavier), Some(tree)),
            None => (by_trip, None),
        }
    };
    (bound.max(known), tree)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Scene, Terminal};
    use crate::seeds::{between, for_seeds};
    use crate::solve::frame::Frame;

    fn random_scene(rng: &mut fastrand::Rng, counts: std::ops::RangeInclusive<usize>) -> Scene {
        let (width, height) = (rng.choice([2.0, 6.0, 20.0]).unwrap(), rng.choice([0.0, 1.0, 6.0]).unwrap());
        let (count, is_weighted) = (rng.usize(counts), rng.bool());
        let terminal = |_| Terminal {
            position: DVec3::new(width * rng.f64(), width * rng.f64(), height * rng.f64()),
            weight: if is_weighted { between(rng, 0.5, 1.7) } else { 1.0 },
            is_directed: rng.u8(..6) > 0,
            ..Terminal::new(0.0, 0.0, 360.0 * rng.f64())
        };
        let mut scene = Scene::new(1.0, (0..count).map(terminal).collect());
        scene.max_gradient = rng.bool().then_some(1.0 / 7.0);
        scene.lead = rng.choice([0.0, 0.7]).unwrap();
        scene
    }

    /// An answer's own bound is cut off at its cost, which would hide a false one.
    #[test]
    fn the_bound_with_straight_edges_never_passes_a_tree_that_exists() {
        for_seeds(24, |rng| {
            let mut scene = random_scene(rng, 4..=20);
            // With no headings the bound is nearly the cost, so that a small excess shows.
            if rng.bool() {
                for terminal in scene.terminals.iter_mut() {
                    terminal.is_directed = false;
                }
            }
            let network = crate::solve(&scene).unwrap();
            for tree in [None, Some(network.edges.iter().map(|edge| [edge.from, edge.to]).collect())] {
                let scene = Scene { tree, ..scene.clone() };
                let frame = Frame::new(&scene);
                let bound = Progress::watch(&mut |_| true, None, |progress| {
                    with_straight_edges(&TreeTask::new(&frame), progress)
                });
                let bound = frame.world_cost(bound.0.0);
                assert!(
                    0.0 < bound && bound <= network.cost * (1.0 + 1e-9),
                    "{bound} against {} for {scene:?}",
                    network.cost
                );
            }
        });
    }

    /// This bound stops at its ceiling, so here that is far above the cost.
    #[test]
    fn the_bound_with_headings_never_passes_a_tree_that_exists() {
        for_seeds(12, |rng| {
            let scene = random_scene(rng, 4..=5);
            let (frame, cost) = (Frame::new(&scene), crate::solve(&scene).unwrap().cost);
            let ceiling = 1.5 * cost / frame.world_cost(1.0);
            let bound = |progress: Progress| with_headings(&TreeTask::new(&frame), 0.0, ceiling, progress);
            let bound = frame.world_cost(Progress::watch(&mut |_| true, None, bound).0);
            assert!(0.5 * cost < bound && bound <= cost * (1.0 + 1e-9), "{bound} against {cost} for {scene:?}");
        });
    }
}
