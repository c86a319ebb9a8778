//! A good shape for a large tree, by simulated annealing.
//!
//! A great many shapes cost nearly the same, most of all under a gradient limit, and polishing each is slow. This tries
//! many rough changes instead. It takes one that adds to the cost the more rarely, the more it adds and the later it
//! comes. A change is a `nudge` of a junction or two, or a `reconnect` that moves junctions into other edges. Both
//! aim at the `narrows`, where the cost dips.

mod melt;
mod narrows;
mod nudge;
mod reconnect;

use super::problem::TreeTask;
use super::shape::Tree;
use fastrand::Rng;
use melt::Melt;

const STAGES: usize = 60;
/// The heat of the first stage and of the last. A change may well add this share of the cost of an edge to a near terminal.
const FIRST_HEAT: f64 = 0.1;
const LAST_HEAT: f64 = 0.008;
/// A small tree forgets its shape only if it starts up to so many times hotter. A large one would not cool in time.
const MOST_HEATED: f64 = 4.0;
const SMALL: usize = 60;
/// In radii. Terminals that are closer than this have their headings in each other's way.
const CROWDED: f64 = 3.0;
/// In radii. In such a crowd a change of shape can cost a whole loop, so with no limit the heat is that of this spacing.
const LOOP_SCALE: f64 = 4.0;
/// A terminal's edges are bridged to those of so many terminals near it.
const NEIGHBOURS: usize = 9;
/// Under a limit, an edge that must climb has length to spare, and can call at terminals that are farther off.
const NEIGHBOURS_UNDER_LIMIT: usize = 20;

/// What all annealings of one problem share.
pub(super) struct Annealer<'a> {
    problem: &'a TreeTask,
    /// For each terminal, those that are nearest.
    neighbours: Vec<Vec<usize>>,
    /// The mean distance from a terminal to a near one.
    pub spacing: f64,
    /// Metropolis's rule lets a change add an amount that is drawn from the exponential distribution.
    draws: [f64; 256],
}

impl<'a> Annealer<'a> {
    pub fn new(problem: &'a TreeTask) -> Self {
        let count = problem.legs.len();
        let nearest = |from: usize| {
            let mut others = Vec::from_iter((0..count).filter(|&to| to != from));
            others.sort_by_cached_key(|&to| problem.free_distance(from, to).to_bits());
            others.truncate(if problem.rules.limit.is_some() { NEIGHBOURS_UNDER_LIMIT } else { NEIGHBOURS });
            others
        };
        let neighbours = Vec::from_iter((0..count).map(nearest));
        let spacing =
            (0..count).map(|from| problem.free_distance(from, neighbours[from][1])).sum::<f64>() / count as f64;
        Self {
            problem,
            neighbours,
            spacing,
            draws: std::array::from_fn(|rank| -libm::log((rank as f64 + 0.5) / 256.0)),
        }
    }

    pub fn is_crowded(&self) -> bool {
        self.spacing < CROWDED && self.problem.legs.iter().any(|leg| leg.is_steered)
    }

    /// After so many trials for each terminal. The result is rough, and may be worse than the tree was.
    pub fn annealed(&self, tree: &Tree, trials: usize, rng: &mut Rng) -> Tree {
        let heated = if self.neighbours.len() <= SMALL { libm::pow(MOST_HEATED, rng.f64()) } else { 1.0 };
        let mut melt = Melt::new(self.problem, tree, rng.fork());
        let first = FIRST_HEAT * heated;
        let is_heated_for_loops = self.problem.rules.limit.is_none() && self.is_crowded();
        let scale = if is_heated_for_loops { LOOP_SCALE } else { self.spacing };
        for stage in 0..STAGES {
            let heat = scale * first * libm::pow(LAST_HEAT / first, stage as f64 / (STAGES - 1) as f64);
            for trial in 0..trials * self.neighbours.len() / STAGES {
                let allowance = self.problem.rules.trunk_weight * heat * self.draws[usize::from(melt.rng.u8(..))];
                match trial % 6 {
                    0 | 2 | 4 => melt.reconnect(&self.neighbours, allowance),
                    1 | 3 => melt.nudge(heat, allowance),
                    _ => melt.nudge_two(heat, allowance),
                }
            }
        }
        melt.tree()
    }
}
