//! Section 3, in space: the paper's iteration for three terminals at different heights, exactly as it stands.
//!
//! A pass solves the plan, unrolls each arc, and lifts the junction into the plane of the unrolled ends. The edges'
//! slopes then give the forces that the next plan feels. It can fail, or never settle.

use super::construction::{Construction, Failure, ROUNDING, check_three};
use super::forces::Balance;
use super::simpson::Meeting;
use crate::geometry::{Circle, Complex, Side, angle_of, unit, wrap_turn};
use crate::model::{Error, Network, Scene};
use crate::solve::per_leg;
use glam::{DVec2, DVec3};

/// The passes of the paper's iteration for three terminals that turn to these sides. The gradient limit and the
/// scene's topology are ignored.
///
/// They end after a failure, and otherwise never, so the caller decides when the cost has settled.
///
/// ```
/// use dubnet::{Scene, Side::*, Terminal, melzak};
///
/// let terminals = vec![
///     Terminal::new(-100.0, 0.0, 90.0),
///     Terminal::new(100.0, 0.0, 90.0),
///     Terminal::new(0.0, 200.0, 200.0),
/// ];
/// let mut scene = Scene::new(25.0, terminals);
/// scene.terminals[2].position.z = -80.0;
///
/// let mut passes = melzak::iterate(&scene, [Right, Left, Left])?.take(100).map_while(Result::ok);
/// let settled = passes.find(|pass| pass.change.is_some_and(|change| change < 1e-12)).unwrap();
/// assert!((settled.cost - dubnet::solve(&scene)?.cost).abs() < 1e-6);
/// # Ok::<(), dubnet::Error>(())
/// ```
///
/// # Errors
///
/// If a value in the scene is out of range, or it has not exactly three terminals.
pub fn iterate(scene: &Scene, sides: [Side; 3]) -> Result<Passes<'_>, Error> {
    check_three(scene).map(|()| Passes::new(scene, sides))
}

/// One pass of the iteration. Arrays are in the order of the terminals.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pass {
    /// The forces with which the plan was solved; at first, the weights.
    pub forces: [f64; 3],
    /// α₁, α₂ and α₃ in plan, in radians.
    pub angles: [f64; 3],
    /// Each edge's length seen from above.
    pub plan_lengths: [f64; 3],
    /// p′₁, p′₂ and p′₃: each terminal with its edge unrolled along the straight.
    pub lifted: [DVec3; 3],
    /// s′, in the plane of the lifted points.
    pub junction: DVec3,
    /// Each edge's rise over its run, without its sign.
    pub gradients: [f64; 3],
    /// The part of each weight that acts in plan at that gradient.
    pub next_forces: [f64; 3],
    /// The sum of the edges' lengths in space, each times its weight.
    pub cost: f64,
    /// The change in cost, as a fraction of it; the first pass has none.
    pub change: Option<f64>,
}

/// The iterator that [`iterate`] returns.
#[derive(Clone, Debug)]
pub struct Passes<'a> {
    scene: &'a Scene,
    circles: [Circle; 3],
    headings: [DVec2; 3],
    /// Which of the two mirror images of the construction it keeps to.
    hand: usize,
    /// Those of the coming pass; there are none after a failure.
    forces: Option<[f64; 3]>,
    last_cost: Option<f64>,
}

impl Iterator for Passes<'_> {
    type Item = Result<Pass, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        let pass = self.pass(self.forces?, self.hand);
        self.forces = pass.ok().map(|pass| pass.next_forces);
        self.last_cost = pass.ok().map(|pass| pass.cost);
        Some(pass)
    }
}

impl<'a> Passes<'a> {
    /// In the hand whose first pass is full and cheaper, or that gets further.
    fn new(scene: &'a Scene, sides: [Side; 3]) -> Self {
        let weights = per_leg(|i| scene.terminals[i].weight);
        let circles = Construction::branches(scene, sides, weights, 2).map(|branch| branch.circle);
        let headings = per_leg(|i| unit(scene.terminals[i].heading()));
        let passes = Self { scene, circles, headings, hand: 0, forces: Some(weights), last_cost: None };
        let merit = |hand: usize| match passes.pass(weights, hand) {
            Ok(pass) => (2, -pass.cost),
            Err(Failure::BackwardStraight(_)) => (1, 0.0),
            Err(_) => (0, 0.0),
        };
        Self { hand: usize::from(merit(1) > merit(0)), ..passes }
    }

    fn pass(&self, forces: [f64; 3], hand: usize) -> Result<Pass, Failure> {
        let heights = per_leg(|i| self.scene.terminals[i].position.z);
        let weights = per_leg(|i| self.scene.terminals[i].weight);

        let balance = Balance::both_hands(forces).ok_or(Failure::NoTriangle)?[hand];
        let plan = self.solve_in_plan(&balance)?;
        let plan_lengths = per_leg(|i| self.plan_length(&plan, i));
        let unrolled = per_leg(|i| -plan.directions[i] * plan_lengths[i]);
        let z = height_in_plane(unrolled, heights);
        let gradients = per_leg(|i| (z - heights[i]).abs() / plan_lengths[i]);
        let secants = per_leg(|i| (1.0 + gradients[i] * gradients[i]).sqrt());
        let cost: f64 = (0..3).map(|i| weights[i] * plan_lengths[i] * secants[i]).sum();
        if !cost.is_finite() {
            return Err(Failure::NoTriangle);
        }
        Ok(Pass {
            forces,
            angles: balance.angles(),
            plan_lengths,
            lifted: per_leg(|i| (plan.junction + unrolled[i]).extend(heights[i])),
            junction: plan.junction.extend(z),
            gradients,
            next_forces: per_leg(|i| weights[i] / secants[i]),
            cost,
            change: self.last_cost.map(|before| (cost - before).abs() / cost),
        })
    }

    fn solve_in_plan(&self, balance: &Balance) -> Result<Meeting, Failure> {
        let meeting = Meeting::new(balance, self.circles).ok_or(Failure::NoSimpsonLine)?;
        Failure::of(&meeting, self.scene.turning_radius).map_or(Ok(meeting), Err)
    }

    /// Of one edge's lead, arc and straight.
    fn plan_length(&self, plan: &Meeting, index: usize) -> f64 {
        let radius = self.circles[index].radius;
        let turn = radius.signum() * angle_of(plan.directions[index].rotate(self.headings[index].conj()));
        self.scene.lead_of(index) + wrap_turn(turn, ROUNDING) * radius.abs() + plan.straights[index]
    }
}

/// The height over the origin of the plane through three points, from the origin's barycentric coordinates.
fn height_in_plane(corners: [DVec2; 3], heights: [f64; 3]) -> f64 {
    let shares = per_leg(|i| corners[(i + 1) % 3].perp_dot(corners[(i + 2) % 3]));
    (0..3).map(|i| shares[i] * heights[i]).sum::<f64>() / shares.iter().sum::<f64>()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    Converged,
    /// The step after the last could not be built, with these forces.
    Failed(Failure, [f64; 3]),
    Unsettled,
}

/// The iteration run to its end.
#[derive(Clone, Debug)]
pub(crate) struct Iteration {
    pub sides: [Side; 3],
    pub steps: Vec<Pass>,
    pub ending: Ending,
}

impl Iteration {
    pub const DEFAULT_TOLERANCE: f64 = 1e-9;
    /// Several times what the slowest scene in the examples needs.
    const MOST_STEPS: usize = 100;
    /// The share by which the costs of one network, found in two ways, may differ.
    const SAME_COST: f64 = 1e-6;

    /// Section 3's algorithm: repeat until the cost changes by less than `tolerance`.
    pub fn run(scene: &Scene, sides: [Side; 3], tolerance: f64) -> Self {
        let mut run = Self { sides, steps: Vec::new(), ending: Ending::Unsettled };
        let mut forces = per_leg(|i| scene.terminals[i].weight);
        for pass in Passes::new(scene, sides).take(Self::MOST_STEPS) {
            let pass = match pass {
                Ok(pass) => pass,
                Err(failure) => return Self { ending: Ending::Failed(failure, forces), ..run },
            };
            run.steps.push(pass);
            if pass.change.is_some_and(|change| change < tolerance) {
                return Self { ending: Ending::Converged, ..run };
            }
            forces = pass.next_forces;
        }
        run
    }

    /// Whether it converged, and to this network's cost.
    pub fn is_answer(&self, network: &Network) -> bool {
        let is_close = |step: &Pass| (step.cost - network.cost).abs() <= Self::SAME_COST * network.cost;
        self.ending == Ending::Converged && self.steps.last().is_some_and(is_close)
    }
}
