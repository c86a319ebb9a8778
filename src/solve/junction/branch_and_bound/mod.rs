//! The best place for one junction in space, with a proved lower bound.
//!
//! The plane is divided into `cells`. In each, every leg has one `way` to the junction, and a `floor` under the cost cuts
//! off what cannot win. Newton's method then sets it exactly on its tracks and creases.

mod budget;
mod cells;
mod floor;
mod way;

pub(super) use budget::Budget;

use super::placed::{Placed, TIE};
use crate::geometry::Side;
use crate::solve::leg::{Leg, Rules};
use crate::solve::newton::{Effort, MARGIN_COST, is_pinned};
use crate::solve::track::Track;
use cells::Cell;
use glam::{DVec2, DVec3};

/// The cheapest junction, which is `given` unless another beats it, and a cost that no junction is below.
pub(super) fn search(legs: &[Leg; 3], rules: &Rules, given: Placed, budget: Budget) -> (Placed, f64) {
    let lifted = corners(legs, rules).map(|point| Placed::lifted(legs, rules, point.extend(given.at.z)));
    let start = lifted.fold(given, |best, other| best.unless_beaten(other, TIE));
    let (found, bound) = cells::and_bound(legs, rules, Cell::everywhere(legs, start.cost), start, budget);
    (if found.at == given.at { given } else { settled(legs, rules, found) }, bound)
}

/// The cheapest junction inside one turning circle of the leg at `index`, if that beats `given`.
pub(super) fn search_inside(legs: &[Leg; 3], rules: &Rules, index: usize, side: Side, given: Placed) -> Option<Placed> {
    let (found, _) = cells::and_bound(legs, rules, Cell::inside(legs, index, side), given, Budget::EXACT);
    (found.at != given.at).then(|| settled(legs, rules, found))
}

/// The legs' ends and the crossings of their tracks. Cells close in on these without ever reaching them.
fn corners(legs: &[Leg; 3], rules: &Rules) -> impl Iterator<Item = DVec2> {
    let crossings = [(0, 1), (0, 2), (1, 2)]
        .into_iter()
        .flat_map(move |(a, b)| Track::all_of(&legs[a]).flat_map(move |track| track.crossings(&legs[b], rules.slack)));
    legs.iter().map(|leg| leg.pose.at).chain(crossings)
}

/// The minimum that `found` lies near. Ties go to corners, then to tracks, so that no edge keeps a needless sliver.
fn settled(legs: &[Leg; 3], rules: &Rules, found: Placed) -> Placed {
    /// In radii: well beyond where the cells leave off.
    const NEAR: f64 = 0.02;
    /// In radii: the farthest that the slack lets a junction slide.
    const SLIDE: f64 = 1e-3;
    /// With no limit, Newton's method is exact to about this share of the cost.
    const ROUNDING: f64 = 1e-12;
    let here = found.at.truncate();
    let feet = legs.iter().flat_map(Track::all_of).map(|track| track.pose_at(track.distance_to(here).max(0.0)).at);
    let is_near = |point: &DVec2| point.distance(here) < NEAR;
    let finish = |at: DVec3| Placed::relaxed(legs, rules, at, Effort::Finish);
    let finish_over = |point: DVec2| finish(Placed::lifted(legs, rules, point.extend(found.at.z)).at);
    let at_corners: Vec<Placed> = corners(legs, rules).filter(is_near).map(finish_over).collect();
    // Where tracks cross at a shallow angle, the slack lets a junction slide well past the crossing.
    let has_slid = |other: &Placed| {
        let is_beside = |corner: &Placed| corner.cost < other.cost + SLIDE && corner.at.distance(other.at) < SLIDE;
        at_corners.iter().any(is_beside) && is_pinned(legs, other.at, rules)
    };
    let elsewhere = feet.filter(is_near).map(finish_over).chain([finish(found.at)]).filter(|other| !has_slid(other));
    // Newton's method keeps a margin under a limit, so there it cannot tell closer costs apart.
    let tie = if rules.limit.is_some() { MARGIN_COST } else { ROUNDING };
    at_corners.iter().copied().chain(elsewhere).reduce(|best, other| best.unless_beaten(other, tie)).unwrap_or(found)
}

#[cfg(test)]
mod tests;
