//! One edge by itself, from the first terminal of the pair: where its end is, and the curves on which its length holds.

use super::{Stage, Study};
use crate::geometry::{Circle, Side};
use crate::solve::explain::LevelPath;
use crate::solve::melzak::Branch;
use glam::DVec2;
use std::f64::consts::TAU;

/// Where the point to be reached stands in turn, in radii from the centre: far off, just outside the circle, and inside.
pub(super) const FAR: f64 = 4.0;
pub(super) const JUST_OUTSIDE: f64 = 1.12;
const INSIDE: f64 = 0.72;
/// The string as it is first seen: its arc and its whole length, in radii.
pub(super) const STRING: [f64; 2] = [1.5, 5.0];

pub(super) struct OneEdge<'a> {
    study: &'a Study,
    pub terminal: usize,
    pub circle: Circle,
    pub heading: DVec2,
}

impl<'a> OneEdge<'a> {
    pub fn new(study: &'a Study) -> Self {
        let terminal = study.numbering().0[0];
        let side = study.construction().map_or(Side::Right, |built| Side::of(built.branches[0].circle.radius));
        let circle = Branch::terminal(&study.scene, terminal, side, 1.0).circle;
        Self { study, terminal, circle, heading: DVec2::from_angle(study.scene.terminals[terminal].heading()) }
    }

    pub fn radius(&self) -> f64 {
        self.circle.radius.abs()
    }

    /// The direction of travel after an arc of this angle.
    pub fn direction(&self, arc: f64) -> DVec2 {
        self.heading.rotate(DVec2::from_angle(arc * self.circle.radius.signum()))
    }

    pub fn shortest_to(&self, point: DVec2) -> Option<LevelPath> {
        LevelPath::to_point(&self.study.scene, self.terminal, point, None)
    }

    /// Round this circle, even where the other would be shorter.
    pub fn string_to(&self, point: DVec2) -> Option<LevelPath> {
        LevelPath::to_point(&self.study.scene, self.terminal, point, Some(Side::of(self.circle.radius)))
    }

    /// A place ahead of the terminal, this many radii from the centre.
    pub fn point_at(&self, distance: f64) -> DVec2 {
        self.circle.centre + self.direction(0.75) * distance * self.radius()
    }

    /// Left alone, the point comes up to the circle, waits, and crosses it.
    pub fn point_to_reach(&self, stage: &Stage) -> DVec2 {
        let come = (FAR - JUST_OUTSIDE) * stage.between(2.0, 2.35) + (JUST_OUTSIDE - INSIDE) * stage.between(2.5, 2.7);
        stage.play.trial.unwrap_or(self.point_at(FAR - come))
    }

    /// The end of a string of this length, in radii, when an arc of this angle is wound on the circle.
    pub fn string_end(&self, arc: f64, length: f64) -> DVec2 {
        let direction = self.direction(arc);
        self.circle.tangent_point(direction) + direction * (length - arc) * self.radius()
    }

    /// Left alone, the end swings sideways, and then goes out along the straight. It cannot be dragged into the circle.
    pub fn end_in(&self, stage: &Stage) -> DVec2 {
        let [arc, length] = STRING;
        let own = self.string_end(arc + 0.55 * (TAU * stage.between(1.1, 1.95)).sin(), length + stage.swing(2));
        let outward = (stage.play.trial.unwrap_or(own) - self.circle.centre) / self.radius();
        self.circle.centre + outward.normalize_or(self.heading) * outward.length().max(1.02) * self.radius()
    }

    /// The places of that end as the arc runs through a range.
    pub fn involute(&self, length: f64, [from, to]: [f64; 2]) -> Vec<DVec2> {
        const POINTS: u32 = 80;
        let (from, to) = (from.max(0.0), to.min(length).min(TAU));
        (0..=POINTS)
            .map(|point| self.string_end(from + (to - from) * f64::from(point) / f64::from(POINTS), length))
            .collect()
    }
}
