//! A network with one junction moved by hand: what it costs, and how its edges pull on that junction.

use super::Landscape;
use super::tree::edges_at;
use crate::geometry::unit;
use crate::model::{Edge, Network, Node, Scene, Topology};
use crate::solve::frame::Frame;
use crate::solve::junction::TIE;
use crate::solve::leg::Leg;
use glam::{DVec2, DVec3};

/// An edge as its junction feels it.
#[derive(Clone, Debug)]
pub(crate) struct Arm {
    pub edge: Edge,
    /// The edge's other end.
    pub node: Node,
    /// The fall in the edge's cost for each unit that the junction moves this way. An edge of no length has none.
    pub pull: DVec3,
}

#[derive(Clone, Debug)]
pub(crate) struct Moved {
    pub at: DVec3,
    /// The terminals' first, in their order.
    pub arms: Vec<Arm>,
    /// Of the whole network.
    pub cost: f64,
}

impl Moved {
    /// The junction where it is.
    pub fn not_at_all(scene: &Scene, network: &Network, junction: usize) -> Option<Self> {
        let (frame, at) = (Frame::new(scene), *network.junctions.get(junction)?);
        let arm = |(node, edge): (Node, &Edge)| arm(&frame, &leg(&frame, network, node), node, edge.clone(), at);
        Some(Self { at, arms: edges_at(network, junction).map(arm).collect(), cost: network.cost })
    }

    /// The junction over `point`: at its best height if it is the only one, or else at the height that it had. There is
    /// none where a forced side cannot reach.
    pub fn to(scene: &Scene, network: &Network, junction: usize, point: DVec2) -> Option<Self> {
        let frame = Frame::new(scene);
        let (at, ends, kept): (DVec3, Vec<Node>, f64) = match Landscape::new(scene) {
            Some(landscape) => (point.extend(landscape.height_at(point)?), (0..3).map(Node::Terminal).collect(), 0.0),
            None => {
                let own: f64 = edges_at(network, junction).map(|(_, edge)| edge.weight(scene) * edge.length).sum();
                let ends = edges_at(network, junction).map(|(node, _)| node).collect();
                (point.extend(network.junctions.get(junction)?.z), ends, network.cost - own)
            }
        };
        let arm = |node: Node| {
            let leg = leg(&frame, network, node);
            arm(&frame, &leg, node, frame.leg_edge([node, Node::Junction(junction)], &leg, frame.local(at)), at)
        };
        let arms: Vec<Arm> = ends.into_iter().map(arm).collect();
        let cost = kept + arms.iter().map(|arm| arm.edge.weight(scene) * arm.edge.length).sum::<f64>();
        cost.is_finite().then_some(Self { at, arms, cost })
    }

    /// The way downhill in plan, as long as the slope is steep.
    pub fn net_pull(&self) -> DVec2 {
        self.arms.iter().map(|arm| arm.pull.truncate()).sum()
    }
}

fn leg(frame: &Frame, network: &Network, from: Node) -> Leg {
    match (from, frame.scene.topology) {
        (Node::Terminal(index), Topology::Sides(sides)) => frame.leg(index).forced(sides[index]),
        (Node::Terminal(index), _) => frame.leg(index),
        (Node::Junction(index), _) => Leg::free(frame.local(network.junctions[index]), frame.rules.trunk_weight),
    }
}

fn arm(frame: &Frame, leg: &Leg, node: Node, edge: Edge, at: DVec3) -> Arm {
    let lead = if let Node::Terminal(index) = node { frame.scene.lead_of(index) } else { 0.0 };
    let arcs = edge.segments.iter().filter(|segment| segment.curvature != 0.0).count();
    let pull = match edge.segments.last() {
        Some(last) if edge.plan_length() > lead * (1.0 + TIE) && arcs < 2 && edge.stretch == 0.0 => {
            // Like a taut string, it pulls back along its last stretch.
            let onward = (unit(last.heading_deg_at(1.0).to_radians()) * last.plan_length).extend(last.rise);
            onward.normalize_or_zero() * edge.weight(frame.scene) * if edge.from == node { -1.0 } else { 1.0 }
        }
        Some(_) if arcs >= 2 || edge.stretch > 0.0 => measured_pull(frame, leg, at),
        _ => DVec3::ZERO,
    };
    Arm { edge, node, pull }
}

/// For an edge that turns away first or is lengthened, whose pull is not along it.
fn measured_pull(frame: &Frame, leg: &Leg, at: DVec3) -> DVec3 {
    /// In radii: far above rounding, and far below any feature of the cost.
    const STEP: f64 = 1e-5;
    let cost = |shift: DVec3| leg.cost(frame.local(at) + shift * STEP, &frame.rules);
    // The gentler side of a jump is the one that the junction is on.
    let fall = |axis: DVec3| {
        let (ahead, behind) = (cost(DVec3::ZERO) - cost(axis), cost(-axis) - cost(DVec3::ZERO));
        (if ahead.abs() < behind.abs() { ahead } else { behind }) / STEP
    };
    let pull = DVec3::from(DVec3::AXES.map(fall)) * frame.world_cost(1.0) / frame.scene.turning_radius;
    if pull.is_finite() { pull } else { DVec3::ZERO }
}
