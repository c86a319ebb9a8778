//! What is derived from a decline for showing and handing on: its tunnels, and what each level costs.

use super::study::Study;
use crate::geometry::Segment;
use crate::model::{Edge, EdgeRole, Kind, Network, Node, ObstacleKind};
use crate::solve::{forks_that_pay, length_in_poor_ground};

/// The metres and the money that one level adds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LevelCost {
    pub terminal: usize,
    pub branch: usize,
    /// The ramp from the level before on its branch, or from the start of that branch.
    pub ramp: f64,
    pub crosscut: f64,
    pub development: f64,
    /// Of its own tonnes, all the way to the portal.
    pub haulage: f64,
    /// The length of its ramp and its crosscut that is in poor ground, and what that adds to their cost.
    pub poor_ground: [f64; 2],
}

/// The main line, one branch or one crosscut, as it is driven from the portal.
pub(crate) struct Tunnel {
    pub name: String,
    /// Whether it is anything but a crosscut.
    pub is_main: bool,
    /// The distance by road from the portal to its start.
    pub chainage: f64,
    pub segments: Vec<Segment>,
}

/// How a decline reaches one of its junctions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrival {
    /// The index of the edge.
    pub ramp: usize,
    /// The terminal that it serves, and the index of its crosscut. A fork has none.
    pub level: Option<(usize, usize)>,
    /// 0 for the main line.
    pub branch: usize,
    /// The distance by road from the portal.
    pub chainage: f64,
}

/// Junctions are numbered along the main line and then along each branch, so a branch starts wherever the numbers skip.
fn arrivals(network: &Network) -> Vec<Arrival> {
    let mut arrivals: Vec<Arrival> = Vec::new();
    for junction in 0..network.junctions.len() {
        let arriving = |role: EdgeRole| {
            network.edges.iter().position(|edge| edge.role == role && edge.to == Node::Junction(junction))
        };
        let Some(ramp) = arriving(EdgeRole::MainLine) else { break };
        let level = arriving(EdgeRole::Crosscut).and_then(|crosscut| match network.edges[crosscut].from {
            Node::Terminal(level) => Some((level, crosscut)),
            Node::Junction(_) => None,
        });
        let before = if let Node::Junction(before) = network.edges[ramp].from { Some(before) } else { None };
        let branch = arrivals.last().map_or(0, |last| last.branch + usize::from(before != Some(junction - 1)));
        let start = before.and_then(|before| arrivals.get(before)).map_or(0.0, |before| before.chainage);
        arrivals.push(Arrival { ramp, level, branch, chainage: start + network.edges[ramp].length });
    }
    arrivals
}

pub(crate) fn branch_name(branch: usize) -> String {
    if branch == 0 { "main line".into() } else { format!("branch {branch}") }
}

impl Study {
    /// Whether it looks like a mine, and has not been given a decline.
    pub fn is_mine_like(&self) -> bool {
        let scene = &self.scene;
        !scene.is_decline()
            && !scene.is_level()
            && (scene.max_gradient.is_some() || scene.has_mine_data() || self.is_surveyed())
    }

    /// Whether its coordinates are so large that they must come from a survey.
    pub fn is_surveyed(&self) -> bool {
        const MAP_GRID: f64 = 5000.0;
        self.scene.terminals.iter().all(|terminal| terminal.position.length() > MAP_GRID)
    }

    /// For each junction of a decline, in order.
    pub fn arrivals(&self) -> &[Arrival] {
        self.arrivals.get_or_init(|| arrivals(&self.network))
    }

    /// With the main line. It is 0 if there is no decline.
    pub fn branch_count(&self) -> usize {
        self.arrivals().last().map_or(0, |last| last.branch + 1)
    }

    /// The number of forks that it would gain by, if it is a decline that allows none.
    pub fn forks_worth_allowing(&self) -> Option<u32> {
        let allows_none = self.scene.is_decline() && self.scene.decline.forks == 0;
        allows_none.then(|| *self.forks_that_pay.get_or_init(|| forks_that_pay(&self.scene))).filter(|&forks| forks > 0)
    }

    /// Whether a fork of the scene is pinned at this place.
    pub fn fork_pin_at(&self, at: glam::DVec3) -> Option<usize> {
        self.scene.fork_pins.iter().position(|pin| pin.distance(at.truncate()) < 1e-6 * self.scene.turning_radius)
    }

    pub fn level_costs(&self) -> &[LevelCost] {
        self.level_costs.get_or_init(|| {
            self.arrivals()
                .split_inclusive(|arrival| arrival.level.is_some())
                .filter_map(|way| self.level_cost(way))
                .collect()
        })
    }

    /// `way` has any forks since the level before, and then the level's own junction.
    fn level_cost(&self, way: &[Arrival]) -> Option<LevelCost> {
        let (scene, edges, own) = (&self.scene, &self.network.edges, way.last()?);
        let (terminal, crosscut) = own.level.map(|(terminal, crosscut)| (terminal, &edges[crosscut]))?;
        let ramps = || way.iter().map(|arrival| &edges[arrival.ramp]);
        let ramp: f64 = ramps().map(|edge| edge.length).sum();
        let mut poor_ground = [0.0; 2];
        for fault in scene.obstacles.iter().filter(|obstacle| obstacle.kind == ObstacleKind::Fault) {
            let length: f64 =
                ramps().chain([crosscut]).map(|edge| length_in_poor_ground(scene, &edge.segments, fault)).sum();
            poor_ground = [poor_ground[0] + length, poor_ground[1] + length * fault.rate];
        }
        Some(LevelCost {
            terminal,
            branch: own.branch,
            ramp,
            crosscut: crosscut.length,
            development: ramp * scene.costs.development + crosscut.length * scene.costs.of_crosscut(),
            haulage: (own.chainage + crosscut.length) * scene.costs.of_hauling(scene.terminals[terminal].tonnes),
            poor_ground,
        })
    }

    /// The main line, its branches, and then the crosscuts. Any other network has a tunnel for each edge, measured from that edge's own start.
    pub fn tunnels(&self) -> Vec<Tunnel> {
        if self.network.kind != Kind::Decline {
            let name = |edge: &Edge| format!("{}-{}", self.node_code(edge.from), self.node_code(edge.to));
            let tunnel = |edge: &Edge| Tunnel {
                name: name(edge),
                is_main: true,
                chainage: 0.0,
                segments: edge.segments.clone(),
            };
            return self.network.edges.iter().map(tunnel).collect();
        }
        let edges = &self.network.edges;
        let ramp = |branch: &[Arrival]| Tunnel {
            name: branch_name(branch[0].branch),
            is_main: true,
            chainage: branch[0].chainage - edges[branch[0].ramp].length,
            segments: branch.iter().flat_map(|arrival| &edges[arrival.ramp].segments).copied().collect(),
        };
        let crosscut = |arrival: &Arrival| {
            let (level, crosscut) = arrival.level?;
            let segments = edges[crosscut].segments.iter().map(Segment::reversed).collect();
            Some(Tunnel { name: self.scene.terminal_name(level), is_main: false, chainage: arrival.chainage, segments })
        };
        self.arrivals()
            .chunk_by(|a, b| a.branch == b.branch)
            .map(ramp)
            .chain(self.arrivals().iter().filter_map(crosscut))
            .collect()
    }

    /// The heights from halfway up to the next terminal to halfway down to the next.
    pub fn heights_about(&self, terminal: usize) -> [f64; 2] {
        let z = self.scene.terminals[terminal].position.z;
        let gaps = self.scene.terminals.iter().map(|other| (other.position.z - z).abs()).filter(|&gap| gap > 0.0);
        let half = gaps.reduce(f64::min).unwrap_or(self.scene.turning_radius) / 2.0;
        [z - half, z + half]
    }
}

impl Tunnel {
    pub fn length(&self) -> f64 {
        self.segments.iter().map(Segment::length).sum()
    }

    /// The point at this distance from its own start.
    pub fn point_at(&self, mut distance: f64) -> Option<glam::DVec3> {
        self.segments.iter().find_map(|segment| {
            distance -= segment.length();
            segment.at_distance(distance + segment.length()).map(|place| place.position)
        })
    }

    /// Points along it, so close that no chord strays farther than `deviation`.
    pub fn points(&self, deviation: f64) -> Vec<glam::DVec3> {
        self.pegs(deviation).into_iter().map(|(_, at)| at).collect()
    }

    /// The same, each with its chainage.
    pub fn pegs(&self, deviation: f64) -> Vec<(f64, glam::DVec3)> {
        let (mut pegs, mut start) =
            (Vec::from_iter(self.segments.first().map(|first| (self.chainage, first.start))), self.chainage);
        for segment in &self.segments {
            let points =
                super::Shape::Curve(*segment).polyline((8.0 * deviation * segment.curvature.abs()).sqrt().max(1e-9));
            let step = segment.length() / (points.len() - 1) as f64;
            pegs.extend(points.into_iter().enumerate().skip(1).map(|(index, at)| (start + step * index as f64, at)));
            start += segment.length();
        }
        pegs
    }
}
