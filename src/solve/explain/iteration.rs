//! The paper's iteration for three terminals at different heights, exactly as it stands: it can fail.

use super::{Construction, Failure};
use crate::geometry::{Circle, Complex, Side, angle_of, unit, wrap_turn};
use crate::model::{Network, Scene};
use crate::solve::balance::Balance;
use crate::solve::per_leg;
use glam::{DVec2, DVec3};

const MAX_STEPS: usize = 100;

/// One pass. Arrays are in the order of the terminals.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pass {
    pub forces: [f64; 3],
    pub angles: [f64; 3],
    pub plan_lengths: [f64; 3],
    /// Each terminal with its edge unrolled along the straight.
    pub lifted: [DVec3; 3],
    pub junction: DVec3,
    pub gradients: [f64; 3],
    pub next_forces: [f64; 3],
    pub cost: f64,
    /// The change in cost, as a fraction; the first step has none.
    pub change: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    Converged,
    /// The step after the last could not be built, with these forces.
    Failed(Failure, [f64; 3]),
    Unsettled,
}

#[derive(Clone, Debug)]
pub(crate) struct Iteration {
    pub sides: [Side; 3],
    pub steps: Vec<Pass>,
    pub ending: Ending,
}

impl Iteration {
    pub const DEFAULT_TOLERANCE: f64 = 1e-9;

    /// Runs in the hand whose first step is full and cheaper, or that gets further.
    pub fn run(scene: &Scene, sides: [Side; 3], tolerance: f64) -> Self {
        let weights = per_leg(|i| scene.terminals[i].weight);
        let branches = Construction::branches(scene, sides, weights, 2);
        let headings = per_leg(|i| unit(scene.terminals[i].heading()));
        let step = |hand: usize, before: Option<&Pass>| {
            let balance =
                Balance::both_hands(before.map_or(weights, |step| step.next_forces)).ok_or(Failure::NoTriangle)?;
            Pass::new(
                scene,
                &balance[hand],
                branches.map(|branch| branch.circle),
                headings,
                before.map(|step| step.cost),
            )
        };
        let firsts = [step(0, None), step(1, None)];
        let merit = |first: &Result<Pass, Failure>| match first {
            Ok(step) => (2, -step.cost),
            Err(Failure::BackwardStraight(_)) => (1, 0.0),
            Err(_) => (0, 0.0),
        };
        let hand = usize::from(merit(&firsts[1]) > merit(&firsts[0]));
        let (mut steps, mut next) = (Vec::<Pass>::with_capacity(12), firsts[hand]);
        let ending = loop {
            match next {
                Err(failure) => break Ending::Failed(failure, steps.last().map_or(weights, |step| step.next_forces)),
                Ok(step) => steps.push(step),
            }
            if next.is_ok_and(|step| step.change.is_some_and(|change| change < tolerance)) {
                break Ending::Converged;
            } else if steps.len() == MAX_STEPS {
                break Ending::Unsettled;
            }
            next = step(hand, steps.last());
        };
        Self { sides, steps, ending }
    }

    /// Whether it converged, and to this network's cost.
    pub fn is_answer(&self, network: &Network) -> bool {
        let is_close = |step: &Pass| (step.cost - network.cost).abs() <= 1e-6 * network.cost;
        self.ending == Ending::Converged && self.steps.last().is_some_and(is_close)
    }
}

impl Pass {
    fn new(
        scene: &Scene,
        balance: &Balance,
        circles: [Circle; 3],
        headings: [DVec2; 3],
        cost_before: Option<f64>,
    ) -> Result<Self, Failure> {
        let meeting = balance.meeting(circles).ok_or(Failure::NoSimpsonLine)?;
        Failure::of(&meeting, scene.turning_radius).map_or(Ok(()), Err)?;
        let terminal = |i: usize| &scene.terminals[i];
        let plan_lengths = per_leg(|i| {
            let turn = circles[i].radius.signum() * angle_of(meeting.directions[i].rotate(headings[i].conj()));
            scene.lead + wrap_turn(turn, 1e-9) * scene.turning_radius + meeting.straights[i]
        });
        let arms: [DVec2; 3] = per_leg(|i| -meeting.directions[i] * plan_lengths[i]);
        // The junction's barycentric coordinates in the lifted triangle give its height in their plane.
        let shares = per_leg(|i| arms[(i + 1) % 3].perp_dot(arms[(i + 2) % 3]));
        let z = (0..3).map(|i| shares[i] * terminal(i).position.z).sum::<f64>() / shares.iter().sum::<f64>();
        let gradients = per_leg(|i| (z - terminal(i).position.z).abs() / plan_lengths[i]);
        let secants = gradients.map(|gradient| (1.0 + gradient * gradient).sqrt());
        let cost: f64 = (0..3).map(|i| terminal(i).weight * plan_lengths[i] * secants[i]).sum();
        cost.is_finite().then_some(()).ok_or(Failure::NoTriangle)?;
        Ok(Self {
            forces: balance.forces,
            angles: balance.angles(),
            plan_lengths,
            lifted: per_leg(|i| (meeting.junction + arms[i]).extend(terminal(i).position.z)),
            junction: meeting.junction.extend(z),
            gradients,
            next_forces: per_leg(|i| terminal(i).weight / secants[i]),
            cost,
            change: cost_before.map(|before| (cost - before).abs() / cost),
        })
    }
}
