//! Where a layout's forks are cheapest. For one fork that is a convex problem, whose best place is often on the edge of a
//! cone: the places from which a neighbour is reached at exactly the gradient limit.

use super::{Layout, Stop};
use crate::solve::decline::mine::Mine;
use glam::{DVec2, DVec3};

const COMPASS: [[f64; 2]; 4] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]];
/// In radii: how nearly a fork is placed. The search of the real ramps does the rest.
const NEAR_ENOUGH: f64 = 0.2;
const MOST_MOVES: usize = 30;

/// A fork's three neighbours, each with the rate of the ramp to it, and the heights at which no ramp both rises and falls.
pub(in crate::solve::decline) struct Pulls<'a> {
    mine: &'a Mine<'a>,
    neighbours: [(DVec3, f64); 3],
    heights: [f64; 2],
}

impl Pulls<'_> {
    pub fn within_heights(&self, at: DVec3) -> DVec3 {
        at.with_z(at.z.min(self.heights[1]).max(self.heights[0]))
    }

    /// The best place above or below this one, with its cost.
    pub fn at(&self, plan: DVec2) -> (f64, DVec3) {
        let cost =
            |at: DVec3| self.neighbours.iter().map(|&(to, rate)| self.mine.least_road(at, to) * rate).sum::<f64>();
        let mut nearness = DVec2::ZERO;
        let mut heights = [0.0; 7];
        for (index, (to, rate)) in self.neighbours.into_iter().enumerate() {
            let distance = plan.distance(to.truncate());
            let rise = distance * self.mine.scene.max_gradient.unwrap_or(0.0);
            heights[2 * index] = to.z - rise;
            heights[2 * index + 1] = to.z + rise;
            nearness += DVec2::new(to.z, 1.0) * rate / (distance + self.mine.radius());
        }
        // Where the limit binds on no ramp, the best height is near this mean.
        heights[6] = nearness.x / nearness.y;
        let places = heights.map(|z| self.within_heights(plan.extend(z)));
        places
            .into_iter()
            .map(|at| (cost(at), at))
            .reduce(|best, next| if next.0 < best.0 { next } else { best })
            .unwrap_or_default()
    }

    fn best_from(&self, start: DVec2) -> DVec3 {
        let mut best = self.at(start);
        let mut size = self.neighbours.iter().map(|(to, _)| start.distance(to.truncate())).fold(0.0, f64::max) / 4.0;
        for _ in 0..MOST_MOVES {
            let here = best.1.truncate();
            let toward = self.neighbours.iter().map(|(to, _)| (to.truncate() - here).normalize_or_zero());
            let mut trials = toward.chain(COMPASS.map(DVec2::from_array)).map(|way| self.at(here + way * size));
            match trials.find(|trial| trial.0 < best.0 * (1.0 - 1e-9)) {
                Some(better) => best = better,
                None if size < NEAR_ENOUGH * self.mine.radius() => break,
                None => size /= 3.0,
            }
        }
        best.1
    }
}

impl Layout {
    pub fn pulls<'a>(&self, mine: &'a Mine, fork: usize) -> Pulls<'a> {
        let (node, rate) = (&self.nodes[fork], |node: usize| mine.scene.costs.rate(self.nodes[node].tonnes));
        let (parent, mut heights) = (node.parent.unwrap_or(0), [f64::NEG_INFINITY, f64::INFINITY]);
        let mut keep_to = |ramp: &mut dyn Iterator<Item = usize>| {
            let mut onward = ramp.map(|node| self.nodes[node].at.z);
            let nearest = onward.next().unwrap_or_default();
            match onward.find(|&z| z != nearest) {
                Some(farther) if farther > nearest => heights[1] = heights[1].min(nearest),
                Some(_) => heights[0] = heights[0].max(nearest),
                None => {}
            }
        };
        keep_to(&mut self.ramp_back_from(parent));
        for &child in &node.children {
            keep_to(&mut self.ramp_from(child));
        }
        let [first, second] = [0, 1].map(|side| node.children.get(side).copied().unwrap_or(fork));
        let neighbours =
            [(parent, fork), (first, first), (second, second)].map(|(to, edge)| (self.nodes[to].at, rate(edge)));
        Pulls { mine, neighbours, heights }
    }

    /// Each pin takes the nearest fork that is free. Returns how many are left without one.
    pub(super) fn settle_forks(&mut self, mine: &Mine, order: &[usize]) -> f64 {
        let forks = Vec::from_iter(order.iter().copied().filter(|&node| self.nodes[node].is_fork()));
        for &fork in &forks {
            self.nodes[fork].stop = Stop::Fork { is_pinned: false };
            self.nodes[fork].at = self.pulls(mine, fork).best_from(self.nodes[fork].at.truncate());
        }
        for pin in mine.scene.fork_pins.iter().map(|pin| mine.site.local(pin.extend(0.0)).truncate()) {
            let free = forks.iter().copied().filter(|&fork| self.nodes[fork].stop == Stop::Fork { is_pinned: false });
            let distance = |fork: usize| self.nodes[fork].at.truncate().distance(pin);
            if let Some(fork) = free.min_by(|&a, &b| distance(a).total_cmp(&distance(b))) {
                self.nodes[fork].stop = Stop::Fork { is_pinned: true };
                self.nodes[fork].at = self.pulls(mine, fork).at(pin).1;
            }
        }
        mine.scene.fork_pins.len().saturating_sub(forks.len()) as f64
    }
}
