//! Section 2, the first variation: each straight pulls on the junction with its weight, and the pulls cancel.

use crate::geometry::{Complex, angle_of};
use crate::solve::per_leg;
use glam::DVec2;

/// A triangle of forces that is thinner than this share of its longest side has no angles to speak of.
const THINNEST: f64 = 1e-14;

/// The directions in which three forces balance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Balance {
    pub forces: [f64; 3],
    /// The rotation from the third straight's direction to each straight's, as a unit complex number.
    pub turns: [DVec2; 3],
}

impl Balance {
    /// The two mirror images, or hands, in which the forces balance. There are none unless they form a triangle.
    #[inline]
    pub fn both_hands(forces: [f64; 3]) -> Option<[Self; 2]> {
        let [first, second] = turns_from_third(forces)?;
        Some([
            Self { forces, turns: [first, second, DVec2::X] },
            Self { forces, turns: [first.conj(), second.conj(), DVec2::X] },
        ])
    }

    /// α₁, α₂ and α₃ in radians; each lies between the other two forces.
    pub fn angles(&self) -> [f64; 3] {
        per_leg(|i| angle_of(self.turns[(i + 1) % 3].rotate(self.turns[(i + 2) % 3].conj())).abs())
    }

    /// Whether straights that start within two radii of these points could meet in this hand, if the radius is 1.
    /// Their starts go round the junction one way, which rules out the other hand unless they are nearly in line.
    #[inline]
    pub fn may_suit(&self, [a, b, c]: [DVec2; 3]) -> bool {
        let twice_area = (b - a).perp_dot(c - a) * self.turns[0].y.signum();
        let perimeter = a.distance(b) + b.distance(c) + c.distance(a);
        // Moving each corner by 2 changes twice the area by at most this.
        -twice_area <= 2.0 * perimeter + 12.0
    }
}

/// The law of cosines, with the sines from Heron's formula so that a thin triangle keeps its accuracy.
#[inline]
fn turns_from_third(forces: [f64; 3]) -> Option<[DVec2; 2]> {
    if forces[0] == forces[1] && forces[1] == forces[2] {
        let third_of_a_turn = DVec2::new(-0.5, 0.75f64.sqrt());
        return Some([third_of_a_turn, third_of_a_turn.conj()]);
    }
    let largest = forces[0].max(forces[1]).max(forces[2]);
    let [a, b, c] = per_leg(|i| forces[i] / largest);
    let room = [b + c - a, a + c - b, a + b - c];
    if !room.iter().all(|&room| room > THINNEST) {
        return None;
    }
    let four_areas = ((a + b + c) * room[0] * room[1] * room[2]).sqrt();
    let first = DVec2::new((b - c) * (b + c) - a * a, four_areas);
    let second = DVec2::new((a - c) * (a + c) - b * b, -four_areas);
    Some([first.normalize(), second.normalize()])
}
