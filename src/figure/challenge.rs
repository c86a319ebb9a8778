//! The marking of each chapter's challenge, from the geometry on show.

use super::{Chapter, Stage, Study};
use crate::geometry::Circle;
use crate::model::Kind;
use crate::solve::explain::{LevelPath, Moved, best_full_sides};
use crate::solve::melzak::Construction;
use glam::DVec2;

/// The share of the best cost by which a junction placed by hand may miss it.
pub(super) const NEAR_ENOUGH: f64 = 1e-3;
/// In degrees: how wide the pair's angle in plan must be made.
pub(super) const WIDE_ANGLE: f64 = 130.0;

/// How an attempt stands. The words are in markup.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Verdict {
    pub is_passed: bool,
    pub words: String,
}

/// A common tangent of the third circle and the Melzak circle.
#[derive(Clone, Copy, Debug)]
pub(super) struct CommonTangent {
    /// On the third circle, and on the Melzak circle.
    pub ends: [DVec2; 2],
    /// At each end, whether a truck that is going round the circle can drive off along it.
    pub leaves: [bool; 2],
}

impl CommonTangent {
    pub fn is_simpson_line(&self) -> bool {
        self.leaves == [true; 2]
    }
}

/// In order from one side to the other. Circles that overlap have fewer than four, and so has a Melzak point.
pub(super) fn common_tangents(built: &Construction) -> Vec<CommonTangent> {
    let (Some(pair), third) = (built.pair, built.branches[2].circle) else { return Vec::new() };
    let between = pair.melzak.centre - third.centre;
    let tangent = |leaves: [bool; 2]| {
        let driven = |circle: Circle, leaves: bool| Circle {
            radius: if leaves { circle.radius } else { -circle.radius },
            ..circle
        };
        let (near, far) = (driven(third, leaves[0]), driven(pair.melzak, leaves[1]));
        let sine = (near.radius + far.radius) / between.length();
        let direction = between.normalize_or_zero().rotate(DVec2::from_angle(sine.asin()));
        (sine.abs() < 1.0)
            .then(|| CommonTangent { ends: [near.tangent_point(direction), far.tangent_point(-direction)], leaves })
    };
    let kinds = [[true, true], [false, true], [true, false], [false, false]];
    let count = if pair.is_melzak_point() { 2 } else { 4 };
    let mut tangents: Vec<CommonTangent> = kinds.into_iter().take(count).filter_map(tangent).collect();
    let across = |tangent: &CommonTangent| between.perp_dot(tangent.ends[0].lerp(tangent.ends[1], 0.9) - third.centre);
    tangents.sort_by(|a, b| across(a).total_cmp(&across(b)));
    tangents
}

/// How many answers there are to pick from, in the challenge of the Simpson line.
pub(crate) fn choice_count(study: &Study) -> usize {
    study.construction().map_or(0, |built| common_tangents(built).len())
}

/// The letters of the shortest path between the pair, and that path.
pub(super) fn dubins_path(study: &Study) -> Option<(&'static str, LevelPath)> {
    let [first, second, _] = study.numbering().0;
    let kinds = LevelPath::between(&study.scene, [first, second]).into_iter();
    kinds.filter_map(|(letters, path)| Some((letters, path?))).min_by(|a, b| a.1.length().total_cmp(&b.1.length()))
}

/// By what share the junction placed by hand costs more than the answer.
pub(super) fn excess(study: &Study, stage: &Stage) -> Option<f64> {
    stage.moved(study).map(|moved| moved.cost / study.network.cost - 1.0)
}

/// In degrees, between the pair's straights as they are seen from above, if the answer is full.
pub(super) fn pair_angle_in_plan(study: &Study) -> Option<f64> {
    let held = Moved::not_at_all(&study.scene, &study.network, 0).filter(|_| study.network.kind == Kind::Full)?;
    let [first, second, _] = study.numbering().0.map(|index| held.arms[index].pull.truncate());
    Some(first.angle_to(second).abs().to_degrees())
}

pub(super) fn is_passed(study: &Study, stage: &Stage) -> bool {
    let built = study.construction();
    match stage.step.chapter() {
        Chapter::Problem => dubins_path(study).is_some_and(|(_, path)| path.arcs() == 3),
        Chapter::Balance => excess(study, stage).is_some_and(|excess| excess <= NEAR_ENOUGH),
        Chapter::Reasons => {
            study.full_construction().and_then(|built| built.pair).is_some_and(|pair| pair.is_melzak_point())
        }
        Chapter::Construction => built.zip(stage.play.choice).is_some_and(|(built, choice)| {
            common_tangents(built).get(choice).is_some_and(CommonTangent::is_simpson_line)
        }),
        Chapter::NotFull => built.is_some_and(|built| built.pair.is_some()) && best_full_sides(&study.scene).is_none(),
        Chapter::Space => pair_angle_in_plan(study).is_some_and(|angle| angle >= WIDE_ANGLE),
    }
}
