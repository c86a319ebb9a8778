//! The best height for a junction whose legs have given lengths in plan. The cost is convex in the height.

use crate::solve::leg::Leg;
use crate::solve::per_leg;

/// Enough for bisection alone to reach the last bit twice over.
const MOST_STEPS: usize = 120;
/// Once the slope is below this, and the gain of a step below its square as a share of the cost, the cost is a parabola
/// to within rounding.
const PARABOLIC: f64 = 1e-5;
/// The share of the cost that an f64 cannot resolve.
const ROUNDING: f64 = 1e-15;
/// Between steep legs Newton's method can swing to and fro. A step must be this share of the last, or less.
const CLOSING: f64 = 0.7;

/// The cost at one height, with its first and second derivatives.
#[derive(Default)]
struct Curve {
    cost: f64,
    slope: f64,
    bend: f64,
}

#[inline]
fn curve_at(legs: &[Leg; 3], plan: [f64; 3], z: f64) -> Curve {
    let mut curve = Curve::default();
    for (leg, plan) in legs.iter().zip(plan) {
        let rise = z - leg.z;
        let length = (plan * plan + rise * rise).sqrt();
        let inverse = if length > 0.0 { length.recip() } else { 0.0 };
        let stiffness = leg.weight * inverse;
        let flatness = plan * inverse;
        curve.cost += leg.weight * length;
        curve.slope += stiffness * rise;
        curve.bend += stiffness * flatness * flatness;
    }
    curve
}

/// The height, and the cost there.
pub(super) fn best_height(legs: &[Leg; 3], plan: [f64; 3]) -> (f64, f64) {
    at_a_corner(legs, plan).unwrap_or_else(|| at_a_smooth_minimum(legs, plan))
}

/// A leg with no plan length puts a corner in the cost at its own height, which holds against a slope up to its weight.
fn at_a_corner(legs: &[Leg; 3], plan: [f64; 3]) -> Option<(f64, f64)> {
    let upright = || (0..3).filter(|&i| plan[i] == 0.0).map(|i| &legs[i]);
    upright().find_map(|leg| {
        let hold: f64 = upright().filter(|other| other.z == leg.z).map(|other| other.weight).sum();
        let curve = curve_at(legs, plan, leg.z);
        (curve.slope.abs() <= hold).then_some((leg.z, curve.cost))
    })
}

/// Newton's method, with bisection wherever that fails to close in.
fn at_a_smooth_minimum(legs: &[Leg; 3], plan: [f64; 3]) -> (f64, f64) {
    let mut low = legs[0].z.min(legs[1].z).min(legs[2].z);
    let mut high = legs[0].z.max(legs[1].z).max(legs[2].z);
    let mut z = first_guess(legs, plan, high - low);
    let mut last_step = f64::INFINITY;
    for _ in 0..MOST_STEPS {
        let Curve { cost, slope, bend } = curve_at(legs, plan, z);
        *if slope > 0.0 { &mut high } else { &mut low } = z;
        let newton = z - slope / bend;
        let is_parabolic = slope * slope <= PARABOLIC * PARABOLIC * cost * bend && slope.abs() < PARABOLIC;
        if is_parabolic && (low..=high).contains(&newton) {
            return (newton, cost - 0.5 * slope * (z - newton));
        } else if slope.abs() * (high - low) <= ROUNDING * cost {
            return (z, cost);
        }
        let is_closing = low < newton && newton < high && (newton - z).abs() < CLOSING * last_step;
        let next = if is_closing { newton } else { low.midpoint(high) };
        last_step = (next - z).abs();
        z = next;
    }
    (z, curve_at(legs, plan, z).cost)
}

/// Where springs would balance. This is exact for gentle slopes.
fn first_guess(legs: &[Leg; 3], plan: [f64; 3], range: f64) -> f64 {
    /// The share of the range of heights that is added to each leg, so that a short one is not infinitely stiff.
    const SOFTENING: f64 = 0.1;
    let stiffness = per_leg(|i| legs[i].weight / (plan[i] + SOFTENING * range));
    (0..3).map(|i| stiffness[i] * legs[i].z).sum::<f64>() / stiffness.iter().sum::<f64>()
}
