//! What the lower bound proves, and how junctions are numbered.

use crate::drive::solved;
use crate::special::scene;
use dubnet::{Network, Node, Scene};

fn gap(network: &Network) -> f64 {
    1.0 - network.lower_bound / network.cost
}

fn five_facing_away() -> Scene {
    let terminals = [[0.0, 0.0, 200.0], [9.0, 1.0, 300.0], [16.0, 7.0, 20.0], [8.0, 12.0, 80.0], [-1.0, 9.0, 150.0]];
    scene(1.0, &terminals.map(|[x, y, heading]| [x, y, 0.0, heading]))
}

#[test]
fn the_bound_knows_of_headings() {
    let mut scene = five_facing_away();
    scene.lead = 0.5;
    let network = solved(&scene);
    scene.terminals.iter_mut().for_each(|terminal| terminal.is_directed = false);
    assert!(solved(&scene).cost < 0.9 * network.cost);
    assert!(gap(&network) < 0.01, "{}", gap(&network));
}

#[test]
fn leads_that_lie_off_the_climb_count_toward_the_bound() {
    let levels: Vec<_> = (0..12).map(|level| [0.0, 0.0, -30.0 * f64::from(level), 0.0]).collect();
    let mut mine = scene(25.0, &levels);
    (mine.max_gradient, mine.lead) = (Some(1.0 / 7.0), 30.0);
    let climb_and_leads = 330.0 * 50f64.sqrt() + 10.0 * 30.0;
    assert!((solved(&mine).lower_bound - climb_and_leads).abs() < 1e-6);
}

#[test]
fn junctions_are_numbered_along_the_tree_unless_it_is_kept() {
    let row: Vec<_> = [0, 5, 2, 7, 1, 4, 6, 3].iter().map(|&i| [10 * i, 3 * (i % 2), 0, 0].map(f64::from)).collect();
    let mut scene = scene(1.0, &row);
    let network = solved(&scene);
    assert!(network.junctions.is_sorted_by(|a, b| a.x <= b.x), "{:?}", network.junctions);

    let backward = |node: Node| if let Node::Junction(index) = node { Node::Junction(5 - index) } else { node };
    scene.tree = Some(network.edges.iter().map(|edge| [edge.from, edge.to].map(backward)).collect());
    assert!(solved(&scene).junctions.is_sorted_by(|a, b| a.x >= b.x));
}
