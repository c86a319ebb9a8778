//! The family of a pair's trial networks. As s goes round the auxiliary circle, the pair's straights keep touching their circles
//! and meeting at the right angle; only the third straight's fit to its own circle is left open.

use super::{Reason, Stage, Step};
use crate::geometry::{Circle, Complex};
use crate::solve::melzak::{Construction, Pair};
use glam::DVec2;
use std::f64::consts::{PI, TAU};

/// A place of s is measured as the *turn* of the third straight from where s is opposite m's arc, in its middle. s moves
/// twice as fast, so a whole turn takes it twice round, and the junction once round the limaçon.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Family {
    pub pair: Pair,
    pub circles: [Circle; 3],
    /// The third straight's direction at a turn of 0.
    middle: DVec2,
    /// The turn at which the third straight touches its circle, if there is one.
    pub answer: Option<f64>,
}

/// One trial network.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trial {
    pub s: DVec2,
    pub junction: DVec2,
    /// Of each straight, toward the junction.
    pub directions: [DVec2; 3],
    /// Where a straight in that direction touches each circle.
    pub tangents: [DVec2; 3],
}

impl Trial {
    /// The feet of the perpendiculars from the junction to the lines from s through c₁, c₂ and m.
    pub fn feet(&self) -> [DVec2; 3] {
        self.directions.map(|direction| self.s + direction * direction.dot(self.junction - self.s))
    }
}

impl Family {
    pub fn new(built: &Construction) -> Option<Self> {
        let (pair, circles) = (built.pair?, built.branches.map(|branch| branch.circle));
        let m = pair.melzak.centre;
        let middle =
            ((m - circles[0].centre).try_normalize()? + (m - circles[1].centre).try_normalize()?).try_normalize()?;
        Some(Self {
            pair,
            circles,
            middle,
            answer: built.meeting.map(|meeting| middle.angle_to(meeting.directions[2])),
        })
    }

    /// The turn at which the third straight has this direction.
    pub fn turn_of(&self, third: DVec2) -> f64 {
        self.middle.angle_to(third)
    }

    pub fn at(&self, turn: f64) -> Trial {
        let (third, m) = (self.middle.rotate(DVec2::from_angle(turn)), self.pair.melzak.centre);
        let s = m - third * 2.0 * third.dot(m - self.pair.auxiliary.centre);
        let directions = self.pair.directions(third);
        let tangents = [0, 1, 2].map(|i| self.circles[i].tangent_point(directions[i]));
        Trial { s, junction: s + self.pair.offset(third), directions, tangents }
    }

    /// The turns that keep s on the arc from c₁ to c₂ and, if any of those do, both straights running forward.
    pub fn range(&self) -> [f64; 2] {
        const SAMPLES: i32 = 100;
        // Short of the centres, where the angle at s has no sides to speak of.
        let half = 0.93 * (PI - self.pair.angles()[2]) / 2.0;
        let is_forward = |&turn: &f64| {
            let trial = self.at(turn);
            (0..2).all(|i| trial.directions[i].dot(trial.junction - trial.tangents[i]) > 0.0)
        };
        let mut forward =
            (-SAMPLES..=SAMPLES).map(|step| half * f64::from(step) / f64::from(SAMPLES)).filter(is_forward);
        forward.next().zip(forward.next_back()).map_or([-half, half], Into::into)
    }

    /// How far s may be dragged in a step.
    fn limits(&self, step: Step) -> [f64; 2] {
        let [low, high] = self.range();
        match (step, self.answer) {
            (Step::Reason(Reason::Pole), _) => [f64::NEG_INFINITY, f64::INFINITY],
            (Step::Reason(Reason::Envelope), Some(answer)) => [low.min(answer), high.max(answer)],
            _ => [low, high],
        }
    }

    /// Where s waits to be dragged: well to one side, since the middle is a special case and often near the answer.
    pub fn resting(&self) -> f64 {
        let [low, high] = self.range();
        let share = if self.answer.is_some_and(|answer| answer < low + 0.4 * (high - low)) { 0.72 } else { 0.28 };
        low + share * (high - low)
    }

    /// An even pair's pole lies on the arc that s keeps to, so there s starts farther round, with a chord that can be seen.
    fn clear_of_pole(&self, rest: f64) -> f64 {
        const CLEAR_ANGLE: f64 = 0.62;
        let (curve, trial) = (self.pair.limacon(), self.at(rest));
        let angle = curve.axis.angle_to(trial.junction - trial.s);
        if angle.abs() > 1.5 * CLEAR_ANGLE { rest + CLEAR_ANGLE * angle.signum() - angle } else { rest }
    }

    /// The share of the limaçon that the junction has drawn, in the step about its pole.
    pub fn round_the_limacon(stage: &Stage) -> f64 {
        stage.between(2.0, 2.85)
    }

    /// Where s is in this step: as it was dragged or, until then, on a journey that shows what stays fixed.
    pub fn turn_in(&self, stage: &Stage) -> f64 {
        let ([least, most], [low, high], rest) = (self.limits(stage.step), self.range(), self.resting());
        let far = if rest - low < high - rest { high } else { low };
        let swung = |beat: u8| rest + (far - rest) * stage.swing(beat);
        let journey = match stage.step {
            Step::Reason(Reason::Pole) => self.clear_of_pole(rest) - TAU * (1.0 - Self::round_the_limacon(stage)),
            Step::Reason(Reason::Shift | Reason::Inscribed) => swung(0),
            Step::Reason(Reason::FixedPoint | Reason::Kite | Reason::Envelope) => swung(1),
            Step::Reason(Reason::Moments) => swung(2),
            Step::Reason(Reason::Bisector) => {
                let from_pole = |turn: &f64| self.at(*turn).s.distance(self.pair.limacon().pole);
                // An even pair's pole is on the arc of s, and the line through two close points says little.
                let is_high = from_pole(&high) > from_pole(&low);
                let [clear, other] = if is_high { [high, low] } else { [low, high] };
                clear + (other - clear) * (0.12 + 0.88 * stage.swing(if stage.time < 1.0 { 0 } else { 2 }))
            }
            _ => rest,
        };
        stage.play.turn.map_or(journey, |turn| turn.clamp(least, most))
    }

    /// The turn that brings s nearest to `point`, going on from where it is. Within `snap` of the answer, it is that.
    pub fn dragged(&self, stage: &Stage, point: DVec2, snap: f64) -> f64 {
        let (now, q) = (self.turn_in(stage), self.pair.auxiliary.centre);
        let [least, most] = self.limits(stage.step);
        let turn = (now + (point - q).over(self.at(now).s - q).to_angle() / 2.0).clamp(least, most);
        let is_near = |answer: &f64| (turn - answer).abs() * 2.0 * self.pair.auxiliary.radius < snap;
        let snapped = self.answer.filter(|_| stage.step == Step::Reason(Reason::Envelope)).filter(is_near);
        snapped.unwrap_or(if turn.is_finite() { turn } else { now })
    }
}
