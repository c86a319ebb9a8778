//! Newton's method on several junctions at once.
//!
//! Corners and creases in the cost are rounded, and the rounding is shrunk in stages. A junction that starts on a
//! track stays on it; moving on and off tracks is the job of the one-junction searches.

use super::leg::{Leg, Rules};
use super::track::Track;
use crate::geometry::{Form, Jet};
use crate::model::Node;
use arrayvec::ArrayVec;
use glam::{DMat3, DVec3};

/// Under a limit, this method keeps a margin that costs up to this share, so it cannot tell closer costs apart.
pub(super) const MARGIN_COST: f64 = 3e-7;
/// An edge that is shorter than so many times the rounding is held open only by that.
const WELD_WITHIN: f64 = 100.0;
/// In radii. Once the rounding is finer than this, what stops a step is a jump in the cost, and will not go away.
const SHARP: f64 = 0.01;
/// The steps at one rounding; they usually settle in under ten.
const MOST_STEPS: usize = 30;
/// A step must gain this share of what its slope promises, or else it is cut to the next share of its length.
const SUFFICIENT_GAIN: f64 = 0.05;
const CUT: f64 = 0.25;
/// So many cuts at one rounding mean that a jump in the cost is in the way.
const MOST_SETBACKS: usize = 24;
/// Added to the curvature, over a typical edge's length, until the equations have a minimum.
const DAMPINGS: [f64; 10] = [1e-9, 1e-4, 1e-2, 1e-1, 1.0, 1e1, 1e2, 1e4, 1e6, 1e9];

/// A place where three edges meet, with the nodes at their other ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Junction {
    pub at: DVec3,
    pub links: [Node; 3],
}

impl Junction {
    pub fn neighbours(&self) -> impl Iterator<Item = usize> + use<> {
        self.links.into_iter().filter_map(|link| if let Node::Junction(index) = link { Some(index) } else { None })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// From close to a minimum.
    Finish,
    /// From anywhere.
    Whole,
    /// From anywhere, only to see how much there is to gain.
    Rough,
    /// The same in less time, for the many trees that only lend their places to a splice.
    Hasty,
}

impl Effort {
    /// The roundings, as fractions of a typical edge's length.
    fn blurs(self) -> &'static [f64] {
        const STAGES: [f64; 8] = [2e-2, 2e-3, 2e-4, 2e-5, 2e-6, 1e-7, 1e-8, 1e-9];
        match self {
            Self::Finish => &STAGES[2..],
            Self::Whole => &STAGES,
            Self::Rough => &STAGES[..2],
            Self::Hasty => &[8e-3],
        }
    }

    /// A step that would gain less than this share of the rounding is not taken.
    fn least_gain(self) -> f64 {
        if self == Self::Hasty { 0.1 } else { 1e-4 }
    }
}

#[derive(Clone, Copy)]
enum Freedom {
    Anywhere,
    Along(Track),
    Upright,
    Fixed,
}

/// A junction that moves. Its parent comes before it in the list.
struct Mover {
    junction: usize,
    parent: Option<usize>,
    fixed_legs: ArrayVec<Leg, 3>,
    freedom: Freedom,
}

/// The smoothed cost and its derivatives: for each mover, those of all its edges and the Hessian of the one to its parent.
struct Model {
    value: f64,
    own: Vec<(Jet, DMat3)>,
}

/// Lowers the cost by moving the `active` junctions, or leaves them as they are.
pub(super) fn relax(legs: &[Leg], rules: &Rules, junctions: &mut [Junction], active: &[usize], effort: Effort) {
    let system = NewtonSystem { movers: movers(legs, rules, junctions, active), rules };
    let start: Vec<DVec3> = system.movers.iter().map(|mover| junctions[mover.junction].at).collect();
    let edges = || (0..start.len()).flat_map(|index| system.legs(index, &start).map(move |leg| (index, leg)));
    let typical = system.cost(&start) / edges().map(|(_, leg)| leg.weight).sum::<f64>();
    if !(typical.is_finite() && typical > 0.0) {
        return;
    }
    let mut at = start.clone();
    // A start that is exactly at the limit can be a hair cheaper than one just under it, but needs a tiny swerve.
    let handicap = if effort == Effort::Finish && rules.limit.is_some() { 1.0 + MARGIN_COST } else { 1.0 };
    let mut best = (system.cost(&start) * handicap, start);
    for (stage, blur) in effort.blurs().iter().enumerate() {
        let is_stuck = !system.minimise(&mut at, blur * typical, typical, effort);
        if is_stuck || stage + 1 == effort.blurs().len() {
            let welded = system.welded(&at, WELD_WITHIN * blur * typical);
            for candidate in [at.clone(), welded] {
                let cost = system.cost(&candidate);
                if cost <= best.0 {
                    best = (cost, candidate);
                }
            }
        }
        if is_stuck && rules.limit.is_none() && blur * typical < SHARP {
            break;
        }
    }
    for (mover, at) in system.movers.iter().zip(best.1) {
        junctions[mover.junction].at = at;
    }
}

fn movers(legs: &[Leg], rules: &Rules, junctions: &[Junction], active: &[usize]) -> Vec<Mover> {
    let mut movers: Vec<Mover> = Vec::with_capacity(active.len());
    let mut waiting: Vec<(usize, Option<usize>)> = active.iter().map(|&junction| (junction, None)).collect();
    let mut is_listed = vec![false; junctions.len()];
    while let Some((junction, parent)) = waiting.pop() {
        if std::mem::replace(&mut is_listed[junction], true) {
            continue;
        }
        let mut fixed_legs = ArrayVec::new();
        for link in junctions[junction].links {
            match link {
                Node::Terminal(index) => fixed_legs.push(legs[index]),
                Node::Junction(other) if active.contains(&other) => waiting.push((other, Some(movers.len()))),
                Node::Junction(other) => fixed_legs.push(Leg::free(junctions[other].at, rules.trunk_weight)),
            }
        }
        let freedom = freedom(&fixed_legs, junctions[junction].at, rules);
        movers.push(Mover { junction, parent, fixed_legs, freedom });
    }
    movers
}

/// Whether a junction here is held in plan, by a leg's end or by two tracks.
pub(super) fn is_pinned(legs: &[Leg], at: DVec3, rules: &Rules) -> bool {
    matches!(freedom(legs, at, rules), Freedom::Upright | Freedom::Fixed)
}

fn freedom(legs: &[Leg], at: DVec3, rules: &Rules) -> Freedom {
    let mut freedom = Freedom::Anywhere;
    for leg in legs.iter().filter(|leg| leg.is_steered) {
        let reach = leg.reach(at.truncate(), rules.slack);
        if reach.form == Form::Nothing {
            if leg.lead == 0.0 && at.z == leg.z {
                return Freedom::Fixed;
            }
            freedom = Freedom::Upright;
        } else if let Some(track) = Track::under(leg, &reach) {
            freedom = match freedom {
                Freedom::Anywhere => Freedom::Along(track),
                Freedom::Along(other) if track.coincides(&other, rules.slack) => freedom,
                _ => Freedom::Upright,
            };
        }
    }
    freedom
}

struct NewtonSystem<'a> {
    movers: Vec<Mover>,
    rules: &'a Rules,
}

impl NewtonSystem<'_> {
    fn parent_leg(&self, index: usize, at: &[DVec3]) -> Option<Leg> {
        self.movers[index].parent.map(|parent| Leg::free(at[parent], self.rules.trunk_weight))
    }

    fn legs(&self, index: usize, at: &[DVec3]) -> impl Iterator<Item = Leg> {
        self.movers[index].fixed_legs.iter().copied().chain(self.parent_leg(index, at))
    }

    fn cost(&self, at: &[DVec3]) -> f64 {
        (0..at.len()).flat_map(|index| self.legs(index, at).map(move |leg| leg.cost(at[index], self.rules))).sum()
    }

    /// `at` with edges shorter than `distance`, which only the rounding held open, closed up.
    fn welded(&self, at: &[DVec3], distance: f64) -> Vec<DVec3> {
        let mut at = at.to_vec();
        for (index, mover) in self.movers.iter().enumerate() {
            let ends = self.legs(index, &at).filter(|leg| leg.lead == 0.0).map(|leg| leg.position());
            let near = ends.into_iter().find(|end| end.distance(at[index]) < distance);
            match (near, mover.freedom, mover.parent) {
                (Some(end), Freedom::Anywhere, _) => at[index] = end,
                (Some(end), _, Some(parent)) if end == at[parent] => at[parent] = at[index],
                _ => {}
            }
        }
        at
    }

    fn model(&self, at: &[DVec3], blur: f64, model: &mut Model) {
        model.value = 0.0;
        model.own.clear();
        for (index, mover) in self.movers.iter().enumerate() {
            let costs = mover.fixed_legs.iter().map(|leg| leg.smooth_cost(at[index], self.rules, blur));
            let mut jet = costs.fold(Jet::linear(0.0, DVec3::ZERO), |sum, cost| sum + cost);
            let mut coupling = DMat3::ZERO;
            if let Some((parent, leg)) = mover.parent.zip(self.parent_leg(index, at)) {
                let link = leg.smooth_cost(at[index], self.rules, blur);
                jet = jet + link;
                coupling = link.hessian;
                model.own[parent].0.gradient -= link.gradient;
                model.own[parent].0.hessian += link.hessian;
            }
            model.value += jet.value;
            model.own.push((jet, coupling));
        }
    }

    /// Newton steps at one rounding. Returns whether they settled rather than ran into a jump.
    fn minimise(&self, at: &mut Vec<DVec3>, blur: f64, typical: f64, effort: Effort) -> bool {
        let [mut here, mut there] = [(); 2].map(|()| Model { value: 0.0, own: Vec::with_capacity(at.len()) });
        let (mut trial, mut setbacks) = (at.clone(), 0);
        self.model(at, blur, &mut here);
        for _ in 0..MOST_STEPS {
            let mut dampings = DAMPINGS.into_iter();
            let Some(steps) = dampings.find_map(|damping| self.newton_step(at, &here, damping / typical)) else {
                return false;
            };
            let gain: f64 = steps.iter().zip(&here.own).map(|(step, own)| -step.dot(own.0.gradient)).sum();
            if gain.is_nan() || gain <= effort.least_gain() * blur {
                return true;
            }
            let mut fraction = (typical / steps.iter().map(|step| step.length()).fold(0.0, f64::max)).min(1.0);
            loop {
                for (index, mover) in self.movers.iter().enumerate() {
                    trial[index] = mover.moved(at[index], steps[index] * fraction);
                }
                self.model(&trial, blur, &mut there);
                if there.value <= here.value - SUFFICIENT_GAIN * fraction * gain {
                    break;
                }
                fraction *= CUT;
                setbacks += 1;
                if setbacks > MOST_SETBACKS {
                    return false;
                }
            }
            std::mem::swap(at, &mut trial);
            std::mem::swap(&mut here, &mut there);
        }
        true
    }

    /// Solves the tree-shaped Newton system from the leaves in, or gives nothing if it is not positive definite.
    fn newton_step(&self, at: &[DVec3], model: &Model, damping: f64) -> Option<Vec<DVec3>> {
        let mut rows: Vec<NewtonRow> =
            (0..at.len()).map(|i| self.movers[i].row(at[i], &model.own[i].0, damping)).collect();
        for (index, mover) in self.movers.iter().enumerate().rev() {
            let solve = cholesky(rows[index].matrix)?;
            rows[index].step = solve(rows[index].step);
            if let Some(parent) = mover.parent {
                let coupling = rows[index].allowed * model.own[index].1 * rows[parent].allowed;
                let follow = DMat3::from_cols(solve(coupling.x_axis), solve(coupling.y_axis), solve(coupling.z_axis));
                let pushed = coupling.transpose() * rows[index].step;
                rows[parent].matrix -= coupling.transpose() * follow;
                rows[parent].step += pushed;
                // The row's matrix is spent, and now says how the junction follows its parent.
                rows[index].matrix = follow;
            }
        }
        let mut steps: Vec<DVec3> = Vec::with_capacity(at.len());
        for (mover, row) in self.movers.iter().zip(&rows) {
            steps.push(row.step + mover.parent.map_or(DVec3::ZERO, |parent| row.matrix * steps[parent]));
        }
        Some(steps)
    }
}

/// One junction's equations, restricted to the directions in which it may move.
struct NewtonRow {
    allowed: DMat3,
    matrix: DMat3,
    step: DVec3,
}

impl Mover {
    fn row(&self, at: DVec3, jet: &Jet, damping: f64) -> NewtonRow {
        let upright = DMat3::from_diagonal(DVec3::Z);
        let (allowed, bend) = match self.freedom {
            Freedom::Anywhere => (DMat3::IDENTITY, DMat3::ZERO),
            Freedom::Upright => (upright, DMat3::ZERO),
            Freedom::Fixed => (DMat3::ZERO, DMat3::ZERO),
            Freedom::Along(track) => {
                let tangent = track.pose_at(track.distance_to(at.truncate())).direction;
                let along = tangent.extend(0.0);
                let along = DMat3::from_cols(along * along.x, along * along.y, DVec3::ZERO);
                (along + upright, along * (track.curvature() * tangent.perp_dot(jet.gradient.truncate())))
            }
        };
        let matrix = allowed * jet.hessian * allowed + bend + allowed * damping + (DMat3::IDENTITY - allowed);
        NewtonRow { allowed, matrix, step: -(allowed * jet.gradient) }
    }

    fn moved(&self, at: DVec3, step: DVec3) -> DVec3 {
        let Freedom::Along(track) = self.freedom else { return at + step };
        let distance = track.distance_to(at.truncate());
        let onward = step.truncate().dot(track.pose_at(distance).direction);
        track.pose_at((distance + onward).max(0.0)).at.extend(at.z + step.z)
    }
}

/// A solver for a symmetric matrix, if it is positive definite. Cofactors would lose all accuracy at a sharp crease.
fn cholesky(matrix: DMat3) -> Option<impl Fn(DVec3) -> DVec3> {
    let (x, y, z) = (matrix.x_axis, matrix.y_axis, matrix.z_axis);
    let (yx, zx) = (x.y / x.x, x.z / x.x);
    let second = y.y - yx * x.y;
    let zy = (y.z - yx * x.z) / second;
    let third = z.z - zx * x.z - zy * zy * second;
    (x.x > 0.0 && second > 0.0 && third > 0.0).then_some(move |b: DVec3| {
        let forward = b.y - yx * b.x;
        let last = (b.z - zx * b.x - zy * forward) / third;
        let middle = forward / second - zy * last;
        DVec3::new(b.x / x.x - yx * middle - zx * last, middle, last)
    })
}
