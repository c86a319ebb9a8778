//! Paths between two poses: an arc, then a straight or an arc, then an arc.

use super::{Complex, Piece, Pose, Route, Side, wrap_turn};
use std::f64::consts::{FRAC_PI_2, PI};

/// Turns smaller than this are rounding in the headings.
const ANGLE_SLACK: f64 = 1e-11;

#[derive(Clone, Copy)]
pub(super) enum Word {
    Straight {
        first: Side,
        last: Side,
    },
    /// Three arcs. Only the one whose middle arc `is_long` (over half a turn) can be shortest.
    Arcs {
        outer: Side,
        is_long: bool,
    },
}

pub(super) const WORDS: [Word; 8] = [
    Word::Straight { first: Side::Left, last: Side::Left },
    Word::Straight { first: Side::Right, last: Side::Right },
    Word::Straight { first: Side::Left, last: Side::Right },
    Word::Straight { first: Side::Right, last: Side::Left },
    Word::Arcs { outer: Side::Left, is_long: true },
    Word::Arcs { outer: Side::Right, is_long: true },
    Word::Arcs { outer: Side::Left, is_long: false },
    Word::Arcs { outer: Side::Right, is_long: false },
];

impl Word {
    #[inline]
    pub fn pieces(self, from: Pose, to: Pose, slack: f64) -> Option<[Piece; 3]> {
        let turn =
            |side: Side, start: f64, end: f64| Piece::turn(side, wrap_turn(side.sign() * (end - start), ANGLE_SLACK));
        match self {
            Self::Straight { first, last } => {
                let (heading, length) = common_tangent(from, first, to, last, slack)?;
                Some([turn(first, from.heading, heading), Piece::straight(length), turn(last, heading, to.heading)])
            }
            Self::Arcs { outer, is_long } => {
                let between = to.turning_circle(outer).centre - from.turning_circle(outer).centre;
                if between.length_squared() > 16.0 {
                    return None;
                }
                let spread = (between.length() / 4.0).min(1.0).acos() * if is_long { 1.0 } else { -1.0 };
                let (along, swing) = (between.to_angle(), outer.sign() * (FRAC_PI_2 + spread));
                let middle = Piece::turn(outer.opposite(), PI + 2.0 * spread);
                Some([turn(outer, from.heading, along + swing), middle, turn(outer, along - swing, to.heading)])
            }
        }
    }
}

/// The heading and length of the straight from one turning circle to another.
#[inline]
fn common_tangent(from: Pose, first: Side, to: Pose, last: Side, slack: f64) -> Option<(f64, f64)> {
    let between = to.turning_circle(last).centre - from.turning_circle(first).centre;
    let shift = last.sign() - first.sign();
    // A straight that runs along an end's own heading has no arc there, whatever rounding says.
    for end in [from, to] {
        let seen = between.rotate(end.direction.conj());
        if (seen.y - shift).abs() <= slack && seen.x >= -slack {
            return Some((end.heading, if seen.x > slack { seen.x } else { 0.0 }));
        }
    }
    let square = between.length_squared() - shift * shift;
    let touching = 2.0 * shift.abs() * slack;
    let length = if square > touching { square.sqrt() } else { 0.0 };
    (square >= -touching).then(|| (between.rotate(glam::DVec2::new(length, -shift)).to_angle(), length))
}

pub(super) fn total_length(pieces: &[Piece; 3]) -> f64 {
    pieces[0].length + pieces[1].length + pieces[2].length
}

/// The Dubins path that leaves `from` and arrives travelling along `to`.
pub(crate) fn shortest_between(from: Pose, to: Pose, slack: f64) -> Route {
    let mut best = (f64::INFINITY, [Piece::straight(0.0); 3]);
    for word in &WORDS[..6] {
        if let Some(pieces) = word.pieces(from, to, slack)
            && total_length(&pieces) < best.0
        {
            best = (total_length(&pieces), pieces);
        }
    }
    Route::new(best.1)
}
