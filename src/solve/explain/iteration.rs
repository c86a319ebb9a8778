//! The paper's iteration for three terminals at different heights, exactly as it stands: it can fail.

use super::{Construction, Failure};
use crate::geometry::Side;
use crate::model::{Network, Scene};
use glam::{DVec2, DVec3};

const MAX_STEPS: usize = 100;

/// One pass. Arrays are in the order of the terminals.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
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
    pub steps: Vec<Step>,
    pub ending: Ending,
}

impl Iteration {
    pub const DEFAULT_TOLERANCE: f64 = 1e-9;

    /// Runs in the hand whose first step is full and cheaper, or that gets further.
    pub fn run(scene: &Scene, sides: [Side; 3], tolerance: f64) -> Self {
        let [first, second] = [0, 1].map(|hand| Self::in_hand(scene, sides, hand, tolerance));
        let merit = |run: &Self| match (run.steps.first(), run.ending) {
            (Some(step), _) => (2, -step.cost),
            (None, Ending::Failed(Failure::NoStraight(_), _)) => (1, 0.0),
            _ => (0, 0.0),
        };
        if merit(&second) > merit(&first) { second } else { first }
    }

    /// Whether it converged, and to this network's cost.
    pub fn is_answer(&self, network: &Network) -> bool {
        let is_close = |step: &Step| (step.cost - network.cost).abs() <= 1e-6 * network.cost;
        self.ending == Ending::Converged && self.steps.last().is_some_and(is_close)
    }

    fn in_hand(scene: &Scene, sides: [Side; 3], hand: usize, tolerance: f64) -> Self {
        let mut steps: Vec<Step> = Vec::new();
        let ending = loop {
            let forces = steps.last().map_or([0, 1, 2].map(|i| scene.terminals[i].weight), |step| step.next_forces);
            let built = Construction::both_hands(Construction::branches(scene, sides, forces, 2))[hand];
            let Some(step) = Step::new(scene, &built, steps.last().map(|step| step.cost)) else {
                break Ending::Failed(built.failure().unwrap_or(Failure::NoTriangle), forces);
            };
            steps.push(step);
            if step.change.is_some_and(|change| change < tolerance) {
                break Ending::Converged;
            } else if steps.len() == MAX_STEPS {
                break Ending::Unsettled;
            }
        };
        Self { sides, steps, ending }
    }
}

impl Step {
    fn new(scene: &Scene, built: &Construction, cost_before: Option<f64>) -> Option<Self> {
        let (pair, meeting) = built.pair.zip(built.meeting).filter(|_| built.failure().is_none())?;
        let terminal = |i: usize| &scene.terminals[i];
        let plan_lengths = [0, 1, 2]
            .map(|i| built.edge(scene, i, [0.0; 2]).iter().flatten().map(|segment| segment.plan_length).sum::<f64>());
        let arms: [DVec2; 3] = [0, 1, 2].map(|i| -meeting.directions[i] * plan_lengths[i]);
        // The junction's barycentric coordinates in the lifted triangle give its height in their plane.
        let shares = [0, 1, 2].map(|i| arms[(i + 1) % 3].perp_dot(arms[(i + 2) % 3]));
        let z = (0..3).map(|i| shares[i] * terminal(i).position.z).sum::<f64>() / shares.iter().sum::<f64>();
        let gradients = [0, 1, 2].map(|i| (z - terminal(i).position.z).abs() / plan_lengths[i]);
        let cost: f64 = (0..3).map(|i| terminal(i).weight * plan_lengths[i] * gradients[i].hypot(1.0)).sum();
        cost.is_finite().then(|| Self {
            forces: built.branches.map(|branch| branch.force),
            angles: pair.angles(),
            plan_lengths,
            lifted: [0, 1, 2].map(|i| (meeting.junction + arms[i]).extend(terminal(i).position.z)),
            junction: meeting.junction.extend(z),
            gradients,
            next_forces: [0, 1, 2].map(|i| terminal(i).weight / gradients[i].hypot(1.0)),
            cost,
            change: cost_before.map(|before| (cost - before).abs() / cost),
        })
    }
}
