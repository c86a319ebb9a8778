//! A lower bound for one shape with loose edges, from forces along them that balance at every junction.
//!
//! Balanced forces do the same total work wherever the junctions are. So every tree of the shape costs at least that
//! work plus each edge's least surplus. Any balanced forces give a true bound, and the alternating direction method of
//! multipliers looks for good ones: it balances springs, then lets each edge yield to its spring's force.

use super::loose_edge::{LooseEdge, LoosePath};
use crate::solve::tree::problem::TreeTask;
use crate::solve::tree::shape::{Link, Tree};
use crate::solve::tree::springs::Springs;
use glam::DVec3;

/// What rounding may leave of the forces' balance.
const ROUNDING: f64 = 1e-7;

#[derive(Clone)]
pub(super) struct Member {
    pub link: Link,
    pub edge: LooseEdge,
    pub force: DVec3,
    /// How the edge sets off. If its length has no upper limit, a free edge goes on from there.
    pub opening: LoosePath,
    /// The span that the edge would like, given its force.
    wanted: DVec3,
}

impl Member {
    pub fn new(link: Link, edge: LooseEdge, span: DVec3) -> Self {
        let force = span.normalize_or_zero() * edge.weight;
        Self { link, edge, force, opening: edge.best_path(force).0, wanted: span }
    }

    pub fn narrow(&mut self, least: f64, most: f64) {
        self.edge.least = least;
        self.edge.most = most;
        self.opening = self.edge.best_path_of(self.opening.length.clamp(least, most), self.force).0;
    }

    /// Settles against a spring that pulls its end toward `target`.
    fn yield_to(&mut self, target: DVec3, stiffness: f64) {
        if !self.edge.is_plain() {
            // One step of Frank and Wolfe's method: toward the path that suits the present force best.
            let force = self.edge.borne((target - self.opening.span) * stiffness);
            let best = self.edge.best_path(force).0;
            let gain = self.opening.surplus(force) - best.surplus(force);
            let share = gain / (stiffness * best.span.distance_squared(self.opening.span));
            if share > 0.0 {
                self.opening = self.opening.blended(best, share.min(1.0));
            }
        }
        self.force = self.edge.borne((target - self.opening.span) * stiffness);
        self.wanted = target - self.force / stiffness;
    }
}

#[derive(Clone)]
pub(super) struct Truss {
    pub tree: Tree,
    pub members: Vec<Member>,
}

pub(super) fn span(problem: &TreeTask, tree: &Tree, (node, junction): Link) -> DVec3 {
    tree.junctions[junction].at - problem.position(tree, node)
}

impl Truss {
    /// Takes so many steps, and returns the bound that the last one proves.
    pub fn tighten(&mut self, problem: &TreeTask, stiffness: f64, steps: usize) -> f64 {
        let mut springs = Springs::new(&self.tree);
        let mut balanced = vec![DVec3::ZERO; self.members.len()];
        for _ in 0..steps {
            for member in &self.members {
                springs.add(problem, member.link, stiffness, member.wanted - member.force / stiffness);
            }
            if !springs.balance(&mut self.tree) {
                return 0.0;
            }
            for (member, balanced) in self.members.iter_mut().zip(&mut balanced) {
                let span = span(problem, &self.tree, member.link);
                *balanced = member.force + (span - member.wanted) * stiffness;
                member.yield_to(span + member.force / stiffness, stiffness);
            }
        }
        self.bound(problem, &balanced)
    }

    /// The forces are scaled down until every edge can bear its own.
    fn bound(&self, problem: &TreeTask, balanced: &[DVec3]) -> f64 {
        let strains = self.members.iter().zip(balanced).map(|(member, &force)| member.edge.strain(force));
        let scale = strains.fold(1.0, f64::max).recip();
        let share = |(member, &force): (&Member, &DVec3)| {
            (force * scale).dot(span(problem, &self.tree, member.link)) + member.edge.best_path(force * scale).1
        };
        let bound = self.members.iter().zip(balanced).map(share).sum::<f64>() * (1.0 - ROUNDING);
        if bound.is_finite() { bound } else { 0.0 }
    }

    /// About what the loose edges cost as they stand. More steps cannot take the bound much above this.
    pub fn cost(&self, problem: &TreeTask) -> f64 {
        let cost = |member: &Member| {
            let rest = span(problem, &self.tree, member.link) - member.opening.span;
            member.opening.cost + member.edge.free_cost(rest).max(member.force.dot(rest))
        };
        self.members.iter().map(cost).sum()
    }
}
