//! Terminals that may be left in any direction.

use crate::drive::{solved, tolerance};
use crate::random::{self, between, for_seeds};
use crate::special::assert_length;
use dubnet::{Scene, Terminal, Topology};
use std::f64::consts::PI;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

fn undirected(radius: f64, places: &[[f64; 2]]) -> Scene {
    Scene::new(radius, places.iter().map(|&[x, y]| Terminal::undirected(x, y)).collect())
}

#[test]
fn with_no_directions_the_answer_is_the_ordinary_steiner_tree_whatever_the_radius() {
    let root = 3f64.sqrt();
    let ladder: Vec<_> = (0..10).map(|i| [i / 2, i % 2].map(f64::from)).collect();
    let known: [(&[[f64; 2]], f64); 5] = [
        (&[[0.0, 0.0], [3.0, 4.0]], 5.0),
        (&[[0.0, 0.0], [2.0, 0.0], [1.0, root]], 2.0 * root),
        (&[[-3.0, 0.0], [0.0, 0.0], [4.0, 3.0]], 8.0),
        (&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]], 1.0 + root),
        (&ladder, (5.0 * (1.0 + root / 2.0) - 1.0).hypot(0.5)),
    ];
    for (places, length) in known {
        for radius in [0.01, 1.0, 50.0] {
            let scene = undirected(radius, places);
            assert_length(&scene, length);
            assert!(solved(&scene).edges.iter().flat_map(|edge| &edge.segments).all(|piece| piece.curvature == 0.0));
        }
    }
}

#[test]
fn one_direction_gives_an_arc_and_a_straight_from_either_end() {
    let mut scene = Scene::new(2.0, vec![Terminal::new(0.0, 0.0, 0.0), Terminal::undirected(-5.0, 4.0)]);
    assert_length(&scene, 2.0 * PI + 5.0);
    scene.terminals.reverse();
    assert_length(&scene, 2.0 * PI + 5.0);
}

#[test]
fn no_heading_beats_a_free_direction() {
    for_seeds(60, |rng| {
        let count = rng.usize(2..=3);
        let mut scene = [random::level, random::sloping, random::limited][rng.usize(..3)](rng, count);
        let index = rng.usize(..count);
        scene.terminals[index].is_directed = false;
        let free = solved(&scene);
        scene.terminals[index].is_directed = true;
        for _ in 0..4 {
            scene.terminals[index].heading_deg = between(rng, 0.0, 360.0);
            assert!(free.cost <= solved(&scene).cost * (1.0 + 1e-5) + tolerance(&scene), "{scene:?}");
        }
    });
}

#[test]
fn any_mix_of_directions_is_drivable_in_every_topology() {
    for_seeds(120, |rng| {
        let count = rng.choice([2, 2, 3, 3, 3, 3, 3, 3, 3, 5]).unwrap();
        let mut scene = random::any(rng, count);
        scene.topology = if count == 3 { random::topologies()[rng.usize(..11)] } else { Topology::Shortest };
        scene.terminals.iter_mut().for_each(|terminal| terminal.is_directed = rng.bool());
        solved(&scene);
    });
}

#[test]
fn a_large_tree_is_proved_shortest_and_bounds_the_same_terminals_with_headings() {
    let is_ever_raised = AtomicBool::new(false);
    for_seeds(3, |rng| {
        let places = Vec::from_iter((0..70).map(|_| [between(rng, 0.0, 70.0), between(rng, 0.0, 70.0)]));
        let mut scene = undirected(1.0, &places);
        let free = solved(&scene);
        assert!(free.is_optimal());
        for terminal in &mut scene.terminals {
            (terminal.is_directed, terminal.heading_deg) = (true, between(rng, 0.0, 360.0));
        }
        let steered = solved(&scene);
        // Stubs raise the bound only as far as the work allows, and never lower it.
        let raised = steered.lower_bound / free.cost - 1.0;
        assert!(raised > -1e-6 && !steered.is_optimal(), "{raised}");
        is_ever_raised.fetch_or(raised > 0.005, Relaxed);
        assert!(steered.cost < 1.07 * free.cost, "{} for {}", steered.cost, free.cost);
    });
    assert!(is_ever_raised.into_inner());
}

#[test]
fn a_lattice_that_is_too_hard_to_prove_gets_a_good_tree_and_is_not_called_optimal() {
    let places = Vec::from_iter((0..64).map(|index| [index / 8, index % 8].map(f64::from)));
    let (tree, best_known) = (solved(&undirected(1.0, &places)), 21.0 * (1.0 + 3f64.sqrt()));
    assert!(tree.cost < 1.02 * best_known && tree.lower_bound < best_known && !tree.is_optimal(), "{}", tree.cost);
}

#[test]
fn light_terminals_at_the_ends_of_a_long_row_leave_its_tree_proved_cheapest() {
    let mut scene = undirected(1.0, &Vec::from_iter((0..14).map(|index| [f64::from(index), 0.0])));
    (scene.terminals[0].weight, scene.terminals[13].weight) = (0.1, 0.5);
    let network = solved(&scene);
    assert!((network.cost - 11.6).abs() < 1e-5 && network.is_optimal(), "{} {}", network.cost, network.lower_bound);
}
