//! Four terminals or more: the search over the shapes of trees.
//!
//! Every loop runs a fixed number of times from a fixed seed, so the answer does not depend on threads or timing.

mod bound;
mod exchange;
mod ordinary;
mod polish;
mod samples;
mod shape;
mod subsets;

pub(super) use shape::Junction;

use super::Watcher;
use super::frame::Frame;
use super::leg::{Leg, Rules};
use crate::model::{Kind, Network, Node};
use fastrand::Rng;
use glam::DVec3;
use rayon::prelude::*;
use shape::Tree;

/// Up to this many terminals, each round of the search considers every shape.
const THOROUGH: usize = 10;

struct Problem {
    legs: Vec<Leg>,
    rules: Rules,
    keeps_shape: bool,
}

impl Problem {
    fn new(frame: &Frame) -> Self {
        let legs = (0..frame.scene.terminals.len()).map(|index| frame.leg(index)).collect();
        Self { legs, rules: frame.rules, keeps_shape: frame.scene.tree.is_some() }
    }

    /// The leg from `node` as its neighbours see it.
    fn leg(&self, tree: &Tree, node: Node) -> Leg {
        match node {
            Node::Terminal(index) => self.legs[index],
            Node::Junction(index) => Leg::free(tree.junctions[index].at, self.rules.trunk_weight),
        }
    }

    fn position(&self, tree: &Tree, node: Node) -> DVec3 {
        match node {
            Node::Terminal(index) => self.legs[index].position(),
            Node::Junction(index) => tree.junctions[index].at,
        }
    }

    fn cost(&self, tree: &Tree) -> f64 {
        tree.edges().map(|(node, junction)| self.leg(tree, node).cost(tree.junctions[junction].at, &self.rules)).sum()
    }

    fn cheaper(&self, first: Tree, second: Tree) -> Tree {
        if self.cost(&second) < self.cost(&first) * (1.0 - 1e-10) { second } else { first }
    }

    /// The scene's kept tree or a greedy one, placed as if there were no turning radius.
    fn first_tree(&self, frame: &Frame, root: usize) -> Tree {
        let mut tree = match &frame.scene.tree {
            Some(edges) => Tree::from_edges(edges.iter().copied(), vec![DVec3::ZERO; self.legs.len() - 2]),
            None => ordinary::grow(self, root),
        };
        ordinary::settle(self, &mut tree, 40, |_, _| false);
        tree
    }

    fn network(&self, frame: &Frame, tree: &Tree, lower_bound: f64) -> Network {
        let mut links: Vec<(Node, usize)> = tree.edges().collect();
        links.sort_unstable();
        let is_plain = |&(node, junction): &(Node, usize)| {
            let (leg, at) = (self.leg(tree, node), tree.junctions[junction].at);
            let reach = leg.reach(at.truncate(), self.rules.slack);
            reach.ends_straight() && self.rules.run_for(at.z - leg.z) < (reach.length + leg.lead) * (1.0 - 1e-5)
        };
        let kind = if links.iter().all(is_plain) { Kind::Full } else { Kind::Degenerate };
        let edge = |&(node, junction): &(Node, usize)| {
            frame.leg_edge([node, Node::Junction(junction)], &self.leg(tree, node), tree.junctions[junction].at)
        };
        let junctions = tree.junctions.iter().map(|junction| frame.world(junction.at)).collect();
        let mut network = frame.network(kind, junctions, links.iter().map(edge).collect());
        network.lower_bound = frame.world_cost(lower_bound).min(network.cost);
        network
    }
}

pub(super) fn search(frame: &Frame, watcher: Watcher) -> Network {
    let problem = Problem::new(frame);
    // A limit that the best unlimited tree obeys must change nothing.
    if problem.rules.limit.is_some() && bound::climb(&problem) <= problem.cost_without_limit(frame) {
        let unlimited = Problem { rules: problem.rules.unlimited(), ..Problem::new(frame) };
        let (tree, bound) = unlimited.best_tree(frame, None, &|done| watcher(0.3 * done));
        if problem.cost(&tree) <= unlimited.cost(&tree) {
            return problem.network(frame, &tree, bound);
        }
        let (tree, bound) = problem.best_tree(frame, Some(tree), &|done| watcher(0.3 + 0.7 * done));
        return problem.network(frame, &tree, bound);
    }
    let (tree, bound) = problem.best_tree(frame, None, watcher);
    problem.network(frame, &tree, bound)
}

impl Problem {
    /// The cost of some tree with no limit; the best one costs no more.
    fn cost_without_limit(&self, frame: &Frame) -> f64 {
        Self { rules: self.rules.unlimited(), ..Self::new(frame) }.cost(&self.first_tree(frame, 0))
    }

    fn best_tree(&self, frame: &Frame, start: Option<Tree>, watcher: Watcher) -> (Tree, f64) {
        let first = start.unwrap_or_else(|| self.first_tree(frame, 0));
        let chain = |tree: Tree, seed: u64, watcher: Watcher| self.improve(tree, &mut Rng::with_seed(seed), watcher);
        let (tree, (other, bound)) = rayon::join(
            || chain(first.clone(), 1, &|done| watcher(0.9 * done)),
            || {
                let (bound, ordinary) = bound::lower_bound(self, &first);
                let start = ordinary.unwrap_or_else(|| self.first_tree(frame, self.legs.len() / 2));
                (chain(start, 2, &|_| watcher(0.0)), bound)
            },
        );
        let mut best = self.cheaper(tree, other);
        if self.legs.len() <= THOROUGH && !self.keeps_shape {
            best = self.best_of_rivals(best, &|| watcher(0.9));
        }
        if watcher(0.95) {
            self.finish(&mut best);
        }
        (best, bound)
    }

    /// Samples are too coarse to choose between shapes of nearly equal cost, so each close shape gets a search of its own.
    fn best_of_rivals(&self, tree: Tree, goes_on: &(dyn Fn() -> bool + Sync)) -> Tree {
        let kept = Self { legs: self.legs.clone(), rules: self.rules, keeps_shape: true };
        let (rivals, target) = (tree.rivals(), self.cost(&tree));
        let tries = 12 / rivals.len().max(1);
        let placed = |(seed, mut rival): (usize, Tree)| {
            let mut rng = Rng::with_seed(seed as u64);
            for _ in (0..tries.max(1)).take_while(|_| goes_on()) {
                let mut other = subsets::solve_window(&kept, &rival, &rival.all(), &mut rng);
                kept.polish(&mut other, &rival.all(), target);
                rival = kept.cheaper(rival, other);
            }
            rival
        };
        let rivals: Vec<Tree> = rivals.into_par_iter().enumerate().map(placed).collect();
        rivals.into_iter().fold(tree, |best, rival| self.cheaper(best, rival))
    }

    /// Alternates exchanging edges with solving windows of the tree afresh.
    fn improve(&self, mut tree: Tree, rng: &mut Rng, watcher: Watcher) -> Tree {
        let count = tree.junctions.len();
        if !watcher(0.0) {
            return tree;
        }
        self.finish(&mut tree);
        let is_small = self.legs.len() <= THOROUGH;
        let is_slow = self.rules.limit.is_some() && !is_small;
        let (passes, windows, size) = match (is_small, is_slow) {
            (true, _) => (2, 3, count),
            (_, true) => (2, count.div_ceil(3), 4),
            _ => (3, count.div_ceil(2), 6),
        };
        let mut tried = exchange::Tried::default();
        for pass in 0..passes {
            let progress = |within: f64| watcher((f64::from(pass) + within) / f64::from(passes));
            if !self.keeps_shape {
                exchange::improve(self, &mut tree, &mut tried, &|done| progress(0.4 * done));
            }
            let mut centres: Vec<usize> = (0..count).cycle().take(count.max(windows)).collect();
            rng.shuffle(&mut centres);
            for (done, &centre) in centres[..windows].iter().enumerate() {
                if !progress(0.4 + 0.6 * done as f64 / windows as f64) {
                    return tree;
                }
                let window = tree.around(&[centre], size, Some(rng));
                let mut other = subsets::solve_window(self, &tree, &window, rng);
                self.polish(&mut other, &tree.around(&window, size + 3, None), self.cost(&tree));
                tree = self.cheaper(tree, other);
            }
        }
        if !self.keeps_shape {
            exchange::improve(self, &mut tree, &mut tried, &|_| watcher(1.0));
        }
        tree
    }
}

/// Adapts the tree of `earlier` to a scene that has changed a little.
#[cfg(feature = "app")]
pub(super) fn follow(frame: &Frame, earlier: &Network) -> Network {
    /// More junctions than this are not moved together within a frame.
    const TOGETHER: usize = 10;

    let problem = Problem::new(frame);
    let links = || earlier.edges.iter().map(|edge| [edge.from, edge.to]);
    let is_kept = |kept: &Vec<[Node; 2]>| links().all(|[a, b]| kept.contains(&[a, b]) || kept.contains(&[b, a]));
    let fits = earlier.junctions.len() + 2 == problem.legs.len() && frame.scene.tree.as_ref().is_none_or(is_kept);
    let mut tree = if fits {
        Tree::from_edges(links(), earlier.junctions.iter().map(|&at| frame.local(at)).collect())
    } else {
        problem.first_tree(frame, 0)
    };
    let mut changed = tree.all();
    if fits && changed.len() > TOGETHER {
        let has_changed = |edge: &crate::model::Edge| {
            let Node::Junction(junction) = edge.to else { return None };
            let leg = Leg { weight: frame.scene.turning_radius, ..problem.leg(&tree, edge.from) };
            let length = leg.cost(tree.junctions[junction].at, &problem.rules);
            ((length - edge.length).abs() > 1e-6 * (edge.length + frame.scene.turning_radius)).then_some(junction)
        };
        changed = earlier.edges.iter().filter_map(has_changed).collect();
    }
    let active = tree.around(&changed[..changed.len().min(TOGETHER)], TOGETHER, None);
    changed.iter().skip(TOGETHER).for_each(|&junction| problem.place(&mut tree, junction));
    problem.polish_rounds(&mut tree, &active, if problem.rules.limit.is_some() { 1 } else { 2 }, f64::INFINITY);
    problem.network(frame, &tree, bound::quick(&problem))
}
