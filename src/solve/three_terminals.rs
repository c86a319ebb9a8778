//! Three terminals and one junction, for each topology.

use super::frame::Frame;
use super::junction::{Star, TIE, under_limit};
use super::leg::Leg;
use super::melzak::best_full::cheapest_full;
use super::melzak::not_full::{NotFull, why_not_full};
use crate::geometry::Side;
use crate::model::{Kind, Network, Node, Topology};
use crate::solve::per_leg;
use glam::DVec3;

/// A bound within this share of the cost falls short of it only by the search's tolerance.
const PROVED_WITHIN: f64 = 1e-6;

/// A junction that was found without the gradient limit.
#[derive(Clone, Copy)]
struct Found {
    at: DVec3,
    cost: f64,
    is_full: bool,
    sides: Option<[Side; 3]>,
}

#[inline]
pub(super) fn solve(frame: &Frame) -> Network {
    let legs = [frame.leg(0), frame.leg(1), frame.leg(2)];
    let (choices, forced): (&[[Side; 3]], _) = match &frame.scene.topology {
        Topology::BestFull => (&Topology::ALL_SIDES, None),
        Topology::Sides(sides) => (std::slice::from_ref(sides), Some(*sides)),
        _ => return cheapest(frame, legs, None),
    };
    let full = if frame.scene.is_level() {
        cheapest_full(&legs, choices, frame.rules.slack).map(|full| full.network(frame, &legs))
    } else {
        full_in_space(frame, legs, choices)
    };
    full.unwrap_or_else(|| {
        let note = match forced {
            None => "None of the eight topologies has a full network, so this is the shortest network.".into(),
            Some(sides) => {
                let (name, why) = (frame.scene.topology, why_not_full(frame, sides).clause(frame.scene));
                format!("{name} has no full network: {why}. This is the cheapest that turns those ways.")
            }
        };
        Network { notes: vec![note], ..cheapest(frame, legs, forced) }
    })
}

pub(super) fn with_sides(legs: [Leg; 3], sides: Option<[Side; 3]>) -> [Leg; 3] {
    sides.map_or(legs, |sides| per_leg(|i| legs[i].forced(sides[i])))
}

fn cheapest(frame: &Frame, legs: [Leg; 3], sides: Option<[Side; 3]>) -> Network {
    let star = Star::new(with_sides(legs, sides), frame.rules.slack);
    let (best, bound) = star.best_with_bound();
    let is_full = sides.is_none() && star.is_full(&best);
    let mut network = network(frame, legs, &Found { at: best.at, cost: best.cost, is_full, sides });
    if bound < best.cost * (1.0 - PROVED_WITHIN) {
        network.lower_bound = network.lower_bound.min(frame.world_cost(bound));
    }
    network
}

/// The cheapest full network on any of these choices of circles, each brought within the gradient limit.
fn full_in_space(frame: &Frame, legs: [Leg; 3], choices: &[[Side; 3]]) -> Option<Network> {
    let shortest = Star::new(legs, frame.rules.slack).best().at.truncate();
    let full = |&sides: &[Side; 3]| {
        let probe = Star::new(with_sides(legs, Some(sides)), frame.rules.slack).best_full(shortest)?;
        Some(Found { at: probe.at, cost: probe.cost, is_full: true, sides: Some(sides) })
    };
    let mut fulls: Vec<Found> = choices.iter().filter_map(full).collect();
    fulls.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut best = network(frame, legs, fulls.first()?);
    for found in &fulls[1..] {
        if frame.rules.limit.is_some() && frame.world_cost(found.cost) < best.cost * (1.0 - TIE) {
            let other = network(frame, legs, found);
            let lower_bound = best.lower_bound.min(other.lower_bound);
            best = Network { lower_bound, ..if other.cost < best.cost { other } else { best } };
        }
    }
    if best.kind != Kind::Full {
        let why = NotFull::TooSteep.clause(frame.scene);
        best.notes
            .push(format!("It is not full: {why}. This is the cheapest that turns the same ways and obeys the limit."));
    }
    Some(best)
}

/// The network at `found` or, if the gradient limit forbids that, the best one on the same sides that obeys it.
fn network(frame: &Frame, legs: [Leg; 3], found: &Found) -> Network {
    let (legs, rules) = (with_sides(legs, found.sides), &frame.rules);
    let is_too_steep = |leg: &Leg| leg.cost(found.at, rules) > leg.cost(found.at, &rules.unlimited());
    let limited =
        (rules.limit.is_some() && legs.iter().any(is_too_steep)).then(|| under_limit::best(&legs, rules, found.at));
    let at = limited.as_ref().map_or(found.at, |limited| limited.at);
    let edge = |i: usize| frame.leg_edge([Node::Terminal(i), Node::Junction(0)], &legs[i], at);
    let kind = if found.is_full && limited.is_none() { Kind::Full } else { Kind::Degenerate };
    let mut network = frame.network(kind, vec![frame.world(at)], vec![edge(0), edge(1), edge(2)]);
    if let Some(limited) = limited {
        network.lower_bound = network.cost.min(frame.world_cost(limited.lower_bound));
    }
    network
}
