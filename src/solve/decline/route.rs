//! One route of a finished design, with how much each of its steps could yet save.

use super::design::Design;
use super::extend::{Aside, Goal};
use super::line::{Line, Lines};
use super::mine::Mine;
use super::station::StationRole;
use std::ops::Range;
use std::sync::Arc;

/// The stations on each side of a level that count as near it. Detours are not counted.
const NEAR: usize = 3;

/// The line to each station on the way to the junction of the level at this place in the mine's list.
pub(super) fn lines_to(design: &Design, place: usize) -> Lines {
    Line::along(&design.route(&|part| part.step.station.place() == Some(place)).unwrap_or_default())
}

/// The same, on to an end of the design.
pub(super) fn lines_past(design: &Design, place: usize) -> Lines {
    design.junction(place).and_then(|part| part.ends().pop()).map_or_else(Lines::new, |end| lines_to(design, end))
}

pub(super) struct Route<'a> {
    pub mine: &'a Mine<'a>,
    /// The present line to each of its stations.
    pub lines: &'a Lines,
    /// The least that each step could add to the score.
    floors: Vec<f64>,
}

impl<'a> Route<'a> {
    pub fn new(mine: &'a Mine, lines: &'a Lines) -> Self {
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
    pub fn waste(&self, index: usize) -> f64 {
        let added = self.lines[index].score - self.lines[index - 1].score;
        (added - self.floors[index]) / (self.lines[index].step.course.rate * self.mine.radius())
    }

    pub fn goal(&self, index: usize) -> Goal<'a> {
        let (lines, line) = (self.lines, &self.lines[index]);
        let fixed = (index..lines.len()).find(|&onward| !lines[onward].step.station.is_loose()).unwrap_or(index);
        let ceiling = lines[lines.len() - 1].score - self.floors[fixed + 1..].iter().sum::<f64>();
        let aside = line.aside.as_ref().map_or(Aside::None, |branch| Aside::Built(branch, &line.step.station));
        Goal { course: line.step.course, aside, ceiling, variety: 1 }
    }

    /// That of the junction of the level at this place in the mine's list.
    pub fn index_of(&self, place: usize) -> Option<usize> {
        self.lines.iter().position(|line| line.step.station.place() == Some(place))
    }

    /// The indices of the stations within `reach` of this one, with the detours that lead to them.
    pub fn within(&self, reach: usize, index: usize) -> Range<usize> {
        let is_stop = |&index: &usize| self.lines[index].step.station.role != StationRole::Detour;
        let before = (0..index).rev().filter(is_stop).nth(reach);
        let last = (index..self.lines.len()).filter(is_stop).nth(reach);
        before.map_or(0, |before| before + 1)..last.map_or(self.lines.len(), |last| last + 1)
    }

    pub fn near(&self, index: usize) -> Range<usize> {
        self.within(NEAR, index)
    }
}
