//! The poses that the main line may pass through: at the portal, at a junction, or on a detour.

use super::mine::Mine;
use crate::geometry::Pose;
use fastrand::Rng;
use glam::{DVec2, DVec3};
use std::f64::consts::{PI, TAU};

/// The directions that are tried where one is free.
const COMPASS: usize = 16;

/// How many lengths are tried for a crosscut, and how many angles each way along the main line.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    lengths: usize,
    angles: usize,
}

impl Grid {
    pub const COARSE: Self = Self { lengths: 6, angles: 5 };
    /// It holds the coarse one.
    pub const FINE: Self = Self { lengths: 11, angles: 9 };

    /// For each direction of a crosscut that may take any.
    fn thinned(self) -> Self {
        Self { lengths: self.lengths.div_ceil(3), angles: self.angles.div_ceil(4) }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum StationRole {
    Portal,
    Detour,
    /// Of the level at this place in the order.
    Junction {
        place: usize,
        crosscut: Crosscut,
    },
}

/// How a level meets the main line.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Crosscut {
    pub heading: f64,
    pub length: f64,
    /// The turn from the crosscut's heading to the main line's, from −π to π.
    pub angle: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Station {
    pub pose: Pose,
    pub z: f64,
    pub role: StationRole,
}

/// `count` values from `low` to `high`, or one if they are the same.
fn spread([low, high]: [f64; 2], count: usize) -> impl Iterator<Item = f64> + Clone {
    let steps = if high > low { count - 1 } else { 0 };
    (0..=steps).map(move |step| low + (high - low) * step as f64 / steps.max(1) as f64)
}

fn compass() -> impl Iterator<Item = f64> {
    (0..COMPASS).map(|point| TAU * point as f64 / COMPASS as f64)
}

impl Station {
    pub fn new(at: DVec3, heading: f64, role: StationRole) -> Self {
        Self { pose: Pose::new(at.truncate(), heading), z: at.z, role }
    }

    pub fn position(&self) -> DVec3 {
        self.pose.at.extend(self.z)
    }
}

impl Mine<'_> {
    /// The straights that the main line runs on each side of a station: a level one, and then one that may slope.
    /// Between them they keep opposite turns apart, whichever way the next ramp turns.
    pub fn straights(&self, role: StationRole) -> [f64; 2] {
        let (rules, scene) = (&self.scene.decline, self.scene);
        match role {
            StationRole::Portal => [0.0, scene.lead],
            StationRole::Detour => [0.0, rules.reverse_straight / 2.0],
            StationRole::Junction { .. } => [rules.flat / 2.0, (rules.reverse_straight - rules.flat).max(0.0) / 2.0],
        }
    }

    pub fn portals(&self) -> Vec<Station> {
        let portal = &self.scene.terminals[0];
        let headings: Vec<f64> = if portal.is_directed { vec![portal.heading()] } else { compass().collect() };
        headings.into_iter().map(|heading| Station::new(portal.position, heading, StationRole::Portal)).collect()
    }

    fn angles(&self) -> [f64; 2] {
        let finest = self.scene.decline.crosscut_angle_deg.to_radians();
        [finest, PI - finest]
    }

    /// The nearest to this crosscut that the level's rules allow.
    pub fn junction(&self, place: usize, wanted: Crosscut) -> Station {
        let (level, [finest, bluntest]) = (&self.levels[place], self.angles());
        let crosscut = Crosscut {
            heading: level.heading.unwrap_or(wanted.heading),
            length: wanted.length.clamp(level.lengths[0], level.lengths[1]),
            angle: wanted.angle.abs().min(bluntest).max(finest).copysign(wanted.angle),
        };
        let at = level.junction(crosscut.heading, crosscut.length);
        Station::new(at, crosscut.heading + crosscut.angle, StationRole::Junction { place, crosscut })
    }

    /// The junctions that a level may have, over the whole range of its rule. Those that are too short for a standoff
    /// give way to the shortest that is not.
    pub fn junctions(&self, place: usize, grid: Grid) -> Vec<Station> {
        let level = &self.levels[place];
        let (headings, grid): (Vec<f64>, _) = match level.heading {
            Some(heading) => (vec![heading], grid),
            None => (compass().collect(), grid.thinned()),
        };
        let lengths = spread([self.scene.decline.crosscut[0], self.longest_tried(level)], grid.lengths);
        let mut lengths: Vec<f64> = lengths.map(|length| length.max(level.lengths[0])).collect();
        lengths.dedup();
        let angles = spread(self.angles(), grid.angles).flat_map(|angle| [angle, -angle]);
        let mut stations = Vec::new();
        for (heading, length) in
            headings.into_iter().flat_map(|heading| lengths.iter().map(move |&length| (heading, length)))
        {
            stations.extend(angles.clone().map(|angle| self.junction(place, Crosscut { heading, length, angle })));
        }
        stations
    }

    /// A station at random within about `size` radii and radians of this one.
    pub fn nudged(&self, station: &Station, size: f64, rng: &mut Rng) -> Station {
        // Some of the values stay, so that those that sit on a limit can keep to it.
        let mut shake = |unit: f64| if rng.u8(..4) == 0 { 0.0 } else { (2.0 * rng.f64() - 1.0) * size * unit };
        match station.role {
            StationRole::Portal if self.scene.terminals[0].is_directed => *station,
            StationRole::Portal => {
                Station::new(station.position(), station.pose.heading + shake(1.0), StationRole::Portal)
            }
            StationRole::Detour => {
                let shift = DVec2::new(shake(2.0), shake(1.0)).rotate(station.pose.direction) * self.radius();
                let slope = self.scene.max_gradient.unwrap_or(1.0).min(1.0);
                let at = station.position() + shift.extend(shake(2.0 * self.radius() * slope));
                Station::new(at, station.pose.heading + shake(0.7), StationRole::Detour)
            }
            StationRole::Junction { place, crosscut: Crosscut { heading, length, angle } } => {
                let [heading, length, angle] =
                    [heading + shake(1.0), length + shake(self.radius()), angle + shake(0.7)];
                self.junction(place, Crosscut { heading, length, angle })
            }
        }
    }
}
