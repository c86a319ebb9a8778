//! Section 2, the three circles: the auxiliary circle, the Melzak circle, and the circle about s through the junction.
//!
//! Points are complex numbers, and `rotate` is their product. A radius is signed, so one formula serves both an odd
//! pair and an even one.

use super::forces::Balance;
use crate::geometry::{Circle, Complex};
use glam::DVec2;

/// A Melzak circle with less than this share of the turning radius is a point but for rounding.
const POINT_SHARE: f64 = 1e-9;

/// What the first two terminals and the three weights decide, wherever the third terminal is.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pair {
    /// The circle about m that stands in for the pair: the third straight, produced, touches it.
    pub melzak: Circle,
    /// The circle about q through c₁, c₂ and m, on which s lies.
    pub auxiliary: Circle,
    pub(super) balance: Balance,
    pub(super) circles: [Circle; 2],
    /// From s to the junction, when the third straight runs along +x.
    pub(super) offset: DVec2,
}

/// m is the apex of the triangle of forces when that is built on c₁c₂. The radius r_m makes the moments of the three
/// pulls cancel.
#[inline]
pub(super) fn melzak_circle(balance: &Balance, pair: [Circle; 2]) -> Circle {
    let Balance { forces, turns } = balance;
    let part = |i: usize| pair[i].centre.rotate(turns[i].conj()) * forces[i];
    let moment = pair[0].radius * forces[0] + pair[1].radius * forces[1];
    Circle { centre: (part(0) + part(1)) * -forces[2].recip(), radius: moment * forces[2].recip() }
}

/// The chord c₁c₂ is seen at the angle α₃ from s, and so at twice that from the centre q.
fn auxiliary_circle(balance: &Balance, pair: [Circle; 2]) -> Circle {
    let at_s = balance.turns[0].over(balance.turns[1]);
    let at_q = at_s.rotate(at_s);
    let q = pair[1].centre + (pair[0].centre - pair[1].centre).over(DVec2::X - at_q);
    Circle { centre: q, radius: q.distance(pair[0].centre) }
}

/// How far the crossing of the pair's straights moves when each slides sideways from its centre by its radius. The
/// length is r_s: ρ csc(α₃/2) for an odd pair and ρ sec(α₃/2) for an even one.
fn offset_from_s(balance: &Balance, pair: [Circle; 2]) -> DVec2 {
    let [first, second, _] = balance.turns;
    (first * pair[1].radius - second * pair[0].radius) / first.perp_dot(second)
}

impl Pair {
    pub(super) fn new(balance: Balance, circles: [Circle; 2]) -> Self {
        Self {
            melzak: melzak_circle(&balance, circles),
            auxiliary: auxiliary_circle(&balance, circles),
            offset: offset_from_s(&balance, circles),
            balance,
            circles,
        }
    }

    /// α₁, α₂ and α₃ in radians; each lies between the other two straights.
    pub fn angles(&self) -> [f64; 3] {
        self.balance.angles()
    }

    /// r_s, the distance from s to the junction.
    pub fn offset_radius(&self) -> f64 {
        self.offset.length()
    }

    /// The direction of each straight, given the third's.
    pub(crate) fn directions(&self, third: DVec2) -> [DVec2; 3] {
        self.balance.turns.map(|turn| turn.rotate(third))
    }

    /// From s to the junction, given the third straight's direction.
    pub(crate) fn offset(&self, third: DVec2) -> DVec2 {
        self.offset.rotate(third)
    }

    pub(crate) fn is_melzak_point(&self) -> bool {
        self.melzak.radius.abs() <= POINT_SHARE * self.circles[0].radius.abs()
    }

    /// True of two turning circles, but seldom of circles that stand in for more of a tree.
    pub(crate) fn has_equal_radii(&self) -> bool {
        self.circles[0].radius.abs() == self.circles[1].radius.abs() && self.circles[0].radius != 0.0
    }
}
