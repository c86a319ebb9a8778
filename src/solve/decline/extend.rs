//! One step of the search: the best way on to each of some stations, from any of the lines so far.

use super::line::{Line, awkwardness};
use super::mine::Mine;
use super::ramp::Stretch;
use super::room::Fault;
use super::station::{Station, StationRole};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The ramps that are tested for room on the way to one station, before the best so far must do.
const MOST_TRIALS: usize = 600;

pub(super) type Lines = Vec<Arc<Line>>;
/// How many stations each fault has shut off.
pub(super) type Faults = BTreeMap<Fault, usize>;

/// What counts on the way to one level.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    /// The cost of a unit of main line.
    pub rate: f64,
    /// A line that scores this much is of no use.
    pub ceiling: f64,
}

/// The best line to each station that has any within the goal.
pub(super) fn extended(mine: &Mine, lines: &Lines, stations: &[Station], goal: Goal, faults: &mut Faults) -> Lines {
    let outcomes: Vec<_> = stations.par_iter().map(|station| best_to(mine, lines, station, goal)).collect();
    for fault in outcomes.iter().filter_map(|outcome| *outcome.as_ref().err()?) {
        *faults.entry(fault).or_default() += 1;
    }
    outcomes.into_iter().flatten().map(Arc::new).collect()
}

/// The best of the lines with one more ramp to the station, or what turned down the likeliest. Room is slow to test, so
/// the candidates are taken in order of promise, until none that is left could win.
fn best_to(mine: &Mine, lines: &Lines, station: &Station, Goal { rate, ceiling }: Goal) -> Result<Line, Option<Fault>> {
    mine.station_keeps_standoffs(station)?;
    let crosscut = match station.role {
        StationRole::Junction { place, crosscut } => crosscut.length * mine.levels[place].rate,
        _ => 0.0,
    };
    // The main line never both rises and falls.
    let way = mine.levels.last().map_or(0.0, |last| last.access.z - mine.portal().z);
    let goes_on = |line: &&Arc<Line>| line.station.z == station.z || (station.z - line.station.z) * way > 0.0;
    let stretches = lines.iter().filter(goes_on).map(|line| (line, Stretch::new(mine, &line.station, station)));
    let mut sources: Vec<_> = stretches
        .map(|(line, stretch)| (line.score + stretch.least_length() * rate + crosscut, line, stretch))
        .collect();
    sources.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut best, mut fault, mut trials) = (None::<Line>, None, 0);
    for (least_score, line, stretch) in sources {
        let to_beat = best.as_ref().map_or(ceiling, |best| best.score);
        if least_score >= to_beat || trials >= MOST_TRIALS {
            break;
        }
        let priced = stretch.ramps().into_iter().map(|ramp| {
            let cost = stretch.length(ramp.plan_length()) * rate + crosscut;
            (line.score + cost + awkwardness(mine, line.curvature, &ramp) * rate, line.cost + cost, ramp)
        });
        let mut priced: Vec<_> = priced.filter(|&(score, ..)| score < to_beat).collect();
        priced.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (score, cost, ramp) in priced {
            trials += 1;
            let segments = stretch.segments(&ramp);
            let roomy = mine.keeps_standoffs(&segments, 1.0).and_then(|()| {
                let trail = mine.trail(&line.trail, &segments, station);
                mine.keeps_clearance(&trail, line.back().map(|part| &part.trail)).map(|()| trail)
            });
            match roomy {
                Ok(trail) => {
                    let curvature = ramp.arcs().next_back().map_or(line.curvature, |arc| arc.curvature);
                    let before = Some(Arc::clone(line));
                    best = Some(Line { station: *station, before, segments, trail, cost, score, curvature });
                    break;
                }
                Err(cause) => _ = fault.get_or_insert(cause),
            }
        }
    }
    best.ok_or(fault)
}
