//! Scenes whose answers can be worked by hand, and the refusals.

use crate::drive::solved;
use dubnet::{Error, Kind, Scene, Terminal, Topology, solve};
use std::f64::consts::{PI, TAU};

pub fn scene(radius: f64, terminals: &[[f64; 4]]) -> Scene {
    let terminal = |&[x, y, z, heading]: &[f64; 4]| {
        let mut terminal = Terminal::new(x, y, heading);
        terminal.position.z = z;
        terminal
    };
    Scene::new(radius, terminals.iter().map(terminal).collect())
}

#[track_caller]
pub fn assert_length(scene: &Scene, expected: f64) {
    let length = solved(scene).length;
    assert!((length - expected).abs() <= 1e-6 * expected.max(1.0), "{length} is not {expected}");
}

#[test]
fn fewer_than_two_terminals_give_an_empty_network() {
    for terminals in [&[][..], &[[3.0, 4.0, 5.0, 6.0]]] {
        let network = solve(&scene(1.0, terminals)).unwrap();
        assert_eq!((network.kind, network.length, network.edges.len()), (Kind::Empty, 0.0, 0));
    }
}

#[test]
fn terminals_that_face_each_other_are_joined_by_a_straight_even_at_survey_coordinates() {
    let heading = 4f64.atan2(3.0).to_degrees();
    for origin in [0.0, 6_543_210.1] {
        let scene =
            scene(25.0, &[[origin, origin, 0.0, heading], [origin + 30.0, origin + 40.0, 0.0, heading + 180.0]]);
        assert_length(&scene, 50.0);
    }
}

#[test]
fn a_u_turn_is_half_a_circle() {
    assert_length(&scene(2.0, &[[0.0, 0.0, 0.0, 0.0], [0.0, 4.0, 0.0, 0.0]]), 2.0 * PI);
}

#[test]
fn terminals_that_face_their_steiner_point_need_no_arcs() {
    let corners =
        [0.0, 120.0, 240.0f64].map(|at| [10.0 * at.to_radians().cos(), 10.0 * at.to_radians().sin(), 0.0, at + 180.0]);
    for topology in [Topology::Shortest, Topology::BestFull] {
        let mut scene = scene(1.0, &corners);
        scene.topology = topology;
        assert_length(&scene, 30.0);
        assert_eq!(solved(&scene).kind, Kind::Full);
    }
}

#[test]
fn a_junction_may_sit_on_a_terminal_unless_there_is_a_lead() {
    let mut scene = scene(1.0, &[[-10.0, 0.0, 0.0, 0.0], [0.0, 0.0, 0.0, 90.0], [10.0, 0.0, 0.0, 180.0]]);
    assert_length(&scene, 20.0);
    assert!(solved(&scene).edges[1].segments.is_empty());
    scene.lead = 2.0;
    assert!(solved(&scene).edges[1].length >= 2.0 - 1e-9);
}

#[test]
fn a_vanishing_radius_gives_the_steiner_tree_of_a_square() {
    let square =
        scene(1e-9, &[[0.0, 0.0, 0.0, 10.0], [1.0, 0.0, 0.0, 20.0], [1.0, 1.0, 0.0, 30.0], [0.0, 1.0, 0.0, 40.0]]);
    assert_length(&square, 1.0 + 3f64.sqrt());
}

#[test]
fn a_vanishing_radius_gives_chung_and_grahams_ladders() {
    for (rungs, across) in [(5, 0.5), (8, 0.0)] {
        let ladder: Vec<_> = (0..2 * rungs).map(|i| [i / 2, i % 2, 0, 47 * i].map(f64::from)).collect();
        assert_length(&scene(1e-9, &ladder), (f64::from(rungs) * (1.0 + 0.75f64.sqrt()) - 1.0).hypot(across));
    }
}

#[test]
fn terminals_directly_above_each_other_are_joined_by_a_shaft_or_a_spiral() {
    assert_length(&scene(1.0, &[[0.0, 0.0, 0.0, 0.0], [0.0, 0.0, 5.0, 100.0], [0.0, 0.0, 9.0, 200.0]]), 9.0);
    let mut spiral = scene(1.0, &[[0.0, 0.0, 0.0, 0.0], [0.0, 0.0, 3.0 * TAU / 7.0, 180.0]]);
    spiral.max_gradient = Some(1.0 / 7.0);
    assert_length(&spiral, 3.0 * TAU * 50f64.sqrt() / 7.0);
    assert!(solved(&spiral).is_optimal());
}

#[test]
fn each_limit_is_refused_by_name() {
    let sound = scene(1.0, &[[0.0, 0.0, 0.0, 0.0], [5.0, 0.0, 1.0, 0.0]]);
    let refusal = |spoil: fn(&mut Scene)| {
        let mut scene = sound.clone();
        spoil(&mut scene);
        solve(&scene).unwrap_err()
    };
    let refusals = [
        (refusal(|scene| scene.turning_radius = 0.0), "turning_radius"),
        (refusal(|scene| scene.turning_radius = f64::NAN), "turning_radius"),
        (refusal(|scene| scene.terminals[1].position.y = 2e9), "terminals[1].y"),
        (refusal(|scene| scene.terminals[0].weight = 0.0), "terminals[0].weight"),
        (refusal(|scene| scene.terminals[0].heading_deg = f64::INFINITY), "terminals[0].heading_deg"),
        (refusal(|scene| scene.terminals = vec![Terminal::new(0.0, 0.0, 0.0); 201]), "200 terminals"),
        (refusal(|scene| scene.max_gradient = Some(-0.1)), "max_gradient"),
        (refusal(|scene| scene.lead = -1.0), "lead"),
        (refusal(|scene| scene.topology = Topology::Chain), "exactly three"),
    ];
    for (error, words) in refusals {
        assert!(error.to_string().contains(words), "{error}");
    }
    assert_eq!(refusal(|scene| scene.max_gradient = Some(1e-6)), Error::TooManySpiralTurns);
}
