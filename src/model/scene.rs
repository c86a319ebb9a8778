use super::limits::{self, MAX_COORDINATE, MAX_TERMINALS, RADII};
use super::{Costs, DeclineRules, Error, Field, Node, Obstacle, Topology};
use crate::geometry::wrap_degrees;
use glam::{DVec2, DVec3};

/// A place that the network must reach, and the direction in which its edge leaves it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Terminal {
    /// Any text; it may be empty.
    pub name: String,
    /// East, north and height, each within ±1e9.
    pub position: DVec3,
    /// Degrees anticlockwise from +x, pointing into the network.
    pub heading_deg: f64,
    /// If not, its edge may leave in any direction, and neither its heading nor the scene's lead applies to it.
    pub is_directed: bool,
    /// The cost of a unit of length on its edge.
    pub weight: f64,
    /// In a decline, what is hauled from it to the portal. Its weight plays no part there.
    pub tonnes: f64,
    /// In a decline, where its junction is to be in plan. It goes as near to that as its crosscut allows.
    pub pin: Option<DVec2>,
    /// In a decline, how far its access point may move either way, level and square to its heading.
    pub slide: f64,
    /// In a decline, a number that it shares with the other levels that one branch must serve. With None, the search chooses.
    pub branch: Option<u32>,
}

impl Terminal {
    /// An unnamed terminal at height 0 with weight 1.
    pub fn new(x: f64, y: f64, heading_deg: f64) -> Self {
        let (name, position) = (String::new(), DVec3::new(x, y, 0.0));
        Self {
            name,
            position,
            heading_deg,
            is_directed: true,
            weight: 1.0,
            tonnes: 0.0,
            pin: None,
            slide: 0.0,
            branch: None,
        }
    }

    /// The same, but to be left in any direction. With only such terminals, the answer is the ordinary Steiner tree.
    ///
    /// ```
    /// use dubnet::{Scene, Terminal};
    ///
    /// let square = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|(x, y)| Terminal::undirected(x, y));
    /// let network = dubnet::solve(&Scene::new(25.0, square.into()))?;
    /// assert!((network.length - (1.0 + 3f64.sqrt())).abs() < 1e-9 && network.is_optimal());
    /// # Ok::<(), dubnet::Error>(())
    /// ```
    pub fn undirected(x: f64, y: f64) -> Self {
        Self { is_directed: false, ..Self::new(x, y, 0.0) }
    }

    /// Turns its heading round, if it has one.
    #[cfg(feature = "app")]
    pub(crate) fn reverse(&mut self) {
        if self.is_directed {
            self.heading_deg = wrap_degrees(self.heading_deg + 180.0);
        }
    }

    /// The heading in radians, within one turn.
    #[inline]
    pub(crate) fn heading(&self) -> f64 {
        if self.heading_deg.abs() <= 360.0 { self.heading_deg } else { wrap_degrees(self.heading_deg) }.to_radians()
    }

    #[inline]
    fn validate(&self, index: usize) -> Result<(), Error> {
        let is_in_range = self.position.abs().cmple(DVec3::splat(MAX_COORDINATE)).all();
        if is_in_range && self.heading_deg.is_finite() && is_positive(self.weight) {
            Ok(())
        } else {
            Err(self.fault(index))
        }
    }

    #[cold]
    fn fault(&self, index: usize) -> Error {
        for (field, value) in
            [Field::X(index), Field::Y(index), Field::Z(index)].into_iter().zip(self.position.to_array())
        {
            if !(-MAX_COORDINATE..=MAX_COORDINATE).contains(&value) {
                return Error::invalid(field, format!("{value:?} is outside the coordinate limit of ±1e9"));
            }
        }
        if !self.heading_deg.is_finite() {
            return Error::invalid(Field::Heading(index), "must be a finite number");
        }
        Error::invalid(Field::Weight(index), format!("must be a finite number above 0, not {:?}", self.weight))
    }
}

/// A problem to solve: terminals, and the rules that the network must obey.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    /// The tightest turn in plan, from 1e-9 to 1e9.
    pub turning_radius: f64,
    /// Up to 200 terminals.
    pub terminals: Vec<Terminal>,
    /// Which networks compete.
    pub topology: Topology,
    /// The steepest rise over run, if there is a limit.
    pub max_gradient: Option<f64>,
    /// The straight with which each directed terminal's edge starts.
    pub lead: f64,
    /// With four terminals or more, the edges of a tree whose shape is to be kept.
    pub tree: Option<Vec<[Node; 2]>>,
    /// The further rules of a decline.
    pub decline: DeclineRules,
    /// The rates of a decline.
    pub costs: Costs,
    /// What a decline keeps clear of. Any other network ignores them, but [`checks`](crate::checks) measures to them.
    pub obstacles: Vec<Obstacle>,
    /// The places in plan at which a decline must have a fork.
    pub fork_pins: Vec<DVec2>,
    /// The points through which one of a decline's ramps must pass.
    pub through: Vec<DVec3>,
}

impl Scene {
    /// A scene that asks for the shortest network, with no gradient limit and no lead.
    pub fn new(turning_radius: f64, terminals: Vec<Terminal>) -> Self {
        Self {
            turning_radius,
            terminals,
            topology: Topology::Shortest,
            max_gradient: None,
            lead: 0.0,
            tree: None,
            decline: DeclineRules::default(),
            costs: Costs::default(),
            obstacles: Vec::new(),
            fork_pins: Vec::new(),
            through: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn validate(&self) -> Result<(), Error> {
        let (count, radius) = (self.terminals.len(), self.turning_radius);
        if count > MAX_TERMINALS {
            return Err(Error::invalid(
                Field::Terminals,
                format!("{count} is more than the limit of {MAX_TERMINALS} terminals"),
            ));
        }
        if !RADII.contains(&radius) {
            return Err(Error::invalid(Field::TurningRadius, format!("must be from 1e-9 to 1e9, not {radius:?}")));
        }
        if let Some(limit) = self.max_gradient.filter(|&limit| !is_positive(limit)) {
            return Err(Error::invalid(Field::MaxGradient, format!("must be a finite number above 0, not {limit:?}")));
        }
        if !(0.0..=MAX_COORDINATE).contains(&self.lead) {
            return Err(Error::invalid(Field::Lead, format!("must be from 0 to 1e9, not {:?}", self.lead)));
        }
        if !self.topology.suits(count) {
            let cause = format!("{} needs exactly three terminals, and there are {count}; use shortest", self.topology);
            return Err(Error::invalid(Field::Topology, cause));
        }
        self.terminals.iter().enumerate().try_for_each(|(index, terminal)| terminal.validate(index))?;
        if self.has_mine_data() {
            self.validate_mine()?;
        }
        self.tree
            .as_ref()
            .map_or(Ok(()), |edges| validate_tree(edges, count).map_err(|cause| Error::invalid(Field::Tree, cause)))
    }

    pub(crate) fn lead_of(&self, index: usize) -> f64 {
        if self.terminals[index].is_directed { self.lead } else { 0.0 }
    }

    pub(crate) fn is_directed(&self) -> bool {
        self.terminals.iter().all(|terminal| terminal.is_directed)
    }

    /// Whether it asks the paper's own question: how to join three terminals.
    pub(crate) fn is_triple(&self) -> bool {
        self.terminals.len() == 3 && !self.is_decline()
    }

    pub(crate) fn is_level(&self) -> bool {
        self.terminals.windows(2).all(|pair| pair[0].position.z == pair[1].position.z)
    }

    /// The terminal's name or, if it has none, the letters of its place in the list. A name is repeated in many
    /// sentences and rows, so an absurdly long one is cut short; the scene keeps it whole.
    pub(crate) fn terminal_name(&self, index: usize) -> String {
        match self.terminals.get(index) {
            Some(Terminal { name, .. }) if !name.trim().is_empty() => match name.char_indices().nth(limits::NAME_SHOWN)
            {
                Some((end, _)) => format!("{}…", without_escapes(&name[..end])),
                None => without_escapes(name),
            },
            _ => letters(index),
        }
    }

    /// Its name if every name is of a letter or two, or else its number.
    pub(crate) fn short_name(&self, index: usize) -> String {
        let are_short = self.terminals.iter().all(|terminal| terminal.name.chars().nth(2).is_none());
        if are_short { self.terminal_name(index) } else { (index + 1).to_string() }
    }
}

/// In typed text, a backslash keeps a dollar sign from starting a formula, and is not shown.
pub(crate) fn without_escapes(typed: &str) -> String {
    typed.replace("\\$", "$")
}

/// A, B, … Z, AA, AB, …
pub(crate) fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}

fn is_positive(value: f64) -> bool {
    value > 0.0 && value.is_finite()
}

fn validate_tree(edges: &[[Node; 2]], terminals: usize) -> Result<(), String> {
    if terminals < 4 {
        return Err(format!("a kept tree needs four terminals or more, and there are {terminals}"));
    }
    let nodes = 2 * terminals - 2;
    if edges.len() != nodes - 1 {
        return Err(format!("{terminals} terminals need {} edges, not {}", nodes - 1, edges.len()));
    }
    let (mut group, mut degree): (Vec<usize>, _) = ((0..nodes).collect(), vec![0; nodes]);
    for edge in edges {
        let [a, b] = edge.map(|node| match node {
            Node::Terminal(index) if index < terminals => Ok((index, 1)),
            Node::Junction(index) if index < terminals - 2 => Ok((terminals + index, 3)),
            _ => Err(format!("there is no {node}")),
        });
        let (a, b) = (a?, b?);
        for ((id, most), node) in [a, b].into_iter().zip(edge) {
            degree[id] += 1;
            if degree[id] > most {
                return Err(format!("{node} has too many edges: a terminal has one and a junction three"));
            }
        }
        let (kept, merged) = (group[a.0], group[b.0]);
        if kept == merged {
            return Err(format!("the edge from {} to {} closes a loop", edge[0], edge[1]));
        }
        for id in group.iter_mut().filter(|id| **id == merged) {
            *id = kept;
        }
    }
    Ok(())
}
