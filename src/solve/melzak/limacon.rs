//! Section 2, the theorem: while the pair stays and the third terminal moves, the junction draws a limaçon.
//!
//! s slides round the auxiliary circle. The junction keeps the distance r_s from s, on a line that always passes
//! through one point p of that circle.

use super::circles::Pair;
use crate::geometry::{Complex, angle_of, unit};
use glam::DVec2;
use std::f64::consts::{PI, TAU};

/// The curve r = a + b·cos θ.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limacon {
    /// The paper's p, from which r is measured.
    pub pole: DVec2,
    /// The unit vector from p toward q, from which θ is measured.
    pub axis: DVec2,
    /// r_s.
    pub a: f64,
    /// The diameter of the auxiliary circle, d csc α₃.
    pub b: f64,
}

impl Limacon {
    /// The point at θ = `angle`, in radians anticlockwise.
    pub fn point_at(&self, angle: f64) -> DVec2 {
        let ray = unit(angle);
        self.pole + self.axis.rotate(ray) * (self.a + self.b * ray.x)
    }
}

impl Pair {
    /// The curve on which the junction lies, wherever the third terminal is.
    pub fn limacon(&self) -> Limacon {
        // The lines sm and sp keep a fixed angle, so q sees m and p at twice that angle.
        let at_s = self.offset.normalize_or(DVec2::X);
        let to_pole = (self.melzak.centre - self.auxiliary.centre).rotate(at_s.rotate(at_s));
        Limacon {
            pole: self.auxiliary.centre + to_pole,
            axis: (-to_pole).normalize_or(DVec2::X),
            a: self.offset_radius(),
            b: 2.0 * self.auxiliary.radius,
        }
    }

    /// The direction of the third straight when the junction is at `angle` on the limaçon.
    pub(crate) fn third_direction(&self, angle: f64) -> DVec2 {
        self.limacon().axis.rotate(unit(angle)).over(self.offset.normalize_or(DVec2::X))
    }

    /// The ranges of θ, in order, in which both of the pair's straights run forward. Only there can the junction be.
    /// Close circles can have two.
    pub fn reachable(&self) -> Vec<[f64; 2]> {
        let [first, second] = [0, 1].map(|branch| self.forward_range(branch));
        let overlap = |shift: f64| [first.low().max(second.low() + shift), first.high().min(second.high() + shift)];
        let mut ranges = match (first.half >= PI, second.half >= PI) {
            (true, _) => vec![[second.low(), second.high()]],
            (_, true) => vec![[first.low(), first.high()]],
            _ => [-TAU, 0.0, TAU].map(overlap).into(),
        };
        ranges.retain(|[from, to]| from < to);
        ranges
    }

    /// The length of one of the pair's straights when the junction is at `angle`. It is negative if it runs backward.
    pub(super) fn straight_at(&self, branch: usize, angle: f64) -> f64 {
        let direction = self.directions(self.third_direction(angle))[branch];
        direction.dot(self.limacon().point_at(angle) - self.circles[branch].centre)
    }

    /// A straight's length is a constant plus a cosine of θ, so three values of it give the range where it is positive.
    fn forward_range(&self, branch: usize) -> Range {
        let [east, north, west] = [0.0, PI / 2.0, PI].map(|angle| self.straight_at(branch, angle));
        let mean = east.midpoint(west);
        let swing = DVec2::new(east - mean, north - mean);
        Range { middle: angle_of(swing), half: libm::acos((-mean / swing.length()).clamp(-1.0, 1.0)) }
    }
}

struct Range {
    middle: f64,
    half: f64,
}

impl Range {
    fn low(&self) -> f64 {
        self.middle - self.half
    }

    fn high(&self) -> f64 {
        self.middle + self.half
    }
}
