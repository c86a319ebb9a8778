use super::{Circle, Complex, Piece, Side, unit};
use glam::DVec2;

/// A position and a direction of travel in plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pose {
    pub at: DVec2,
    /// Radians anticlockwise from +x.
    pub heading: f64,
    /// The unit vector of `heading`, kept because sines are the solver's main cost.
    pub direction: DVec2,
}

impl Pose {
    pub const ORIGIN: Self = Self { at: DVec2::ZERO, heading: 0.0, direction: DVec2::X };

    #[inline]
    pub fn new(at: DVec2, heading: f64) -> Self {
        Self { at, heading, direction: unit(heading) }
    }

    pub fn reversed(self) -> Self {
        Self { at: self.at, heading: self.heading + std::f64::consts::PI, direction: -self.direction }
    }

    pub fn turning_circle(self, side: Side) -> Circle {
        Circle { centre: self.at + self.direction.perp() * side.sign(), radius: side.sign() }
    }

    /// `point` as (ahead, to the left).
    pub fn local(self, point: DVec2) -> DVec2 {
        (point - self.at).rotate(self.direction.conj())
    }

    #[inline(always)]
    pub fn after(self, piece: Piece) -> Self {
        if piece.curvature == 0.0 {
            return Self { at: self.at + self.direction * piece.length, ..self };
        }
        // Going by the chord stays accurate on nearly straight arcs.
        let half = unit(piece.curvature * piece.length / 2.0);
        let along_chord = self.direction.rotate(half);
        Self {
            at: self.at + along_chord * (2.0 * half.y / piece.curvature),
            heading: self.heading + piece.curvature * piece.length,
            direction: along_chord.rotate(half),
        }
    }
}
