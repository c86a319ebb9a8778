//! The best place for one junction of three legs, with no gradient limit.
//!
//! Level legs have closed forms, which `scan` uses. Legs at different heights are left to branch and bound.

mod descend;
mod full;
mod scan;

use super::balance::Balance;
use super::cells::{self, Budget, Placed};
use super::leg::{Leg, Rules};
use crate::geometry::{Circle, Reach};
use crate::solve::per_leg;
use glam::{DVec2, DVec3};

#[derive(Clone, Copy)]
pub(super) struct Star {
    pub legs: [Leg; 3],
    slack: f64,
    is_level: bool,
}

/// A junction at a point in plan and the best height for it.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub at: DVec3,
    pub cost: f64,
    pub reaches: [Reach; 3],
}

impl From<Probe> for Placed {
    fn from(probe: Probe) -> Self {
        Self { at: probe.at, cost: probe.cost }
    }
}

impl Star {
    pub fn new(legs: [Leg; 3], slack: f64) -> Self {
        Self { legs, slack, is_level: legs[0].z == legs[1].z && legs[0].z == legs[2].z }
    }

    pub fn probe(&self, at: DVec2) -> Probe {
        self.probe_of(at, per_leg(|i| self.legs[i].reach(at, self.slack)))
    }

    #[inline]
    fn probe_of(&self, at: DVec2, reaches: [Reach; 3]) -> Probe {
        let (z, cost) = self.best_height(per_leg(|i| reaches[i].length));
        Probe { at: at.extend(z), cost, reaches }
    }

    /// The best height, and the cost there, when the legs are `lengths` long in plan after their leads.
    pub fn best_height(&self, lengths: [f64; 3]) -> (f64, f64) {
        let legs = &self.legs;
        let plan = per_leg(|i| lengths[i] + legs[i].lead);
        let level_cost = legs[0].weight * plan[0] + legs[1].weight * plan[1] + legs[2].weight * plan[2];
        if self.is_level || !level_cost.is_finite() {
            return (legs[0].z, level_cost);
        }
        let derivatives = |z: f64| {
            (0..3).fold((0.0, 0.0, 0.0), |(cost, slope, bend), i| {
                let rise = z - legs[i].z;
                let length = (plan[i] * plan[i] + rise * rise).sqrt();
                let inverse = if length > 0.0 { length.recip() } else { 0.0 };
                let (pull, flatness) = (legs[i].weight * inverse, plan[i] * inverse);
                (cost + legs[i].weight * length, slope + pull * rise, bend + pull * flatness * flatness)
            })
        };
        // A leg with no plan length puts a corner in the cost at its own height.
        for i in (0..3).filter(|&i| plan[i] == 0.0) {
            let hold: f64 = (0..3).filter(|&j| plan[j] == 0.0 && legs[j].z == legs[i].z).map(|j| legs[j].weight).sum();
            let (cost, slope, _) = derivatives(legs[i].z);
            if slope.abs() <= hold {
                return (legs[i].z, cost);
            }
        }
        let (mut low, mut high) = (legs[0].z.min(legs[1].z).min(legs[2].z), legs[0].z.max(legs[1].z).max(legs[2].z));
        let pulls = per_leg(|i| legs[i].weight / (plan[i] + 0.1 * (high - low)));
        let mut z = (0..3).map(|i| pulls[i] * legs[i].z).sum::<f64>() / pulls.iter().sum::<f64>();
        let mut last_step = f64::INFINITY;
        for _ in 0..120 {
            let (cost, slope, bend) = derivatives(z);
            if slope > 0.0 {
                high = z
            } else {
                low = z
            }
            let newton = z - slope / bend;
            let is_inside = (low..=high).contains(&newton);
            // This close, the parabola gives the cost after the last step to within rounding.
            if is_inside && slope * slope <= 1e-10 * cost * bend && slope.abs() < 1e-5 {
                return (newton, cost - 0.5 * slope * (z - newton));
            } else if slope.abs() * (high - low) <= 1e-15 * cost {
                return (z, cost);
            }
            // Between steep legs, Newton's method can swing to and fro without closing in.
            let is_closing = low < newton && newton < high && (newton - z).abs() < 0.7 * last_step;
            let next = if is_closing { newton } else { low.midpoint(high) };
            (last_step, z) = ((next - z).abs(), next);
        }
        (z, derivatives(z).0)
    }

    /// Each leg's pull in plan: its weight times the cosine of its slope.
    pub fn forces(&self, probe: &Probe) -> [f64; 3] {
        per_leg(|i| {
            let leg = &self.legs[i];
            let (plan, rise) = (probe.reaches[i].length + leg.lead, probe.at.z - leg.z);
            if rise == 0.0 { leg.weight } else { leg.weight * plan / (plan * plan + rise * rise).sqrt() }
        })
    }

    pub fn gradient(&self, probe: &Probe) -> DVec2 {
        let forces = self.forces(probe);
        (0..3).map(|i| probe.reaches[i].gradient() * forces[i]).sum()
    }

    /// The global minimum.
    pub fn best(&self) -> Probe {
        self.best_with_bound().0
    }

    /// The same, with a cost that no junction is below.
    pub fn best_with_bound(&self) -> (Probe, f64) {
        let (best, bound) = if self.is_level { (scan::best(self), f64::INFINITY) } else { self.best_in_space() };
        // A search can end close to a stationary point without being on it.
        let is_unsettled = best.reaches.iter().all(Reach::ends_straight) && !self.is_full(&best);
        let best = if is_unsettled { self.descend(best) } else { best };
        (best, bound.min(best.cost))
    }

    fn best_in_space(&self) -> (Probe, f64) {
        // Forced sides can block the likely places, but not one clear of every turning circle.
        let clear = self.legs.iter().map(|leg| leg.pose.at).fold(DVec2::MIN, DVec2::max) + 3.0;
        let likely = self.legs.map(|leg| self.probe(leg.pose.at)).into_iter();
        let starts = likely.chain([self.descend(self.probe(self.ordinary_junction())), self.probe(clear)]);
        let placed = starts.map(Placed::from);
        let start =
            placed.fold(Placed { at: DVec3::ZERO, cost: f64::INFINITY }, |best, other| best.unless_beaten(other, 1e-9));
        let (found, bound) = cells::search(&self.legs, &Rules::without_limit(self.slack), start, Budget::EXACT);
        (self.probe(found.at.truncate()), bound)
    }

    pub fn is_full(&self, probe: &Probe) -> bool {
        probe.reaches.iter().all(Reach::ends_straight) && self.gradient(probe).length() < 1e-6
    }

    /// Visits the junction of the plane construction for each hand and each choice of circles.
    fn closed_forms(&self, forces: [f64; 3], mut visit: impl FnMut(DVec2, bool)) {
        let circles = |index: usize| {
            let leg = self.legs[index];
            let free = (!leg.is_steered).then(|| Circle::point(leg.pose.at));
            leg.sides().map(move |side| leg.pose.turning_circle(side)).chain(free)
        };
        let ends = self.legs.map(|leg| leg.pose.at);
        for balance in Balance::both_hands(forces).into_iter().flatten().filter(|balance| balance.may_suit(ends)) {
            for (a, b) in circles(0).flat_map(|a| circles(1).map(move |b| (a, b))) {
                for meeting in circles(2).filter_map(|c| balance.meeting([a, b, c])) {
                    if meeting.straights.iter().filter(|&&straight| straight > 0.0).count() >= 2 {
                        visit(meeting.junction, meeting.shortest_straight() > 0.0);
                    }
                }
            }
        }
    }

    /// Roughly where the junction would be with no turning radius, by Weiszfeld's iteration.
    fn ordinary_junction(&self) -> DVec2 {
        let mut at = self.legs.iter().map(Leg::position).sum::<DVec3>() / 3.0;
        for _ in 0..6 {
            let pulls = self.legs.map(|leg| leg.weight / (leg.position().distance(at) + self.slack));
            at = (0..3).map(|i| self.legs[i].position() * pulls[i]).sum::<DVec3>() / pulls.iter().sum::<f64>();
        }
        at.truncate()
    }
}
