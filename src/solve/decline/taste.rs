//! What a planner would dislike. Under a gradient limit very many designs cost the same, and this decides between them.

use super::mine::Mine;
use super::ramp::Ramp;
use super::station::{Station, StationRole};
use crate::geometry::unit;
use std::f64::consts::{PI, TAU};

/// A whole turn counts as this many radii of ramp: more than rounding, but too little to be seen in a cost.
const TURN: f64 = 1e-8;
/// The rest are in whole turns, from the most disliked down.
const SKEWED_JUNCTION: f64 = 12.0;
const LOOP_AT_PORTAL: f64 = 10.0;
const ROUND_A_LEVEL: f64 = 2.0;
const REVERSAL: f64 = 0.6;
const CHANGE_OF_RADIUS: f64 = 0.5;
const DETOUR: f64 = 0.1;

impl Mine<'_> {
    /// The length that stands for so many whole turns.
    pub fn distaste(&self, turns: f64) -> f64 {
        TURN * self.radius() * turns
    }

    pub fn distaste_for_station(&self, station: &Station) -> f64 {
        self.distaste(match station.role {
            StationRole::Junction { crosscut, .. } => {
                SKEWED_JUNCTION * unit(crosscut.angle).x.abs() + crosscut.shift.abs() / self.radius()
            }
            StationRole::Detour => DETOUR,
            _ => 0.0,
        })
    }

    /// Each further detour can save a trifle, but a ramp of many small kinks is no better to drive or to set out. This is the
    /// one dislike that is worth a length that could be measured.
    pub fn distaste_for_pair(&self, from: &Station, to: &Station) -> f64 {
        const IN_RADII: f64 = 0.015;
        if [from.role, to.role] == [StationRole::Detour; 2] { IN_RADII * self.radius() } else { 0.0 }
    }

    /// A spiral that curls toward a level goes round its access point, where the ore is, whether or not that has been drawn.
    pub fn distaste_for_curls(&self, ramp: &Ramp, ends: [&Station; 2]) -> f64 {
        let toward_level = |(sweep, end): (f64, &Station)| match end.role {
            StationRole::Junction { crosscut, .. } => {
                ((sweep * crosscut.angle.signum() - PI / 2.0) / PI).clamp(0.0, 1.0)
            }
            _ => 0.0,
        };
        self.distaste(ROUND_A_LEVEL * ramp.sweeps().into_iter().zip(ends).map(toward_level).sum::<f64>())
    }

    /// For a ramp that starts so far by road from the portal, after an arc of the curvature `before`.
    pub fn distaste_for_ramp(&self, ramp: &Ramp, chainage: f64, mut before: f64) -> f64 {
        const BESIDE_PORTAL: f64 = 4.0;
        let [first, last] = ramp.sweeps().map(f64::abs);
        let left = BESIDE_PORTAL * self.radius() - chainage;
        let left_for_last = (left - ramp.pieces[0].length - ramp.pieces[1].length).max(0.0);
        let at_portal = if left > 0.0 { first + last.min(left_for_last / self.radius()) } else { 0.0 };
        let mut turns = (first + last + LOOP_AT_PORTAL * (at_portal - PI / 2.0).max(0.0)) / TAU;
        for arc in ramp.arcs() {
            turns += match before * arc.curvature {
                ..0.0 => REVERSAL,
                0.0 => 0.0,
                _ => CHANGE_OF_RADIUS * (arc.curvature - before).abs() * self.radius(),
            };
            before = arc.curvature;
        }
        self.distaste(turns)
    }
}
