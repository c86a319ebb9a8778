//! Plane vectors as complex numbers; glam's `rotate` is their product.

use glam::{DMat2, DVec2};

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
