//! Plane vectors as complex numbers; glam's `rotate` is their product.

use glam::{DMat2, DVec2};
use std::f64::consts::TAU;

pub(crate) trait Complex {
    fn conj(self) -> Self;
    /// The complex quotient.
    fn over(self, divisor: Self) -> Self;
}

impl Complex for DVec2 {
    fn conj(self) -> Self {
        Self::new(self.x, -self.y)
    }

    fn over(self, divisor: Self) -> Self {
        self.rotate(divisor.conj()) / divisor.length_squared()
    }
}

/// The matrix a·bᵀ.
pub(crate) fn outer(a: DVec2, b: DVec2) -> DMat2 {
    DMat2::from_cols(a * b.x, a * b.y)
}

/// An angle of a few turns at most, brought into `[0, 2π)`. One within `tolerance` of a whole turn is 0.
pub(crate) fn wrap_turn(angle: f64, tolerance: f64) -> f64 {
    let rest = angle - TAU * f64::from((angle / TAU) as i32);
    let wrapped = if rest < 0.0 { rest + TAU } else { rest };
    if wrapped <= tolerance || wrapped >= TAU - tolerance { 0.0 } else { wrapped }
}
