//! The paper's algorithm for three level terminals: the closed form on each choice of circles, and the cheapest.

use super::balance::Balance;
use super::frame::Frame;
use super::leg::Leg;
use super::per_leg;
use crate::geometry::{Piece, Pose, Side, angle_of, wrap_turn};
use crate::model::{Kind, Network, Node, Topology};
use glam::{DVec2, Vec4};
use std::f32::consts::{PI, TAU};

#[derive(Clone, Copy)]
pub(super) struct Full {
    junction: DVec2,
    cost: f64,
    pub sides: [Side; 3],
    /// Each edge's arc and straight.
    pieces: [[f64; 2]; 3],
    directions: [DVec2; 3],
}

impl Full {
    #[inline]
    pub fn network(&self, frame: &Frame, legs: &[Leg; 3]) -> Network {
        let edges = per_leg(
            #[inline(always)]
            |index| {
                let leg = &legs[index];
                let (Pose { at, heading, direction }, [arc, straight]) = (leg.pose, self.pieces[index]);
                let segment =
                    |at: DVec2, heading: f64, piece: Piece| frame.segment(at.extend(leg.z), heading, piece, 0.0);
                let ahead = |length: f64| segment(at - direction * leg.lead, heading, Piece::straight(length));
                let side = self.sides[index];
                let tangent = leg.pose.turning_circle(side).tangent_point(self.directions[index]);
                let (turn, run) = (
                    segment(at, heading, Piece::turn(side, arc)),
                    segment(tangent, heading + side.sign() * arc, Piece::straight(straight)),
                );
                let segments = match (arc > 0.0, leg.lead > 0.0) {
                    (true, false) => vec![turn, run],
                    (true, true) => vec![ahead(leg.lead), turn, run],
                    (false, _) => vec![ahead(leg.lead + straight)],
                };
                frame.edge_of([Node::Terminal(index), Node::Junction(0)], segments, leg.lead + arc + straight, 0.0)
            },
        );
        frame.network(Kind::Full, vec![frame.world(self.junction.extend(legs[0].z))], edges.into())
    }
}

/// The cheapest full network on any of these choices of circles. Heights are ignored.
#[inline]
pub(super) fn cheapest_full(legs: &[Leg; 3], choices: &[[Side; 3]], slack: f64) -> Option<Full> {
    let hands = Balance::both_hands(per_leg(|i| legs[i].weight))?;
    let mut floors = [cost_floors(legs, &hands[0]), cost_floors(legs, &hands[1])];
    if choices.len() < Topology::ALL_SIDES.len() {
        for index in (0..8).filter(|&index| !choices.contains(&Topology::ALL_SIDES[index])) {
            floors.iter_mut().for_each(|hand| hand[index / 4][index % 4] = f32::INFINITY);
        }
    }
    let (mut least, mut best) = (f64::INFINITY, None);
    loop {
        let [[a, b], [c, d]] = floors;
        let floor = a.min(b).min(c.min(d)).min_element();
        if f64::from(floor) >= least {
            return best;
        }
        let lanes = |batch: Vec4| batch.cmpeq(Vec4::splat(floor)).bitmask();
        let index = (lanes(a) | lanes(b) << 4 | lanes(c) << 8 | lanes(d) << 12).trailing_zeros() as usize;
        floors[index / 8][index / 4 % 2][index % 4] = f32::INFINITY;
        let sides = Topology::ALL_SIDES[index % 8];
        if let Some(full) = full(legs, &hands[index / 8], sides, slack)
            && full.cost < least
        {
            (least, best) = (full.cost, Some(full));
        }
    }
}

#[inline]
fn full(legs: &[Leg; 3], balance: &Balance, sides: [Side; 3], slack: f64) -> Option<Full> {
    let circles = per_leg(|i| legs[i].pose.turning_circle(sides[i]));
    let meeting = balance.meeting(circles).filter(|meeting| meeting.shortest_straight() > slack)?;
    let pieces = per_leg(|i| {
        let angle = sides[i].sign() * (angle_of(meeting.directions[i]) - legs[i].pose.heading);
        [wrap_turn(angle, slack / meeting.straights[i].max(1.0)), meeting.straights[i]]
    });
    let cost = (0..3).map(|i| legs[i].weight * (pieces[i][0] + pieces[i][1])).sum();
    Some(Full { junction: meeting.junction, cost, sides, pieces, directions: meeting.directions })
}

/// A little under the cost of each choice of circles from LLL to RRR, or infinity where it is plainly not full.
///
/// This is [`Balance::meeting`] in single precision, four choices at a time. Where that is too coarse to tell, the
/// floor is 0, so it only ever saves work.
#[inline(always)]
fn cost_floors(legs: &[Leg; 3], balance: &Balance) -> [Vec4; 2] {
    /// The sides of the second and third terminals in each batch of four.
    const SIGNS: [Vec4; 2] = [Vec4::new(1.0, 1.0, -1.0, -1.0), Vec4::new(1.0, -1.0, 1.0, -1.0)];
    if !balance.may_suit(per_leg(|i| legs[i].pose.at)) {
        return [Vec4::INFINITY; 2];
    }
    let weights = per_leg(|i| legs[i].weight as f32);
    let turns = per_leg(|i| balance.turns[i].as_vec2());
    // Each leg is turned back by its own share of the balance, so that all three straights run one way.
    let back = |i: usize, vector: DVec2| vector.as_vec2().rotate(turns[i] * glam::vec2(1.0, -1.0));
    let starts = per_leg(|i| back(i, legs[i].pose.at - legs[0].pose.at));
    let headings = per_leg(|i| back(i, legs[i].pose.direction));
    let size = (starts[1].abs() + starts[2].abs()).element_sum() + 3.0;
    if size > 1e4 || turns[0].y.abs().min(turns[1].y.abs()) < 0.1 {
        return [Vec4::ZERO; 2];
    }
    let doubt = Vec4::splat(5e-4 * size);
    let batch = |first: f32| {
        let signs = [Vec4::splat(first), SIGNS[0], SIGNS[1]];
        let xs = per_leg(|i| starts[i].x - headings[i].y * signs[i]);
        let ys = per_leg(|i| starts[i].y + headings[i].x * signs[i]);
        let weighted = |values: [Vec4; 3]| values[0] * weights[0] + values[1] * weights[1] + values[2] * weights[2];
        let (x, y, shift) = (weighted(xs), weighted(ys), weighted(signs));
        let square = x * x + y * y;
        let simpson = (square - shift * shift).max(Vec4::ZERO).sqrt();
        let (x, y) = (x / square, y / square);
        let (cos, sin) = (y * shift - x * simpson, -x * shift - y * simpson);
        // Each centre along and across its own straight, and then the junction in the third straight's frame.
        let along = per_leg(|i| xs[i] * cos + ys[i] * sin);
        let across = per_leg(|i| ys[i] * cos - xs[i] * sin - signs[i]);
        let junction_x = (across[2] * turns[0].x - across[0]) * turns[0].y.recip();
        let straights = per_leg(|i| junction_x * turns[i].x + across[2] * turns[i].y - along[i]);
        let (is_clear, is_backward) =
            (simpson.cmpgt(Vec4::splat(0.03 * size)), straights[0].min(straights[1]).min(straights[2]).cmplt(-doubt));
        if (is_clear & is_backward).all() {
            return Vec4::INFINITY;
        }
        let arcs = per_leg(|i| {
            let (ahead, left) = (cos * headings[i].x + sin * headings[i].y, sin * headings[i].x - cos * headings[i].y);
            least_turn(ahead, left * signs[i])
        });
        let floor = Vec4::select(is_backward, Vec4::INFINITY, (simpson + weighted(arcs) - doubt).max(Vec4::ZERO));
        Vec4::select(is_clear & floor.cmpge(Vec4::ZERO), floor, Vec4::ZERO)
    };
    let mut floors = [Vec4::ZERO; 2];
    for (floor, first) in floors.iter_mut().zip([1.0, -1.0]) {
        *floor = batch(first);
    }
    floors
}

/// A little under the turn, from 0 to 2π, to the unit vector (`ahead`, `inward`). Nearly a whole turn may be none.
#[inline(always)]
fn least_turn(ahead: Vec4, inward: Vec4) -> Vec4 {
    // In the first quadrant, π/4·(1 + cos − sin) is within 0.034 of the angle to the y axis.
    let half = PI / 2.0 - ((1.0 + ahead.abs() - inward.abs()) * (PI / 4.0)).copysign(ahead);
    Vec4::select(inward.cmplt(Vec4::splat(-1e-3)), TAU - half, half) - 0.037
}

#[cfg(all(test, feature = "app"))]
mod tests {
    use super::*;
    use crate::model::{Scene, Terminal};
    use crate::testing::{between, for_seeds};

    #[test]
    fn no_floor_is_above_the_cost_of_a_full_network() {
        for_seeds(5000, |rng| {
            let width = 10f64.powf(between(rng, -1.0, 4.0));
            let mut terminal = |_| Terminal {
                weight: between(rng, 0.05, 1.0),
                ..Terminal::new(width * rng.f64(), width * rng.f64(), 360.0 * rng.f64())
            };
            let scene = Scene::new(1.0, per_leg(&mut terminal).into());
            let legs = per_leg(|index| Frame::new(&scene).leg(index));
            for balance in Balance::both_hands(per_leg(|i| legs[i].weight)).into_iter().flatten() {
                let floors = cost_floors(&legs, &balance);
                for (index, sides) in Topology::ALL_SIDES.into_iter().enumerate() {
                    let floor = f64::from(floors[index / 4][index % 4]);
                    assert!(full(&legs, &balance, sides, 1e-9).is_none_or(|full| floor <= full.cost));
                }
            }
        });
    }
}
