//! Poses, circles and curvature-bounded paths. No I/O.
//!
//! Paths are worked out for a turning radius of 1. A `slack` argument is the distance within which two points count
//! as one, so that rounding cannot turn an arc of nothing into a whole loop.

mod circle;
mod complex;
mod dubins;
mod enclosure;
mod fast_trig;
mod gap;
mod jet;
mod measures;
mod mesh;
mod polygon;
mod pose;
mod reach;
mod roots;
mod route;
mod segment;
mod side;
mod stretch;

pub use circle::Circle;
pub(crate) use complex::{Complex, outer};
pub(crate) use dubins::shortest_between;
#[cfg(feature = "app")]
pub(crate) use dubins::six_kinds;
pub(crate) use fast_trig::{angle_of, unit, wrap_degrees, wrap_turn};
pub(crate) use gap::Gap;
pub(crate) use jet::Jet;
pub(crate) use measures::{box_round, distance_by_ends, foot, run_for, spanning_edges};
pub(crate) use mesh::Mesh;
#[cfg(feature = "app")]
pub(crate) use mesh::Plane;
pub(crate) use polygon::{Affine, Polygon};
pub(crate) use pose::Pose;
pub(crate) use reach::{Form, Reach, two_arc_excess};
pub(crate) use roots::rising_root;
pub(crate) use route::{Piece, Route};
pub use segment::{Segment, Waypoint};
pub use side::Side;
pub(crate) use stretch::{stretch_between, stretch_chord, stretch_reach};
