//! The solver's units: the first terminal is the origin, and the radius and the largest weight are 1.

use super::leg::{Leg, Rules};
use crate::geometry::{Piece, Pose, Route, Segment, wrap_degrees};
use crate::model::{Edge, EdgeRole, Kind, Network, Node, Scene};
use glam::DVec3;
use std::f64::consts::TAU;

/// Any lighter weight is lost in rounding beside the heaviest, and could underflow.
const LIGHTEST: f64 = 1e-30;

/// The distance within which two points are one, for a scene of this size in radii, this far from the world's origin.
fn slack(size: f64, magnitude: f64) -> f64 {
    /// Coordinates that were typed to nine figures should count as exact.
    const TYPED: f64 = 1e-9;
    /// What the solver's own arithmetic loses.
    const ROUNDING: f64 = 1e-13;
    /// Some ten steps of an f64, as a share of its value.
    const SPACING: f64 = 2e-15;
    TYPED * size.min(1.0) + ROUNDING + SPACING * magnitude
}

pub(super) struct Frame<'a> {
    pub scene: &'a Scene,
    pub rules: Rules,
    origin: DVec3,
    /// The size of the box round the terminals.
    extent: DVec3,
    heaviest: f64,
    /// One over the turning radius.
    curvature: f64,
}

impl<'a> Frame<'a> {
    #[inline]
    pub fn new(scene: &'a Scene) -> Self {
        let origin = scene.terminals.first().map_or(DVec3::ZERO, |terminal| terminal.position);
        let (mut low, mut high) = (origin, origin);
        // An edge between junctions weighs 1.
        let mut heaviest: f64 = if scene.terminals.len() > 3 { 1.0 } else { 0.0 };
        for terminal in &scene.terminals {
            low = low.min(terminal.position);
            high = high.max(terminal.position);
            heaviest = heaviest.max(terminal.weight);
        }
        let curvature = scene.turning_radius.recip();
        let extent = (high - low) * curvature;
        let magnitude = (low.abs().max(high.abs()).truncate().max_element() + scene.lead) * curvature;
        let slack = slack(extent.truncate().max_element(), magnitude);
        let limit = scene.max_gradient.filter(|_| extent.z > 0.0);
        let rules = Rules { slack, limit, minds_gaps: true, trunk_weight: heaviest.recip().max(LIGHTEST) };
        Self { scene, rules, origin, extent, heaviest, curvature }
    }

    #[inline(always)]
    pub fn leg(&self, index: usize) -> Leg {
        let terminal = &self.scene.terminals[index];
        let start = self.local(terminal.position);
        let lead = self.scene.lead_of(index) * self.curvature;
        Leg {
            pose: Pose::new(start.truncate(), terminal.heading()).after(Piece::straight(lead)),
            z: start.z,
            weight: (terminal.weight / self.heaviest).max(LIGHTEST),
            lead,
            is_steered: terminal.is_directed,
            side: None,
        }
    }

    pub fn local(&self, world: DVec3) -> DVec3 {
        (world - self.origin) * self.curvature
    }

    pub fn world(&self, local: DVec3) -> DVec3 {
        self.origin + local * self.scene.turning_radius
    }

    pub fn world_cost(&self, cost: f64) -> f64 {
        cost * self.scene.turning_radius * self.heaviest
    }

    /// A quick underestimate, for refusing a hopeless limit before any search.
    pub fn fewest_spiral_turns(&self) -> f64 {
        let count = self.scene.terminals.len() as f64;
        let lead = self.scene.lead * self.curvature;
        // No level tree on these terminals is longer, even if each edge has a lead and goes round in a few loops.
        let without_spirals = 3.0 * count.sqrt() * self.extent.truncate().length() + count * (4.0 * lead + 6.0 * TAU);
        self.rules.limit.map_or(0.0, |limit| (self.extent.z / limit - without_spirals) / TAU)
    }

    /// The edge that follows `route` from `start`, which is the end of the lead at a terminal, and climbs by `rise`.
    #[inline]
    pub fn edge(&self, ends: [Node; 2], start: &Leg, route: &Route, rise: f64, stretch: f64) -> Edge {
        let with_lead = (start.lead > 0.0).then(|| route.preceded_by(Piece::straight(start.lead)));
        let route = with_lead.as_ref().unwrap_or(route);
        let plan_length = route.length();
        let is_shaft = route.pieces().is_empty() && rise.abs() > self.rules.slack;
        let pieces = if is_shaft { &[Piece::straight(0.0)] } else { route.pieces() };
        let (mut pose, mut z) = (start.pose.after(Piece::straight(-start.lead)), start.z);
        let mut segments = Vec::with_capacity(pieces.len());
        for (index, piece) in pieces.iter().enumerate() {
            let share = if is_shaft || rise == 0.0 { rise } else { rise * piece.length / plan_length };
            segments.push(self.segment(pose.at.extend(z), pose.heading, *piece, share));
            if index + 1 < pieces.len() {
                pose = pose.after(*piece);
                z += share;
            }
        }
        let length = if pieces.is_empty() { 0.0 } else { (plan_length * plan_length + rise * rise).sqrt() };
        self.edge_of(ends, segments, length, stretch)
    }

    /// A piece in the world's units.
    #[inline(always)]
    pub fn segment(&self, start: DVec3, heading: f64, piece: Piece, rise: f64) -> Segment {
        let radius = self.scene.turning_radius;
        Segment {
            start: self.world(start),
            heading_deg: wrap_degrees(heading.to_degrees()),
            curvature: piece.curvature * self.curvature,
            plan_length: piece.length * radius,
            rise: rise * radius,
        }
    }

    /// The edge of these segments. It starts exactly on its terminal, whatever the change of units has rounded.
    #[inline(always)]
    pub fn edge_of(&self, [from, to]: [Node; 2], mut segments: Vec<Segment>, length: f64, stretch: f64) -> Edge {
        if let (Node::Terminal(index), Some(first)) = (from, segments.first_mut()) {
            first.start = self.scene.terminals[index].position;
        }
        let radius = self.scene.turning_radius;
        Edge { from, to, role: EdgeRole::Road, length: length * radius, segments, stretch: stretch * radius }
    }

    /// The edge of `leg` to a junction at `point`.
    pub fn leg_edge(&self, ends: [Node; 2], leg: &Leg, point: DVec3) -> Edge {
        let (pose, route, stretch) = leg.route(point, &self.rules);
        self.edge(ends, &Leg { pose, ..*leg }, &route, point.z - leg.z, stretch)
    }

    /// A network whose lower bound is its own cost, until the caller knows better.
    #[inline]
    pub fn network(&self, kind: Kind, junctions: Vec<DVec3>, edges: Vec<Edge>) -> Network {
        let (length, cost) = edges.iter().fold((0.0, 0.0), |(length, cost), edge| {
            (length + edge.length, cost + edge.weight(self.scene) * edge.length)
        });
        Network { kind, length, cost, lower_bound: cost, junctions, edges, notes: Vec::new() }
    }
}
