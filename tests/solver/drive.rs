//! Follows a network's segments as a vehicle would, trusting nothing else that the solver says.

use dubnet::{DVec3, Edge, Kind, Network, Node, Scene, Side, Topology};

pub fn tolerance(scene: &Scene) -> f64 {
    let first = scene.terminals[0].position;
    let extent = scene.terminals.iter().map(|terminal| terminal.position.distance(first)).fold(0.0, f64::max);
    1e-8 * (extent + scene.turning_radius + scene.lead) + 1e-14 * first.length()
}

fn same_heading(a: f64, b: f64) -> bool {
    ((a % 360.0 - b % 360.0).to_radians() / 2.0).sin().abs() < 5e-7
}

/// Solves the scene and checks that the answer is one drivable tree with the stated cost.
pub fn solved(scene: &Scene) -> Network {
    let network = dubnet::solve(scene).unwrap_or_else(|error| panic!("{error}: {scene:?}"));
    if let Err(fault) = check(scene, &network) {
        panic!("{fault}\n{scene:?}\n{network:?}");
    }
    network
}

fn need(holds: bool, fault: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(fault) }
}

fn check(scene: &Scene, network: &Network) -> Result<(), &'static str> {
    let (mut cost, mut joined) = (0.0, vec![Node::Terminal(0)]);
    for edge in &network.edges {
        let weight = if let Node::Terminal(index) = edge.from { scene.terminals[index].weight } else { 1.0 };
        cost += weight * drive(scene, network, edge)?;
    }
    let mut next = 0;
    while let Some(&node) = joined.get(next) {
        let onward = network.edges.iter().flat_map(|edge| [(edge.from, edge.to), (edge.to, edge.from)]);
        let onward: Vec<Node> = onward.filter(|&(from, _)| from == node).map(|(_, to)| to).collect();
        let degree = if matches!(node, Node::Junction(_)) { 3 } else { 1 };
        need(onward.len() == degree || network.kind == Kind::Chain, "wrong degree")?;
        joined.extend(onward.into_iter().filter(|to| !joined.contains(to)).collect::<Vec<_>>());
        next += 1;
    }
    let nodes = scene.terminals.len() + network.junctions.len();
    need(joined.len() == nodes && network.edges.len() == nodes - 1, "not a tree")?;
    need((cost - network.cost).abs() <= 1e-9 * cost, "the cost is not the sum of the edges")?;
    need(network.lower_bound <= network.cost, "it beats its lower bound")
}

fn drive(scene: &Scene, network: &Network, edge: &Edge) -> Result<f64, &'static str> {
    let node = |node: Node| match node {
        Node::Terminal(index) => {
            let terminal = &scene.terminals[index];
            (terminal.position, terminal.is_directed.then_some(terminal.heading_deg))
        }
        Node::Junction(index) => (network.junctions[index], None),
    };
    let ((mut at, mut heading), (end, end_heading), slack) = (node(edge.from), node(edge.to), tolerance(scene));
    let lead = |segments: &mut dyn Iterator<Item = &dubnet::Segment>| {
        segments.take_while(|segment| segment.curvature == 0.0).map(|segment| segment.plan_length).sum::<f64>()
    };
    need(heading.is_none() || lead(&mut edge.segments.iter()) >= scene.lead - slack, "a short lead")?;
    need(end_heading.is_none() || lead(&mut edge.segments.iter().rev()) >= scene.lead - slack, "a short last lead")?;
    for segment in &edge.segments {
        need(segment.plan_length >= 0.0 && segment.start.distance(at) <= slack, "a gap")?;
        need(heading.is_none_or(|heading| same_heading(heading, segment.heading_deg)), "a corner")?;
        need(segment.curvature.abs() * scene.turning_radius <= 1.0 + 1e-9, "too tight")?;
        let most = scene.max_gradient.map_or(f64::INFINITY, |limit| limit * segment.plan_length * (1.0 + 1e-9) + slack);
        need(segment.rise.abs() <= most, "too steep")?;
        if let (Topology::Sides(sides), Node::Terminal(index), None) = (scene.topology, edge.from, scene.max_gradient) {
            need(segment.curvature == 0.0 || (segment.curvature > 0.0) == (sides[index] == Side::Left), "wrong side")?;
        }
        let half = segment.curvature * segment.plan_length / 2.0;
        let chord = segment.plan_length * if half == 0.0 { 1.0 } else { half.sin() / half };
        let (sin, cos) = (segment.heading_deg.to_radians() + half).sin_cos();
        at = segment.start + DVec3::new(chord * cos, chord * sin, segment.rise);
        heading = Some(segment.heading_deg + 2.0 * half.to_degrees());
    }
    need(at.distance(end) <= slack, "it misses its end")?;
    need(
        end_heading.zip(heading).is_none_or(|(end, last)| same_heading(end % 360.0 + 180.0, last)),
        "it arrives askew",
    )?;
    let length: f64 = edge.segments.iter().map(|segment| segment.length()).sum();
    need((length - edge.length).abs() <= slack + 1e-12 * length, "its length is not the sum of its segments")?;
    Ok(length)
}
