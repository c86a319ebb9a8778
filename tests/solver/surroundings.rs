//! The ground, voids, faults and sliding access points, against shapes whose distances can be worked by hand.

use crate::decline::{found, mine, solid};
use crate::forked_rules::{assert_drivable, pegs};
use dubnet::{DVec3, Obstacle, ObstacleKind, Rule, Scene, solve};

fn of_kind(kind: ObstacleKind, mut obstacle: Obstacle) -> Obstacle {
    obstacle.kind = kind;
    obstacle
}

fn sheet(corners: [[f64; 3]; 3], kind: ObstacleKind) -> Obstacle {
    of_kind(kind, Obstacle::new("Sheet", 15.0, corners.map(DVec3::from_array).into(), vec![[0, 1, 2]]).unwrap())
}

fn with(mut scene: Scene, obstacle: Obstacle) -> Scene {
    scene.obstacles.push(obstacle);
    scene
}

#[test]
fn past_the_portal_s_length_every_tunnel_keeps_its_cover() {
    let mut open = mine(2);
    open.terminals[0].position.x = -900.0;
    let mut scene =
        with(open.clone(), sheet([[-5e3, -5e3, 0.0], [-5e3, 5e3, 0.0], [9e3, 0.0, 0.0]], ObstacleKind::Ground));
    assert!(solve(&scene).unwrap_err().to_string().contains("Give it a portal length"));
    scene.decline.portal_length = 115.0;
    assert_eq!(found(&scene, &solve(&open).unwrap(), Rule::Standoff(1)).is_met, Some(false));
    let design = solve(&scene).unwrap();
    assert_drivable(&scene, &design);
    assert!(pegs(&design, 0.5).iter().all(|peg| peg.chainage < 115.0 || peg.at.z <= -15.0));
    assert!(design.cost < 1.002 * solve(&open).unwrap().cost && design.notes.is_empty());
    scene.obstacles[1] = sheet([[-1e3, -500.0, 0.0], [-1e3, 500.0, 0.0], [-400.0, 0.0, 0.0]], ObstacleKind::Ground);
    assert!(solve(&scene).unwrap().notes[0].contains("beyond the edge of the ground"));
}

#[test]
fn a_crosscut_keeps_clear_of_a_void_by_sliding_and_cannot_without() {
    let ends = vec![DVec3::new(-20.0, 0.0, -100.0), DVec3::new(-20.0, 0.0, -80.0)];
    let raise = Obstacle::with_lines("Raise", 10.0, ends.clone(), Vec::new(), &[[0, 1]]).unwrap();
    let as_ore = solve(&with(mine(2), raise.clone())).unwrap();
    let mut scene = with(mine(2), of_kind(ObstacleKind::Void, raise));
    assert_eq!(found(&scene, &as_ore, Rule::Standoff(1)).is_met, Some(false));
    assert!(solve(&scene).is_err());
    scene.terminals[2].slide = 30.0;
    let design = solve(&scene).unwrap();
    assert_drivable(&scene, &design);
    assert!(pegs(&design, 0.5).iter().all(|peg| peg.at.distance(peg.at.clamp(ends[0], ends[1])) >= 10.0));
    scene.terminals[2].slide = 5.0;
    assert_eq!(found(&scene, &design, Rule::Slide).is_met, Some(false));
}

#[test]
fn a_decline_may_start_from_old_workings_but_not_come_back_to_them() {
    let drive = [DVec3::new(-500.0, -2.0, -2.0), DVec3::new(-299.0, 2.0, 2.0)];
    let mut scene = with(mine(1), of_kind(ObstacleKind::Void, solid("Old drive", 15.0, drive)));
    assert!(solve(&scene).unwrap_err().to_string().contains("give it a portal length"));
    scene.decline.portal_length = 20.0;
    let design = solve(&scene).unwrap();
    assert!(
        pegs(&design, 0.5)
            .iter()
            .all(|peg| peg.chainage < 20.0 || peg.at.distance(peg.at.clamp(drive[0], drive[1])) >= 15.0)
    );
}

#[test]
fn a_dear_fault_is_crossed_once_and_squarely_and_is_paid_for() {
    let across = DVec3::new(1.0, 0.7, 0.0).normalize();
    let [along, on] = [across.cross(DVec3::Z) * 4e3, DVec3::X * -190.0];
    let corners = [on - along + DVec3::Z * 900.0, on + along + DVec3::Z * 900.0, on - DVec3::Z * 4e3];
    let mut fault = sheet(corners.map(|at| at.to_array()), ObstacleKind::Fault);
    fault.rate = 20.0;
    let scene = with(mine(2), fault);
    let design = solve(&scene).unwrap();
    let within = found(&scene, &design, Rule::PoorGround(1)).value;
    let pegs = pegs(&design, 0.05);
    let by_pegs = pegs.windows(2).filter(|pair| (pair[0].at - on).dot(across).abs() < 15.0 && pair[0].is_on_ramp());
    assert!((by_pegs.map(|pair| pair[0].at.distance(pair[1].at)).sum::<f64>() - within).abs() < 0.15);
    assert!((30.0..30.6).contains(&within), "{within}");
    assert!((assert_drivable(&scene, &design) + 20.0 * within - design.cost).abs() < 0.01);
}
