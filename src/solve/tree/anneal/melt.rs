//! The tree while it is hot, laid out so that a trial is quick. Terminals and junctions stand in one list, terminals
//! first, and each remembers what its edges cost.

use crate::model::Node;
use crate::solve::leg::Leg;
use crate::solve::newton::Junction;
use crate::solve::tree::problem::TreeTask;
use crate::solve::tree::samples::below;
use crate::solve::tree::shape::Tree;
use fastrand::Rng;
use glam::DVec3;

/// A terminal or a junction, by its place in the list.
pub(super) type Spot = usize;

#[derive(Clone, Copy, Default)]
pub(super) struct Vertex {
    pub at: DVec3,
    /// A terminal has only the first.
    pub links: [Spot; 3],
    /// Of the edge to each link.
    pub costs: [f64; 3],
    /// Of an edge from here to a junction.
    pub weight: f64,
}

impl Vertex {
    /// Worked out by arithmetic, since a processor could not guess a branch here.
    pub fn slot_of(&self, link: Spot) -> usize {
        usize::from(self.links[0] != link) * (1 + usize::from(self.links[1] != link))
    }
}

/// A junction's way toward the first junction.
#[derive(Clone, Copy, Default)]
pub(super) struct Lineage {
    pub parent: Spot,
    pub depth: usize,
}

/// In plan. A turning circle reaches no farther, and only such points have a gap between them.
pub(super) fn are_within_diameter(a: DVec3, b: DVec3) -> bool {
    (a - b).truncate().length_squared() < 4.0
}

pub(super) struct Melt<'a> {
    pub problem: &'a TreeTask,
    pub rng: Rng,
    pub vertices: Vec<Vertex>,
    pub lineages: Vec<Lineage>,
    pub run_per_rise: f64,
    /// How far a nudge goes in height, for each unit that it goes in plan.
    pub slope: f64,
    /// Lists of junctions, kept only so as not to be allocated in every trial.
    pub path: Vec<Spot>,
    pub spare: Vec<Spot>,
}

impl<'a> Melt<'a> {
    pub fn new(problem: &'a TreeTask, tree: &Tree, rng: Rng) -> Self {
        let count = problem.legs.len();
        let spot = |node: Node| match node {
            Node::Terminal(index) => index,
            Node::Junction(index) => count + index,
        };
        let terminals =
            problem.legs.iter().map(|leg| Vertex { at: leg.position(), weight: leg.weight, ..Vertex::default() });
        let junctions = tree.junctions.iter().map(|junction| Vertex {
            at: junction.at,
            links: junction.links.map(spot),
            weight: problem.rules.trunk_weight,
            costs: [0.0; 3],
        });
        let mut vertices = Vec::from_iter(terminals.chain(junctions));
        for (node, junction) in tree.edges().filter(|&(node, _)| spot(node) < count) {
            vertices[spot(node)].links[0] = count + junction;
        }
        let (lineages, run_per_rise) = (vec![Lineage::default(); vertices.len()], problem.rules.run_for(1.0));
        let slope = if problem.is_level() { 0.0 } else { problem.rules.limit.unwrap_or(1.0).min(1.0) };
        let mut melt =
            Self { problem, rng, vertices, lineages, run_per_rise, slope, path: Vec::new(), spare: Vec::new() };
        for junction in count..melt.vertices.len() {
            melt.price_edges_at(junction);
        }
        melt.trace_lineages();
        melt
    }

    pub fn tree(&self) -> Tree {
        let count = self.problem.legs.len();
        let node = |spot: Spot| spot.checked_sub(count).map_or(Node::Terminal(spot), Node::Junction);
        let junctions = self.vertices[count..].iter();
        Tree { junctions: junctions.map(|vertex| Junction { at: vertex.at, links: vertex.links.map(node) }).collect() }
    }

    pub fn is_junction(&self, spot: Spot) -> bool {
        spot >= self.problem.legs.len()
    }

    pub fn trace_lineages(&mut self) {
        self.spare.clear();
        self.spare.push(self.problem.legs.len());
        while let Some(junction) = self.spare.pop() {
            let Lineage { parent, depth } = self.lineages[junction];
            for child in self.vertices[junction].links {
                if self.is_junction(child) && child != parent {
                    self.lineages[child] = Lineage { parent: junction, depth: depth + 1 };
                    self.spare.push(child);
                }
            }
        }
    }

    pub fn price_edges_at(&mut self, junction: Spot) {
        let Vertex { at, links, .. } = self.vertices[junction];
        self.note_costs(junction, links.map(|link| self.cost(link, at)));
    }

    pub fn note_costs(&mut self, junction: Spot, costs: [f64; 3]) {
        self.vertices[junction].costs = costs;
        for (link, cost) in self.vertices[junction].links.into_iter().zip(costs) {
            let other = &mut self.vertices[link];
            other.costs[other.slot_of(junction)] = cost;
        }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        below(&mut self.rng, bound)
    }

    pub fn at(&self, spot: Spot) -> DVec3 {
        self.vertices[spot].at
    }

    /// As the problem's own, without a division.
    pub fn free_length(&self, span: DVec3) -> f64 {
        let (chord, run) = (span.truncate().length_squared(), span.z * self.run_per_rise);
        (if chord > run * run { chord } else { run * run } + span.z * span.z).sqrt()
    }

    /// As if the edge could set off in any direction. It is quick, and no more than `cost`.
    pub fn rough_cost(&self, from: Spot, to: DVec3) -> f64 {
        let Vertex { at, weight, .. } = self.vertices[from];
        weight * self.free_length(to - at)
    }

    pub fn cost(&self, from: Spot, to: DVec3) -> f64 {
        let (rules, at) = (&self.problem.rules, self.at(from));
        match self.problem.legs.get(from) {
            Some(leg) => leg.cost(to, rules),
            None if rules.has_gaps() && are_within_diameter(at, to) => {
                Leg::free(at, rules.trunk_weight).cost(to, rules)
            }
            None => self.rough_cost(from, to),
        }
    }

    /// Of an edge that the tree has.
    pub fn present_cost(&self, [from, to]: [Spot; 2]) -> f64 {
        let vertex = &self.vertices[from];
        vertex.costs[vertex.slot_of(to)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Scene, Terminal};
    use crate::seeds::{between, for_seeds};
    use crate::solve::frame::Frame;
    use crate::solve::tree::ordinary::first_tree;

    #[test]
    fn every_trial_leaves_a_whole_tree_whose_remembered_costs_are_true() {
        for_seeds(6, |rng| {
            let terminal = |_| Terminal {
                position: DVec3::new(20.0 * rng.f64(), 20.0 * rng.f64(), 3.0 * rng.f64()),
                weight: between(rng, 0.6, 1.5),
                ..Terminal::new(0.0, 0.0, 360.0 * rng.f64())
            };
            let scene = Scene { max_gradient: Some(1.0 / 7.0), ..Scene::new(1.0, (0..12).map(terminal).collect()) };
            let problem = TreeTask::new(&Frame::new(&scene));
            let start = first_tree(&problem, 0);
            let (mut melt, everyone) = (Melt::new(&problem, &start, rng.fork()), vec![Vec::from_iter(0..12); 12]);
            for trial in 0..900 {
                match trial % 3 {
                    0 => melt.reconnect(&everyone, 5.0),
                    1 => melt.nudge(0.1, 1.0),
                    _ => melt.nudge_two(0.1, 1.0),
                }
                let tree = melt.tree();
                assert_eq!(tree.outward_from(0).len(), 10);
                let remembered = melt.vertices.iter().flat_map(|vertex| vertex.costs).sum::<f64>() / 2.0;
                assert!((remembered / problem.cost(&tree) - 1.0).abs() < 1e-9, "after trial {trial}");
            }
            assert!(melt.tree().junctions.iter().zip(&start.junctions).any(|(now, then)| now.links != then.links));
        });
    }
}
