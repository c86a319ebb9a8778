//! The rules of a decline that may fork, by brute force, sharing no code with the search or with `dubnet::checks`.

use crate::decline_rules::{Straights, along, turn};
use dubnet::{DVec3, Edge, EdgeRole, Network, Node, Scene};

const GAP: f64 = 1e-5;

/// A point of a tunnel, with the edges that lead to it from the portal.
pub struct Peg<'a> {
    pub at: DVec3,
    pub chainage: f64,
    way: Vec<&'a Edge>,
}

impl Peg<'_> {
    pub fn is_on_ramp(&self) -> bool {
        self.way.last().unwrap().role == EdgeRole::MainLine
    }
}

fn ramps_from(network: &Network, node: Node) -> Vec<&Edge> {
    network.edges.iter().filter(|edge| edge.role == EdgeRole::MainLine && edge.from == node).collect()
}

pub fn forks(network: &Network) -> Vec<DVec3> {
    let is_fork = |&index: &usize| ramps_from(network, Node::Junction(index)).len() == 2;
    (0..network.junctions.len()).filter(is_fork).map(|index| network.junctions[index]).collect()
}

pub fn way_to(network: &Network, node: Node) -> Vec<&Edge> {
    let arrives = |edge: &&Edge| if edge.role == EdgeRole::Crosscut { edge.from == node } else { edge.to == node };
    let Some(edge) = network.edges.iter().find(arrives) else { return Vec::new() };
    [way_to(network, if edge.role == EdgeRole::Crosscut { edge.to } else { edge.from }), vec![edge]].concat()
}

pub fn pegs(network: &Network, step: f64) -> Vec<Peg<'_>> {
    let mut pegs = Vec::new();
    for edge in &network.edges {
        let is_crosscut = edge.role == EdgeRole::Crosscut;
        let way = way_to(network, if is_crosscut { edge.from } else { edge.to });
        let end: f64 = way.iter().map(|edge| edge.length).sum();
        let chainage = |done: f64| if is_crosscut { end - done } else { end - edge.length + done };
        pegs.extend(along(&edge.segments, step).into_iter().map(|(at, done)| Peg {
            at,
            chainage: chainage(done),
            way: way.clone(),
        }));
    }
    pegs
}

/// Drives from the portal to each level. Returns the cost without any poor ground.
pub fn assert_drivable(scene: &Scene, network: &Network) -> f64 {
    let (rules, portal) = (&scene.decline, &scene.terminals[0]);
    assert!(forks(network).len() <= rules.forks as usize);
    assert_eq!(network.junctions.len(), scene.terminals.len() - 1 + forks(network).len());
    let mut cost = 0.0;
    for (index, level) in scene.terminals.iter().enumerate().skip(1) {
        let way = way_to(network, Node::Terminal(index));
        let (crosscut, ramps) = way.split_last().unwrap();
        let (mut at, mut heading, mut straights) = (portal.position, portal.heading_deg, Straights::default());
        let (mut sense, mut level_run, mut owed) = (0.0, 0.0, 0.0);
        for ramp in ramps {
            for piece in &ramp.segments {
                assert!(piece.start.distance(at) < GAP && turn(heading, piece.heading_deg) < 1e-7);
                assert!(piece.curvature.abs() * scene.turning_radius <= 1.0 + 1e-12 && piece.rise * sense >= 0.0);
                assert!(piece.rise.abs() <= scene.max_gradient.unwrap() * piece.plan_length * (1.0 + 1e-9));
                straights.assert_enough_before(scene, piece);
                if piece.rise != 0.0 {
                    assert!(level_run >= owed - GAP, "a flat is too short");
                    (sense, level_run, owed) = (piece.rise, 0.0, 0.0);
                } else {
                    level_run += piece.plan_length;
                }
                (at, heading) = (piece.point_at(1.0), piece.heading_deg_at(1.0));
            }
            assert!(level_run >= rules.flat / 2.0 - GAP);
            (level_run, owed) = (0.0, rules.flat / 2.0);
            sense = if ramps_from(network, ramp.to).len() == 2 { 0.0 } else { sense };
        }
        let across = crosscut.segments[0];
        let (slid, ahead) = (across.start - level.position, across.point_at(1.0) - across.start);
        assert!(across.point_at(1.0).distance(at) < GAP && turn(across.heading_deg, level.heading_deg) < 1e-9);
        assert!(slid.z == 0.0 && slid.dot(ahead).abs() < GAP && slid.length() <= level.slide + GAP);
        assert!((rules.crosscut[0] - GAP..=rules.crosscut[1] + GAP).contains(&crosscut.length));
        assert!(
            (across.heading_deg - heading).to_radians().sin().abs()
                >= rules.crosscut_angle_deg.to_radians().sin() - 1e-7
        );
        cost += way.iter().map(|edge| edge.length).sum::<f64>() * scene.costs.haulage * level.tonnes / 1000.0;
    }
    let pegs = pegs(network, scene.turning_radius / 12.0);
    for (index, peg) in pegs.iter().enumerate() {
        for other in pegs[..index].iter().filter(|other| other.at.distance(peg.at) < rules.clearance - GAP) {
            let shared: f64 =
                peg.way.iter().zip(&other.way).take_while(|(a, b)| std::ptr::eq(**a, **b)).map(|(a, _)| a.length).sum();
            let by_road = peg.chainage + other.chainage - 2.0 * shared.min(peg.chainage).min(other.chainage);
            assert!(by_road <= 4.0 * rules.clearance, "tunnels pass too close at {}", peg.at);
        }
    }
    let rate = |edge: &Edge| {
        scene.costs.crosscut.filter(|_| edge.role == EdgeRole::Crosscut).unwrap_or(scene.costs.development)
    };
    cost + network.edges.iter().map(|edge| edge.length * rate(edge)).sum::<f64>()
}
