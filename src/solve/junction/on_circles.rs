//! The best junction of three level legs.
//!
//! It lies at a leg's end, on a track, where tracks cross, or at a smooth stationary point. Each kind is searched in
//! turn, and bounds skip the parts of the plane that cannot win.

use super::branch_and_bound::search_inside;
use super::star::{Probe, Star};
use crate::geometry::{Form, rising_root};
use crate::solve::leg::Rules;
use crate::solve::per_leg;
use crate::solve::track::Track;
use arrayvec::ArrayVec;
use glam::DVec2;
use std::f64::consts::PI;

/// A part of a circle no longer than this, in radii, nor than a third of its smooth piece, is taken to hold one
/// minimum at most.
const FINEST: f64 = 0.25;
/// In radii. A dip in the cost that is narrower than this is too shallow to matter.
const NARROWEST_DIP: f64 = 0.005;
/// A later offer must save twice the slack or, if that is less, this share of the cost.
const LEAST_SAVING: f64 = 1e-8;
/// The slope at the end of a smooth piece is taken inside it by this share of its length, and by so many slacks at least.
const INSET: f64 = 1e-6;
const INSET_SLACKS: f64 = 8.0;

pub(super) fn best(star: &Star) -> Probe {
    let mut search = CircleSearch { star, best: star.probe(star.legs[0].pose.at) };
    for leg in star.legs[1..].iter() {
        search.offer(star.probe(leg.pose.at));
    }
    star.closed_forms(star.legs.map(|leg| leg.weight), |junction, is_full| {
        if is_full {
            search.offer(star.probe(junction));
        }
    });
    for index in 0..3 {
        search.scan_tracks(index);
    }
    for index in 0..3 {
        search.look_inside_circles(index);
    }
    search.best
}

struct CircleSearch<'a> {
    star: &'a Star,
    best: Probe,
}

impl CircleSearch<'_> {
    /// Ties go to the earlier offer, which is the simpler network.
    fn offer(&mut self, probe: Probe) {
        if probe.cost + (2.0 * self.star.slack).min(LEAST_SAVING * probe.cost) < self.best.cost {
            self.best = probe;
        }
    }

    /// Whether a junction on or in a turning circle about `centre`, with that leg at least `length` long, might be best.
    fn could_win_within(&self, index: usize, centre: DVec2, length: f64) -> bool {
        let least = |other: usize| {
            let leg = &self.star.legs[other];
            let distance = leg.pose.at.distance(centre);
            // Clear of its own circles, which reach 2 radii from its end, a free choice of side leaves no jump in a leg's length.
            let is_steady = distance > 3.0 && leg.side.is_none();
            (if is_steady { leg.reach(centre, self.star.slack).length } else { distance } - 1.0).max(0.0)
        };
        self.star.best_height(per_leg(|other| if other == index { length } else { least(other) })).1 < self.best.cost
    }

    /// A stationary point inside a turning circle has no closed form.
    fn look_inside_circles(&mut self, index: usize) {
        let (star, leg, rules) = (self.star, &self.star.legs[index], Rules::without_limit(self.star.slack));
        for side in leg.sides().filter(|_| leg.side.is_none()) {
            if self.could_win_within(index, leg.pose.turning_circle(side).centre, PI)
                && let Some(found) = search_inside(&star.legs, &rules, index, side, self.best.into())
            {
                self.offer(star.probe(found.at.truncate()));
            }
        }
    }

    fn scan_tracks(&mut self, index: usize) {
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
        let stretch = ArcStretch::new(self.star, index, track, [low, high]);
        if stretch.cannot_beat(self.best.cost) {
            return;
        }
        // Along a ray, legs that end in straights make the cost convex.
        let is_too_long = high - low > finest && track.curvature() != 0.0;
        match if is_too_long { None } else { stretch.lowest_place() } {
            Some(distance) => self.offer(self.star.probe(track.pose_at(distance).at)),
            None => {
                self.scan(index, track, [low, stretch.middle], finest);
                self.scan(index, track, [stretch.middle, high], finest);
            }
        }
    }
}

/// A part of the track of the leg at `index`, along which the cost is smooth.
struct ArcStretch<'a> {
    star: &'a Star,
    index: usize,
    track: &'a Track,
    ends: [f64; 2],
    middle: f64,
    half: f64,
    at_middle: Probe,
    /// Of the cost along the track, at the middle.
    slope: f64,
    /// The most that the track's own turning can change that slope, for each unit of its length.
    bend: f64,
}

impl<'a> ArcStretch<'a> {
    #[inline]
    fn new(star: &'a Star, index: usize, track: &'a Track, ends @ [low, high]: [f64; 2]) -> Self {
        let middle = low.midpoint(high);
        let pose = track.pose_at(middle);
        let at_middle = star.probe(pose.at);
        let slope = star.gradient(&at_middle).dot(pose.direction);
        let others: f64 = (0..3).filter(|&other| other != index).map(|other| star.legs[other].weight).sum();
        let bend = others * track.curvature().abs();
        Self { star, index, track, ends, middle, half: (high - low) / 2.0, at_middle, slope, bend }
    }

    #[inline]
    fn cannot_beat(&self, cost: f64) -> bool {
        let Self { index, half, .. } = *self;
        // A leg that ends in a straight has a convex length, so only the track's own bend can bring the cost down faster.
        let is_convex = (0..3).all(|other| other == index || self.at_middle.reaches[other].ends_straight());
        if is_convex && self.at_middle.cost - (self.slope.abs() * half + self.bend * half * half / 2.0) >= cost {
            return true;
        }
        // Outside its turning circles a leg's length changes no faster than the junction moves.
        let least = self.at_middle.reaches.map(|reach| match reach.form {
            Form::TwoArcs => PI,
            _ => (reach.length - half).max(0.0),
        });
        self.star.best_height(least).1 >= cost
    }

    /// The minimum on the downhill side of the middle, or the end there. None if it must be halved to tell.
    fn lowest_place(&self) -> Option<f64> {
        let slope_at = |distance: f64| {
            let pose = self.track.pose_at(distance);
            self.star.gradient(&self.star.probe(pose.at)).dot(pose.direction)
        };
        let inset = (INSET * self.half.min(1.0)).max(INSET_SLACKS * self.star.slack).min(self.half / 2.0);
        let end = if self.slope < 0.0 { self.ends[1] - inset } else { self.ends[0] + inset };
        let (at_middle, at_end) = ((self.middle, self.slope), (end, slope_at(end)));
        let (falling, rising) = if self.slope < 0.0 { (at_middle, at_end) } else { (at_end, at_middle) };
        if falling.1 < 0.0 && rising.1 >= 0.0 {
            return Some(rising_root(falling, rising, slope_at));
        }
        // The bend can turn a gentle slope round twice between the two points, and so hide a dip.
        let may_hide_dip = self.slope.abs().min(at_end.1.abs()) < self.bend * self.half;
        (!may_hide_dip || self.half <= NARROWEST_DIP).then_some(end)
    }
}
