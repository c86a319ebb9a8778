//! Networks without a junction: one Dubins path, or a chain of two.

use super::frame::Frame;
use super::leg::Leg;
use crate::geometry::{Piece, Route, shortest_between, stretch_between};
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
    let (start, end, slack) = (frame.leg(from), frame.leg(to), frame.rules.slack);
    let (ends, rise) = ([from, to].map(Node::Terminal), end.z - start.z);
    let run = frame.rules.run_for(rise);
    if let Some(distance) = overlapping_leads(&start, &end, slack).filter(|&distance| distance >= run) {
        let edge = frame.edge(ends, &start, &Route::new([Piece::straight(distance - start.lead)]), rise, 0.0);
        let length = edge.length;
        return (edge, length);
    }
    let path = shortest_between(start.pose, end.pose.reversed(), slack);
    let (shortest, wanted) = (path.length(), run - 2.0 * start.lead);
    if let Some(starts) = path.starts(start.pose).filter(|_| start.lead == 0.0 && rise == 0.0) {
        let segment = |i: usize| frame.segment(starts[i].at.extend(start.z), starts[i].heading, path.pieces[i], 0.0);
        let edge = frame.edge_of(ends, vec![segment(0), segment(1), segment(2)], shortest, 0.0);
        return (edge, shortest * frame.scene.turning_radius);
    }
    let mut route = Route::new(path.pieces);
    if wanted > shortest + slack {
        route = stretch_between(start.pose, end.pose.reversed(), &route, wanted, slack);
    }
    let stretch = if wanted > shortest + slack { route.length() - shortest } else { 0.0 };
    if end.lead > 0.0 {
        route = route.followed_by(Piece::straight(end.lead));
    }
    let edge = frame.edge(ends, &start, &route, rise, stretch);
    let least = if stretch > 0.0 { run.hypot(rise) * frame.scene.turning_radius } else { edge.length };
    (edge, least)
}

/// The distance between two terminals that face each other so closely that one straight serves as both leads.
fn overlapping_leads(start: &Leg, end: &Leg, slack: f64) -> Option<f64> {
    (start.lead > 0.0).then_some(())?;
    let seen = start.pose.local(end.pose.at);
    let is_facing = seen.y.abs() <= slack && (start.pose.direction + end.pose.direction).length_squared() < 1e-22;
    (is_facing && (-start.lead - slack..-slack).contains(&seen.x)).then_some(seen.x + 2.0 * start.lead)
}
