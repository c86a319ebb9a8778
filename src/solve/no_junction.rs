//! Networks without a junction: one Dubins path, or a chain of two.

use super::frame::Frame;
use super::leg::Leg;
use crate::geometry::{Piece, Pose, Route, shortest_between, stretch_between};
use crate::model::{Edge, Kind, Network, Node};

#[inline]
pub(super) fn path(frame: &Frame) -> Network {
    let (edge, least) = between(frame, 0, 1);
    let mut network = frame.network(Kind::Path, Vec::new(), vec![edge]);
    network.lower_bound = network.cost.min(least * frame.scene.terminals[0].weight);
    network
}

pub(super) fn chain(frame: &Frame) -> Network {
    let through = |middle: usize| {
        let outer = (0..3).filter(|&end| end != middle);
        let (edges, least): (Vec<Edge>, Vec<f64>) = outer.clone().map(|end| between(frame, end, middle)).unzip();
        let bound = outer.zip(least).map(|(end, least)| frame.scene.terminals[end].weight * least).sum();
        Network { lower_bound: bound, ..frame.network(Kind::Chain, Vec::new(), edges) }
    };
    [1, 2].map(through).into_iter().fold(through(0), |best, other| {
        let lower_bound = best.lower_bound.min(other.lower_bound).min(best.cost).min(other.cost);
        Network { lower_bound, ..if other.cost < best.cost { other } else { best } }
    })
}

/// The edge between two terminals, and the length that it would have if any plan length could be driven.
#[inline(always)]
fn between(frame: &Frame, from: usize, to: usize) -> (Edge, f64) {
    let (start, end) = (frame.leg(from), frame.leg(to));
    let ends = [from, to].map(Node::Terminal);
    let edge = if start.is_steered && end.is_steered {
        dubins_edge(frame, ends, &start, &end)
    } else {
        edge_with_a_free_end(frame, ends, &start, &end)
    };
    let rise = end.z - start.z;
    let at_limit = || libm::hypot(frame.rules.run_for(rise), rise) * frame.scene.turning_radius;
    let least = if edge.stretch > 0.0 { at_limit() } else { edge.length };
    (edge, least)
}

/// It leaves `start` along its heading, and reaches `end` against its own.
#[inline(always)]
fn dubins_edge(frame: &Frame, ends: [Node; 2], start: &Leg, end: &Leg) -> Edge {
    let slack = frame.rules.slack;
    let rise = end.z - start.z;
    let run = frame.rules.run_for(rise);
    if let Some(distance) = overlapping_leads(start, end, slack).filter(|&distance| distance >= run) {
        return frame.edge(ends, start, &Route::new([Piece::straight(distance - start.lead)]), rise, 0.0);
    }
    let path = shortest_between(start.pose, end.pose.reversed(), slack);
    let shortest = path.length();
    // The commonest case is laid out from what the search for it has already worked out.
    if let Some(starts) = path.starts(start.pose).filter(|_| start.lead == 0.0 && rise == 0.0) {
        let segment = |i: usize| frame.segment(starts[i].at.extend(start.z), starts[i].heading, path.pieces[i], 0.0);
        return frame.edge_of(ends, vec![segment(0), segment(1), segment(2)], shortest, 0.0);
    }
    let mut route = Route::new(path.pieces);
    let mut stretch = 0.0;
    let wanted = run - 2.0 * start.lead;
    if wanted > shortest + slack {
        route = stretch_between(start.pose, end.pose.reversed(), &route, wanted, slack);
        stretch = route.length() - shortest;
    }
    frame.edge(ends, start, &route.followed_by(Piece::straight(end.lead)), rise, stretch)
}

/// An undirected end is reached as a junction would be.
fn edge_with_a_free_end(frame: &Frame, ends: [Node; 2], start: &Leg, end: &Leg) -> Edge {
    if !end.is_steered {
        return frame.leg_edge(ends, start, end.position());
    }
    let (pose, route, stretch) = end.route(start.position(), &frame.rules);
    let arrival = route.pieces().iter().fold(pose, |pose, &piece| pose.after(piece));
    let start = Leg { pose: Pose { at: start.pose.at, ..arrival.reversed() }, ..*start };
    frame.edge(ends, &start, &route.reversed().followed_by(Piece::straight(end.lead)), end.z - start.z, stretch)
}

/// The distance between two terminals that face each other so closely that one straight serves as both leads.
fn overlapping_leads(start: &Leg, end: &Leg, slack: f64) -> Option<f64> {
    /// In radians. Headings that are closer to opposite than this differ by rounding.
    const ASKEW: f64 = 1e-11;
    (start.lead > 0.0).then_some(())?;
    let seen = start.pose.local(end.pose.at);
    let is_facing = seen.y.abs() <= slack && (start.pose.direction + end.pose.direction).length() < ASKEW;
    (is_facing && (-start.lead - slack..-slack).contains(&seen.x)).then_some(seen.x + 2.0 * start.lead)
}
