//! Scenes whose answers can be worked by hand, and the refusals.

use crate::drive::solved;
use dubnet::{Error, Kind, Scene, Terminal, Topology, solve};
use std::f64::consts::{PI, TAU};

fn scene(radius: f64, terminals: &[[f64; 4]]) -> Scene {
    let terminal = |&[x, y, z, heading]: &[f64; 4]| {
        let mut terminal = Terminal::new(x, y, heading);
        terminal.position.z = z;
        terminal
    };
    Scene::new(radius, terminals.iter().map(terminal).collect())
}

#[track_caller]
fn assert_length(scene: &Scene, expected: f64) {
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
fn a_steep_full_network_is_found_even_just_beside_a_terminals_heading() {
    let mut steep = scene(
        2.5,
        &[[2.2588, 0.1654, 3.6984, 90.397], [4.1507, 1.4883, 8.2404, 203.106], [3.6298, 4.0433, 13.9489, 107.196]],
    );
    let shortest = solved(&steep);
    assert_eq!(shortest.kind, Kind::Full);
    steep.topology = Topology::BestFull;
    assert_length(&steep, shortest.length);
}

#[test]
fn under_a_limit_a_junction_in_the_open_beats_a_nearly_equal_one_on_a_terminal() {
    let mut mine = scene(
        25.0,
        &[[49.493, 263.281, 190.415, 218.704], [258.892, 308.262, 197.949, 20.275], [224.358, 498.601, 73.906, 9.986]],
    );
    mine.terminals.iter_mut().zip([1.4528, 1.4229, 0.8282]).for_each(|(terminal, weight)| terminal.weight = weight);
    mine.max_gradient = Some(0.3);
    let shortest = solved(&mine).cost;
    mine.topology = "LLR".parse().unwrap();
    assert!(shortest <= solved(&mine).cost * (1.0 + 1e-6));
}

#[test]
fn under_a_limit_a_shallow_minimum_on_a_turning_circle_is_not_smoothed_away() {
    let terminals =
        [[0.05477, 1.70968, 3.66059, 196.109], [1.1207, 1.7703, 1.1575, 129.319], [1.81942, 0.18209, 3.30504, 293.46]];
    let mut mine = scene(1.0, &terminals);
    mine.max_gradient = Some(0.1);
    let sampled = crate::oracle::cost_at(&mine, dubnet::DVec3::new(1.816, -0.6255, 3.222));
    assert!(sampled < 26.0 && solved(&mine).cost <= sampled, "{sampled}");
}

#[test]
fn the_height_of_a_junction_settles_between_very_steep_edges() {
    let terminals = [
        [71.42582685500807, 22.890687425513338, 1106.3350898895771, 61.93284356483362],
        [22.009354229016225, 9.050587406072207, 658.7942674763959, 49.93427662511109],
        [91.78045268598508, 1.1004471826267266, 1202.266279081501, 28.75133062623689],
    ];
    let mut steep = scene(25.0, &terminals);
    let weights = [0.6706474439488204, 1.0386327919101261, 0.5626588205415375];
    steep.terminals.iter_mut().zip(weights).for_each(|(terminal, weight)| terminal.weight = weight);
    steep.lead = 25.0;
    let sampled = crate::oracle::cost_at(&steep, dubnet::DVec3::new(86.03468662, 54.54842848, 1052.2129));
    assert!(sampled < 564.22 && solved(&steep).cost <= sampled, "{sampled}");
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
