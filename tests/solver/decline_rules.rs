//! The rules of a decline by brute force, sharing no code with the search or with `dubnet::checks`.

use dubnet::{DVec3, Edge, Kind, Network, Node, Scene, Segment};

const GAP: f64 = 1e-5;

/// A point of a tunnel: on the main line, or so far up the crosscut from that chainage.
struct Peg {
    at: DVec3,
    chainage: f64,
    up: f64,
}

/// Follows one route from the portal, to check its lead and the straight between its opposite turns.
#[derive(Default)]
pub struct Straights {
    since_turn: f64,
    last_turn: f64,
}

impl Straights {
    pub fn assert_enough_before(&mut self, scene: &Scene, piece: &Segment) {
        if piece.curvature != 0.0 {
            let least = if self.last_turn == 0.0 { scene.lead } else { scene.decline.reverse_straight };
            assert!(self.last_turn * piece.curvature > 0.0 || self.since_turn >= least - GAP);
            (self.since_turn, self.last_turn) = (0.0, piece.curvature);
        } else {
            self.since_turn += piece.plan_length;
        }
    }
}

pub fn turn(a: f64, b: f64) -> f64 {
    ((a - b).to_radians() / 2.0).sin().abs() * 2.0
}

/// Points along the segments, with the distance to each.
pub fn along(segments: &[Segment], step: f64) -> Vec<(DVec3, f64)> {
    let (mut points, mut done) = (Vec::new(), 0.0);
    for segment in segments {
        let steps = (segment.length() / step).ceil();
        let shares = (0..=steps as u32).map(|index| f64::from(index) / steps);
        points.extend(shares.map(|share| (segment.point_at(share), done + share * segment.length())));
        done += segment.length();
    }
    points
}

/// The main line's edges, and the crosscut and the level at the end of each.
pub fn parts(network: &Network) -> Vec<(&Edge, &Edge, usize)> {
    let part = |index: usize| {
        let from = index.checked_sub(1).map_or(Node::Terminal(0), Node::Junction);
        let arriving = || network.edges.iter().filter(move |edge| edge.to == Node::Junction(index));
        let crosscut = arriving().find(|edge| edge.from != from).unwrap();
        let Node::Terminal(level) = crosscut.from else { panic!("a crosscut from a junction") };
        (arriving().find(|edge| edge.from == from).unwrap(), crosscut, level)
    };
    (0..network.junctions.len()).map(part).collect()
}

/// `boxes` are the obstacles, each by two corners.
pub fn assert_drivable(scene: &Scene, network: &Network, boxes: &[[DVec3; 2]]) {
    let (rules, parts, portal) = (&scene.decline, parts(network), &scene.terminals[0]);
    assert_eq!((network.kind, parts.len() + 1), (Kind::Decline, scene.terminals.len()));
    let (mut at, mut heading) = (portal.position, portal.is_directed.then_some(portal.heading_deg));
    let (mut straights, mut chainage, mut cost, mut pegs) = (Straights::default(), 0.0, 0.0, Vec::new());
    let way = (network.junctions[parts.len() - 1].z - at.z).signum();
    for (index, &(ramp, crosscut, level)) in parts.iter().enumerate() {
        for piece in &ramp.segments {
            assert!(
                piece.start.distance(at) < GAP && heading.is_none_or(|heading| turn(heading, piece.heading_deg) < 1e-7)
            );
            assert!(piece.curvature.abs() * scene.turning_radius <= 1.0 + 1e-12 && piece.rise * way >= 0.0);
            assert!(piece.rise.abs() <= scene.max_gradient.unwrap() * piece.plan_length * (1.0 + 1e-12));
            straights.assert_enough_before(scene, piece);
            (at, heading) = (piece.point_at(1.0), Some(piece.heading_deg_at(1.0)));
        }
        let onward = parts.get(index + 1).map(|next| &next.0.segments[0]);
        for flat in ramp.segments.last().into_iter().chain(onward).filter(|_| rules.flat > 0.0) {
            assert!(flat.curvature == 0.0 && flat.rise == 0.0 && flat.plan_length >= rules.flat / 2.0 - GAP);
        }
        let (terminal, [across]) = (&scene.terminals[level], &crosscut.segments[..]) else { panic!("a bent crosscut") };
        assert!(across.start == terminal.position && across.point_at(1.0).distance(at) < GAP && across.rise == 0.0);
        assert!(!terminal.is_directed || turn(terminal.heading_deg, across.heading_deg) < 1e-9);
        assert!((rules.crosscut[0] - GAP..=rules.crosscut[1] + GAP).contains(&across.plan_length));
        let sine = (across.heading_deg - heading.unwrap()).to_radians().sin().abs();
        assert!(sine >= rules.crosscut_angle_deg.to_radians().sin() - 1e-7);

        let step = scene.turning_radius / 15.0;
        pegs.extend(along(&ramp.segments, step).into_iter().map(|(at, done)| Peg {
            at,
            chainage: chainage + done,
            up: 0.0,
        }));
        chainage += ramp.length;
        pegs.extend(along(&crosscut.segments, step).into_iter().map(|(at, done)| Peg {
            at,
            chainage,
            up: crosscut.length - done,
        }));
        cost += (ramp.length + crosscut.length) * scene.costs.development
            + (chainage + crosscut.length) * scene.costs.haulage * terminal.tonnes / 1000.0;
    }
    assert!((cost / network.cost - 1.0).abs() < 1e-9 && network.lower_bound <= network.cost);
    for (index, peg) in pegs.iter().enumerate() {
        for other in pegs[..index].iter().filter(|other| other.at.distance(peg.at) < rules.clearance) {
            let up = if peg.chainage == other.chainage { (peg.up - other.up).abs() } else { peg.up + other.up };
            assert!(
                peg.chainage - other.chainage + up <= 4.0 * rules.clearance,
                "tunnels pass too close at {}",
                peg.at
            );
        }
        for ([low, high], obstacle) in boxes.iter().zip(&scene.obstacles).filter(|_| peg.up == 0.0) {
            assert!(
                peg.at.distance(peg.at.clamp(*low, *high)) >= obstacle.standoff - GAP,
                "too near {}",
                obstacle.name
            );
        }
    }
}
