//! The places that cost far less than those beside them, and that a random step would all but never hit: the end of a
//! terminal's lead, its turning circles, and the last height before an edge's gap.

use super::melt::{Melt, Spot, Vertex, are_within_diameter};
use crate::geometry::Side;
use crate::solve::leg::Leg;
use glam::DVec3;
use std::f64::consts::PI;

/// In radii. A junction that comes this close to a terminal may be better right on it.
const CLOSE: f64 = 3.0;

impl Melt<'_> {
    /// The spot's own place in plan, as near to `height` as its lead can climb.
    pub(super) fn right_on(&self, spot: Spot, height: f64) -> DVec3 {
        let (at, climb) = (self.at(spot), self.problem.legs.get(spot).map_or(0.0, |leg| leg.lead * self.slope));
        at.with_z(height.max(at.z - climb).min(at.z + climb))
    }

    pub(super) fn is_over_terminal(&self, junction: Spot) -> bool {
        let Vertex { at, links, .. } = self.vertices[junction];
        links.iter().any(|&link| !self.is_junction(link) && self.at(link).truncate() == at.truncate())
    }

    /// A place for a junction in the edge between `ends`: either near `to`, or right on a terminal that is close to it.
    pub(super) fn on_or_near(&mut self, ends @ [end, _]: [Spot; 2], to: DVec3) -> DVec3 {
        let is_close = !self.is_junction(end) && (self.at(end) - to).truncate().length_squared() < CLOSE * CLOSE;
        let to = if is_close && self.rng.bool() { self.right_on(end, to.z) } else { to };
        self.within_reach(&ends, to)
    }

    /// Moves a place just far enough that no edge from `ends` needs a loop to get there.
    pub(super) fn within_reach(&self, ends: &[Spot], to: DVec3) -> DVec3 {
        ends.iter().fold(to, |to, &end| self.without_loop(end, to))
    }

    fn without_loop(&self, end: Spot, mut to: DVec3) -> DVec3 {
        let (rules, at) = (&self.problem.rules, self.at(end));
        let (terminal, has_gaps) = (self.problem.legs.get(end), rules.has_gaps());
        if (terminal.is_none() && !has_gaps) || !are_within_diameter(at, to) {
            return to;
        }
        let leg = terminal.copied().unwrap_or_else(|| Leg::free(at, rules.trunk_weight));
        let run = (to.z - at.z).abs() * self.run_per_rise - leg.lead;
        // A long climb needs most of a loop in any case.
        if run > PI {
            return to;
        }
        let centre = leg.circle(Side::of(leg.pose.local(to.truncate()).y)).centre;
        if leg.is_steered && centre.distance_squared(to.truncate()) < 1.0 {
            to = (centre + (to.truncate() - centre).normalize_or_zero()).extend(to.z);
        }
        if has_gaps
            && run > 0.0
            && let Some(gap) = leg.span(&leg.reach(to.truncate(), rules.slack), rules).gap
        {
            let climb = gap.short / self.run_per_rise;
            to.z = to.z.max(at.z - climb).min(at.z + climb);
        }
        to
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Scene, Terminal};
    use crate::solve::frame::Frame;
    use crate::solve::tree::ordinary::first_tree;
    use crate::solve::tree::problem::TreeTask;

    #[test]
    fn a_place_that_would_need_a_loop_moves_to_one_that_does_not() {
        let mut terminals = Vec::from_iter((0..4).map(|index| Terminal::new(0.0, 9.0 * f64::from(index), 0.0)));
        terminals[3].position.z = 1.0;
        let problem = TreeTask::new(&Frame::new(&Scene { max_gradient: Some(0.1), ..Scene::new(1.0, terminals) }));
        let melt = Melt::new(&problem, &first_tree(&problem, 0), fastrand::Rng::with_seed(0));
        let (centre, outward) = (DVec3::Y, DVec3::new(0.5, -(0.75f64.sqrt()), 0.0));
        let (inside_and_above, clear) = (centre + 0.9 * outward + 0.2 * DVec3::Z, DVec3::new(1.5, 0.1, 0.1));
        assert!(melt.cost(0, inside_and_above) > 5.0);

        // A twelfth of a turn, at the limit.
        let moved = melt.within_reach(&[0], inside_and_above);
        assert!(moved.distance(centre + outward + 0.1 * PI / 6.0 * DVec3::Z) < 1e-6, "{moved}");
        assert!((melt.cost(0, moved) - PI / 6.0 * 1.01f64.sqrt()).abs() < 1e-6);
        assert_eq!(melt.within_reach(&[0], clear), clear);
    }
}
