//! What is asked ([`Scene`]) and what is answered ([`Network`]).

mod error;
mod network;
mod scene;
mod topology;

pub use error::Error;
pub use network::{Edge, Kind, Network, Node};
pub use scene::{Scene, Terminal};
pub(crate) use scene::{letters, limits};
pub use topology::Topology;
