//! Could a truck drive this network? Each rule is measured on the finished segments, by code that no search shares.
//!
//! `roads` lays a network out as it is driven from the first terminal. `room` measures its clearance, `obstacles` its
//! standoffs, and `main_line` the rules that only a decline has.

mod main_line;
mod obstacles;
mod roads;
mod room;
mod rule;

#[cfg(feature = "app")]
pub(crate) use obstacles::length_in_poor_ground;
pub use rule::{Check, Rule};

use crate::model::{DeclineRules, Kind, Network, Scene};
use roads::Roads;

/// In radii: the steps in which distances are first measured. A decline's promise rests on its own, while any other
/// network is measured in every frame of a drag.
const DECLINE_STEP: f64 = 0.04;
const STEP: f64 = 0.2;

/// Measures `network`, which must be an answer to `scene`.
///
/// A decline gets each of its rules. Any other network gets its sharpest corner at a junction and, if it has heights or
/// obstacles, its least clearance and standoffs. The way in to a level is exempt from the ore's standoff for twice that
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
    let is_decline = network.kind == Kind::Decline;
    found.extend(
        (0..scene.obstacles.len()).filter_map(|index| obstacles::check(scene, &roads, step, index, is_decline)),
    );
    found
}
