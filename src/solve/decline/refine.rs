//! Making a design cheaper. One route at a time, each station is offered others to take its place, and the cheapest line
//! through them is kept. The route's own steps are always among those lines, so the design never gets worse.

use super::design::Design;
use super::extend::{Aside, Goal, extended};
use super::line::{Line, Lines, cheapest};
use super::mine::Mine;
use super::station::{Crosscut, Grid, Station, StationRole};
use crate::geometry::angle_of;
use fastrand::Rng;
use glam::{DVec2, DVec3};
use std::sync::Arc;

/// The stations that are tried round a junction in one round, and round a detour or a fork, which have more freedom.
const NUDGES: usize = 10;
const LOOSE_NUDGES: usize = 48;
/// The stations that are tried for a new detour, and the most detours that there may be in a row.
const BENDS: usize = 12;
const MOST_DETOURS: usize = 4;
/// In radii of ramp: a step that costs no more than this above its least is left alone, and one that costs this much more may
/// be given a detour.
const NO_WASTE: f64 = 1e-4;
const WORTH_A_DETOUR: f64 = 0.04;
/// In radii: a ramp that is so much longer than it might be is a long way.
const LONG_WAY: f64 = 1.0;

/// What is offered in place of a station.
#[derive(Clone, Copy)]
pub(super) enum Offer {
    /// Every junction of the fine grid, and detours far from the present way.
    Grid,
    /// Others within about so many radii and radians of it.
    Nudges(f64),
}

pub(super) fn refined(mine: &Mine, mut design: Arc<Design>, offer: Offer, rng: &mut Rng) -> Arc<Design> {
    for end in design.ends() {
        let is_end =
            |part: &Design| matches!(part.step.station.role, StationRole::Junction { place, .. } if place == end);
        let lines = Line::along(&design.route(&is_end).unwrap_or_default());
        design = Route::new(mine, &lines).best_line(offer, rng).map_or(design, |line| line.design());
    }
    design
}

struct Route<'a> {
    mine: &'a Mine<'a>,
    /// The present line to each of its stations.
    lines: &'a Lines,
    /// The least that each step could add to the score.
    floors: Vec<f64>,
}

impl<'a> Route<'a> {
    fn new(mine: &'a Mine, lines: &'a Lines) -> Self {
        let is_fork = |line: &&Arc<Line>| line.aside.is_some();
        let is_detour = |line: &&Arc<Line>| line.step.station.role == StationRole::Detour;
        let floor = |index: usize| {
            let (step, before) = (&lines[index].step, &lines[index.saturating_sub(1)].step.station);
            // A fork may move, and take length from the ramps on both sides of it.
            let ends = [
                lines[..index].iter().rfind(|line| !is_detour(line)),
                lines[index..].iter().find(|line| !is_detour(line)),
            ];
            let flats = mine.approaches(before.role)[1].level + mine.approaches(step.station.role)[0].level;
            let climb = if ends.iter().flatten().any(is_fork) {
                0.0
            } else {
                flats + mine.least_climb(step.station.z - before.z)
            };
            let crosscut = match step.station.role {
                StationRole::Junction { place, .. } => mine.levels[place].lengths[0] * mine.levels[place].rate,
                _ => 0.0,
            };
            climb * step.course.rate
                + crosscut
                + lines[index].aside.as_ref().map_or(0.0, |branch| branch.score - branch.step.score)
        };
        Self { mine, lines, floors: (0..lines.len()).map(floor).collect() }
    }

    /// In radii of ramp: what the step to this station costs above its floor.
    fn waste(&self, index: usize) -> f64 {
        let added = self.lines[index].score - self.lines[index - 1].score;
        (added - self.floors[index]) / (self.lines[index].step.course.rate * self.mine.radius())
    }

    /// Whether a ramp to or from this station is far longer than its climb needs. The poses that would let it drop a whole turn
    /// are few, and take many tries to find.
    fn is_beside_a_long_way(&self, index: usize) -> bool {
        let spare = |pair: &[Arc<Line>]| {
            pair[1].step.road.length
                - self.mine.least_road(pair[0].step.station.position(), pair[1].step.station.position())
        };
        let near = &self.lines[index.saturating_sub(1)..self.lines.len().min(index + 2)];
        near.windows(2).any(|pair| spare(pair) > self.mine.scene.decline.flat + LONG_WAY * self.mine.radius())
    }

    fn goal(&self, index: usize) -> Goal<'a> {
        let (lines, line) = (self.lines, &self.lines[index]);
        let fixed = (index..lines.len()).find(|&onward| !lines[onward].step.station.is_loose()).unwrap_or(index);
        let ceiling = lines[lines.len() - 1].score - self.floors[fixed + 1..].iter().sum::<f64>();
        let aside = line.aside.as_ref().map_or(Aside::None, |branch| Aside::Built(branch, &line.step.station));
        Goal { course: line.step.course, aside, ceiling, variety: 1 }
    }

    fn best_line(&self, offer: Offer, rng: &mut Rng) -> Option<Arc<Line>> {
        let (mine, count) = (self.mine, self.lines.len());
        let mut lines = Line::at_portals(self.offered(0, offer, rng));
        lines.extend(self.lines.first().cloned());
        for index in 1..count {
            let (present, goal) = (&self.lines[index], self.goal(index));
            let is_near_waste =
                (index.saturating_sub(1).max(1)..count.min(index + 3)).any(|near| self.waste(near) > NO_WASTE);
            let mut stations = vec![present.step.station];
            stations.extend(if is_near_waste { self.offered(index, offer, rng) } else { Vec::new() });
            lines.extend(self.with_detour(&lines, index, offer, rng));
            let mut reached = extended(mine, &lines, &stations, goal);
            reached.insert(0, Arc::clone(present));
            // A detour may be left out.
            if present.step.station.role == StationRole::Detour {
                reached.append(&mut lines);
            }
            lines = reached;
        }
        cheapest(&lines).cloned()
    }

    /// The lines that go on to a new detour before this station, if its step could gain by one.
    fn with_detour(&self, lines: &Lines, index: usize, offer: Offer, rng: &mut Rng) -> Lines {
        let (mine, before, step) = (self.mine, &self.lines[index - 1], &self.lines[index].step);
        let goal = Goal { aside: Aside::None, ..self.goal(index) };
        let is_detour = |line: &&Arc<Line>| line.step.station.role == StationRole::Detour;
        let in_a_row = self.lines[..index]
            .iter()
            .rev()
            .take_while(is_detour)
            .chain(self.lines[index..].iter().take_while(is_detour));
        if in_a_row.count() >= MOST_DETOURS || step.road.length == 0.0 || self.waste(index) < WORTH_A_DETOUR {
            return Lines::new();
        }
        let Offer::Nudges(size) = offer else {
            return mine.by_detours(lines, before, step.station.position(), None, goal, rng);
        };
        let bend = |_| {
            let [at, ahead] = step.road.at(step.road.length * (0.1 + 0.8 * rng.f64()));
            let station = Station::new(at, angle_of(ahead.truncate()), StationRole::Detour);
            mine.moved(&station, &[before.step.station.position(), step.station.position()], size, rng)
        };
        extended(mine, lines, &Vec::from_iter((0..BENDS).map(bend)), goal)
    }

    fn offered(&self, index: usize, offer: Offer, rng: &mut Rng) -> Vec<Station> {
        let (mine, line) = (self.mine, &self.lines[index]);
        let station = &line.step.station;
        let size = match (offer, station.role) {
            (_, StationRole::Portal) if mine.scene.terminals[0].is_directed => return Vec::new(),
            (Offer::Grid, StationRole::Portal) => return mine.portals(Grid::FINE),
            (Offer::Grid, StationRole::Junction { place, .. }) => {
                return mine.junctions(place, Grid::FINE.shifted(rng));
            }
            (Offer::Grid, _) => 1.5,
            (Offer::Nudges(size), _) => size,
        };
        let beside =
            [index.wrapping_sub(1), index + 1].into_iter().filter_map(|near| Some(&self.lines.get(near)?.step));
        let neighbours = Vec::from_iter(
            beside.chain(line.aside.as_ref().map(|branch| &branch.step)).map(|step| step.station.position()),
        );
        let mut stations: Vec<Station> = Vec::new();
        for _ in 0..if station.is_loose() || self.is_beside_a_long_way(index) { LOOSE_NUDGES } else { NUDGES } {
            let nudged = mine.nudged(station, &neighbours, size, rng);
            stations.extend(nudged.filter(|nudged| nudged != station && !stations.contains(nudged)));
        }
        stations
    }
}

/// At random, up to `size` either way. Some values stay, so that those that sit on a limit can keep to it.
fn shake(size: f64, rng: &mut Rng) -> f64 {
    if rng.u8(..4) == 0 { 0.0 } else { (2.0 * rng.f64() - 1.0) * size }
}

impl Mine<'_> {
    /// A station at random within about `size` radii and radians of this one.
    fn nudged(&self, station: &Station, neighbours: &[DVec3], size: f64, rng: &mut Rng) -> Option<Station> {
        let size = size * [1.0, 1.0, 0.3][rng.u8(..3) as usize];
        let StationRole::Junction { place, crosscut: Crosscut { heading, length, shift, angle } } = station.role else {
            return Some(self.moved(station, neighbours, size, rng));
        };
        let [length, shift] = [length, shift].map(|value| value + shake(size * self.radius(), rng));
        let [heading, angle] = [heading, angle].map(|value| value + shake(0.7 * size, rng));
        self.clear_junction(place, Crosscut { heading, length, shift, angle })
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
