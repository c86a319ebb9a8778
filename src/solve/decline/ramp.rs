//! The ways from one station to the next: an arc, a straight and an arc, long enough for the climb.
//!
//! One that is too short takes whole turns on either arc, and then has its arcs widened until the climb just fits.

use super::mine::Mine;
use super::station::Station;
use crate::geometry::{Piece, Pose, Segment, Side, angle_of, wrap_degrees, wrap_turn};
use glam::DVec2;
use std::f64::consts::TAU;

/// In radii: what is added to the radius, at each step of the look for a length that fits.
const WIDENINGS: [f64; 8] = [0.0, 0.15, 0.35, 0.6, 1.0, 1.6, 2.6, 5.0];
/// Both arcs widen, or only the first, or only the last.
const WIDENED: [[f64; 2]; 3] = [[1.0, 1.0], [1.0, 0.0], [0.0, 1.0]];
/// A length fits if it is within this share of the run. The run is raised by as much, so that none is too steep.
const FIT: f64 = 1e-11;
const MOST_FITTING_STEPS: usize = 24;
/// Even with no gradient limit, a ramp needs some run: it is no shaft.
const STEEPEST: f64 = 100.0;
/// A turn of less than this is rounding.
const NO_TURN: f64 = 1e-10;

/// The steering between the straights of two stations.
#[derive(Clone, Copy)]
pub(super) struct Ramp {
    pub pieces: [Piece; 3],
}

impl Ramp {
    pub fn plan_length(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.length).sum()
    }

    pub fn arcs(&self) -> impl DoubleEndedIterator<Item = Piece> {
        [self.pieces[0], self.pieces[2]].into_iter().filter(|arc| arc.length > 0.0)
    }

    /// With so many more whole turns on its first arc and on its last.
    fn wound(mut self, turns: [f64; 2]) -> Self {
        for (index, turns) in [0, 2].into_iter().zip(turns) {
            self.pieces[index].length += turns * TAU / self.pieces[index].curvature.abs();
        }
        self
    }
}

/// What lies between two stations.
pub(super) struct Stretch<'a> {
    mine: &'a Mine<'a>,
    from: &'a Station,
    /// The level and the sloping straight after the first station, and the same before the second.
    straights: [[f64; 2]; 2],
    /// Where the steering starts, at the origin, and where it ends.
    ends: [Pose; 2],
    rise: f64,
    /// The least length of the steering.
    run: f64,
}

impl<'a> Stretch<'a> {
    pub fn new(mine: &'a Mine, from: &'a Station, to: &Station) -> Self {
        let straights @ [out, back] = [from, to].map(|station| mine.straights(station.role));
        let start = from.pose.direction * (out[0] + out[1]);
        let end = to.pose.at - from.pose.at - to.pose.direction * (back[0] + back[1]);
        let ends = [Pose { at: DVec2::ZERO, ..from.pose }, Pose { at: end - start, ..to.pose }];
        let rise = to.z - from.z;
        let run = mine.run_for(rise).max(rise.abs() / STEEPEST);
        Self { mine, from, straights, ends, rise, run: run * (1.0 + 2.0 * FIT) - out[1] - back[1] }
    }

    /// Its length in space, if the steering is this long in plan.
    pub fn length(&self, steering: f64) -> f64 {
        let [out, back] = self.straights;
        out[0] + back[0] + ((out[1] + steering + back[1]).powi(2) + self.rise * self.rise).sqrt()
    }

    /// No ramp makes it shorter than this.
    pub fn least_length(&self) -> f64 {
        self.length(self.ends[1].at.length().max(self.run))
    }

    /// The arcs of these signed radii with the straight between them, if there is room for one.
    fn steered(&self, radii: [f64; 2]) -> Option<Ramp> {
        let [from, to] = self.ends;
        let between = to.at + to.direction.perp() * radii[1] - from.direction.perp() * radii[0];
        let shift = radii[1] - radii[0];
        let straight = (between.length_squared() - shift * shift).sqrt();
        let least = if radii[0] * radii[1] < 0.0 { self.mine.scene.decline.reverse_straight } else { 0.0 };
        (straight >= least).then(|| {
            let heading = angle_of(between.rotate(DVec2::new(straight, -shift)));
            let arc = |radius: f64, turn: f64| Piece {
                curvature: radius.recip(),
                length: wrap_turn(turn * radius.signum(), NO_TURN) * radius.abs(),
            };
            let (first, last) = (arc(radii[0], heading - from.heading), arc(radii[1], to.heading - heading));
            Ramp { pieces: [first, Piece::straight(straight), last] }
        })
    }

    /// Ramps that are long enough for the climb, in no order.
    pub fn ramps(&self) -> Vec<Ramp> {
        let (mut ramps, radius) = (Vec::new(), self.mine.radius());
        for sides in Side::BOTH.into_iter().flat_map(|first| Side::BOTH.map(|last| [first, last])) {
            let Some(tightest) = self.steered(sides.map(|side| side.sign() * radius)) else { continue };
            let spare_turns = (self.run - tightest.plan_length()) / (TAU * radius);
            ramps.extend(windings(spare_turns.ceil().max(0.0)).map(|turns| tightest.wound(turns)));
            // Tight turns may lie too close above each other, so fewer and wider ones are offered too.
            let mut counts =
                [spare_turns, spare_turns - 1.0, spare_turns / 2.0].map(|turns| turns.floor().max(0.0)).to_vec();
            counts.dedup();
            for widened in WIDENED.into_iter().filter(|_| spare_turns > 0.0) {
                let at = |more: f64| {
                    self.steered([0, 1].map(|end| sides[end].sign() * radius * (1.0 + widened[end] * more)))
                };
                let steps = WIDENINGS.map(|more| (more, at(more)));
                for turns in counts.iter().flat_map(|&count| windings(count)) {
                    ramps.extend(self.fitted(&steps, turns, at));
                }
            }
        }
        ramps
    }

    /// The least widening at which the ramp with these turns just fits the climb, by the Illinois method. The length
    /// jumps where an arc shrinks to nothing and becomes a whole turn, and then there may be none.
    fn fitted(&self, steps: &[(f64, Option<Ramp>)], turns: [f64; 2], at: impl Fn(f64) -> Option<Ramp>) -> Option<Ramp> {
        let excess = |ramp: Ramp| ramp.wound(turns).plan_length() - self.run;
        let brackets = steps
            .windows(2)
            .filter_map(|pair| Some([(pair[0].0, excess(pair[0].1?)), (pair[1].0, excess(pair[1].1?))]));
        brackets.filter(|[short, long]| short.1 < 0.0 && long.1 >= 0.0).find_map(|[mut older, mut newer]| {
            for _ in 0..MOST_FITTING_STEPS {
                let more = (older.0 * newer.1 - newer.0 * older.1) / (newer.1 - older.1);
                let ramp = at(more)?;
                if excess(ramp).abs() <= FIT * self.run {
                    return Some(ramp.wound(turns));
                }
                older = if excess(ramp) * newer.1 < 0.0 { newer } else { (older.0, older.1 / 2.0) };
                newer = (more, excess(ramp));
            }
            None
        })
    }

    /// All of the way, with the climb spread evenly between the flats.
    pub fn segments(&self, ramp: &Ramp) -> Vec<Segment> {
        let [out, back] = self.straights;
        let run = out[1] + ramp.plan_length() + back[1];
        let sloping = [Piece::straight(out[1])].into_iter().chain(ramp.pieces).chain([Piece::straight(back[1])]);
        let sloping = sloping.map(|piece| (piece, self.rise * piece.length / run + 0.0));
        let pieces =
            [(Piece::straight(out[0]), 0.0)].into_iter().chain(sloping).chain([(Piece::straight(back[0]), 0.0)]);
        // Measured from the station, so that survey coordinates lose nothing on the way.
        let (mut pose, mut z) = (self.ends[0], self.from.z);
        let laid = |(piece, rise): (Piece, f64)| {
            let (start, heading_deg) =
                ((self.from.pose.at + pose.at).extend(z), wrap_degrees(pose.heading.to_degrees()));
            pose = pose.after(piece);
            z += rise;
            Segment { start, heading_deg, curvature: piece.curvature, plan_length: piece.length, rise }
        };
        pieces.filter(|(piece, _)| piece.length > 0.0).map(laid).collect()
    }
}

/// The whole turns go on the first arc or on the last.
fn windings(count: f64) -> impl Iterator<Item = [f64; 2]> {
    [[count, 0.0], [0.0, count]].into_iter().take(if count > 0.0 { 2 } else { 1 })
}
