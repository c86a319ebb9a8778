//! What is asked ([`Scene`]) and what is answered ([`Network`]).

mod error;
pub(crate) mod limits;
mod mine;
mod mine_scene;
mod network;
mod node;
mod scene;
mod topology;

pub use error::{Error, Field};
pub use mine::{Costs, DeclineRules, Obstacle};
pub use network::{Edge, Kind, Network};
pub use node::Node;
#[cfg(feature = "app")]
pub(crate) use scene::letters;
pub use scene::{Scene, Terminal};
pub use topology::Topology;
