//! The full network on forced sides when the heights differ, which has no closed form.

use super::star::{Probe, Star};
use crate::geometry::Piece;
use crate::solve::per_leg;
use glam::DVec2;
use std::f64::consts::TAU;

/// A descent whose arc has run this many radians past none, or past a whole turn, will not come back.
const LOST: f64 = 1.5;
/// An arc within this many radians of none or of a whole turn may belong to either side of the jump.
const NEAR_JUMP: f64 = 0.25;
/// Starts round a turning circle are at the first of these angles and every step after, and so many radii along the
/// tangent. Steep full networks hide this close to a circle.
const FIRST_ARC: f64 = 0.03;
const ARC_STEP: f64 = 0.44;
const STRAIGHTS: [f64; 3] = [0.08, 0.35, 1.2];

impl Star {
    /// The cheapest stationary point at which every leg ends in a straight. It need not be the minimum, but `shortest`,
    /// the best junction with free sides, is tried too.
    pub fn best_full(&self, shortest: DVec2) -> Option<Probe> {
        let mut starts = vec![self.ordinary_junction(), shortest];
        for forces in [per_leg(|i| self.legs[i].weight), self.forces(&self.probe(starts[0]))] {
            self.closed_forms(forces, |junction, _| starts.push(junction));
        }
        for index in 0..3 {
            starts.extend(self.best_balanced_round(index));
        }
        let found = starts.into_iter().flat_map(|start| self.windings(self.probe(start))).map(|start| {
            let is_lost = |probe: &Probe| probe.reaches.iter().any(|reach| !(-LOST..TAU + LOST).contains(&reach.arc));
            self.probe(self.descend_by(start, |at, before| self.probe_unwound(at, before), is_lost).at.truncate())
        });
        found.filter(|probe| self.is_full(probe)).min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// Of points round a leg's turning circle, the one in each third of the turn where the pulls come nearest to balance.
    fn best_balanced_round(&self, index: usize) -> impl Iterator<Item = DVec2> {
        let leg = self.legs[index];
        leg.sides().flat_map(|side| [(side, 0..5), (side, 5..10), (side, 10..15)]).filter_map(move |(side, steps)| {
            let poses = steps.map(|step| leg.pose.after(Piece::turn(side, FIRST_ARC + f64::from(step) * ARC_STEP)));
            let probes = poses.flat_map(|pose| STRAIGHTS.map(|ahead| self.probe(pose.at + pose.direction * ahead)));
            let ranked = probes
                .filter(|probe| probe.cost.is_finite())
                .map(|probe| (self.gradient(&probe).length_squared(), probe.at));
            ranked.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, at)| at.truncate())
        })
    }

    /// `start`, and its twin with the arcs that are close to none or to a whole turn counted the other way.
    fn windings(&self, start: Probe) -> impl Iterator<Item = Probe> {
        let mut across = start;
        for reach in across.reaches.iter_mut().filter(|reach| !(NEAR_JUMP..TAU - NEAR_JUMP).contains(&reach.arc)) {
            reach.arc = TAU - reach.arc;
        }
        let has_twin = start.cost.is_finite() && (0..3).any(|i| across.reaches[i].arc != start.reaches[i].arc);
        [start].into_iter().chain(has_twin.then(|| self.probe_unwound(start.at.truncate(), &across)))
    }

    /// The cost jumps by a whole turn across a forced leg's forward ray. Here each arc runs on from what it was
    /// `before`, below 0 or above 2π if need be, so that a descent neither stalls at that jump nor falls over it.
    fn probe_unwound(&self, at: DVec2, before: &Probe) -> Probe {
        self.probe_of(
            at,
            per_leg(|i| {
                let mut reach = self.legs[i].reach(at, self.slack);
                let turns = TAU * ((before.reaches[i].arc - reach.arc) / TAU).round();
                reach.arc += turns;
                reach.length += turns;
                reach
            }),
        )
    }
}
