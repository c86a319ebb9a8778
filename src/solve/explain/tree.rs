//! The construction applied recursively: a Melzak circle stands in for everything beyond an edge.

use super::last_turn;
use crate::geometry::{Circle, Side, unit};
use crate::model::{Edge, Network, Node, Scene};
use crate::solve::melzak::{Branch, Construction};
use glam::DVec2;

/// Pulls with a smaller sum cancel, as nearly as the search of a large tree makes them.
const BALANCED: f64 = 1e-3;

/// The edges at a junction, each with its other end.
pub(super) fn edges_at(network: &Network, junction: usize) -> impl Iterator<Item = (Node, &Edge)> {
    let here = Node::Junction(junction);
    let at_junction = network.edges.iter().filter(move |edge| edge.from == here || edge.to == here);
    at_junction.map(move |edge| (if edge.from == here { edge.to } else { edge.from }, edge))
}

/// The edge's weight times the cosine of its slope.
fn plan_force(scene: &Scene, edge: &Edge) -> f64 {
    edge.weight(scene) * if edge.length > 0.0 { edge.plan_length() / edge.length } else { 1.0 }
}

fn is_balanced(scene: &Scene, network: &Network, junction: usize) -> bool {
    let pull = |(_, edge): (Node, &Edge)| {
        let last = edge.segments.last().filter(|last| last.curvature == 0.0 && edge.stretch == 0.0)?;
        let toward = if edge.to == Node::Junction(junction) { 1.0 } else { -1.0 };
        Some(unit(last.heading_deg.to_radians()) * toward * plan_force(scene, edge))
    };
    edges_at(network, junction).map(pull).sum::<Option<DVec2>>().is_some_and(|net| net.length() < BALANCED)
}

/// The branches at `junction`, with the one to `third` last; that one's circle is worked out only if asked for.
fn branches(scene: &Scene, network: &Network, junction: usize, third: Node, with_third: bool) -> Option<[Branch; 3]> {
    let mut edges: Vec<(Node, &Edge)> = edges_at(network, junction).collect();
    edges.sort_by_key(|&(node, _)| node == third);
    let branch = |&(node, edge): &(Node, &Edge)| {
        let force = plan_force(scene, edge);
        match node {
            Node::Terminal(index) => Branch::terminal(scene, index, last_turn(edge).unwrap_or(Side::Left), force),
            Node::Junction(other) => {
                let recurse = (with_third || node != third) && is_balanced(scene, network, other);
                let melzak = recurse.then(|| stand_in(scene, network, other, junction)).flatten();
                Branch { node, circle: melzak.unwrap_or(Circle::point(network.junctions[other].truncate())), force }
            }
        }
    };
    edges.iter().map(branch).collect::<Vec<_>>().try_into().ok()
}

/// The Melzak circle of the branches that meet at `junction`, as seen from its neighbour `from`.
fn stand_in(scene: &Scene, network: &Network, junction: usize, from: usize) -> Option<Circle> {
    let branches = branches(scene, network, junction, Node::Junction(from), false)?;
    Some(Construction::nearest(branches, Some(network.junctions[junction].truncate())).pair?.melzak)
}

/// One junction's construction, with `third` outside the pair or, by default, an edge to another junction.
pub(crate) fn junction_construction(
    scene: &Scene,
    network: &Network,
    junction: usize,
    third: Option<Node>,
) -> Option<Construction> {
    let third = third.or_else(|| edges_at(network, junction).map(|(node, _)| node).max())?;
    let branches = branches(scene, network, junction, third, true)?;
    Some(Construction::nearest(branches, Some(network.junctions[junction].truncate())))
}

/// Every junction's construction, each after those that it depends on. The last is the last junction, if that
/// has a terminal to join.
pub(crate) fn tree_constructions(scene: &Scene, network: &Network) -> Vec<(usize, Construction)> {
    let from_terminals = network.edges.iter().filter(|edge| matches!(edge.from, Node::Terminal(_)));
    let root = from_terminals.max_by_key(|edge| edge.to).map_or(Node::Terminal(0), |edge| edge.from);
    let mut waiting: Vec<(Node, Node)> =
        network.edges.iter().filter(|edge| edge.from == root).map(|edge| (edge.to, root)).collect();
    let mut found = Vec::new();
    while let Some((node, from)) = waiting.pop() {
        if let Node::Junction(junction) = node {
            found.extend(junction_construction(scene, network, junction, Some(from)).map(|built| (junction, built)));
            waiting.extend(edges_at(network, junction).filter(|&(next, _)| next != from).map(|(next, _)| (next, node)));
        }
    }
    found.reverse();
    found
}
