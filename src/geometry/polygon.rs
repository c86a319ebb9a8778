//! Convex polygons, and the linear functions that cut them.

use glam::DVec2;
use std::ops::{Add, Mul, Sub};

/// A linear function of a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Affine {
    pub at_origin: f64,
    pub slope: DVec2,
}

impl Affine {
    pub fn constant(value: f64) -> Self {
        Self { at_origin: value, slope: DVec2::ZERO }
    }

    pub fn through(point: DVec2, value: f64, slope: DVec2) -> Self {
        Self { at_origin: value - slope.dot(point), slope }
    }

    pub fn at(self, point: DVec2) -> f64 {
        self.at_origin + self.slope.dot(point)
    }
}

impl Add for Affine {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { at_origin: self.at_origin + other.at_origin, slope: self.slope + other.slope }
    }
}

impl Add<f64> for Affine {
    type Output = Self;
    fn add(self, value: f64) -> Self {
        Self { at_origin: self.at_origin + value, ..self }
    }
}

impl Sub for Affine {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Affine {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { at_origin: self.at_origin * factor, slope: self.slope * factor }
    }
}

/// Convex, with its corners anticlockwise. It may be as thin as a line.
#[derive(Clone, Debug)]
pub(crate) struct Polygon {
    corners: Vec<DVec2>,
}

impl Polygon {
    /// `to_side` leads from its centre to the middle of a side.
    pub fn square(centre: DVec2, to_side: DVec2) -> Self {
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
        Self { corners: corners.map(|corner| centre + DVec2::from(corner).rotate(to_side)).to_vec() }
    }

    pub fn is_empty(&self) -> bool {
        self.corners.is_empty()
    }

    pub fn corners(&self) -> impl Iterator<Item = DVec2> {
        self.corners.iter().copied()
    }

    /// Keeps the part where `function` is at most `most`.
    pub fn clip(&mut self, function: Affine, most: f64) {
        let excess = |corner: DVec2| function.at(corner) - most;
        let Some(&last) = self.corners.last().filter(|_| self.corners().any(|corner| excess(corner) > 0.0)) else {
            return;
        };
        let (mut kept, mut before) = (Vec::with_capacity(self.corners.len() + 1), (last, excess(last)));
        for corner in self.corners() {
            let here = (corner, excess(corner));
            if (before.1 > 0.0) != (here.1 > 0.0) {
                let [inside, outside] = if here.1 > 0.0 { [before, here] } else { [here, before] };
                kept.push(inside.0 + (outside.0 - inside.0) * (inside.1 / (inside.1 - outside.1)));
            }
            kept.extend((here.1 <= 0.0).then_some(corner));
            before = here;
        }
        self.corners = kept;
    }

    pub fn least(&self, function: Affine) -> f64 {
        self.corners().map(|corner| function.at(corner)).fold(f64::INFINITY, f64::min)
    }

    /// Its centre of mass and its area.
    pub fn centre_and_area(&self) -> (DVec2, f64) {
        let first = self.corners.first().copied().unwrap_or_default();
        let (mut moment, mut twice_area) = (DVec2::ZERO, 0.0);
        for pair in self.corners.windows(2).skip(1) {
            let (a, b) = (pair[0] - first, pair[1] - first);
            let weight = a.perp_dot(b).max(0.0);
            moment += (a + b) * weight;
            twice_area += weight;
        }
        let offset = if twice_area > 0.0 { moment / (3.0 * twice_area) } else { self.farthest_from(first) / 2.0 };
        (first + offset, twice_area / 2.0)
    }

    /// The longest step from `point` to a corner.
    pub fn farthest_from(&self, point: DVec2) -> DVec2 {
        let steps = self.corners().map(|corner| corner - point);
        steps.fold(DVec2::ZERO, |most, step| if step.length_squared() > most.length_squared() { step } else { most })
    }
}
