//! The cost of a three-terminal network as a function of where its junction is.

use crate::model::{Scene, Topology};
use crate::solve::frame::Frame;
use crate::solve::junction::{Placed, Star, under_limit};
use crate::solve::per_leg;
use crate::solve::three_terminals::with_sides;
use glam::{DVec2, DVec3};

pub(crate) struct Landscape<'a> {
    frame: Frame<'a>,
    star: Star,
}

impl<'a> Landscape<'a> {
    /// Edges keep to the scene's sides, if it forces any.
    pub fn new(scene: &'a Scene) -> Option<Self> {
        let frame = Frame::new(scene);
        let sides = if let Topology::Sides(sides) = scene.topology { Some(sides) } else { None };
        let legs = (scene.terminals.len() == 3).then(|| with_sides(per_leg(|index| frame.leg(index)), sides))?;
        Some(Self { star: Star::new(legs, frame.rules.slack), frame })
    }

    /// The junction at its best height over `point`, in the solver's units, and its cost.
    fn lift(&self, point: DVec2) -> (DVec3, f64) {
        let (legs, rules) = (&self.star.legs, &self.frame.rules);
        let probe = self.star.probe(self.frame.local(point.extend(0.0)).truncate());
        if rules.limit.is_none() || !probe.cost.is_finite() {
            return (probe.at, probe.cost);
        }
        let best = Placed::lifted(legs, rules, probe.at);
        (best.at, best.cost)
    }

    /// That of the cheapest junction anywhere.
    pub fn least_cost(&self) -> f64 {
        let (legs, rules, best) = (&self.star.legs, &self.frame.rules, self.star.best());
        let limited = rules.limit.map(|_| Placed::new(legs, rules, under_limit::best(legs, rules, best.at).at).cost);
        self.frame.world_cost(limited.unwrap_or(best.cost))
    }

    /// Infinite where a forced side cannot reach.
    pub fn cost_at(&self, point: DVec2) -> f64 {
        self.frame.world_cost(self.lift(point).1)
    }

    /// The best height for a junction over `point`, unless a forced side cannot reach it.
    pub(super) fn height_at(&self, point: DVec2) -> Option<f64> {
        let (at, cost) = self.lift(point);
        cost.is_finite().then(|| self.frame.world(at).z)
    }
}
