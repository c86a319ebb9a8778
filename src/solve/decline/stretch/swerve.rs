//! Ramps of three arcs, for stations that are close.
//!
//! A way that is nearly straight and a little too short can bulge to one side, where it would otherwise need a whole turn. And
//! where two arcs need a loop to meet, three may be far shorter, as in a Dubins path.

use super::Stretch;
use crate::geometry::{Piece, Pose, Side};
use crate::solve::decline::ramp::{Ramp, Swerve};

/// In radians: the swerves that are tried first.
const TURNS: [f64; 6] = [0.0, 0.15, 0.35, 0.6, 1.0, 1.5];
/// In radii: a longer ramp has room for legs or wider arcs.
const LONGEST: f64 = 12.0;
/// In radii: the least that a swerve must be able to save.
const LEAST_SAVING: f64 = 0.02;

impl Stretch<'_> {
    /// Those that are shorter than all of these ramps.
    pub(super) fn add_swerving(&self, ramps: &mut Vec<Ramp>) {
        let radius = self.mine.radius();
        let to_beat = ramps.iter().map(Ramp::plan_length).fold(f64::INFINITY, f64::min) - LEAST_SAVING * radius;
        if self.run.max(self.ends[1].at.length()) > to_beat.min(LONGEST * radius) || self.least_steering() > to_beat {
            return;
        }
        for (is_first, side) in [true, false].into_iter().flat_map(|is_first| Side::BOTH.map(|side| (is_first, side))) {
            let swerves = TURNS.map(|turn| self.swerved(is_first, side, turn));
            for far_side in Side::BOTH {
                let radii = if is_first { [side.opposite(), far_side] } else { [far_side, side.opposite()] }
                    .map(|side| side.sign() * radius);
                let ramp = |(swerve, ends): (Swerve, [Pose; 2])| {
                    Some(Ramp { swerve: Some(swerve), ..self.steered(ends, radii)? })
                };
                let at = |turn: f64| ramp(self.swerved(is_first, side, turn));
                let lengths: [_; TURNS.len()] =
                    std::array::from_fn(|step| (TURNS[step], ramp(swerves[step]).map(|ramp| ramp.plan_length())));
                let shortest = || {
                    let steps = lengths.iter().filter_map(|&(turn, length)| Some((turn, length?)));
                    let useful = steps.filter(|(_, length)| (self.run..to_beat).contains(length));
                    at(useful.min_by(|a, b| a.1.total_cmp(&b.1))?.0)
                };
                ramps.extend(self.fitted(&lengths, at).or_else(shortest));
            }
        }
    }

    /// A swerve of so many radians, and the poses between which the rest of the ramp must then steer.
    #[inline]
    fn swerved(&self, is_first: bool, side: Side, turn: f64) -> (Swerve, [Pose; 2]) {
        let (radius, straight) = (self.mine.radius(), self.mine.scene.decline.reverse_straight);
        let arc = Piece { curvature: side.sign() / radius, length: turn * radius };
        let (mut ends, (end, sense)) = (self.ends, if is_first { (0, 1.0) } else { (1, -1.0) });
        ends[end] =
            ends[end].after(Piece { length: sense * arc.length, ..arc }).after(Piece::straight(sense * straight));
        (Swerve { is_first, arc, straight }, ends)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Scene, Terminal};
    use crate::seeds::{between, for_seeds};
    use crate::solve::decline::mine::Mine;
    use crate::solve::decline::station::{Station, StationRole};
    use glam::DVec3;

    /// A radius of 25, a limit of 1:7, and a straight of 10 between opposite turns.
    fn rules() -> Scene {
        let mut scene = Scene::new(25.0, vec![Terminal::new(0.0, 0.0, 0.0), Terminal::new(100.0, 0.0, 0.0)]);
        scene.choose_decline();
        scene.decline.reverse_straight = 10.0;
        scene
    }

    #[test]
    fn a_straight_way_that_is_a_little_too_short_bulges_to_just_the_length_of_the_climb() {
        let (scene, station) = (rules(), |at| Station::new(at, 0.0, StationRole::Detour));
        let (mine, from) = (Mine::new(&scene).unwrap(), station(DVec3::ZERO));
        let stretch = Stretch::new(&mine, &from, &station(DVec3::new(130.0, 0.0, -20.0)));
        let shortest = stretch.ramps().iter().map(|ramp| stretch.length(ramp)).fold(f64::INFINITY, f64::min);
        assert!((shortest - 20.0 * 50f64.sqrt()).abs() < 1e-6, "{shortest}");
    }

    #[test]
    fn every_swerving_ramp_arrives_and_is_no_shorter_than_the_bound() {
        for_seeds(4, |rng| {
            let (scene, mut swerving) = (rules(), 0);
            let mine = Mine::new(&scene).unwrap();
            for _ in 0..200 {
                let [from, to] = [0.0, between(rng, -25.0, 0.0)].map(|z| {
                    let at = DVec3::new(between(rng, 0.0, 120.0), between(rng, 0.0, 120.0), z);
                    Station::new(at, between(rng, -3.0, 3.0), StationRole::Detour)
                });
                let stretch = Stretch::new(&mine, &from, &to);
                for ramp in stretch.ramps().iter().filter(|ramp| ramp.swerve.is_some()) {
                    let road = stretch.road(ramp);
                    let [end, ahead] = road.at(road.length);
                    assert!(end.distance(to.position()) < 1e-6);
                    assert!(ahead.truncate().normalize().distance(to.pose.direction) < 1e-9);
                    assert!(road.length > stretch.least_steered_length() - 1e-6);
                    swerving += 1;
                }
            }
            assert!(swerving > 20, "{swerving}");
        });
    }
}
