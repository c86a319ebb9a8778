//! The cost of a three-terminal network as a function of where its junction is.

use crate::model::{Kind, Network, Node, Scene, Topology};
use crate::solve::cells::Placed;
use crate::solve::frame::Frame;
use crate::solve::limited;
use crate::solve::per_leg;
use crate::solve::star::Star;
use crate::solve::three::with_sides;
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
        let limited = rules.limit.map(|_| Placed::new(legs, rules, limited::best(legs, rules, best.at).at).cost);
        self.frame.world_cost(limited.unwrap_or(best.cost))
    }

    /// Infinite where a forced side cannot reach.
    pub fn cost_at(&self, point: DVec2) -> f64 {
        self.frame.world_cost(self.lift(point).1)
    }

    /// The network with its junction over `point`, and the force on the junction: the cost's fall per unit moved.
    pub fn probe(&self, point: DVec2) -> Option<(Network, DVec2)> {
        let (at, cost) = self.lift(point);
        let edge = |i: usize| self.frame.leg_edge([Node::Terminal(i), Node::Junction(0)], &self.star.legs[i], at);
        cost.is_finite().then(|| {
            let step = 1e-5 * self.frame.scene.turning_radius;
            // The gentler side of a jump is the one that the junction is on.
            let fall = |axis: DVec2| {
                let [ahead, behind] =
                    [1.0, -1.0].map(|sign| sign * (self.cost_at(point) - self.cost_at(point + axis * sign * step)));
                (if ahead.abs() < behind.abs() { ahead } else { behind }) / step
            };
            let force = DVec2::new(fall(DVec2::X), fall(DVec2::Y));
            let network = self.frame.network(Kind::Degenerate, vec![self.frame.world(at)], (0..3).map(edge).collect());
            (network, if force.is_finite() { force } else { DVec2::ZERO })
        })
    }
}
