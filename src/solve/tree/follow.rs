//! Adapting an earlier tree to a scene that has changed a little, within one frame of a drag.

use super::problem::TreeTask;
use super::shape::Tree;
use super::{bound, ordinary};
use crate::model::{Edge, Network, Node};
use crate::solve::frame::Frame;
use crate::solve::leg::Leg;

/// More junctions than this are not moved together within a frame.
const TOGETHER: usize = 10;
/// An edge has changed if its length has, by this share of itself and a radius.
const CHANGED: f64 = 1e-6;

pub(in crate::solve) fn follow(frame: &Frame, earlier: &Network) -> Network {
    let problem = TreeTask::new(frame);
    let adopted = adopted(frame, earlier);
    let is_adopted = adopted.is_some();
    let mut tree = adopted.unwrap_or_else(|| {
        let first = ordinary::first_tree(&problem, 0);
        if problem.kept.is_some() { first } else { first.in_order() }
    });
    let changed = if is_adopted && tree.junctions.len() > TOGETHER {
        earlier.edges.iter().filter_map(|edge| changed_junction(frame, &problem, &tree, edge)).collect()
    } else {
        tree.all()
    };
    let (together, singly) = changed.split_at(changed.len().min(TOGETHER));
    let active = tree.around(together, TOGETHER, None);
    for &junction in singly.iter() {
        problem.place(&mut tree, junction);
    }
    let rounds = if problem.rules.limit.is_some() { 1 } else { 2 };
    problem.polish_rounds(&mut tree, &active, rounds, f64::INFINITY);
    problem.network(frame, &tree, bound::quick(&problem))
}

/// The earlier tree, if it has as many terminals as the scene and the shape that the scene keeps.
fn adopted(frame: &Frame, earlier: &Network) -> Option<Tree> {
    let links = || earlier.edges.iter().map(|edge| [edge.from, edge.to]);
    let is_kept = |kept: &Vec<[Node; 2]>| links().all(|[a, b]| kept.contains(&[a, b]) || kept.contains(&[b, a]));
    let fits = earlier.junctions.len() + 2 == frame.scene.terminals.len();
    (fits && frame.scene.tree.as_ref().is_none_or(is_kept))
        .then(|| Tree::from_edges(links(), earlier.junctions.iter().map(|&at| frame.local(at)).collect()))
}

/// The junction at the end of an earlier edge, if the scene has changed that edge's length.
fn changed_junction(frame: &Frame, problem: &TreeTask, tree: &Tree, edge: &Edge) -> Option<usize> {
    let Node::Junction(junction) = edge.to else { return None };
    let radius = frame.scene.turning_radius;
    let in_world_units = Leg { weight: radius, ..problem.leg(tree, edge.from) };
    let length = in_world_units.cost(tree.junctions[junction].at, &problem.rules);
    ((length - edge.length).abs() > CHANGED * (edge.length + radius)).then_some(junction)
}
