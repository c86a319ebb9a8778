//! Paths of a prescribed length, for edges that would otherwise be too steep.
//!
//! Each function tries the same layouts in the same order, so that the layout holds still while its ends move.

use super::dubins::{WORDS, total_length};
use super::reach::TwoTurns;
use super::roots::bisect;
use super::{Form, Piece, Pose, Reach, Route, Side};
use std::f64::consts::{PI, TAU};

/// `route` after as many whole turns as fit in `extra`, widened to use all of it.
fn after_spiral(route: &Route, extra: f64) -> Option<Route> {
    /// In turns: an extra length that is a whole turn but for rounding counts as one.
    const ROUNDING: f64 = 1e-12;
    let turns = (extra / TAU + ROUNDING).floor();
    let first_turn = route.pieces().iter().find(|piece| piece.curvature != 0.0);
    let sign = first_turn.map_or(1.0, |piece| piece.curvature.signum());
    let length = extra.max(turns * TAU);
    (turns >= 1.0).then(|| route.preceded_by(Piece { curvature: sign * turns * TAU / length, length }))
}

/// A path to the point of `reach` with the given length, which must lie outside its gap.
pub(crate) fn stretch_reach(reach: &Reach, length: f64, slack: f64) -> Route {
    if let Some(spiral) = after_spiral(&reach.route(), length - reach.length) {
        return spiral;
    }
    // Both layouts are an opening piece, then an arc and a straight; their length grows with the opening.
    let rest = |opening: Piece| Reach::new(Pose::ORIGIN.after(opening), reach.local, Some(Side::Left), slack);
    let opening = if reach.form != Form::TwoArcs && reach.arc > PI {
        Piece::straight(bisect(0.0, length, |run| run + rest(Piece::straight(run)).length >= length))
    } else {
        let (low, high) = swerve_angles(reach, length);
        let is_enough = |angle: f64| {
            let rest = rest(Piece::turn(Side::Right, angle));
            angle + rest.length >= length || (angle > PI && rest.form == Form::Straight)
        };
        Piece::turn(Side::Right, bisect(low, high, is_enough))
    };
    let mirrored = |piece: &Piece| Piece { curvature: piece.curvature * reach.side.sign() + 0.0, ..*piece };
    Route::new(rest(opening).route().preceded_by(opening).pieces().iter().map(mirrored))
}

/// How far a swerve of this length may turn away without bringing the point inside the circle that turns back.
fn swerve_angles(reach: &Reach, length: f64) -> (f64, f64) {
    let turns = TwoTurns::to(reach.local);
    let facing_again = turns.bearing + TAU - libm::acos((reach.local + glam::DVec2::Y).length_recip().min(1.0));
    match reach.gap() {
        Some(gap) if length < gap.short.midpoint(gap.long) => (0.0, (turns.bearing - turns.at_first_centre).max(0.0)),
        None if reach.form != Form::TwoArcs => (0.0, facing_again),
        _ => (turns.bearing + turns.at_first_centre, facing_again),
    }
}

/// A path of the given length between free points `chord` apart, and its first heading relative to the chord.
pub(crate) fn stretch_chord(chord: f64, length: f64) -> (f64, Route) {
    if let Some(spiral) = after_spiral(&Route::new([Piece::straight(chord)]), length - chord) {
        return (0.0, spiral);
    }
    let half_turn = bisect(0.0, PI, |half| length * libm::sin(half) <= chord * half);
    (-half_turn, Route::new([Piece { curvature: (2.0 * half_turn / length).min(1.0), length }]))
}

/// A path between two poses with the given length or, where there is none, the next longer one.
pub(crate) fn stretch_between(from: Pose, to: Pose, shortest: &Route, length: f64, slack: f64) -> Route {
    if let Some(spiral) = after_spiral(shortest, length - shortest.length()) {
        return spiral;
    }
    let exact = with_opening(from, to, length, slack)
        .or_else(|| with_opening(to.reversed(), from.reversed(), length, slack).map(|route| route.reversed()));
    exact.unwrap_or_else(|| {
        let plain = WORDS.iter().filter_map(|word| word.pieces(from, to, slack)).map(Route::new);
        let longer = plain.filter(|route| route.length() >= length).chain(after_spiral(shortest, TAU));
        longer.min_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default()
    })
}

/// An opening piece and a three-piece path that add up to `length`.
fn with_opening(from: Pose, to: Pose, length: f64, slack: f64) -> Option<Route> {
    /// The opening's length is sampled so often, to bracket each place where the total passes `length`.
    const SAMPLES: u32 = 24;
    /// A bracket that closes on a greater miss, as a share of the length, held a jump and not a root.
    const MISS: f64 = 1e-10;
    /// In radii. The extra length is under one turn, so a longer straight cannot be needed.
    const LONGEST_STRAIGHT: f64 = 4.0 * TAU;
    for curvature in [0.0, 1.0, -1.0] {
        let longest_opening = length.min(if curvature == 0.0 { LONGEST_STRAIGHT } else { TAU });
        for word in WORDS {
            let rest = |run: f64| word.pieces(from.after(Piece { curvature, length: run }), to, slack);
            let excess = |run: f64| rest(run).map(|pieces| run + total_length(&pieces) - length);
            let mut before = (0.0, excess(0.0));
            for sample in 1..=SAMPLES {
                let run = longest_opening * f64::from(sample) / f64::from(SAMPLES);
                let (start, at_start) = std::mem::replace(&mut before, (run, excess(run)));
                // A word that does not exist counts as lying on the other side of the wanted length.
                let missing_is_over = at_start.is_some_and(|e| e < 0.0) || before.1.is_some_and(|e| e < 0.0);
                let is_over = |excess: Option<f64>| excess.map_or(missing_is_over, |e| e >= 0.0);
                if is_over(at_start) == is_over(before.1) {
                    continue;
                }
                let root = bisect(start, run, |run| is_over(excess(run)) != is_over(at_start));
                if excess(root).is_some_and(|e| e.abs() <= MISS * length) {
                    return rest(root).map(|pieces| Route::new(pieces).preceded_by(Piece { curvature, length: root }));
                }
            }
        }
    }
    None
}
