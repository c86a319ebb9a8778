//! The rules of a decline's main line and crosscuts.

use super::roads::{Roads, degrees_between};
use super::rule::{Check, Finding, Rule};
use crate::geometry::{Segment, unit};
use crate::model::{Edge, Network, Node, Scene};

fn at_start(value: f64, segment: &Segment) -> Finding {
    (value, [segment.start; 2])
}

fn at_middle(value: f64, segment: &Segment) -> Finding {
    (value, [segment.point_at(0.5); 2])
}

/// The plan length of the first segments for which `holds`.
fn run_of<'a>(segments: impl Iterator<Item = &'a Segment>, holds: impl Fn(&Segment) -> bool) -> f64 {
    segments.take_while(|segment| holds(segment)).map(|segment| segment.plan_length).sum()
}

pub(super) fn checks(scene: &Scene, network: &Network, roads: &Roads) -> Vec<Check> {
    let (main, crosscuts): (Vec<_>, Vec<_>) =
        roads.0.iter().partition(|road| matches!(road.far_end(), Node::Junction(_)));
    let [main, crosscuts] = [main, crosscuts].map(|roads| roads.iter().map(|road| road.edge).collect::<Vec<_>>());
    let pieces: Vec<Segment> = main.iter().flat_map(|edge| &edge.segments).copied().collect();
    let (rules, asked) = (&scene.decline, |limit: f64| Some(limit).filter(|&limit| limit > 0.0 && limit.is_finite()));
    let arcs = pieces.iter().filter(|piece| piece.curvature != 0.0);
    let slopes = pieces.iter().map(|piece| at_middle(piece.rise.abs() / piece.plan_length, piece));
    let lead = pieces.first().map(|first| at_start(run_of(pieces.iter(), |piece| piece.curvature == 0.0), first));
    let ends = |edge: &Edge| [edge.from, edge.to].map(|node| network.position(scene, node));
    let lengths = || crosscuts.iter().map(|edge| (edge.length, ends(edge)));
    let found = [
        Rule::Corner.check(scene, Some(0.0), corners(scene, &pieces)),
        Rule::Break.check(scene, Some(0.0), network.edges.iter().flat_map(|edge| breaks(edge, ends(edge)))),
        Rule::Radius.check(
            scene,
            Some(scene.turning_radius),
            arcs.map(|arc| at_middle(arc.curvature.abs().recip(), arc)),
        ),
        Rule::Gradient.check(scene, scene.max_gradient, slopes),
        Rule::Reversal.check(scene, Some(0.0), reversal(&pieces)),
        Rule::Lead.check(scene, asked(scene.lead), lead),
        Rule::ShortestCrosscut.check(scene, asked(rules.crosscut[0]), lengths()),
        Rule::LongestCrosscut.check(scene, asked(rules.crosscut[1]), lengths()),
        Rule::CrosscutLine.check(scene, Some(0.0), crosscuts.iter().filter_map(|edge| off_line(scene, edge))),
        Rule::CrosscutAngle.check(scene, asked(rules.crosscut_angle_deg), angles(&main, &crosscuts)),
        Rule::Flat.check(scene, asked(rules.flat), flats(scene, network, &main, &pieces)),
        Rule::ReverseStraight.check(scene, asked(rules.reverse_straight), reverse_straights(&pieces)),
    ];
    found.into_iter().flatten().collect()
}

fn corners(scene: &Scene, pieces: &[Segment]) -> impl Iterator<Item = Finding> {
    let portal = scene.terminals.first().filter(|portal| portal.is_directed);
    let arriving = [portal.map(|portal| portal.heading().to_degrees())].into_iter();
    let arriving = arriving.chain(pieces.iter().map(|piece| Some(piece.heading_deg_at(1.0))));
    arriving
        .zip(pieces)
        .filter_map(|(before, piece)| Some(at_start(degrees_between(before?, piece.heading_deg), piece)))
}

fn breaks(edge: &Edge, [from, to]: [glam::DVec3; 2]) -> impl Iterator<Item = Finding> {
    let reached = [from].into_iter().chain(edge.segments.iter().map(|segment| segment.point_at(1.0)));
    let next = edge.segments.iter().map(|segment| segment.start).chain([to]);
    reached.zip(next).map(|(a, b)| (a.distance(b), [a, b]))
}

fn reversal(pieces: &[Segment]) -> Option<Finding> {
    let way = pieces.iter().map(|piece| piece.rise).sum::<f64>().signum();
    let against = |piece: &Segment| (-way * piece.rise).max(0.0);
    let worst = pieces.iter().max_by(|a, b| against(a).total_cmp(&against(b)))?;
    Some(at_middle(pieces.iter().map(against).sum(), worst))
}

fn off_line(scene: &Scene, crosscut: &Edge) -> Option<Finding> {
    let (Node::Terminal(index), first) = (crosscut.from, crosscut.segments.first()?) else { return None };
    let level = &scene.terminals[index];
    let heading = if level.is_directed { level.heading() } else { first.heading_deg.to_radians() };
    let due = level.position + unit(heading).extend(0.0) * crosscut.length;
    let end = crosscut.segments.last()?.point_at(1.0);
    Some((due.distance(end), [due, end]))
}

fn angles(main: &[&Edge], crosscuts: &[&Edge]) -> impl Iterator<Item = Finding> {
    crosscuts.iter().filter_map(|crosscut| {
        let up_to_it = &main[..=main.iter().position(|edge| edge.to == crosscut.to)?];
        let (arriving, across) =
            (up_to_it.iter().rev().find_map(|edge| edge.segments.last())?, crosscut.segments.last()?);
        let angle = degrees_between(arriving.heading_deg_at(1.0), across.heading_deg);
        Some((angle.min(180.0 - angle), [across.point_at(1.0); 2]))
    })
}

fn flats(scene: &Scene, network: &Network, main: &[&Edge], pieces: &[Segment]) -> Vec<Finding> {
    let is_flat = |piece: &Segment| piece.curvature == 0.0 && piece.rise == 0.0;
    let (mut found, mut done) = (Vec::new(), 0);
    for (index, edge) in main.iter().enumerate() {
        done += edge.segments.len();
        let before = run_of(pieces[..done].iter().rev(), is_flat);
        let after = if index + 1 < main.len() { run_of(pieces[done..].iter(), is_flat) } else { f64::INFINITY };
        found.push((2.0 * before.min(after), [network.position(scene, edge.to); 2]));
    }
    found
}

fn reverse_straights(pieces: &[Segment]) -> impl Iterator<Item = Finding> {
    pieces.iter().enumerate().filter(|(_, piece)| piece.curvature != 0.0).filter_map(|(index, arc)| {
        let next = pieces[index + 1..].iter().find(|piece| piece.curvature != 0.0)?;
        let straight = run_of(pieces[index + 1..].iter(), |piece| piece.curvature == 0.0);
        (arc.curvature * next.curvature < 0.0).then(|| (straight, [arc.point_at(1.0), next.start]))
    })
}
