//! What a user would write without dubnet: Nelder–Mead from many starts, on the same cost.

use argmin::core::{CostFunction, Error, Executor};
use argmin::solver::neldermead::NelderMead;
use dubnet::Scene;

const STARTS: usize = 20;

struct Junction<'a, F>(&'a F);

impl<F: Fn(f64, f64) -> f64> CostFunction for Junction<'_, F> {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, at: &Vec<f64>) -> Result<f64, Error> {
        Ok(self.0(at[0], at[1]))
    }
}

/// It starts at each terminal, then at random within two radii of their box.
pub fn least_cost(scene: &Scene) -> f64 {
    let Some(cost) = dubnet::bench::junction_cost(scene) else { return f64::INFINITY };
    let (radius, places) = (scene.turning_radius, [0, 1, 2].map(|index| scene.terminals[index].position));
    let (low, high) = (
        places[0].min(places[1]).min(places[2]) - 2.0 * radius,
        places[0].max(places[1]).max(places[2]) + 2.0 * radius,
    );
    let mut rng = fastrand::Rng::with_seed(1);
    let random = std::iter::repeat_with(|| low + (high - low) * dubnet::DVec3::new(rng.f64(), rng.f64(), 0.0));
    let descend = |start: dubnet::DVec3| {
        let simplex = vec![vec![start.x, start.y], vec![start.x + radius, start.y], vec![start.x, start.y + radius]];
        let solver = NelderMead::new(simplex).with_sd_tolerance(1e-9).ok()?;
        let run = Executor::new(Junction(&cost), solver).configure(|state| state.max_iters(400)).run().ok()?;
        Some(run.state().get_best_cost())
    };
    places.into_iter().chain(random).take(STARTS).filter_map(descend).fold(f64::INFINITY, f64::min)
}

/// How often each method ends more than a part in a million above the other.
pub fn misses(width: u32, scenes: &[Scene]) -> String {
    let costs: Vec<[f64; 2]> =
        scenes.iter().filter_map(|scene| Some([least_cost(scene), dubnet::solve(scene).ok()?.cost])).collect();
    let [theirs, ours] = [0, 1].map(|own| costs.iter().filter(|pair| pair[own] > pair[1 - own] * (1.0 + 1e-6)).count());
    format!(
        "Of {} scenes {width} radii wide, Nelder-Mead misses the minimum in {theirs} and dubnet in {ours}.",
        costs.len()
    )
}
