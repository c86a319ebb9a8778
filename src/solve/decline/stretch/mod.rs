//! The ramps that could join two stations, each long enough for the climb.
//!
//! The shortest is an arc, a straight and an arc. If that is too short, it is given legs, whole turns or wider arcs.
//! Between stations that are close, a `swerve` may do better than any of those.

mod swerve;

use super::mine::Mine;
use super::ramp::{Ramp, Slope};
use super::road::Road;
use super::station::{Approach, Station, StationRole};
use crate::geometry::{Piece, Pose, Side, angle_of, shortest_between, unit, wrap_turn};
use crate::model::ObstacleKind;
use glam::DVec2;
use std::f64::consts::{FRAC_PI_2, TAU};

/// In radii: what is added to the radius, at each step of the look for a length that fits.
const WIDENINGS: [f64; 8] = [0.0, 0.15, 0.35, 0.6, 1.0, 1.6, 2.6, 5.0];
/// Both arcs widen, or only the first, or only the last.
const WIDENED: [[f64; 2]; 3] = [[1.0, 1.0], [1.0, 0.0], [0.0, 1.0]];
/// A length fits if it is within this share of the run. The run is raised by as much, so that none is too steep.
const FIT: f64 = 1e-11;
const MOST_FITTING_STEPS: usize = 24;
/// In radii for each radius of widening or radian of swerve, besides that of any whole turns: a length that changes faster than
/// this has jumped.
const QUICKEST_GROWTH: f64 = 20.0;
/// Even with no gradient limit, a ramp needs some run: it is no shaft.
const STEEPEST: f64 = 100.0;
/// Legs whose directions differ by less than this sine are not both worth trying.
const ALIKE: f64 = 0.15;
/// A turn of less than this is rounding.
const NO_TURN: f64 = 1e-10;

pub(super) struct Stretch<'a> {
    mine: &'a Mine<'a>,
    from: &'a Station,
    /// On leaving the first station, and on reaching the second.
    approaches: [Approach; 2],
    /// Where the steering starts, at the origin, and where it ends.
    ends: [Pose; 2],
    rise: f64,
    /// The least length of the steering.
    run: f64,
}

impl<'a> Stretch<'a> {
    pub fn new(mine: &'a Mine, from: &'a Station, to: &Station) -> Self {
        let approaches @ [out, back] = [mine.approaches(from.role)[1], mine.approaches(to.role)[0]];
        let between =
            to.pose.at - from.pose.at - to.pose.direction * back.straight - from.pose.direction * out.straight;
        let ends = [Pose { at: DVec2::ZERO, ..from.pose }, Pose { at: between, ..to.pose }];
        let rise = to.z - from.z;
        let sloping = mine.run_for(rise).max(rise.abs() / STEEPEST) * (1.0 + 2.0 * FIT);
        let run = sloping + out.level + back.level - out.straight - back.straight;
        Self { mine, from, approaches, ends, rise, run }
    }

    /// The lengths in plan of its level start, its slope and its level end, if the steering is this long.
    fn profile(&self, steering: f64, slope: Slope) -> [f64; 3] {
        let [out, back] = self.approaches;
        let [before, after] =
            [Slope::Late, Slope::Early].map(|kind| if slope == kind { steering - self.run } else { 0.0 });
        let sloping = out.straight + steering + back.straight - out.level - back.level - before - after;
        [out.level + before, sloping, back.level + after]
    }

    fn length_of(&self, steering: f64, slope: Slope) -> f64 {
        let [out, sloping, back] = self.profile(steering, slope);
        out + back + (sloping * sloping + self.rise * self.rise).sqrt()
    }

    /// In space.
    pub fn length(&self, ramp: &Ramp) -> f64 {
        self.length_of(ramp.plan_length(), ramp.slope)
    }

    /// No ramp makes it shorter than this.
    pub fn least_length(&self) -> f64 {
        self.length_of(self.ends[1].at.length().max(self.run), Slope::Even)
    }

    /// A closer bound, which takes longer to find.
    pub fn least_steered_length(&self) -> f64 {
        self.length_of(self.least_steering(), Slope::Even)
    }

    /// That of the Dubins path, or what the climb needs.
    fn least_steering(&self) -> f64 {
        let [from, to] = self.ends.map(|end| Pose { at: end.at / self.mine.radius(), ..end });
        (shortest_between(from, to, NO_TURN).length() * self.mine.radius()).max(self.run)
    }

    /// The arcs of these signed radii with the straight between them, if there is room for one.
    #[inline]
    fn steered(&self, [from, to]: [Pose; 2], radii: [f64; 2]) -> Option<Ramp> {
        let between = to.at - from.at + to.direction.perp() * radii[1] - from.direction.perp() * radii[0];
        let shift = radii[1] - radii[0];
        let straight = (between.length_squared() - shift * shift).sqrt();
        let least = if radii[0] * radii[1] < 0.0 { self.mine.scene.decline.reverse_straight } else { 0.0 };
        (straight >= least).then(|| {
            let heading = angle_of(between.rotate(DVec2::new(straight, -shift)));
            let arc = |radius: f64, turn: f64| Piece {
                curvature: radius.recip(),
                length: wrap_turn(turn * radius.signum(), NO_TURN) * radius.abs(),
            };
            let (first, last) = (arc(radii[0], heading - from.heading), arc(radii[1], to.heading - heading));
            Ramp::new([first, Piece::straight(straight), last])
        })
    }

    fn tightest(&self) -> impl Iterator<Item = ([Side; 2], Ramp)> {
        let all_sides = Side::BOTH.into_iter().flat_map(|first| Side::BOTH.map(|last| [first, last]));
        all_sides.filter_map(|sides| {
            Some((sides, self.steered(self.ends, sides.map(|side| side.sign() * self.mine.radius()))?))
        })
    }

    /// Ramps that are long enough for the climb, in no order.
    pub fn ramps(&self) -> Vec<Ramp> {
        let mut ramps = Vec::new();
        for (sides, tightest) in self.tightest() {
            match (self.run - tightest.plan_length()) / (TAU * self.mine.radius()) {
                ..=0.0 => ramps.push(tightest),
                spare_turns => self.add_lengthened(&mut ramps, sides, tightest, spare_turns),
            }
        }
        self.add_swerving(&mut ramps);
        let is_under_ground = self.mine.scene.obstacles.iter().any(|obstacle| obstacle.kind == ObstacleKind::Ground);
        if is_under_ground && self.rise < 0.0 && matches!(self.from.role, StationRole::Portal | StationRole::Detour) {
            let gentle = ramps.iter().filter(|ramp| ramp.plan_length() > self.run + 1e-6 * self.mine.radius());
            ramps.extend(Vec::from_iter(gentle.map(|&ramp| Ramp { slope: Slope::Early, ..ramp })));
        }
        ramps
    }

    /// Ramps to try when this one has no room. Between levels that are little more than the clearance apart, a loop crosses a
    /// crosscut with too little height between them. A longer one can gain that height by running level at one end.
    pub fn in_place_of(&self, blocked: &Ramp) -> Vec<Ramp> {
        /// In clearances, and in radians: the most rise and the least turn of such a loop.
        const CROWDED: f64 = 1.5;
        const LOOP: f64 = 2.5;
        /// In radii: the level length, and how much longer than the shortest of these ramps another may be.
        const LEVEL: f64 = 0.15;
        const WITHIN: f64 = 0.3;
        let is_crowded = self.rise != 0.0 && self.rise.abs() <= CROWDED * self.mine.scene.decline.clearance;
        if !is_crowded || blocked.sweeps().iter().all(|sweep| sweep.abs() <= LOOP) {
            return Vec::new();
        }
        let mut longer = Self { run: self.run + LEVEL * self.mine.radius(), ..*self }.ramps();
        let longest = longer.iter().map(Ramp::plan_length).fold(f64::INFINITY, f64::min) + WITHIN * self.mine.radius();
        longer.retain(|ramp| ramp.slope == Slope::Even && ramp.plan_length() < longest);
        longer.into_iter().flat_map(|ramp| [Slope::Late, Slope::Early].map(|slope| Ramp { slope, ..ramp })).collect()
    }

    fn add_lengthened(&self, ramps: &mut Vec<Ramp>, sides: [Side; 2], tightest: Ramp, spare_turns: f64) {
        ramps.extend(windings(spare_turns.ceil()).map(|turns| tightest.wound(turns)));
        let mut counts = vec![
            0.0,
            spare_turns.min(1.0).floor(),
            (spare_turns / 2.0).floor().max(spare_turns.min(1.0).floor()),
            spare_turns.floor(),
        ];
        counts.dedup();
        let mut has_plain_legs = false;
        for turns in counts.into_iter().flat_map(windings) {
            let wound = tightest.wound(turns);
            let [first, last] = wound.sweeps();
            // The legs run along the first heading or the last, or across the first, or along the straight between.
            let headings = [0.0, first + last, FRAC_PI_2, first];
            let is_new =
                |&index: &usize| headings[..index].iter().all(|other| unit(headings[index] - other).y.abs() > ALIKE);
            let headings = (0..headings.len()).filter(is_new).map(|index| headings[index]);
            let before = ramps.len();
            ramps.extend(headings.filter_map(|turn| wound.with_legs(turn, self.run - wound.plan_length())));
            has_plain_legs |= turns == [0.0; 2] && ramps.len() > before;
        }
        for widened in WIDENED.into_iter().filter(|_| !has_plain_legs) {
            let radius = |end: usize, more: f64| sides[end].sign() * self.mine.radius() * (1.0 + widened[end] * more);
            let at = |more: f64| self.steered(self.ends, [radius(0, more), radius(1, more)]);
            let steps = WIDENINGS.map(|more| (more, at(more)));
            for turns in windings(spare_turns.floor()) {
                let lengths = steps.map(|(more, ramp)| (more, ramp.map(|ramp| ramp.wound(turns).plan_length())));
                ramps.extend(self.fitted(&lengths, |more| Some(at(more)?.wound(turns))));
            }
        }
    }

    /// The first ramp of a family that just fits the climb, by the Illinois method. `lengths` has those of a few of the family.
    /// The length jumps where an arc shrinks to nothing and becomes a whole turn, and then there may be none.
    fn fitted(&self, lengths: &[(f64, Option<f64>)], at: impl Fn(f64) -> Option<Ramp>) -> Option<Ramp> {
        let excess = |ramp: Ramp| ramp.plan_length() - self.run;
        let end = |(more, length): (f64, Option<f64>)| Some((more, length? - self.run));
        let brackets = lengths.windows(2).filter_map(|pair| Some([end(pair[0])?, end(pair[1])?]));
        brackets.filter(|[short, long]| short.1 < 0.0 && long.1 >= 0.0).find_map(|[mut older, mut newer]| {
            // The method halves the older excess, so its true value is kept apart.
            let mut older_excess = older.1;
            for _ in 0..MOST_FITTING_STEPS {
                let most_change =
                    self.mine.radius() + (QUICKEST_GROWTH * self.mine.radius() + self.run) * (newer.0 - older.0).abs();
                if (newer.1 - older_excess).abs() > most_change {
                    return None;
                }
                let more = (older.0 * newer.1 - newer.0 * older.1) / (newer.1 - older.1);
                let ramp = at(more)?;
                if excess(ramp).abs() <= FIT * self.run {
                    return Some(ramp);
                }
                (older, older_excess) = if excess(ramp) * newer.1 < 0.0 {
                    (newer, newer.1)
                } else {
                    ((older.0, older.1 / 2.0), older_excess)
                };
                newer = (more, excess(ramp));
            }
            None
        })
    }

    /// All of the way, with the climb spread evenly between its level ends.
    pub fn road(&self, ramp: &Ramp) -> Road {
        let ([out, back], [level, sloping, _]) = (self.approaches, self.profile(ramp.plan_length(), ramp.slope));
        let whole =
            [Piece::straight(out.straight)].into_iter().chain(ramp.steering()).chain([Piece::straight(back.straight)]);
        let mut joined: Vec<Piece> = Vec::new();
        for piece in whole.filter(|piece| piece.length > 0.0) {
            match joined.last_mut() {
                Some(last) if last.curvature == piece.curvature => last.length += piece.length,
                _ => joined.push(piece),
            }
        }
        let (mut pieces, mut done, sliver) = (Vec::new(), 0.0, 1e-12 * (level + sloping));
        for piece in joined {
            let cut = |at: f64| match at - done {
                along if along < sliver => 0.0,
                along if along > piece.length - sliver => piece.length,
                along => along,
            };
            let [starts, ends] = if self.rise == 0.0 { [piece.length; 2] } else { [level, level + sloping].map(cut) };
            let rise = if ends > starts { self.rise * (ends - starts) / sloping } else { 0.0 };
            let parts = [(starts, 0.0), (ends - starts, rise), (piece.length - ends, 0.0)];
            pieces.extend(parts.map(|(length, rise)| (Piece { length, ..piece }, rise)));
            done += piece.length;
        }
        Road::new(self.from.pose, self.from.z, pieces)
    }
}

/// The whole turns go on the first arc or on the last.
fn windings(count: f64) -> impl Iterator<Item = [f64; 2]> {
    [[count, 0.0], [0.0, count]].into_iter().take(if count > 0.0 { 2 } else { 1 })
}
