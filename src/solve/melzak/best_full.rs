//! Section 3, for level terminals: make the construction on each choice of circles, and keep the cheapest full network.

use super::forces::Balance;
use super::simpson::Meeting;
use crate::geometry::{Piece, Pose, Side, angle_of, wrap_turn};
use crate::model::{Edge, Kind, Network, Node};
use crate::solve::frame::Frame;
use crate::solve::leg::Leg;
use crate::solve::per_leg;

/// Costs within this share of each other differ only by rounding, and the earlier choice of sides is kept.
const TIE: f64 = 1e-13;

/// A full network, in the solver's units.
#[derive(Clone, Copy)]
pub(in crate::solve) struct Full {
    pub sides: [Side; 3],
    meeting: Meeting,
    arcs: [f64; 3],
    cost: f64,
}

/// The cheapest full network on any of these choices of circles. Heights are ignored.
pub(in crate::solve) fn cheapest_full(legs: &[Leg; 3], choices: &[[Side; 3]], slack: f64) -> Option<Full> {
    let hands = Balance::both_hands(per_leg(|i| legs[i].weight))?;
    let starts = per_leg(|i| legs[i].pose.at);
    let mut best: Option<Full> = None;
    for balance in hands.iter().filter(|balance| balance.may_suit(starts)) {
        for full in choices.iter().filter_map(|&sides| Full::new(legs, balance, sides, slack)) {
            if best.is_none_or(|best| full.cost < best.cost * (1.0 - TIE)) {
                best = Some(full);
            }
        }
    }
    best
}

impl Full {
    #[inline]
    fn new(legs: &[Leg; 3], balance: &Balance, sides: [Side; 3], slack: f64) -> Option<Self> {
        let meeting = Meeting::new(balance, per_leg(|i| legs[i].circle(sides[i])))?;
        if meeting.shortest_straight() <= slack {
            return None;
        }
        let arcs = per_leg(|i| {
            let angle = sides[i].sign() * (angle_of(meeting.directions[i]) - legs[i].pose.heading);
            // A turn that moves the straight's far end by less than the slack is none.
            if legs[i].is_steered { wrap_turn(angle, slack / meeting.straights[i].max(1.0)) } else { 0.0 }
        });
        let cost = (0..3).map(|i| legs[i].weight * (arcs[i] + meeting.straights[i])).sum();
        f64::is_finite(cost).then_some(Self { sides, meeting, arcs, cost })
    }

    pub fn network(&self, frame: &Frame, legs: &[Leg; 3]) -> Network {
        let edges = (0..3).map(|index| self.edge(frame, &legs[index], index)).collect();
        frame.network(Kind::Full, vec![frame.world(self.meeting.junction.extend(legs[0].z))], edges)
    }

    fn edge(&self, frame: &Frame, leg: &Leg, index: usize) -> Edge {
        let (side, arc) = (self.sides[index], self.arcs[index]);
        let (onward, straight) = (self.meeting.directions[index], self.meeting.straights[index]);
        let start = if leg.is_steered { leg.pose } else { Pose::new(leg.pose.at, angle_of(onward)) };
        let lead_start = (start.at - start.direction * leg.lead).extend(leg.z);
        let ahead = |length: f64| frame.segment(lead_start, start.heading, Piece::straight(length), 0.0);
        let mut segments = Vec::with_capacity(3);
        if arc > 0.0 {
            let tangent = leg.circle(side).tangent_point(onward).extend(leg.z);
            segments.extend((leg.lead > 0.0).then(|| ahead(leg.lead)));
            segments.push(frame.segment(start.at.extend(leg.z), start.heading, Piece::turn(side, arc), 0.0));
            segments.push(frame.segment(tangent, start.heading + side.sign() * arc, Piece::straight(straight), 0.0));
        } else {
            segments.push(ahead(leg.lead + straight));
        }
        frame.edge_of([Node::Terminal(index), Node::Junction(0)], segments, leg.lead + arc + straight, 0.0)
    }
}
