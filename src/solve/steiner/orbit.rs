//! How a branch moves as its outgoing edge turns.
//!
//! When the edge turns by δ, every junction of the branch goes round its own circle by 2δ. So each squared distance,
//! times 1 + t², is a quadratic in t = tan δ, and a root of one says for how long a comparison of lengths stays true.

use super::sites::TOLERANCE;
use glam::DVec2;

/// A point that is now at `centre + arm`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Orbit {
    pub centre: DVec2,
    pub arm: DVec2,
}

impl Orbit {
    pub fn fixed(at: DVec2) -> Self {
        Self { centre: at, arm: DVec2::ZERO }
    }

    pub fn at(self) -> DVec2 {
        self.centre + self.arm
    }

    pub fn to(self, other: Self) -> Distance {
        let (centre, arm) = (other.centre - self.centre, other.arm - self.arm);
        Distance([(centre + arm).length_squared(), 4.0 * centre.dot(arm.perp()), (centre - arm).length_squared()])
    }
}

/// The coefficients of its square times 1 + t².
#[derive(Clone, Copy, Debug)]
pub(super) struct Distance([f64; 3]);

impl Distance {
    pub const NONE: Self = Self([0.0; 3]);

    pub fn now(self) -> f64 {
        self.0[0].sqrt()
    }

    /// If this is clearly more than `fixed + other`: a value of t up to which it stays more, as the edge turns left
    /// (`sense` is 1) or right (−1). It may be infinite.
    pub fn exceeds(self, fixed: f64, other: Self, sense: f64) -> Option<f64> {
        /// A smaller excess would rule out too little to be worth another step.
        const CLEARLY: f64 = 1.0 + 1e-4;
        let (fixed, moving) = (fixed + TOLERANCE, other.now() + TOLERANCE);
        let sum = fixed + moving;
        if self.0[0] <= sum * sum * CLEARLY {
            return None;
        }
        // By Cauchy and Schwarz, (fixed + other)² is at most sum · (fixed + other² / moving), and is that now.
        let [a, b, c] = [(0, 1.0), (1, 0.0), (2, 1.0)]
            .map(|(power, constant)| self.0[power] - sum * (fixed * constant + other.0[power] / moving));
        let divisor = (b * b - 4.0 * a * c).sqrt() - sense * b;
        Some(if divisor > 0.0 { 2.0 * a / divisor } else { f64::INFINITY })
    }
}
