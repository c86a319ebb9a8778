//! Declines: known costs, seeded mines against brute force, refusals, and the checks.

use crate::decline_rules::{assert_drivable, parts};
use crate::random::{between, for_seeds};
use crate::special::scene;
use dubnet::{
    Check, DVec2, DVec3, EdgeRole, Error, Network, NoDeclineKind, Obstacle, Rule, Scene, checks, solve,
    solve_with_progress,
};

pub const LODE: [DVec3; 2] = [DVec3::new(0.0, -150.0, -600.0), DVec3::new(12.0, 150.0, -20.0)];

pub fn solid(name: &str, standoff: f64, [low, high]: [DVec3; 2]) -> Obstacle {
    let corner = |index: u32| DVec3::select([1, 2, 4].map(|bit| index & bit != 0).into(), high, low);
    let faces = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    let triangles = faces.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]);
    Obstacle::new(name, standoff, (0..8).map(corner).collect(), triangles.collect()).unwrap()
}

/// A portal 300 west of an upright lode, and levels every 30 from 60 down.
pub fn mine(levels: u32) -> Scene {
    let levels = (0..levels).map(|level| [0.0, 0.0, -60.0 - 30.0 * f64::from(level), 180.0]);
    let mut mine = scene(25.0, &[[-300.0, 0.0, 0.0, 0.0]].into_iter().chain(levels).collect::<Vec<_>>());
    mine.choose_decline();
    mine.obstacles.push(solid("Lode", 25.0, LODE));
    mine
}

fn designed(mine: &Scene) -> Network {
    let design = solve(mine).unwrap();
    assert_drivable(mine, &design, &[LODE]);
    design
}

pub fn found(scene: &Scene, network: &Network, rule: Rule) -> Check {
    checks(scene, network).into_iter().find(|check| check.rule == rule).unwrap()
}

#[test]
fn a_plain_mine_costs_its_climb_its_flats_and_its_shortest_crosscuts() {
    let design = designed(&mine(4));
    assert!((design.cost - (150.0 * 50f64.sqrt() + 3.5 * 10.0 + 4.0 * 40.0)).abs() < 1e-6 && design.is_optimal());

    // Of all the designs that tie, it is a regular spiral.
    let below = parts(&design).into_iter().skip(1).flat_map(|(ramp, ..)| &ramp.segments);
    let turns: Vec<f64> = below.map(|piece| piece.curvature).filter(|&curvature| curvature != 0.0).collect();
    assert!(turns.iter().all(|curvature| (curvature / turns[0] - 1.0).abs() < 0.01), "{turns:?}");
}

#[test]
fn seeded_mines_keep_every_rule_and_do_not_depend_on_threads_or_the_order_of_levels() {
    for_seeds(6, |rng| {
        let mut mine = mine(rng.u32(1..=3));
        (mine.turning_radius, mine.max_gradient) = (between(rng, 20.0, 28.0), Some(between(rng, 0.125, 0.16)));
        (mine.decline.flat, mine.decline.reverse_straight) =
            (rng.choice([0.0, 20.0]).unwrap(), rng.choice([0.0, 15.0]).unwrap());
        (mine.costs.development, mine.costs.haulage) = (6000.0, rng.choice([0.0, 2.0]).unwrap());
        mine.terminals[0].position.y = between(rng, -200.0, 200.0);
        mine.terminals[0].position.x *= rng.choice([1.0, -1.0]).unwrap();
        (mine.terminals[0].heading_deg, mine.terminals[0].is_directed) = (between(rng, 0.0, 360.0), rng.u8(..4) > 0);
        for level in &mut mine.terminals[1..] {
            (level.position.y, level.tonnes) = (between(rng, -50.0, 50.0), between(rng, 0.0, 4e5));
            (level.heading_deg, level.is_directed) = (between(rng, 165.0, 195.0), rng.u8(..6) > 0);
        }
        let design = designed(&mine);
        mine.terminals[1..].reverse();
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        assert_eq!(one_thread.install(|| designed(&mine)).junctions, design.junctions);
    });
}

#[test]
fn a_portal_behind_the_lode_goes_round_its_end() {
    let mut mine = mine(2);
    (mine.terminals[0].position, mine.terminals[0].heading_deg) = (DVec3::new(250.0, 20.0, -40.0), 180.0);
    let first_ramp = designed(&mine).edges[0].length;
    // A string that is pulled tight round the lode's standoff is a little shorter.
    let taut = 238f64.hypot(155.0) + 12.0 + 40f64.hypot(175.0);
    assert!((taut..1.06 * taut).contains(&first_ramp), "{first_ramp} against {taut}");
}

#[test]
fn levels_may_share_a_height_or_lie_above_the_portal() {
    let mut mine = mine(3);
    mine.terminals[2].position = DVec3::new(0.0, 120.0, -60.0);
    designed(&mine);
    mine.terminals[0].position.z = -170.0;
    assert_eq!(parts(&designed(&mine))[0].2, 3);
}

#[test]
fn with_no_limit_and_no_flats_a_level_right_under_another_still_gets_a_ramp() {
    let mut mine = mine(2);
    (mine.max_gradient, mine.decline.flat, mine.decline.reverse_straight) = (None, 0.0, 0.0);
    let ramp = parts(&solve(&mine).unwrap())[1].0.clone();
    assert!(ramp.length > 30.0 && ramp.segments.iter().all(|piece| piece.plan_length > 0.0));
}

#[test]
fn a_pinned_junction_stays_and_the_rest_is_designed_round_it() {
    let mut mine = mine(3);
    mine.terminals[2].pin = Some(DVec2::new(-70.0, 9.0));
    assert!(designed(&mine).junctions[1].distance(DVec3::new(-70.0, 0.0, -90.0)) < 1e-9);
    mine.terminals[2].is_directed = false;
    assert!(designed(&mine).junctions[1].distance(DVec3::new(-70.0, 9.0, -90.0)) < 1e-9);
}

#[test]
fn a_crosscut_that_runs_right_through_an_obstacle_is_warned_of() {
    let mut mine = mine(2);
    mine.terminals[1].position.x = 6.0;
    assert!(designed(&mine).notes.is_empty());
    mine.terminals[2].position.x = 12.0;
    assert!(designed(&mine).notes[0].contains("the crosscut of C runs right through Lode."));
}

#[test]
fn a_refusal_names_what_stood_in_the_way_and_says_impossible_only_if_that_is_proved() {
    let refusal = |spoil: fn(&mut Scene)| {
        let mut mine = mine(2);
        spoil(&mut mine);
        solve(&mine).unwrap_err()
    };
    let kind_of = |error: &Error| if let Error::NoDecline { kind, .. } = error { Some(*kind) } else { None };
    for (words, is_proved, error) in [
        ("B is within the standoff of Lode", true, refusal(|mine| mine.decline.crosscut = [5.0, 10.0])),
        ("inside Lode", true, refusal(|mine| mine.terminals[0].position = DVec3::new(6.0, 0.0, -30.0))),
        ("C is above the portal", true, refusal(|mine| mine.terminals[2].position.z = 5.0)),
        (
            "tried to B kept every rule. One may still exist. Easing any one rule did not",
            false,
            refusal(|mine| {
                mine.obstacles.push(solid("Cap", 5.0, [DVec3::new(-1e5, -1e5, -16.0), DVec3::new(1e5, 1e5, -14.0)]));
            }),
        ),
        ("decline.flat: must be from 0", false, refusal(|mine| mine.decline.flat = f64::NAN)),
        ("check the units", false, refusal(|mine| mine.terminals[1].position.x = 1e6)),
    ] {
        let text = error.to_string();
        assert!(text.contains(words) && text.contains("impossible") == is_proved, "{text}");
        assert_eq!(kind_of(&error) == Some(NoDeclineKind::Impossible), is_proved, "{text}");
        assert_eq!(kind_of(&error) == Some(NoDeclineKind::NotFound), words.starts_with("tried"), "{text}");
    }
    let stopped = solve_with_progress(&mine(5), |done| done < 0.01).unwrap_err();
    assert!(stopped.to_string().contains("stopped") && kind_of(&stopped) == Some(NoDeclineKind::Stopped));
}

#[test]
fn each_edge_says_what_it_is_even_in_a_result_from_before_it_did() {
    let design = solve(&mine(2)).unwrap();
    let roles = Vec::from_iter(design.edges.iter().map(|edge| edge.role));
    assert_eq!(roles, [EdgeRole::MainLine, EdgeRole::Crosscut, EdgeRole::Crosscut, EdgeRole::MainLine]);
    let mut plain = mine(2);
    plain.topology = dubnet::Topology::Shortest;
    assert!(solve(&plain).unwrap().edges.iter().all(|edge| edge.role == EdgeRole::Road));
    #[cfg(feature = "serde")]
    {
        let mut result = serde_json::to_value(&design).unwrap();
        assert_eq!([&result["edges"][0]["role"], &result["edges"][1]["role"]], ["main_line", "crosscut"]);
        for edge in result["edges"].as_array_mut().unwrap() {
            edge.as_object_mut().unwrap().remove("role");
        }
        assert_eq!(serde_json::from_value::<Network>(result).unwrap(), design);
    }
}

#[test]
fn odd_rules_give_a_checked_design_or_a_refusal() {
    for_seeds(12, |rng| {
        let mut mine = mine(rng.u32(1..=2));
        let mut any = || rng.choice([0.0, 0.0, 1e-7, 3.0, 40.0]).unwrap();
        let rules = &mut mine.decline;
        (rules.flat, rules.reverse_straight, rules.clearance, rules.crosscut_angle_deg) = (any(), any(), any(), any());
        (rules.crosscut, mine.lead, mine.obstacles[0].standoff) = ([any(), f64::INFINITY], any(), any());
        mine.max_gradient = rng.choice([None, Some(0.1), Some(5.0)]).unwrap();
        mine.terminals[1].position *= DVec3::new(1.0, 1.0, f64::from(rng.u8(..2)));
        match solve(&mine) {
            Ok(design) => assert!(design.cost.is_finite() && design.lower_bound <= design.cost),
            Err(error) => assert!(matches!(error, Error::NoDecline { .. }), "{error}\n{mine:?}"),
        }
    });
}

#[test]
fn each_check_fails_when_its_rule_is_made_stricter_than_the_design() {
    let (mut mine, design) = (mine(3), designed(&mine(3)));
    assert!(checks(&mine, &design).iter().all(|check| check.is_met == Some(true)));
    (mine.turning_radius, mine.max_gradient, mine.lead, mine.obstacles[0].standoff) = (200.0, Some(0.14), 400.0, 41.0);
    (mine.decline.crosscut, mine.decline.flat, mine.decline.clearance) = ([41.0, 39.0], 11.0, 31.0);
    mine.terminals[0].heading_deg = 1.0;
    mine.terminals[1].heading_deg = 181.0;
    mine.terminals[2].position.z += 0.01;
    use Rule::*;
    for rule in [
        Radius,
        Gradient,
        Lead,
        Standoff(0),
        ShortestCrosscut,
        LongestCrosscut,
        Flat,
        Clearance,
        Corner,
        CrosscutLine,
        Break,
    ] {
        assert_eq!(found(&mine, &design, rule).is_met, Some(false), "{rule:?}");
    }
}

#[test]
fn any_network_is_measured_for_its_corner_clearance_and_standoff() {
    let star = [0.0, 120.0, 240.0f64]
        .map(|at| [100.0 * at.to_radians().cos(), 100.0 * at.to_radians().sin(), 0.0, at + 180.0]);
    let mut star = scene(10.0, &star);
    let network = solve(&star).unwrap();
    assert_eq!(checks(&star, &network).len(), 1);
    assert!((found(&star, &network, Rule::Corner).value - 60.0).abs() < 1e-6);
    star.obstacles.push(solid("Pillar", 8.0, [DVec3::new(40.0, 3.0, 4.0), DVec3::new(50.0, 9.0, 9.0)]));
    let standoff = found(&star, &network, Rule::Standoff(0));
    assert!((standoff.value - 5.0).abs() < 1e-6 && standoff.is_met == Some(false));

    // The nearest points of a helix are a little less than one turn apart.
    let pitch = 10.0 * std::f64::consts::TAU / 7.0;
    let mut spiral = scene(10.0, &[[0.0, 0.0, 0.0, 0.0], [0.0, 0.0, 3.0 * pitch, 180.0]]);
    spiral.max_gradient = Some(1.0 / 7.0);
    let clearance = found(&spiral, &solve(&spiral).unwrap(), Rule::Clearance).value;
    assert!((clearance - pitch * 7.0 / 50f64.sqrt()).abs() < 1e-3, "{clearance}");
}

#[test]
fn a_standoff_of_0_still_keeps_the_ramp_from_crossing() {
    let mut behind = mine(2);
    behind.terminals[0].position.x = 300.0;
    behind.terminals[0].heading_deg = 180.0;
    let wall = [DVec3::new(0.0, -150.0, -600.0), DVec3::new(12.0, 150.0, 50.0)];
    let with_standoff = |standoff: f64| {
        let mut scene = behind.clone();
        scene.obstacles = vec![solid("Wall", standoff, wall)];
        scene
    };
    let near = solve(&with_standoff(1.0)).unwrap();
    for scene in [0.0, 1e-6].map(with_standoff) {
        let design = solve(&scene).unwrap();
        let pieces = parts(&design).into_iter().flat_map(|(ramp, ..)| &ramp.segments);
        let mut points = pieces.flat_map(|piece| (0..=1000).map(|step| piece.point_at(f64::from(step) / 1000.0)));
        assert!(points.all(|at| at.clamp(wall[0], wall[1]) != at) && (design.cost / near.cost - 1.0).abs() < 0.02);
    }
    behind.obstacles.clear();
    let through = solve(&behind).unwrap();
    behind.obstacles = vec![solid("Wall", 0.0, wall)];
    assert_eq!(found(&behind, &through, Rule::Standoff(0)).is_met, Some(false));
}

#[test]
fn a_portal_may_stand_on_a_surface_whose_standoff_is_0() {
    let mut scene = mine(1);
    let ground = [[-900.0, -900.0, 0.0], [900.0, -900.0, 0.0], [0.0, 2000.0, 0.0]].map(DVec3::from_array);
    scene.obstacles.push(Obstacle::new("Ground", 0.0, ground.into(), vec![[0, 1, 2]]).unwrap());
    assert!((solve(&scene).unwrap().cost / designed(&mine(1)).cost - 1.0).abs() < 1e-3);
}

#[test]
fn a_pin_out_of_reach_is_named_with_its_distance() {
    let mut scene = mine(1);
    for (x, note) in [(-60.0, None), (-500.0, Some("is 410.0 from the pin"))] {
        scene.terminals[1].pin = Some(DVec2::new(x, 0.0));
        let notes = solve(&scene).unwrap().notes;
        assert!(note.map_or(notes.is_empty(), |note| notes[0].contains(note)), "{notes:?}");
    }
}
