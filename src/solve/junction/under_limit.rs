//! The best place for one junction under a gradient limit.

use super::branch_and_bound::{Budget, search};
use super::placed::{Placed, TIE};
use crate::solve::leg::{Leg, Rules};
use crate::solve::newton::{Effort, MARGIN_COST};
use glam::DVec3;

/// Close enough for an answer to count as optimal.
const THOROUGH: Budget = Budget::unhurried(MARGIN_COST);
/// Inside a tree, where Newton's method goes on to move the neighbours too.
const QUICK: Budget = Budget { tolerance: 1e-4, steps: 400 };

pub(in crate::solve) struct Limited {
    pub at: DVec3,
    pub lower_bound: f64,
}

/// The junction, and the least cost if edges could be stretched to any length. `unlimited` is the junction with no limit.
pub(in crate::solve) fn best(legs: &[Leg; 3], rules: &Rules, unlimited: DVec3) -> Limited {
    // Many places can tie. Sliding downhill first picks one that holds still during a drag.
    let from =
        |rules: &Rules, at: DVec3| search(legs, rules, Placed::relaxed(legs, rules, at, Effort::Whole), THOROUGH);
    let (ideal, lower_bound) = from(&Rules { minds_gaps: false, ..*rules }, unlimited);
    let is_drivable = Placed::new(legs, rules, ideal.at).cost <= ideal.cost * (1.0 + TIE);
    Limited { at: if is_drivable { ideal.at } else { from(rules, ideal.at).0.at }, lower_bound }
}

/// A cheaper search for use inside a tree, whose junction is now at `current`.
pub(in crate::solve) fn improve(legs: &[Leg; 3], rules: &Rules, current: DVec3) -> DVec3 {
    search(legs, rules, Placed::new(legs, rules, current), QUICK).0.at
}
