//! The best of many trees, part by part.
//!
//! A [`BoughTable`] is given every bough that any of the trees has, and the places of all their junctions. A bough may stand at
//! any of those places, and may be split into any two smaller boughs that share out its terminals. So what one tree gained in one
//! corner is kept, even if it lost more in another, and a junction may take a good place that another shape found.

use super::bough_table::{Bough, BoughTable, Split};
use super::problem::TreeTask;
use super::runners_up::RunnersUp;
use super::shape::Tree;
use crate::model::Node;
use crate::solve::leg::Leg;
use crate::solve::members::Members;
use crate::solve::newton::Junction;
use glam::DVec3;
use std::collections::{BTreeSet, HashMap, HashSet};

const ROOT: Node = Node::Terminal(0);
/// The places that are kept, which are those of the cheapest trees. The work and the memory grow as its square.
const MOST_PLACES: usize = 1000;
/// A runner-up may be dearer than the best tree by this share of a terminal's part of the cost.
const CLOSE: f32 = 0.3;

/// The runners-up that are wanted.
#[derive(Clone, Copy)]
pub(super) struct Others {
    pub most: usize,
    /// Each has an edge whose two sides differ by so many terminals from those of every edge of the cheaper trees.
    pub unlike_by: usize,
}

impl Others {
    pub fn any(most: usize) -> Self {
        Self { most, unlike_by: 1 }
    }
}

/// The best splice, and after it some `others`. There must be a tree or more, and but for rounding the best costs
/// no more than any. The junctions have new numbers. Places that are closer than about `apart` count as one.
pub(super) fn spliced(problem: &TreeTask, trees: &[Tree], apart: f64, others: Others) -> Vec<Tree> {
    let (places, (terminals, splits)) = (places(problem, trees, apart), rows(problem, trees));
    let mut table = BoughTable::new(&places, &problem.rules, splits.len());
    let count = problem.legs.len();
    for (row, leg) in problem.legs.iter().enumerate().skip(1) {
        table.fill_for_end(row, leg);
    }
    let mut next = count;
    for of_one_size in terminals[count..].chunk_by(|a, b| a.len() == b.len()) {
        table.fill_together(next..next + of_one_size.len(), &splits);
        next += of_one_size.len();
    }
    let best = table.best_tree(splits.len() - 1, &problem.legs[0], |row| splits[row].iter().copied());
    let mut found = vec![tree_of(&best)];
    if others.most > 0 {
        let are_alike = |a: usize, b: usize| {
            let differing = terminals[a].without(terminals[b]).len() + terminals[b].without(terminals[a]).len();
            differing.min(count - differing) < others.unlike_by
        };
        let close = RunnersUp::new(&table, &splits, &problem.legs[0], CLOSE / count as f32);
        found.extend(close.after(&best, are_alike).take(others.most).map(|boughs| tree_of(&boughs)));
    }
    found
}

/// The best splice of the `trees`, with every place kept apart, if that is cheaper than `present`.
pub(super) fn spliced_if_cheaper(problem: &TreeTask, trees: &[Tree], present: Tree) -> Tree {
    let best = spliced(problem, trees, problem.rules.slack, Others::any(0));
    best.into_iter().fold(present, |present, best| problem.cheaper(present, best))
}

/// Those of the terminals and of the cheapest tree are all kept.
fn places(problem: &TreeTask, trees: &[Tree], apart: f64) -> Vec<DVec3> {
    let mut priced = Vec::from_iter(trees.iter().map(|tree| (problem.cost(tree), tree)));
    priced.sort_by(|a, b| a.0.total_cmp(&b.0));
    let junctions = priced.iter().flat_map(|(_, tree)| &tree.junctions).map(|junction| junction.at);
    let (always_kept, mut cells) = (problem.legs.len() + trees[0].junctions.len(), HashSet::new());
    // Under a limit, a step in height counts for its whole run.
    let scale = DVec3::new(1.0, 1.0, problem.rules.run_for(1.0).max(1.0)) / apart;
    let is_kept =
        |&(index, at): &(usize, DVec3)| cells.insert((at * scale).floor().as_i64vec3()) || index < always_kept;
    let all = problem.legs.iter().map(Leg::position).chain(junctions).enumerate();
    all.filter(is_kept).map(|(_, at)| at).take(MOST_PLACES).collect()
}

/// The terminals and the splits of each row of the table. Single terminals come first, and then the boughs from the smallest to the whole tree.
fn rows(problem: &TreeTask, trees: &[Tree]) -> (Vec<Members>, Vec<Vec<Split>>) {
    let count = problem.legs.len();
    let boughs = BTreeSet::from_iter(trees.iter().flat_map(terminals_below).map(|bough| (bough.len(), bough)));
    let (mut rows, mut by_earliest) = (HashMap::new(), vec![Vec::<(Members, usize)>::new(); count]);
    let members = Vec::from_iter((0..count).map(Members::one).chain(boughs.into_iter().map(|(_, bough)| bough)));
    let mut splits = Vec::new();
    for &terminals in &members {
        // One part of each split holds the bough's earliest terminal.
        let holding_earliest = &mut by_earliest[terminals.iter().next().unwrap_or(0)];
        let within = holding_earliest.iter().filter(|(part, _)| part.without(terminals).is_empty());
        let with_the_rest = |&(part, row): &(Members, usize)| Some([row, *rows.get(&terminals.without(part))?]);
        let own = Vec::from_iter(within.filter_map(with_the_rest));

        holding_earliest.push((terminals, splits.len()));
        rows.insert(terminals, splits.len());
        splits.push(own);
    }
    (members, splits)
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

/// A part that is not among the boughs is the terminal of that number.
fn tree_of(boughs: &[Bough]) -> Tree {
    let node =
        |row: usize| boughs.iter().position(|bough| bough.row == row).map_or(Node::Terminal(row), Node::Junction);
    let junction = |bough: &Bough| {
        let parent = boughs.iter().position(|other| other.parts.contains(&bough.row)).map_or(ROOT, Node::Junction);
        Junction { at: bough.at, links: [node(bough.parts[0]), node(bough.parts[1]), parent] }
    };
    Tree { junctions: boughs.iter().map(junction).collect() }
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
            assert!(
                problem.cost(&spliced(&problem, &spoilt, 1e-9, Others::any(0))[0])
                    <= problem.cost(&good) * (1.0 + 1e-6)
            );

            let annealer = anneal::Annealer::new(&problem);
            let trees = Vec::from_iter((0..10).map(|_| annealer.annealed(&good, 100, rng)));
            let found = spliced(&problem, &trees, 0.01, Others::any(5));
            assert!(trees.iter().all(|tree| problem.cost(&found[0]) < problem.cost(tree)));
            assert!(found.len() > 1);
            assert!(found.is_sorted_by(|a, b| problem.cost(a) <= problem.cost(b) * (1.0 + 1e-5)));
            for tree in found {
                let mut ends =
                    Vec::from_iter(tree.edges().map(|(node, _)| node).filter(|node| *node < Node::Junction(0)));
                ends.sort_unstable();
                assert_eq!(ends, Vec::from_iter((0..24).map(Node::Terminal)));
                assert_eq!((tree.junctions.len(), tree.outward_from(0).len()), (22, 22));
            }
        });
    }

    /// Its corners have no headings.
    fn rectangle(width: f64, height: f64) -> TreeTask {
        let corners = [[0.0, 0.0], [0.0, height], [width, 0.0], [width, height]];
        let terminals = corners.map(|[x, y]| Terminal { is_directed: false, ..Terminal::new(x, y, 0.0) });
        TreeTask::new(&Frame::new(&Scene::new(1.0, terminals.into())))
    }

    #[test]
    fn a_junction_takes_a_good_place_that_another_shape_found() {
        let problem = rectangle(60.0, 20.0);
        let [mut right_shape, mut right_places, _] = Tree::shapes_of_four();
        let mut best = right_shape.clone();
        problem.finish(&mut best);
        for (index, junction) in best.junctions.iter().enumerate() {
            right_shape.junctions[index].at = junction.at + DVec3::X * 5.0;
            right_places.junctions[index].at = junction.at;
        }
        let cost = problem.cost(&spliced(&problem, &[right_shape, right_places], 0.01, Others::any(0))[0]);
        assert!((cost - (60.0 + 20.0 * 3f64.sqrt())).abs() < 1e-6, "{cost}");
    }

    #[test]
    fn the_runner_up_of_a_rectangle_pairs_its_corners_the_other_way() {
        let problem = rectangle(21.0, 20.0);
        let mut shapes = Tree::shapes_of_four();
        shapes.iter_mut().for_each(|tree| problem.finish(tree));
        let found = spliced(&problem, &shapes, 1e-6, Others::any(1));
        assert_eq!(found.len(), 2);
        for (tree, length) in found.iter().zip([21.0 + 20.0 * 3f64.sqrt(), 20.0 + 21.0 * 3f64.sqrt()]) {
            assert!((problem.cost(tree) - length).abs() < 1e-5, "{}", problem.cost(tree));
        }
        // The two pairings differ by only two terminals.
        assert_eq!(spliced(&problem, &shapes, 1e-6, Others { most: 1, unlike_by: 3 }).len(), 1);
    }
}
