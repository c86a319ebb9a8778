//! Stations at random, near those that a design has.

use super::design::Step;
use super::mine::Mine;
use super::station::{Crosscut, Station, StationRole};
use crate::geometry::angle_of;
use fastrand::Rng;
use glam::{DVec2, DVec3};

/// The stations that are tried for a new detour.
const BENDS: usize = 12;

/// At random, up to `size` either way. Some values stay, so that those that sit on a limit can keep to it.
pub(super) fn shake(size: f64, rng: &mut Rng) -> f64 {
    if rng.u8(..4) == 0 { 0.0 } else { (2.0 * rng.f64() - 1.0) * size }
}

impl Mine<'_> {
    /// A station at random within about `size` radii and radians of this one.
    pub fn nudged(&self, station: &Station, neighbours: &[DVec3], size: f64, rng: &mut Rng) -> Option<Station> {
        let size = size * [1.0, 1.0, 0.3][rng.u8(..3) as usize];
        let StationRole::Junction { place, crosscut: Crosscut { heading, length, shift, angle } } = station.role else {
            return Some(self.moved(station, neighbours, size, rng));
        };
        let [length, shift] = [length, shift].map(|value| value + shake(size * self.radius(), rng));
        let [heading, angle] = [heading, angle].map(|value| value + shake(0.7 * size, rng));
        self.clear_junction(place, Crosscut { heading, length, shift, angle })
    }

    /// Detours within about `size` radii of a step's road.
    pub fn bends(&self, from: &Station, step: &Step, size: f64, rng: &mut Rng) -> Vec<Station> {
        let bend = |_| {
            let [at, ahead] = step.road.at(step.road.length * (0.1 + 0.8 * rng.f64()));
            let station = Station::new(at, angle_of(ahead.truncate()), StationRole::Detour);
            self.moved(&station, &[from.position(), step.station.position()], size, rng)
        };
        (0..BENDS).map(bend).collect()
    }

    fn moved(&self, station: &Station, neighbours: &[DVec3], size: f64, rng: &mut Rng) -> Station {
        let (heading, reach) = (station.pose.heading + shake(0.7 * size, rng), 2.0 * size * self.radius());
        let shift = match station.role {
            StationRole::Detour | StationRole::Fork { is_pinned: false, .. } => {
                DVec2::new(shake(reach, rng), shake(0.6 * reach, rng)).rotate(station.pose.direction)
            }
            StationRole::Fork { .. } => DVec2::ZERO,
            _ => return Station::new(station.position(), heading, station.role),
        };
        let (plan, slope) = (station.pose.at + shift, self.scene.max_gradient.unwrap_or(1.0).min(1.0));
        // The best height often has one ramp exactly at the limit, so most moves keep one as steep as it is.
        let z = match neighbours.get(rng.u32(..neighbours.len() as u32 + 1) as usize).filter(|_| shift != DVec2::ZERO) {
            Some(to) => {
                let farther = plan.distance(to.truncate()) - station.pose.at.distance(to.truncate());
                station.z + if station.z == to.z { 0.0 } else { farther * slope * (station.z - to.z).signum() }
            }
            None => station.z + shake(reach * slope, rng),
        };
        // It stops at a neighbour's height, since to pass that could make a ramp both rise and fall.
        let passed = neighbours.iter().map(|to| to.z).find(|height| (z - height) * (station.z - height) < 0.0);
        Station::new(plan.extend(passed.unwrap_or(z)), heading, station.role)
    }
}
