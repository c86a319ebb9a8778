use super::Budget;
use super::cells::{Cell, and_bound};
use crate::geometry::{Pose, Side};
use crate::seeds::{between, for_seeds};
use crate::solve::junction::{Placed, Star};
use crate::solve::leg::{Leg, Rules};
use fastrand::Rng;
use glam::DVec2;

const THOROUGH: Budget = Budget::unhurried(2e-8);
const NO_LIMIT: Rules = Rules::without_limit(1e-11);

/// Three terminals with free or forced sides, or a junction of a tree.
fn any_legs(rng: &mut Rng, height: f64) -> [Leg; 3] {
    let width = rng.choice([0.5, 2.0, 4.0, 8.0, 20.0]).unwrap();
    let (kind, is_weighted, lead) = (rng.u8(..4), rng.bool(), rng.choice([0.0, 0.0, 0.5]).unwrap());
    [(); 3].map(|()| {
        let (at, z) = (DVec2::new(rng.f64(), rng.f64()) * width, rng.f64() * height);
        let free = Leg::free(at.extend(z), if is_weighted { between(rng, 0.3, 1.0) } else { 1.0 });
        let steered = Leg { pose: Pose::new(at, between(rng, 0.0, 6.3)), lead, is_steered: true, ..free };
        match kind {
            0 => steered.forced(rng.choice(Side::BOTH).unwrap()),
            1 if rng.bool() => free,
            _ => steered,
        }
    })
}

fn search_from(legs: &[Leg; 3], rules: &Rules, given: Placed, budget: Budget) -> (Placed, f64) {
    and_bound(legs, rules, Cell::everywhere(legs, given.cost), given, budget)
}

#[test]
fn a_search_that_is_cut_short_still_gives_a_true_bound() {
    for_seeds(200, |rng| {
        let height = rng.choice([0.2, 0.6, 1.5, 4.0]).unwrap();
        let legs = any_legs(rng, height);
        let rules = Rules { limit: rng.choice([0.1, 0.3, 2.0]), minds_gaps: rng.bool(), ..NO_LIMIT };
        let far_off = Placed::lifted(&legs, &rules, DVec2::splat(-9.0).extend(0.0));
        let (best, bound) = search_from(&legs, &rules, far_off, THOROUGH);
        assert!(best.cost * (1.0 - 1e-6) - 1e-8 < bound && bound < best.cost, "{bound} for {}", best.cost);
        for steps in [3, 10, 30, 100] {
            let (_, bound) = search_from(&legs, &rules, far_off, Budget { steps, ..THOROUGH });
            assert!(
                bound <= best.cost * (1.0 + 1e-9),
                "{bound} > {} after {steps} steps: {legs:?} {rules:?}",
                best.cost
            );
        }
    });
}

#[test]
fn branch_and_bound_confirms_the_closed_forms_on_the_level() {
    for_seeds(500, |rng| {
        let legs = any_legs(rng, 0.0);
        let quick = Star::new(legs, NO_LIMIT.slack).best();
        let (best, bound) = search_from(&legs, &NO_LIMIT, quick.into(), THOROUGH);
        assert!(
            bound > quick.cost * (1.0 - 1e-7),
            "{:e} better at {} than at {}: {legs:?}",
            1.0 - best.cost / quick.cost,
            best.at,
            quick.at
        );
    });
}
