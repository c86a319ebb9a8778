//! Which levels share a ramp, and roughly where it forks.
//!
//! A layout is a tree of points that knows the gradient limit and the haulage, but nothing of turning or of obstacles. It is
//! cheap enough to price many thousand times. `choose` looks for the best few, and `settle` puts the forks in their places.

mod choose;
mod settle;

#[cfg(feature = "app")]
pub(super) use choose::first_layout;
pub(super) use choose::likely_layouts;
pub(super) use settle::Pulls;

use super::design::Course;
use super::mine::Mine;
use arrayvec::ArrayVec;
use glam::DVec3;

/// In radii of ramp: what it costs two ramps to part, beyond their flats.
const PARTING: f64 = 0.3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stop {
    Portal,
    /// With its place in the mine's list.
    Level(usize),
    Through,
    Fork {
        is_pinned: bool,
    },
}

#[derive(Clone)]
pub(super) struct Node {
    pub stop: Stop,
    pub at: DVec3,
    /// None for the portal, and for a node that is not in the tree.
    pub parent: Option<usize>,
    pub children: ArrayVec<usize, 2>,
    /// Those of all the levels from here on.
    tonnes: f64,
}

impl Node {
    pub fn is_fork(&self) -> bool {
        matches!(self.stop, Stop::Fork { .. })
    }
}

/// The portal is node 0. The levels come next, then the points to pass through, and then as many forks as are allowed.
#[derive(Clone)]
pub(super) struct Layout {
    pub nodes: Vec<Node>,
    /// How far it is from keeping the rules. One with none can be built.
    flaws: f64,
    pub cost: f64,
}

impl Layout {
    /// With nothing joined yet.
    fn bare(mine: &Mine) -> Self {
        let node = |stop: Stop, at: DVec3| Node { stop, at, parent: None, children: ArrayVec::new(), tonnes: 0.0 };
        let levels = mine
            .levels
            .iter()
            .enumerate()
            .map(|(place, level)| node(Stop::Level(place), level.middle(level.lengths[0])));
        let through = mine.scene.through.iter().map(|&at| node(Stop::Through, mine.site.local(at)));
        let forks = (0..mine.most_forks()).map(|_| node(Stop::Fork { is_pinned: false }, mine.portal));
        Self {
            nodes: [node(Stop::Portal, mine.portal)].into_iter().chain(levels).chain(through).chain(forks).collect(),
            flaws: 0.0,
            cost: 0.0,
        }
    }

    /// The nodes from this one on, each after its parent.
    fn beyond(&self, node: usize) -> Vec<usize> {
        let mut order = vec![node];
        for index in 0.. {
            let Some(&next) = order.get(index) else { break };
            order.extend(&self.nodes[next].children);
        }
        order
    }

    /// About the least that a design on it could cost. It is no bound, since longer crosscuts may shorten the ramps.
    pub fn least_cost(&self, mine: &Mine) -> f64 {
        self.cost + mine.least_for_crosscuts()
    }

    pub fn fork_count(&self) -> usize {
        self.nodes.iter().filter(|node| node.is_fork() && node.parent.is_some()).count()
    }

    /// The nodes of the ramp that goes on from `first` without a fork, up to and with its end.
    fn ramp_from(&self, first: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(first), |&node| {
            self.nodes[node].children.first().copied().filter(|_| !self.nodes[node].is_fork())
        })
    }

    /// The same, back toward the portal.
    fn ramp_back_from(&self, last: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(last), |&node| self.nodes[node].parent.filter(|_| !self.nodes[node].is_fork()))
    }

    /// For the way to this node.
    pub fn course(&self, mine: &Mine, node: usize) -> Course {
        let start = self.nodes[node].parent.and_then(|parent| self.ramp_back_from(parent).last()).unwrap_or(0);
        let end = self.ramp_from(node).last().unwrap_or(node);
        let sense = if self.nodes[end].at.z > self.nodes[start].at.z { 1.0 } else { -1.0 };
        Course { rate: mine.scene.costs.rate(self.nodes[node].tonnes), sense }
    }

    /// Of a fork's two, the one with more beyond it comes first.
    pub fn branches(&self, node: usize) -> ArrayVec<usize, 2> {
        let mut branches = self.nodes[node].children.clone();
        branches.sort_by_key(|&branch| std::cmp::Reverse(self.beyond(branch).len()));
        branches
    }

    /// Places the forks, and works out the cost and the flaws.
    fn price(&mut self, mine: &Mine) {
        let order = self.beyond(0);
        for &node in order.iter().rev() {
            let own = if let Stop::Level(place) = self.nodes[node].stop { mine.levels[place].tonnes } else { 0.0 };
            self.nodes[node].tonnes =
                own + self.nodes[node].children.iter().map(|&child| self.nodes[child].tonnes).sum::<f64>();
        }
        self.flaws = self.settle_forks(mine, &order) + self.flaws_of_branches(mine, &order);
        self.cost = 0.0;
        for &index in &order[1..] {
            let (node, parent) = (&self.nodes[index], &self.nodes[self.nodes[index].parent.unwrap_or(0)]);
            let parting = if node.is_fork() { 1.5 * mine.scene.decline.flat + PARTING * mine.radius() } else { 0.0 };
            self.cost += (mine.least_road(parent.at, node.at) + parting) * mine.scene.costs.rate(node.tonnes);
            self.flaws += f64::from(node.stop == Stop::Through && node.children.is_empty());
            if parent.is_fork() || parent.stop == Stop::Portal {
                let heights = Vec::from_iter(
                    [parent.at.z].into_iter().chain(self.ramp_from(index).map(|node| self.nodes[node].at.z)),
                );
                let climbed =
                    |sign: f64| heights.windows(2).map(|pair| ((pair[1] - pair[0]) * sign).max(0.0)).sum::<f64>();
                self.flaws += climbed(1.0).min(climbed(-1.0)) / mine.radius();
            }
        }
    }

    /// The levels that the planner has put on one branch lie on one route, which has its own end. No ramp between forks has
    /// levels of two branches.
    fn flaws_of_branches(&self, mine: &Mine, order: &[usize]) -> f64 {
        let branch_of = |node: usize| match self.nodes[node].stop {
            Stop::Level(place) => mine.scene.terminals[mine.levels[place].terminal].branch,
            _ => None,
        };
        let mut flaws = 0;
        for (node, branch) in order.iter().filter_map(|&node| Some((node, branch_of(node)?))) {
            let onward = self.beyond(node);
            flaws += self.ramp_from(node).filter_map(branch_of).filter(|&other| other != branch).count();
            if onward[1..].iter().all(|&other| branch_of(other) != Some(branch)) {
                let route = std::iter::successors(Some(node), |&node| self.nodes[node].parent);
                let count = |nodes: &mut dyn Iterator<Item = usize>| {
                    nodes.filter(|&other| branch_of(other) == Some(branch)).count()
                };
                flaws += count(&mut order.iter().copied()) - count(&mut route.into_iter());
                flaws += onward[1..].iter().filter_map(|&other| branch_of(other)).count();
            }
        }
        flaws as f64
    }
}
