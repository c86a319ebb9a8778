//! The full network in closed form: three straights, each tangent to its circle, whose pulls balance.

use crate::geometry::{Circle, Complex, angle_of};
use crate::solve::per_leg;
use glam::DVec2;

/// The directions in which three forces balance, as rotations from the third.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Balance {
    pub forces: [f64; 3],
    pub turns: [DVec2; 3],
}

/// Three tangents through one point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meeting {
    /// The unit direction of each straight, toward the junction.
    pub directions: [DVec2; 3],
    pub junction: DVec2,
    /// Negative where the junction lies behind the tangent point.
    pub straights: [f64; 3],
}

impl Meeting {
    pub fn shortest_straight(&self) -> f64 {
        self.straights[0].min(self.straights[1]).min(self.straights[2])
    }
}

impl Balance {
    /// The two mirror images, or hands, in which the forces balance. There are none unless they form a triangle.
    #[inline]
    pub fn both_hands(forces: [f64; 3]) -> Option<[Self; 2]> {
        if forces[0] == forces[1] && forces[1] == forces[2] {
            let first = DVec2::new(-0.5, 0.75f64.sqrt());
            return Some(Self::mirrored(forces, first, first.conj()));
        }
        let [a, b, c] = per_leg(|i| forces[i] / forces[0].max(forces[1]).max(forces[2]));
        let room = [b + c - a, a + c - b, a + b - c];
        if !room.iter().all(|&room| room > 1e-14) {
            return None;
        }
        let four_areas = ((a + b + c) * room[0] * room[1] * room[2]).sqrt();
        let first = DVec2::new((b - c) * (b + c) - a * a, four_areas).normalize();
        let second = DVec2::new((a - c) * (a + c) - b * b, -four_areas).normalize();
        Some(Self::mirrored(forces, first, second))
    }

    #[inline]
    fn mirrored(forces: [f64; 3], first: DVec2, second: DVec2) -> [Self; 2] {
        [
            Self { forces, turns: [first, second, DVec2::X] },
            Self { forces, turns: [first.conj(), second.conj(), DVec2::X] },
        ]
    }

    /// α₁, α₂ and α₃ in radians; each lies between the other two forces.
    pub fn angles(&self) -> [f64; 3] {
        per_leg(|i| angle_of(self.turns[(i + 1) % 3].rotate(self.turns[(i + 2) % 3].conj())).abs())
    }

    /// Whether straights that start within two radii of these points could meet in this hand. Their starts go round
    /// the junction one way, and that rules out the other hand unless the points are nearly in line.
    #[inline]
    pub fn may_suit(&self, [a, b, c]: [DVec2; 3]) -> bool {
        let round = (b - a).perp_dot(c - a) * self.turns[0].y.signum();
        // The longer side and 0.42 of the shorter is never less than the diagonal.
        let length = |side: DVec2| side.abs().max_element() + 0.42 * side.abs().min_element();
        let perimeter = length(a - b) + length(b - c) + length(c - a);
        -round <= 2.0 * perimeter + 12.0
    }

    /// The circle that stands in for the first two: the third straight is tangent to it.
    #[inline]
    pub fn melzak_circle(&self, pair: [Circle; 2]) -> Circle {
        let part = |i: usize| pair[i].centre.rotate(self.turns[i].conj()) * self.forces[i];
        let radius = pair[0].radius * self.forces[0] + pair[1].radius * self.forces[1];
        Circle { centre: (part(0) + part(1)) * -self.forces[2].recip(), radius: radius * self.forces[2].recip() }
    }

    /// Where the three tangents meet, unless the Melzak circle and the third circle have no common tangent.
    #[inline(always)]
    pub fn meeting(&self, circles: [Circle; 3]) -> Option<Meeting> {
        let melzak = self.melzak_circle([circles[0], circles[1]]);
        let (between, shift) = (circles[2].centre - melzak.centre, melzak.radius + circles[2].radius);
        let square = between.length_squared();
        if square <= shift * shift {
            return None;
        }
        let third = between.rotate(DVec2::new(-(square - shift * shift).sqrt(), -shift)) * square.recip();
        let directions = [self.turns[0].rotate(third), self.turns[1].rotate(third), third];
        // The third line is cut by whichever of the others is squarer to it.
        let cutter = usize::from(self.turns[1].y.abs() > self.turns[0].y.abs());
        let (start, other) = (circles[2].tangent_point(third), circles[cutter].tangent_point(directions[cutter]));
        let junction = start + third * (directions[cutter].perp_dot(other - start) * -self.turns[cutter].y.recip());
        let straights = per_leg(|i| directions[i].dot(junction - circles[i].centre));
        Some(Meeting { directions, junction, straights })
    }
}
