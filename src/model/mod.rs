//! What is asked ([`Scene`]) and what is answered ([`Network`]).

mod error;
mod network;
mod scene;
mod topology;

pub use error::{Error, Field};
pub use network::{Edge, Kind, Network, Node};
#[cfg(feature = "app")]
pub(crate) use scene::letters;
pub(crate) use scene::limits;
pub use scene::{Scene, Terminal};
pub use topology::Topology;
