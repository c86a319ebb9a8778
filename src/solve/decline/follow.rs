//! A decline that follows an edit within the frame. It keeps what it can of the last design and tests nothing for room.

use super::design::{Course, Design, Step};
use super::layout::{Layout, Stop, first_layout};
use super::mine::Mine;
use super::ramp::Ramp;
use super::road::Road;
use super::site::Site;
use super::station::{Crosscut, Grid, Station, StationRole};
use super::stretch::Stretch;
use crate::geometry::{Piece, Segment, angle_of, unit};
use crate::model::{Edge, EdgeRole, Error, Field, Network, NoDeclineKind, Node, Scene};
use glam::DVec2;
use std::sync::Arc;

/// In radii and radians: a station that has moved less than this has stayed.
const STAYED: f64 = 1e-6;

pub(in crate::solve) fn follow(scene: &Scene, earlier: &Network) -> Result<Network, Error> {
    let mine = Mine::on(scene, Site::WORLD)?;
    mine.check_forks()?;
    let mut portal = mine.portals(Grid::COARSE)[0];
    let first = ramps_from(earlier, Node::Terminal(0)).next();
    if let Some(start) = first.and_then(|ramp| ramp.segments.first()).filter(|_| !scene.terminals[0].is_directed) {
        portal = Station::new(mine.portal, start.heading_deg.to_radians(), StationRole::Portal);
    }
    let follower = Follower { mine: &mine, earlier, pins: fork_pins(scene, earlier) };
    let onward = match first.filter(|_| follower.has_same_levels()) {
        Some(ramp) => follower.as_before(&portal, ramp),
        None => first_layout(&mine).and_then(|layout| follower.afresh(&portal, &layout, *layout.branches(0).first()?)),
    };
    let no_guess =
        || Error::no_decline(NoDeclineKind::NotFound, Field::Topology, "There is no first guess at this decline.");
    Ok(Design::new(Step::at_portal(portal), vec![onward.ok_or_else(no_guess)?]).network(&mine, 0.0))
}

fn ramps_from(network: &Network, node: Node) -> impl Iterator<Item = &Edge> {
    network.edges.iter().filter(move |edge| edge.role == EdgeRole::MainLine && edge.from == node)
}

/// Each pin with the earlier fork that is nearest to it.
fn fork_pins(scene: &Scene, earlier: &Network) -> Vec<(Node, DVec2)> {
    let forks = || (0..earlier.junctions.len()).filter(|&index| ramps_from(earlier, Node::Junction(index)).count() > 1);
    let nearest = |&pin: &DVec2| {
        let distance = |index: usize| earlier.junctions[index].truncate().distance(pin);
        Some((Node::Junction(forks().min_by(|&a, &b| distance(a).total_cmp(&distance(b)))?), pin))
    };
    scene.fork_pins.iter().filter_map(nearest).collect()
}

struct Follower<'a> {
    mine: &'a Mine<'a>,
    earlier: &'a Network,
    pins: Vec<(Node, DVec2)>,
}

impl Follower<'_> {
    /// Whether the earlier design served these levels, with no more forks than are allowed now.
    fn has_same_levels(&self) -> bool {
        let crosscuts = self.earlier.edges.iter().filter(|edge| edge.role == EdgeRole::Crosscut).count();
        crosscuts == self.mine.levels.len() && self.earlier.junctions.len() <= crosscuts + self.mine.most_forks()
    }

    /// The earlier ramp and all beyond it, from a station that may have moved.
    fn as_before(&self, from: &Station, ramp: &Edge) -> Option<Arc<Design>> {
        let (mine, earlier) = (self.mine, self.earlier);
        let heading = ramp.segments.last().map_or(from.pose.heading, |last| last.heading_deg_at(1.0).to_radians());
        let to = match earlier.edges.iter().find(|edge| edge.role == EdgeRole::Crosscut && edge.to == ramp.to) {
            Some(crosscut) => {
                let place = mine.levels.iter().position(|level| Node::Terminal(level.terminal) == crosscut.from)?;
                let across = crosscut
                    .segments
                    .first()
                    .map_or(heading - Crosscut::SHORT_AND_SQUARE.angle, |first| first.heading_deg.to_radians());
                let slid = crosscut
                    .segments
                    .first()
                    .map_or(DVec2::ZERO, |first| (first.start - mine.levels[place].access).truncate());
                let angle = angle_of(unit(heading - across));
                mine.junction(
                    place,
                    Crosscut { heading: across, length: crosscut.length, shift: unit(across).perp_dot(slid), angle },
                )
            }
            None => {
                let at = earlier.position(mine.scene, ramp.to);
                let pin = self.pins.iter().find(|(fork, _)| *fork == ramp.to).map(|(_, pin)| pin.extend(at.z));
                Station::new(pin.unwrap_or(at), heading, StationRole::Fork { node: 0, is_pinned: pin.is_some() })
            }
        };
        let onward = ramps_from(earlier, ramp.to).map(|next| self.as_before(&to, next)).collect::<Option<_>>()?;
        let pieces = ramp
            .segments
            .iter()
            .map(|segment| (Piece { curvature: segment.curvature, length: segment.plan_length }, segment.rise));
        let kept = joins(mine, &ramp.segments, [from, &to]).then(|| Road::new(from.pose, from.z, pieces));
        Some(self.design(to, kept.unwrap_or_else(|| likeliest(mine, from, &to)), onward))
    }

    fn afresh(&self, from: &Station, layout: &Layout, node: usize) -> Option<Arc<Design>> {
        let at = layout.nodes[node].at;
        let heading = angle_of(at.truncate() - from.pose.at);
        let to = match layout.nodes[node].stop {
            Stop::Level(place) => self.mine.junction(place, Crosscut::SHORT_AND_SQUARE),
            Stop::Fork { is_pinned } => Station::new(at, heading, StationRole::Fork { node, is_pinned }),
            Stop::Portal | Stop::Through => Station::new(at, heading, StationRole::Through),
        };
        let onward =
            layout.branches(node).into_iter().map(|next| self.afresh(&to, layout, next)).collect::<Option<_>>()?;
        Some(self.design(to, likeliest(self.mine, from, &to), onward))
    }

    fn design(&self, station: Station, road: Road, onward: Vec<Arc<Design>>) -> Arc<Design> {
        let costs = &self.mine.scene.costs;
        let tonnes =
            if let StationRole::Junction { place, .. } = station.role { self.mine.levels[place].tonnes } else { 0.0 };
        let rate =
            costs.rate(tonnes) + onward.iter().map(|part| part.step.course.rate - costs.development).sum::<f64>();
        Design::new(Step { course: Course { rate, sense: 0.0 }, road: road.into(), ..Step::at_portal(station) }, onward)
    }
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

fn likeliest(mine: &Mine, from: &Station, to: &Station) -> Road {
    let stretch = Stretch::new(mine, from, to);
    let score = |ramp: &Ramp| stretch.length(ramp) + mine.distaste_for_ramp(ramp, f64::INFINITY, 0.0);
    let best = stretch.ramps().into_iter().min_by(|a, b| score(a).total_cmp(&score(b)));
    best.map_or_else(Road::default, |ramp| stretch.road(&ramp))
}
