//! A network as it is driven from its first terminal.

use super::rule::Finding;
use crate::model::{Edge, Network, Node};
use glam::DVec3;

pub(super) struct Road<'a> {
    pub edge: &'a Edge,
    /// Whether it is driven from its `to` to its `from`.
    is_backward: bool,
    /// The distance by road to where it is entered.
    pub start: f64,
    /// The road that leads to it.
    pub parent: Option<usize>,
}

/// Each comes after the one that leads to it.
pub(super) struct Roads<'a>(pub Vec<Road<'a>>);

/// From 0 to 180.
pub(super) fn degrees_between(a: f64, b: f64) -> f64 {
    ((a - b + 180.0).rem_euclid(360.0) - 180.0).abs()
}

impl Road<'_> {
    pub fn far_end(&self) -> Node {
        if self.is_backward { self.edge.from } else { self.edge.to }
    }

    /// The point at this distance from where it is entered. It must have some length.
    pub fn point(&self, distance: f64) -> DVec3 {
        let mut left = if self.is_backward { self.edge.length - distance } else { distance }.max(0.0);
        for segment in &self.edge.segments {
            let length = (segment.plan_length * segment.plan_length + segment.rise * segment.rise).sqrt();
            if left < length {
                return segment.point_at(left / length);
            }
            left -= length;
        }
        self.edge.segments.last().map_or(DVec3::NAN, |segment| segment.point_at(1.0))
    }

    /// Its first and last headings in degrees, if it has any length in plan.
    fn headings(&self) -> Option<[f64; 2]> {
        let in_plan = || self.edge.segments.iter().filter(|segment| segment.plan_length > 0.0);
        let (first, last) = (in_plan().next()?.heading_deg, in_plan().next_back()?.heading_deg_at(1.0));
        Some(if self.is_backward { [last + 180.0, first + 180.0] } else { [first, last] })
    }
}

impl<'a> Roads<'a> {
    pub fn new(network: &'a Network) -> Self {
        let mut roads: Vec<Road> = Vec::new();
        let mut left: Vec<&Edge> = network.edges.iter().collect();
        let mut waiting = vec![(Node::Terminal(0), None, 0.0)];
        while let Some((node, parent, start)) = waiting.pop() {
            for edge in left.extract_if(.., |edge| edge.from == node || edge.to == node) {
                let road = Road { edge, is_backward: edge.to == node, start, parent };
                waiting.push((road.far_end(), Some(roads.len()), start + edge.length));
                roads.push(road);
            }
        }
        Self(roads)
    }

    /// The distance by road to where the ways to the ends of two roads part.
    pub fn fork(&self, first: usize, second: usize) -> f64 {
        let (mut first, mut second) = (Some(first), Some(second));
        while first != second {
            let later = if first > second { &mut first } else { &mut second };
            *later = later.and_then(|index| self.0[index].parent);
        }
        first.map_or(0.0, |index| self.0[index].start + self.0[index].edge.length)
    }

    /// The turn from each road into the next. One of no length is passed over.
    pub fn corners(&self) -> impl Iterator<Item = Finding> {
        self.0.iter().filter_map(|road| {
            let mut before = std::iter::successors(road.parent, |&index| self.0[index].parent);
            let ([_, arriving], [leaving, _]) = (before.find_map(|index| self.0[index].headings())?, road.headings()?);
            Some((degrees_between(arriving, leaving), [road.point(0.0); 2]))
        })
    }
}
