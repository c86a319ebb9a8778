//! What is derived from a decline for showing and handing on: its tunnels, and what each level costs.

use super::study::{Served, Study};
use crate::geometry::Segment;
use crate::model::{Edge, EdgeRole, Kind, Network, Node};

/// The metres and the money that one level adds.
#[derive(Clone, Copy)]
pub(crate) struct LevelCost {
    pub terminal: usize,
    /// The main line from the junction before.
    pub ramp: f64,
    pub crosscut: f64,
    pub development: f64,
    /// Of its own tonnes, all the way to the portal.
    pub haulage: f64,
}

/// The whole main line or one crosscut, as it is driven from the portal.
pub(crate) struct Tunnel {
    pub name: String,
    pub is_main: bool,
    /// The distance by road from the portal to its start.
    pub chainage: f64,
    pub segments: Vec<Segment>,
}

fn serving_edges(network: &Network) -> Vec<Served> {
    let served = |(crosscut, edge): (usize, &Edge)| {
        let (EdgeRole::Crosscut, Node::Terminal(level)) = (edge.role, edge.from) else { return None };
        let ramp = network.edges.iter().position(|ramp| ramp.role == EdgeRole::MainLine && ramp.to == edge.to)?;
        Some(Served { ramp, level, crosscut })
    };
    let mut served: Vec<Served> = network.edges.iter().enumerate().filter_map(served).collect();
    served.sort_by_key(|served| network.edges[served.ramp].to);
    served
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

    /// For each junction of a decline in order: the main line up to it, its level, and that level's crosscut.
    pub fn served(&self) -> Vec<(&Edge, usize, &Edge)> {
        let (edges, served) = (&self.network.edges, self.served.get_or_init(|| serving_edges(&self.network)));
        served.iter().map(|served| (&edges[served.ramp], served.level, &edges[served.crosscut])).collect()
    }

    pub fn level_costs(&self) -> Vec<LevelCost> {
        let (costs, mut chainage) = (&self.scene.costs, 0.0);
        let cost = |(ramp, terminal, crosscut): (&Edge, usize, &Edge)| {
            let (ramp, crosscut) = (ramp.length, crosscut.length);
            chainage += ramp;
            let haulage = (chainage + crosscut) * costs.of_hauling(self.scene.terminals[terminal].tonnes);
            LevelCost { terminal, ramp, crosscut, development: (ramp + crosscut) * costs.development, haulage }
        };
        self.served().into_iter().map(cost).collect()
    }

    /// The main line first. Any other network has a tunnel for each edge, measured from that edge's own start.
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
        let mut tunnels = vec![Tunnel { name: "main line".into(), is_main: true, chainage: 0.0, segments: Vec::new() }];
        let mut chainage = 0.0;
        for (ramp, level, crosscut) in self.served() {
            chainage += ramp.length;
            tunnels[0].segments.extend(&ramp.segments);
            let inward = |straight: &Segment| Segment {
                start: straight.point_at(1.0),
                heading_deg: straight.heading_deg + 180.0,
                ..*straight
            };
            let segments = crosscut.segments.iter().map(inward).collect();
            tunnels.push(Tunnel { name: self.scene.terminal_name(level), is_main: false, chainage, segments });
        }
        tunnels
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
    /// Points along it, so close that no chord strays farther than `deviation`.
    pub fn points(&self, deviation: f64) -> Vec<glam::DVec3> {
        let along = |segment: &Segment| {
            let angle = (8.0 * deviation * segment.curvature.abs()).sqrt().max(1e-9);
            super::Shape::Curve(*segment).polyline(angle).into_iter().skip(1)
        };
        self.segments.first().map(|first| first.start).into_iter().chain(self.segments.iter().flat_map(along)).collect()
    }
}
