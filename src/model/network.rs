use super::{Node, Scene};
use crate::geometry::Segment;
use glam::DVec3;

/// A cost within this share of its lower bound is optimal. It covers the tolerances of the searches.
const OPTIMAL_WITHIN: f64 = 2e-6;
/// An edge within this share of the gradient limit is at it. Newton's method stops a little short.
const AT_LIMIT_WITHIN: f64 = 1e-4;

/// What sort of network an answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Every edge arrives at its junction on a straight, and the pulls there balance.
    Full,
    /// It has junctions, but is not full.
    Degenerate,
    /// Two Dubins paths through a middle terminal.
    Chain,
    /// One Dubins path between two terminals.
    Path,
    /// There are fewer than two terminals.
    Empty,
    /// A main line from the portal through a junction for each level, and the levels' crosscuts.
    Decline,
}

/// What an edge is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeRole {
    /// An edge of any network but a decline.
    Road,
    /// A decline's main line, from the portal or a junction to the next junction.
    MainLine,
    /// The straight and level tunnel from a level to its junction with the main line.
    Crosscut,
}

/// A drivable path between two nodes. Except in a decline, it has one gradient throughout.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// Where it starts: the terminal, if it has one.
    pub from: Node,
    /// Where it ends.
    pub to: Node,
    /// What it is for.
    pub role: EdgeRole,
    /// Its length in space.
    pub length: f64,
    /// Its pieces in order; none if its length is 0.
    pub segments: Vec<Segment>,
    /// The plan length that was added to meet the gradient limit.
    pub(crate) stretch: f64,
}

impl Edge {
    pub(crate) fn weight(&self, scene: &Scene) -> f64 {
        match self.from {
            Node::Terminal(index) => scene.terminals[index].weight,
            Node::Junction(_) => 1.0,
        }
    }

    /// Whether it is a terminal's edge that has no more to it than its lead, if any.
    pub(crate) fn is_lead_only(&self, scene: &Scene) -> bool {
        const ROUNDING: f64 = 1e-9;
        matches!(self.from, Node::Terminal(index) if self.plan_length() <= scene.lead_of(index) * (1.0 + ROUNDING))
    }

    pub(crate) fn plan_length(&self) -> f64 {
        self.segments.iter().map(|segment| segment.plan_length).sum()
    }

    /// Rise over run from `from` to `to`, not counting a decline's flats; infinite for a shaft.
    pub(crate) fn gradient(&self) -> f64 {
        let rise: f64 = self.segments.iter().map(|segment| segment.rise).sum();
        let sloping = self.segments.iter().filter(|segment| segment.rise != 0.0);
        if rise == 0.0 { 0.0 } else { rise / sloping.map(|segment| segment.plan_length).sum::<f64>() }
    }

    pub(crate) fn is_at_limit(&self, scene: &Scene) -> bool {
        scene.max_gradient.is_some_and(|limit| self.gradient().abs() >= limit * (1.0 - AT_LIMIT_WITHIN))
    }
}

/// The answer to a [`Scene`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Network {
    /// What sort of network this is.
    pub kind: Kind,
    /// The sum of the edges' lengths.
    pub length: f64,
    /// The sum of the edges' lengths, each times its weight. For a decline, development and haulage.
    pub cost: f64,
    /// No network of the scene's topology costs less than this. For a decline, that is one ramp that serves the levels in
    /// turn; ramps that fork may cost less.
    pub lower_bound: f64,
    /// The points where three edges meet.
    pub junctions: Vec<DVec3>,
    /// The terminals' edges in the terminals' order, then those between junctions.
    pub edges: Vec<Edge>,
    /// Sentences on where the answer departs from what was asked.
    pub notes: Vec<String>,
}

impl Network {
    pub(crate) fn empty() -> Self {
        let (junctions, edges, notes) = (Vec::new(), Vec::new(), Vec::new());
        Self { kind: Kind::Empty, length: 0.0, cost: 0.0, lower_bound: 0.0, junctions, edges, notes }
    }

    pub(crate) fn position(&self, scene: &Scene, node: Node) -> DVec3 {
        match node {
            Node::Terminal(index) => scene.terminals[index].position,
            Node::Junction(index) => self.junctions[index],
        }
    }

    /// The direction in which a terminal is left, in radians: its heading or, if it has none, that of its edge.
    pub(crate) fn departure(&self, scene: &Scene, index: usize) -> f64 {
        let (terminal, node) = (&scene.terminals[index], Node::Terminal(index));
        let of_edge = |edge: &Edge| match (edge.segments.first(), edge.segments.last()) {
            (Some(first), _) if edge.from == node => Some(first.heading_deg.to_radians()),
            (_, Some(last)) if edge.to == node => Some((last.heading_deg_at(1.0) + 180.0).to_radians()),
            _ => None,
        };
        if terminal.is_directed { terminal.heading() } else { self.edges.iter().find_map(of_edge).unwrap_or(0.0) }
    }

    /// Whether the cost meets the lower bound, to two parts in a million. If not, this is the best network found.
    pub fn is_optimal(&self) -> bool {
        self.cost <= self.lower_bound * (1.0 + OPTIMAL_WITHIN)
    }
}
