//! Times the design of declines, and the window's frames with a large wireframe.

#[path = "speed/table.rs"]
mod table;

use dubnet::{DVec2, DVec3, Obstacle, Scene, Terminal, bench, solve};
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

/// Its lodes are 600 apart, each with this many levels.
fn lodes(count: u32, levels: u32, rings: u32) -> Scene {
    let (mut scene, one) = (mine(0, rings), mine(levels, rings));
    scene.obstacles.clear();
    for index in 0..count {
        let shift = DVec3::new(60.0, 600.0, -9.0) * f64::from(index) - DVec3::Y * 600.0;
        let (lode, first) = (&one.obstacles[0], scene.terminals.len());
        let vertices = lode.vertices().iter().map(|&at| at + shift).collect();
        scene
            .obstacles
            .push(Obstacle::new("Lode", 30.0, vertices, lode.triangles().into()).expect("a sound wireframe"));
        scene.terminals.extend_from_slice(&one.terminals[1..]);
        for level in &mut scene.terminals[first..] {
            level.position += shift;
        }
    }
    scene.decline.forks = count - 1;
    scene
}

/// One lode, with a portal anywhere round it and rules in their usual ranges.
fn ordinary(seed: u64) -> Scene {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (levels, mut pick) = (rng.u32(3..=10), |[low, high]: [f64; 2]| low + (high - low) * rng.f64());
    let mut scene = mine(levels, 12);
    let (side, distance, wander) = (pick([0.0, TAU]), pick([330.0, 550.0]), pick([10.0, 90.0]));
    scene.terminals[0] =
        Terminal::new(distance * side.cos(), distance * side.sin(), side.to_degrees() + pick([120.0, 240.0]));
    let has_free_bearings = pick([0.0, 1.0]) < 0.2;
    for level in &mut scene.terminals[1..] {
        level.position.y = pick([-wander, wander]);
        level.tonnes = pick([0.0, 4e5]);
        level.is_directed = !has_free_bearings || pick([0.0, 1.0]) < 0.5;
    }
    scene.turning_radius = pick([20.0, 30.0]);
    scene.max_gradient = Some(pick([6.0, 8.0]).recip());
    scene.decline.crosscut_angle_deg = pick([45.0, 75.0]);
    scene.decline.flat = pick([10.0, 20.0]);
    scene.decline.clearance = pick([10.0, 18.0]);
    scene.obstacles[0].standoff = pick([15.0, 30.0]);
    scene.costs.development = 6000.0;
    scene.costs.haulage = pick([0.0, 1.0]);
    scene
}

fn spread_of_ordinary_mines() -> String {
    let timed = |seed: u64| {
        let (scene, start) = (ordinary(seed), std::time::Instant::now());
        let has_design = solve(&scene).is_ok();
        (start.elapsed().as_secs_f64(), has_design)
    };
    let mut runs = Vec::from_iter((0..150).map(timed));
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let designs = runs.iter().filter(|run| run.1).count();
    format!(
        "Of 150 ordinary mines, {designs} got a design. The median took {:.2} s, and the worst {:.2} s.",
        runs[75].0, runs[149].0
    )
}

/// The same with its levels only 15 to 24 apart, where one turn of a spiral hardly clears the next.
fn crowded(seed: u64) -> Scene {
    let (mut scene, spacing) = (ordinary(seed), 15.0 + 3.0 * (seed % 4) as f64);
    scene.terminals.truncate(7);
    for (index, level) in scene.terminals[1..].iter_mut().enumerate() {
        level.position.z = -60.0 - spacing * index as f64;
    }
    scene
}

fn turned(scene: &Scene, degrees: f64) -> Scene {
    let place = |at: DVec3| DVec2::from_angle(degrees.to_radians()).rotate(at.truncate()).extend(at.z);
    let mut scene = scene.clone();
    for terminal in &mut scene.terminals {
        (terminal.position, terminal.heading_deg) = (place(terminal.position), terminal.heading_deg + degrees);
    }
    for lode in &mut scene.obstacles {
        let vertices = lode.vertices().iter().copied().map(place).collect();
        *lode = Obstacle::new("Lode", lode.standoff, vertices, lode.triangles().into()).expect("a sound wireframe");
    }
    scene
}

/// Only a little, so that the true saving cannot hide a loss by the search.
fn loosened(scene: &Scene, rule: u64) -> Scene {
    let mut scene = scene.clone();
    match rule % 5 {
        0 => scene.obstacles[0].standoff -= 0.5,
        1 => scene.decline.reverse_straight -= 3.0,
        2 => scene.turning_radius -= 0.3,
        3 => scene.decline.clearance -= 1.0,
        _ => scene.decline.crosscut_angle_deg -= 5.0,
    }
    scene
}

/// What it adds to the cost to turn a mine, or to loosen one of its rules. An exact search would never add anything.
fn steadiness(kind: &str, mine: fn(u64) -> Scene) -> String {
    let cost = |scene: &Scene| solve(scene).map_or(f64::INFINITY, |design| design.cost);
    let added = |seed: u64| {
        let scene = mine(seed);
        let before = solve(&scene).ok()?.cost;
        Some([turned(&scene, 37.0), loosened(&scene, seed)].map(|changed| 100.0 * (cost(&changed) / before - 1.0)))
    };
    let runs = Vec::from_iter((0..60).filter_map(added));
    let [turning, loosening] = [0, 1].map(|change| {
        let shares = runs.iter().map(|run| run[change]);
        let over = shares.clone().filter(|&share| share > 0.2).count();
        format!("over 0.2% to {over} and at most {:.2}%", shares.fold(0.0, f64::max))
    });
    format!("Of {} {kind} mines, turning added {turning}. Loosening added {loosening}.", runs.len())
}

fn main() {
    let mut table = Table::new();
    for (name, scene) in [
        ("5 levels", mine(5, 16)),
        ("12 levels", mine(12, 16)),
        ("25 levels", mine(25, 16)),
        ("50 levels", mine(50, 16)),
        ("120 levels", mine(120, 16)),
        ("3 lodes of 6 levels", lodes(3, 6, 16)),
        ("3 lodes of 60 levels", lodes(3, 60, 16)),
        ("3 lodes of 6, 15,000 triangles", lodes(3, 6, 50)),
        ("12 levels, 64,800 triangles", mine(12, 180)),
        ("12 levels, 500,000 triangles", mine(12, 500)),
    ] {
        table.time(name, &[&scene], |scene| solve(scene).expect("a design"));
        let gap = || solve(&scene).map_or(f64::NAN, |design| 100.0 * (1.0 - design.lower_bound / design.cost));
        table.remark(name, || format!("The gap for {name} is {:.2}%.", gap()));
    }
    table.remark("5 levels", spread_of_ordinary_mines);
    table.remark("5 levels", || steadiness("ordinary", ordinary));
    table.remark("5 levels", || steadiness("crowded", crowded));
    let mut window = bench::Window::new(mine(12, 180));
    window.wait_for_search();
    table.time("orbit frame, 64,800 triangles", &[(); 50], |()| window.orbit_frame());
    table.time("drag frame, 64,800 triangles", &[[0.5; 25], [-0.5; 25]].concat(), |&east| window.held_drag_frame(east));
    table.print();
}
