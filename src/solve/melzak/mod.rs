//! The paper's method for one junction: its construction, the limaçon, and its iteration in space.
//!
//! In a *full* network each edge is an arc and then a straight, and the straights pull on the junction in balance. The
//! weights fix the angles between them. So the first two terminals, the *pair*, can be replaced by one circle, the
//! Melzak circle, and the third straight is a common tangent of that and the third turning circle.
//!
//! ```
//! use dubnet::{Scene, Side::*, Terminal, melzak};
//!
//! let terminals = vec![
//!     Terminal::new(-100.0, 0.0, 90.0),
//!     Terminal::new(100.0, 0.0, 90.0),
//!     Terminal::new(0.0, 200.0, 200.0),
//! ];
//! let built = melzak::construct(&Scene::new(25.0, terminals), [Right, Left, Left])?;
//! let (pair, junction) = (built.pair().unwrap(), built.junction().unwrap());
//!
//! // This pair is odd and the weights are equal, so the Melzak circle is a point and r_s = ρ csc 60°.
//! assert_eq!(pair.melzak.radius, 0.0);
//! assert!((pair.offset_radius() - 25.0 / 60f64.to_radians().sin()).abs() < 1e-9);
//!
//! // The junction is on the pair's limaçon.
//! let curve = pair.limacon();
//! let angle = curve.axis.angle_to(junction - curve.pole);
//! assert!(curve.point_at(angle).distance(junction) < 1e-9);
//! # Ok::<(), dubnet::Error>(())
//! ```
//!
//! Sections are those of Kirszenblat, Sirinanda, Brazil, Grossman, Rubinstein and Thomas, "Minimal
//! curvature-constrained networks". A full network need not be the shortest: [`solve`](crate::solve) finds that.

// In the order in which the paper takes them: forces, circles, simpson, construction, limacon, iteration.
pub(super) mod best_full;
mod circles;
mod construction;
mod forces;
mod iteration;
mod limacon;
pub(super) mod not_full;
mod region;
mod simpson;

pub use crate::geometry::Circle;
pub use circles::Pair;
pub use construction::{Construction, Failure, construct};
pub use iteration::{Pass, Passes, iterate};
pub use limacon::Limacon;
pub use region::{Region, regions};

#[cfg(feature = "app")]
pub(crate) use construction::Branch;
pub(crate) use forces::Balance;
#[cfg(feature = "app")]
pub(crate) use iteration::{Ending, Iteration};
pub(crate) use simpson::Meeting;
