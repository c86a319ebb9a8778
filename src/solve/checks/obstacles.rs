//! How near a network comes to each obstacle, how deep it lies under the ground, and how much of it is in poor ground.

use super::roads::{Road, Roads};
use super::room::{narrowed, step_for};
use super::rule::{Check, Finding, Rule};
use crate::geometry::{Mesh, Segment};
use crate::model::{Node, Obstacle, ObstacleKind, Scene};
use glam::DVec3;

/// The stretch of a road that a rule applies to.
type Counted<'a> = (&'a Road<'a>, [f64; 2]);

pub(super) fn check(scene: &Scene, roads: &Roads, step: f64, index: usize, is_decline: bool) -> Option<Check> {
    let (obstacle, step) = (&scene.obstacles[index], step_for(roads, step));
    let Obstacle { kind, standoff, ref mesh, .. } = *obstacle;
    let is_beside_portal =
        || scene.terminals.first().is_some_and(|portal| mesh.distance_up_to(portal.position, standoff) < standoff);
    let (from_portal, before_levels) = match kind {
        ObstacleKind::Ore => (0.0, if is_decline { f64::INFINITY } else { 2.0 * standoff }),
        ObstacleKind::Void if !is_beside_portal() => (0.0, 0.0),
        ObstacleKind::Void | ObstacleKind::Ground => (scene.decline.portal_length, 0.0),
        ObstacleKind::Fault => return poor_ground(scene, roads, index),
    };
    let end =
        |road: &Road| road.edge.length - if matches!(road.far_end(), Node::Terminal(_)) { before_levels } else { 0.0 };
    let stretches = roads.0.iter().map(|road| (road, [(from_portal - road.start).max(0.0), end(road)]));
    let counted = Vec::from_iter(stretches.filter(|(_, [from, to])| from < to));
    if kind == ObstacleKind::Ground {
        return Rule::Standoff(index).check(scene, Some(standoff), least_cover(&counted, step, mesh));
    }
    let check = Rule::Standoff(index).check(scene, Some(standoff), nearest(&counted, step, mesh))?;
    let crossed = (is_decline && standoff < step).then(|| crossing(&counted, step, mesh)).flatten();
    Some(crossed.map_or(check, |at| Check { value: 0.0, is_met: Some(false), at: [at; 2], ..check }))
}

/// The least of a measure, and where. `measure` gives it at a point, with how far one can go before it could be less than the
/// least so far.
fn least(counted: &[Counted], step: f64, measure: impl Fn(DVec3, f64) -> [f64; 2]) -> Option<(f64, DVec3)> {
    let (mut least, mut place) = (f64::INFINITY, None);
    for &(road, [from, to]) in counted {
        let mut next = Some(from);
        while let Some(along) = next {
            let [value, stride] = measure(road.point(along), least);
            if value < least {
                least = value;
                place = Some((road, [from, to], along));
            }
            next = (along < to).then(|| (along + stride.max(step)).min(to));
        }
    }
    let (road, [from, to], along) = place?;
    let point = |[along]: [f64; 1]| road.point(along.clamp(from, to));
    let (value, along) = narrowed((least, [along]), step, |along| measure(point(along), f64::INFINITY)[0]);
    Some((value, point(along)))
}

fn nearest(counted: &[Counted], step: f64, mesh: &Mesh) -> Option<Finding> {
    let (distance, at) = least(counted, step, |at, least| {
        let distance = mesh.distance_up_to(at, least);
        [distance, distance - least]
    })?;
    Some((distance, [at, mesh.nearest(at)]))
}

fn least_cover(counted: &[Counted], step: f64, ground: &Mesh) -> Option<Finding> {
    let (cover, at) = least(counted, step, |at, least| {
        [ground.cover(at).unwrap_or(f64::INFINITY), ground.bounds[0].z - at.z - least]
    })?;
    Some((cover, [at, at + DVec3::Z * cover]))
}

/// Where a road first passes through the mesh. A standoff of 0 would not show that.
fn crossing(counted: &[Counted], step: f64, mesh: &Mesh) -> Option<DVec3> {
    for &(road, [mut along, to]) in counted {
        while along < to {
            let from = road.point(along);
            let clear = mesh.distance_up_to(from, step);
            if clear <= step && mesh.is_crossed([from, road.point(along + step)]) {
                return Some(from);
            }
            along += clear.max(step);
        }
    }
    None
}

fn poor_ground(scene: &Scene, roads: &Roads, index: usize) -> Option<Check> {
    let fault = &scene.obstacles[index];
    let length = roads.0.iter().map(|road| length_in_poor_ground(scene, &road.edge.segments, fault)).sum();
    let whole = Vec::from_iter(
        roads.0.iter().filter(|road| road.edge.length > 0.0).map(|road| (road, [0.0, road.edge.length])),
    );
    let (_, [at, _]) = nearest(&whole, step_for(roads, scene.turning_radius / 5.0), &fault.mesh)?;
    Rule::PoorGround(index).check(scene, None, [(length, [at; 2])])
}

/// The length of these segments that is within a fault's standoff. Each is halved until it is all inside or all outside.
pub(crate) fn length_in_poor_ground(scene: &Scene, segments: &[Segment], fault: &Obstacle) -> f64 {
    /// In radii. Along so short a piece the distance changes evenly.
    const FINEST: f64 = 0.01;
    let outside_by = |segment: &Segment, share: f64| {
        fault.mesh.distance_up_to(segment.point_at(share), fault.standoff + segment.length()) - fault.standoff
    };
    let (mut within, mut waiting) = (0.0, Vec::from_iter(segments.iter().map(|segment| (segment, [0.0f64, 1.0]))));
    while let Some((segment, [from, to])) = waiting.pop() {
        let (middle, length) = (from.midpoint(to), segment.length() * (to - from));
        let outside = outside_by(segment, middle);
        if outside.abs() >= length / 2.0 {
            within += if outside < 0.0 { length } else { 0.0 };
        } else if length > FINEST * scene.turning_radius {
            waiting.extend([(segment, [from, middle]), (segment, [middle, to])]);
        } else {
            let [first, last] = [from, to].map(|share| outside_by(segment, share));
            within += length * (-first.min(last) / (first - last).abs().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        }
    }
    within
}
