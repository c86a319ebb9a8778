//! Newton's method on the junction's plan position, with its height eliminated.

use super::star::{Probe, Star};
use crate::geometry::outer;
use glam::{DMat2, DVec2};

/// Newton's method settles in under ten steps, unless it is creeping along a crease.
const MOST_STEPS: usize = 40;
/// A step must gain this share of what its slope promises, or else it is cut to the next share of its length.
const SUFFICIENT_GAIN: f64 = 0.1;
const CUT: f64 = 0.3;
/// So many cuts in all mean that a jump in the cost is in the way.
const MOST_SETBACKS: usize = 20;
/// The least curvature assumed, times the longest leg. It keeps the step finite along a straight valley.
const FLATTEST: f64 = 1e-9;
/// The share of the cost that is lost in rounding.
const ROUNDING: f64 = 1e-14;

impl Star {
    /// Goes downhill to a stationary point, or until a jump or a crease in the cost stops it.
    pub(super) fn descend(&self, start: Probe) -> Probe {
        self.descend_by(start, |at, _| self.probe(at), |_| false)
    }

    /// The same, with `probe` giving the cost at a place that is reached from another. It gives up where `is_futile`.
    pub(super) fn descend_by(
        &self,
        mut here: Probe,
        probe: impl Fn(DVec2, &Probe) -> Probe,
        is_futile: impl Fn(&Probe) -> bool,
    ) -> Probe {
        let mut setbacks = 0;
        for _ in 0..MOST_STEPS {
            if !here.cost.is_finite() || is_futile(&here) {
                break;
            }
            let gradient = self.gradient(&here);
            let longest = here.reaches.iter().map(|reach| reach.length).fold(1.0, f64::max);
            let step = -(positive_definite(self.hessian(&here), FLATTEST / longest).inverse() * gradient);
            let step = step.clamp_length_max(longest / 2.0);
            let gain = -step.dot(gradient);
            if !gain.is_finite() {
                break;
            }
            // The last step gains less than rounding, but still improves the balance.
            let rounding = ROUNDING * here.cost;
            let mut fraction = 1.0;
            here = loop {
                let trial = probe(here.at.truncate() + step * fraction, &here);
                if trial.cost <= here.cost - SUFFICIENT_GAIN * fraction * gain + rounding {
                    break trial;
                }
                fraction *= CUT;
                setbacks += 1;
                if setbacks > MOST_SETBACKS {
                    return here;
                }
            };
            if gain <= rounding {
                break;
            }
        }
        here
    }

    fn hessian(&self, probe: &Probe) -> DMat2 {
        let forces = self.forces(probe);
        let (mut in_plan, mut mixed, mut in_height) = (DMat2::ZERO, DVec2::ZERO, 0.0);
        for ((leg, reach), force) in self.legs.iter().zip(&probe.reaches).zip(forces) {
            in_plan += reach.hessian() * force;
            let (plan, rise) = (reach.length + leg.lead, probe.at.z - leg.z);
            if !self.is_level && plan > 0.0 {
                let (along, stiffness) = (reach.gradient(), force / (plan * (plan * plan + rise * rise)));
                in_plan += outer(along, along * (stiffness * rise * rise));
                mixed -= along * (stiffness * plan * rise);
                in_height += stiffness * plan * plan;
            }
        }
        if in_height > 0.0 { in_plan - outer(mixed, mixed / in_height) } else { in_plan }
    }
}

/// `matrix`, shifted if need be so that its smaller eigenvalue is at least `floor`.
fn positive_definite(matrix: DMat2, floor: f64) -> DMat2 {
    let (a, b, c) = (matrix.x_axis.x, matrix.x_axis.y, matrix.y_axis.y);
    let smaller = (a + c) / 2.0 - ((a - c) * (a - c) / 4.0 + b * b).sqrt();
    if smaller >= floor { matrix } else { matrix + DMat2::IDENTITY * (floor + 2.0 * smaller.abs()) }
}
