//! A range of directions, less than a half turn wide.

use glam::DVec2;

/// Turns of 60°, as complex numbers.
pub(super) const LEFT: DVec2 = DVec2::new(0.5, SINE_OF_60);
pub(super) const RIGHT: DVec2 = DVec2::new(0.5, -SINE_OF_60);
pub(super) const SINE_OF_60: f64 = 0.866_025_403_784_438_6;

/// Its ends are unit vectors, in anticlockwise order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cone(pub [DVec2; 2]);

impl Cone {
    pub fn turned(self, turn: DVec2) -> Self {
        Self(self.0.map(|end| end.rotate(turn)))
    }

    pub fn middle(self) -> DVec2 {
        (self.0[0] + self.0[1]).normalize()
    }

    /// The part in which `normal · direction` is no less than `-slack`, or a little more than that part.
    pub fn facing(self, normal: DVec2, slack: f64) -> Option<Self> {
        let [first, last] = self.0;
        let [at_first, at_last] = self.0.map(|end| normal.dot(end) + slack);
        let crossing = || (first * at_last.abs() + last * at_first.abs()).normalize_or(first);
        match [at_first >= 0.0, at_last >= 0.0] {
            [true, true] => Some(self),
            [true, false] => Some(Self([first, crossing()])),
            [false, true] => Some(Self([crossing(), last])),
            [false, false] => None,
        }
    }

    /// In radians. It keeps a direction on the very edge of a cone from being lost to rounding.
    const SLACK: f64 = 1e-12;

    pub fn shared_with(self, Self([first, last]): Self) -> Option<Self> {
        self.facing(first.perp(), Self::SLACK)?
            .facing(-last.perp(), Self::SLACK)
            .filter(|shared| shared.0[0].dot(first) > 0.0)
    }

    pub fn contains(self, direction: DVec2) -> bool {
        let [first, last] = self.0;
        first.perp_dot(direction) >= -Self::SLACK
            && direction.perp_dot(last) >= -Self::SLACK
            && first.dot(direction) > 0.0
    }

    /// The narrowest cone that holds both. They must be parts of one cone.
    pub fn widened_to(self, other: Self) -> Self {
        let first = if self.0[0].perp_dot(other.0[0]) >= 0.0 { self.0[0] } else { other.0[0] };
        let last = if self.0[1].perp_dot(other.0[1]) >= 0.0 { other.0[1] } else { self.0[1] };
        Self([first, last])
    }
}
