//! A piece of tunnel as the search holds it, ready to be measured many times.

use super::site::Site;
use crate::geometry::{Piece, Pose, Segment, angle_of, box_round, wrap_degrees};
use glam::{DVec2, DVec3};

/// An arc or a straight that climbs evenly.
#[derive(Clone, Copy)]
pub(super) struct Curve {
    start: Pose,
    z: f64,
    pub piece: Piece,
    rise: f64,
    /// In space.
    pub length: f64,
    /// The length of its road before it.
    pub along: f64,
}

impl Curve {
    /// The point after this length in space, and the unit direction there.
    pub fn at(&self, distance: f64) -> [DVec3; 2] {
        let share = distance / self.length;
        let pose = self.start.after(Piece { length: self.piece.length * share, ..self.piece });
        [pose.at.extend(self.height(distance)), (pose.direction * self.piece.length).extend(self.rise) / self.length]
    }

    pub fn height(&self, distance: f64) -> f64 {
        self.z + self.rise * distance / self.length
    }
}

#[derive(Clone, Default)]
pub(super) struct Road {
    pub curves: Vec<Curve>,
    pub length: f64,
    /// The lowest and the highest corner of a box that holds it.
    pub bounds: [DVec3; 2],
}

impl Road {
    /// Each piece has its rise. Those of no length are left out.
    pub fn new(start: Pose, z: f64, pieces: impl IntoIterator<Item = (Piece, f64)>) -> Self {
        let mut road = Self { bounds: [start.at.extend(z); 2], ..Self::default() };
        let (mut start, mut z) = (start, z);
        for (piece, rise) in pieces.into_iter().filter(|(piece, _)| piece.length > 0.0) {
            let (end, length) = (start.after(piece), (piece.length * piece.length + rise * rise).sqrt());
            let (middle, reach) = match piece.curvature {
                0.0 => (end.at, 0.0),
                curvature => (start.at + start.direction.perp() / curvature, curvature.abs().recip()),
            };
            let corners = [(middle - reach).extend(z + rise), (middle + reach).extend(z + rise)];
            road.bounds = box_round(road.bounds.into_iter().chain(corners));
            road.curves.push(Curve { start, z, piece, rise, length, along: road.length });
            road.length += length;
            start = end;
            z += rise;
        }
        road
    }

    pub fn straight(from: DVec3, to: DVec3) -> Self {
        let span: DVec2 = (to - from).truncate();
        Self::new(Pose::new(from.truncate(), angle_of(span)), from.z, [(Piece::straight(span.length()), to.z - from.z)])
    }

    /// The point and the direction after this length in space. It must have some length.
    pub fn at(&self, distance: f64) -> [DVec3; 2] {
        let curve = &self.curves[self.curves.partition_point(|curve| curve.along <= distance).saturating_sub(1)];
        curve.at((distance - curve.along).min(curve.length))
    }

    /// The curvature of its last arc, if it has one.
    pub fn last_curvature(&self) -> Option<f64> {
        self.curves.iter().map(|curve| curve.piece.curvature).rfind(|&curvature| curvature != 0.0)
    }

    pub fn segments(&self, site: Site) -> Vec<Segment> {
        let segment = |curve: &Curve| Segment {
            start: site.world(curve.start.at.extend(curve.z)),
            heading_deg: wrap_degrees(site.world_heading(curve.start.heading).to_degrees()),
            curvature: site.hand * curve.piece.curvature + 0.0,
            plan_length: curve.piece.length,
            rise: curve.rise + 0.0,
        };
        self.curves.iter().map(segment).collect()
    }
}
