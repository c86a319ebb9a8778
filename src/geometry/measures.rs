//! Small measures of straight lines and sets of points.

use glam::DVec3;

/// The least plan length in which `rise` can be climbed under a gradient limit, if there is one.
pub(crate) fn run_for(limit: Option<f64>, rise: f64) -> f64 {
    limit.map_or(0.0, |limit| rise.abs() / limit)
}

/// The point between `ends` that is nearest to `point`.
#[inline]
pub(crate) fn foot(point: DVec3, [a, b]: [DVec3; 2]) -> DVec3 {
    a.lerp(b, ((point - a).dot(b - a) / (b - a).length_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0))
}

/// The least distance from an end of either line to the other line.
pub(crate) fn distance_by_ends(first: [DVec3; 2], second: [DVec3; 2]) -> f64 {
    let across = |from: [DVec3; 2], to| from.map(|end| end.distance(foot(end, to)));
    across(first, second).into_iter().chain(across(second, first)).fold(f64::INFINITY, f64::min)
}

/// The lowest and the highest corner of the box round the points.
pub(crate) fn box_round(points: impl IntoIterator<Item = DVec3>) -> [DVec3; 2] {
    points.into_iter().fold([DVec3::MAX, DVec3::MIN], |[low, high], at| [low.min(at), high.max(at)])
}

/// The edges of a minimum spanning tree, in the order in which Prim's algorithm finds them. Each leads to a new point.
pub(crate) fn spanning_edges(count: usize, root: usize, length: impl Fn(usize, usize) -> f64) -> Vec<[usize; 2]> {
    let mut waiting = Vec::from_iter((0..count).filter(|&to| to != root).map(|to| (f64::INFINITY, [root, to])));
    let (mut edges, mut newest) = (Vec::with_capacity(count), root);
    while !waiting.is_empty() {
        let mut nearest = (f64::INFINITY, 0);
        for (slot, (least, [from, to])) in waiting.iter_mut().enumerate() {
            let by_newest = length(newest, *to);
            if by_newest < *least {
                (*least, *from) = (by_newest, newest);
            }
            nearest = if *least < nearest.0 { (*least, slot) } else { nearest };
        }
        let (_, edge) = waiting.swap_remove(nearest.1);
        newest = edge[1];
        edges.push(edge);
    }
    edges
}
