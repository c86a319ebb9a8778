//! What is asked ([`Scene`]) and what is answered ([`Network`]).

mod error;
pub(crate) mod limits;
mod mine;
mod mine_scene;
mod mine_terms;
mod network;
mod node;
mod scene;
mod topology;

pub use error::{Error, Field, NoDeclineKind};
pub use mine::{Costs, DeclineRules, Obstacle};
#[cfg(feature = "serde")]
pub(crate) use mine_terms::{Quantity, TERMS, Term, TermGroup};
pub use network::{Edge, EdgeRole, Kind, Network};
pub use node::Node;
#[cfg(feature = "app")]
pub(crate) use scene::letters;
pub use scene::{Scene, Terminal};
pub use topology::Topology;
