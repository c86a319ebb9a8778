//! Whether a new stretch keeps its standoffs, and its clearance from the line so far.
//!
//! Both are tested at points along it, with a margin for what could happen between them.

use super::mine::Mine;
use super::station::{Station, StationRole};
use crate::geometry::Segment;
use glam::DVec3;

/// In radii: what a point must have over a standoff. The smaller it is, the more points are needed.
const STANDOFF_MARGIN: f64 = 4e-4;
/// In radii: a smaller standoff counts as this, which is too wide for a step to pass through an obstacle unseen.
const LEAST_STANDOFF: f64 = 2e-3;
/// In radii: how far the main line may go before it keeps that, from a portal that stands on the obstacle's surface.
const LEAVING: f64 = 0.05;
/// A trail's points are a fifth of the clearance apart, but within these shares of the radius.
const TRAIL_STEPS: [f64; 2] = [1.0 / 12.0, 1.0 / 5.0];

/// What turned a stretch down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fault {
    Clearance,
    Standoff(usize),
}

/// A point of a tunnel.
#[derive(Clone, Copy)]
struct Peg {
    at: DVec3,
    /// Along the main line, to it or to its junction.
    chainage: f64,
    up_crosscut: f64,
}

/// Points along the way to a station and then up its crosscut, each a step at most from the last.
#[derive(Clone, Default)]
pub(super) struct RoadSoFar {
    pegs: Vec<Peg>,
    /// At the station.
    chainage: f64,
}

impl Mine<'_> {
    /// Whether the segments keep this share of every standoff, and cross no obstacle.
    pub fn keeps_standoffs(&self, segments: &[Segment], share: f64) -> Result<(), Fault> {
        let (radius, margin) = (self.radius(), STANDOFF_MARGIN * self.radius());
        for (index, obstacle) in self.scene.obstacles.iter().enumerate() {
            let standoff = (share * obstacle.standoff).max(LEAST_STANDOFF * radius);
            // Between two points the distance sags by no more than the path and the standoff's own surface can bend.
            let safe_step = (8.0 * margin / (standoff.recip() + radius.recip())).sqrt();
            let stride_from = |at: DVec3| {
                let distance = obstacle.mesh.distance_up_to(at, standoff + radius);
                let spare = distance - standoff - margin;
                let is_leaving = || {
                    obstacle.standoff < LEAST_STANDOFF * radius
                        && distance >= obstacle.standoff
                        && at.distance(self.portal()) < LEAVING * radius
                };
                if spare >= 0.0 || is_leaving() { Ok(spare.max(safe_step)) } else { Err(Fault::Standoff(index)) }
            };
            let mut along = 0.0;
            for segment in segments {
                let length = segment.length();
                while along < length {
                    along += stride_from(segment.point_at(along / length))?;
                }
                along -= length;
            }
            segments.last().map(|last| stride_from(last.point_at(1.0))).transpose()?;
        }
        Ok(())
    }

    /// The same for the least that any line through the station has: its flat, or else its place.
    pub fn station_keeps_standoffs(&self, station: &Station) -> Result<(), Fault> {
        let [half, _] = self.straights(station.role);
        let is_last = matches!(station.role, StationRole::Junction { place, .. } if place + 1 == self.levels.len());
        let start = station.position() - station.pose.direction.extend(0.0) * half;
        let (heading_deg, plan_length) = (station.pose.heading.to_degrees(), if is_last { half } else { 2.0 * half });
        self.keeps_standoffs(&[Segment { start, heading_deg, curvature: 0.0, plan_length, rise: 0.0 }], 1.0)
    }

    fn trail_step(&self) -> f64 {
        (self.scene.decline.clearance / 5.0).clamp(TRAIL_STEPS[0] * self.radius(), TRAIL_STEPS[1] * self.radius())
    }

    /// The trail of the segments that lead on from `before` to the station.
    pub fn trail(&self, before: &RoadSoFar, segments: &[Segment], station: &Station) -> RoadSoFar {
        let mut trail = RoadSoFar { pegs: Vec::new(), chainage: before.chainage };
        if self.scene.decline.clearance == 0.0 {
            return trail;
        }
        let shares = |length: f64| {
            let steps = (length / self.trail_step()).ceil();
            (1..=steps as usize).map(move |step| step as f64 / steps)
        };
        trail.pegs.extend(segments.first().map(|first| Peg {
            at: first.start,
            chainage: trail.chainage,
            up_crosscut: 0.0,
        }));
        for segment in segments {
            let (start, length) = (trail.chainage, segment.length());
            let peg =
                |share: f64| Peg { at: segment.point_at(share), chainage: start + share * length, up_crosscut: 0.0 };
            trail.pegs.extend(shares(length).map(peg));
            trail.chainage += length;
        }
        if let StationRole::Junction { place, crosscut } = station.role {
            let (access, chainage) = (self.levels[place].access, trail.chainage);
            let peg = |share: f64| Peg {
                at: station.position().lerp(access, share),
                chainage,
                up_crosscut: share * crosscut.length,
            };
            trail.pegs.extend(shares(crosscut.length).map(peg));
        }
        trail
    }

    /// Whether a trail keeps clear of itself and of the earlier ones, which are listed from the latest back.
    pub fn keeps_clearance<'t>(
        &self,
        trail: &'t RoadSoFar,
        earlier: impl Iterator<Item = &'t RoadSoFar>,
    ) -> Result<(), Fault> {
        let Some(first) = trail.pegs.first() else { return Ok(()) };
        let (clearance, step) = (self.scene.decline.clearance, self.trail_step());
        let least = (clearance * clearance + 0.5 * step * step * (1.0 + clearance / self.radius())).sqrt();
        let by_road = (4.0 * clearance - step).max(3.0 * step);
        let clashes = |peg: &Peg, others: &[Peg]| {
            let mut left = others.len();
            // The line only ever gets farther in height as it is followed back.
            while let Some(other) = others[..left].last().filter(|other| (other.at.z - peg.at.z).abs() < least) {
                let is_same_crosscut = peg.chainage == other.chainage;
                let up = if is_same_crosscut {
                    peg.up_crosscut - other.up_crosscut
                } else {
                    peg.up_crosscut + other.up_crosscut
                };
                let (spare, short_by) =
                    (peg.at.distance(other.at) - least, by_road - (peg.chainage - other.chainage + up));
                if spare < 0.0 && short_by < 0.0 {
                    return true;
                }
                left = left.saturating_sub(1.max((spare.max(short_by) / step) as usize));
            }
            false
        };
        let is_in_reach =
            |other: &&RoadSoFar| other.pegs.last().is_some_and(|last| (last.at.z - first.at.z).abs() < least);
        let has_clash = trail.pegs.iter().enumerate().any(|(index, peg)| clashes(peg, &trail.pegs[..index]))
            || earlier.take_while(is_in_reach).any(|other| trail.pegs.iter().any(|peg| clashes(peg, &other.pegs)));
        if has_clash { Err(Fault::Clearance) } else { Ok(()) }
    }
}
