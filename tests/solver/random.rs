pub use crate::seeds::{between, for_seeds};
use dubnet::{Scene, Terminal, Topology};
use fastrand::Rng;

/// A level scene from half a radius to 60 radii wide. Some lie on a grid, where circles touch and lines coincide.
pub fn level(rng: &mut Rng, count: usize) -> Scene {
    let radius = rng.choice([1.0, 2.5, 25.0]).unwrap();
    let width = radius * rng.choice([0.5, 2.0, 4.0, 8.0, 20.0, 60.0]).unwrap();
    let (is_weighted, is_on_grid) = (rng.bool(), rng.u8(..6) == 0);
    let terminal = |_| {
        let mut terminal = if is_on_grid {
            let [x, y] = [(); 2].map(|()| f64::from(rng.i8(-2..=2)) * radius);
            Terminal::new(x, y, f64::from(rng.i8(-4..=4)) * 90.0)
        } else {
            Terminal::new(rng.f64() * width, rng.f64() * width, rng.f64() * 360.0)
        };
        terminal.weight = if is_weighted { between(rng, 0.5, 1.7) } else { 1.0 };
        terminal
    };
    Scene::new(radius, (0..count).map(terminal).collect())
}

pub fn sloping(rng: &mut Rng, count: usize) -> Scene {
    let mut scene = level(rng, count);
    let height = scene.turning_radius * rng.choice([0.3, 2.0, 10.0, 60.0]).unwrap();
    scene.terminals.iter_mut().for_each(|terminal| terminal.position.z = rng.f64() * height);
    scene
}

pub fn limited(rng: &mut Rng, count: usize) -> Scene {
    let mut scene = level(rng, count);
    let height = scene.turning_radius * rng.choice([0.2, 0.6, 1.5, 4.0, 12.0]).unwrap();
    scene.terminals.iter_mut().for_each(|terminal| terminal.position.z = rng.f64() * height);
    scene.max_gradient = rng.choice([0.1, 1.0 / 7.0, 0.3]);
    scene
}

pub fn with_any_lead(rng: &mut Rng, mut scene: Scene) -> Scene {
    scene.lead = scene.turning_radius * rng.choice([0.0, 0.0, 0.4, 1.0]).unwrap();
    scene
}

/// Any mix of heights, weights, a limit and a lead.
pub fn any(rng: &mut Rng, count: usize) -> Scene {
    let scene = [level, sloping, limited][rng.usize(..3)](rng, count);
    with_any_lead(rng, scene)
}

pub fn topologies() -> [Topology; 11] {
    ["LLL", "LLR", "LRL", "LRR", "RLL", "RLR", "RRL", "RRR", "best-full", "chain", "shortest"]
        .map(|name| name.parse().unwrap())
}
