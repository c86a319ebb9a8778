//! A scene with everything that is derived from it for showing.

use super::mine::{Arrival, LevelCost};
use super::{Numbering, Reason};
use crate::geometry::Side;
use crate::model::{Error, Kind, Network, Node, Scene, Topology};
use crate::solve::explain::{junction_construction, sides_in_use, tree_constructions};
use crate::solve::melzak::{Branch, Construction, Ending, Iteration};
use crate::solve::{Check, checks, follow, solve};
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

/// The user's choices that decide which working is shown.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Focus {
    /// Of three terminals, the one outside the pair.
    pub third: usize,
    /// With more terminals, the junction whose construction is shown.
    pub junction: Option<usize>,
    /// The relative change in cost at which the 3D iteration stops.
    pub tolerance: f64,
}

impl Default for Focus {
    fn default() -> Self {
        Self { third: 2, junction: None, tolerance: Iteration::DEFAULT_TOLERANCE }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Working {
    None,
    /// One junction, level or in plan.
    Junction(Box<Construction>),
    Iteration(Iteration),
    /// A full level tree: each junction after those that it depends on.
    Tree(Vec<(usize, Construction)>),
}

#[derive(Clone, Debug)]
pub(crate) struct Study {
    pub scene: Scene,
    pub focus: Focus,
    /// Empty if there is an error.
    pub network: Network,
    pub error: Option<Error>,
    /// The shortest network if the chosen one is not, or else the best full one if the shortest is not full.
    pub ghost: Option<Network>,
    /// The length of the same network or tree with no gradient limit, if the limit binds.
    pub unlimited_length: Option<f64>,
    pub working: Working,
    /// Whether the network only adapts an earlier tree, with the search still to come.
    pub is_provisional: bool,
    /// Whether a provisional network comes from the search itself.
    pub is_best_so_far: bool,
    /// Measured when they are first asked for.
    pub(super) checks: OnceLock<Vec<Check>>,
    pub(super) arrivals: OnceLock<Vec<Arrival>>,
    pub(super) level_costs: OnceLock<Vec<LevelCost>>,
    pub(super) forks_that_pay: OnceLock<u32>,
}

impl Study {
    pub fn new(scene: Scene, answer: Result<Network, Error>, focus: Focus) -> Self {
        let error = answer.as_ref().err().cloned();
        let network = answer.unwrap_or_else(|_| Network::empty());
        let binds =
            !scene.is_decline() && network.edges.iter().any(|edge| edge.stretch > 0.0 || edge.is_at_limit(&scene));
        let unlimited = binds.then(|| follow(&Scene { max_gradient: None, ..scene.clone() }, &network).ok()).flatten();
        Self {
            ghost: ghost(&scene, &network),
            // The paper's iteration knows no limit, so it runs on the sides that would be best without one.
            working: working(
                &scene,
                unlimited.as_ref().filter(|_| scene.terminals.len() == 3).unwrap_or(&network),
                focus,
            ),
            unlimited_length: unlimited.map(|network| network.length),
            scene,
            focus,
            network,
            error,
            is_provisional: false,
            checks: OnceLock::new(),
            is_best_so_far: false,
            arrivals: OnceLock::new(),
            level_costs: OnceLock::new(),
            forks_that_pay: OnceLock::new(),
        }
    }

    /// The same, marked as having its search still to come or not.
    pub fn provisional(self, is_provisional: bool) -> Self {
        Self { is_provisional, ..self }
    }

    /// The same, marked as what a search has found before its end.
    pub fn best_so_far(self) -> Self {
        Self { is_provisional: true, is_best_so_far: true, ..self }
    }

    /// What [`Self::new`] was given.
    pub fn answer(&self) -> Result<Network, Error> {
        self.error.clone().map_or_else(|| Ok(self.network.clone()), Err)
    }

    /// None while the network is provisional.
    pub fn checks(&self) -> &[Check] {
        if self.is_provisional { &[] } else { self.checks.get_or_init(|| checks(&self.scene, &self.network)) }
    }

    /// The height at which the plan is drawn in 3D: a little under the lowest terminal.
    pub fn ground(&self) -> f64 {
        let heights = || self.scene.terminals.iter().map(|terminal| terminal.position.z);
        let (low, high) = (heights().reduce(f64::min).unwrap_or(0.0), heights().reduce(f64::max).unwrap_or(0.0));
        low - 0.1 * (high - low)
    }

    /// The greatest distance between two terminals, or a few radii if that is more: the size of the scene.
    pub fn span(&self) -> f64 {
        let places = || self.scene.terminals.iter().map(|terminal| terminal.position.truncate());
        places().flat_map(|a| places().map(move |b| a.distance(b))).fold(4.0 * self.scene.turning_radius, f64::max)
    }

    /// Whether its cost differs from its length by weights.
    pub fn is_weighted(&self) -> bool {
        !self.scene.is_decline() && self.scene.terminals.iter().any(|terminal| terminal.weight != 1.0)
    }

    /// Whether it is a shortest network on more than three terminals, which takes a search.
    pub fn is_tree(&self) -> bool {
        self.error.is_none() && !self.scene.is_decline() && self.scene.terminals.len() > 3
    }

    /// How the places in the construction are numbered on screen.
    pub fn numbering(&self) -> Numbering {
        if self.scene.terminals.len() == 3 {
            Numbering(Construction::order(self.focus.third))
        } else {
            Numbering::default()
        }
    }

    /// The construction of the one junction on show.
    pub fn built(&self) -> Option<&Construction> {
        if let Working::Junction(built) = &self.working { Some(built) } else { None }
    }

    /// The construction that a step of the argument is about. That on an odd pair turns an even one's second edge the other way.
    pub fn argued(&self, reason: Reason) -> Option<Construction> {
        let built = self.construction()?;
        if reason != Reason::Odd || !built.is_even() {
            return Some(*built);
        }
        let mut circles = built.circles();
        let side = Side::of(-circles[1].radius);
        circles[1] = Branch::terminal(&self.scene, self.numbering().0[1], side, 1.0).circle;
        Some(built.on_circles(circles))
    }

    /// The construction of each junction of a full tree.
    pub fn tree(&self) -> Option<&[(usize, Construction)]> {
        if let Working::Tree(junctions) = &self.working { Some(junctions) } else { None }
    }

    pub fn iteration(&self) -> Option<&Iteration> {
        if let Working::Iteration(iteration) = &self.working { Some(iteration) } else { None }
    }

    /// The plan construction of one pass of the iteration. Past the last, that of the pass that failed, if one did.
    pub fn construction_of_pass(&self, pass: usize) -> Option<Construction> {
        let iteration = self.iteration()?;
        let step = iteration.steps.get(pass).or(iteration.steps.last());
        let forces = match iteration.ending {
            Ending::Failed(_, forces) if pass >= iteration.steps.len() => forces,
            _ => step?.forces,
        };
        let branches = Construction::branches(&self.scene, iteration.sides, forces, self.focus.third);
        Some(Construction::nearest(branches, step.map(|step| step.junction.truncate())))
    }

    /// The construction for three level terminals.
    pub fn construction(&self) -> Option<&Construction> {
        self.built().filter(|_| self.scene.terminals.len() == 3)
    }

    /// The same, if the network is full.
    pub fn full_construction(&self) -> Option<&Construction> {
        self.construction().filter(|built| self.network.kind == Kind::Full && built.meeting.is_some())
    }

    /// Whether the construction arrives at a junction of the network on show.
    pub fn is_built_by(&self, built: &Construction) -> bool {
        let is_near = |meeting: DVec2| self.network.junctions.iter().any(|at| self.is_near(meeting, at.truncate()));
        built.meeting.is_some_and(|meeting| is_near(meeting.junction))
    }

    pub fn is_near(&self, a: DVec2, b: DVec2) -> bool {
        self.is_negligible(a.distance(b))
    }

    /// Whether a length is too small to see beside the network.
    pub fn is_negligible(&self, length: f64) -> bool {
        length <= 1e-5 * self.network.length
    }

    /// Whether this is the paper's s′: the junction of a full network on three terminals. Where a network is not full, the
    /// construction's s′ is another point, which the lesson shows beside it.
    pub fn is_the_junction(&self, node: Node) -> bool {
        matches!(node, Node::Junction(_)) && self.network.junctions.len() == 1 && self.network.kind == Kind::Full
    }

    /// What people read.
    pub fn node_name(&self, node: Node) -> String {
        match node {
            Node::Terminal(index) => self.scene.readable_name(index),
            Node::Junction(_) if self.is_the_junction(node) => "s′".into(),
            Node::Junction(_) => self.node_code(node),
        }
    }

    /// What other programs read: a junction's has only plain letters and digits.
    pub fn node_code(&self, node: Node) -> String {
        match node {
            Node::Terminal(index) => self.scene.terminal_name(index),
            Node::Junction(_) if self.network.junctions.len() == 1 => "J".into(),
            Node::Junction(index) => format!("J{}", index + 1),
        }
    }
}

fn ghost(scene: &Scene, network: &Network) -> Option<Network> {
    if !scene.is_triple() || network.kind == Kind::Empty {
        return None;
    }
    let other = |topology: Topology| solve(&Scene { topology, ..scene.clone() }).ok();
    match (scene.topology, network.kind) {
        (Topology::Shortest, Kind::Full) => None,
        (Topology::Shortest, _) => other(Topology::BestFull).filter(|full| full.kind == Kind::Full),
        _ => other(Topology::Shortest).filter(|shortest| shortest.cost < network.cost * (1.0 - 1e-6)),
    }
}

fn working(scene: &Scene, network: &Network, focus: Focus) -> Working {
    let junction = |built: Construction| Working::Junction(Box::new(built));
    match scene.terminals.len() {
        _ if matches!(network.kind, Kind::Empty | Kind::Path | Kind::Decline) => Working::None,
        // The working is told in turning circles, which a terminal with no heading lacks.
        _ if !scene.is_directed() => Working::None,
        3 if scene.is_level() => {
            let weights = [0, 1, 2].map(|index| scene.terminals[index].weight);
            let branches = Construction::branches(scene, sides_in_use(scene, network), weights, focus.third);
            junction(Construction::nearest(branches, network.junctions.first().map(|at| at.truncate())))
        }
        3 => Working::Iteration(Iteration::run(scene, sides_in_use(scene, network), focus.tolerance)),
        _ => match focus.junction {
            Some(index) => junction_construction(scene, network, index, None).map_or(Working::None, junction),
            None if scene.is_level() && network.kind == Kind::Full => Working::Tree(tree_constructions(scene, network)),
            None => Working::None,
        },
    }
}
