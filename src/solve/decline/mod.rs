//! A mine's decline: one main line with no corner, from the portal past a crosscut to each level.
//!
//! The main line is fixed by its `station`s, the poses that it passes through, and a `ramp` from each to the next. The
//! `search` goes down the `mine` level by level and has `extend` find the cheapest `line` with `room` to each station.
//! Where an obstacle is in the way, `detour` offers stations round it. The climb fixes most of the length, so many lines
//! tie with the `bound`. Whatever is found is measured again by `checks` before it is returned.

mod bound;
mod detour;
mod extend;
#[cfg(feature = "app")]
mod follow;
mod line;
mod mine;
mod ramp;
mod room;
mod search;
mod station;

#[cfg(feature = "app")]
pub(super) use follow::follow;

use super::checks::checks;
use super::progress::Progress;
use crate::model::{Error, Field, Network, NoDeclineKind, Obstacle, Scene};
use mine::Mine;

/// The cheapest decline that was found. The scene must be valid, with two terminals or more.
pub(super) fn design(scene: &Scene, progress: Progress) -> Result<Network, Error> {
    let mut mine = Mine::new(scene)?;
    mine.narrow_to_standoffs()?;
    let mut line = search::best_line(&mine, progress);
    // Levels at one height can be served from either end.
    if line.is_err() && mine.reverse_shared_levels() {
        line = search::best_line(&mine, progress).or(line);
    }
    let mut network = mine.network(&line?.edges(), bound::least_costs(&mine).iter().sum());
    network.notes = crossings(&mine, &network);
    network.notes.extend(moved_pins(scene));
    match checks(scene, &network).into_iter().find(|check| check.is_met == Some(false)) {
        None => Ok(network),
        Some(check) => Err(Error::NoDecline {
            kind: NoDeclineKind::NotFound,
            field: Field::Topology,
            cause: format!(
                "No decline was found: the best design failed the check “{}”, with {:.3} near ({:.1}, {:.1}, {:.1}).",
                check.rule.name(scene),
                check.value,
                check.at[0].x,
                check.at[0].y,
                check.at[0].z
            ),
        }),
    }
}

/// Crosscuts are exempt from standoffs, but one that goes right through an obstacle is likely to be a mistake.
fn crossings(mine: &Mine, network: &Network) -> Vec<String> {
    /// In radii: a crosscut may graze the ore by this much.
    const GRAZE: f64 = 0.04;
    let note = |(index, obstacle): (usize, &Obstacle)| {
        let crosscuts = mine.levels.iter().zip(&network.junctions);
        let mut through =
            crosscuts.filter(|&(level, &end)| obstacle.mesh.is_run_through([level.access, end], GRAZE * mine.radius()));
        let (first, name) = (mine.scene.terminal_name(through.next()?.0.terminal), mine.scene.obstacle_name(index));
        let others = match through.count() {
            0 => String::new(),
            count => format!(", as do {count} more"),
        };
        Some(format!(
            "Take care: the crosscut of {first} runs right through {name}{others}. No standoff applies to crosscuts, \
             and a level's bearing should point away from the ore."
        ))
    };
    mine.scene.obstacles.iter().enumerate().filter_map(note).collect()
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
            let cost = crate::solve(&scene).unwrap().cost;
            let bound: f64 = bound::least_costs(&Mine::new(&scene).unwrap()).iter().sum();
            assert!(0.2 * cost < bound && bound <= cost * (1.0 + 1e-9), "{bound} against {cost} for {scene:?}");
        });
    }
}
