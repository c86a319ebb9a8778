//! A way out of a design that no nudge can better.
//!
//! Where levels are close, a ramp often just fits between two junctions, and a little to one side of that it needs a whole turn
//! more. So there are many local optima, and a grid is too coarse to rank them. An upset makes one level take another
//! junction, of a given [`Manner`], and chooses those near it afresh. The result is rough, and must be nudged before it can be judged.

use super::design::Design;
use super::extend::{Aside, Goal, extended};
use super::line::{Line, Lines, cheapest};
use super::mine::Mine;
use super::nudge::shake;
use super::refine::Offer;
use super::route::{Route, lines_past};
use super::station::{Crosscut, Station, StationRole};
use fastrand::Rng;
use glam::DVec2;
use std::f64::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;

/// In radii of ramp: a level is left alone if the steps to it and from it waste less than this.
const WORTH_UPSETTING: f64 = 0.1;
/// In radii of ramp: what an upset may add to the cost. Nudges would not win back more.
const MOST_ADDED: f64 = 2.0;
/// In radii and radians: how far a junction that keeps its manner must move.
const LEAST_CHANGE: f64 = 0.1;
/// The junctions that are tried for each level.
const SCATTERED: usize = 90;
/// In radii beyond the shortest: a crosscut that counts as long, and the longest that is tried.
const LONG_CROSSCUT: f64 = 0.6;
const LONGEST_TRIED: f64 = 4.0;
/// In radii: how far the other stations may move, and a road that is long enough to be bent at no cost.
const SHAKEN: f64 = 2.0;
const LONG_ROAD: f64 = 9.0;
/// Of two ways that tie, the one with no detour wins, though it may leave no room for the next ramp. So by this chance a long
/// road must bend, and a detour must stay.
const MUST_BEND: f64 = 0.6;

/// One of four kinds of junction, between which nudges seldom pass.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Manner {
    turns_left: bool,
    is_long: bool,
}

impl Manner {
    pub const ALL: [Self; 4] = [
        Self { turns_left: false, is_long: false },
        Self { turns_left: true, is_long: false },
        Self { turns_left: false, is_long: true },
        Self { turns_left: true, is_long: true },
    ];

    pub fn of(mine: &Mine, station: &Station) -> Option<Self> {
        let StationRole::Junction { place, crosscut } = station.role else { return None };
        let is_long = crosscut.length > mine.levels[place].lengths[0] + LONG_CROSSCUT * mine.radius();
        Some(Self { turns_left: crosscut.angle > 0.0, is_long })
    }
}

/// The design with another junction, of this manner, for the level at this place in the mine's list. None if there is no hope
/// that one would pay.
pub(super) fn upset(mine: &Mine, design: &Design, place: usize, manner: Manner, seed: u64) -> Option<Arc<Design>> {
    let lines = lines_past(design, place);
    let route = Route::new(mine, &lines);
    let index = route.index_of(place)?;
    let beside = route.within(0, index).start..route.within(1, index).end;
    let is_wasteful = beside.map(|step| route.waste(step)).sum::<f64>() >= WORTH_UPSETTING;
    is_wasteful.then(|| route.upset_line(index, manner, seed))?.map(|line| line.design())
}

impl Route<'_> {
    fn upset_line(&self, upset: usize, manner: Manner, seed: u64) -> Option<Arc<Line>> {
        let (mine, near, rng) = (self.mine, self.near(upset), &mut Rng::with_seed(seed));
        let most_added = MOST_ADDED * mine.radius() * self.lines[upset].step.course.rate;
        let mut lines = self.starts(near.start, Offer::Light(SHAKEN), rng);
        for index in near.start.max(1)..self.lines.len() {
            let (present, goal) = (&self.lines[index], self.goal(index));
            let goal = Goal { ceiling: goal.ceiling + most_added, ..goal };
            let mut stations = vec![present.step.station];
            if near.contains(&index) {
                stations.extend(match present.step.station.role {
                    StationRole::Junction { place, crosscut } => mine.scattered_junctions(place, crosscut, seed),
                    _ => self.offered(index, Offer::Light(SHAKEN), rng),
                });
                lines = self.with_bends(lines, index, goal, rng);
            }
            let is_change = |station: &Station| {
                let [old, new] = [present.step.station.pose, station.pose];
                old.at.distance(new.at) / mine.radius() + old.direction.distance(new.direction) >= LEAST_CHANGE
            };
            stations
                .retain(|station| index != upset || (Manner::of(mine, station) == Some(manner) && is_change(station)));
            let mut reached = extended(mine, &lines, &stations, goal);
            reached.extend((index < upset).then(|| Arc::clone(present)));
            if present.step.station.role == StationRole::Detour && (reached.is_empty() || rng.f64() > MUST_BEND) {
                reached.append(&mut lines);
            }
            lines = reached;
        }
        cheapest(&lines).cloned()
    }

    /// The lines from which to reach this station, with new detours if its road is long and has none.
    fn with_bends(&self, lines: Lines, index: usize, goal: Goal, rng: &mut Rng) -> Lines {
        let (mine, from, step) = (self.mine, &self.lines[index - 1].step.station, &self.lines[index].step);
        if step.road.length < LONG_ROAD * mine.radius() || [from.role, step.station.role].contains(&StationRole::Detour)
        {
            return lines;
        }
        let bent = extended(mine, &lines, &mine.bends(from, step, SHAKEN, rng), Goal { aside: Aside::None, ..goal });
        if rng.f64() < MUST_BEND && !bent.is_empty() { bent } else { [lines, bent].concat() }
    }
}

impl Mine<'_> {
    /// They are spread evenly over the lengths and angles that the rules allow, with more on the limits, where the best often
    /// is. They depend on the seed and the level alone, so a mine whose rules differ a little is offered nearly the same.
    fn scattered_junctions(&self, place: usize, present: Crosscut, seed: u64) -> Vec<Station> {
        /// Steps that fill a square evenly: the reciprocals of the plastic number and of its square.
        const STEP: DVec2 = DVec2::new(0.754_877_666_246_692_7, 0.569_840_290_998_053_2);
        /// The share of them with the shortest crosscut, and how far the ranges are stretched before they are cut back.
        const SHORTEST_SHARE: f64 = 0.35;
        const OVERSHOOT: f64 = 1.25;
        let rng = &mut Rng::with_seed(seed.wrapping_mul(self.levels.len() as u64).wrapping_add(place as u64));
        let ([shortest, longest], start) = (self.levels[place].lengths, DVec2::new(rng.f64(), rng.f64()));
        let spare = OVERSHOOT * (longest - shortest).min(LONGEST_TRIED * self.radius());
        let skew = OVERSHOOT * (FRAC_PI_2 - self.scene.decline.crosscut_angle_deg.to_radians());
        let mut stations = Vec::new();
        for count in 0..SCATTERED {
            let at = (start + STEP * count as f64).fract();
            let length = shortest + spare * ((at.x - SHORTEST_SHARE).max(0.0) / (1.0 - SHORTEST_SHARE)).sqrt();
            let angle = (FRAC_PI_2 + skew * (2.0 * (2.0 * at.y).fract() - 1.0)).copysign(0.5 - at.y);
            let heading = if rng.bool() { present.heading + shake(1.0, rng) } else { TAU * rng.f64() };
            let shift = present.shift + shake(SHAKEN * self.radius(), rng);
            let junction = self.clear_junction(place, Crosscut { heading, length, shift, angle });
            stations.extend(junction.filter(|junction| !stations.contains(junction)));
        }
        stations
    }
}
