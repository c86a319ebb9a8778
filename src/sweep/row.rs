//! What one solve of a sweep comes to.

use crate::geometry::Side;
use crate::model::{Error, Kind, Network, Scene, Topology};
use crate::solve::explain::sides_in_use;
use crate::solve::{solve, solve_with_progress};
use serde::{Deserialize, Serialize};

/// What a row is to hold besides its numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Wanted {
    /// For three terminals with headings, the answer on each choice of sides.
    pub each_topology: bool,
    /// The network itself, which is worth its memory where it took a search.
    pub network: bool,
}

/// The numbers of one answer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Outcome {
    #[serde(with = "crate::schema::network::KindRecord")]
    pub kind: Kind,
    /// Those of a full network on three terminals, or those that the scene asks for.
    pub sides: Option<Topology>,
    pub length: f64,
    pub cost: f64,
    pub lower_bound: f64,
}

/// As a result's JSON has it.
pub(crate) fn kind_name(kind: Kind) -> String {
    format!("{kind:?}").to_lowercase()
}

impl Outcome {
    pub fn of(scene: &Scene, network: &Network) -> Self {
        let has_sides = matches!(scene.topology, Topology::Sides(_)) || network.kind == Kind::Full;
        let sides: Option<[Side; 3]> =
            (scene.is_triple() && scene.is_directed() && has_sides).then(|| sides_in_use(scene, network));
        let &Network { kind, length, cost, lower_bound, .. } = network;
        Self { kind, sides: sides.map(Topology::Sides), length, cost, lower_bound }
    }

    /// What sort of network has won, in a word or two.
    pub fn winner(&self) -> String {
        match (self.kind, self.sides) {
            (Kind::Full, Some(sides)) => sides.to_string(),
            (Kind::Degenerate, _) => "not full".into(),
            (kind, _) => kind_name(kind),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub outcome: Option<Outcome>,
    /// Why there is no answer, or else the network's notes.
    pub note: String,
    /// In the order of [`Topology::ALL_SIDES`], if they were wanted.
    pub topologies: Vec<Option<Outcome>>,
    pub network: Option<Box<Network>>,
}

impl Row {
    pub fn of(scene: &Scene, answer: Result<&Network, &Error>) -> Self {
        match answer {
            Ok(network) => {
                Self { outcome: Some(Outcome::of(scene, network)), note: network.notes.join(" "), ..Self::default() }
            }
            Err(error) => Self { note: error.to_string(), ..Self::default() },
        }
    }

    pub(super) fn solve(scene: &Scene, wanted: Wanted, goes_on: &(dyn Fn() -> bool + Sync)) -> Self {
        let answer = solve_with_progress(scene, |_| goes_on());
        let mut row = Self::of(scene, answer.as_ref());
        if wanted.each_topology && scene.is_triple() && scene.is_directed() {
            let mut scene = scene.clone();
            for sides in Topology::ALL_SIDES {
                scene.topology = Topology::Sides(sides);
                row.topologies.push(solve(&scene).ok().map(|network| Outcome::of(&scene, &network)));
            }
        }
        row.network = answer.ok().filter(|_| wanted.network).map(Box::new);
        row
    }
}
