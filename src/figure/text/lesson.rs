//! The words of the lesson on one junction.

use super::caption::{Caption, listed, say};
use super::{degrees, formula, number, point};
use crate::figure::Study;
use crate::model::Node;
use crate::solve::explain::{Construction, Failure, Pair};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LessonStep {
    Circles,
    Angles,
    Triangle,
    Auxiliary,
    Melzak,
    Simpson,
    PointS,
    Offset,
    Tangents,
    Network,
    Limacon,
}

impl LessonStep {
    pub const ALL: [(Self, &'static str); 11] = [
        (Self::Circles, "The turning circles"),
        (Self::Angles, "The angles at the junction"),
        (Self::Triangle, "The Melzak point m"),
        (Self::Auxiliary, "The auxiliary circle"),
        (Self::Melzak, "The Melzak circle"),
        (Self::Simpson, "The Simpson line"),
        (Self::PointS, "The point s"),
        (Self::Offset, "The junction s′"),
        (Self::Tangents, "The tangent points"),
        (Self::Network, "The network"),
        (Self::Limacon, "The limaçon"),
    ];
}

pub(super) fn failure_words(failure: Failure, name: impl Fn(usize) -> String) -> (LessonStep, String) {
    match failure {
        Failure::NoTriangle => (LessonStep::Angles, "forces that form no triangle".into()),
        Failure::NoSimpsonLine => (LessonStep::Simpson, "circles too close for a Simpson line".into()),
        Failure::BackwardStraight(i) => {
            (LessonStep::Tangents, format!("a straight from {} that would run backward", name(i)))
        }
    }
}

pub(super) fn construction_caption(study: &Study, built: &Construction, index: usize) -> Caption {
    let (step, title) = LessonStep::ALL[index];
    let name = |role: usize| study.node_name(built.branches[role].node);
    let failure = built.failure().map(|failure| failure_words(failure, name));
    let failure =
        failure.filter(|(failed, _)| step >= *failed && (step != LessonStep::Limacon || built.pair.is_none()));
    let (text, formula) = match (failure, built.pair) {
        (Some((failed, what)), _) => {
            let text = if step == failed {
                format!("The construction stops here, with {what}. These circles have no full network.")
            } else if step == LessonStep::Network {
                format!("Step {} failed, so the network shown was found by search instead.", failed as usize + 1)
            } else {
                format!("There is nothing to build, because step {} met {what}.", failed as usize + 1)
            };
            return Caption {
                has_failed: true,
                ..say(title, text, "Drag a terminal, or change a side or a weight, to let it go on.")
            };
        }
        (None, Some(pair)) if step != LessonStep::Circles => step_words(study, built, &pair, step),
        _ => {
            let parity = if built.is_even() {
                "the same way, so they are an even pair"
            } else {
                "opposite ways, so they are an odd pair"
            };
            let text = if built.branches.iter().all(|branch| matches!(branch.node, Node::Terminal(_))) {
                format!(
                    "Each edge leaves its terminal on a circle of the tightest turn, then runs straight. {} and {} turn {parity}.",
                    name(0),
                    name(1)
                )
            } else {
                "Each straight at this junction is tangent to a circle: a terminal's turning circle, or one that stands in for the tree beyond it.".into()
            };
            (
                text,
                format!(
                    "c = p + σρ·i·exp(iθ), with ρ = {} and σ = +1 for left, −1 for right",
                    number(study.scene.turning_radius)
                ),
            )
        }
    };
    let lead = if step == LessonStep::Circles && study.scene.lead > 0.0 {
        " Here p is the end of the straight lead."
    } else {
        ""
    };
    let limit = if study.unlimited_length.is_some() { " The construction ignores the gradient limit." } else { "" };
    say(title, format!("{text}{lead}{limit}"), formula)
}

fn step_words(study: &Study, built: &Construction, pair: &Pair, step: LessonStep) -> (String, String) {
    let at = |place: Option<glam::DVec2>| place.map_or_else(String::new, point);
    let (text, formula) = match step {
        LessonStep::Circles | LessonStep::Angles => (
            "Each edge pulls on the junction along its straight, as hard as its weight. At the cheapest junction the pulls \
             balance, which fixes the three angles before we know where it is.",
            format!(
                "cos α₃ = (w₃² − w₁² − w₂²) / (2w₁w₂);  w = {} give α = {}",
                listed(built.branches.map(|branch| number(branch.force))),
                listed(pair.angles().map(|angle| degrees(angle.to_degrees())))
            ),
        ),
        LessonStep::Triangle => (
            "On c₁c₂, away from the junction, build a triangle similar to the triangle of the three pulls. Its new corner is m. \
             With equal weights it is equilateral, as in Melzak's construction.",
            formula::melzak_point(pair),
        ),
        LessonStep::Auxiliary => (
            "Draw the circle through c₁, c₂ and m. From any point of the arc opposite m, the two centres are seen α₃ apart, \
             by the inscribed angle theorem.",
            formula::auxiliary(built, pair),
        ),
        LessonStep::Melzak if pair.is_melzak_point() => (
            "The pair's straights pass to either side of their centres by amounts that cancel, so the Melzak circle is just the \
             point m. The third straight, produced, will go through it.",
            formula::melzak_radius(pair),
        ),
        LessonStep::Melzak => (
            "The pair's straights pass beside their centres, so the third passes beside m by their weighted sum. The circle \
             of that radius about m now stands in for the pair.",
            formula::melzak_radius(pair),
        ),
        LessonStep::Simpson => (
            "Draw the common tangent of the Melzak circle and circle 3, leaving circle 3 at t₃ the way the vehicle turns. \
             The third straight lies along it.",
            formula::simpson(built),
        ),
        LessonStep::PointS => (
            "The parallel to the Simpson line through m meets the auxiliary circle again at s. The lines from s to c₁, c₂ and m \
             make the wanted angles, so they give the direction of each straight.",
            format!("∠c₁sc₂ = α₃ = {};  s = {}", degrees(pair.angles()[2].to_degrees()), at(built.s())),
        ),
        LessonStep::Offset => (
            "Slide c₁s and c₂s sideways until they touch their circles. Their crossing moves a fixed distance a from s, so the \
             junction s′ is where the circle of radius a meets the Simpson line.",
            format!("{};  s′ = {}", formula::offset(built, pair), at(built.meeting.map(|meeting| meeting.junction))),
        ),
        LessonStep::Tangents => (
            "The tangents from s′ to the pair's circles touch at t₁ and t₂, where the arcs end. All three straights run forward, \
             so these circles have a full network.",
            format!(
                "straights l = {}",
                built.meeting.map_or_else(String::new, |meeting| listed(meeting.straights.map(number)))
            ),
        ),
        LessonStep::Network if !study.is_built_by(built) => (
            "Follow each circle to its tangent point, then go straight to s′. That is the full network on these circles. \
             The network in bold is a different one, and the results say what kind it is.",
            format!("the network in bold costs {}", number(study.network.cost)),
        ),
        LessonStep::Network => (
            "Follow each circle from its terminal to the tangent point, then go straight to s′. The pulls balance, so no small \
             move of the junction makes this network cheaper.",
            format!("cost = Σ wᵢ(ρβᵢ + lᵢ), for arc angles β;  the whole network costs {}", number(study.network.cost)),
        ),
        LessonStep::Limacon => (
            "Now drag p₃. The auxiliary circle stays put, s slides round it, and s′ stays a distance a from s on a line \
             through one fixed point of that circle. So s′ draws a limaçon.",
            formula::limacon(built, pair),
        ),
    };
    (text.into(), formula)
}
