//! An edge of which only two things are known: the range of its length in plan, and how it must set off.
//!
//! Let a force f do the work f·d on an edge that spans d. The edge's *surplus* is its cost less that work. A path that
//! sets off at the angle φ to the force gains most by turning toward it at once, and then covers
//! ∫ cos(max(φ − s, 0)) ds along it. That is convex in the length, so the surplus is least at one end of the range.

use crate::geometry::{Complex, angle_of, unit};
use crate::solve::leg::Leg;
use glam::{DVec2, DVec3};

/// With no gradient limit, a slope steeper than this is taken as this. That affects only how good the forces are.
const STEEPEST: f64 = 20.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct LooseEdge {
    pub weight: f64,
    pub limit: Option<f64>,
    /// A terminal's heading and lead.
    pub start: Option<(DVec2, f64)>,
    /// Its length in plan after the lead. The most may be infinite.
    pub least: f64,
    pub most: f64,
}

/// A path, or a blend of several.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LoosePath {
    /// In plan from the end of the lead, and in height from the terminal.
    pub span: DVec3,
    pub cost: f64,
    pub length: f64,
}

impl LoosePath {
    pub fn blended(self, other: Self, share: f64) -> Self {
        Self {
            span: self.span.lerp(other.span, share),
            cost: self.cost + (other.cost - self.cost) * share,
            length: self.length + (other.length - self.length) * share,
        }
    }

    pub fn surplus(&self, force: DVec3) -> f64 {
        self.cost - force.dot(self.span)
    }
}

impl LooseEdge {
    pub fn new(leg: &Leg, weight: f64, limit: Option<f64>) -> Self {
        let start = leg.is_steered.then_some((leg.pose.direction, leg.lead));
        Self { weight, limit, start, least: 0.0, most: f64::INFINITY }
    }

    pub fn is_open(&self) -> bool {
        self.most == f64::INFINITY
    }

    /// Whether it is no more than a straight line.
    pub fn is_plain(&self) -> bool {
        self.start.is_none_or(|(_, lead)| lead == 0.0 && self.least == 0.0 && self.is_open())
    }

    /// The force over the greatest that the edge can bear in that direction. Above 1, it has no least surplus.
    pub fn strain(&self, force: DVec3) -> f64 {
        let (across, up) = (force.truncate().length(), force.z.abs());
        let borne = match self.limit {
            None if self.is_open() => force.length(),
            None => up,
            Some(_) if !self.is_open() => 0.0,
            Some(limit) if up <= limit * across => force.length(),
            Some(limit) => (across + limit * up) / (1.0 + limit * limit).sqrt(),
        };
        borne / self.weight
    }

    /// The nearest force that it can bear.
    pub fn borne(&self, force: DVec3) -> DVec3 {
        let (across, up) = (force.truncate().length(), force.z.abs());
        match self.limit {
            None if self.is_open() => force.clamp_length_max(self.weight),
            None => force.with_z(force.z.clamp(-self.weight, self.weight)),
            Some(_) if !self.is_open() => force,
            Some(limit) if up <= limit * across => force.clamp_length_max(self.weight),
            // Beyond the ball of the weight, a cone on each pole holds the forces that only a spiral would yield to.
            Some(limit) => {
                let normal = DVec2::new(1.0, limit).normalize();
                let outside = (normal.dot(DVec2::new(across, up)) - self.weight).max(0.0);
                let on_cone = DVec2::new(across, up) - normal * outside;
                let nearest = if on_cone.x < 0.0 { DVec2::Y * self.weight / normal.y } else { on_cone };
                (force.truncate().normalize_or_zero() * nearest.x).extend(nearest.y.copysign(force.z))
            }
        }
    }

    /// The cost of a span if the edge could set off in any direction.
    pub fn free_cost(&self, span: DVec3) -> f64 {
        let run = self.limit.map_or(0.0, |limit| span.z.abs() / limit).max(span.truncate().length());
        self.weight * (run * run + span.z * span.z).sqrt()
    }

    /// The slope that suits this upward force best, and the surplus of a unit of run at it, apart from work in plan.
    fn best_slope(&self, up: f64) -> (f64, f64) {
        let level_part = (self.weight * self.weight - up * up).max(0.0).sqrt();
        let steepest = self.limit.unwrap_or(STEEPEST);
        if up.abs() <= steepest * level_part {
            return (up / level_part, level_part);
        }
        let at_limit = self.weight * (1.0 + steepest * steepest).sqrt() - up.abs() * steepest;
        (steepest.copysign(up), if self.limit.is_some() { at_limit } else { level_part })
    }

    /// Of the paths with this length after the lead, the one with the least surplus, and a floor under that surplus.
    pub fn best_path_of(&self, length: f64, force: DVec3) -> (LoosePath, f64) {
        let Some((heading, lead)) = self.start else { return (LoosePath::default(), 0.0) };
        let in_plan = farthest(heading, force.truncate(), length);
        let (slope, rate) = self.best_slope(force.z);
        let run = length + lead;
        let cost = self.weight * run * (1.0 + slope * slope).sqrt();
        (LoosePath { span: in_plan.extend(slope * run), cost, length }, rate * run - force.truncate().dot(in_plan))
    }

    /// The same, over its whole range of lengths. The edge must bear the force.
    pub fn best_path(&self, force: DVec3) -> (LoosePath, f64) {
        let shortest = self.best_path_of(self.least, force);
        if self.is_open() {
            return shortest;
        }
        let longest = self.best_path_of(self.most, force);
        if longest.1 < shortest.1 { longest } else { shortest }
    }
}

/// The end of the path of this length that gets farthest in the direction `toward`: an arc, then a straight.
fn farthest(heading: DVec2, toward: DVec2, length: f64) -> DVec2 {
    if length == 0.0 {
        return DVec2::ZERO;
    }
    let seen = toward.rotate(heading.conj());
    let turn = angle_of(seen);
    let arc = turn.abs().min(length);
    let last = unit(arc);
    let end = DVec2::new(last.y, 1.0 - last.x) + last * (length - arc);
    DVec2::new(end.x, end.y * turn.signum()).rotate(heading)
}
