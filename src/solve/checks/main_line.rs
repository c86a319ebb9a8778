//! The rules of a decline's ramps and crosscuts. Those of a ramp are measured along each route from the portal to an end.

use super::roads::{Roads, degrees_between};
use super::rule::{Check, Finding, Rule};
use crate::geometry::{Segment, foot, unit};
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

/// The ramps from the portal to one end, each with whether it ends at a fork.
struct Route<'a> {
    ramps: Vec<(&'a Edge, bool)>,
    pieces: Vec<Segment>,
}

fn routes<'a>(roads: &Roads<'a>) -> Vec<Route<'a>> {
    let is_ramp = |index: &usize| matches!(roads.0[*index].far_end(), Node::Junction(_));
    let ramps = || (0..roads.0.len()).filter(is_ramp);
    let onward = |index: usize| ramps().filter(|&other| roads.0[other].parent == Some(index)).count();
    let route = |end: usize| {
        let back = std::iter::successors(Some(end), |&index| roads.0[index].parent);
        let mut ramps = Vec::from_iter(back.map(|index| (roads.0[index].edge, onward(index) > 1)));
        ramps.reverse();
        Route { pieces: ramps.iter().flat_map(|(edge, _)| &edge.segments).copied().collect(), ramps }
    };
    ramps().filter(|&index| onward(index) == 0).map(route).collect()
}

pub(super) fn checks(scene: &Scene, network: &Network, roads: &Roads) -> Vec<Check> {
    let crosscuts =
        Vec::from_iter(roads.0.iter().filter(|road| matches!(road.far_end(), Node::Terminal(_))).map(|road| road.edge));
    let routes = routes(roads);
    let pieces = || routes.iter().flat_map(|route| &route.pieces);
    let (rules, asked) = (&scene.decline, |limit: f64| Some(limit).filter(|&limit| limit > 0.0 && limit.is_finite()));
    let radii = pieces().filter(|piece| piece.curvature != 0.0).map(|arc| at_middle(arc.curvature.abs().recip(), arc));
    let slopes = pieces().map(|piece| at_middle(piece.rise.abs() / piece.plan_length, piece));
    let lead = |route: &Route| {
        Some(at_start(run_of(route.pieces.iter(), |piece| piece.curvature == 0.0), route.pieces.first()?))
    };
    let ends = |edge: &Edge| [start_of(scene, network, edge), network.position(scene, edge.to)];
    let lengths = || crosscuts.iter().map(|edge| (edge.length, ends(edge)));
    let fork = routes.iter().flat_map(|route| &route.ramps).find(|(_, is_fork)| *is_fork);
    let forks = fork.map(|(edge, _)| ((routes.len() - 1) as f64, [network.position(scene, edge.to); 2]));
    let found = [
        Rule::Corner.check(scene, Some(0.0), routes.iter().flat_map(|route| corners(scene, &route.pieces))),
        Rule::Break.check(scene, Some(0.0), network.edges.iter().flat_map(|edge| breaks(edge, ends(edge)))),
        Rule::Radius.check(scene, Some(scene.turning_radius), radii),
        Rule::Gradient.check(scene, scene.max_gradient, slopes),
        Rule::Reversal.check(scene, Some(0.0), routes.iter().flat_map(reversals)),
        Rule::Lead.check(scene, asked(scene.lead), routes.iter().filter_map(lead)),
        Rule::ShortestCrosscut.check(scene, asked(rules.crosscut[0]), lengths()),
        Rule::LongestCrosscut.check(scene, asked(rules.crosscut[1]), lengths()),
        Rule::CrosscutLine.check(scene, Some(0.0), crosscuts.iter().filter_map(|edge| off_line(scene, edge))),
        Rule::CrosscutAngle.check(
            scene,
            asked(rules.crosscut_angle_deg),
            routes.iter().flat_map(|route| angles(route, &crosscuts)),
        ),
        Rule::Flat.check(scene, asked(rules.flat), routes.iter().flat_map(|route| flats(scene, network, route))),
        Rule::ReverseStraight.check(
            scene,
            asked(rules.reverse_straight),
            routes.iter().flat_map(|route| reverse_straights(&route.pieces)),
        ),
        Rule::Forks.check(scene, Some(rules.forks.into()), forks),
        Rule::Slide.check(scene, Some(0.0), crosscuts.iter().filter_map(|edge| overslide(scene, edge))),
    ];
    found.into_iter().flatten().collect()
}

/// A crosscut whose access point may slide starts wherever it has slid to.
fn start_of(scene: &Scene, network: &Network, edge: &Edge) -> glam::DVec3 {
    match edge.from {
        Node::Terminal(index) if index > 0 && scene.terminals[index].slide > 0.0 => {
            edge.segments.first().map_or(network.position(scene, edge.to), |first| first.start)
        }
        node => network.position(scene, node),
    }
}

/// How far the start of a crosscut that may slide is from the nearest place where it could be.
fn overslide(scene: &Scene, crosscut: &Edge) -> Option<Finding> {
    let (Node::Terminal(index), first) = (crosscut.from, crosscut.segments.first()?) else { return None };
    let level = Some(&scene.terminals[index]).filter(|level| level.slide > 0.0)?;
    let reach = unit(level.heading()).perp().extend(0.0) * if level.is_directed { level.slide } else { 0.0 };
    let nearest = foot(first.start - level.position, [-reach, reach]) + level.position;
    Some((nearest.distance(first.start), [nearest, first.start]))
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

fn reversals(route: &Route) -> Vec<Finding> {
    let between_forks = route.ramps.split_inclusive(|&(_, is_fork)| is_fork);
    between_forks
        .filter_map(|ramps| reversal(&Vec::from_iter(ramps.iter().flat_map(|(edge, _)| &edge.segments).copied())))
        .collect()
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
    let due = first.start + unit(heading).extend(0.0) * crosscut.length;
    let end = crosscut.segments.last()?.point_at(1.0);
    Some((due.distance(end), [due, end]))
}

fn angles(route: &Route, crosscuts: &[&Edge]) -> impl Iterator<Item = Finding> {
    crosscuts.iter().filter_map(|crosscut| {
        let up_to_it = &route.ramps[..=route.ramps.iter().position(|(edge, _)| edge.to == crosscut.to)?];
        let (arriving, across) =
            (up_to_it.iter().rev().find_map(|(edge, _)| edge.segments.last())?, crosscut.segments.last()?);
        let angle = degrees_between(arriving.heading_deg_at(1.0), across.heading_deg);
        Some((angle.min(180.0 - angle), [across.point_at(1.0); 2]))
    })
}

/// That of a fork may curve.
fn flats(scene: &Scene, network: &Network, Route { ramps, pieces }: &Route) -> Vec<Finding> {
    let (mut found, mut done) = (Vec::new(), 0);
    for (index, &(edge, is_fork)) in ramps.iter().enumerate() {
        let is_flat = |piece: &Segment| piece.rise == 0.0 && (is_fork || piece.curvature == 0.0);
        done += edge.segments.len();
        let before = run_of(pieces[..done].iter().rev(), is_flat);
        let after = if index + 1 < ramps.len() { run_of(pieces[done..].iter(), is_flat) } else { f64::INFINITY };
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
