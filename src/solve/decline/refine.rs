//! Making a design cheaper. One route at a time, each station is offered others to take its place, and the cheapest line
//! through them is kept. The route's own steps are always among those lines, so the design never gets worse.

use super::extend::{Aside, Goal, extended};
use super::line::{Line, Lines, cheapest};
use super::mine::Mine;
use super::route::{Route, lines_past, lines_to};
use super::station::{Grid, Station, StationRole};
use super::trail::Trail;
use fastrand::Rng;
use std::ops::Range;
use std::sync::Arc;

/// The stations that are tried round a junction in one round, and round a detour or a fork, which have more freedom.
const NUDGES: usize = 10;
const LOOSE_NUDGES: usize = 48;
/// The stations that are tried round any station in a light round.
const LIGHT_NUDGES: usize = 12;
/// The most detours that there may be in a row.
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
    /// Others that are far from it, and detours far from the present way.
    Far,
    /// Others within about so many radii and radians of it.
    Nudges(f64),
    /// Only a few of those, and no new detours. It is enough to tell which of two rough designs will be the better.
    Light(f64),
}

/// One round, which adds to the trail.
pub(super) fn refine(mine: &Mine, trail: &mut Trail, offer: Offer, rng: &mut Rng) {
    let mut design = Arc::clone(&trail.latest);
    for end in design.ends() {
        let lines = lines_to(&design, end);
        let best = Route::new(mine, &lines).best_line(0..lines.len(), offer, trail, rng);
        design = best.map_or(design, |line| line.design());
    }
    trail.go_to(design);
}

/// The same, only near the level at this place in the mine's list.
pub(super) fn refine_near(mine: &Mine, trail: &mut Trail, place: usize, offer: Offer, rng: &mut Rng) {
    let lines = lines_past(&trail.latest, place);
    let route = Route::new(mine, &lines);
    if let Some(best) = route.index_of(place).and_then(|index| route.best_line(route.near(index), offer, trail, rng)) {
        trail.go_to(best.design());
    }
}

impl Route<'_> {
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

    /// Only the stations at the `free` indices may change.
    fn best_line(&self, free: Range<usize>, offer: Offer, trail: &Trail, rng: &mut Rng) -> Option<Arc<Line>> {
        let (mine, count) = (self.mine, self.lines.len());
        let mut lines = self.starts(free.start, offer, rng);
        for index in free.start.max(1)..count {
            let (present, goal) = (&self.lines[index], self.goal(index));
            let is_near_waste =
                (index.saturating_sub(1).max(1)..count.min(index + 3)).any(|near| self.waste(near) > NO_WASTE);
            let mut stations = vec![present.step.station];
            if is_near_waste && free.contains(&index) {
                for other in [trail.ahead_of(mine, &present.step.station), self.offered(index, offer, rng)].concat() {
                    stations.extend((!stations.contains(&other)).then_some(other));
                }
            }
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

    /// The lines from which to reach the station at this index, or for the portal the station after it.
    pub fn starts(&self, index: usize, offer: Offer, rng: &mut Rng) -> Lines {
        let mut lines = if index == 0 { Line::at_portals(self.offered(0, offer, rng)) } else { Lines::new() };
        lines.extend(self.lines.get(index.saturating_sub(1)).cloned());
        lines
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
        match offer {
            Offer::Far => mine.by_detours(lines, before, step.station.position(), None, goal, rng),
            Offer::Nudges(size) => extended(mine, lines, &mine.bends(&before.step.station, step, size, rng), goal),
            Offer::Light(_) => Lines::new(),
        }
    }

    pub fn offered(&self, index: usize, offer: Offer, rng: &mut Rng) -> Vec<Station> {
        let (mine, line) = (self.mine, &self.lines[index]);
        let station = &line.step.station;
        let size = match (offer, station.role) {
            (_, StationRole::Portal) if mine.scene.terminals[0].is_directed => return Vec::new(),
            (Offer::Far, StationRole::Portal) => return mine.portals(Grid::FINE),
            (Offer::Far, _) => 1.5,
            (Offer::Nudges(size) | Offer::Light(size), _) => size,
        };
        let beside =
            [index.wrapping_sub(1), index + 1].into_iter().filter_map(|near| Some(&self.lines.get(near)?.step));
        let neighbours = Vec::from_iter(
            beside.chain(line.aside.as_ref().map(|branch| &branch.step)).map(|step| step.station.position()),
        );
        let mut stations: Vec<Station> = Vec::new();
        let count = match offer {
            Offer::Light(_) => LIGHT_NUDGES,
            _ if station.is_loose() || self.is_beside_a_long_way(index) => LOOSE_NUDGES,
            _ => NUDGES,
        };
        for _ in 0..count {
            let nudged = mine.nudged(station, &neighbours, size, rng);
            stations.extend(nudged.filter(|nudged| nudged != station && !stations.contains(nudged)));
        }
        stations
    }
}
