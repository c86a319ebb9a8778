//! One edge as its junction sees it: what it costs to reach any point from a fixed far end.

use crate::geometry::{
    Circle, Form, Gap, Jet, Piece, Pose, Reach, Route, Side, angle_of, run_for, stretch_chord, stretch_reach,
};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    /// The distance within which two points are one.
    pub slack: f64,
    /// The gradient limit.
    pub limit: Option<f64>,
    /// If not, an edge is costed as though any length could be driven, which gives a lower bound.
    pub minds_gaps: bool,
    /// The weight of an edge between two junctions.
    pub trunk_weight: f64,
}

impl Rules {
    /// For one junction, which has no trunk.
    pub const fn without_limit(slack: f64) -> Self {
        Self { slack, limit: None, minds_gaps: false, trunk_weight: 1.0 }
    }

    pub fn unlimited(self) -> Self {
        Self { limit: None, minds_gaps: false, ..self }
    }

    /// Whether an edge's cost can jump at a gap. With no limit, no edge is ever lengthened into one.
    pub fn has_gaps(&self) -> bool {
        self.minds_gaps && self.limit.is_some()
    }

    /// The least plan length in which `rise` can be climbed.
    pub fn run_for(&self, rise: f64) -> f64 {
        run_for(self.limit, rise)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    /// Where the lead ends.
    pub pose: Pose,
    /// The height of the far end, where the lead begins.
    pub z: f64,
    pub weight: f64,
    pub lead: f64,
    /// A directed terminal's heading binds; a neighbouring junction has none.
    pub is_steered: bool,
    /// The side that it is forced to turn, if any.
    pub side: Option<Side>,
}

/// The plan lengths, lead included, at which a leg can reach one point.
#[derive(Clone, Copy)]
pub(super) struct LengthSpan {
    pub shortest: f64,
    pub gap: Option<Gap<f64>>,
}

impl LengthSpan {
    pub fn plan_length(&self, rise: f64, rules: &Rules) -> f64 {
        let run = rules.run_for(rise);
        if run <= self.shortest + rules.slack {
            return self.shortest;
        }
        self.gap.map_or(run, |gap| gap.next_drivable(run, rules.slack))
    }

    pub fn length(&self, rise: f64, rules: &Rules) -> f64 {
        let plan = self.plan_length(rise, rules);
        (plan * plan + rise * rise).sqrt()
    }
}

impl Leg {
    /// The leg from a neighbouring junction.
    pub fn free(at: DVec3, weight: f64) -> Self {
        let pose = Pose { at: at.truncate(), ..Pose::ORIGIN };
        Self { pose, z: at.z, weight, lead: 0.0, is_steered: false, side: None }
    }

    pub fn forced(self, side: Side) -> Self {
        Self { side: self.is_steered.then_some(side), ..self }
    }

    /// The circle that its straight touches when it turns to `side`: a point, if it need not turn.
    #[inline]
    pub fn circle(&self, side: Side) -> Circle {
        if self.is_steered { self.pose.turning_circle(side) } else { Circle::point(self.pose.at) }
    }

    pub fn position(&self) -> DVec3 {
        self.pose.at.extend(self.z)
    }

    /// The sides that it may turn.
    pub fn sides(&self) -> impl Iterator<Item = Side> + use<> {
        let (is_steered, forced) = (self.is_steered, self.side);
        Side::BOTH.into_iter().filter(move |&side| is_steered && forced.is_none_or(|forced| forced == side))
    }

    #[inline(always)]
    pub fn reach(&self, point: DVec2, slack: f64) -> Reach {
        if self.is_steered {
            Reach::new(self.pose, point, self.side, slack)
        } else {
            Reach::direct(self.pose.at, point, slack)
        }
    }

    #[inline(always)]
    pub fn span(&self, reach: &Reach, rules: &Rules) -> LengthSpan {
        let gap = match rules.limit {
            Some(_) if rules.minds_gaps && self.is_steered => reach.gap(),
            Some(_) if rules.minds_gaps => Gap::of_chord(reach.length),
            _ => None,
        };
        let gap = gap.map(|gap| Gap { short: gap.short + self.lead, long: gap.long + self.lead });
        LengthSpan { shortest: reach.length + self.lead, gap }
    }

    pub fn cost(&self, point: DVec3, rules: &Rules) -> f64 {
        self.weight * self.span(&self.reach(point.truncate(), rules.slack), rules).length(point.z - self.z, rules)
    }

    /// The way to `point` from the end of the lead: its first pose, its steering, and the length that the limit added.
    pub fn route(&self, point: DVec3, rules: &Rules) -> (Pose, Route, f64) {
        let reach = self.reach(point.truncate(), rules.slack);
        let span = self.span(&reach, rules);
        let stretch = span.plan_length(point.z - self.z, rules) - span.shortest;
        let length = reach.length + stretch;
        if self.is_steered {
            let route = if stretch > 0.0 { stretch_reach(&reach, length, rules.slack) } else { reach.route() };
            return (self.pose, route, stretch);
        }
        let (turn, route) = if stretch > 0.0 {
            stretch_chord(reach.length, length)
        } else {
            (0.0, Route::new([Piece::straight(length)]))
        };
        (Pose::new(self.pose.at, angle_of(reach.gradient()) + turn), route, stretch)
    }

    /// The cost with every corner and crease rounded over `blur`, for Newton's method.
    pub fn smooth_cost(&self, point: DVec3, rules: &Rules, blur: f64) -> Jet {
        /// Aiming a little under the limit keeps an edge that ends on the crease from needing a tiny swerve.
        const MARGIN: f64 = 1e-7;
        /// The cost of each unit of length inside a gap; more than any junction could gain by it.
        const GAP_PENALTY: f64 = 30.0;
        /// So steep a penalty is rounded more tightly, or it would hold the junction well off the gap's edge.
        const GAP_SHARPNESS: f64 = 8.0;

        let reach = self.reach(point.truncate(), if self.is_steered { rules.slack } else { 0.0 });
        let rise = Jet::linear(point.z - self.z, DVec3::Z);
        let natural = self.smooth_length(reach.jet() + self.lead, rise, blur);
        let Some(limit) = rules.limit.map(|limit| limit * (1.0 - MARGIN)) else { return natural * self.weight };
        let at_limit = (rise * (1.0 + 1.0 / (limit * limit)).sqrt()).soft_abs(blur);
        let stretched = natural.soft_max(at_limit, blur) * self.weight;
        let Some(gap) = rules.minds_gaps.then(|| self.gap_jets(&reach)).flatten() else { return stretched };
        let overrun = rise * (rise.value.signum() / limit) - (gap.short + self.lead);
        let is_welded = reach.form == Form::Nothing && overrun.value == 0.0;
        let penalty = overrun.soft_max(Jet::linear(0.0, DVec3::ZERO), blur / GAP_SHARPNESS) * GAP_PENALTY;
        let before_gap = if is_welded { stretched } else { stretched + penalty };
        if overrun.value <= 0.0 {
            return before_gap;
        }
        let after_gap = self.smooth_length(gap.long + self.lead, rise, blur).soft_max(at_limit, blur) * self.weight;
        if after_gap.value < before_gap.value { after_gap } else { before_gap }
    }

    /// Jets are large, and passing them between functions takes longer than working them out.
    #[inline(always)]
    fn smooth_length(&self, plan: Jet, rise: Jet, blur: f64) -> Jet {
        // The square of a free leg's length is smooth even where the length itself has no direction.
        let mut square = plan.squared();
        if !self.is_steered && plan.value == 0.0 {
            square = Jet::in_plan(0.0, DVec2::ZERO, glam::DMat2::IDENTITY * 2.0);
        }
        (square + rise.squared() + blur * blur).sqrt()
    }

    fn gap_jets(&self, reach: &Reach) -> Option<Gap<Jet>> {
        if self.is_steered {
            return reach.gap_jets();
        }
        Gap::of_chord(reach.length).map(|gap| {
            /// Keeps the slope finite where the chord is a diameter.
            const LEAST_SQUARED_COSINE: f64 = 1e-12;
            let slope = 1.0 / (1.0 - reach.length * reach.length / 4.0).max(LEAST_SQUARED_COSINE).sqrt();
            let short = reach.jet().through(gap.short, slope, reach.length / 4.0 * slope.powi(3));
            Gap { short, long: short * -1.0 + TAU }
        })
    }
}
