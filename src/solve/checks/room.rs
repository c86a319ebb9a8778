//! How near a network comes to itself and to an obstacle.
//!
//! Both walk along the roads in short steps, and stride wherever the distance is far above the least so far, since it
//! cannot fall faster than they go. The best place is then narrowed down.

use super::roads::{Road, Roads};
use super::rule::Finding;
use crate::geometry::{Mesh, box_round};
use crate::model::Node;
use glam::DVec3;

/// However long the network, it is walked in so many steps at most.
const MOST_STEPS: f64 = 20_000.0;
/// Each halves the step.
const NARROWINGS: i32 = 14;

fn step_for(roads: &Roads, wanted: f64) -> f64 {
    wanted.max(roads.0.iter().map(|road| road.edge.length).sum::<f64>() / MOST_STEPS)
}

/// Even steps along a road, from end to end.
struct Samples {
    points: Vec<DVec3>,
    step: f64,
    bounds: [DVec3; 2],
}

impl Samples {
    fn along(road: &Road, most_step: f64) -> Self {
        let steps = (road.edge.length / most_step).ceil().max(1.0);
        let step = road.edge.length / steps;
        let count = if step > 0.0 { steps as usize + 1 } else { 0 };
        let points: Vec<DVec3> = (0..count).map(|index| road.point(index as f64 * step)).collect();
        let bounds = box_round(points.iter().copied());
        Self { points, step, bounds }
    }

    fn gap_to(&self, other: &Self) -> f64 {
        (self.bounds[0] - other.bounds[1]).max(other.bounds[0] - self.bounds[1]).max(DVec3::ZERO).length()
    }
}

/// A point on each of two roads, by its distance along that road.
#[derive(Clone, Copy)]
struct RoadPair {
    distance: f64,
    roads: [usize; 2],
    along: [f64; 2],
}

/// The nearest two points that are more than `by_road` apart by road.
pub(super) fn clearance(roads: &Roads, step: f64, by_road: f64) -> Option<Finding> {
    let step = step_for(roads, step);
    let samples: Vec<Samples> = roads.0.iter().map(|road| Samples::along(road, step)).collect();
    let road_between = |[first, second]: [usize; 2], fork: f64, along: [f64; 2]| {
        let (a, b) = (roads.0[first].start + along[0], roads.0[second].start + along[1]);
        a + b - 2.0 * fork.min(a).min(b)
    };
    let mut best = RoadPair { distance: f64::INFINITY, roads: [0; 2], along: [0.0; 2] };
    for pair @ [first, second] in (0..samples.len()).flat_map(|first| (0..=first).map(move |second| [first, second])) {
        let (ours, theirs) = (&samples[first], &samples[second]);
        if ours.gap_to(theirs) >= best.distance {
            continue;
        }
        let fork = roads.fork(first, second);
        for (index, point) in ours.points.iter().enumerate() {
            let mut other = 0;
            while let Some(other_point) = theirs.points.get(other) {
                let (distance, along) =
                    (point.distance(*other_point), [index as f64 * ours.step, other as f64 * theirs.step]);
                let short_by = by_road - road_between(pair, fork, along);
                if short_by < 0.0 && distance < best.distance {
                    best = RoadPair { distance, roads: pair, along };
                }
                other = other.saturating_add(1.max(((distance - best.distance).max(short_by) / theirs.step) as usize));
            }
        }
    }
    let RoadPair { distance, roads: pair, along } = Some(best).filter(|best| best.distance.is_finite())?;
    let (fork, both) = (roads.fork(pair[0], pair[1]), pair.map(|index| &roads.0[index]));
    let ends = |along: [f64; 2]| [0, 1].map(|side| both[side].point(along[side]));
    let measure = |along: [f64; 2]| {
        let is_on_roads = (0..2).all(|side| (0.0..=both[side].edge.length).contains(&along[side]));
        let [a, b] = ends(along);
        if is_on_roads && road_between(pair, fork, along) > by_road { a.distance(b) } else { f64::INFINITY }
    };
    let (distance, along) = narrowed((distance, along), step, measure);
    Some((distance, ends(along)))
}

/// The nearest point to the mesh, leaving out so much of the way in to each terminal but the first.
pub(super) fn standoff(roads: &Roads, step: f64, mesh: &Mesh, exempt: f64) -> Option<Finding> {
    let step = step_for(roads, step);
    let counted =
        |road: &Road| road.edge.length - if matches!(road.far_end(), Node::Terminal(_)) { exempt } else { 0.0 };
    let (mut least, mut place) = (f64::INFINITY, None);
    for road in roads.0.iter().filter(|road| counted(road) > 0.0) {
        let mut next = Some(0.0);
        while let Some(along) = next {
            let distance = mesh.distance_up_to(road.point(along), least);
            if distance < least {
                least = distance;
                place = Some((road, along));
            }
            next = (along < counted(road)).then(|| (along + (distance - least).max(step)).min(counted(road)));
        }
    }
    let (road, along) = place?;
    let point = |[along]: [f64; 1]| road.point(along.min(counted(road)));
    let (distance, along) = narrowed((least, [along]), step, |along| mesh.distance_up_to(point(along), f64::INFINITY));
    Some((distance, [point(along), mesh.nearest(point(along))]))
}

/// Where a decline's main line first passes through the mesh. A standoff of 0 would not show that.
pub(super) fn crossing(roads: &Roads, step: f64, mesh: &Mesh) -> Option<DVec3> {
    let step = step_for(roads, step);
    for road in roads.0.iter().filter(|road| matches!(road.far_end(), Node::Junction(_))) {
        let mut along = 0.0;
        while along < road.edge.length {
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

/// A nearby minimum of `measure`, by ever smaller steps along each axis.
fn narrowed<const N: usize>(
    mut best: (f64, [f64; N]),
    step: f64,
    measure: impl Fn([f64; N]) -> f64,
) -> (f64, [f64; N]) {
    for size in (1..=NARROWINGS).map(|halvings| step * 0.5f64.powi(halvings)) {
        for (axis, shift) in (0..N).flat_map(|axis| [(axis, size), (axis, -size)]) {
            let mut trial = best.1;
            trial[axis] += shift;
            let value = measure(trial);
            if value < best.0 {
                best = (value, trial);
            }
        }
    }
    best
}
