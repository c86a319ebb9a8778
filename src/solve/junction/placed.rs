//! A junction with its cost, and the local moves that improve one.

use crate::model::Node;
use crate::solve::leg::{Leg, Rules};
use crate::solve::newton::{Effort, Junction, relax};
use crate::solve::per_leg;
use glam::DVec3;

/// Costs within this share of each other are equal. The earlier, simpler junction is kept, and holds still in a drag.
pub(in crate::solve) const TIE: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(in crate::solve) struct Placed {
    pub at: DVec3,
    pub cost: f64,
}

impl Placed {
    pub fn new(legs: &[Leg; 3], rules: &Rules, at: DVec3) -> Self {
        Self { at, cost: legs.iter().map(|leg| leg.cost(at, rules)).sum() }
    }

    /// At the best height over `guess`. That is a smooth minimum, which `guess` should be near, or else a height at
    /// which some leg is exactly at the limit.
    pub fn lifted(legs: &[Leg; 3], rules: &Rules, guess: DVec3) -> Self {
        let spans = per_leg(|i| legs[i].span(&legs[i].reach(guess.truncate(), rules.slack), rules));
        let at_height = |z: f64| {
            let cost = (0..3).map(|i| legs[i].weight * spans[i].length(z - legs[i].z, rules)).sum();
            Self { at: guess.with_z(z), cost }
        };
        let Some(limit) = rules.limit else { return at_height(guess.z) };
        let creases = legs.iter().zip(spans).flat_map(|(leg, span)| {
            let runs = [Some(span.shortest), span.gap.map(|gap| gap.short), span.gap.map(|gap| gap.long)];
            runs.into_iter().flatten().flat_map(|run| [leg.z - limit * run, leg.z + limit * run])
        });
        creases.map(at_height).fold(at_height(guess.z), |best, other| best.unless_beaten(other, TIE))
    }

    /// Downhill from `at`, by Newton's method.
    pub fn relaxed(legs: &[Leg; 3], rules: &Rules, at: DVec3, effort: Effort) -> Self {
        let mut junction = [Junction { at, links: per_leg(Node::Terminal) }];
        relax(legs, rules, &mut junction, &[0], effort);
        Self::new(legs, rules, junction[0].at)
    }

    /// This one, unless `other` saves more than that fraction of the cost.
    pub fn unless_beaten(self, other: Self, fraction: f64) -> Self {
        if other.cost < self.cost * (1.0 - fraction) { other } else { self }
    }
}
