//! The cheapest place of all for one junction of three legs, whether or not the network is full.
//!
//! The cost is not convex: it jumps where the junction enters a turning circle, and the cheapest place is often on one.
//! A `star` of level legs is settled by the paper's closed forms and a search `on_circles`. With heights, or
//! `under_limit`, `branch_and_bound` covers the plane and proves its answer. `height` and `descend` are the local steps,
//! and `full_in_space` finds a full network on chosen sides, which need not be a minimum.

mod branch_and_bound;
mod descend;
mod full_in_space;
mod height;
mod on_circles;
mod placed;
mod star;
pub(super) mod under_limit;

pub(super) use placed::{Placed, TIE};
pub(super) use star::Star;

use crate::geometry::Reach;
use crate::solve::leg::Rules;
use branch_and_bound::Budget;
use glam::{DVec2, DVec3};
use star::Probe;

impl Star {
    /// The global minimum, with no gradient limit.
    pub fn best(&self) -> Probe {
        self.best_with_bound().0
    }

    /// The same, with a cost that no junction is below.
    pub fn best_with_bound(&self) -> (Probe, f64) {
        let (best, bound) = if self.is_level { (on_circles::best(self), f64::INFINITY) } else { self.best_in_space() };
        // A search can end close to a stationary point without being on it.
        let is_unsettled = best.reaches.iter().all(Reach::ends_straight) && !self.is_full(&best);
        let best = if is_unsettled { self.descend(best) } else { best };
        (best, bound.min(best.cost))
    }

    fn best_in_space(&self) -> (Probe, f64) {
        /// In radii: a turning circle reaches 2 from the end of its leg.
        const CLEAR: f64 = 3.0;
        // Forced sides can block the likely places, but not one clear of every turning circle.
        let clear = self.legs.iter().map(|leg| leg.pose.at).fold(DVec2::MIN, DVec2::max) + CLEAR;
        let ends = self.legs.map(|leg| self.probe(leg.pose.at)).into_iter();
        let starts = ends.chain([self.descend(self.probe(self.ordinary_junction())), self.probe(clear)]);
        let nowhere = Placed { at: DVec3::ZERO, cost: f64::INFINITY };
        let start = starts.map(Placed::from).fold(nowhere, |best, other| best.unless_beaten(other, TIE));
        let (found, bound) =
            branch_and_bound::search(&self.legs, &Rules::without_limit(self.slack), start, Budget::EXACT);
        (self.probe(found.at.truncate()), bound)
    }
}
