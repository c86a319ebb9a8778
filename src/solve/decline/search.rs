//! The cheapest main line: through a coarse grid of stations at each level, then a fine one, then ever closer ones round
//! the best. It stops as soon as the cost meets the bound.
//!
//! This is dynamic programming, except that clearance depends on the whole line so far, of which each station keeps only
//! its cheapest. So it proves nothing. Every loop has a fixed count and seed, so threads cannot change the answer.

use super::bound::least_costs;
use super::extend::{Faults, Goal, Lines, extended};
use super::line::Line;
use super::mine::Mine;
use super::room::Fault;
use super::station::{Grid, Station, StationRole};
use crate::model::{Error, Field, NoDeclineKind};
use crate::solve::progress::Progress;
use fastrand::Rng;
use std::sync::Arc;

/// In radii: the first round's stations are about this far from the best line's, and each round's this share closer.
const FIRST_NUDGE: f64 = 0.6;
const SHRINK: f64 = 0.76;
const ROUNDS: usize = 16;
/// The stations that are tried round a junction in a round, and round a detour's, which has more freedom.
const NUDGES: usize = 7;
const DETOUR_NUDGES: usize = 80;
/// A cost within this share of another differs only by rounding and awkwardness.
const SAME_COST: f64 = 1e-7;
/// The shares of the time by which each grid is done.
const GRIDS_DONE: [f64; 2] = [0.2, 0.7];

pub(super) fn best_line(mine: &Mine, progress: Progress) -> Result<Arc<Line>, Error> {
    let mut search = LineSearch { mine, least_costs: least_costs(mine), to_beat: f64::INFINITY };
    let lower_bound: f64 = search.least_costs.iter().sum();
    let meets_bound = |line: &Line| line.cost <= lower_bound * (1.0 + SAME_COST);
    let mut best = search.through_grid(Grid::COARSE, progress.part(0.0, GRIDS_DONE[0]));
    if !best.as_deref().is_ok_and(meets_bound) {
        search.to_beat = best.as_ref().map_or(f64::INFINITY, |line| line.score);
        best = search.through_grid(Grid::FINE, progress.part(GRIDS_DONE[0], GRIDS_DONE[1])).or(best);
    }
    let (mut best, mut rng, progress) = (best?, Rng::with_seed(1), progress.part(GRIDS_DONE[1], 1.0));
    // A detour starts farther from its best place, so it gets the series of rounds three times.
    let rounds = if best.back().any(|part| part.station.role == StationRole::Detour) { 3 * ROUNDS } else { ROUNDS };
    for round in 0..rounds {
        if meets_bound(&best) || !progress.goes_on(round as f64 / rounds as f64) {
            break;
        }
        search.to_beat = best.score;
        best = search.through_neighbours(best, FIRST_NUDGE * libm::pow(SHRINK, (round % ROUNDS) as f64), &mut rng);
    }
    Ok(best)
}

struct LineSearch<'a> {
    mine: &'a Mine<'a>,
    least_costs: Vec<f64>,
    /// The score of the best whole line so far.
    to_beat: f64,
}

fn cheapest(lines: &Lines) -> Option<Arc<Line>> {
    lines.iter().min_by(|a, b| a.score.total_cmp(&b.score)).cloned()
}

impl LineSearch<'_> {
    fn goal(&self, place: usize) -> Goal {
        Goal {
            rate: self.mine.rate_to(place),
            ceiling: self.to_beat - self.least_costs[place + 1..].iter().sum::<f64>(),
        }
    }

    fn through_grid(&self, grid: Grid, progress: Progress) -> Result<Arc<Line>, Error> {
        let (mine, count) = (self.mine, self.mine.levels.len());
        let mut lines: Lines = mine.portals().into_iter().map(|portal| Line::at_portal(portal).into()).collect();
        for place in 0..count {
            if !progress.goes_on(place as f64 / count as f64) {
                let cause = "The search was stopped before it had found a decline.".into();
                return Err(Error::NoDecline { kind: NoDeclineKind::Stopped, field: Field::Topology, cause });
            }
            lines = self.to_level(lines, place, grid).map_err(|faults| stuck(mine, place, &faults))?;
        }
        cheapest(&lines).ok_or_else(|| stuck(mine, 0, &Faults::new()))
    }

    /// The best line to each junction of the level that has any, by a detour if the direct way is blocked or fails.
    fn to_level(&self, mut lines: Lines, place: usize, grid: Grid) -> Result<Lines, Faults> {
        let (mine, goal) = (self.mine, self.goal(place));
        let (junctions, mut faults) = (mine.junctions(place, grid), Faults::new());
        let direct = extended(mine, &lines, &junctions, goal, &mut faults);
        let from = cheapest(&lines).map_or(mine.portal(), |line| line.station.position());
        let clear = junctions.iter().filter(|junction| mine.station_keeps_standoffs(junction).is_ok());
        let places: Vec<_> = clear.map(Station::position).collect();
        let Some(&to) = places.get(places.len() / 2) else { return Err(faults) };
        // The way from the portal has the most freedom, and a bend in it can let the first crosscut be shorter.
        let is_worth_bending = place == 0 && self.to_beat.is_finite();
        if !direct.is_empty() && mine.can_see(from, to) && !is_worth_bending {
            return Ok(direct);
        }
        for stations in mine.detours(from, to) {
            lines.extend(extended(mine, &lines, &stations, goal, &mut Faults::new()));
        }
        lines.retain(|line| line.station.role == StationRole::Detour);
        let all = [direct, extended(mine, &lines, &junctions, goal, &mut faults)].concat();
        if all.is_empty() { Err(faults) } else { Ok(all) }
    }

    /// One round of stations near those of `best`. Its own parts stay among the lines, so the result is never worse.
    fn through_neighbours(&self, best: Arc<Line>, size: f64, rng: &mut Rng) -> Arc<Line> {
        let parts: Lines = std::iter::successors(Some(Arc::clone(&best)), |line| line.before.clone()).collect();
        let (mut lines, mut place) = (Lines::new(), 0);
        for part in parts.into_iter().rev() {
            let count = if part.station.role == StationRole::Detour { DETOUR_NUDGES } else { NUDGES };
            let mut stations = vec![part.station];
            for station in (0..count).map(|_| self.mine.nudged(&part.station, size, rng)) {
                if !stations.contains(&station) {
                    stations.push(station);
                }
            }
            lines = match part.station.role {
                StationRole::Portal => stations[1..].iter().map(|&portal| Line::at_portal(portal).into()).collect(),
                _ => extended(self.mine, &lines, &stations, self.goal(place), &mut Faults::new()),
            };
            place += usize::from(matches!(part.station.role, StationRole::Junction { .. }));
            lines.insert(0, part);
        }
        cheapest(&lines).unwrap_or(best)
    }
}

/// Names the level that could not be reached, and the rule that turned down the most of its junctions.
fn stuck(mine: &Mine, place: usize, faults: &Faults) -> Error {
    let (scene, level) = (mine.scene, mine.levels[place].terminal);
    let (field, why) = match faults.iter().max_by_key(|&(_, count)| count) {
        Some((&Fault::Standoff(index), _)) => {
            (Field::Standoff(index), format!("came within the standoff of {}", scene.obstacle_name(index)))
        }
        Some((Fault::Clearance, _)) => (Field::Clearance, "passed within the clearance of a tunnel".into()),
        None => (Field::ReverseStraight, "had no room for its turns and straights".into()),
    };
    let remedy = if scene.terminals[level].pin.is_some() { "releasing its pin" } else { "a wider range of crosscuts" };
    let name = scene.terminal_name(level);
    let cause = format!(
        "No decline was found: most ways that were tried to {name} {why}, and none kept every rule. \
         One may still exist. Try easing that rule, or {remedy}."
    );
    Error::NoDecline { kind: NoDeclineKind::NotFound, field, cause }
}
