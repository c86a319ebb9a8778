//! The best of two trees, part by part.
//!
//! Hang both trees from the first terminal. If a junction of each has the same terminals below it, then either one, with all
//! that hangs from it, can take the other's place. Dynamic programming chooses between them from the leaves up. So what one
//! annealing gained in one corner is kept, even if it lost more in another.

use super::problem::TreeTask;
use super::shape::Tree;
use crate::model::Node;
use crate::solve::leg::Leg;
use crate::solve::newton::Junction;
use glam::DVec3;
use std::collections::HashMap;

const ROOT: Node = Node::Terminal(0);

/// A junction of either tree, with all that hangs from it.
struct Bough {
    at: DVec3,
    /// A junction among them stands for any bough of that number's group.
    children: [Node; 2],
    /// The least that the edges below it can cost.
    cost: f64,
}

/// The boughs of both trees, in groups that have the same terminals.
struct Groups<'a> {
    problem: &'a TreeTask,
    boughs: Vec<Vec<Bough>>,
}

/// It costs no more than either tree. Its junctions have new numbers.
pub(super) fn spliced(problem: &TreeTask, trees: [&Tree; 2]) -> Tree {
    let mut hung = Vec::from_iter(trees.into_iter().flat_map(hung_junctions));
    hung.sort_by_key(|junction| junction.terminals.len());
    let (mut groups, mut numbers) = (Groups { problem, boughs: Vec::new() }, HashMap::<&[usize], usize>::new());
    for Hung { at, terminals, parts } in &hung {
        let children = parts.each_ref().map(|part| match part[..] {
            [terminal] => Node::Terminal(terminal),
            _ => Node::Junction(numbers[&part[..]]),
        });
        let cost = children.iter().map(|&child| groups.cost_from(*at, child)).sum();
        let number = *numbers.entry(terminals).or_insert(groups.boughs.len());
        groups.boughs.resize_with(groups.boughs.len().max(number + 1), Vec::new);
        groups.boughs[number].push(Bough { at: *at, children, cost });
    }
    groups.best_tree()
}

/// A junction with the terminals below it, and those below each of its two children, in order.
struct Hung {
    at: DVec3,
    terminals: Vec<usize>,
    parts: [Vec<usize>; 2],
}

fn hung_junctions(tree: &Tree) -> Vec<Hung> {
    let top = tree.junctions.iter().position(|junction| junction.links.contains(&ROOT)).unwrap_or(0);
    let mut below = vec![Vec::new(); tree.junctions.len()];
    let hang = |(index, parent): (usize, Option<usize>)| {
        let Junction { at, mut links } = tree.junctions[index];
        links.sort_unstable_by_key(|&link| (link == parent.map_or(ROOT, Node::Junction), link));
        let parts = [links[0], links[1]].map(|child| match child {
            Node::Terminal(terminal) => vec![terminal],
            Node::Junction(child) => std::mem::take(&mut below[child]),
        });
        below[index] = parts.concat();
        below[index].sort_unstable();
        Hung { at, terminals: below[index].clone(), parts }
    };
    tree.outward_from(top).into_iter().rev().map(hang).collect()
}

impl Groups<'_> {
    /// The bough of this group that is cheapest with its edge up to the far end of `leg`, and that cost.
    fn best(&self, group: usize, leg: &Leg) -> (&Bough, f64) {
        let priced = |bough| (bough, self.price(bough, leg));
        let boughs = &self.boughs[group];
        boughs[1..].iter().map(priced).fold(priced(&boughs[0]), |best, next| if next.1 < best.1 { next } else { best })
    }

    fn price(&self, bough: &Bough, leg: &Leg) -> f64 {
        bough.cost + leg.cost(bough.at, &self.problem.rules)
    }

    fn trunk(&self, at: DVec3) -> Leg {
        Leg::free(at, self.problem.rules.trunk_weight)
    }

    /// Of the edge from a junction to its child, and all below that.
    fn cost_from(&self, at: DVec3, child: Node) -> f64 {
        match child {
            Node::Terminal(terminal) => self.problem.legs[terminal].cost(at, &self.problem.rules),
            Node::Junction(group) => self.best(group, &self.trunk(at)).1,
        }
    }

    /// The last group has every terminal but the first.
    fn best_tree(&self) -> Tree {
        let mut chosen = vec![(self.best(self.boughs.len() - 1, &self.problem.legs[0]).0, ROOT)];
        let mut junctions = Vec::new();
        while let Some(&(bough, parent)) = chosen.get(junctions.len()) {
            let [first, second] = bough.children.map(|child| {
                let Node::Junction(group) = child else { return child };
                chosen.push((self.best(group, &self.trunk(bough.at)).0, Node::Junction(junctions.len())));
                Node::Junction(chosen.len() - 1)
            });
            junctions.push(Junction { at: bough.at, links: [first, second, parent] });
        }
        Tree { junctions }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{anneal, ordinary};
    use super::*;
    use crate::model::{Scene, Terminal};
    use crate::seeds::for_seeds;
    use crate::solve::frame::Frame;
    use crate::solve::progress::Progress;

    #[test]
    fn a_splice_is_a_whole_tree_that_keeps_the_better_half_of_each() {
        for_seeds(6, |rng| {
            let terminal = |_| Terminal::new(40.0 * rng.f64(), 40.0 * rng.f64(), 360.0 * rng.f64());
            let scene = Scene::new(1.0, (0..24).map(terminal).collect());
            let problem = TreeTask::new(&Frame::new(&scene));
            let mut good = ordinary::first_tree(&problem, 0);
            problem.finish(&mut good);
            let spoilt = [0, 1].map(|parity| {
                let mut tree = good.clone();
                tree.junctions.iter_mut().skip(parity).step_by(2).for_each(|junction| junction.at.x += 100.0);
                tree
            });
            assert!(problem.cost(&spliced(&problem, spoilt.each_ref())) <= problem.cost(&good) * (1.0 + 1e-12));

            let anneal =
                |progress: Progress| anneal::annealed(&problem, good.clone(), anneal::Heating::hot(300), rng, progress);
            let (mut other, _) = Progress::watch(&mut |_| true, None, anneal);
            problem.finish(&mut other);
            let both = spliced(&problem, [&good, &other]);
            assert!(problem.cost(&both) <= problem.cost(&good).min(problem.cost(&other)) * (1.0 + 1e-12));
            let mut ends = Vec::from_iter(both.edges().map(|(node, _)| node).filter(|node| *node < Node::Junction(0)));
            ends.sort_unstable();
            assert_eq!(ends, Vec::from_iter((0..24).map(Node::Terminal)));
            assert_eq!((both.junctions.len(), both.outward_from(0).len()), (22, 22));
        });
    }
}
