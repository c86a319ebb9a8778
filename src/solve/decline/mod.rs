//! A mine's decline: ramps with no corner, from the portal past a crosscut to each level.
//!
//! A `layout` says which levels share a ramp. On it, a `design` is fixed by its `station`s, the poses that it passes through,
//! and by a `ramp` over the `stretch` from each to the next. `build` goes from the portal stop by stop, and has `extend` find
//! the cheapest `line` to each station that keeps its `clearance` and suits its `surroundings`. Where the way is blocked,
//! `detour` offers stations round it. `refine` then gives the stations of each `route` a `nudge`, or carries them on along
//! their `trail`, and an `upset` tries junctions of another kind. `search` runs all of that, once for each likely number of `forks`.
//!
//! The climb fixes most of the length, so many designs tie with the `bound`, and `taste` chooses. Whatever is found is
//! measured again by `checks` before it is returned. If nothing is, `easing` looks for the rule to blame.

#[cfg(feature = "app")]
mod advice;
mod bound;
mod build;
mod clearance;
mod design;
mod detour;
mod easing;
mod extend;
#[cfg(feature = "app")]
mod follow;
mod forks;
mod layout;
mod line;
mod mine;
mod nudge;
mod proofs;
mod ramp;
mod refine;
mod road;
mod route;
mod search;
mod site;
mod station;
mod stretch;
mod surroundings;
mod taste;
mod trail;
mod upset;

#[cfg(feature = "app")]
pub(crate) use advice::forks_that_pay;
#[cfg(feature = "app")]
pub(super) use follow::follow;

use super::checks::{Check, checks};
use super::progress::Progress;
use crate::model::{EdgeRole, Error, Field, Network, NoDeclineKind, Node, Obstacle, ObstacleKind, Scene};
use build::Unbuilt;
use mine::Mine;
use search::Patience;

/// The share of the progress that is left for easing the rules, if the search fails.
const FOR_EASING: f64 = 0.25;

/// The cheapest decline that was found. The scene must be valid, with two terminals or more.
pub(super) fn design(scene: &Scene, progress: Progress) -> Result<Network, Error> {
    let mut mine = Mine::new(scene)?;
    mine.prove_what_can_be().map_err(|proof| easing::with_way_out(scene, proof, progress))?;
    let lower_bound = bound::lower_bound(&mine);
    let mut finding = String::new();
    match forks::designs(&mine, lower_bound, progress) {
        Ok(designs) => {
            for mut network in designs.iter().map(|design| design.network(&mine, lower_bound)) {
                let Some(check) = broken_rule(scene, &network) else {
                    network.notes = crossings(scene, &network);
                    network.notes.extend(beyond_the_ground(scene, &network));
                    network.notes.extend(moved_pins(scene));
                    return Ok(network);
                };
                let (name, [x, y, z]) = (check.rule.name(scene), check.at[0].to_array());
                finding = format!(
                    "the best design failed the check “{name}”, with {:.3} near ({x:.1}, {y:.1}, {z:.1})",
                    check.value
                );
            }
        }
        Err(Unbuilt::Stuck(place)) => {
            finding = format!(
                "no way that was tried to {} kept every rule",
                scene.terminal_name(mine.levels[place].terminal)
            );
        }
        Err(Unbuilt::Stopped) => {
            let cause = "The search was stopped before it had found a decline.";
            return Err(Error::no_decline(NoDeclineKind::Stopped, Field::Topology, cause));
        }
    }
    Err(easing::not_found(scene, &finding, progress.part(FOR_EASING, 1.0)))
}

fn broken_rule(scene: &Scene, network: &Network) -> Option<Check> {
    checks(scene, network).into_iter().find(|check| check.is_met == Some(false))
}

/// Whether the first design that a search builds keeps every rule. If so, the whole search returns one.
fn first_checked_design(scene: &Scene, patience: Patience, progress: Progress) -> bool {
    let Ok(mut mine) = Mine::new(scene) else { return false };
    mine.prove_what_can_be().is_ok()
        && forks::first_design(&mine, patience, progress)
            .is_some_and(|design| broken_rule(scene, &design.network(&mine, 0.0)).is_none())
}

/// Where no surface lies above a tunnel, nothing is known of its cover.
fn beyond_the_ground(scene: &Scene, network: &Network) -> Option<String> {
    let grounds = || scene.obstacles.iter().filter(|obstacle| obstacle.kind == ObstacleKind::Ground);
    let is_unknown = |at| grounds().all(|ground| ground.mesh.cover(at).is_none());
    grounds().next()?;
    let mut segments = network.edges.iter().flat_map(|edge| &edge.segments);
    segments.any(|segment| (1..=8).any(|eighth| is_unknown(segment.point_at(f64::from(eighth) / 8.0)))).then(|| {
        "Take care: part of the design lies beyond the edge of the ground's surface, so its cover there is not known.".into()
    })
}

/// Crosscuts are exempt from the ore's standoff, but one that goes right through the ore is likely to be a mistake.
fn crossings(scene: &Scene, network: &Network) -> Vec<String> {
    /// In radii: a crosscut may graze the ore by this much.
    const GRAZE: f64 = 0.04;
    let note = |(index, obstacle): (usize, &Obstacle)| {
        let crosscuts =
            network.edges.iter().filter(|edge| edge.role == EdgeRole::Crosscut && obstacle.kind == ObstacleKind::Ore);
        let mut through = crosscuts.filter_map(|edge| {
            let (Node::Terminal(level), straight) = (edge.from, edge.segments.first()?) else { return None };
            obstacle
                .mesh
                .is_run_through([straight.start, straight.point_at(1.0)], GRAZE * scene.turning_radius)
                .then_some(level)
        });
        let (first, name) = (scene.terminal_name(through.next()?), scene.obstacle_name(index));
        let others = match through.count() {
            0 => String::new(),
            count => format!(", as do {count} more"),
        };
        Some(format!(
            "Take care: the crosscut of {first} runs right through {name}{others}. No standoff applies to crosscuts, \
             and a level's bearing should point away from the ore."
        ))
    };
    scene.obstacles.iter().enumerate().filter_map(note).collect()
}

fn moved_pins(scene: &Scene) -> impl Iterator<Item = String> {
    /// In radii: a pin that was typed to a few digits is this near to its crosscut's line.
    const CLOSE_ENOUGH: f64 = 0.01;
    (1..scene.terminals.len()).filter_map(|index| {
        let pin = scene.terminals[index].pin?;
        let distance = pin.distance(scene.within_reach(index, pin));
        (distance > CLOSE_ENOUGH * scene.turning_radius).then(|| {
            let (name, decimals) = (scene.terminal_name(index), if distance < 1.0 { 4 } else { 1 });
            format!(
                "The pin of {name} is out of its crosscut's reach. Its junction is {distance:.decimals$} from the pin, \
                 as near as the crosscut's bearing and length allow."
            )
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Terminal;
    use crate::seeds::{between, for_seeds};
    use glam::DVec3;

    /// An answer's own bound is cut off at its cost, which would hide a false one.
    #[test]
    fn the_bound_itself_never_passes_a_design_that_exists() {
        for_seeds(16, |rng| {
            let (spacing, spread) = (rng.choice([0.0, 0.3, 1.2]).unwrap(), rng.choice([1.0, 6.0, 15.0]).unwrap());
            let terminal = |index: u8| Terminal {
                position: DVec3::new(
                    spread * rng.f64() + 9.0 * f64::from(index.min(1)),
                    spread * rng.f64(),
                    -spacing * f64::from(index),
                ),
                tonnes: between(rng, 0.0, 2000.0),
                is_directed: rng.u8(..5) > 0,
                ..Terminal::new(0.0, 0.0, 360.0 * rng.f64())
            };
            let mut scene = Scene::new(1.0, (0..4).map(terminal).collect());
            scene.choose_decline();
            scene.costs.haulage = rng.choice([0.0, 1.0]).unwrap();
            scene.decline.clearance = 0.0;
            scene.decline.forks = rng.u32(..3);
            scene.terminals[2].slide = rng.choice([0.0, 2.0]).unwrap();
            let cost = crate::solve(&scene).unwrap().cost;
            let bound = bound::lower_bound(&Mine::new(&scene).unwrap());
            assert!(0.2 * cost < bound && bound <= cost * (1.0 + 1e-9), "{bound} against {cost} for {scene:?}");
        });
    }
}
