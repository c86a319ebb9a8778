//! What is asked ([`Scene`]) and what is answered ([`Network`]).

mod easing;
mod error;
pub(crate) mod limits;
mod mine;
mod mine_scene;
mod mine_terms;
mod network;
mod node;
mod obstacle;
mod scene;
mod topology;

pub use easing::Easing;
pub use error::{Error, Field, NoDeclineKind};
pub use mine::{Costs, DeclineRules};
pub(crate) use mine_terms::Term;
#[cfg(feature = "serde")]
pub(crate) use mine_terms::{Quantity, TERMS, TermGroup};
pub use network::{Edge, EdgeRole, Kind, Network};
pub use node::Node;
pub use obstacle::{Obstacle, ObstacleKind};
#[cfg(feature = "app")]
pub(crate) use scene::letters;
pub(crate) use scene::without_escapes;
pub use scene::{Scene, Terminal};
pub use topology::Topology;
