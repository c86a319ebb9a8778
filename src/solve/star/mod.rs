//! The best place for one junction of three legs, with no gradient limit.
//!
//! The minimum lies at a leg's end, on a track, where tracks cross, or at a smooth stationary point. Each kind is
//! searched in turn, and bounds skip the parts of the plane that cannot win.

mod descend;
mod full;
mod scan;

use super::balance::Balance;
use super::leg::Leg;
use crate::geometry::{Circle, Form, Reach, unit};
use crate::solve::per_leg;
use glam::{DVec2, DVec3};
use std::f64::consts::{PI, TAU};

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
        let mut search = Search { star: self, best: self.probe(self.legs[0].pose.at), starts: Vec::new(), solved: 0 };
        self.legs[1..].iter().for_each(|leg| search.offer(self.probe(leg.pose.at)));
        let weights = self.legs.map(|leg| leg.weight);
        self.closed_forms(weights, |junction, is_full| match (self.is_level, is_full) {
            (true, true) => search.offer(self.probe(junction)),
            (true, false) => {}
            (false, _) => search.starts.push(junction),
        });
        if !self.is_level {
            search.starts.push(self.ordinary_junction());
            search.descend_from_starts();
        }
        (0..3).for_each(|index| search.scan_tracks(index));
        (0..3).for_each(|index| search.start_near(index));
        search.descend_from_starts();
        // A start that stalled close to the stationary point can win the tie with one that reached it.
        let is_unsettled = search.best.reaches.iter().all(Reach::ends_straight) && !self.is_full(&search.best);
        if is_unsettled { self.descend(search.best) } else { search.best }
    }

    pub fn is_full(&self, probe: &Probe) -> bool {
        probe.reaches.iter().all(Reach::ends_straight) && self.gradient(probe).length() < 1e-6
    }

    /// One bit for each choice of sides and hand, which has one full network at most; none unless all legs end straight.
    fn family(&self, probe: &Probe) -> u16 {
        let [a, b, c] = per_leg(|i| probe.reaches[i].gradient());
        let turns = [a.perp_dot(b), b.perp_dot(c), c.perp_dot(a)].map(|turn| turn > 0.0);
        let sides = probe.reaches.iter().fold(0, |bits, reach| 2 * bits + reach.side as u16);
        let surrounds = turns[0] == turns[1] && turns[1] == turns[2];
        u16::from(surrounds && probe.reaches.iter().all(Reach::ends_straight)) << (2 * sides + u16::from(turns[0]))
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

struct Search<'a> {
    star: &'a Star,
    best: Probe,
    /// Points from which to look for stationary points that have no closed form.
    starts: Vec<DVec2>,
    /// The [`Star::family`] of each full network that a descent has reached.
    solved: u16,
}

impl Search<'_> {
    /// Ties go to the earlier offer, which is the simpler network.
    fn offer(&mut self, probe: Probe) {
        if probe.cost + (2.0 * self.star.slack).min(1e-8 * probe.cost) < self.best.cost {
            self.best = probe;
        }
    }

    fn descend_from_starts(&mut self) {
        for start in std::mem::take(&mut self.starts) {
            let (star, solved) = (self.star, self.solved);
            let found =
                star.descend_by(star.probe(start), |at, _| star.probe(at), |probe| solved & star.family(probe) != 0);
            if solved & star.family(&found) == 0 || found.cost < self.best.cost {
                self.solved |= if star.is_full(&found) { star.family(&found) } else { 0 };
                self.offer(found);
            }
        }
    }

    /// Whether a junction on or in a turning circle about `centre`, with that leg at least `length` long, might be best.
    fn could_win_within(&self, index: usize, centre: DVec2, length: f64) -> bool {
        let least = |leg: &Leg| {
            let distance = leg.pose.at.distance(centre);
            // Clear of its own circles, a free choice of side leaves no jump in a leg's length.
            let is_steady = distance > 3.0 && leg.side.is_none();
            (if is_steady { leg.reach(centre, self.star.slack).length } else { distance } - 1.0).max(0.0)
        };
        let lengths = per_leg(|other| if other == index { length } else { least(&self.star.legs[other]) });
        self.star.best_height(lengths).1 < self.best.cost
    }

    /// Adds starts just ahead of a leg, and at the cheapest sample inside each of its turning circles.
    fn start_near(&mut self, index: usize) {
        let (star, leg) = (self.star, &self.star.legs[index]);
        if !star.is_level && self.could_win_within(index, leg.pose.at, 0.0) {
            let ahead = if leg.is_steered { leg.pose.direction } else { -star.gradient(&star.probe(leg.pose.at)) };
            self.starts.push(leg.pose.at + ahead * 0.1);
        }
        for side in leg.sides().filter(|_| leg.side.is_none()) {
            let centre = leg.pose.turning_circle(side).centre;
            if !self.could_win_within(index, centre, PI) {
                continue;
            }
            let spoke = |step: u32| unit(TAU * f64::from(step) / 10.0).rotate(leg.pose.direction);
            let samples = (0..10).flat_map(|step| [0.5, 0.9].map(|radius| star.probe(centre + spoke(step) * radius)));
            let cheapest = samples.filter(|probe| probe.reaches[index].form == Form::TwoArcs);
            self.starts.extend(cheapest.min_by(|a, b| a.cost.total_cmp(&b.cost)).map(|probe| probe.at.truncate()));
        }
    }
}
