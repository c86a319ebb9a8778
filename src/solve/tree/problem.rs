//! The terminals and rules of a tree, what a tree on them costs, and its network.

use super::shape::{Link, Tree};
use crate::model::{Kind, Network, Node};
use crate::solve::frame::Frame;
use crate::solve::leg::{Leg, Rules};
use glam::DVec3;

/// Up to this many terminals, the search and the bound consider every shape.
pub(super) const FEW: usize = 10;
/// Beyond this many, the search takes some short cuts.
pub(super) const MIDDLING: usize = 100;
/// A tree must save this share of the cost to replace another, so that rounding decides nothing.
const LEAST_SAVING: f64 = 1e-10;
/// An edge whose climb needs all but this share of its run is held by the gradient limit.
const AT_LIMIT: f64 = 1e-5;

#[derive(Clone)]
pub(super) struct TreeTask {
    pub legs: Vec<Leg>,
    pub rules: Rules,
    /// The shape that must be kept, if any. Its junctions have no places.
    pub kept: Option<Tree>,
}

impl TreeTask {
    pub fn new(frame: &Frame) -> Self {
        let legs: Vec<Leg> = (0..frame.scene.terminals.len()).map(|index| frame.leg(index)).collect();
        let kept = frame.scene.tree.as_ref().map(|edges| Tree::unplaced(edges));
        Self { legs, rules: frame.rules, kept }
    }

    pub fn keeping(&self, shape: Tree) -> Self {
        Self { kept: Some(shape), ..self.clone() }
    }

    pub fn unlimited(&self) -> Self {
        Self { rules: self.rules.unlimited(), ..self.clone() }
    }

    /// As though an edge of any length could be driven.
    pub fn without_gaps(&self) -> Self {
        Self { rules: Rules { minds_gaps: false, ..self.rules }, ..self.clone() }
    }

    pub fn has_few_terminals(&self) -> bool {
        self.legs.len() <= FEW
    }

    pub fn is_level(&self) -> bool {
        self.legs.iter().all(|leg| leg.z == 0.0)
    }

    /// The leg from `node` as its neighbours see it.
    pub fn leg(&self, tree: &Tree, node: Node) -> Leg {
        match node {
            Node::Terminal(index) => self.legs[index],
            Node::Junction(index) => Leg::free(tree.junctions[index].at, self.rules.trunk_weight),
        }
    }

    pub fn position(&self, tree: &Tree, node: Node) -> DVec3 {
        match node {
            Node::Terminal(index) => self.legs[index].position(),
            Node::Junction(index) => tree.junctions[index].at,
        }
    }

    /// No more than the edge's weight, nor than that of any edge that a later junction could split from it.
    pub fn safe_weight(&self, node: Node) -> f64 {
        match node {
            Node::Terminal(index) => self.legs[index].weight.min(self.rules.trunk_weight),
            Node::Junction(_) => self.rules.trunk_weight,
        }
    }

    /// The length of an edge that may set off in any direction, and turn as tightly as it likes.
    #[inline]
    pub fn free_length(&self, span: DVec3) -> f64 {
        let run = self.rules.run_for(span.z);
        (span.truncate().length_squared().max(run * run) + span.z * span.z).sqrt()
    }

    /// The same between two terminals.
    pub fn free_distance(&self, from: usize, to: usize) -> f64 {
        self.free_length(self.legs[to].position() - self.legs[from].position())
    }

    /// Whether it is the ordinary Steiner problem in the plane.
    pub fn is_ordinary(&self) -> bool {
        self.is_level() && self.is_unweighted() && self.legs.iter().all(|leg| !leg.is_steered)
    }

    pub fn is_unweighted(&self) -> bool {
        self.legs.iter().all(|leg| leg.weight == self.rules.trunk_weight)
    }

    pub fn edge_cost(&self, tree: &Tree, (node, junction): Link) -> f64 {
        self.leg(tree, node).cost(tree.junctions[junction].at, &self.rules)
    }

    pub fn cost(&self, tree: &Tree) -> f64 {
        tree.edges().map(|link| self.edge_cost(tree, link)).sum()
    }

    pub fn cheaper(&self, first: Tree, second: Tree) -> Tree {
        if self.cost(&second) < self.cost(&first) * (1.0 - LEAST_SAVING) { second } else { first }
    }

    pub fn network(&self, frame: &Frame, tree: &Tree, lower_bound: f64) -> Network {
        let mut links: Vec<Link> = tree.edges().collect();
        links.sort_unstable();
        let is_plain = |&(node, junction): &Link| {
            let (leg, at) = (self.leg(tree, node), tree.junctions[junction].at);
            let reach = leg.reach(at.truncate(), self.rules.slack);
            reach.ends_straight() && self.rules.run_for(at.z - leg.z) < (reach.length + leg.lead) * (1.0 - AT_LIMIT)
        };
        let kind = if links.iter().all(is_plain) { Kind::Full } else { Kind::Degenerate };
        let edge = |&(node, junction): &Link| {
            frame.leg_edge([node, Node::Junction(junction)], &self.leg(tree, node), tree.junctions[junction].at)
        };
        let junctions = tree.junctions.iter().map(|junction| frame.world(junction.at)).collect();
        let mut network = frame.network(kind, junctions, links.iter().map(edge).collect());
        network.lower_bound = frame.world_cost(lower_bound).min(network.cost);
        network
    }
}
