//! Times the solver and the window, and prints each figure beside its target. One `dubins_paths` solve counts as 1.

mod baseline;
mod table;

use dubins_paths::f64::{DubinsPath, PosRot};
use dubnet::{Kind, Scene, Side, Terminal, Topology, bench, solve};
use std::hint::black_box;
use table::{Table, Target};

const PEER: &str = "dubins_paths";
const SHORTEST: &str = "shortest, 20 radii wide";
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
    table.time(PEER, Target::None, &poses, |&(from, to)| {
        DubinsPath::shortest_from(from, to, 1.0).map(|path| path.length())
    });
    let peers = |most: f64| Target::Times(most, PEER);
    table.time("two terminals", peers(1.0), &pairs, solve);
    let wide = scenes(500, 3, 20.0, 0.0);
    let mut full = with(wide.clone(), |scene| scene.topology = Topology::BestFull);
    table.time("best-full, with its fallback", Target::None, &full, solve);
    full.retain(|scene| solve(scene).is_ok_and(|network| network.kind == Kind::Full));
    table.time("best-full, where one exists", peers(2.0), &full, solve);
    table.time(SHORTEST, peers(100.0), &wide, solve);
    table.time("shortest, 2 radii wide", peers(1000.0), &scenes(500, 3, 2.0, 0.0), solve);
    table.time(BASELINE, Target::AtLeast(50.0, SHORTEST), &wide[..100], baseline::least_cost);

    let sloping = scenes(500, 3, 20.0, 10.0);
    let iterable: Vec<_> = sloping.iter().filter(|scene| bench::iterate(scene, [Side::Left; 3]) > 1).collect();
    table.time("the 3D iteration", peers(20.0), &iterable, |scene| bench::iterate(scene, [Side::Left; 3]));
    table.time("shortest in 3D", peers(500.0), &sloping, solve);
    let mut binding = with(scenes(200, 3, 20.0, 6.0), |scene| scene.max_gradient = Some(1.0 / 7.0));
    let cost = |scene: &Scene| solve(scene).map_or(0.0, |network| network.cost);
    binding.retain(|scene| cost(scene) > cost(&with(vec![scene.clone()], |scene| scene.max_gradient = None)[0]) + 1e-6);
    table.time("a binding gradient limit", peers(4000.0), &binding, solve);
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
    table.time("drag update, 10 terminals", Target::Seconds(4e-3), &moves.collect::<Vec<_>>(), |(scene, earlier)| {
        bench::follow(scene, earlier)
    });
    table.time("search, 10 terminals", Target::Seconds(0.3), &tens, solve);
    table.time("search, 20 terminals", Target::None, &spread(4, 20), solve);
    table.time("search, 200 terminals", Target::Seconds(10.0), &spread(1, 200), solve);
    table.compare("search, 200 terminals", Target::Times(30.0, "search, 20 terminals"));
    table.time("search, the six-level mine", Target::Seconds(2.0), &[bench::six_level_mine()], solve);
}

fn frames(table: &mut Table) {
    for (name, most, height) in [("drag frame, every overlay on", 2e-3, 0.0), ("drag frame in 3D", 3e-3, 80.0)] {
        let mut terminals = vec![
            Terminal::new(-125.0, -25.0, 105.0),
            Terminal::new(95.0, -30.0, 265.0),
            Terminal::new(-30.0, 170.0, 170.0),
        ];
        terminals[2].position.z = height;
        let mut window = bench::Window::new(Scene::new(25.0, terminals));
        let there_and_back = [[2.0; 50], [-2.0; 50]].concat();
        table.time(name, Target::Seconds(most), &there_and_back, |&east| window.drag_frame(black_box(east)));
    }
}

fn main() {
    let mut table = Table::new();
    few_terminals(&mut table);
    many_terminals(&mut table);
    frames(&mut table);
    table.print();
}
