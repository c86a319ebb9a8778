//! Three terminals and one junction, for each topology.

use super::balance::Balance;
use super::frame::Frame;
use super::leg::Leg;
use super::limited;
use super::not_full::why_not_full;
use super::star::Star;
use crate::geometry::{Piece, Route, Side, wrap_turn};
use crate::model::{Kind, Network, Node, Topology};
use glam::DVec3;

/// A junction that was found without the gradient limit.
#[derive(Clone, Copy)]
struct Found {
    at: DVec3,
    cost: f64,
    is_full: bool,
    sides: Option<[Side; 3]>,
    /// Each edge's arc and straight, where the closed form gave them.
    pieces: Option<[[f64; 2]; 3]>,
}

pub(super) fn solve(frame: &Frame) -> Network {
    let legs = [0, 1, 2].map(|index| frame.leg(index));
    match frame.scene.topology {
        Topology::BestFull => best_full(frame, legs).unwrap_or_else(|| {
            let note = "None of the eight topologies has a full network, so this is the shortest network.";
            Network { notes: vec![note.into()], ..cheapest(frame, legs, None) }
        }),
        Topology::Sides(sides) => match full(frame, legs, &[sides]) {
            Some(found) => network(frame, legs, &found),
            None => {
                let (name, why) = (frame.scene.topology, why_not_full(frame, sides).clause(frame.scene));
                let note = format!("{name} has no full network: {why}. This is the cheapest that turns those ways.");
                Network { notes: vec![note], ..cheapest(frame, legs, Some(sides)) }
            }
        },
        _ => cheapest(frame, legs, None),
    }
}

pub(super) fn with_sides(legs: [Leg; 3], sides: Option<[Side; 3]>) -> [Leg; 3] {
    sides.map_or(legs, |sides| [0, 1, 2].map(|i| legs[i].forced(sides[i])))
}

fn cheapest(frame: &Frame, legs: [Leg; 3], sides: Option<[Side; 3]>) -> Network {
    let star = Star::new(with_sides(legs, sides), frame.rules.slack);
    let best = star.best();
    let is_full = sides.is_none() && star.is_full(&best);
    network(frame, legs, &Found { at: best.at, cost: best.cost, is_full, sides, pieces: None })
}

fn best_full(frame: &Frame, legs: [Leg; 3]) -> Option<Network> {
    if frame.rules.limit.is_none() {
        return full(frame, legs, &Topology::all_sides()).map(|found| network(frame, legs, &found));
    }
    let mut fulls: Vec<Found> = Topology::all_sides().iter().filter_map(|&sides| full(frame, legs, &[sides])).collect();
    fulls.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut best = network(frame, legs, fulls.first()?);
    for found in &fulls[1..] {
        if frame.world_cost(found.cost) < best.cost {
            let other = network(frame, legs, found);
            let lower_bound = best.lower_bound.min(other.lower_bound);
            best = Network { lower_bound, ..if other.cost < best.cost { other } else { best } };
        }
    }
    Some(best)
}

/// The cheapest full network on any of these choices of circles.
fn full(frame: &Frame, legs: [Leg; 3], choices: &[[Side; 3]]) -> Option<Found> {
    if frame.scene.is_level() {
        return level_full(&legs, choices, frame.rules.slack);
    }
    let in_space = |&sides: &[Side; 3]| {
        let probe = Star::new(with_sides(legs, Some(sides)), frame.rules.slack).best_full()?;
        Some(Found { at: probe.at, cost: probe.cost, is_full: true, sides: Some(sides), pieces: None })
    };
    choices.iter().filter_map(in_space).min_by(|a, b| a.cost.total_cmp(&b.cost))
}

/// Which of these choices of circles has the cheapest full network, if heights are ignored.
pub(super) fn best_level_sides(frame: &Frame, choices: &[[Side; 3]]) -> Option<[Side; 3]> {
    level_full(&[0, 1, 2].map(|index| frame.leg(index)), choices, frame.rules.slack)?.sides
}

fn level_full(legs: &[Leg; 3], choices: &[[Side; 3]], slack: f64) -> Option<Found> {
    let hands = Balance::both_hands([legs[0].weight, legs[1].weight, legs[2].weight])?;
    let turns = [hands[0].turns[0].to_angle(), hands[0].turns[1].to_angle(), 0.0];
    let mut best: Option<Found> = None;
    for (balance, hand) in hands.iter().zip([1.0, -1.0]) {
        for &sides in choices {
            let circles = [0, 1, 2].map(|i| legs[i].pose.turning_circle(sides[i]));
            let Some(meeting) = balance.meeting(circles).filter(|meeting| meeting.shortest_straight() > slack) else {
                continue;
            };
            let third = meeting.directions[2].to_angle();
            let pieces = [0, 1, 2].map(|i| {
                let angle = sides[i].sign() * (third + hand * turns[i] - legs[i].pose.heading);
                [wrap_turn(angle, slack / meeting.straights[i].max(1.0)), meeting.straights[i]]
            });
            let cost = (0..3).map(|i| legs[i].weight * (pieces[i][0] + pieces[i][1])).sum();
            if best.as_ref().is_none_or(|best| cost < best.cost) {
                let at = meeting.junction.extend(legs[0].z);
                best = Some(Found { at, cost, is_full: true, sides: Some(sides), pieces: Some(pieces) });
            }
        }
    }
    best
}

/// The network at `found` or, if the gradient limit forbids that, the best one on the same sides that obeys it.
fn network(frame: &Frame, legs: [Leg; 3], found: &Found) -> Network {
    let (legs, rules) = (with_sides(legs, found.sides), &frame.rules);
    let is_too_steep = |leg: &Leg| leg.cost(found.at, rules) > leg.cost(found.at, &rules.unlimited());
    let limited =
        (rules.limit.is_some() && legs.iter().any(is_too_steep)).then(|| limited::best(&legs, rules, found.at));
    let at = limited.as_ref().map_or(found.at, |limited| limited.at);
    let edge = |i: usize| {
        let ends = [Node::Terminal(i), Node::Junction(0)];
        match found.pieces.zip(found.sides) {
            Some((pieces, sides)) => {
                let route = Route::new([Piece::turn(sides[i], pieces[i][0]), Piece::straight(pieces[i][1])]);
                frame.edge(ends, &legs[i], &route, 0.0, 0.0)
            }
            None => frame.leg_edge(ends, &legs[i], at),
        }
    };
    let kind = if found.is_full && limited.is_none() { Kind::Full } else { Kind::Degenerate };
    let mut network = frame.network(kind, vec![frame.world(at)], vec![edge(0), edge(1), edge(2)]);
    if let Some(limited) = limited {
        network.lower_bound = network.cost.min(frame.world_cost(limited.lower_bound));
    }
    network
}
