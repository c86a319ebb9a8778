//! The first design on a layout. The main line is built stop by stop, keeping the cheapest line to each of a grid of
//! stations, and leaves room at each fork for a branch to start. Each branch is then built in the same way.
//!
//! This is dynamic programming, except that clearance depends on the whole line so far. So it proves nothing.

use super::design::{Course, Design};
use super::extend::{Aside, Goal, extended};
use super::layout::{Layout, Pulls, Stop};
use super::line::{Line, Lines, cheapest};
use super::mine::Mine;
use super::station::{Grid, Station, StationRole};
use crate::geometry::{angle_of, unit};
use crate::solve::progress::Progress;
use fastrand::Rng;
use glam::DVec3;
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

/// In radii: the rings of places that are tried round a fork's place in the layout. The last are for the fine grid.
const RINGS: [f64; 4] = [1.2, 3.0, 5.5, 9.0];
const ON_A_RING: usize = 6;
/// In radii: how far a fork is raised or lowered to clear an obstacle.
const LIFTS: [f64; 7] = [0.3, 0.6, 0.9, 1.2, 1.6, 2.2, 3.0];
/// In radians, from the direction between a fork's two branches.
const FORK_TURNS: [f64; 8] = [0.0, 0.45, -0.45, 1.0, -1.0, 1.9, -1.9, PI];
/// In radii: a way to a stop that is so much longer than it might be is worth trying with a detour.
const WASTE: f64 = 0.5;

/// Why a layout was not built.
#[derive(Clone, Copy)]
pub(super) enum Unbuilt {
    Stopped,
    /// No way was found to the level at this place in the mine's list, or to a stop before it.
    Stuck(usize),
}

pub(super) fn build(
    mine: &Mine,
    layout: &Layout,
    grid: Grid,
    seed: u64,
    progress: Progress,
) -> Result<Arc<Design>, Unbuilt> {
    let mut builder =
        Builder { mine, layout, grid, progress, stops_done: 0, unbuilt: Vec::new(), rng: Rng::with_seed(seed) };
    let mut design = builder.ramp(Line::at_portals(mine.portals(grid)), layout.branches(0).first().copied())?;
    while let Some((fork, branch)) = builder.unbuilt.pop() {
        let is_fork = |part: &Design| matches!(part.step.station.role, StationRole::Fork { node, .. } if node == fork);
        let start = Line::along(&design.route(&is_fork).unwrap_or_default()).pop();
        design = builder.ramp(Vec::from_iter(start), Some(branch))?;
    }
    Ok(design)
}

struct Builder<'a> {
    mine: &'a Mine<'a>,
    layout: &'a Layout,
    grid: Grid,
    progress: Progress<'a>,
    stops_done: usize,
    /// Each fork whose second branch is still to be built, with that branch's first node.
    unbuilt: Vec<(usize, usize)>,
    rng: Rng,
}

impl Builder<'_> {
    /// Goes on from these lines, by the first branch of each fork, to the end of a ramp.
    fn ramp(&mut self, mut lines: Lines, mut next: Option<usize>) -> Result<Arc<Design>, Unbuilt> {
        let (mine, layout) = (self.mine, self.layout);
        while let Some(node) = next {
            if !self.progress.goes_on(self.stops_done as f64 / layout.nodes.len() as f64) {
                return Err(Unbuilt::Stopped);
            }
            let (branches, stations) = (layout.branches(node), self.stations(node));
            let goal = Goal {
                course: layout.course(mine, node),
                aside: Aside::None,
                ceiling: f64::INFINITY,
                variety: self.grid.variety,
            };
            let mut reached = Lines::new();
            if let Some(&branch) = branches.get(1) {
                let aside = Aside::Planned(&self.stations(branch), layout.course(mine, branch));
                reached = self.reach(&lines, &stations, Goal { aside, ..goal });
                self.unbuilt.push((node, branch));
            }
            // A branch that needs a detour to start must take its chance.
            lines = if reached.is_empty() { self.reach(&lines, &stations, goal) } else { reached };
            if lines.is_empty() {
                return Err(self.stuck_at(node));
            }
            self.stops_done += 1;
            next = branches.first().copied();
        }
        cheapest(&lines).map(|line| line.design()).ok_or(Unbuilt::Stuck(0))
    }

    fn stuck_at(&self, node: usize) -> Unbuilt {
        let onward = std::iter::successors(Some(node), |&node| self.layout.branches(node).first().copied());
        let mut levels = onward
            .filter_map(|node| if let Stop::Level(place) = self.layout.nodes[node].stop { Some(place) } else { None });
        Unbuilt::Stuck(levels.next().unwrap_or(0))
    }

    /// The best line to each station that has any, by a detour too if the direct way is blocked or long, or if variety is wanted.
    fn reach(&mut self, lines: &Lines, stations: &[Station], goal: Goal) -> Lines {
        let (mine, direct) = (self.mine, extended(self.mine, lines, stations, goal));
        let Some((from, middle)) = cheapest(lines).zip(stations.first()) else { return direct };
        let to = cheapest(&direct).map_or(middle.position(), |line| line.step.station.position());
        let is_direct = |line: &Arc<Line>| {
            let least =
                mine.least_road(from.step.station.position(), to) + mine.scene.decline.flat + WASTE * mine.radius();
            let Course { rate, .. } = goal.course;
            from.score + least * rate
                >= line.before.as_ref().map_or(0.0, |before| before.score)
                    + line.step.road.length * rate
                    + line.step.surcharge
        };
        if goal.variety == 1 && cheapest(&direct).is_some_and(is_direct) && mine.can_see(from, middle.position()) {
            return direct;
        }
        let detours = mine.by_detours(lines, from, middle.position(), self.grid.side, goal, &mut self.rng);
        [direct, extended(mine, &detours, stations, goal)].concat()
    }

    fn stations(&self, node: usize) -> Vec<Station> {
        let (mine, layout, at) = (self.mine, self.layout, self.layout.nodes[node].at);
        match layout.nodes[node].stop {
            Stop::Portal => mine.portals(self.grid),
            Stop::Level(place) => mine.junctions(place, self.grid),
            Stop::Through => {
                Grid::FINE.headings().map(|heading| Station::new(at, heading, StationRole::Through)).collect()
            }
            Stop::Fork { is_pinned } => self.forks(node, is_pinned),
        }
    }

    fn forks(&self, node: usize, is_pinned: bool) -> Vec<Station> {
        let (mine, layout, centre) = (self.mine, self.layout, self.layout.nodes[node].at.truncate());
        let rings = if is_pinned {
            0
        } else if self.grid.compass > Grid::COARSE.compass {
            RINGS.len()
        } else {
            2
        };
        let on_ring = |(ring, radii): (usize, &f64)| {
            let (radius, first) = (radii * mine.radius(), ring as f64 / 2.0);
            (0..ON_A_RING).map(move |index| centre + unit(TAU * (first + index as f64) / ON_A_RING as f64) * radius)
        };
        let (pulls, mut stations) = (layout.pulls(mine, node), Vec::new());
        for plan in [centre].into_iter().chain(RINGS[..rings].iter().enumerate().flat_map(on_ring)) {
            let toward = |&child: &usize| (layout.nodes[child].at.truncate() - plan).normalize_or_zero();
            let (at, between) = (pulls.at(plan).1, angle_of(layout.nodes[node].children.iter().map(toward).sum()));
            let turns: Vec<f64> = if is_pinned { Grid::FINE.headings().collect() } else { FORK_TURNS.into() };
            let role = StationRole::Fork { node, is_pinned };
            for at in [at].into_iter().chain(self.ways_over_and_under(node, at, &pulls)) {
                stations.extend(turns.iter().map(|turn| Station::new(at, between + turn, role)));
            }
        }
        stations
    }

    /// The layout knows nothing of obstacles. If one stands between a fork and its neighbours, these are the nearest places above
    /// and below the fork from which none does.
    fn ways_over_and_under(&self, fork: usize, at: DVec3, pulls: &Pulls) -> Vec<DVec3> {
        let (mine, nodes) = (self.mine, &self.layout.nodes);
        let is_clear = |&at: &DVec3| {
            let from = nodes[fork].parent.map_or(mine.portal, |parent| nodes[parent].at);
            let is_open = |from: DVec3, to| mine.is_open_between(from, to, from.distance(mine.portal));
            is_open(from, at) && nodes[fork].children.iter().all(|&child| is_open(at, nodes[child].at))
        };
        let nearest = |sense: f64| {
            LIFTS
                .map(|radii| pulls.within_heights(at + DVec3::Z * sense * radii * mine.radius()))
                .into_iter()
                .find(is_clear)
        };
        if is_clear(&at) { Vec::new() } else { [1.0, -1.0].into_iter().filter_map(nearest).collect() }
    }
}
