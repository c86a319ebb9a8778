//! One step of the search: the best way on to each of some stations, from any of the lines so far.

use super::clearance::Laid;
use super::design::{Course, Design, Step};
use super::line::{Line, Lines};
use super::mine::Mine;
use super::ramp::Ramp;
use super::road::Road;
use super::station::{Station, StationRole};
use super::stretch::Stretch;
use super::surroundings::Drive;
use rayon::prelude::*;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// The ramps that are tested for room on the way to one station, before the best so far must do.
const MOST_TRIALS: usize = 60;
/// Ramps that fail together are much alike, so after each so many failures one more is passed over between trials.
const PATIENCE: usize = 6;
/// In whole turns of distaste: what each line that has been looked at adds to the next one's promise. Without it, every one
/// of the many that tie would be looked at.
const WEARINESS: f64 = 0.4;
/// The stations that are tried for the first step of a branch that is not built yet.
const FIRST_STEPS: usize = 3;

/// The branch that leaves at a fork, which must have room too.
#[derive(Clone, Copy)]
pub(super) enum Aside<'a> {
    None,
    /// It has been built from this station.
    Built(&'a Arc<Design>, &'a Station),
    /// It will start for one of these stations.
    Planned(&'a [Station], Course),
}

/// What counts on the way to one station.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    pub course: Course,
    pub aside: Aside<'a>,
    /// A line that scores this much is of no use.
    pub ceiling: f64,
    /// The lines that are kept for each station. The cheapest may leave no room for the next level, where another does.
    pub variety: usize,
}

/// The best line to each station that has any within the goal.
pub(super) fn extended(mine: &Mine, lines: &Lines, stations: &[Station], goal: Goal) -> Lines {
    let best = |station: &Station| {
        let whole =
            best_to(mine, lines, station, goal).into_iter().filter_map(|line| with_aside(mine, line.into(), goal));
        whole.filter(move |line| line.score < goal.ceiling)
    };
    stations.par_iter().flat_map_iter(best).collect()
}

fn has_room(mine: &Mine, laid: &Laid, line: &Line) -> bool {
    line.back().flat_map(|part| &part.laid).all(|other| mine.keep_clearance(laid, other))
}

fn with_aside(mine: &Mine, line: Arc<Line>, goal: Goal) -> Option<Arc<Line>> {
    let (fork, from) = (&line.step.station, vec![Arc::clone(&line)]);
    let step_to = |station: &Station, course: Course, ceiling: f64| {
        Some(best_to(mine, &from, station, Goal { course, ceiling, variety: 1, ..goal }).pop()?.step)
    };
    let branch = match goal.aside {
        Aside::None => return Some(line),
        Aside::Built(branch, built_from) if built_from == fork => Arc::clone(branch),
        Aside::Built(branch, _) => {
            let ceiling = goal.ceiling - (branch.score - branch.step.score);
            Design::new(step_to(&branch.step.station, branch.step.course, ceiling)?, branch.onward.clone())
        }
        Aside::Planned(stations, course) => {
            let promise = |station: &Station| {
                Stretch::new(mine, fork, station).least_steered_length() * course.rate + crosscut_cost(mine, station)
            };
            let mut likely = Vec::from_iter(stations.iter().map(|station| (promise(station), station)));
            likely.sort_by(|a, b| a.0.total_cmp(&b.0));
            let firsts =
                likely.iter().take(FIRST_STEPS).filter_map(|(_, station)| step_to(station, course, goal.ceiling));
            Design::new(firsts.min_by(|a, b| a.score.total_cmp(&b.score))?, Vec::new())
        }
    };
    // Every tunnel of the branch lies beyond its first road, so between those two the way by road is direct.
    let laid = branch.laid_aside(line.chainage);
    let in_line = |laid: &Laid| Laid { leaves_at: f64::INFINITY, ..laid.clone() };
    let is_clear = laid.iter().all(|tunnel| has_room(mine, tunnel, &line))
        && laid[1..].iter().all(|tunnel| {
            mine.keep_clearance(&in_line(&laid[0]), &Laid { leaves_at: laid[1].chainage, ..tunnel.clone() })
        });
    is_clear.then(|| Line::new(line.before.as_ref(), line.step.clone(), Some(branch)).into())
}

fn crosscut_cost(mine: &Mine, station: &Station) -> f64 {
    match station.role {
        StationRole::Junction { place, crosscut } => crosscut.length * mine.levels[place].rate,
        _ => 0.0,
    }
}

/// The station with any crosscut, and what those cost. None if the crosscut breaks a rule.
fn arrival(mine: &Mine, station: &Station, course: Course) -> Option<Step> {
    let mut step = Step { course, ..Step::at_portal(*station) };
    if let StationRole::Junction { place, crosscut } = station.role {
        let road = Road::straight(station.position(), mine.levels[place].point(crosscut.heading, 0.0, crosscut.shift));
        step.surcharge = mine.surcharge(&road, Drive::Crosscut)?;
        step.crosscut = Some(road.into());
    }
    step.score = crosscut_cost(mine, station) + step.surcharge + mine.distaste_for_station(station) * course.rate;
    Some(step)
}

/// A ramp from one of the sources, and the score of the line that it would make if it lay in no poor ground.
struct Candidate {
    score: f64,
    source: usize,
    ramp: Ramp,
}

/// The best few of the lines with one more ramp to the station. Room is slow to test, so the ramps are taken in order of
/// promise, until none that is left could win.
fn best_to(mine: &Mine, lines: &Lines, station: &Station, Goal { course, ceiling, variety, .. }: Goal) -> Vec<Line> {
    let goes_on = |line: &&Arc<Line>| (station.z - line.step.station.z) * course.sense >= 0.0;
    let least = crosscut_cost(mine, station);
    let start = |line: &Line| line.score + mine.distaste_for_pair(&line.step.station, station) * course.rate;
    let stretches = lines.iter().filter(goes_on).map(|line| (line, Stretch::new(mine, &line.step.station, station)));
    let promising =
        stretches.map(|(line, stretch)| (start(line) + stretch.least_length() * course.rate, line, stretch));
    let mut sources = Vec::from_iter(promising.filter(|source| source.0 + least < ceiling));
    sources.sort_by(|a, b| a.0.total_cmp(&b.0));
    let Some(arrival) = sources.first().and_then(|_| arrival(mine, station, course)) else { return Vec::new() };

    let offer = |waiting: &mut Vec<Candidate>, source: usize, ramps: Vec<Ramp>, to_beat: f64| {
        let (_, line, stretch) = &sources[source];
        let length = |ramp: &Ramp| {
            stretch.length(ramp)
                + mine.distaste_for_ramp(ramp, line.chainage, line.curvature)
                + mine.distaste_for_curls(ramp, [&line.step.station, station])
        };
        let priced = |ramp| Candidate { score: start(line) + length(&ramp) * course.rate, source, ramp };
        waiting.extend(ramps.into_iter().map(priced).filter(|candidate| candidate.score < to_beat));
        waiting.sort_by(|a, b| b.score.total_cmp(&a.score));
    };
    let mut has_had_stand_ins = vec![false; sources.len()];
    let (mut best, mut to_beat) = (Vec::<Line>::new(), ceiling - arrival.score);
    let (mut waiting, mut looked_at, mut trials) = (Vec::<Candidate>::new(), 0, 0);
    while trials < MOST_TRIALS * variety {
        while let Some((promise, line, stretch)) = sources.get(looked_at) {
            let next = waiting.last().map_or(to_beat, |candidate| candidate.score.min(to_beat));
            if promise + mine.distaste(WEARINESS * looked_at as f64) * course.rate >= next {
                break;
            } else if start(line) + stretch.least_steered_length() * course.rate < to_beat {
                offer(&mut waiting, looked_at, stretch.ramps(), to_beat);
            }
            looked_at += 1;
        }
        let Some(Candidate { score, source, ramp }) = waiting.pop().filter(|candidate| candidate.score < to_beat)
        else {
            break;
        };
        let (_, line, stretch) = &sources[source];
        let step =
            Step { road: stretch.road(&ramp).into(), score: arrival.score + score - line.score, ..arrival.clone() };
        if let Some(longer) = tested(mine, line, step, to_beat - score) {
            best.insert(best.partition_point(|other| other.score <= longer.score), longer);
            best.truncate(variety);
            to_beat = best.get(variety - 1).map_or(to_beat, |last| last.score - arrival.score);
        } else if !has_had_stand_ins[source]
            && let stand_ins = stretch.in_place_of(&ramp)
            && !stand_ins.is_empty()
        {
            has_had_stand_ins[source] = true;
            offer(&mut waiting, source, stand_ins, to_beat);
            trials += 1;
        }
        trials += 1;
        waiting.truncate(waiting.len().saturating_sub(trials / (PATIENCE * variety)).max(waiting.len().min(1)));
    }
    mine.trials.fetch_add(trials + looked_at / 2, Relaxed);
    best
}

/// The line with one more step, if that has room, and poor ground adds less than `spare` to it.
fn tested(mine: &Mine, line: &Arc<Line>, mut step: Step, spare: f64) -> Option<Line> {
    let surcharge = mine.surcharge(&step.road, Drive::Ramp(line.chainage)).filter(|&surcharge| surcharge < spare)?;
    step.surcharge += surcharge;
    step.score += surcharge;
    let longer = Line::new(Some(line), step, None);
    let is_clear = |laid: &Laid| mine.keep_clearance(laid, &longer.laid[0]) && has_room(mine, laid, line);
    longer.laid.iter().all(is_clear).then_some(longer)
}
