//! Could a truck drive this network? Each rule is measured on the finished segments, by code that no search shares.
//!
//! `roads` lays a network out as it is driven from the first terminal. `room` measures its clearance and standoffs, and
//! `main_line` the rules that only a decline has.

mod main_line;
mod roads;
mod room;

use crate::model::{DeclineRules, Kind, Network, Scene};
use glam::DVec3;
use roads::Roads;

/// In radii: the steps in which distances are first measured. A decline's promise rests on its own, while any other
/// network is measured in every frame of a drag.
const DECLINE_STEP: f64 = 0.04;
const STEP: f64 = 0.2;

/// What is measured. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// The height that the main line gains or loses against its general direction.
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
    /// The least distance to the obstacle of this index.
    Standoff(usize),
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
type Finding = (f64, [DVec3; 2]);

impl Rule {
    /// Whether its limit is the most that is allowed, rather than the least.
    pub(crate) fn is_ceiling(self) -> bool {
        use Rule::*;
        matches!(self, Corner | Break | Gradient | Reversal | LongestCrosscut | CrosscutLine)
    }

    /// The tightest of the findings, if there are any. Of equals, the first.
    fn check(self, scene: &Scene, limit: Option<f64>, findings: impl IntoIterator<Item = Finding>) -> Option<Check> {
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
            _ => 1e-7 * scene.turning_radius + 1e-14 * from_origin,
        }
    }
}

/// Measures `network`, which must be an answer to `scene`.
///
/// A decline gets each of its rules. Any other network gets its sharpest corner at a junction and, if it has heights or
/// obstacles, its least clearance and standoffs. The way in to a level is exempt from a standoff for twice that
/// distance. A rule that has nothing to apply to is left out.
pub fn checks(scene: &Scene, network: &Network) -> Vec<Check> {
    let roads = Roads::new(network);
    let step = scene.turning_radius * if network.kind == Kind::Decline { DECLINE_STEP } else { STEP };
    let mut found = match network.kind {
        Kind::Decline => main_line::checks(scene, network, &roads),
        _ => Vec::from_iter(Rule::Corner.check(scene, None, roads.corners())),
    };
    if !scene.is_level() || scene.has_mine_data() {
        let asked = Some(scene.decline.clearance).filter(|&clearance| clearance > 0.0);
        let by_road = 4.0 * asked.unwrap_or(DeclineRules::usual(scene.turning_radius).clearance);
        found.extend(Rule::Clearance.check(scene, asked, room::clearance(&roads, step, by_road)));
    }
    for (index, obstacle) in scene.obstacles.iter().enumerate() {
        let exempt = if network.kind == Kind::Decline { f64::INFINITY } else { 2.0 * obstacle.standoff };
        let nearest = room::standoff(&roads, step, &obstacle.mesh, exempt);
        found.extend(Rule::Standoff(index).check(scene, Some(obstacle.standoff), nearest));
    }
    found
}
