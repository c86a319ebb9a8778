//! A design as a tree of steps, and as the network that it comes to.

use super::clearance::Laid;
use super::mine::Mine;
use super::road::Road;
use super::station::{Station, StationRole};
use crate::geometry::{Segment, unit, wrap_degrees};
use crate::model::{Edge, EdgeRole, Kind, Network, Node};
use glam::DVec3;
use std::cmp::Reverse;
use std::sync::Arc;

/// What the layout asks of the way to a station.
#[derive(Clone, Copy, Default)]
pub(super) struct Course {
    /// The cost of a unit of its length.
    pub rate: f64,
    /// 1 if its ramp may rise, and −1 if it may fall.
    pub sense: f64,
}

/// A station with the road that leads to it.
#[derive(Clone)]
pub(super) struct Step {
    pub station: Station,
    pub course: Course,
    pub road: Arc<Road>,
    /// From the junction to its level.
    pub crosscut: Option<Arc<Road>>,
    /// What poor ground adds to both.
    pub surcharge: f64,
    /// The cost of both, and a trifle for taste that decides between equal costs.
    pub score: f64,
}

impl Step {
    pub fn at_portal(station: Station) -> Self {
        Self { station, course: Course::default(), road: Arc::default(), crosscut: None, surcharge: 0.0, score: 0.0 }
    }
}

/// A step and all that lies beyond it. That of the portal is a whole design.
pub(super) struct Design {
    pub step: Step,
    /// A fork has two.
    pub onward: Vec<Arc<Design>>,
    /// Of all its steps.
    pub score: f64,
}

impl Design {
    pub fn new(step: Step, onward: Vec<Arc<Self>>) -> Arc<Self> {
        let score = step.score + onward.iter().map(|part| part.score).sum::<f64>();
        Arc::new(Self { step, onward, score })
    }

    /// Itself and each of its parts, with the distance by road from its own start to theirs.
    pub fn parts(&self) -> Vec<(&Self, f64)> {
        let (mut parts, mut waiting) = (Vec::new(), vec![(self, 0.0)]);
        while let Some((part, start)) = waiting.pop() {
            parts.push((part, start));
            waiting.extend(part.onward.iter().rev().map(|next| (&**next, start + part.step.road.length)));
        }
        parts
    }

    pub fn has_detour(&self) -> bool {
        self.parts().iter().any(|(part, _)| part.step.station.role == StationRole::Detour)
    }

    /// Its tunnels, as seen from a route that it leaves at this chainage. Its own first road comes first.
    pub fn laid_aside(&self, leaves_at: f64) -> Vec<Laid> {
        let mut laid = Vec::new();
        for (Self { step, .. }, start) in self.parts() {
            let mut lay = |road: &Arc<Road>, from: f64| {
                laid.push(Laid { road: Arc::clone(road), chainage: leaves_at + from, leaves_at })
            };
            lay(&step.road, start);
            if let Some(crosscut) = &step.crosscut {
                lay(crosscut, start + step.road.length);
            }
        }
        laid
    }

    /// The parts from itself to the first that `is_end` picks out.
    pub fn route(&self, is_end: &dyn Fn(&Self) -> bool) -> Option<Vec<&Self>> {
        let mut route =
            if is_end(self) { Vec::new() } else { self.onward.iter().find_map(|part| part.route(is_end))? };
        route.insert(0, self);
        Some(route)
    }

    /// The places in the mine's list of the levels that it serves.
    fn places(&self) -> impl Iterator<Item = (usize, &Self)> {
        self.parts().into_iter().filter_map(|(part, _)| Some((part.step.station.place()?, part)))
    }

    /// The part that starts at the junction of the level at this place in the mine's list.
    pub fn junction(&self, place: usize) -> Option<&Self> {
        self.places().find(|&(other, _)| other == place).map(|(_, part)| part)
    }

    /// The places of the levels at which a ramp ends, in the order of that list.
    pub fn ends(&self) -> Vec<usize> {
        let mut ends = Vec::from_iter(self.places().filter(|(_, part)| part.onward.is_empty()).map(|(place, _)| place));
        ends.sort_unstable();
        ends
    }

    /// The junctions are numbered along the main line first, which at each fork goes on to the more levels. Where levels
    /// are held to branches, it goes on to the branch of the lower number, so that the branches keep their names.
    pub fn network(&self, mine: &Mine, lower_bound: f64) -> Network {
        let mut network = Network { kind: Kind::Decline, ..Network::empty() };
        let mut waiting = vec![(self, Node::Terminal(0), Vec::new())];
        while let Some((Self { step, onward, .. }, mut from, mut segments)) = waiting.pop() {
            segments.extend(step.road.segments(mine.site));
            network.cost += step.surcharge;
            if let StationRole::Junction { .. } | StationRole::Fork { .. } = step.station.role {
                let to = Node::Junction(network.junctions.len());
                network.junctions.push(mine.site.world(step.station.position()));
                add_edge(&mut network, EdgeRole::MainLine, [from, to], std::mem::take(&mut segments), step.course.rate);
                from = to;
            }
            if let StationRole::Junction { place, crosscut } = step.station.role {
                let (level, heading) = (&mine.levels[place], mine.site.world_heading(crosscut.heading));
                let slid: DVec3 = (unit(heading).perp() * mine.site.hand * crosscut.shift).extend(0.0);
                let (start, heading_deg) =
                    (mine.scene.terminals[level.terminal].position + slid, wrap_degrees(heading.to_degrees()));
                let straight = Segment { start, heading_deg, curvature: 0.0, plan_length: crosscut.length, rise: 0.0 };
                let segments = Vec::from_iter((crosscut.length > 0.0).then_some(straight));
                add_edge(
                    &mut network,
                    EdgeRole::Crosscut,
                    [Node::Terminal(level.terminal), from],
                    segments,
                    level.rate,
                );
            }
            let mut onward = Vec::from_iter(onward.iter().map(|part| &**part));
            if onward.len() > 1 {
                let held = |part: &Self| {
                    let branches =
                        part.places().filter_map(|(place, _)| mine.scene.terminals[mine.levels[place].terminal].branch);
                    Reverse(branches.min().unwrap_or(u32::MAX))
                };
                onward.sort_by_cached_key(|part| (held(part), part.places().count(), part.ends().last().copied()));
            }
            waiting.extend(onward.into_iter().map(|part| (part, from, segments.clone())));
        }
        network.edges.sort_by_key(|edge| (edge.from, edge.to));
        network.length = network.edges.iter().map(|edge| edge.length).sum();
        network.lower_bound = lower_bound.min(network.cost);
        network
    }
}

fn add_edge(network: &mut Network, role: EdgeRole, [from, to]: [Node; 2], segments: Vec<Segment>, rate: f64) {
    let length = segments.iter().map(Segment::length).sum::<f64>() + 0.0;
    network.cost += length * rate;
    network.edges.push(Edge { from, to, role, length, segments, stretch: 0.0 });
}
