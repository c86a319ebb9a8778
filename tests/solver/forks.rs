//! Declines that fork, and the planner's hand on them.

use crate::decline::{found, mine};
use crate::forked_rules::{assert_drivable, forks, pegs, way_to};
use crate::random::{between, for_seeds};
use crate::special::scene;
use dubnet::{DVec2, DVec3, Network, Node, Obstacle, ObstacleKind, Rule, Scene, Terminal, solve};

/// Three levels at each of two lodes that are 500 apart.
fn two_lodes() -> Scene {
    let mut scene = mine(3);
    let far = scene.terminals[1..].iter().map(|level| {
        let mut level: Terminal = level.clone();
        level.position += DVec3::new(0.0, 500.0, -10.0);
        level
    });
    scene.terminals.extend(Vec::from_iter(far));
    scene.decline.forks = 2;
    scene
}

fn designed(scene: &Scene) -> Network {
    let design = solve(scene).unwrap();
    assert!((assert_drivable(scene, &design) / design.cost - 1.0).abs() < 1e-9 && design.lower_bound <= design.cost);
    design
}

#[test]
fn two_lodes_get_the_forks_that_pay_and_one_lode_gets_none() {
    let mut scene = two_lodes();
    let with_two = designed(&scene);
    scene.decline.forks = 1;
    let forked = designed(&scene);
    assert!(with_two.cost < forked.cost * if forks(&with_two).len() == 2 { 1.0 } else { 1.002 });
    assert_eq!((forks(&forked).len(), found(&scene, &forked, Rule::Forks).is_met), (1, Some(true)));
    scene.decline.forks = 0;
    assert_eq!(found(&scene, &forked, Rule::Forks).is_met, Some(false));
    assert!(forked.cost < 0.7 * designed(&scene).cost);

    let mut single = mine(4);
    let plain = designed(&single);
    single.decline.forks = 3;
    let allowed = designed(&single);
    assert!(forks(&allowed).is_empty() && allowed.cost <= plain.cost * (1.0 + 1e-9));
}

#[test]
fn a_portal_at_mid_height_has_one_branch_that_climbs() {
    let mut scene = mine(4);
    scene.terminals[0].position.z = -105.0;
    assert!(solve(&scene).unwrap_err().to_string().contains("Allow a fork"));
    scene.decline.forks = 1;
    let design = designed(&scene);
    assert!((-120.0..=-90.0).contains(&forks(&design)[0].z));
}

#[test]
fn seeded_forked_mines_keep_every_rule_on_any_number_of_threads() {
    for_seeds(4, |rng| {
        let mut scene = two_lodes();
        scene.terminals.remove(3);
        (scene.decline.flat, scene.decline.clearance) =
            (rng.choice([0.0, 10.0, 20.0]).unwrap(), between(rng, 10.0, 18.0));
        (scene.costs.haulage, scene.costs.crosscut) = (rng.choice([0.0, 1e-3]).unwrap(), rng.bool().then_some(0.5));
        scene.terminals[0].position += DVec3::new(0.0, between(rng, -200.0, 600.0), between(rng, -100.0, 0.0));
        for level in &mut scene.terminals[1..] {
            (level.tonnes, level.heading_deg) = (between(rng, 0.0, 4e5), between(rng, 165.0, 195.0));
        }
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        assert_eq!(designed(&scene), one_thread.install(|| solve(&scene)).unwrap());
    });
}

#[test]
fn a_pinned_fork_a_chosen_branch_and_a_point_to_pass_through_are_each_kept_at_a_price() {
    let free = designed(&two_lodes());
    let held = |hold: &dyn Fn(&mut Scene)| {
        let mut scene = two_lodes();
        hold(&mut scene);
        let design = designed(&scene);
        assert!(design.cost > free.cost);
        design
    };
    let pin = DVec2::new(-240.0, -60.0);
    assert!(forks(&held(&|scene| scene.fork_pins.push(pin))).iter().any(|fork| fork.truncate().distance(pin) < 1e-9));

    let point = DVec3::new(-330.0, 400.0, -45.0);
    assert!(pegs(&held(&|scene| scene.through.push(point)), 0.5).iter().any(|peg| peg.at.distance(point) < 0.3));

    let moved = held(&|scene| {
        for (level, branch) in scene.terminals[1..].iter_mut().zip([0, 0, 1, 1, 1, 1]) {
            level.branch = Some(branch);
        }
    });
    let passes = |level: usize, other: usize| {
        let junction = way_to(&moved, Node::Terminal(other)).last().unwrap().to;
        way_to(&moved, Node::Terminal(level)).iter().any(|edge| edge.to == junction)
    };
    assert!((4..=6).all(|level| passes(level, 3) || passes(3, level)) && !passes(3, 2) && !passes(2, 3));
}

#[test]
fn allowing_a_fork_never_costs_more() {
    // The levels are too close for a whole turn between them, so the search's luck matters here.
    let mut scene = mine(3);
    (scene.turning_radius, scene.terminals[0].position.y) = (30.0, 260.0);
    for (level, (y, z)) in scene.terminals[1..].iter_mut().zip([(40.0, -60.0), (-25.0, -80.0), (10.0, -100.0)]) {
        level.position = DVec3::new(0.0, y, z);
    }
    let without = designed(&scene);
    scene.decline.forks = 1;
    assert!(!without.is_optimal() && designed(&scene).cost <= without.cost * (1.0 + 1e-6));
}

#[test]
fn a_fork_is_raised_so_that_its_ramp_passes_over_an_old_drive() {
    let levels = (0..4)
        .map(f64::from)
        .flat_map(|level| [[0.0, 260.0, 340.0 - 25.0 * level, 180.0], [40.0, -300.0, 330.0 - 25.0 * level, 180.0]]);
    let mut scene = scene(25.0, &Vec::from_iter([[-450.0, 20.0, 400.0, 5.0]].into_iter().chain(levels)));
    scene.choose_decline();
    (scene.max_gradient, scene.decline.forks) = (Some(0.125), 1);
    let ends = [[-220.0, -150.0, 362.0], [-200.0, 40.0, 360.0], [-120.0, 180.0, 358.0]].map(DVec3::from_array);
    let mut drive = Obstacle::with_lines("Old drive", 15.0, ends.into(), Vec::new(), &[[0, 1], [1, 2]]).unwrap();
    drive.kind = ObstacleKind::Void;
    scene.obstacles.push(drive);
    let free = designed(&scene);
    scene.fork_pins.push(DVec2::new(-112.0, 30.0));
    assert!(free.cost < 1.002 * designed(&scene).cost && forks(&free)[0].z > 360.0, "{:?}", forks(&free));
}
