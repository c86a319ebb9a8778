//! Scenes in which a local search is easily led to the wrong minimum.

use crate::drive::solved;
use crate::oracle::{cost_at, least_cost};
use crate::special::{assert_length, scene};
use dubnet::{DVec3, Kind, Scene, Topology};

fn weigh(scene: &mut Scene, weights: &[f64]) {
    scene.terminals.iter_mut().zip(weights).for_each(|(terminal, &weight)| terminal.weight = weight);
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
    weigh(&mut mine, &[1.4528, 1.4229, 0.8282]);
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
    let sampled = cost_at(&mine, DVec3::new(1.816, -0.6255, 3.222));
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
    weigh(&mut steep, &weights);
    steep.lead = 25.0;
    let sampled = cost_at(&steep, DVec3::new(86.03468662, 54.54842848, 1052.2129));
    assert!(sampled < 564.22 && solved(&steep).cost <= sampled, "{sampled}");
}

#[test]
fn a_dip_on_a_turning_circle_is_found_right_beside_its_terminal() {
    let terminals = [
        [18.897807433080597, 10.294205383179545, 0.0, 95.06175565624572],
        [3.209491375933549, 15.548054602044619, 0.0, 336.5362824385897],
        [16.93878978772895, 15.742313726523573, 0.0, 205.3727683699406],
    ];
    let level = scene(2.5, &terminals);
    let (cost, on_terminal) = (solved(&level).cost, cost_at(&level, level.terminals[2].position));
    assert!(cost < 19.5612901 && on_terminal > 19.5613, "{cost} and {on_terminal}");
}

#[test]
fn under_a_limit_forced_sides_reach_a_minimum_among_touching_circles() {
    let mut grid = scene(2.5, &[[0.0, 0.0, 3.45, -90.0], [0.0, 5.0, 0.851, 0.0], [-5.0, 2.5, 3.349, 90.0]]);
    weigh(&mut grid, &[0.886, 1.195, 1.068]);
    (grid.topology, grid.max_gradient) = ("LLR".parse().unwrap(), Some(0.1));
    let sampled = (0..8).map(|seed| least_cost(&grid, &mut fastrand::Rng::with_seed(seed))).fold(f64::MAX, f64::min);
    assert!(sampled < 40.85 && solved(&grid).cost <= sampled * (1.0 + 1e-6), "{sampled}");
}

#[test]
fn the_better_of_two_nearly_equal_shapes_is_chosen() {
    let terminals = [
        [5.0, -2.5, 16.69893508526514, 180.0],
        [5.0, 5.0, 21.063215390098172, 360.0],
        [2.5, -2.5, 16.986390325918705, -360.0],
        [0.0, 2.5, 0.8161092151025531, 270.0],
    ];
    let mut steep = scene(2.5, &terminals);
    weigh(&mut steep, &[0.5266576715837851, 1.3406046270198466, 0.7764135135656332, 1.339501327304247]);
    let network = solved(&steep);
    assert!(network.cost < 37.332 && network.edges[0].to == network.edges[3].to, "{}", network.cost);
}

#[test]
fn a_junction_stops_where_two_nearly_touching_circles_cross() {
    let terminals = [
        [0.285176179172588, 0.5702277417967866, 0.0, 291.2453551381029],
        [0.224317982669026, 1.2958701731785296, 0.0, 119.064586785225],
        [0.2794345356183206, 0.5994460964820435, 0.0, 290.99240990707085],
    ];
    let mut close = scene(1.0, &terminals);
    weigh(&mut close, &[1.5291453513014586, 0.9201803587879713, 1.6105060803636768]);
    close.topology = "RRL".parse().unwrap();
    let level = solved(&close).junctions[0];
    close.terminals[1].position.z = 1e-9;
    assert!(solved(&close).junctions[0].distance(level) < 1e-8);
}

/// Random terminals under a limit of 1:7, with a square of this side to each.
fn scattered(rng: &mut fastrand::Rng, count: u32, spacing: f64, height: f64) -> Scene {
    let width = spacing * f64::from(count).sqrt();
    let terminal = |_| {
        let [x, y, heading, z] = [width, width, 360.0, height].map(|most| most * rng.f64());
        [x, y, z, heading]
    };
    let mut scene = scene(1.0, &Vec::from_iter((0..count).map(terminal)));
    scene.max_gradient = Some(1.0 / 7.0);
    scene
}

/// `earlier` is the better of b4f6665's cost and 8029a0b's, rounded up.
fn assert_no_dearer(scene: &Scene, earlier: f64) {
    let cost = solved(scene).cost;
    assert!(0.98 * earlier < cost && cost < earlier, "{cost} for {scene:?}");
}

#[test]
fn under_a_limit_a_large_tree_is_no_dearer_than_earlier_releases_found() {
    // A few long annealings miss the fourth by over 0.5%, and splices with no runners-up miss the fifth by 0.2%.
    for (seed, count, height, earlier) in [
        (3214, 30, 4.0, 204.573),
        (214, 30, 4.0, 211.322),
        (4152, 20, 12.0, 170.928),
        (32096, 12, 12.0, 116.986),
        (106130, 18, 4.0, 110.301),
    ] {
        assert_no_dearer(&scattered(&mut fastrand::Rng::with_seed(seed), count, 8.0, height), earlier);
    }
}

#[test]
fn under_a_limit_junctions_use_the_climb_of_the_leads_that_they_stand_on() {
    let mut rng = fastrand::Rng::with_seed(5116);
    let mut crowd = scattered(&mut rng, 16, 3.2, 4.0);
    crowd.lead = 0.3 + 1.2 * rng.f64();
    assert_no_dearer(&crowd, 85.511);
}

#[test]
fn under_a_limit_a_crowd_keeps_a_tree_whose_edge_just_avoids_a_gap() {
    assert_no_dearer(&scattered(&mut fastrand::Rng::with_seed(3_104_102), 14, 3.2, 4.0), 52.061);
}

#[test]
fn under_a_limit_two_junctions_leave_their_terminals_together() {
    let mut rng = fastrand::Rng::with_seed(5_006_124);
    let mut crowd = scattered(&mut rng, 16, 3.2, 12.0);
    weigh(&mut crowd, &[(); 16].map(|()| 0.6 + 0.9 * rng.f64()));
    assert_no_dearer(&crowd, 115.853);
}

#[test]
fn a_weighted_crowd_gets_the_same_good_tree_in_either_order() {
    let mut rows = [
        [11.98, 11.25, 66.71, 3.85],
        [1.45, 0.43, 170.89, 3.31],
        [6.72, 12.93, 223.00, 3.13],
        [12.06, 8.74, 100.49, 1.73],
        [13.37, 5.76, 267.28, 3.75],
        [11.86, 11.81, 179.76, 4.43],
        [1.43, 11.88, 106.82, 3.06],
        [14.20, 5.62, 327.26, 4.17],
        [7.17, 1.46, 270.88, 1.87],
        [11.40, 14.46, 122.71, 2.08],
        [9.92, 12.70, 354.68, 4.08],
        [10.52, 9.83, 207.70, 2.39],
        [14.36, 5.39, 342.71, 1.94],
        [2.31, 1.18, 39.43, 3.00],
    ];
    for _ in 0..2 {
        let mut crowd = scene(10.0, &rows.map(|[x, y, heading, _]| [x, y, 0.0, heading]));
        weigh(&mut crowd, &rows.map(|row| row[3]));
        // This is what 8029a0b finds. Annealing alone can end at half as much again.
        let cost = solved(&crowd).cost;
        assert!((52.0..52.866).contains(&cost), "{cost}");
        rows.reverse();
    }
}
