//! The points at which the search over all shapes may put junctions.

use super::ordinary::fermat_point;
use crate::solve::leg::{Leg, Rules};
use crate::solve::track::Track;
use fastrand::Rng;
use glam::DVec3;
use std::f64::consts::TAU;

/// About `count` points for joining `ends`, whose junctions are now at `current`.
pub(super) fn scatter(ends: &[Leg], current: &[DVec3], rules: &Rules, count: usize, rng: &mut Rng) -> Vec<DVec3> {
    let mut points: Vec<DVec3> = ends.iter().map(Leg::position).collect();
    let spacing = points.iter().map(|&end| nearest(&points, end, 1).distance(end)).sum::<f64>() / ends.len() as f64;
    // Far from its neighbours, a terminal's turning circles are as good as the terminal itself.
    if spacing < 300.0 {
        on_tracks(ends, rules, count / ends.len() / 5, rng, &mut points);
    }
    let mut anchors: Vec<DVec3> = ends.iter().map(Leg::position).collect();
    anchors.extend(current);
    let is_level = ends.iter().all(|end| end.z == ends[0].z);
    let wanted = count.max(points.len() + count / 3);
    for round in 0..wanted - points.len() {
        let first = anchors[below(rng, anchors.len())];
        let [second, third] = [(); 2].map(|()| nearest(&anchors, first, 1 + below(rng, 7.min(anchors.len() - 1))));
        let mut shake = |size: f64| DVec3::from_array([(); 3].map(|()| (rng.f64() - rng.f64()) * size));
        let (mut point, noise) = match round % 4 {
            0 => (fermat_point([first, second, third]), shake(spacing.min(1.0))),
            1 => (fermat_point([first, second, third]), shake(0.3 * spacing)),
            2 => (first, shake(0.3 * spacing + spacing.min(1.5))),
            _ => ((first + second + third) / 3.0, shake(0.5 * spacing)),
        };
        point += noise * DVec3::new(1.0, 1.0, if is_level { 0.0 } else { rules.limit.unwrap_or(1.0).min(1.0) });
        points.push(if is_level { point.with_z(ends[0].z) } else { point });
    }
    points
}

/// `Rng::usize` would give other numbers on a 32-bit machine.
fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

/// The `rank`-th nearest of `points` to `from`, counting from 0.
fn nearest(points: &[DVec3], from: DVec3, rank: usize) -> DVec3 {
    let mut sorted = points.to_vec();
    *sorted.select_nth_unstable_by(rank, |a, b| a.distance_squared(from).total_cmp(&b.distance_squared(from))).1
}

fn on_tracks(ends: &[Leg], rules: &Rules, per_circle: usize, rng: &mut Rng, points: &mut Vec<DVec3>) {
    let positions: Vec<DVec3> = ends.iter().map(Leg::position).collect();
    for (index, end) in ends.iter().enumerate() {
        for track in Track::all_of(end) {
            let offset = rng.f64();
            // Short arcs are the likelier, so the samples thin out along the circle.
            let mut arcs: Vec<f64> =
                (0..per_circle).map(|step| TAU * ((step as f64 + offset) / per_circle as f64).powf(1.6)).collect();
            for other in &ends[index + 1..] {
                let on_circles = |point: &glam::DVec2| !other.reach(*point, rules.slack).ends_straight();
                arcs.extend(
                    track
                        .crossings(other, rules.slack)
                        .into_iter()
                        .filter(on_circles)
                        .map(|point| track.distance_to(point)),
                );
            }
            for arc in arcs {
                let (at, run) = (track.pose_at(arc).at, arc + end.lead);
                let toward = nearest(&positions, end.position(), 1 + below(rng, 3));
                let rise = (toward.z - end.z) * run / (run + toward.truncate().distance(at) + rules.slack);
                let most = rules.limit.map_or(f64::INFINITY, |limit| limit * run);
                points.push(at.extend(end.z + rise.clamp(-most, most)));
            }
        }
    }
}
