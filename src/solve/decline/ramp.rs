//! The steering between two stations: an arc, a straight and an arc, perhaps with a swerve, or drawn out into long legs.
//!
//! Wherever a ramp heads one way and later the opposite way, equal straights can be put in at both places without moving
//! its ends. That makes a spiral into an oval of just the length that the climb needs.

use crate::geometry::Piece;
use std::f64::consts::{PI, TAU};

/// In radians: a leg that is this near to an end of an arc is at that end.
const AT_END: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) struct Ramp {
    pub pieces: [Piece; 3],
    pub legs: Option<Legs>,
    pub swerve: Option<Swerve>,
    pub slope: Slope,
}

/// How a ramp that is longer than its climb needs spends the spare length.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slope {
    Even,
    /// It climbs or falls as steeply as it may, and then runs level.
    Early,
    /// It runs level first.
    Late,
}

/// One more arc, before the first or after the last, that turns the other way.
#[derive(Clone, Copy)]
pub(super) struct Swerve {
    pub is_first: bool,
    pub arc: Piece,
    /// It keeps the opposite turns apart.
    pub straight: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Legs {
    /// The turn from the ramp's first heading to that of the legs that go out.
    turn: f64,
    /// The length of each of those, and of each that comes back.
    lengths: [f64; 2],
    /// Of them all.
    total: f64,
}

impl Ramp {
    pub fn new(pieces: [Piece; 3]) -> Self {
        Self { pieces, legs: None, swerve: None, slope: Slope::Even }
    }

    pub fn plan_length(&self) -> f64 {
        let swerve = self.swerve.map_or(0.0, |swerve| swerve.arc.length + swerve.straight);
        self.pieces.iter().map(|piece| piece.length).sum::<f64>() + swerve + self.legs.map_or(0.0, |legs| legs.total)
    }

    /// Its swerve, as what comes first and what comes last.
    fn swerves(&self) -> [Option<Swerve>; 2] {
        [true, false].map(|is_first| self.swerve.filter(|swerve| swerve.is_first == is_first))
    }

    pub fn arcs(&self) -> impl DoubleEndedIterator<Item = Piece> {
        let [before, after] = self.swerves().map(|swerve| swerve.map(|swerve| swerve.arc));
        [before, Some(self.pieces[0]), Some(self.pieces[2]), after].into_iter().flatten().filter(|arc| arc.length > 0.0)
    }

    /// The angles that its two arcs turn, positive to the left.
    pub fn sweeps(&self) -> [f64; 2] {
        [self.pieces[0], self.pieces[2]].map(|arc| arc.curvature * arc.length)
    }

    /// With so many more whole turns on its first arc and on its last.
    pub fn wound(mut self, turns: [f64; 2]) -> Self {
        for (index, turns) in [0, 2].into_iter().zip(turns) {
            self.pieces[index].length += turns * TAU / self.pieces[index].curvature.abs();
        }
        self
    }

    /// The first and the last of the half turns, counted from the legs' heading, that each arc passes.
    fn half_turns(&self, turn: f64) -> [[i64; 2]; 2] {
        let [first, last] = self.sweeps();
        [[0.0, first], [first, first + last]].map(|[from, to]| {
            [((from.min(to) - turn - AT_END) / PI).ceil() as i64, ((from.max(to) - turn + AT_END) / PI).floor() as i64]
        })
    }

    /// Made longer by `total`, with legs at this turn from its first heading. None unless it heads both ways along them.
    pub fn with_legs(self, turn: f64, total: f64) -> Option<Self> {
        let count = |parity: i64| -> i64 {
            let in_arc = |[low, high]: [i64; 2]| (high - parity).div_euclid(2) - (low - 1 - parity).div_euclid(2);
            self.half_turns(turn).into_iter().map(in_arc).sum()
        };
        let counts = [count(0), count(1)];
        let lengths = counts.map(|count| total / 2.0 / count as f64);
        (counts[0] > 0 && counts[1] > 0).then_some(Self { legs: Some(Legs { turn, lengths, total }), ..self })
    }

    /// In order.
    pub fn steering(&self) -> impl Iterator<Item = Piece> {
        let [before, after] = self.swerves();
        let before = before.into_iter().flat_map(|swerve| [swerve.arc, Piece::straight(swerve.straight)]);
        let after = after.into_iter().flat_map(|swerve| [Piece::straight(swerve.straight), swerve.arc]);
        before.chain(self.without_swerve()).chain(after)
    }

    /// In order, with any legs.
    fn without_swerve(&self) -> Vec<Piece> {
        let Some(legs) = self.legs else { return self.pieces.into() };
        let (mut steering, starts) = (Vec::new(), [0.0, self.sweeps()[0]]);
        for (end, [low, high]) in self.half_turns(legs.turn).into_iter().enumerate() {
            let (arc, mut done) = (self.pieces[2 * end], 0.0);
            let near = 2.0 * AT_END / arc.curvature.abs();
            for half in (low..=high).map(|half| if arc.curvature > 0.0 { half } else { low + high - half }) {
                let along = match (legs.turn + half as f64 * PI - starts[end]) / arc.curvature {
                    along if along < near => 0.0,
                    along if along > arc.length - near => arc.length,
                    along => along,
                };
                steering.extend([
                    Piece { length: along - done, ..arc },
                    Piece::straight(legs.lengths[half.rem_euclid(2) as usize]),
                ]);
                done = along;
            }
            steering.push(Piece { length: arc.length - done, ..arc });
            steering.extend((end == 0).then_some(self.pieces[1]));
        }
        steering
    }
}
