//! The curves on which a leg is a single piece. The cost jumps or creases there, so junctions often sit on them.

use super::leg::Leg;
use crate::geometry::{Circle, Form, Piece, Pose, Reach, Side, angle_of, wrap_turn};
use arrayvec::ArrayVec;
use glam::DVec2;
use std::f64::consts::TAU;

/// Lines that meet farther off than this, in radii, meet outside any scene.
const PARALLEL_BEYOND: f64 = 1e20;

/// A turning circle or, for a leg with a forced side, the ray straight ahead.
#[derive(Clone, Copy, Debug)]
pub(super) struct Track {
    start: Pose,
    turn: Option<Side>,
}

impl Track {
    pub fn all_of(leg: &Leg) -> impl Iterator<Item = Self> + use<> {
        let start = leg.pose;
        leg.sides().map(Some).chain(leg.side.map(|_| None)).map(move |turn| Self { start, turn })
    }

    /// The track on which `reach` ends, if any.
    pub fn under(leg: &Leg, reach: &Reach) -> Option<Self> {
        match reach.form {
            Form::Arc => Some(Self { start: leg.pose, turn: Some(reach.side) }),
            Form::Straight if leg.side.is_some() => Some(Self { start: leg.pose, turn: None }),
            _ => None,
        }
    }

    pub fn curvature(&self) -> f64 {
        self.turn.map_or(0.0, Side::sign)
    }

    pub fn centre(&self) -> Option<DVec2> {
        self.turn.map(|side| self.start.turning_circle(side).centre)
    }

    /// Whether two tracks that share a point are the same curve.
    pub fn coincides(&self, other: &Self, slack: f64) -> bool {
        match (self.centre(), other.centre()) {
            (Some(a), Some(b)) => a.distance(b) <= slack,
            (None, None) => self.start.direction.perp_dot(other.start.direction).abs() <= slack,
            _ => false,
        }
    }

    /// One whole turn, or `farthest` along a ray.
    pub fn length(&self, farthest: f64) -> f64 {
        if self.turn.is_some() { TAU } else { farthest }
    }

    pub fn pose_at(&self, distance: f64) -> Pose {
        self.start.after(Piece { curvature: self.curvature(), length: distance })
    }

    /// How far along the track a point on it lies; negative behind a ray.
    pub fn distance_to(&self, point: DVec2) -> f64 {
        let seen = self.start.local(point);
        self.turn.map_or(seen.x, |side| wrap_turn(angle_of(DVec2::new(1.0 - seen.y * side.sign(), seen.x)), 0.0))
    }

    /// Where it meets the other leg's turning circles and the line of its heading. Between these the cost is smooth.
    pub fn crossings(&self, other: &Leg, slack: f64) -> ArrayVec<DVec2, 6> {
        let own = self.turn.map(|side| self.start.turning_circle(side));
        let with_line = |circle: Circle, line: Pose| circle.line_crossings(line.at, line.direction, slack);
        let mut points = ArrayVec::new();
        for circle in other.sides().map(|side| other.pose.turning_circle(side)) {
            let found = own.map_or_else(|| with_line(circle, self.start), |own| own.unit_crossings(circle, slack));
            points.extend(found.into_iter().flatten());
        }
        match own {
            _ if !other.is_steered => {}
            Some(own) => points.extend(with_line(own, other.pose).into_iter().flatten()),
            None => {
                let across = other.pose.direction.perp();
                let distance = across.dot(other.pose.at - self.start.at) / across.dot(self.start.direction);
                points.extend((distance.abs() < PARALLEL_BEYOND).then(|| self.pose_at(distance).at));
            }
        }
        points
    }
}
