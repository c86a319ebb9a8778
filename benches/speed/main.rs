//! Times the solver and the window, and prints a table.
//!
//! `scripts/compare-speed` builds this against an earlier commit too, so it may use only what that offered.

mod baseline;
mod table;

use dubins_paths::f64::{DubinsPath, PosRot};
use dubnet::{Kind, Scene, Side, Terminal, Topology, bench, solve};
use std::hint::black_box;
use std::process::Command;
use table::Table;

const BASELINE: &str = "multi-start Nelder-Mead";

/// Scenes of radius 1, with terminals spread evenly in a box.
fn scenes(count: usize, terminals: usize, width: f64, height: f64) -> Vec<Scene> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut terminal = || {
        let mut terminal = Terminal::new(width * rng.f64(), width * rng.f64(), 360.0 * rng.f64());
        terminal.position.z = height * rng.f64();
        terminal
    };
    (0..count).map(|_| Scene::new(1.0, (0..terminals).map(|_| terminal()).collect())).collect()
}

fn with(mut scenes: Vec<Scene>, change: impl Fn(&mut Scene)) -> Vec<Scene> {
    scenes.iter_mut().for_each(change);
    scenes
}

fn few_terminals(table: &mut Table) {
    let pairs = scenes(500, 2, 20.0, 0.0);
    let pose = |terminal: &Terminal, turn: f64| {
        PosRot::from_floats(terminal.position.x, terminal.position.y, (terminal.heading_deg + turn).to_radians())
    };
    let poses: Vec<_> =
        pairs.iter().map(|scene| (pose(&scene.terminals[0], 0.0), pose(&scene.terminals[1], 180.0))).collect();
    table
        .time("dubins_paths", &poses, |&(from, to)| DubinsPath::shortest_from(from, to, 1.0).map(|path| path.length()));
    table.time("two terminals", &pairs, solve);
    let wide = scenes(500, 3, 20.0, 0.0);
    let mut full = with(wide.clone(), |scene| scene.topology = Topology::BestFull);
    table.time("best-full, with its fallback", &full, solve);
    full.retain(|scene| solve(scene).is_ok_and(|network| network.kind == Kind::Full));
    table.time("best-full, where one exists", &full, solve);
    table.time("shortest, 20 radii wide", &wide, solve);
    table.time("shortest, 2 radii wide", &scenes(500, 3, 2.0, 0.0), solve);
    table.time(BASELINE, &wide[..100], baseline::least_cost);

    let sloping = scenes(500, 3, 20.0, 10.0);
    let iterable: Vec<_> = sloping.iter().filter(|scene| bench::iterate(scene, [Side::Left; 3]) > 1).collect();
    table.time("the 3D iteration", &iterable, |scene| bench::iterate(scene, [Side::Left; 3]));
    table.time("shortest in 3D", &sloping, solve);
    let mut binding = with(scenes(200, 3, 20.0, 6.0), |scene| scene.max_gradient = Some(1.0 / 7.0));
    let cost = |scene: &Scene| solve(scene).map_or(0.0, |network| network.cost);
    binding.retain(|scene| cost(scene) > cost(&with(vec![scene.clone()], |scene| scene.max_gradient = None)[0]) + 1e-6);
    table.time("a binding gradient limit", &binding, solve);
    for (width, scenes) in [(20, wide), (2, scenes(500, 3, 2.0, 0.0))] {
        table.remark(BASELINE, || baseline::misses(width, &scenes));
    }
}

fn many_terminals(table: &mut Table) {
    // The area grows with the count, so that the spacing stays the same.
    let spread = |count: usize, terminals: usize| scenes(count, terminals, 8.0 * (terminals as f64).sqrt(), 0.0);
    let tens = spread(6, 10);
    let solved = tens.iter().filter_map(|scene| Some((scene, solve(scene).ok()?)));
    let moves = solved.flat_map(|(scene, network)| {
        (0..10).map(move |index| {
            (with(vec![scene.clone()], |scene| scene.terminals[index].position.x += 0.2).remove(0), network.clone())
        })
    });
    table.time("drag update, 10 terminals", &moves.collect::<Vec<_>>(), |(scene, earlier)| {
        bench::follow(scene, earlier)
    });
    let mut limited = scenes(1, 200, 113.0, 12.0);
    limited[0].max_gradient = Some(1.0 / 7.0);
    let undirected =
        |scenes| with(scenes, |scene| scene.terminals.iter_mut().for_each(|terminal| terminal.is_directed = false));
    let searches = [
        ("search, 10 terminals", tens),
        ("search, 20 terminals", spread(4, 20)),
        ("search, 200 terminals", spread(1, 200)),
        ("search, 200 terminals at 1:7", limited),
        ("search, 20 undirected", undirected(spread(8, 20))),
        ("search, 50 undirected", undirected(spread(8, 50))),
        ("search, 100 undirected", undirected(spread(4, 100))),
        ("search, 200 undirected", undirected(spread(4, 200))),
        ("search, the six-level mine", vec![bench::six_level_mine()]),
    ];
    for (name, scenes) in searches {
        table.time(name, &scenes, solve);
        table.remark(name, || {
            let trees = scenes.iter().filter_map(|scene| solve(scene).ok());
            let [cost, bound] =
                trees.fold([0.0; 2], |[cost, bound], tree| [cost + tree.cost, bound + tree.lower_bound]);
            format!(
                "The trees of \"{name}\" cost {cost:.4} in all, with a gap of {:.2}%.",
                100.0 * (1.0 - bound / cost)
            )
        });
    }
}

/// The scene on which the app opens, with its last terminal at this height.
fn opening_scene(height: f64) -> Scene {
    let mut terminals = vec![
        Terminal::new(-125.0, -25.0, 105.0),
        Terminal::new(95.0, -30.0, 265.0),
        Terminal::new(-30.0, 170.0, 170.0),
    ];
    terminals[2].position.z = height;
    Scene::new(25.0, terminals)
}

/// Through the program, which `DUBNET_PROGRAM` may name.
fn maps(table: &mut Table) {
    let program = std::env::var("DUBNET_PROGRAM").unwrap_or_else(|_| env!("CARGO_BIN_EXE_dubnet").into());
    let folder = tempfile::tempdir().expect("a temporary folder");
    for (name, map, topology) in [
        ("cost map", "cost", "shortest"),
        ("topology map, shortest", "topology", "shortest"),
        ("topology map, best-full", "topology", "best-full"),
    ] {
        table.time(name, &["assets/examples/three-terminals.json"], |scene| {
            let mut export = Command::new(&program);
            export.args(["export", scene, "--map", map, "--topology", topology, "--size", "1200x900", "-o"]);
            assert!(export.arg(folder.path().join("map.svg")).output().is_ok_and(|run| run.status.success()));
        });
    }
}

fn frames(table: &mut Table) {
    for (name, height) in [("drag frame, every overlay on", 0.0), ("drag frame in 3D", 80.0)] {
        let mut window = bench::Window::new(opening_scene(height));
        let there_and_back = [[2.0; 50], [-2.0; 50]].concat();
        table.time(name, &there_and_back, |&east| window.drag_frame(black_box(east)));
    }
}

fn main() {
    let mut table = Table::new();
    few_terminals(&mut table);
    many_terminals(&mut table);
    maps(&mut table);
    frames(&mut table);
    table.print();
}
