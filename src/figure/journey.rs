//! A truck's way through a network from one terminal to another, with every corner on it as it is measured.

use super::Study;
use crate::geometry::{Segment, wrap_degrees};
use crate::model::Node;
use glam::DVec3;
use serde::{Deserialize, Serialize};

/// In degrees. A smaller change of direction is rounding.
const LEAST_CORNER: f64 = 0.5;
/// The truck stands at each corner for this share of the time that it drives, and at all of them for no more than that time.
const WAIT: f64 = 0.3;

/// A journey as far as it has got.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Drive {
    /// The terminals that it is from and to.
    pub ends: [usize; 2],
    /// From 0 to 1.
    pub share: f64,
}

/// A place where the direction changes at a stroke.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub node: Node,
    pub at: DVec3,
    /// That in which the truck arrives.
    pub heading_deg: f64,
    /// Positive to the left.
    pub turn_deg: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Stretch {
    Road(Segment),
    Corner(Corner),
}

impl Stretch {
    /// The truck's place and its heading in degrees, at this share of it.
    pub fn pose_at(&self, share: f64) -> (DVec3, f64) {
        match self {
            Self::Road(road) => (road.point_at(share), road.heading_deg_at(share)),
            Self::Corner(corner) => (corner.at, corner.heading_deg + corner.turn_deg * share),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Journey {
    pub stretches: Vec<Stretch>,
}

impl Journey {
    /// None if the network does not join these two.
    pub fn new(study: &Study, ends: [usize; 2]) -> Option<Self> {
        let (scene, network) = (&study.scene, &study.network);
        let [first, last] = [scene.terminals.get(ends[0])?, scene.terminals.get(ends[1])?];
        let [from, to] = ends.map(Node::Terminal);
        let mut journey = Self { stretches: Vec::new() };
        let mut heading = first.is_directed.then_some(first.heading_deg);
        let mut turn_to = |journey: &mut Self, node: Node, onward: [f64; 2]| {
            let heading_deg = heading.replace(onward[1]).unwrap_or(onward[0]);
            let turn_deg = wrap_degrees(onward[0] - heading_deg + 180.0) - 180.0;
            if turn_deg.abs() > LEAST_CORNER {
                let at = network.position(scene, node);
                journey.stretches.push(Stretch::Corner(Corner { node, at, heading_deg, turn_deg }));
            }
        };
        for (node, roads) in network.way(from, to)? {
            for road in roads.into_iter().filter(|road| road.length() > 0.0) {
                // A shaft has no direction in plan.
                if road.plan_length > 0.0 {
                    turn_to(&mut journey, node, [road.heading_deg, road.heading_deg_at(1.0)]);
                }
                journey.stretches.push(Stretch::Road(road));
            }
        }
        if last.is_directed {
            turn_to(&mut journey, to, [last.heading_deg + 180.0; 2]);
        }
        (journey.length() > 0.0).then_some(journey)
    }

    pub fn roads(&self) -> impl Iterator<Item = &Segment> {
        self.stretches.iter().filter_map(|stretch| if let Stretch::Road(road) = stretch { Some(road) } else { None })
    }

    pub fn corners(&self) -> impl Iterator<Item = &Corner> {
        self.stretches
            .iter()
            .filter_map(|stretch| if let Stretch::Corner(corner) = stretch { Some(corner) } else { None })
    }

    pub fn length(&self) -> f64 {
        self.roads().map(Segment::length).sum()
    }

    /// The share of the whole time that each stretch takes.
    fn times(&self) -> Vec<f64> {
        let (length, corners) = (self.length(), self.corners().count() as f64);
        let wait = WAIT.min(corners.recip());
        let time = |stretch: &Stretch| if let Stretch::Road(road) = stretch { road.length() / length } else { wait };
        self.stretches.iter().map(|stretch| time(stretch) / (1.0 + wait * corners)).collect()
    }

    /// The stretch that the truck is on at this share of the time, and how far along it.
    pub fn at(&self, mut share: f64) -> (Stretch, f64) {
        for (&stretch, time) in self.stretches.iter().zip(self.times()) {
            if share < time {
                return (stretch, share / time);
            }
            share -= time;
        }
        (self.stretches[self.stretches.len() - 1], 1.0)
    }

    /// The shares of the time at which the truck is in the middle of an arc, in order.
    pub fn arc_middles(&self) -> Vec<f64> {
        let (mut middles, mut before) = (Vec::new(), 0.0);
        for (stretch, time) in self.stretches.iter().zip(self.times()) {
            if matches!(stretch, Stretch::Road(road) if road.curvature != 0.0) {
                middles.push(before + time / 2.0);
            }
            before += time;
        }
        middles
    }
}
