//! The designs that a series of rounds has passed through.
//!
//! Where a ramp only just fits, the way to a cheaper design is a narrow valley, along which several stations must move together.
//! Few nudges at random stay in it. So each station is also offered places farther along the way that it has been moving.

use super::design::Design;
use super::mine::Mine;
use super::station::{Crosscut, Station, StationRole};
use crate::geometry::{angle_of, unit};
use std::sync::Arc;

/// A station's way is measured from the designs so many gains ago, and it is carried on by these shares of that way.
const GAINS_AGO: [usize; 2] = [2, 5];
const SHARES: [f64; 2] = [0.5, 1.5];
/// A smaller share of the cost is only taste, and shows no way.
const LEAST_GAIN: f64 = 1e-9;

pub(super) struct Trail {
    pub latest: Arc<Design>,
    /// The one before each gain, the oldest first.
    earlier: Vec<Arc<Design>>,
}

impl Trail {
    pub fn new(design: Arc<Design>) -> Self {
        Self { latest: design, earlier: Vec::new() }
    }

    pub fn go_to(&mut self, design: Arc<Design>) {
        let before = std::mem::replace(&mut self.latest, design);
        if self.latest.score < before.score * (1.0 - LEAST_GAIN) {
            self.earlier.push(before);
        }
    }

    /// Places farther along the way that a junction or a detour has been moving.
    pub fn ahead_of(&self, mine: &Mine, station: &Station) -> Vec<Station> {
        let is_alike = |other: &&Station| match station.role {
            StationRole::Junction { place, .. } => other.place() == Some(place),
            role => other.role == role,
        };
        let as_it_was = |ago: usize| {
            let parts = self.earlier.get(self.earlier.len().saturating_sub(ago))?.parts();
            let alike = parts.into_iter().map(|(part, _)| &part.step.station).filter(is_alike);
            alike.min_by_key(|other| other.position().distance(station.position()).to_bits())
        };
        let earlier = GAINS_AGO.into_iter().filter_map(as_it_was).filter(|&was| was != station);
        earlier.flat_map(|was| SHARES.map(|share| carried_on(mine, [was, station], share))).flatten().collect()
    }
}

/// None if the junction has changed sides, and for a station that may not move so freely.
fn carried_on(mine: &Mine, [was, is]: [&Station; 2], share: f64) -> Option<Station> {
    let moved = |was: f64, is: f64| is + share * (is - was);
    let turned = |was: f64, is: f64| is + share * angle_of(unit(is - was));
    match (was.role, is.role) {
        (StationRole::Junction { crosscut: was, .. }, StationRole::Junction { place, crosscut: is })
            if was.angle * is.angle > 0.0 =>
        {
            let crosscut = Crosscut {
                heading: turned(was.heading, is.heading),
                length: moved(was.length, is.length),
                shift: moved(was.shift, is.shift),
                angle: moved(was.angle, is.angle),
            };
            mine.clear_junction(place, crosscut)
        }
        (_, StationRole::Detour) => {
            let at = is.position() + share * (is.position() - was.position());
            Some(Station::new(at, turned(was.pose.heading, is.pose.heading), is.role))
        }
        _ => None,
    }
}
