use super::{Node, Scene};
use crate::geometry::{Segment, Waypoint};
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
    /// A decline's main line or one of its branches, from the portal or a junction to the next junction.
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
    /// The sum of the edges' lengths, each times its weight. For a decline, development, haulage and poor ground.
    pub cost: f64,
    /// No network of the scene's topology costs less than this. For a decline, that is among those with no more forks
    /// than are allowed.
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

    /// Where a vehicle is after this length in space, on the way from one node to another. It is None if the network does
    /// not join them, or if the way is not that long. At a corner, the heading is that of arrival.
    ///
    /// ```
    /// use dubnet::{Node::Terminal as At, Scene, Terminal};
    ///
    /// let scene = Scene::new(5.0, vec![Terminal::new(0.0, 0.0, 0.0), Terminal::new(100.0, 0.0, 180.0)]);
    /// let network = dubnet::solve(&scene)?;
    /// let back = network.at_distance(At(1), At(0), 30.0).unwrap();
    /// assert!((back.position.x - 70.0).abs() < 1e-9 && (back.heading_deg - 180.0).abs() < 1e-9);
    /// assert_eq!(network.at_distance(At(0), At(1), 101.0), None);
    /// # Ok::<(), dubnet::Error>(())
    /// ```
    pub fn at_distance(&self, from: Node, to: Node, distance: f64) -> Option<Waypoint> {
        // The lengths of a way, added in another order, can come to a little more.
        let slack = 1e-12 * distance;
        let mut left = distance;
        for segment in self.way(from, to)?.into_iter().flat_map(|(_, segments)| segments) {
            if left <= segment.length() + slack {
                return segment.at_distance(left.min(segment.length()));
            }
            left -= segment.length();
        }
        None
    }

    /// Each edge of the way through the tree, as the node that it is entered from and its pieces in that direction.
    pub(crate) fn way(&self, from: Node, to: Node) -> Option<Vec<(Node, Vec<Segment>)>> {
        let mut waiting = vec![(from, None, Vec::new())];
        // A tree is used up after this many, and a network that was read from a file may not be one.
        for _ in 0..=self.edges.len() {
            let (here, behind, edges): (Node, Option<Node>, Vec<(Node, &Edge)>) = waiting.pop()?;
            if here == to {
                let pieces = |(start, edge): (Node, &Edge)| match edge.from == start {
                    true => (start, edge.segments.clone()),
                    false => (start, edge.segments.iter().rev().map(Segment::reversed).collect()),
                };
                return Some(edges.into_iter().map(pieces).collect());
            }
            for edge in self.edges.iter().filter(|edge| edge.from == here || edge.to == here) {
                let next = if edge.from == here { edge.to } else { edge.from };
                if Some(next) != behind {
                    waiting.push((next, Some(here), [&edges[..], &[(here, edge)]].concat()));
                }
            }
        }
        None
    }

    /// Whether the cost meets the lower bound, to two parts in a million. If not, this is the best network found.
    pub fn is_optimal(&self) -> bool {
        self.cost <= self.lower_bound * (1.0 + OPTIMAL_WITHIN)
    }
}
