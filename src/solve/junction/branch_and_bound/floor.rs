//! A plane that lies below the cost, at every height, throughout a polygon.
//!
//! With linear bounds in place of the legs' lengths the cost is convex. A blend of two of its tangent planes, one that
//! falls with height and one that rises, does not depend on height at all.

use super::way::Lengths;
use crate::geometry::Affine;
use crate::solve::junction::placed::TIE;
use crate::solve::leg::Leg;
use glam::DVec2;

/// The charge for each unit of run that an edge needs and cannot have. Any value gives a true bound.
const OVERRUN: f64 = 1e7;
/// The height is good enough once the doubt in the cost is this share of its distance from the target, or lost in a tie.
const DOUBT: f64 = 0.1;
/// Each step about halves the range of heights.
const MOST_STEPS: usize = 40;

pub(super) struct Floor {
    pub plane: Affine,
    /// About the best height over the centre.
    pub z: f64,
}

#[derive(Clone, Copy)]
struct Tangent {
    z: f64,
    cost: f64,
    upward: f64,
    in_plan: DVec2,
}

/// It works no harder at the height than is needed to tell the cost at `centre` from `target`.
pub(super) fn floor(legs: &[Leg; 3], lengths: &[Lengths; 3], limit: f64, centre: DVec2, target: f64) -> Floor {
    let (run_per_rise, length_per_rise) = (limit.recip(), libm::hypot(limit.recip(), 1.0));
    let at_centre = lengths.map(|lengths| (lengths.least.at(centre), lengths.most.map(|most| most.at(centre))));
    let tangent = |z: f64| {
        let mut sum = Tangent { z, cost: 0.0, upward: 0.0, in_plan: DVec2::ZERO };
        for ((leg, lengths), (least, most)) in legs.iter().zip(lengths).zip(at_centre) {
            let (rise, plan) = (z - leg.z, least.max(0.0));
            let (run, sign) = (rise.abs() * run_per_rise, if rise == 0.0 { 0.0 } else { rise.signum() });
            if run < plan {
                let length = (plan * plan + rise * rise).sqrt();
                let pull = leg.weight / length;
                sum.cost += leg.weight * length;
                sum.upward += pull * rise;
                sum.in_plan += lengths.least.slope * (pull * plan);
            } else {
                sum.cost += leg.weight * length_per_rise * rise.abs();
                sum.upward += leg.weight * length_per_rise * sign;
            }
            if let Some((most, bound)) = most.zip(lengths.most).filter(|&(most, _)| run > most) {
                sum.cost += OVERRUN * (run - most);
                sum.upward += OVERRUN * run_per_rise * sign;
                sum.in_plan -= bound.slope * OVERRUN;
            }
        }
        sum
    };
    let heights = legs.map(|leg| leg.z);
    let [mut falling, mut rising] =
        [heights[0].min(heights[1]).min(heights[2]), heights[0].max(heights[1]).max(heights[2])].map(tangent);
    let mut steps = 0;
    loop {
        let (spread, height) = (rising.upward - falling.upward, rising.z - falling.z);
        let share = if spread > 0.0 { -falling.upward / spread } else { 0.0 };
        let cost = falling.cost + share * (rising.cost - rising.upward * height - falling.cost);
        let lowest = if falling.cost < rising.cost { falling } else { rising };
        // Where the two tangents meet.
        let z = falling.z + (falling.cost - rising.cost + rising.upward * height) / spread;
        let is_close = lowest.cost - cost <= DOUBT * (cost - target).abs() + TIE * target;
        if is_close || steps == MOST_STEPS || !(falling.z < z && z < rising.z) {
            return Floor {
                plane: Affine::through(centre, cost, falling.in_plan.lerp(rising.in_plan, share)),
                z: lowest.z,
            };
        }
        let next = tangent(z);
        *if next.upward < 0.0 { &mut falling } else { &mut rising } = next;
        steps += 1;
    }
}
