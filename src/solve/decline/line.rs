//! A main line from the portal as far as some station. Lines that begin alike share that part.

use super::mine::Mine;
use super::ramp::Ramp;
use super::room::RoadSoFar;
use super::station::{Station, StationRole};
use crate::geometry::Segment;
use glam::DVec3;
use std::f64::consts::TAU;
use std::sync::Arc;

/// A unit of awkwardness counts as this many radii of main line: more than rounding, but too little to be seen in a cost.
const TASTE: f64 = 1e-8;
/// In units of one whole turn at the least radius.
const REVERSAL: f64 = 2.0;
const CHANGE_OF_RADIUS: f64 = 0.5;

#[derive(Clone)]
pub(super) struct Line {
    pub station: Station,
    pub before: Option<Arc<Line>>,
    /// From the station before.
    pub segments: Vec<Segment>,
    pub trail: RoadSoFar,
    /// With its crosscuts.
    pub cost: f64,
    /// The cost, and a trifle for awkwardness that decides between equal costs.
    pub score: f64,
    /// That of its last arc, or 0.
    pub curvature: f64,
}

impl Line {
    pub fn at_portal(station: Station) -> Self {
        let trail = RoadSoFar::default();
        Self { station, before: None, segments: Vec::new(), trail, cost: 0.0, score: 0.0, curvature: 0.0 }
    }

    /// Itself and each of its beginnings, back to the portal.
    pub fn back(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |line| line.before.as_deref())
    }

    /// The segments up to each junction, with that junction.
    pub fn edges(&self) -> Vec<(Vec<Segment>, DVec3)> {
        let (mut edges, mut segments) = (Vec::new(), Vec::new());
        for line in self.back().collect::<Vec<_>>().into_iter().rev() {
            segments.extend(&line.segments);
            if matches!(line.station.role, StationRole::Junction { .. }) {
                edges.push((std::mem::take(&mut segments), line.station.position()));
            }
        }
        edges
    }
}

/// What a planner would dislike in this ramp after an arc of that curvature, as a length: turning the other way, tight
/// curves, and a spiral whose radius keeps changing.
pub(super) fn awkwardness(mine: &Mine, mut before: f64, ramp: &Ramp) -> f64 {
    let (mut sum, radius) = (0.0, mine.radius());
    for arc in ramp.arcs() {
        sum += arc.curvature * arc.curvature * arc.length * radius / TAU;
        sum += match before * arc.curvature {
            ..0.0 => REVERSAL,
            0.0 => 0.0,
            _ => CHANGE_OF_RADIUS * (arc.curvature - before).abs() * radius,
        };
        before = arc.curvature;
    }
    TASTE * radius * sum
}
