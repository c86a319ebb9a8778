//! What headings must add to a tree of any size.
//!
//! A junction may stand right on a terminal, and then its heading costs nothing. But a leaf that faces away from the
//! tree must either set off the wrong way, or draw its junction to itself. A [`Stub`] of length a along the heading
//! says just that, in straight edges. Its price is a − k·a², and no tree costs less than the best one with such stubs,
//! for these reasons.
//!
//! 1. After a length s, a path has strayed at most s²/2 from the line of its heading. So an edge of length a or more
//!    can go by way of the tip, for a price of a − a². A shorter one has its junction moved onto the stub, s from the
//!    terminal. That lengthens two other edges by s² at most, which leaves it a price of s − s². Take the cheapest tree
//!    of this kind.
//! 2. Move each such junction at random: to the tip with the chance s/a, and otherwise to the terminal. Let the tree
//!    within a radius r follow it, the less the farther off. On average nothing moves, and a length Λ in that disc
//!    grows by s(a − s)·Λ/(2r²) at most.
//! 3. The disc holds no other terminal, so Λ is no more than its rim, a spoke to the tip, and the price of 1/4 or less.
//!    Otherwise those would make a cheaper tree. Another stub's terminal might lose an edge by that, at a cost of 1 or
//!    less, so the disc keeps that far from it, and the lost edge pays.
//! 4. With k no less than 1 or Λ/(2r²), the price and the growth come on average to no more than s − s². So some
//!    outcome does too.

use crate::geometry::distance_by_ends;
use crate::model::Node;
use crate::solve::steiner::Stub;
use crate::solve::tree::ordinary::first_tree;
use crate::solve::tree::problem::TreeTask;
use glam::DVec3;
use std::f64::consts::TAU;

/// In radii. Each stub makes the bound slower to prove, most of all in a large tree. So one that promises less is left out.
fn least_gain(problem: &TreeTask) -> f64 {
    0.25 + problem.legs.len() as f64 / 800.0
}

/// A terminal with a heading, as a quickly made tree has it.
struct Leaf {
    terminal: usize,
    /// From 0 if it faces its junction, to 1 if it faces right away.
    aversion: f64,
    /// What it would add to that tree to move the junction onto it.
    escape: f64,
}

/// The most promising first.
pub(super) fn worthwhile(problem: &TreeTask) -> Vec<Stub> {
    let mut leaves = leaves(problem);
    leaves.retain(|leaf| leaf.stub(problem, &[]).is_some());
    let chosen = Vec::from_iter(leaves.iter().map(|leaf| leaf.terminal));
    let mut stubs = Vec::from_iter(leaves.iter().filter_map(|leaf| leaf.stub(problem, &chosen)));
    stubs.sort_by(|a, b| b.1.total_cmp(&a.1));
    stubs.into_iter().map(|(stub, _)| stub).collect()
}

fn leaves(problem: &TreeTask) -> Vec<Leaf> {
    if problem.legs.iter().all(|leg| !leg.is_steered) {
        return Vec::new();
    }
    let tree = first_tree(problem, 0);
    let leaf = |(node, junction): (Node, usize)| {
        let Node::Terminal(terminal) = node else { return None };
        let (leg, junction) = (&problem.legs[terminal], &tree.junctions[junction]);
        let (own, at) = (leg.pose.at, junction.at.truncate());
        let ends = junction.links.map(|link| problem.position(&tree, link).truncate());
        let escape = ends.iter().map(|end| end.distance(own) - end.distance(at)).sum();
        let aversion = (1.0 - (at - own).normalize_or_zero().dot(leg.pose.direction)) / 2.0;
        leg.is_steered.then_some(Leaf { terminal, aversion: aversion.clamp(0.0, 1.0), escape })
    };
    tree.edges().filter_map(leaf).collect()
}

impl Leaf {
    /// Its stub and what that promises to add, if it is worth having. `with_stubs` lists all that may have one.
    fn stub(&self, problem: &TreeTask, with_stubs: &[usize]) -> Option<(Stub, f64)> {
        let k = discount(room(problem, self.terminal, with_stubs))?;
        // The leaf's edge gains 2·aversion·a − k·a². A longer stub would add nothing, or more than the escape.
        let gain = (self.aversion * self.aversion / k).min(self.escape);
        let length = (self.aversion - (self.aversion * self.aversion - k * gain).max(0.0).sqrt()) / k;
        let span = problem.legs[self.terminal].pose.direction * length;
        let stub = Stub { terminal: self.terminal, span, price: (length - k * length * length).max(0.0) };
        (gain >= least_gain(problem)).then_some((stub, gain))
    }
}

/// The radius r of a disc that is clear wherever on the stub its centre is. No stub is longer than 1.
fn room(problem: &TreeTask, terminal: usize, with_stubs: &[usize]) -> f64 {
    let stub = |index: usize, length: f64| -> [DVec3; 2] {
        let pose = problem.legs[index].pose;
        [pose.at, pose.at + pose.direction * length].map(|end| end.extend(0.0))
    };
    // Two stubs that cross have ends within 1 of each other, and so leave no room.
    let clear_of = |other: usize| match with_stubs.contains(&other) {
        true => distance_by_ends(stub(terminal, 1.0), stub(other, 1.0)) - 1.0,
        false => distance_by_ends(stub(terminal, 1.0), stub(other, 0.0)),
    };
    (0..problem.legs.len()).filter(|&other| other != terminal).map(clear_of).fold(f64::INFINITY, f64::min)
}

/// The factor k, for a disc of this radius.
fn discount(room: f64) -> Option<f64> {
    (room > 0.0).then(|| ((TAU + 1.0 + 0.25 / room) / (2.0 * room)).max(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Scene, Terminal};
    use crate::seeds::for_seeds;
    use crate::solve::frame::Frame;
    use crate::solve::progress::Progress;
    use crate::solve::steiner::shortest_tree;

    fn bound_with(problem: &TreeTask, stubs: &[Stub]) -> f64 {
        let points = Vec::from_iter(problem.legs.iter().map(|leg| leg.pose.at));
        Progress::watch(&mut |_| true, None, |progress| shortest_tree(&points, stubs, 1 << 28, progress)).0.lower_bound
    }

    #[test]
    fn each_corner_of_a_rectangle_that_faces_away_from_the_tree_adds_a_radius() {
        let corners = [[0.0, 0.0, 240.0], [0.0, 40.0, 120.0], [90.0, 0.0, 300.0], [90.0, 40.0, 60.0]];
        let scene = Scene::new(1.0, corners.map(|[x, y, heading]| Terminal::new(x, y, heading)).into());
        let problem = TreeTask::new(&Frame::new(&scene));
        let bound = bound_with(&problem, &worthwhile(&problem));
        assert!((bound - (90.0 + 40.0 * 3f64.sqrt() + 4.0)).abs() < 1e-3, "{bound}");
    }

    /// Every terminal gets a stub here, of any length. They face nearly along their edges, where the bound has least to spare.
    #[test]
    fn no_stubs_raise_the_bound_above_a_tree_that_exists() {
        for_seeds(40, |rng| {
            let (count, width) = (rng.usize(4..=6), rng.choice([8.0, 20.0]).unwrap());
            let terminal =
                |_| Terminal { is_directed: false, ..Terminal::new(width * rng.f64(), width * rng.f64(), 0.0) };
            let mut scene = Scene::new(1.0, (0..count).map(terminal).collect());
            let (ordinary, scatter) = (crate::solve(&scene).unwrap(), rng.choice([90.0, 180.0, 360.0]).unwrap());
            for (edge, terminal) in ordinary.edges.iter().zip(&mut scene.terminals) {
                let along = edge.segments.first().map_or(0.0, |segment| segment.heading_deg_at(0.0));
                (terminal.heading_deg, terminal.is_directed) = (along + scatter * (rng.f64() - 0.5), true);
            }
            let (problem, all) = (TreeTask::new(&Frame::new(&scene)), Vec::from_iter(0..count));
            let stubs = Vec::from_iter(all.iter().filter_map(|&terminal| {
                let k = discount(room(&problem, terminal, &all))?;
                let length = rng.f64() / k;
                let span = problem.legs[terminal].pose.direction * length;
                Some(Stub { terminal, span, price: length - k * length * length })
            }));
            let (bound, cost) = (bound_with(&problem, &stubs), crate::solve(&scene).unwrap().cost);
            assert!(
                ordinary.cost * (1.0 - 1e-7) <= bound && bound <= cost * (1.0 + 1e-9),
                "{bound} against {cost} for {scene:?}"
            );
        });
    }
}
