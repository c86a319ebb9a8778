//! From a [`Scene`] to its [`Network`].

mod balance;
mod cells;
mod frame;
mod leg;
mod level;
mod limited;
mod not_full;
mod paths;
mod relax;
mod star;
mod three;
mod track;
mod tree;

#[cfg(feature = "app")]
pub(crate) mod explain;

use crate::model::{Error, Network, Scene, Topology, limits::MAX_SPIRAL_TURNS};
use frame::Frame;

/// Hears what fraction of a long search is done, and answers whether to go on.
pub(crate) type Watcher<'a> = &'a (dyn Fn(f64) -> bool + Sync);

/// Finds the cheapest network of the scene's topology. The same scene always gives the same answer.
///
/// Up to three terminals usually take under a millisecond. More take up to seconds, and give the best network found:
/// see [`Network::is_optimal`].
///
/// # Errors
///
/// If a value in the scene is out of range, or its gradient limit needs more than 10,000 spiral turns.
pub fn solve(scene: &Scene) -> Result<Network, Error> {
    solve_watched(scene, &|_| true)
}

/// As [`solve`]. If `watcher` stops the search, the answer is the best so far.
pub(crate) fn solve_watched(scene: &Scene, watcher: Watcher) -> Result<Network, Error> {
    solve_with(scene, |frame| tree::search(frame, watcher))
}

/// As [`solve`], but quick enough for a drag: with many terminals it only adapts the tree of an earlier answer.
#[cfg(feature = "app")]
pub(crate) fn follow(scene: &Scene, earlier: &Network) -> Result<Network, Error> {
    solve_with(scene, |frame| tree::follow(frame, earlier))
}

/// Whatever would refuse the scene before any search.
#[cfg(feature = "app")]
pub(crate) fn check(scene: &Scene) -> Result<(), Error> {
    checked_frame(scene).map(drop)
}

#[inline(always)]
fn checked_frame(scene: &Scene) -> Result<Frame<'_>, Error> {
    scene.validate()?;
    let frame = Frame::new(scene);
    if frame.rules.limit.is_some() && frame.fewest_spiral_turns() > MAX_SPIRAL_TURNS {
        return Err(Error::TooManySpiralTurns);
    }
    Ok(frame)
}

fn solve_with(scene: &Scene, many: impl FnOnce(&Frame) -> Network) -> Result<Network, Error> {
    let frame = checked_frame(scene)?;
    let network = match scene.terminals.len() {
        0 | 1 => Network::empty(),
        2 => paths::path(&frame),
        3 if scene.topology == Topology::Chain => paths::chain(&frame),
        3 => three::solve(&frame),
        _ => many(&frame),
    };
    let segments = network.edges.iter().flat_map(|edge| &edge.segments);
    if frame.rules.limit.is_some() && segments.map(|segment| segment.spiral_turns()).sum::<f64>() > MAX_SPIRAL_TURNS {
        return Err(Error::TooManySpiralTurns);
    }
    if !network.cost.is_finite() {
        return Err(Error::invalid("terminals", "the weights are so large that the cost overflows"));
    }
    Ok(network)
}

/// `[0, 1, 2].map(value)`, which the compiler leaves as a call in the hottest loops.
#[inline(always)]
fn per_leg<T>(mut value: impl FnMut(usize) -> T) -> [T; 3] {
    [value(0), value(1), value(2)]
}
