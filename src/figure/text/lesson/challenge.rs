//! The end of each chapter: a line of recap, a challenge, its hint, and how the attempt stands.

use super::not_full::what_holds;
use super::words::{Caption, has_equal_weights, names};
use crate::figure::challenge::{
    NEAR_ENOUGH, WIDE_ANGLE, common_tangents, dubins_path, excess, is_passed, pair_angle_in_plan,
};
use crate::figure::rich::escaped;
use crate::figure::text::{degrees, number};
use crate::figure::{Chapter, Stage, Study, Verdict};
use crate::model::Topology;
use crate::solve::explain::best_full_sides;

pub(in crate::figure) fn caption(study: &Study, stage: &Stage) -> Option<Caption> {
    // The first challenge has only two terminals.
    let name = |index: usize| escaped(&study.scene.readable_name(index.min(study.scene.terminals.len() - 1)));
    let [first, second, third] = study.numbering().0.map(name);
    let (title, recap, task, hint) = match stage.step.chapter() {
        Chapter::Problem => (
            "a path with no straight",
            "A shortest path is made of tightest turns and straights. Two of the six kinds are all turns. A network is three paths that meet.",
            format!("Move or turn {second} until the shortest path from {first} is three arcs: LRL or RLR."),
            format!("Think of a U-turn in a narrow street. Point both arrows the same way, and put {second} close beside {first}."),
        ),
        Chapter::Balance => (
            "find the junction",
            "Each edge pulls along its straight. Where the pulls balance, the weights fix the angles.",
            format!("Drag $s′$ until the network costs no more than {}% above the least possible.", number(100.0 * NEAR_ENOUGH)),
            "The pulls are now drawn. Follow their sum until it vanishes. With equal weights, aim for three angles of 120°.".into(),
        ),
        Chapter::Reasons => (
            "shrink the Melzak circle",
            "The third straight always touches the Melzak circle, and the junction keeps to a limaçon.",
            format!("Make the Melzak circle shrink to a point, only by turning the arrow of {second}."),
            format!("When the pair turn opposite ways, their moments oppose, and equal ones cancel. Drag the tip of the arrow round until the edge from {second} bends the other way."),
        ),
        Chapter::Construction => (
            "pick the Simpson line",
            "The Melzak circle replaces the pair, and turns as an even pair does. One tangent then gives the junction, and the length of the straights.",
            format!("Each numbered line touches both the Melzak circle and the circle of {third}. Which one is the Simpson line?"),
            "The Melzak circle now has its arrow. Follow each circle round, the way of its arrow. The Simpson line is the one on which you can drive off from both.".into(),
        ),
        Chapter::NotFull => (
            "no full network",
            "A full network needs weights that form a triangle, and three straights that run forward. Otherwise something else holds the junction.",
            format!("Drag {third} to a place where no choice of sides has a full network."),
            format!("The regions of all eight choices are now shaded. Find a place that none covers, out to one side, beyond {first} or {second}."),
        ),
        Chapter::Space => (
            "widen an angle in plan",
            "In space the pulls still balance. The plan sees only their shadows.",
            format!("Change the heights until the angle $α_3$ in plan is {} or more, while the network stays full.", degrees(WIDE_ANGLE)),
            format!("The weaker the third pull is in plan, the more nearly the other two oppose each other. So make the edge from {third} steep: drag its diamond up, more than once if you need to."),
        ),
    };
    let is_passed = is_passed(study, stage);
    let verdict = Verdict { is_passed, words: standing(study, stage, is_passed)? };
    let mut caption = Caption::new(format!("Challenge: {title}"), &[&task]).aside(hint);
    // The steps before these two have unequal weights.
    if matches!(stage.step.chapter(), Chapter::Balance | Chapter::Reasons) && has_equal_weights(study) {
        caption = caption.formula("Here the weights are equal.");
    }
    Some(Caption { recap: recap.into(), verdict: Some(verdict), ..caption })
}

fn standing(study: &Study, stage: &Stage, is_passed: bool) -> Option<String> {
    Some(match stage.step.chapter() {
        Chapter::Problem => match dubins_path(study)? {
            (letters, _) if is_passed => {
                format!("It is {letters}. Three arcs win only when there is too little room to turn.")
            }
            (letters, _) => format!("The shortest path is now {letters}."),
        },
        Chapter::Balance => match excess(study, stage) {
            Some(_) if is_passed => "The pulls are all but in balance there.".into(),
            Some(excess) => format!("It costs {:.2}% above the least.", (1e4 * excess).ceil() / 100.0),
            None => "An edge cannot reach that place.".into(),
        },
        Chapter::Reasons => match study.full_construction() {
            Some(_) if is_passed => "Now the pair is odd. Its equal moments cancel, so $r_m = 0$.".into(),
            Some(built) if built.is_even() => "The pair is even, so its moments add.".into(),
            Some(_) => "The pair is odd, but its weights differ, so some moment is left.".into(),
            None => "The network must stay full.".into(),
        },
        Chapter::Construction => {
            let built = study.built()?;
            let [.., third] = names(study, built);
            match stage.play.choice.and_then(|choice| common_tangents(built).get(choice).map(|tangent| tangent.leaves))
            {
                None => "Click a line's ring, or its number here.".into(),
                Some([true, true]) => {
                    "A truck could leave either circle along it, so it carries the third straight.".into()
                }
                Some([true, false]) => {
                    format!("That one suits the circle of {third}, but runs against the Melzak circle's arrow.")
                }
                Some([false, _]) => format!(
                    "The truck from {third} could not leave its circle along that one. Look at the circle's arrow."
                ),
            }
        }
        Chapter::NotFull => match best_full_sides(&study.scene) {
            Some(sides) => format!(
                "There is still a full network. Its three edges turn {}, with L for left and R for right.",
                Topology::Sides(sides)
            ),
            None if is_passed => {
                format!("That place is outside the regions of all eight choices of sides. {}", what_holds(study))
            }
            None => "The weights must still form a triangle.".into(),
        },
        Chapter::Space => match pair_angle_in_plan(study) {
            Some(angle) if is_passed => format!("It is {}, yet the pulls still balance in space.", degrees(angle)),
            Some(angle) => format!("It is now {}.", degrees((10.0 * angle).floor() / 10.0)),
            None => "The network is no longer full.".into(),
        },
    })
}
