//! The shortest path from a pose to a point, arriving in any direction.

use super::{Gap, Jet, Piece, Pose, Route, Side, angle_of, outer};
use glam::{DMat2, DVec2};
use std::f64::consts::{PI, TAU};

/// Two arcs reach the points from 1 to 3 radii from the first one's centre. This is the square of the latter.
const TWO_ARCS_SQUARED: f64 = 9.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// The point is the pose's own.
    Nothing,
    /// It lies dead ahead.
    Straight,
    /// It lies on a turning circle.
    Arc,
    ArcStraight,
    /// It lies inside a turning circle: turn away first, then round.
    TwoArcs,
    /// It lies inside the circle of a forced side, where no arc and straight can go.
    Blocked,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    pub form: Form,
    /// The side of the main turn.
    pub side: Side,
    pub length: f64,
    /// The angle of the main turn.
    pub arc: f64,
    /// The point as (ahead, toward `side`).
    pub(super) local: DVec2,
    /// The last direction of travel in the same frame, unless the form is `TwoArcs`.
    arrival: DVec2,
    heading: DVec2,
}

impl Reach {
    #[inline(always)]
    pub fn new(from: Pose, point: DVec2, forced: Option<Side>, slack: f64) -> Self {
        let seen = from.local(point);
        let side = forced.unwrap_or(Side::of(seen.y));
        let (x, y) = (seen.x, seen.y * side.sign());
        let local = DVec2::new(x, y);
        let mut reach = Self {
            form: Form::Nothing,
            side,
            length: 0.0,
            arc: 0.0,
            local,
            arrival: DVec2::X,
            heading: from.direction,
        };
        if y.abs() <= slack && x >= -slack {
            reach.local = DVec2::ZERO;
            if x > slack {
                reach.form = Form::Straight;
                reach.length = x;
                reach.local.x = x;
            }
            return reach;
        }
        // The square of the tangent from the point to the turning circle.
        let power = x * x + y * (y - 2.0);
        if power < -2.0 * slack {
            reach.form = Form::Blocked;
            reach.length = f64::INFINITY;
            if forced.is_none() {
                let turns = TwoTurns::to(local);
                reach.form = Form::TwoArcs;
                reach.length = turns.gap().long;
                reach.arc = TAU - turns.at_second_centre;
            }
            return reach;
        }
        let (form, straight) = if power <= 2.0 * slack { (Form::Arc, 0.0) } else { (Form::ArcStraight, power.sqrt()) };
        reach.arrival = DVec2::new(x, y - 1.0).rotate(DVec2::new(straight, 1.0)) / (power + 1.0);
        let angle = angle_of(reach.arrival);
        // The quadrant settles whether an angle near 0 is no turn or a whole one.
        reach.arc = match (x > 0.0, y > 0.0) {
            (true, true) => angle.abs(),
            (true, false) => TAU - angle.abs(),
            _ if angle <= 0.0 => angle + TAU,
            _ => angle,
        };
        reach.form = form;
        reach.length = reach.arc + straight;
        reach
    }

    /// The reach of a free point, which can set off in any direction.
    #[inline(always)]
    pub fn direct(from: DVec2, point: DVec2, slack: f64) -> Self {
        let length = from.distance(point);
        let (form, length, heading) = if length > slack {
            (Form::Straight, length, (point - from) / length)
        } else {
            (Form::Nothing, 0.0, DVec2::X)
        };
        Self { form, side: Side::Left, length, arc: 0.0, local: DVec2::new(length, 0.0), arrival: DVec2::X, heading }
    }

    /// Whether it ends in a straight, as each edge of a full network does.
    pub fn ends_straight(&self) -> bool {
        matches!(self.form, Form::Straight | Form::ArcStraight)
    }

    pub fn route(&self) -> Route {
        let (main, rest) = (Piece::turn(self.side, self.arc), self.length - self.arc);
        match self.form {
            Form::TwoArcs => Route::new([Piece::turn(self.side.opposite(), rest), main]),
            _ => Route::new([main, Piece::straight(rest)]),
        }
    }

    /// How the length grows as the point moves.
    #[inline(always)]
    pub fn gradient(&self) -> DVec2 {
        match self.form {
            Form::TwoArcs => self.two_turn_derivatives(-1.0).0,
            _ => self.world(self.arrival),
        }
    }

    #[inline(always)]
    pub fn hessian(&self) -> DMat2 {
        match self.form {
            Form::TwoArcs => self.two_turn_derivatives(-1.0).1,
            Form::Straight | Form::ArcStraight => {
                let across = self.world(self.arrival).perp();
                outer(across, across / (self.length - self.arc))
            }
            _ => DMat2::ZERO,
        }
    }

    #[inline(always)]
    pub fn jet(&self) -> Jet {
        Jet::in_plan(self.length, self.gradient(), self.hessian())
    }

    /// The lengths that no path to this point has. Only points close in front have any.
    pub fn gap(&self) -> Option<Gap<f64>> {
        let is_close = (self.local + DVec2::Y).length_squared() < TWO_ARCS_SQUARED;
        (is_close && self.arc <= PI && !matches!(self.form, Form::TwoArcs | Form::Blocked)).then(|| {
            let gap = TwoTurns::to(self.local).gap();
            Gap { short: if self.ends_straight() { gap.short.max(self.length) } else { self.length }, long: gap.long }
        })
    }

    pub fn gap_jets(&self) -> Option<Gap<Jet>> {
        let jet = |value: f64, sign: f64| {
            let (gradient, hessian) = self.two_turn_derivatives(sign);
            Jet::in_plan(value, gradient, hessian)
        };
        self.gap().map(|gap| Gap {
            short: if self.ends_straight() { jet(gap.short, 1.0) } else { self.jet() },
            long: jet(gap.long, -1.0),
        })
    }

    fn world(&self, local: DVec2) -> DVec2 {
        DVec2::new(local.x, local.y * self.side.sign()).rotate(self.heading)
    }

    /// About the far turning circle's centre, a two-arc length is a bearing plus `sign` times a function of distance.
    fn two_turn_derivatives(&self, sign: f64) -> (DVec2, DMat2) {
        /// Keeps the derivatives finite at either end of the range.
        const INSET: f64 = 1e-12;
        let from_centre = self.local + DVec2::Y;
        let square = from_centre.length_squared().clamp(1.0 + INSET, TWO_ARCS_SQUARED - INSET);
        let distance = square.sqrt();
        let slope = sign * 3.0 / distance * ((square - 1.0) / (TWO_ARCS_SQUARED - square)).sqrt();
        let bend = slope * (distance / (square - 1.0) + distance / (TWO_ARCS_SQUARED - square) - 1.0 / distance);
        let (out, round) = (self.world(from_centre / distance), self.world(from_centre.perp() / distance));
        let hessian = outer(out, out * bend + round / square) + outer(round, out / square + round * (slope / distance));
        (out * slope - round / distance, hessian)
    }
}

/// How much the shorter of the two-arc paths exceeds its bearing, at this distance from the first arc's centre.
pub(crate) fn two_arc_excess(distance: f64) -> f64 {
    let turns = TwoTurns::to(DVec2::new(0.0, distance - 1.0));
    turns.at_second_centre - turns.at_first_centre
}

/// The triangle of a right turn's centre, the centre of the left turn after it, and a point on that second turn.
pub(super) struct TwoTurns {
    /// The right turn after which the point lies square to the left.
    pub bearing: f64,
    pub at_first_centre: f64,
    at_second_centre: f64,
}

impl TwoTurns {
    pub fn to(point: DVec2) -> Self {
        let power = (point.x * point.x + point.y * (point.y + 2.0)).clamp(0.0, 8.0);
        let (sin, cos) = ((power * (8.0 - power)).sqrt() / 4.0, 1.0 - power / 4.0);
        Self {
            bearing: angle_of(DVec2::new(point.y + 1.0, point.x)),
            at_first_centre: angle_of(DVec2::new(2.0 - cos, sin)),
            at_second_centre: angle_of(DVec2::new(cos, sin)),
        }
    }

    /// The lengths of the two ways round.
    fn gap(&self) -> Gap<f64> {
        let difference = self.at_second_centre - self.at_first_centre;
        Gap { short: self.bearing + difference, long: self.bearing + TAU - difference }
    }
}
