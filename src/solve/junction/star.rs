//! Three legs that meet, and their cost for a junction at any place in plan, with no gradient limit.

use super::height::best_height;
use super::placed::Placed;
use crate::geometry::{Circle, Reach};
use crate::solve::leg::Leg;
use crate::solve::melzak::{Balance, Meeting};
use crate::solve::per_leg;
use glam::{DVec2, DVec3};

/// Pulls whose sum is less than this share of the largest weight cancel. Newton's method does far better.
const BALANCED: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(in crate::solve) struct Star {
    pub legs: [Leg; 3],
    pub(super) slack: f64,
    pub(super) is_level: bool,
}

/// A junction at a point in plan and the best height for it.
#[derive(Clone, Copy)]
pub(in crate::solve) struct Probe {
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
    pub(super) fn probe_of(&self, at: DVec2, reaches: [Reach; 3]) -> Probe {
        let (z, cost) = self.best_height(per_leg(|i| reaches[i].length));
        Probe { at: at.extend(z), cost, reaches }
    }

    /// The best height, and the cost there, when the legs are `lengths` long in plan after their leads.
    #[inline]
    pub fn best_height(&self, lengths: [f64; 3]) -> (f64, f64) {
        let legs = &self.legs;
        let plan = per_leg(|i| lengths[i] + legs[i].lead);
        let level_cost = legs[0].weight * plan[0] + legs[1].weight * plan[1] + legs[2].weight * plan[2];
        if self.is_level || !level_cost.is_finite() { (legs[0].z, level_cost) } else { best_height(legs, plan) }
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

    pub fn is_full(&self, probe: &Probe) -> bool {
        probe.reaches.iter().all(Reach::ends_straight) && self.gradient(probe).length() < BALANCED
    }

    /// Visits the junction of the plane construction for each hand and each choice of circles, with whether it is
    /// full. One straight may run backward, since that is still a good start for a search.
    pub(super) fn closed_forms(&self, forces: [f64; 3], mut visit: impl FnMut(DVec2, bool)) {
        let circles = |index: usize| {
            let leg = self.legs[index];
            let free = (!leg.is_steered).then(|| Circle::point(leg.pose.at));
            leg.sides().map(move |side| leg.pose.turning_circle(side)).chain(free)
        };
        let ends = self.legs.map(|leg| leg.pose.at);
        for balance in Balance::both_hands(forces).into_iter().flatten().filter(|balance| balance.may_suit(ends)) {
            for (a, b) in circles(0).flat_map(|a| circles(1).map(move |b| (a, b))) {
                for meeting in circles(2).filter_map(|c| Meeting::new(&balance, [a, b, c])) {
                    if meeting.straights.iter().filter(|&&straight| straight > 0.0).count() >= 2 {
                        visit(meeting.junction, meeting.shortest_straight() > 0.0);
                    }
                }
            }
        }
    }

    /// Roughly where the junction would be with no turning radius, by Weiszfeld's iteration.
    pub(super) fn ordinary_junction(&self) -> DVec2 {
        /// It is only a start for Newton's method.
        const STEPS: usize = 6;
        let mut at = self.legs.iter().map(Leg::position).sum::<DVec3>() / 3.0;
        for _ in 0..STEPS {
            let pulls = self.legs.map(|leg| leg.weight / (leg.position().distance(at) + self.slack));
            at = (0..3).map(|i| self.legs[i].position() * pulls[i]).sum::<DVec3>() / pulls.iter().sum::<f64>();
        }
        at.truncate()
    }
}
