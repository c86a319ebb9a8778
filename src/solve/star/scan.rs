//! The search along one leg's tracks.

use super::Search;
use crate::geometry::{Form, rising_root};
use crate::solve::track::Track;
use arrayvec::ArrayVec;
use std::f64::consts::PI;

/// A part of a circle no longer than this, in radii, nor than a third of its smooth piece, is taken to hold one
/// minimum at most.
const FINEST: f64 = 0.25;

impl Search<'_> {
    pub(super) fn scan_tracks(&mut self, index: usize) {
        let (star, leg) = (self.star, &self.star.legs[index]);
        // Beyond the other legs' circles, going on along a ray only lengthens every edge.
        let farthest = star.legs.iter().map(|other| other.pose.at.distance(leg.pose.at)).fold(0.0, f64::max) + 4.0;
        for track in Track::all_of(leg) {
            if track.centre().is_some_and(|centre| !self.could_win_within(index, centre, 0.0)) {
                continue;
            }
            let end = track.length(farthest);
            let mut cuts = ArrayVec::<f64, 14>::from_iter([0.0, end]);
            for other in (0..3).filter(|&other| other != index) {
                for point in track.crossings(&star.legs[other], star.slack) {
                    let distance = track.distance_to(point);
                    if distance >= 0.0 {
                        self.offer(star.probe(point));
                        cuts.push(distance.min(end));
                    }
                }
            }
            cuts.sort_unstable_by(f64::total_cmp);
            for piece in cuts.windows(2).filter(|piece| piece[1] - piece[0] > star.slack) {
                self.scan(index, &track, [piece[0], piece[1]], FINEST.min((piece[1] - piece[0]) / 3.0));
            }
        }
    }

    /// Finds the minima strictly between `low` and `high`, where the cost is smooth.
    fn scan(&mut self, index: usize, track: &Track, [low, high]: [f64; 2], finest: f64) {
        let (star, middle, half) = (self.star, low.midpoint(high), (high - low) / 2.0);
        let pose = track.pose_at(middle);
        let centre = star.probe(pose.at);
        let at_middle = (middle, star.gradient(&centre).dot(pose.direction));
        // A leg that ends in a straight has a convex length, so only the track's own bend can bring the cost down faster.
        if (0..3).all(|other| other == index || centre.reaches[other].ends_straight()) {
            let others: f64 = (0..3).filter(|&other| other != index).map(|other| star.legs[other].weight).sum();
            let fall = at_middle.1.abs() * half + others * track.curvature().abs() * half * half / 2.0;
            if centre.cost - fall >= self.best.cost {
                return;
            }
        }
        // Outside its turning circles a leg's length changes no faster than the junction moves.
        let least = centre.reaches.map(|reach| match reach.form {
            Form::TwoArcs => PI,
            _ => (reach.length - half).max(0.0),
        });
        if star.best_height(least).1 >= self.best.cost {
            return;
        }
        // Along a ray, legs that end in straights make the cost convex.
        if 2.0 * half > finest && track.curvature() != 0.0 {
            self.scan(index, track, [low, middle], finest);
            return self.scan(index, track, [middle, high], finest);
        }
        let slope = |distance: f64| {
            let pose = track.pose_at(distance);
            star.gradient(&star.probe(pose.at)).dot(pose.direction)
        };
        let inset = (1e-6 * half.min(1.0)).max(8.0 * star.slack).min(half / 2.0);
        let end = if at_middle.1 < 0.0 { high - inset } else { low + inset };
        let at_end = (end, slope(end));
        let (falling, rising) = if at_middle.1 < 0.0 { (at_middle, at_end) } else { (at_end, at_middle) };
        let has_minimum = falling.1 < 0.0 && rising.1 >= 0.0;
        let pose = track.pose_at(if has_minimum { rising_root(falling, rising, slope) } else { end });
        let found = star.probe(pose.at);
        self.offer(found);
        // If the other legs pull the junction off the track, a stationary point may lie close by.
        let has_no_closed_form = !star.is_level || found.reaches.iter().any(|reach| reach.form == Form::TwoArcs);
        if has_minimum && has_no_closed_form {
            let outward = pose.direction.perp() * if track.curvature() == 0.0 { 1.0 } else { -track.curvature() };
            let pull = -star.gradient(&found).dot(outward);
            if pull > 0.0 || track.curvature() == 0.0 {
                self.starts.push(pose.at + outward * pull.signum() * 1e-3);
            }
        }
    }
}
