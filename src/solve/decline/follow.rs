//! A decline that follows an edit within the frame. It keeps what it can of the last design and tests nothing for room.

use super::line::awkwardness;
use super::mine::Mine;
use super::ramp::{Ramp, Stretch};
use super::station::{Crosscut, Station};
use crate::geometry::{Segment, angle_of, unit};
use crate::model::{Edge, EdgeRole, Error, Network, Node, Scene};
use std::f64::consts::FRAC_PI_2;

/// In radii and radians: a station that has moved less than this has stayed.
const STAYED: f64 = 1e-6;

pub(in crate::solve) fn follow(scene: &Scene, earlier: &Network) -> Result<Network, Error> {
    let mine = Mine::new(scene)?;
    let (mut from, mut main) = (mine.portals()[0], Vec::new());
    for (place, level) in mine.levels.iter().enumerate() {
        let before = earlier_junction(earlier, level.terminal);
        let square = Crosscut { heading: 0.0, length: 0.0, angle: FRAC_PI_2 };
        let to = mine.junction(place, before.map_or(square, |(crosscut, _)| crosscut));
        let kept = before.map(|(_, ramp)| &ramp.segments).filter(|segments| joins(&mine, segments, [&from, &to]));
        main.push((kept.cloned().unwrap_or_else(|| likeliest(&mine, &from, &to)), to.position()));
        from = to;
    }
    Ok(mine.network(&main, 0.0))
}

/// How this terminal met the earlier main line, and the ramp that led there.
fn earlier_junction(earlier: &Network, terminal: usize) -> Option<(Crosscut, &Edge)> {
    let edges = |role: EdgeRole| earlier.edges.iter().filter(move |edge| edge.role == role);
    let crosscut = edges(EdgeRole::Crosscut).find(|edge| edge.from == Node::Terminal(terminal))?;
    let ramp = edges(EdgeRole::MainLine).find(|edge| edge.to == crosscut.to)?;
    let (heading, onward) = (crosscut.segments.first()?.heading_deg, ramp.segments.last()?.heading_deg_at(1.0));
    let angle = angle_of(unit((onward - heading).to_radians()));
    Some((Crosscut { heading: heading.to_radians(), length: crosscut.length, angle }, ramp))
}

fn joins(mine: &Mine, segments: &[Segment], stations: [&Station; 2]) -> bool {
    let is_at = |segment: Option<&Segment>, share: f64, station: &Station| {
        segment.is_some_and(|segment| {
            let direction = unit(segment.heading_deg_at(share).to_radians());
            segment.point_at(share).distance(station.position()) < STAYED * mine.radius()
                && direction.distance(station.pose.direction) < STAYED
        })
    };
    is_at(segments.first(), 0.0, stations[0]) && is_at(segments.last(), 1.0, stations[1])
}

fn likeliest(mine: &Mine, from: &Station, to: &Station) -> Vec<Segment> {
    let stretch = Stretch::new(mine, from, to);
    let score = |ramp: &Ramp| stretch.length(ramp.plan_length()) + awkwardness(mine, 0.0, ramp);
    let best = stretch.ramps().into_iter().min_by(|a, b| score(a).total_cmp(&score(b)));
    best.map_or_else(Vec::new, |ramp| stretch.segments(&ramp))
}
