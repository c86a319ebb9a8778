//! Points along a shape, in the world.

use crate::figure::Shape;
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

impl Shape {
    /// The point at `fraction` of a curved shape, and the angle through which the whole turns.
    pub(super) fn along(&self, fraction: f64) -> Option<(DVec3, f64)> {
        match *self {
            Self::Curve(segment) => Some((segment.point_at(fraction), segment.sweep().abs())),
            Self::Circle { centre, radius } => {
                Some((centre + (DVec2::from_angle(TAU * fraction) * radius).extend(0.0), TAU))
            }
            Self::Limacon { curve, z, angles: [from, to] } => {
                Some((curve.point_at(from + (to - from) * fraction).extend(z), 2.0 * (to - from)))
            }
            _ => None,
        }
    }

    /// Points along a curve, no more than `angle` of turn apart, or the corners of a path.
    pub fn polyline(&self, angle: f64) -> Vec<DVec3> {
        match (self, self.along(0.0)) {
            (Self::Path(points) | Self::Area(points) | Self::Tube(points), _) => points.clone(),
            (_, Some((_, turn))) => {
                let steps = (turn / angle).ceil().max(1.0) as u32;
                (0..=steps)
                    .filter_map(|step| self.along(f64::from(step) / f64::from(steps)))
                    .map(|(point, _)| point)
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// Enough points to frame it.
    pub(in crate::figure) fn outline(&self) -> Vec<DVec3> {
        const ANGLE: f64 = 0.15;
        /// A prime, so that the points of a long spiral do not all fall on one side of it.
        const MOST_POINTS: f64 = 997.0;
        match *self {
            Self::Dot { at, .. } => vec![at],
            Self::Vector(ends) => ends.into(),
            Self::Curve(segment) => self.polyline(ANGLE.max(segment.sweep().abs() / MOST_POINTS)),
            _ => self.polyline(ANGLE),
        }
    }
}
