//! The points at which the search over all shapes may put junctions.

use super::ordinary::fermat_point;
use crate::solve::leg::{Leg, Rules};
use crate::solve::track::Track;
use fastrand::Rng;
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// In radii. Farther than this from its neighbours, a terminal's turning circles are as good as the terminal itself.
const FAR: f64 = 300.0;
/// Each track of an end gets one in so many of that end's share of the samples.
const TRACK_SHARE: usize = 5;
/// However many crossings the tracks have, one sample in so many is left for the open plane.
const OPEN_SHARE: usize = 3;
/// A junction is likely among an anchor and two of its so many nearest neighbours.
const NEIGHBOURS: usize = 7;
/// A point on a track slopes toward one of the so many nearest ends.
const SLOPES: usize = 3;
/// Short arcs are the likelier, so the samples thin out along a circle by this power.
const THINNING: f64 = 1.6;

/// About `count` points for joining `ends`, whose junctions are now at `current`. The first are the ends themselves.
pub(super) fn scatter(ends: &[Leg], current: &[DVec3], rules: &Rules, count: usize, rng: &mut Rng) -> Vec<DVec3> {
    let mut points: Vec<DVec3> = ends.iter().map(Leg::position).collect();
    let anchors = [&points, current].concat();
    let spacing =
        points.iter().map(|&end| nearest_first(&points, end)[1].distance(end)).sum::<f64>() / ends.len() as f64;
    if spacing < FAR {
        on_tracks(ends, rules, count / ends.len() / TRACK_SHARE, rng, &mut points);
    }
    let level = ends.iter().all(|end| end.z == ends[0].z).then_some(ends[0].z);
    let steepest = rules.limit.unwrap_or(1.0).min(1.0);
    let by_distance: Vec<Vec<DVec3>> = anchors.iter().map(|&anchor| nearest_first(&anchors, anchor)).collect();
    for round in 0..count.saturating_sub(points.len()).max(count / OPEN_SHARE) {
        let near = &by_distance[below(rng, anchors.len())];
        let [second, third] = [(); 2].map(|()| near[1 + below(rng, NEIGHBOURS.min(anchors.len() - 1))]);
        let (middle, spread) = likely_place(round, [near[0], second, third], spacing);
        let noise = DVec3::from_array([(); 3].map(|()| (rng.f64() - rng.f64()) * spread));
        let point = middle + noise * DVec3::new(1.0, 1.0, steepest);
        points.push(level.map_or(point, |z| point.with_z(z)));
    }
    points
}

/// A place where three neighbours might be joined, and how far from it to stray. Four kinds take turns: where the
/// ordinary junction is, closely and loosely; within reach of the first one's circles; and anywhere between them.
fn likely_place(round: usize, corners: [DVec3; 3], spacing: f64) -> (DVec3, f64) {
    match round % 4 {
        0 => (fermat_point(corners), spacing.min(1.0)),
        1 => (fermat_point(corners), 0.3 * spacing),
        2 => (corners[0], 0.3 * spacing + spacing.min(1.5)),
        _ => (corners.iter().sum::<DVec3>() / 3.0, 0.5 * spacing),
    }
}

/// `Rng::usize` would give other numbers on a 32-bit machine.
#[inline]
pub(super) fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

fn nearest_first(points: &[DVec3], from: DVec3) -> Vec<DVec3> {
    let mut sorted = points.to_vec();
    sorted.sort_by(|a, b| a.distance_squared(from).total_cmp(&b.distance_squared(from)));
    sorted
}

fn on_tracks(ends: &[Leg], rules: &Rules, per_track: usize, rng: &mut Rng, points: &mut Vec<DVec3>) {
    let positions: Vec<DVec3> = ends.iter().map(Leg::position).collect();
    for (index, end) in ends.iter().enumerate() {
        let near = nearest_first(&positions, end.position());
        for track in Track::all_of(end) {
            let offset = rng.f64();
            let spread =
                (0..per_track).map(|step| TAU * libm::pow((step as f64 + offset) / per_track as f64, THINNING));
            let crossings = ends[index + 1..].iter().flat_map(|other| {
                let is_on_circle = |point: &DVec2| !other.reach(*point, rules.slack).ends_straight();
                track.crossings(other, rules.slack).into_iter().filter(is_on_circle)
            });
            for arc in spread.chain(crossings.map(|point| track.distance_to(point))) {
                let (at, run) = (track.pose_at(arc).at, arc + end.lead);
                let toward = near[1 + below(rng, SLOPES)];
                let rise = (toward.z - end.z) * run / (run + toward.truncate().distance(at) + rules.slack);
                let most = rules.limit.map_or(f64::INFINITY, |limit| limit * run);
                points.push(at.extend(end.z + rise.clamp(-most, most)));
            }
        }
    }
}
