//! Ramps of three arcs, for stations that are close.
//!
//! A way that is nearly straight and a little too short can bulge to one side, where it would otherwise need a whole turn. And
//! where two arcs need a loop to meet, three may be far shorter, as in a Dubins path.

use super::Stretch;
use crate::geometry::{Piece, Pose, Side, angle_of};
use crate::solve::decline::ramp::{Ramp, Swerve};
use arrayvec::ArrayVec;
use glam::DVec2;

/// The sizes that are tried first.
const SIZES: [f64; 6] = [0.0, 0.15, 0.35, 0.6, 1.0, 1.5];
/// Those, with no swerve at all and two that leave just enough room.
const MOST_SIZES: usize = SIZES.len() + 3;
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
            ramps
                .extend(Side::BOTH.into_iter().filter_map(|far_side| self.swerving(is_first, side, far_side, to_beat)));
        }
    }

    /// Of the ramps that swerve to `side` at one end and turn to `far_side` at the other, one that just fits the climb, or else
    /// the shortest that is long enough.
    fn swerving(&self, is_first: bool, side: Side, far_side: Side, to_beat: f64) -> Option<Ramp> {
        let sides = if is_first { [side.opposite(), far_side] } else { [far_side, side.opposite()] };
        let radii = sides.map(|side| side.sign() * self.mine.radius());
        let at = |size: f64| {
            let (swerve, ends) = self.swerved(is_first, side, size);
            Some(Ramp { swerve: Some(swerve), ..self.steered(ends, radii)? })
        };
        let mut sizes = ArrayVec::<f64, MOST_SIZES>::from_iter(SIZES);
        sizes.push(-self.mine.scene.decline.reverse_straight / self.mine.radius());
        if far_side == side {
            sizes.extend(self.sizes_with_just_room(is_first, side));
        }
        sizes.sort_by(f64::total_cmp);
        let lengths = ArrayVec::<_, MOST_SIZES>::from_iter(
            sizes.into_iter().map(|size| (size, at(size).map(|ramp| ramp.plan_length()))),
        );
        let shortest = || {
            let steps = lengths.iter().filter_map(|&(size, length)| Some((size, length?)));
            let useful = steps.filter(|(_, length)| (self.run..to_beat).contains(length));
            at(useful.min_by(|a, b| a.1.total_cmp(&b.1))?.0)
        };
        self.fitted(&lengths, at).or_else(shortest)
    }

    /// Where the other two arcs turn opposite ways, their circles must be far enough apart for the straight between them. As a
    /// swerve grows, it pushes the middle circle along a line and then round its own centre. These are the sizes at which that
    /// makes room, and the ramp is shortest there.
    fn sizes_with_just_room(&self, is_first: bool, side: Side) -> impl Iterator<Item = f64> {
        /// Rounding must not take the room away.
        const MARGIN: f64 = 1e-9;
        let (radius, straight) = (self.mine.radius(), self.mine.scene.decline.reverse_straight);
        let ([near, far], sense) = if is_first { (self.ends, 1.0) } else { ([self.ends[1], self.ends[0]], -1.0) };
        let centre = |end: Pose| end.at + end.direction.perp() * side.sign() * radius;
        // Centres are seen from the swerve's, with y toward its end of the ramp and x onward from there, so it turns clockwise.
        let between = centre(far) - centre(near);
        let far = DVec2::new(sense * near.direction.dot(between), -side.sign() * near.direction.perp_dot(between));
        let unturned = DVec2::new(straight, 2.0 * radius);

        let needed = far.x + (unturned.length_squared() - (far.y - unturned.y).powi(2)).sqrt();
        let along_line = (0.0..straight).contains(&needed).then_some((needed - straight) / radius);
        // The middle centre must be as far from the far one as it is from the swerve's.
        let cosine = far.length() / (2.0 * unturned.length());
        let middle = far.rotate(DVec2::new(cosine, -(1.0 - cosine * cosine).max(0.0).sqrt()));
        let turn = angle_of(DVec2::new(middle.dot(unturned), middle.perp_dot(unturned)));
        along_line.into_iter().chain((cosine < 1.0 && turn > 0.0).then_some(turn)).map(|size| size + MARGIN)
    }

    /// A swerve, and the poses between which the rest of the ramp must then steer. Its size is its turn in radians. Below 0 it
    /// has no turn, and its straight is shorter by so many radii.
    #[inline]
    fn swerved(&self, is_first: bool, side: Side, size: f64) -> (Swerve, [Pose; 2]) {
        let radius = self.mine.radius();
        let straight = (self.mine.scene.decline.reverse_straight + size.min(0.0) * radius).max(0.0);
        let arc = Piece { curvature: side.sign() / radius, length: size.max(0.0) * radius };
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

    /// With no straights to keep and no climb, the rules are those of a Dubins path.
    #[test]
    fn the_shortest_ramp_between_close_stations_is_the_dubins_path_if_no_straight_need_part_its_turns() {
        let mut scene = rules();
        scene.decline.reverse_straight = 0.0;
        let mine = Mine::new(&scene).unwrap();
        for_seeds(200, |rng| {
            let [from, to] = [(); 2].map(|()| {
                let at = DVec3::new(between(rng, 0.0, 60.0), between(rng, 0.0, 60.0), 0.0);
                Station::new(at, between(rng, -3.0, 3.0), StationRole::Detour)
            });
            let stretch = Stretch::new(&mine, &from, &to);
            let shortest = stretch.ramps().iter().map(Ramp::plan_length).fold(f64::INFINITY, f64::min);
            let excess = shortest - stretch.least_steering();
            assert!((-1e-6..LEAST_SAVING * 25.0 + 1e-6).contains(&excess), "{excess}");
        });
    }

    #[test]
    fn a_swerve_with_just_room_leaves_the_least_straight_between_the_other_turns() {
        let (scene, mut kinds) = (rules(), [0; 2]);
        let (mine, rng) = (Mine::new(&scene).unwrap(), &mut fastrand::Rng::with_seed(1));
        for _ in 0..400 {
            let [from, to] = [(); 2].map(|()| {
                let at = DVec3::new(between(rng, 0.0, 90.0), between(rng, 0.0, 90.0), 0.0);
                Station::new(at, between(rng, -3.0, 3.0), StationRole::Detour)
            });
            let (stretch, is_first, side) =
                (Stretch::new(&mine, &from, &to), rng.bool(), rng.choice(Side::BOTH).unwrap());
            let radii = if is_first { [-25.0, 25.0] } else { [25.0, -25.0] }.map(|radius| radius * side.sign());
            for size in stretch.sizes_with_just_room(is_first, side) {
                let steered = |size: f64| stretch.steered(stretch.swerved(is_first, side, size).1, radii);
                assert!((steered(size).unwrap().pieces[1].length - 10.0).abs() < 1e-5);
                assert!(steered(size - 1e-6).is_none());
                kinds[usize::from(size > 0.0)] += 1;
            }
        }
        assert!(kinds.iter().all(|&count| count > 10), "{kinds:?}");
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
