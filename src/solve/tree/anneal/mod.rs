//! A good shape for a large tree, by simulated annealing.
//!
//! A great many shapes cost nearly the same, most of all under a gradient limit, and polishing each is slow. This tries
//! many rough changes instead. It takes one that adds to the cost the more rarely, the more it adds and the later
//! it comes. A change either nudges a junction or two or, in `reconnect`, moves junctions into other edges.

mod reconnect;

use super::problem::TreeTask;
use super::shape::{Link, Tree};
use crate::model::Node;
use arrayvec::ArrayVec;
use fastrand::Rng;
use glam::DVec3;

const STAGES: usize = 60;
/// The heat of the first stage and of the last. A change may well add this share of the cost of an edge to a near terminal.
const FIRST_HEAT: f64 = 0.1;
const LAST_HEAT: f64 = 0.008;
/// A small tree forgets its shape only if it starts up to so many times hotter. A large one would not cool in time.
const MOST_HEATED: f64 = 4.0;
const SMALL: usize = 60;
/// A terminal's edges are bridged to those of so many terminals near it.
const NEIGHBOURS: usize = 9;
/// In heats: how far a junction may be nudged.
const STRIDES: [f64; 3] = [4.0, 8.0, 16.0];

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
            others.truncate(NEIGHBOURS);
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

    /// After so many trials for each terminal. The result is rough, and may be worse than the tree was.
    pub fn annealed(&self, tree: Tree, trials: usize, rng: &mut Rng) -> Tree {
        let mut melt = Melt::new(self.problem, &self.neighbours, tree, rng);
        let heated = if self.neighbours.len() <= SMALL { libm::pow(MOST_HEATED, melt.rng.f64()) } else { 1.0 };
        let first = FIRST_HEAT * heated;
        for stage in 0..STAGES {
            let heat = self.spacing * first * libm::pow(LAST_HEAT / first, stage as f64 / (STAGES - 1) as f64);
            for trial in 0..trials * self.neighbours.len() / STAGES {
                let allowance = self.problem.rules.trunk_weight * heat * self.draws[usize::from(melt.rng.u8(..))];
                match trial % 6 {
                    0 | 2 | 4 => melt.reconnect(allowance),
                    1 | 3 => melt.nudge(heat, allowance),
                    _ => melt.nudge_two(heat, allowance),
                }
            }
        }
        melt.tree
    }
}

/// A junction's way toward the first junction.
#[derive(Clone, Copy, Default)]
struct Lineage {
    parent: usize,
    depth: usize,
}

/// The tree while it is hot, with what makes a trial quick.
struct Melt<'a> {
    problem: &'a TreeTask,
    rng: &'a mut Rng,
    tree: Tree,
    /// For each terminal: those that are nearest, its junction, and the cost of its edge, which is slow to work out.
    neighbours: &'a [Vec<usize>],
    homes: Vec<usize>,
    costs: Vec<f64>,
    lineages: Vec<Lineage>,
    /// How far a nudge goes in height, for each unit that it goes in plan.
    slope: f64,
    /// Lists of junctions, kept only so as not to be allocated in every trial.
    path: Vec<usize>,
    spare: Vec<usize>,
}

impl<'a> Melt<'a> {
    fn new(problem: &'a TreeTask, neighbours: &'a [Vec<usize>], tree: Tree, rng: &'a mut Rng) -> Self {
        let count = problem.legs.len();
        let lineages = vec![Lineage::default(); count - 2];
        let (homes, costs) = (vec![0; count], vec![0.0; count]);
        let slope = if problem.is_level() { 0.0 } else { problem.rules.limit.unwrap_or(1.0).min(1.0) };
        let mut melt =
            Self { problem, rng, tree, neighbours, homes, costs, lineages, slope, path: Vec::new(), spare: Vec::new() };
        (0..count - 2).for_each(|junction| melt.note_terminals_at(junction));
        melt.trace_lineages();
        melt
    }

    fn trace_lineages(&mut self) {
        self.spare.clear();
        self.spare.push(0);
        while let Some(junction) = self.spare.pop() {
            let Lineage { parent, depth } = self.lineages[junction];
            for link in self.tree.junctions[junction].links {
                if let Node::Junction(child) = link
                    && child != parent
                {
                    self.lineages[child] = Lineage { parent: junction, depth: depth + 1 };
                    self.spare.push(child);
                }
            }
        }
    }

    fn note_terminals_at(&mut self, junction: usize) {
        for link in self.tree.junctions[junction].links {
            if let Node::Terminal(terminal) = link {
                self.homes[terminal] = junction;
                self.costs[terminal] = self.problem.edge_cost(&self.tree, (link, junction));
            }
        }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.rng.u32(..bound as u32) as usize
    }

    fn at(&self, node: Node) -> DVec3 {
        self.problem.position(&self.tree, node)
    }

    /// As if the edge could set off in any direction. It is quick, and no more than `cost`.
    fn rough_cost(&self, node: Node, to: DVec3) -> f64 {
        let weight = if let Node::Terminal(index) = node {
            self.problem.legs[index].weight
        } else {
            self.problem.rules.trunk_weight
        };
        weight * self.problem.free_length(to - self.at(node))
    }

    fn cost(&self, node: Node, to: DVec3) -> f64 {
        match node {
            Node::Terminal(index) => self.problem.legs[index].cost(to, &self.problem.rules),
            Node::Junction(_) => self.rough_cost(node, to),
        }
    }

    /// Of an edge that the tree has.
    fn present_cost(&self, ends: [Node; 2]) -> f64 {
        match ends {
            [Node::Terminal(index), _] | [_, Node::Terminal(index)] => self.costs[index],
            [from, to] => self.rough_cost(from, self.at(to)),
        }
    }

    /// At random, and a few times the heat.
    fn stride(&mut self, heat: f64) -> DVec3 {
        let noise = DVec3::from_array([(); 3].map(|()| self.rng.f64() - 0.5));
        noise.with_z(noise.z * self.slope) * heat * STRIDES[self.below(STRIDES.len())]
    }

    /// Moves both ends of an edge alike. If the edge is at the gradient limit, or has no length, neither could move alone.
    fn nudge_two(&mut self, heat: f64, allowance: f64) {
        let (first, link) = (self.below(self.tree.junctions.len()), self.below(3));
        let Node::Junction(second) = self.tree.junctions[first].links[link] else { return };
        let (ends, stride) = ([first, second], self.stride(heat));
        let is_outer = |&(node, _): &Link| !ends.map(Node::Junction).contains(&node);
        let outer = ArrayVec::<Link, 4>::from_iter(self.tree.edges_at(&ends).filter(is_outer));
        let most =
            outer.iter().map(|&(node, end)| self.present_cost([node, Node::Junction(end)])).sum::<f64>() + allowance;
        let moved = |end: usize| self.tree.junctions[end].at + stride;
        if outer.iter().map(|&(node, end)| self.rough_cost(node, moved(end))).sum::<f64>() < most
            && outer.iter().map(|&(node, end)| self.cost(node, moved(end))).sum::<f64>() < most
        {
            for end in ends {
                self.tree.junctions[end].at += stride;
                self.note_terminals_at(end);
            }
        }
    }

    /// Moves a junction by a stride, or now and then onto a neighbour.
    fn nudge(&mut self, heat: f64, allowance: f64) {
        let junction = self.below(self.tree.junctions.len());
        let (here, links) = (self.tree.junctions[junction].at, self.tree.junctions[junction].links);
        let to = match self.below(24) {
            link @ 0..3 => self.at(links[link]),
            _ => here + self.stride(heat),
        };
        let most =
            links.iter().map(|&link| self.present_cost([link, Node::Junction(junction)])).sum::<f64>() + allowance;
        if links.iter().map(|&link| self.rough_cost(link, to)).sum::<f64>() < most
            && links.iter().map(|&link| self.cost(link, to)).sum::<f64>() < most
        {
            self.tree.junctions[junction].at = to;
            self.note_terminals_at(junction);
        }
    }
}
