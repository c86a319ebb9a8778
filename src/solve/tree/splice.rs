//! The best of many trees, part by part.
//!
//! Hang every tree from the first terminal. A junction is then known by the terminals below it, and all junctions with the same
//! terminals make one *bough*. A bough may stand at any of their places, and may be split into any two smaller boughs that
//! share out its terminals. Dynamic programming chooses from the leaves up. So what one tree gained in one corner is kept, even
//! if it lost more in another.

use super::problem::TreeTask;
use super::shape::Tree;
use crate::model::Node;
use crate::solve::leg::Leg;
use crate::solve::members::Members;
use crate::solve::newton::Junction;
use glam::DVec3;
use std::collections::{BTreeMap, HashMap};

const ROOT: Node = Node::Terminal(0);
/// The places that a bough keeps, which are those of the cheapest trees.
const MOST_PLACES: usize = 12;
/// Places count as one if they are within this share of a typical edge.
const SAME_PLACE: f64 = 0.005;

/// A bough at one of its places, split in the way that is cheapest there.
struct Bough {
    at: DVec3,
    /// A junction among them is the number of a smaller bough, at any of its places.
    children: [Node; 2],
    /// Of the edges below it.
    cost: f64,
}

struct Boughs<'a> {
    problem: &'a TreeTask,
    /// Each bough at each of its places, those with the fewest terminals first.
    placed: Vec<Vec<Bough>>,
    /// Each terminal and each bough so far, by its terminals.
    known: HashMap<Members, Node>,
    /// The same, listed under the earliest of those terminals.
    by_earliest: Vec<Vec<(Members, Node)>>,
}

/// There must be a tree or more, and the result costs no more than any. Its junctions have new numbers.
pub(super) fn spliced(problem: &TreeTask, trees: &[Tree]) -> Tree {
    let count = problem.legs.len();
    let mut boughs =
        Boughs { problem, placed: Vec::new(), known: HashMap::new(), by_earliest: vec![Vec::new(); count] };
    (1..count).for_each(|terminal| boughs.note(Members::one(terminal), Node::Terminal(terminal)));
    for ((_, terminals), places) in places_of_boughs(problem, trees) {
        boughs.add(terminals, &places);
    }
    boughs.best_tree()
}

/// They are in order of the number of terminals.
fn places_of_boughs(problem: &TreeTask, trees: &[Tree]) -> BTreeMap<(usize, Members), Vec<DVec3>> {
    let mut priced = Vec::from_iter(trees.iter().map(|tree| (problem.cost(tree), tree)));
    priced.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut boughs = BTreeMap::<_, Vec<DVec3>>::new();
    for (cost, tree) in priced {
        let apart = SAME_PLACE * cost / problem.rules.trunk_weight / tree.edges().count() as f64;
        for (terminals, junction) in terminals_below(tree).into_iter().zip(&tree.junctions) {
            let places = boughs.entry((terminals.len(), terminals)).or_default();
            if places.len() < MOST_PLACES && places.iter().all(|place| place.distance(junction.at) > apart) {
                places.push(junction.at);
            }
        }
    }
    boughs
}

/// For each junction.
fn terminals_below(tree: &Tree) -> Vec<Members> {
    let top = tree.junctions.iter().position(|junction| junction.links.contains(&ROOT)).unwrap_or(0);
    let mut below = vec![Members::default(); tree.junctions.len()];
    // A parent comes after its children, so until then it has none.
    for (index, _) in tree.outward_from(top).into_iter().rev() {
        let beyond = |link: Node| match link {
            ROOT => Members::default(),
            Node::Terminal(terminal) => Members::one(terminal),
            Node::Junction(other) => below[other],
        };
        below[index] = tree.junctions[index].links.map(beyond).into_iter().fold(Members::default(), Members::with);
    }
    below
}

impl Boughs<'_> {
    fn note(&mut self, terminals: Members, node: Node) {
        self.known.insert(terminals, node);
        self.by_earliest[earliest(terminals)].push((terminals, node));
    }

    /// Every smaller bough must have been added.
    fn add(&mut self, terminals: Members, places: &[DVec3]) {
        let within =
            self.by_earliest[earliest(terminals)].iter().filter(|(part, _)| part.without(terminals).is_empty());
        let with_the_rest = |&(part, node): &(Members, Node)| Some([node, *self.known.get(&terminals.without(part))?]);
        let splits = Vec::from_iter(within.filter_map(with_the_rest));
        let cheapest_at = |&at: &DVec3| {
            let bough = |&children: &[Node; 2]| Bough {
                at,
                children,
                cost: children.iter().map(|&child| self.cost_from(at, child)).sum(),
            };
            splits.iter().map(bough).min_by(|a, b| a.cost.total_cmp(&b.cost))
        };
        let placed = places.iter().filter_map(cheapest_at).collect();
        self.note(terminals, Node::Junction(self.placed.len()));
        self.placed.push(placed);
    }

    /// The place at which a bough is cheapest with its edge up to the far end of `leg`, and that cost.
    fn best(&self, number: usize, leg: &Leg) -> (&Bough, f64) {
        let priced = |bough| (bough, self.price(bough, leg));
        let boughs = &self.placed[number];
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
            Node::Junction(number) => self.best(number, &self.trunk(at)).1,
        }
    }

    /// The last bough has every terminal but the first.
    fn best_tree(&self) -> Tree {
        let mut chosen = vec![(self.best(self.placed.len() - 1, &self.problem.legs[0]).0, ROOT)];
        let mut junctions = Vec::new();
        while let Some(&(bough, parent)) = chosen.get(junctions.len()) {
            let [first, second] = bough.children.map(|child| {
                let Node::Junction(number) = child else { return child };
                chosen.push((self.best(number, &self.trunk(bough.at)).0, Node::Junction(junctions.len())));
                Node::Junction(chosen.len() - 1)
            });
            junctions.push(Junction { at: bough.at, links: [first, second, parent] });
        }
        Tree { junctions }
    }
}

fn earliest(terminals: Members) -> usize {
    terminals.iter().next().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::super::{anneal, ordinary};
    use super::*;
    use crate::model::{Scene, Terminal};
    use crate::seeds::for_seeds;
    use crate::solve::frame::Frame;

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
            assert!(problem.cost(&spliced(&problem, &spoilt)) <= problem.cost(&good) * (1.0 + 1e-12));

            let annealer = anneal::Annealer::new(&problem);
            let trees = Vec::from_iter((0..10).map(|_| annealer.annealed(good.clone(), 100, rng)));
            let best = spliced(&problem, &trees);
            assert!(trees.iter().all(|tree| problem.cost(&best) < problem.cost(tree)));
            let mut ends = Vec::from_iter(best.edges().map(|(node, _)| node).filter(|node| *node < Node::Junction(0)));
            ends.sort_unstable();
            assert_eq!(ends, Vec::from_iter((0..24).map(Node::Terminal)));
            assert_eq!((best.junctions.len(), best.outward_from(0).len()), (22, 22));
        });
    }
}
