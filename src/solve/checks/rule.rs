//! The rules that are measured, and what is found of each.

use crate::model::{ObstacleKind, Scene};
use glam::DVec3;

/// What is measured. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Rule {
    /// The sharpest change of direction in plan, on the way from the first terminal. A decline's crosscuts are left out.
    Corner,
    /// The widest break between a decline's pieces, or between them and its terminals.
    Break,
    /// The tightest turn.
    Radius,
    /// The steepest rise over run.
    Gradient,
    /// The most height that a ramp gains or loses against its general direction, between forks.
    Reversal,
    /// The straight at the portal.
    Lead,
    /// The shortest crosscut.
    ShortestCrosscut,
    /// The longest crosscut.
    LongestCrosscut,
    /// How far any crosscut's end is from where a straight and level one along its heading would end.
    CrosscutLine,
    /// The finest angle between a crosscut and the main line.
    CrosscutAngle,
    /// Twice the shortest straight and level stretch on one side of a junction.
    Flat,
    /// The shortest straight between opposite turns.
    ReverseStraight,
    /// The least distance between points that are more than four clearances apart by road.
    Clearance,
    /// The least distance to the obstacle of this index or, if that is the ground, the least depth below it.
    Standoff(usize),
    /// The number of forks.
    Forks,
    /// The farthest that an access point has slid, beyond what it may.
    Slide,
    /// The length of tunnel within the standoff of the fault of this index. It has no limit.
    PoorGround(usize),
}

/// One rule at its tightest place.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// What was measured.
    pub rule: Rule,
    /// Its value there.
    pub value: f64,
    /// What the scene asks for, if anything.
    pub limit: Option<f64>,
    /// Whether the value keeps that limit, up to rounding.
    pub is_met: Option<bool>,
    /// The two ends of a distance, or one place twice.
    pub at: [DVec3; 2],
}

/// A measure and its place.
pub(super) type Finding = (f64, [DVec3; 2]);

impl Rule {
    /// Whether its limit is the most that is allowed, rather than the least.
    pub(crate) fn is_ceiling(self) -> bool {
        use Rule::*;
        matches!(
            self,
            Corner | Break | Gradient | Reversal | LongestCrosscut | CrosscutLine | Forks | Slide | PoorGround(_)
        )
    }

    /// As a planner would call it.
    pub(crate) fn name(self, scene: &Scene) -> String {
        match self {
            Self::Corner => "Sharpest corner".into(),
            Self::Break => "Widest break".into(),
            Self::Radius => "Tightest turn".into(),
            Self::Gradient => "Steepest".into(),
            Self::Reversal => "Height regained".into(),
            Self::Lead => "Portal's straight".into(),
            Self::ShortestCrosscut => "Shortest crosscut".into(),
            Self::LongestCrosscut => "Longest crosscut".into(),
            Self::CrosscutLine => "Crosscut off its line".into(),
            Self::CrosscutAngle => "Crosscut angle".into(),
            Self::Flat => "Shortest flat".into(),
            Self::ReverseStraight => "Reverse straight".into(),
            Self::Clearance => "Clearance".into(),
            Self::Standoff(index)
                if scene.obstacles.get(index).is_some_and(|obstacle| obstacle.kind == ObstacleKind::Ground) =>
            {
                format!("Cover under {}", scene.obstacle_name(index))
            }
            Self::Standoff(index) => format!("Standoff from {}", scene.obstacle_name(index)),
            Self::Forks => "Forks".into(),
            Self::Slide => "Slide beyond its limit".into(),
            Self::PoorGround(index) => format!("Length in {}", scene.obstacle_name(index)),
        }
    }

    /// The tightest of the findings, if there are any. Of equals, the first.
    pub(super) fn check(
        self,
        scene: &Scene,
        limit: Option<f64>,
        findings: impl IntoIterator<Item = Finding>,
    ) -> Option<Check> {
        let sign = if self.is_ceiling() { -1.0 } else { 1.0 };
        let (value, at) = findings.into_iter().min_by(|a, b| (sign * a.0).total_cmp(&(sign * b.0)))?;
        let is_met = limit.map(|limit| sign * (value - limit) >= -self.rounding(scene, limit));
        Some(Check { rule: self, value, limit, is_met, at })
    }

    fn rounding(self, scene: &Scene, limit: f64) -> f64 {
        let from_origin = scene.terminals.first().map_or(0.0, |portal| portal.position.length());
        match self {
            Self::Corner | Self::CrosscutAngle => 1e-5,
            Self::Gradient => 1e-8 * limit,
            Self::Forks => 0.0,
            _ => 1e-7 * scene.turning_radius + 1e-14 * from_origin,
        }
    }
}
