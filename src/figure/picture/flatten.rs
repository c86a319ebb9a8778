//! Curves as polylines that are smooth at any zoom and never leave the screen by far.

use super::{Projection, ScreenArc};
use crate::figure::{Shape, View};
use crate::geometry::Segment;
use glam::{DVec2, DVec3};
use std::f64::consts::{FRAC_PI_2, TAU};

/// How far a polyline may stray from its curve, in pixels.
const FLATNESS: f64 = 0.12;
/// How far beyond the screen things are still drawn, in pixels.
const OVERSCAN: f64 = 60.0;

pub(super) fn is_in_view(point: DVec2, size: DVec2) -> bool {
    point.cmpge(DVec2::splat(-OVERSCAN)).all() && point.cmple(size + OVERSCAN).all()
}

pub(super) fn distance_to_segment(point: DVec2, from: DVec2, to: DVec2) -> f64 {
    point.distance(
        from.lerp(to, ((point - from).dot(to - from) / from.distance_squared(to).max(1e-300)).clamp(0.0, 1.0)),
    )
}

/// A spiral whose turns are less than a pixel apart looks the same with fewer of them, and is far quicker to draw.
fn thinned(shape: &Shape, projection: &Projection) -> Option<Shape> {
    let &Shape::Curve(segment) = shape else { return None };
    let [bottom, top] = [0.0, segment.rise].map(|rise| projection.screen_from_world(segment.start + DVec3::Z * rise));
    let spare = segment.spiral_turns() - bottom.distance(top).ceil().max(1.0);
    (spare > 0.0).then(|| {
        Shape::Curve(Segment { plan_length: segment.plan_length - spare * TAU / segment.curvature.abs(), ..segment })
    })
}

/// Screen points along a shape, each with its depth as z.
pub(super) fn points(shape: &Shape, projection: &Projection) -> Vec<DVec3> {
    let thinned = thinned(shape, projection);
    let shape = thinned.as_ref().unwrap_or(shape);
    let seen = |point: DVec3| projection.screen_from_world(point).extend(projection.depth(point));
    let Some((start, turn)) = shape.along(0.0).filter(|&(_, turn)| turn > 0.0) else {
        return shape.polyline(TAU).into_iter().map(seen).collect();
    };
    let at = |fraction: f64| (fraction, shape.along(fraction).map_or(DVec3::NAN, |(point, _)| seen(point)));
    let steps = (turn / 0.8).ceil() as u32;
    let mut points = vec![seen(start)];
    let mut before = at(0.0);
    for step in 1..=steps {
        let next = at(f64::from(step) / f64::from(steps));
        // Thousands of turns merge into a tube anyway.
        subdivide(&at, before, next, if steps > 4000 { 0 } else { 22 }, projection.size, &mut points);
        before = next;
    }
    points
}

type Sample = (f64, DVec3);

fn subdivide(at: &impl Fn(f64) -> Sample, from: Sample, to: Sample, depth: u32, size: DVec2, points: &mut Vec<DVec3>) {
    let middle = at(from.0.midpoint(to.0));
    let [a, b, c] = [from, middle, to].map(|sample| sample.1.truncate());
    let could_show = b.distance(b.clamp(DVec2::ZERO, size)) < a.distance(b) + b.distance(c) + OVERSCAN;
    if depth > 0 && could_show && b.distance(a.midpoint(c)) > FLATNESS {
        subdivide(at, from, middle, depth - 1, size, points);
        subdivide(at, middle, to, depth - 1, size, points);
    } else {
        points.push(to.1);
    }
}

/// A curve in short pieces: each one's middle with its depth, its points with a little of its neighbours, and which are its own.
pub(super) fn pieces(
    shape: &Shape,
    projection: &Projection,
) -> impl Iterator<Item = (DVec3, Vec<DVec2>, [usize; 2])> + use<> {
    const SPACING: f64 = 6.0;
    let coarse = points(shape, projection);
    let mut even: Vec<DVec3> = coarse.first().copied().into_iter().collect();
    for pair in coarse.windows(2) {
        let steps = (pair[0].truncate().distance(pair[1].truncate()) / SPACING).ceil().clamp(1.0, 200.0) as u32;
        even.extend((1..=steps).map(|step| pair[0].lerp(pair[1], f64::from(step) / f64::from(steps))));
    }
    // The first and last pieces are one step long, since they have no rim.
    let (last, stride) = (even.len().saturating_sub(1), (even.len() / 2000).max(5));
    let mut cuts: Vec<usize> =
        [0].into_iter().chain((1..last).step_by(stride)).chain([last.saturating_sub(1), last]).collect();
    cuts.dedup();
    (1..cuts.len()).map(move |index| {
        let (from, to) = (cuts[index - 1], cuts[index]);
        let first = from.saturating_sub(1);
        let points = even[first..=(to + 1).min(last)].iter().map(|point| point.truncate()).collect();
        (even[from].midpoint(even[to]), points, [from - first, to - first])
    })
}

/// The exact arc of a shape seen from above, unless it is too large for a drawing program's numbers.
pub(super) fn screen_arc(shape: &Shape, projection: &Projection) -> Option<ScreenArc> {
    let (centre, radius, start, sweep) = match *shape {
        Shape::Circle { centre, radius } => (centre, radius, 0.0, TAU),
        Shape::Curve(segment) if segment.curvature != 0.0 => {
            let start = segment.heading_deg.to_radians() - FRAC_PI_2 * segment.curvature.signum();
            (segment.centre().extend(0.0), segment.curvature.abs().recip(), start, segment.sweep().clamp(-TAU, TAU))
        }
        _ => return None,
    };
    let arc = ScreenArc {
        centre: projection.screen_from_world(centre),
        radius: radius * projection.camera.scale,
        start,
        sweep,
    };
    (projection.camera.view == View::Plan && arc.radius < 1e5).then_some(arc)
}

/// The four sides of the drawn area, each as how far inside it a point is.
fn insides(size: DVec2) -> [impl Fn(DVec2) -> f64; 4] {
    [(DVec2::X, 0.0), (DVec2::Y, 0.0), (-DVec2::X, size.x), (-DVec2::Y, size.y)]
        .map(|(inward, shift)| move |point: DVec2| point.dot(inward) + shift + OVERSCAN)
}

/// The parts of a polyline that are in view.
pub(super) fn clipped(points: &[DVec2], size: DVec2) -> Vec<Vec<DVec2>> {
    if points.len() > 1 && points.iter().all(|&point| is_in_view(point, size)) {
        return vec![points.to_vec()];
    }
    let mut runs: Vec<Vec<DVec2>> = Vec::new();
    for pair in points.windows(2).filter(|pair| pair[0].is_finite() && pair[1].is_finite()) {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for inside in insides(size) {
            match (inside(pair[0]), inside(pair[1])) {
                (..0.0, ..0.0) => leave = -1.0,
                (a @ ..0.0, b) => enter = enter.max(a / (a - b)),
                (a, b @ ..0.0) => leave = leave.min(a / (a - b)),
                _ => {}
            }
        }
        let [from, to] = [enter, leave].map(|fraction| pair[0].lerp(pair[1], fraction));
        match runs.last_mut() {
            _ if enter >= leave => {}
            Some(run) if run.last().is_some_and(|last| last.distance_squared(from) < 1e-6) => run.push(to),
            _ => runs.push(vec![from, to]),
        }
    }
    runs
}

/// The part of a convex polygon that is in view.
pub(super) fn clipped_polygon(corners: Vec<DVec3>, size: DVec2) -> Vec<DVec2> {
    let kept = insides(size).iter().fold(corners, |corners, inside| cut_polygon(&corners, |at| inside(at.truncate())));
    kept.into_iter().map(DVec3::truncate).collect()
}

/// The part of a convex polygon where `inside`, a linear function, is not negative.
pub(super) fn cut_polygon(corners: &[DVec3], inside: impl Fn(DVec3) -> f64) -> Vec<DVec3> {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let kept = sides.flat_map(|(&from, &to)| {
        let (a, b) = (inside(from), inside(to));
        [(a >= 0.0).then_some(from), (a * b < 0.0).then(|| from.lerp(to, a / (a - b)))]
    });
    kept.flatten().collect()
}

/// The same for a polyline, which may fall into several.
pub(super) fn cut_polyline(points: &[DVec3], inside: impl Fn(DVec3) -> f64) -> Vec<Vec<DVec3>> {
    let mut runs = vec![Vec::new()];
    for (index, &point) in points.iter().enumerate() {
        let before = points[index.saturating_sub(1)];
        let (a, b) = (inside(before), inside(point));
        if a < 0.0 && b > 0.0 {
            runs.push(Vec::new());
        }
        if let Some(run) = runs.last_mut() {
            run.extend(
                (a * b < 0.0).then(|| before.lerp(point, a / (a - b))).into_iter().chain((b >= 0.0).then_some(point)),
            );
        }
    }
    runs
}
