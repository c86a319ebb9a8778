//! A slow search for the best junction that shares no code with the solver.

use crate::random::between;
use dubnet::{DVec3, Scene, Side, Terminal, Topology};
use fastrand::Rng;
use std::f64::consts::{PI, TAU};

/// The plan length, in radii and at least `wanted`, from the origin heading along +x to a point, turning left last.
fn turning_left(x: f64, y: f64, wanted: f64, may_turn_away: bool) -> f64 {
    let (near, far) = (x.hypot(y - 1.0), x.hypot(y + 1.0));
    let two_arcs = |sign: f64| {
        let (away, back) =
            (((3.0 + far * far) / (4.0 * far)).min(1.0).acos(), ((5.0 - far * far) / 4.0).min(1.0).acos());
        x.atan2(y + 1.0) + if sign > 0.0 { away + TAU - back } else { back - away }
    };
    if near < 1.0 {
        return if may_turn_away { two_arcs(1.0).max(wanted) } else { f64::INFINITY };
    }
    let arc = (x.atan2(1.0 - y) - (1.0 / near).acos()).rem_euclid(TAU);
    let length = (arc + (near * near - 1.0).sqrt()).max(wanted);
    if wanted >= length && far < 3.0 && arc <= PI && wanted > two_arcs(-1.0) {
        two_arcs(1.0).max(wanted)
    } else {
        length
    }
}

pub fn cost_at(scene: &Scene, junction: DVec3) -> f64 {
    let edge = |(index, terminal): (usize, &Terminal)| {
        let (offset, lead) = ((junction - terminal.position) / scene.turning_radius, scene.lead / scene.turning_radius);
        let (sin, cos) = terminal.heading_deg.to_radians().sin_cos();
        let (x, y) = (offset.x * cos + offset.y * sin - lead, offset.y * cos - offset.x * sin);
        let wanted = scene.max_gradient.map_or(0.0, |limit| offset.z.abs() / limit) - lead;
        let plan = match scene.topology {
            _ if x.hypot(y) < 1e-12 && wanted <= 0.0 => 0.0,
            Topology::Sides(sides) => turning_left(x, if sides[index] == Side::Left { y } else { -y }, wanted, false),
            _ => turning_left(x, y.abs(), wanted, true),
        };
        terminal.weight * (plan + lead).hypot(offset.z) * scene.turning_radius
    };
    scene.terminals.iter().enumerate().map(edge).sum()
}

/// The least cost found by sampling the plane and the turning circles, then shaking the best samples downhill.
pub fn least_cost(scene: &Scene, rng: &mut Rng) -> f64 {
    let (radius, places) = (scene.turning_radius, [0, 1, 2].map(|i| scene.terminals[i].position));
    let (low, high) = (places[0].min(places[1]).min(places[2]), places[0].max(places[1]).max(places[2]));
    let mut best = f64::INFINITY;
    // Regions 0 to 5 are the turning circles, 6 to 8 the terminals' surroundings, and 9 the whole scene.
    for region in (0..10).cycle().take(20) {
        let terminal = &scene.terminals[region % 3];
        let (sin, cos) = terminal.heading_deg.to_radians().sin_cos();
        let place = |[u, v, w]: [f64; 3]| {
            let z = low.z + (high.z - low.z) * w;
            let turn = u.clamp(0.0, 1.0) * TAU;
            let (ahead, left) = match region {
                0..3 => (turn.sin() * (1.0 + 1e-11), 1.0 - turn.cos() * (1.0 + 1e-11)),
                3..6 => (turn.sin() * (1.0 + 1e-11), turn.cos() * (1.0 + 1e-11) - 1.0),
                6..9 => (6.0 * u - 3.0, 6.0 * v - 3.0),
                _ => return DVec3::new(low.x + (high.x - low.x) * u, low.y + (high.y - low.y) * v, z),
            };
            let (ahead, left) = (ahead * radius + scene.lead, left * radius);
            terminal.position.with_z(z) + DVec3::new(ahead * cos - left * sin, ahead * sin + left * cos, 0.0)
        };
        let samples = (0..150).map(|_| [(); 3].map(|()| rng.f64())).map(|at| (cost_at(scene, place(at)), at));
        let mut here = samples.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        let mut step = 0.05;
        for _ in 0..500 {
            let at = here.1.map(|value| value + between(rng, -step, step));
            let cost = cost_at(scene, place(at));
            (here, step) = if cost < here.0 { ((cost, at), step * 1.4) } else { (here, step * 0.94) };
        }
        best = best.min(here.0);
    }
    best
}
