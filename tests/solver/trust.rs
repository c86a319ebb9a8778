//! The search of a decline does not depend on how its scene is laid, blames only a rule that is at fault, and breaks ties
//! as a planner would.

use crate::decline::{LODE, mine, solid};
use crate::decline_rules::{assert_drivable, parts};
use crate::random::{between, for_seeds};
use dubnet::{DVec2, DVec3, Error, Field, NoDeclineKind, Obstacle, Scene, Segment, solve};
use fastrand::Rng;

/// Its levels wander, so that it seldom meets its bound.
fn wandering(rng: &mut Rng) -> Scene {
    let mut scene = mine(rng.u32(2..=4));
    scene.terminals[0].position =
        DVec3::new(rng.choice([-350.0, -250.0, 300.0]).unwrap(), between(rng, -250.0, 250.0), 0.0);
    scene.terminals[0].heading_deg = between(rng, 0.0, 360.0);
    scene.costs.haulage = rng.choice([0.0, 2e-4]).unwrap();
    for level in &mut scene.terminals[1..] {
        (level.position.y, level.heading_deg, level.tonnes) =
            (between(rng, -110.0, 110.0), between(rng, 165.0, 195.0), 3e5);
    }
    scene
}

#[test]
fn moving_turning_or_mirroring_a_mine_or_loosening_a_rule_costs_no_more_than_a_five_hundredth() {
    for_seeds(8, |rng| {
        let scene = wandering(rng);
        let cost = solve(&scene).unwrap().cost;
        let (degrees, hand) = (between(rng, 0.0, 360.0), rng.choice([1.0, -1.0]).unwrap());
        let place = |at: DVec3| {
            (DVec2::from_angle(degrees.to_radians()).rotate(DVec2::new(at.x, hand * at.y)) + DVec2::new(4e5, 6e6))
                .extend(at.z + 900.0)
        };
        let mut moved = scene.clone();
        for terminal in &mut moved.terminals {
            (terminal.position, terminal.heading_deg) =
                (place(terminal.position), hand * terminal.heading_deg + degrees);
        }
        let lode = &scene.obstacles[0];
        moved.obstacles[0] =
            Obstacle::new("Lode", 25.0, lode.vertices().iter().copied().map(place).collect(), lode.triangles().into())
                .unwrap();
        assert!((solve(&moved).unwrap().cost / cost - 1.0).abs() < 0.002, "{scene:?}");

        let mut looser = scene.clone();
        match rng.u8(..6) {
            0 => looser.decline.crosscut[1] = 140.0,
            1 => looser.decline.clearance = 12.0,
            2 => looser.decline.crosscut_angle_deg = 50.0,
            3 => looser.obstacles[0].standoff = 23.0,
            4 => looser.decline.reverse_straight = 5.0,
            _ => looser.decline.forks = 1,
        }
        assert!(solve(&looser).unwrap().cost < 1.002 * cost, "{looser:?}");
    });
}

#[test]
fn loosening_a_rule_of_a_crowded_mine_a_little_costs_no_more_than_a_five_hundredth() {
    for_seeds(3, |rng| {
        let (mut scene, spacing) = (wandering(rng), between(rng, 15.0, 21.0));
        for (index, level) in scene.terminals[1..].iter_mut().enumerate() {
            (level.position.y, level.position.z) = (level.position.y / 2.0, -60.0 - spacing * index as f64);
        }
        scene.decline.clearance = 13.0;
        let mut looser = scene.clone();
        match rng.u8(..3) {
            0 => looser.turning_radius -= 0.3,
            1 => looser.decline.clearance -= 1.0,
            _ => looser.obstacles[0].standoff -= 0.5,
        }
        let design = solve(&looser).unwrap();
        assert_drivable(&looser, &design, &[LODE]);
        assert!(design.cost < 1.002 * solve(&scene).unwrap().cost, "{looser:?}");
    });
}

#[test]
fn a_loop_runs_level_at_one_end_to_clear_a_crosscut() {
    let mut scene = mine(4);
    let places = [(-4.0, -60.0, 181.0), (69.0, -75.0, 188.0), (31.0, -90.0, 188.0), (71.0, -105.0, 190.0)];
    for (level, place) in scene.terminals[1..].iter_mut().zip(places) {
        (level.position.y, level.position.z, level.heading_deg) = place;
    }
    (scene.turning_radius, scene.max_gradient) = (29.0, Some(1.0 / 8.0));
    (scene.decline.crosscut_angle_deg, scene.decline.flat, scene.decline.clearance) = (46.0, 12.0, 14.0);
    let design = solve(&scene).unwrap();
    assert_drivable(&scene, &design, &[LODE]);
    // With even slopes alone, the search ends at 1188.
    assert!(design.cost < 1150.0, "{}", design.cost);
}

#[test]
fn a_rule_is_blamed_only_if_easing_it_gives_a_design() {
    // A wall stands 60 from the lode, and leaves no room to turn unless a crosscut reaches through it.
    let mut scene = mine(2);
    scene.decline.crosscut = [40.0, 45.0];
    let wall = [DVec3::new(-62.0, -900.0, -900.0), DVec3::new(-60.0, 900.0, 200.0)];
    scene.obstacles = vec![solid("Lode", 38.0, LODE), solid("Wall", 10.0, wall)];
    let error = solve(&scene).unwrap_err();
    let Error::NoDecline { kind: NoDeclineKind::NotFound, field, easing: Some(easing), ref cause, .. } = error else {
        panic!("{error:?}")
    };
    assert!(
        field == Field::Crosscut && cause.contains(&format!("longest crosscut is {} instead of 45", easing.value)),
        "{cause}"
    );
    easing.apply(&mut scene);
    assert!(scene.decline.crosscut[1] < 130.0 && solve(&scene).is_ok());
}

#[test]
fn a_proof_that_there_is_no_design_comes_with_a_way_out() {
    type Spoil = fn(&mut Scene);
    let faults: [(Spoil, &str); 2] = [
        (|mine| mine.decline.crosscut = [5.0, 10.0], "A design is found if the longest crosscut is"),
        (|mine| mine.terminals[2].position.z = 25.0, "A design is found if the number of forks is 1 instead of 0."),
    ];
    for (spoil, advice) in faults {
        let mut scene = mine(2);
        spoil(&mut scene);
        let error = solve(&scene).unwrap_err();
        let Error::NoDecline { kind: NoDeclineKind::Impossible, easing: Some(easing), ref cause, .. } = error else {
            panic!("{error:?}")
        };
        assert!(cause.contains(advice), "{cause}");
        easing.apply(&mut scene);
        assert!(solve(&scene).is_ok());
    }
}

#[test]
fn spare_length_goes_into_long_legs_at_depth_and_junctions_are_square() {
    let mut scene = mine(2);
    scene.terminals[0].position.x = -200.0;
    scene.terminals[2].position.z = -180.0;
    let design = solve(&scene).unwrap();
    let [(first, ..), (second, crosscut, _)] = parts(&design)[..] else { panic!() };
    let turn = |segments: &[Segment]| {
        segments.iter().map(|piece| (piece.curvature * piece.plan_length).abs().to_degrees()).sum::<f64>()
    };
    let near_portal =
        first.segments.iter().take_while(|piece| piece.start.distance(scene.terminals[0].position) < 60.0).count();
    assert!(design.is_optimal() && turn(&first.segments[..near_portal]) <= 90.0 + 1e-6, "{first:?}");
    // A spiral would take more than five turns.
    assert!(turn(&second.segments) < 361.0, "{second:?}");
    let meeting = second.segments.last().unwrap().heading_deg - crosscut.segments[0].heading_deg;
    assert!(meeting.to_radians().cos().abs() < 1e-9);
}

#[test]
fn with_no_ore_drawn_a_spiral_still_keeps_to_the_near_side_of_its_levels() {
    let mut scene = mine(4);
    scene.obstacles.clear();
    let design = solve(&scene).unwrap();
    let ramps = parts(&design).into_iter().skip(1).flat_map(|(ramp, ..)| &ramp.segments);
    let farthest =
        ramps.flat_map(|piece| (0..=20).map(|step| piece.point_at(f64::from(step) / 20.0).x)).fold(f64::MIN, f64::max);
    assert!(design.is_optimal() && farthest < -10.0, "{farthest}");
}
