//! From a [`Scene`] to its [`Network`]. Each folder answers one question.
//!
//! - `melzak`: where do three straights balance? This is the paper.
//! - `junction`: where is the cheapest place of all for one junction, full or not?
//! - `tree`: which shape should four terminals or more take, and how far from the best can it be?
//! - `steiner`: what is the shortest tree if there is no turning radius?
//! - `decline`: how does a mine's ramp reach every level with no corner, clear of the ore?
//! - `checks`: could a truck drive this network?
//! - `explain`: what does the window need to show the working?
//!
//! `no_junction` and `three_terminals` put the answers for few terminals together. The rest is shared: the `frame` of
//! units, the cost of one `leg`, the `track` on which a leg is a single piece, and `newton` on several junctions.

mod checks;
mod decline;
mod frame;
mod junction;
mod leg;
pub mod melzak;
mod members;
mod newton;
mod no_junction;
mod progress;
mod steiner;
mod three_terminals;
mod track;
mod tree;

#[cfg(feature = "app")]
pub(crate) mod explain;

#[cfg(feature = "app")]
pub(crate) use checks::length_in_poor_ground;
pub use checks::{Check, Rule, checks};
#[cfg(feature = "app")]
pub(crate) use decline::forks_that_pay;

use crate::model::{Error, Field, Network, Scene, Topology, limits::MAX_SPIRAL_TURNS};
use frame::Frame;
use progress::{Progress, Viewer};

/// Finds the cheapest network of the scene's topology. The same scene always gives the same answer.
///
/// Up to three terminals usually take under a millisecond. More take up to seconds, and give the best network found:
/// see [`Network::is_optimal`].
///
/// # Errors
///
/// If a value in the scene is out of range, its gradient limit needs more than 10,000 spiral turns, or no decline is found.
pub fn solve(scene: &Scene) -> Result<Network, Error> {
    solve_with_progress(scene, |_| true)
}

/// As [`solve`], while `goes_on` hears what share of the search is done, from 0 to 1, and answers whether to go on.
///
/// It is called often, from any thread but never from two at once, and only if there is a search. One that is
/// stopped returns the best network so far, with a true lower bound and a note, or an error if it has no decline yet.
///
/// ```
/// use dubnet::{Scene, Terminal};
///
/// let ring = (0..30).map(|i| f64::from(i) * 0.2).map(|at| Terminal::new(500.0 * at.cos(), 500.0 * at.sin(), 0.0));
/// let scene = Scene::new(25.0, ring.collect());
/// let rough = dubnet::solve_with_progress(&scene, |done| done < 0.2)?;
/// assert_eq!(rough.notes, ["The search was stopped early."]);
/// assert!(rough.lower_bound < rough.cost);
/// # Ok::<(), dubnet::Error>(())
/// ```
///
/// # Errors
///
/// As for [`solve`].
pub fn solve_with_progress(scene: &Scene, goes_on: impl FnMut(f64) -> bool + Send) -> Result<Network, Error> {
    solve_in_view(scene, goes_on, None)
}

/// The same, showing a decline's best design so far as it improves.
pub(crate) fn solve_in_view(
    scene: &Scene,
    mut goes_on: impl FnMut(f64) -> bool + Send,
    viewer: Viewer,
) -> Result<Network, Error> {
    solve_with(scene, |frame| {
        let (network, was_stopped) = Progress::watch(&mut goes_on, viewer, |progress| match scene.topology {
            Topology::Decline => decline::design(scene, progress),
            _ => Ok(tree::search(frame, progress)),
        });
        let mut network = network?;
        network.notes.extend(was_stopped.then(|| "The search was stopped early.".into()));
        Ok(network)
    })
}

/// As [`solve`], but quick enough for a drag: where that would search, this only adapts an earlier answer.
#[cfg(feature = "app")]
pub(crate) fn follow(scene: &Scene, earlier: &Network) -> Result<Network, Error> {
    solve_with(scene, |frame| match scene.topology {
        Topology::Decline => decline::follow(scene, earlier),
        _ => Ok(tree::follow(frame, earlier)),
    })
}

/// Whether [`solve`] has to search, so that [`follow`] gives only a provisional answer.
pub(crate) fn needs_search(scene: &Scene) -> bool {
    scene.terminals.len() > if scene.is_decline() { 1 } else { 3 }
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

fn solve_with(scene: &Scene, search: impl FnOnce(&Frame) -> Result<Network, Error>) -> Result<Network, Error> {
    let frame = checked_frame(scene)?;
    let network = match scene.terminals.len() {
        _ if needs_search(scene) => search(&frame)?,
        2 => no_junction::path(&frame),
        3 if scene.topology == Topology::Chain => no_junction::chain(&frame),
        3 => three_terminals::solve(&frame),
        _ => Network::empty(),
    };
    let segments = network.edges.iter().flat_map(|edge| &edge.segments);
    if frame.rules.limit.is_some() && segments.map(|segment| segment.spiral_turns()).sum::<f64>() > MAX_SPIRAL_TURNS {
        return Err(Error::TooManySpiralTurns);
    }
    if !network.cost.is_finite() {
        return Err(Error::invalid(Field::Terminals, "the weights are so large that the cost overflows"));
    }
    Ok(network)
}

/// `[0, 1, 2].map(value)`, which the compiler leaves as a call in the hottest loops.
#[inline(always)]
fn per_leg<T>(mut value: impl FnMut(usize) -> T) -> [T; 3] {
    [value(0), value(1), value(2)]
}
