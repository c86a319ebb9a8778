//! Shortest networks that a vehicle with a minimum turning radius can drive.
//!
//! Each [`Terminal`] of a [`Scene`] has a position and a heading. [`solve`] joins them by a tree of arcs and straights
//! that leaves every terminal along its heading and never turns tighter than the radius: a *Dubins network*.
//!
//! ```
//! use dubnet::{Kind, Scene, Terminal};
//!
//! let terminals = vec![
//!     Terminal::new(-100.0, 0.0, 90.0),
//!     Terminal::new(100.0, 0.0, 90.0),
//!     Terminal::new(0.0, 200.0, 200.0),
//! ];
//! let mut scene = Scene::new(25.0, terminals);
//! let level = dubnet::solve(&scene)?;
//! assert_eq!(level.kind, Kind::Full);
//!
//! // Put the third terminal 80 m down, and let no edge be steeper than 1 in 7.
//! scene.terminals[2].position.z = -80.0;
//! scene.max_gradient = Some(1.0 / 7.0);
//! let ramp = dubnet::solve(&scene)?;
//! assert!(ramp.length > 80.0 * 7.0);
//! for edge in &ramp.edges {
//!     println!("{} to {}: {:.1} m in {} pieces", edge.from, edge.to, edge.length, edge.segments.len());
//! }
//! # Ok::<(), dubnet::Error>(())
//! ```
//!
//! [`melzak`] has the paper's construction, limaçon and 3D iteration, and the region where a full network exists.
//! [`Network::at_distance`] follows a road. [`solve_with_progress`] can be watched and stopped.
//! [`Scene::choose_decline`] asks for a mine's ramp with no corners, and [`checks`] measures any network against a truck.
//! With the feature `serde`, a [`Scene`] and a [`Network`] are read and written as dubnet's files have them.
//! Other types implement serde's traits only for the app's own use, and their layout may change.
//!
//! With `default-features = false`, only this library is built. The method for three terminals is that of Kirszenblat,
//! Sirinanda, Brazil, Grossman, Rubinstein and Thomas, "Minimal curvature-constrained networks".

#![warn(missing_docs)]
// Some of the geometry serves only to show the working.
#![cfg_attr(not(feature = "app"), allow(dead_code))]

// These give the same answer on every platform; clippy.toml says how.
#[cfg_attr(not(test), warn(clippy::disallowed_methods))]
mod geometry;
#[cfg_attr(not(test), warn(clippy::disallowed_methods))]
mod model;
#[cfg(feature = "serde")]
#[cfg_attr(not(test), warn(clippy::disallowed_methods))]
mod schema;
#[cfg_attr(not(test), warn(clippy::disallowed_methods))]
mod solve;

#[cfg(feature = "app")]
mod app;
#[cfg(feature = "app")]
mod cli;
#[cfg(feature = "app")]
mod figure;
#[cfg(feature = "app")]
mod io;
#[cfg(feature = "app")]
mod platform;
#[cfg(feature = "app")]
mod sweep;

#[cfg(test)]
#[path = "../tests/solver/seeds.rs"]
mod seeds;
#[cfg(all(test, feature = "app"))]
mod testing;

pub use geometry::{Segment, Side, Waypoint};
pub use glam::{DVec2, DVec3};
pub use model::{
    Costs, DeclineRules, Easing, Edge, EdgeRole, Error, Field, Kind, Network, NoDeclineKind, Node, Obstacle,
    ObstacleKind, Scene, Terminal, Topology,
};
pub use solve::{Check, Rule, checks, melzak, solve, solve_with_progress};

/// For this package's own benchmarks; not part of the API.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use app::bench;

/// For this package's own binary; not part of the API.
#[cfg(feature = "app")]
#[doc(hidden)]
pub use cli::run as run_command_line;
