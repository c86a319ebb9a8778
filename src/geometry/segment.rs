use super::{Piece, Pose, unit, wrap_degrees};
use glam::{DVec2, DVec3};

/// One piece of an edge: a straight or an arc in plan, climbing evenly.
///
/// ```
/// use dubnet::{Scene, Terminal};
///
/// // A quarter turn to the left joins these two.
/// let scene = Scene::new(2.0, vec![Terminal::new(0.0, 0.0, 0.0), Terminal::new(2.0, 2.0, 270.0)]);
/// let arc = dubnet::solve(&scene)?.edges[0].segments[0];
/// assert_eq!(arc.curvature, 0.5);
/// assert!((arc.point_at(1.0).y - 2.0).abs() < 1e-12);
/// # Ok::<(), dubnet::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Segment {
    /// Where it begins.
    pub start: DVec3,
    /// Its first direction, in degrees anticlockwise from +x.
    pub heading_deg: f64,
    /// One over its radius in plan: positive to the left, 0 for a straight.
    pub curvature: f64,
    /// Its length seen from above. A spiral's is more than one circumference.
    pub plan_length: f64,
    /// The height that it gains.
    pub rise: f64,
}

/// A point of a road, and the direction of travel there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Waypoint {
    /// East, north and height.
    pub position: DVec3,
    /// In plan, from 0 to 360 degrees anticlockwise from +x.
    pub heading_deg: f64,
}

impl Segment {
    /// Its length in space.
    pub fn length(&self) -> f64 {
        libm::hypot(self.plan_length, self.rise)
    }

    /// The point at `fraction` of the way, from 0 to 1.
    pub fn point_at(&self, fraction: f64) -> DVec3 {
        let start = Pose::new(self.start.truncate(), self.heading_deg.to_radians());
        let piece = Piece { curvature: self.curvature, length: self.plan_length * fraction };
        start.after(piece).at.extend(self.start.z + self.rise * fraction)
    }

    /// The heading in degrees at `fraction` of the way, not wrapped to one turn.
    pub fn heading_deg_at(&self, fraction: f64) -> f64 {
        self.heading_deg + (self.sweep() * fraction).to_degrees()
    }

    /// Where it is after this length in space, or None if that is beyond either end.
    pub fn at_distance(&self, distance: f64) -> Option<Waypoint> {
        (0.0..=self.length()).contains(&distance).then(|| {
            let fraction = if distance > 0.0 { distance / self.length() } else { 0.0 };
            Waypoint { position: self.point_at(fraction), heading_deg: wrap_degrees(self.heading_deg_at(fraction)) }
        })
    }

    /// The same piece, driven from its other end.
    pub(crate) fn reversed(&self) -> Self {
        let (start, heading_deg) = (self.point_at(1.0), self.heading_deg_at(1.0) + 180.0);
        Self { start, heading_deg, curvature: 0.0 - self.curvature, rise: 0.0 - self.rise, ..*self }
    }

    /// The angle turned, in radians, positive to the left.
    pub(crate) fn sweep(&self) -> f64 {
        self.curvature * self.plan_length
    }

    /// The centre of an arc, in plan.
    pub(crate) fn centre(&self) -> DVec2 {
        self.start.truncate() + unit(self.heading_deg.to_radians()).perp() / self.curvature
    }

    /// The whole turns that it makes, if it is a spiral.
    pub(crate) fn spiral_turns(&self) -> f64 {
        (self.sweep().abs() / std::f64::consts::TAU + 1e-9).floor()
    }
}
