//! The poses that a ramp may pass through: at the portal, at a junction, at a fork, or on a detour.

use super::mine::Mine;
use super::surroundings::MARGIN;
use crate::geometry::{Pose, Side};
use fastrand::Rng;
use glam::DVec3;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// The values that are tried at a junction. They do not depend on how loose the rules are, so a looser rule only adds some.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// In radii, beyond the shortest crosscut.
    lengths: &'static [f64],
    /// In degrees from square, either way.
    skews: &'static [f64],
    /// The directions that are tried where one is free.
    pub compass: usize,
    /// The lines that a first design keeps to each.
    pub variety: usize,
    /// In steps of the grid: how far its values are moved, so that a second try does not repeat the first.
    pub shift: f64,
    /// The side of the direct way to which detours must keep, if any.
    pub side: Option<Side>,
}

impl Grid {
    pub const COARSE: Self = Self {
        lengths: &[0.0, 0.4, 1.0, 2.0, 4.0],
        skews: &[0.0, 15.0, 30.0, 60.0],
        compass: 12,
        variety: 1,
        shift: 0.0,
        side: None,
    };
    pub const VARIED: Self = Self { variety: 3, ..Self::COARSE };
    pub const FINE: Self = Self {
        lengths: &[0.0, 0.1, 0.25, 0.45, 0.7, 1.0, 1.4, 2.0, 3.0, 4.5, 8.0],
        skews: &[0.0, 8.0, 15.0, 23.0, 30.0, 45.0, 60.0, 75.0],
        compass: 24,
        variety: 4,
        shift: 0.0,
        side: None,
    };

    pub fn shifted(self, rng: &mut Rng) -> Self {
        Self { shift: rng.f64() - 0.5, ..self }
    }

    pub fn keeping_to(self, side: Option<Side>) -> Self {
        Self { side, ..self }
    }

    /// For each direction of a crosscut that may take any, and for each slide. Neighbours take turns at the longer lengths.
    fn thinned(self, turn: usize) -> Self {
        let lengths: [&[f64]; 2] = if self.compass > Self::COARSE.compass {
            [&[0.0, 0.5, 2.2], &[0.0, 1.2, 3.2]]
        } else {
            [&[0.0, 1.0], &[0.0, 2.3]]
        };
        Self { lengths: lengths[turn % 2], skews: &[0.0, 30.0], ..self }
    }

    pub fn headings(self) -> impl Iterator<Item = f64> {
        (0..self.compass).map(move |point| TAU * (point as f64 + self.shift) / self.compass as f64)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum StationRole {
    Portal,
    Detour,
    /// A point that the planner has chosen.
    Through,
    /// `node` is its number in the layout.
    Fork {
        node: usize,
        is_pinned: bool,
    },
    /// Of the level at this place in the mine's list.
    Junction {
        place: usize,
        crosscut: Crosscut,
    },
}

/// How a level meets its ramp.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Crosscut {
    pub heading: f64,
    pub length: f64,
    /// How far its access point has slid to the left.
    pub shift: f64,
    /// The turn from the crosscut's heading to the ramp's, from −π to π.
    pub angle: f64,
}

impl Crosscut {
    pub const SHORT_AND_SQUARE: Self = Self { heading: 0.0, length: 0.0, shift: 0.0, angle: FRAC_PI_2 };
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Station {
    pub pose: Pose,
    pub z: f64,
    pub role: StationRole,
}

impl Station {
    pub fn new(at: DVec3, heading: f64, role: StationRole) -> Self {
        Self { pose: Pose::new(at.truncate(), heading), z: at.z, role }
    }

    pub fn position(&self) -> DVec3 {
        self.pose.at.extend(self.z)
    }

    /// For a junction, the place of its level in the mine's list.
    pub fn place(&self) -> Option<usize> {
        if let StationRole::Junction { place, .. } = self.role { Some(place) } else { None }
    }

    /// Whether the search may change its height.
    pub fn is_loose(&self) -> bool {
        matches!(self.role, StationRole::Detour | StationRole::Fork { .. })
    }
}

/// What a ramp must do beside a station.
#[derive(Clone, Copy)]
pub(super) struct Approach {
    pub straight: f64,
    pub level: f64,
}

impl Mine<'_> {
    /// On arriving and on leaving. The straights keep opposite turns apart, whichever way the next ramp turns. A fork has all
    /// of its straight before it, so that its two ramps can part at once.
    pub fn approaches(&self, role: StationRole) -> [Approach; 2] {
        let (level, reverse) = (self.scene.decline.flat / 2.0, self.scene.decline.reverse_straight);
        match role {
            StationRole::Portal => [Approach { straight: self.scene.lead, level: 0.0 }; 2],
            StationRole::Detour | StationRole::Through => [Approach { straight: reverse / 2.0, level: 0.0 }; 2],
            StationRole::Fork { .. } => {
                [Approach { straight: reverse.max(level), level }, Approach { straight: 0.0, level }]
            }
            StationRole::Junction { .. } => [Approach { straight: level.max(reverse / 2.0), level }; 2],
        }
    }

    pub fn portals(&self, grid: Grid) -> Vec<Station> {
        let portal = &self.scene.terminals[0];
        let headings = if portal.is_directed {
            vec![self.site.local_heading(portal.heading())]
        } else {
            grid.headings().collect()
        };
        headings.into_iter().map(|heading| Station::new(self.portal, heading, StationRole::Portal)).collect()
    }

    /// The nearest to this crosscut that the level's rules allow.
    pub fn junction(&self, place: usize, wanted: Crosscut) -> Station {
        let (level, finest) = (&self.levels[place], self.scene.decline.crosscut_angle_deg.to_radians());
        let crosscut = Crosscut {
            heading: level.heading.unwrap_or(wanted.heading),
            length: wanted.length.clamp(level.lengths[0], level.lengths[1]),
            shift: wanted.shift.clamp(level.shifts[0], level.shifts[1]),
            angle: wanted.angle.abs().min(PI - finest).max(finest).copysign(wanted.angle),
        };
        let at = level.point(crosscut.heading, crosscut.length, crosscut.shift);
        Station::new(at, crosscut.heading + crosscut.angle, StationRole::Junction { place, crosscut })
    }

    /// The same, lengthened if need be until the straight before it stands off from the ore. None if it cannot be.
    pub fn clear_junction(&self, place: usize, mut wanted: Crosscut) -> Option<Station> {
        const MOST_STEPS: usize = 12;
        for _ in 0..MOST_STEPS {
            let station = self.junction(place, wanted);
            let StationRole::Junction { crosscut, .. } = station.role else { break };
            let before =
                station.position() - station.pose.direction.extend(0.0) * self.approaches(station.role)[0].straight;
            match self.shortfall(station.position()).max(self.shortfall(before)) {
                0.0 => return Some(station),
                _ if crosscut.length >= self.levels[place].lengths[1] => break,
                shortfall => wanted.length = crosscut.length + 1.05 * shortfall + MARGIN * self.radius(),
            }
        }
        None
    }

    /// The junctions that a level may have, over the whole range of its rules.
    pub fn junctions(&self, place: usize, grid: Grid) -> Vec<Station> {
        let level = &self.levels[place];
        let mut lines: Vec<(f64, f64, Grid)> = match level.heading {
            Some(heading) => vec![(heading, 0.0, grid)],
            None => grid.headings().enumerate().map(|(turn, heading)| (heading, 0.0, grid.thinned(turn))).collect(),
        };
        if let Some(heading) = level.heading.filter(|_| level.slide() > 0.0) {
            let shifts = [0.4, 0.8, 1.5, 3.0, 6.0].map(|radii| (radii * self.radius()).min(level.slide()));
            let distinct = shifts.chunk_by(|a, b| a == b).map(|same| same[0]);
            lines.extend(distinct.flat_map(|shift| [shift, -shift]).map(|shift| (heading, shift, grid.thinned(0))));
        }
        let (mut stations, stretch) = (Vec::new(), 1.0 + 0.6 * grid.shift);
        for (heading, shift, grid) in lines {
            let skews = grid.skews.iter().flat_map(|skew| [skew * stretch, -skew * stretch]);
            for angle in skews.map(|skew| (90.0 + skew).to_radians()).flat_map(|angle| [angle, -angle]) {
                let with = |length: f64| self.clear_junction(place, Crosscut { heading, length, shift, angle });
                let Some(StationRole::Junction { crosscut: shortest, .. }) = with(0.0).map(|station| station.role)
                else {
                    continue;
                };
                for station in
                    grid.lengths.iter().filter_map(|radii| with(shortest.length + stretch * radii * self.radius()))
                {
                    if !stations.contains(&station) {
                        stations.push(station);
                    }
                }
            }
        }
        stations
    }
}
