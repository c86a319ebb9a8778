//! Times the design of declines, and the window's frames with a large wireframe.

#[path = "speed/table.rs"]
mod table;

use dubnet::{DVec3, Obstacle, Scene, Terminal, bench, solve};
use std::f64::consts::{PI, TAU};
use table::Table;

const SPACING: f64 = 30.0;

/// A lumpy upright lens whose near face is at x = 0, of twice `rings` squared triangles.
fn lode(depth: f64, rings: u32) -> Obstacle {
    let vertex = |index: u32| {
        let (down, round) =
            (PI * f64::from(index / rings) / f64::from(rings), TAU * f64::from(index % rings) / f64::from(rings));
        let thickness = 12.0 + 3.0 * (40.0 * down).sin() * (15.0 * round).sin();
        DVec3::new(
            12.0 + thickness * down.sin() * round.cos(),
            250.0 * down.sin() * round.sin(),
            -20.0 - depth * (1.0 - down.cos()) / 2.0,
        )
    };
    let quad = |index: u32| {
        let next = index - index % rings + (index + 1) % rings;
        [[index, next, next + rings], [index, next + rings, index + rings]]
    };
    let (vertices, triangles) = ((0..rings * (rings + 1)).map(vertex), (0..rings * rings).flat_map(quad));
    Obstacle::new("Lode", 30.0, vertices.collect(), triangles.collect()).expect("a sound wireframe")
}

/// Its levels wander along the strike, so that no design meets the bound and the search runs to its end.
fn mine(levels: u32, rings: u32) -> Scene {
    let mut rng = fastrand::Rng::with_seed(1);
    let level = |index: u32| {
        let mut level = Terminal::new(0.0, 160.0 * (rng.f64() - 0.5), 165.0 + 30.0 * rng.f64());
        level.position.z = -60.0 - SPACING * f64::from(index);
        level
    };
    let mut scene =
        Scene::new(25.0, [Terminal::new(-500.0, 80.0, 0.0)].into_iter().chain((0..levels).map(level)).collect());
    scene.choose_decline();
    scene.obstacles.push(lode(100.0 + SPACING * f64::from(levels), rings));
    scene
}

fn main() {
    let mut table = Table::new();
    for (name, scene) in [
        ("5 levels", mine(5, 16)),
        ("12 levels", mine(12, 16)),
        ("25 levels", mine(25, 16)),
        ("50 levels", mine(50, 16)),
        ("12 levels, 64,800 triangles", mine(12, 180)),
        ("12 levels, 500,000 triangles", mine(12, 500)),
    ] {
        table.time(name, &[&scene], |scene| solve(scene).expect("a design"));
        let gap = || solve(&scene).map_or(f64::NAN, |design| 100.0 * (1.0 - design.lower_bound / design.cost));
        table.remark(name, || format!("The gap for {name} is {:.2}%.", gap()));
    }
    let mut window = bench::Window::new(mine(12, 180));
    window.wait_for_search();
    table.time("orbit frame, 64,800 triangles", &[(); 50], |()| window.orbit_frame());
    table.time("drag frame, 64,800 triangles", &[[0.5; 25], [-0.5; 25]].concat(), |&east| window.held_drag_frame(east));
    table.print();
}
