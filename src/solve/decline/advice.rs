//! Whether a planner should be told to allow forks.

use super::layout::first_layout;
use super::mine::Mine;
use super::site::Site;
use crate::model::Scene;

/// How many forks the scene's levels would plainly gain by, whatever it allows now. It goes by layouts alone, so it is quick.
pub(crate) fn forks_that_pay(scene: &Scene) -> u32 {
    const MOST: u32 = 3;
    const PLAIN_GAIN: f64 = 0.05;
    let cheapest = |forks: u32| {
        let mut scene = scene.clone();
        scene.decline.forks = forks;
        scene.release_pins();
        let mine = Mine::on(&scene, Site::WORLD).ok().filter(|mine| mine.check_forks().is_ok())?;
        first_layout(&mine).map(|layout| (layout.cost, layout.fork_count() as u32))
    };
    match (scene.terminals.len() > 2).then(|| cheapest(MOST)).flatten() {
        Some((cost, forks)) if cheapest(0).is_none_or(|(without, _)| cost < (1.0 - PLAIN_GAIN) * without) => forks,
        _ => 0,
    }
}
