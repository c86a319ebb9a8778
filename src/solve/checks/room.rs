//! How near a network comes to itself.
//!
//! It walks along the roads in short steps, and strides wherever the distance is far above the least so far, since it
//! cannot fall faster than that. The best place is then narrowed down.

use super::roads::{Road, Roads};
use super::rule::Finding;
use crate::geometry::box_round;
use glam::DVec3;

/// However long the network, it is walked in so many steps at most.
const MOST_STEPS: f64 = 20_000.0;
/// Each halves the step.
const NARROWINGS: i32 = 14;

pub(super) fn step_for(roads: &Roads, wanted: f64) -> f64 {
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

/// A nearby minimum of `measure`, by ever smaller steps along each axis.
pub(super) fn narrowed<const N: usize>(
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
