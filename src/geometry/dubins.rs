//! Paths between two poses: an arc, then a straight or an arc, then an arc.

use super::{Complex, Piece, Pose, Side, angle_of, wrap_turn};
use glam::DVec2;
use std::f64::consts::{FRAC_PI_2, PI};

/// Turns smaller than this are rounding in the headings.
const ANGLE_SLACK: f64 = 1e-11;
/// In radii: a middle arc can join circles whose centres are this far apart, and poses that are 2 farther.
const THREE_ARCS: f64 = 4.0;

#[derive(Clone, Copy)]
pub(super) enum PathWord {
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

pub(super) const WORDS: [PathWord; 8] = [
    PathWord::Straight { first: Side::Left, last: Side::Left },
    PathWord::Straight { first: Side::Right, last: Side::Right },
    PathWord::Straight { first: Side::Left, last: Side::Right },
    PathWord::Straight { first: Side::Right, last: Side::Left },
    PathWord::Arcs { outer: Side::Left, is_long: true },
    PathWord::Arcs { outer: Side::Right, is_long: true },
    PathWord::Arcs { outer: Side::Left, is_long: false },
    PathWord::Arcs { outer: Side::Right, is_long: false },
];

#[derive(Clone, Copy)]
pub(crate) struct Path {
    pub pieces: [Piece; 3],
    /// That of the middle piece, if it is a straight.
    direction: DVec2,
}

impl Path {
    pub fn length(&self) -> f64 {
        total_length(&self.pieces)
    }

    /// Where each piece starts, if they are an arc, a straight and an arc, and none is empty. This takes no sine.
    #[inline]
    pub fn starts(&self, from: Pose) -> Option<[Pose; 3]> {
        let ([first, middle, last], direction) = (self.pieces, self.direction);
        (middle.curvature == 0.0 && first.length > 0.0 && middle.length > 0.0 && last.length > 0.0).then(|| {
            let at = from.at + (from.direction - direction).perp() * first.curvature;
            let tangent = Pose { at, heading: from.heading + first.curvature * first.length, direction };
            [from, tangent, tangent.after(middle)]
        })
    }
}

impl PathWord {
    pub fn pieces(self, from: Pose, to: Pose, slack: f64) -> Option<[Piece; 3]> {
        self.path(from, to, slack).map(|path| path.pieces)
    }

    #[inline(always)]
    fn path(self, from: Pose, to: Pose, slack: f64) -> Option<Path> {
        let turn =
            |side: Side, start: f64, end: f64| Piece::turn(side, wrap_turn(side.sign() * (end - start), ANGLE_SLACK));
        match self {
            Self::Straight { first, last } => {
                let (heading, direction, length) = common_tangent(from, first, to, last, slack)?;
                let pieces =
                    [turn(first, from.heading, heading), Piece::straight(length), turn(last, heading, to.heading)];
                Some(Path { pieces, direction })
            }
            Self::Arcs { outer, is_long } => {
                let between = to.turning_circle(outer).centre - from.turning_circle(outer).centre;
                if between.length_squared() > THREE_ARCS * THREE_ARCS {
                    return None;
                }
                let spread = libm::acos((between.length() / THREE_ARCS).min(1.0)) * if is_long { 1.0 } else { -1.0 };
                let (along, swing) = (angle_of(between), outer.sign() * (FRAC_PI_2 + spread));
                let middle = Piece::turn(outer.opposite(), PI + 2.0 * spread);
                let pieces = [turn(outer, from.heading, along + swing), middle, turn(outer, along - swing, to.heading)];
                Some(Path { pieces, direction: DVec2::ZERO })
            }
        }
    }
}

/// The heading, direction and length of the straight from one turning circle to another.
#[inline(always)]
fn common_tangent(from: Pose, first: Side, to: Pose, last: Side, slack: f64) -> Option<(f64, DVec2, f64)> {
    let between = to.turning_circle(last).centre - from.turning_circle(first).centre;
    let shift = last.sign() - first.sign();
    // A straight that runs along an end's own heading has no arc there, whatever rounding says.
    for end in [from, to] {
        let seen = between.rotate(end.direction.conj());
        if (seen.y - shift).abs() <= slack && seen.x >= -slack {
            return Some((end.heading, end.direction, if seen.x > slack { seen.x } else { 0.0 }));
        }
    }
    let square = between.length_squared() - shift * shift;
    let touching = 2.0 * shift.abs() * slack;
    let length = if square > touching { square.sqrt() } else { 0.0 };
    let along = between.rotate(DVec2::new(length, -shift));
    (square >= -touching).then(|| (angle_of(along), along * between.length_squared().recip(), length))
}

pub(super) fn total_length(pieces: &[Piece; 3]) -> f64 {
    pieces[0].length + pieces[1].length + pieces[2].length
}

/// The Dubins path that leaves `from` and arrives travelling along `to`.
#[inline]
pub(crate) fn shortest_between(from: Pose, to: Pose, slack: f64) -> Path {
    const NONE: Path = Path { pieces: [Piece { curvature: 0.0, length: f64::INFINITY }; 3], direction: DVec2::X };
    let shorter = |a: Path, b: Option<Path>| b.filter(|b| b.length() < a.length()).unwrap_or(a);
    // Written out, so that each word is compiled for its own sides.
    let mut best = shorter(NONE, WORDS[0].path(from, to, slack));
    best = shorter(best, WORDS[1].path(from, to, slack));
    if may_beat(&best, from, Side::Left, to) {
        best = shorter(best, WORDS[2].path(from, to, slack));
    }
    if may_beat(&best, from, Side::Right, to) {
        best = shorter(best, WORDS[3].path(from, to, slack));
    }
    if from.at.distance_squared(to.at) <= (THREE_ARCS + 2.0).powi(2) {
        best = shorter(best, WORDS[4].path(from, to, slack));
        best = shorter(best, WORDS[5].path(from, to, slack));
    }
    best
}

/// Each of Dubins's six kinds with its letters, and its pieces if it can join these poses.
#[cfg(feature = "app")]
pub(crate) fn six_kinds(from: Pose, to: Pose, slack: f64) -> [(&'static str, Option<[Piece; 3]>); 6] {
    const LETTERS: [&str; 6] = ["LSL", "RSR", "LSR", "RSL", "LRL", "RLR"];
    std::array::from_fn(|kind| (LETTERS[kind], WORDS[kind].pieces(from, to, slack)))
}

/// Whether the path that turns to `first`, runs straight and turns back might be shorter. This takes no arctangent.
#[inline(always)]
fn may_beat(best: &Path, from: Pose, first: Side, to: Pose) -> bool {
    /// A turn must be over half by this much, so that rounding cannot rule out the shortest path.
    const MARGIN: f64 = 1e-3;
    let between = to.turning_circle(first.opposite()).centre - from.turning_circle(first).centre;
    let straight = (between.length_squared() - 4.0).max(0.0).sqrt();
    let along = between.rotate(DVec2::new(straight, 2.0 * first.sign())) * first.sign();
    let is_past_half = |end: Pose| end.direction.perp_dot(along) < -MARGIN * between.length_squared();
    straight < 4.0
        || straight + PI * f64::from(u8::from(is_past_half(from)) + u8::from(is_past_half(to))) < best.length()
}
