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
