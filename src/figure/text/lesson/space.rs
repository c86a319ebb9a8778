//! The paper's iteration in space, and how it ends.

use super::build::failure_words;
use super::words::{Caption, has_equal_weights, listed};
use crate::figure::rich::escaped;
use crate::figure::text::{coordinate, counted, degrees, number, rounded};
use crate::figure::{Phase, Study};
use crate::model::Kind;
use crate::solve::explain::Moved;
use crate::solve::melzak::{Ending, Failure, Iteration, Pass};
use glam::DVec3;

/// How the answer is found, whatever becomes of the iteration.
const SEARCH: &str = "So dubnet searches instead: it moves the junction downhill from many starts, and keeps the best.";

/// The junction at which the iteration settled or else that of the answer, and the way that each edge pulls on it.
pub(crate) fn settled_arms(study: &Study, run: &Iteration) -> Option<(DVec3, [DVec3; 3])> {
    let order = study.numbering().0;
    if let Some(last) = run.steps.last().filter(|_| run.ending == Ending::Converged) {
        return Some((last.junction, order.map(|index| last.lifted[index] - last.junction)));
    }
    let held = Moved::not_at_all(&study.scene, &study.network, 0).filter(|held| held.arms.len() == 3)?;
    let arms = order.map(|index| held.arms[index].pull);
    arms.iter().all(|arm| arm.truncate() != glam::DVec2::ZERO).then_some((held.at, arms))
}

fn angle_formulas(caption: Caption, arms: [DVec3; 3]) -> Caption {
    let angles =
        |arms: [DVec3; 3]| [0, 1, 2].map(|i| degrees(arms[(i + 1) % 3].angle_between(arms[(i + 2) % 3]).to_degrees()));
    let in_plan = angles(arms.map(|arm| arm.with_z(0.0)));
    caption
        .formula(format!("in space: {}", listed("β", angles(arms))))
        .formula(format!("in plan: {}", listed("α", in_plan)))
}

/// What the angles in space should come to.
fn goal(study: &Study) -> &'static str {
    if has_equal_weights(study) { "120°" } else { "the angles that the weights alone give" }
}

/// Of one phase of a pass, or of the whole of it.
pub(in crate::figure) fn pass_caption(study: &Study, run: &Iteration, index: usize, phase: Option<Phase>) -> Caption {
    let pass = &run.steps[index];
    if let Some(phase) = phase {
        return phase_caption(study, pass, index, phase);
    }
    let change = pass.change.map_or_else(String::new, |change| {
        let percent = if change < 1e-4 { "less than 0.01".into() } else { number(rounded(100.0 * change, change)) };
        format!(", which has changed by {percent}%")
    });
    let caption = Caption::new(
        format!("Again and again: pass {}", index + 1),
        &[
            "Solve the plan again, with the shadows as weights. That gives new angles in plan, $α_1$, $α_2$ and $α_3$. Then unroll and lift.",
            "If all goes well, the junction $s′$ moves less with each pass.",
            &format!("The true angles in space, $β_1$, $β_2$ and $β_3$, close in on {}.", goal(study)),
        ],
    );
    caption
        .formula(format!("cost {}{change}", number(pass.cost)))
        .ask("After how many passes do the angles stop changing? Move the slider.")
}

pub(in crate::figure) fn answer_caption(study: &Study, run: &Iteration) -> Caption {
    let outcome = match run.ending {
        Ending::Converged if run.is_answer(&study.network) => "The paper's iteration settles on this same network.",
        Ending::Converged => "The paper's iteration settles, but not on this network.",
        _ => "The paper's iteration does not reach it, so it comes from a search.",
    };
    let kind = match study.network.kind {
        Kind::Full => {
            "Here is the answer. It is full: each edge is a helix and then a straight, and the pulls balance."
        }
        _ => "Here is the answer. It is not full, so no balance of three straights can give it.",
    };
    let last = run.steps.last().map_or_else(String::new, |pass| format!("The last pass cost {}. ", number(pass.cost)));
    Caption::new("The answer in space", &[kind, outcome])
        .formula(format!("{last}The answer costs {}.", number(study.network.cost)))
        .ask("A loaded truck climbs about 1:7. Could it climb this? Press Drive, and read the gradients.")
        .aside("A gradient of 1:7 rises 1 in a run of 7. The paper sets no limit on it. In Explore you can, and edges then spiral to keep to it.")
}

fn phase_caption(study: &Study, pass: &Pass, index: usize, phase: Phase) -> Caption {
    let three = |letter: &str, values: [f64; 3]| {
        let largest = values.into_iter().fold(0.0, f64::max);
        listed(letter, study.numbering().0.map(|index| coordinate(values[index], largest)))
    };
    let say = |title: &str, beats: &[&str]| Caption::new(format!("Pass {}: {title}", index + 1), beats);
    match phase {
        Phase::Plan => say("solve in plan", if index == 0 { &[
            "In a real mine the terminals are at different heights. The paper then repeats the construction, correcting it in each round, or pass.",
            "The first pass ignores the heights, and works in plan: as seen from above. That gives a junction $s′$, with angles $α_1$, $α_2$ and $α_3$.",
        ] } else { &[
            "Take the shadows of the last pass as the weights.",
            "The construction in plan gives a new $s′$, and new angles $α_1$, $α_2$ and $α_3$.",
        ] })
        .ask("Does a height change this plan? Drag a terminal's diamond. Drag the page to look round."),
        Phase::Unroll => say("unroll the arcs", &[
            "Suppose that $s′$ has some height. An edge climbs evenly, so its arc winds up a cylinder, as a helix.",
            "Unroll that wall. No length changes, and the terminal swings out to its lifted point, such as $p′_1$.",
            "The edge is now the long side of a right triangle, with run $D_1$ and rise $Δz_1$.",
        ])
        .formula(r"length $= \sqrt{D_i² + Δz_i²}$")
        .ask("Which side of the triangle changes with a height? Drag a diamond."),
        Phase::Plane => say("fit a plane", &[
            "Which height is best? Put $s′$ back on the floor. The lifted points $p′_1$, $p′_2$ and $p′_3$ do not depend on its height, and unrolled edges run straight to them.",
            "Three pulls can cancel only if they lie in one plane. So the junction belongs in their plane, straight above $s′$.",
        ])
        .ask("How does the plane tilt when a terminal rises? Drag a diamond."),
        Phase::Lift => say("lift the junction", &[
            "The lifted points stay where they are. Raise $s′$ until it lies in their plane.",
            "We now have a network in space. It is not yet the best, because its plan took no account of the slopes.",
        ])
        .formula(format!("height {}, cost {}", coordinate(pass.junction.z, study.span()), number(pass.cost)))
        .ask("Is the junction really in the plane? Drag the page until you see it edge on."),
        Phase::Gradients => say("read the gradients", &[
            "Each edge has its right triangle, such as that with the run $D_1$ and the rise $Δz_1$.",
            "The rise over the run is the edge's gradient: $g_1$, $g_2$ or $g_3$.",
        ])
        .formula(r"$g_i = \frac{|Δz_i|}{D_i}$")
        .ask("Can you make one edge level? Drag its terminal's diamond."),
        Phase::Update => say("take the shadows", &[
            "Each edge pulls with its whole weight, $w_1$, $w_2$ or $w_3$, but along its slope.",
            "In plan we see only the shadows of those pulls, $f_1$, $f_2$ and $f_3$. A steep edge casts a short one.",
            "The shadows are the weights for the next pass.",
        ])
        .formula(r"$f_i = \frac{w_i}{\sqrt{1 + g_i²}}$")
        .formula(three("f", pass.next_forces))
        .ask("What happens to a shadow as its edge gets steeper? Drag a diamond."),
    }
}

pub(in crate::figure) fn failure_caption(study: &Study, run: &Iteration) -> Caption {
    let (title, count) = ("When the iteration fails", run.steps.len());
    let (before, what) = match run.ending {
        Ending::Converged => {
            let beats =
                ["These passes do settle.", "With steeper edges, the shadows can become too unequal to balance."];
            return Caption::new(title, &beats).ask("Can you make it fail? Drag one terminal's diamond far up.");
        }
        Ending::Failed(Failure::NoTriangle, _) if count > 0 => (
            format!(
                "With steep slopes the iteration can go wrong. Here pass {count} leaves some edges far steeper than others."
            ),
            format!(
                "The shadows $f_1$, $f_2$ and $f_3$ are too unequal to form a triangle, so pass {} has no angles.",
                count + 1
            ),
        ),
        Ending::Failed(failure, _) => (
            match count {
                0 => "The first pass cannot be built, whatever the heights.".into(),
                _ => format!(
                    "With steep slopes the iteration can go wrong. Here pass {count} calls for very different angles in plan."
                ),
            },
            format!(
                "The construction of pass {} ends with {}. There is no network to lift.",
                count + 1,
                failure_words(failure, |index| escaped(&study.scene.readable_name(index)))
            ),
        ),
        Ending::Unsettled => (
            "Each pass should correct the last by less.".into(),
            format!("But after {count} passes the junction is still moving."),
        ),
    };
    // The first pass ignores the heights, so they cannot be what stopped it.
    let question = match count {
        0 => "Can you let it begin? Move a terminal in plan, or change a weight.",
        _ => "How gentle must the slopes be for it to settle? Drag a diamond.",
    };
    Caption::new(title, &[&before, &what, SEARCH]).ask(question).failed()
}

pub(in crate::figure) fn settled_caption(study: &Study, run: &Iteration) -> Caption {
    let title = "The angles in space";
    let Some((_, arms)) = settled_arms(study, run) else {
        return Caption::new(
            title,
            &["Three edges do not meet at a junction of this network, so it has no such angles."],
        );
    };
    /// Pulls that cancel to this share of the heaviest meet at angles that are right to the digits shown.
    const BALANCED: f64 = 1e-3;
    let weights = study.numbering().0.map(|index| study.scene.terminals[index].weight);
    let sum: DVec3 = arms.iter().zip(weights).map(|(arm, weight)| arm.normalize_or_zero() * weight).sum();
    let (is_balanced, goal) = (sum.length() < BALANCED * weights.into_iter().fold(0.0, f64::max), goal(study));
    let whose = if run.ending == Ending::Converged { "Where the passes settle" } else { "In the answer" };
    let in_space = match is_balanced {
        true => format!(
            "{whose}, the three pulls cancel in space. So the true angles $β_1$, $β_2$, $β_3$ are {goal}, just as on level ground."
        ),
        false if run.ending == Ending::Converged => format!(
            "The passes stopped before the pulls had quite cancelled. So the true angles $β_1$, $β_2$, $β_3$ are only on their way to {goal}."
        ),
        false => format!("This network is not full, so its angles in space, $β_1$, $β_2$, $β_3$, need not be {goal}."),
    };
    let in_plan = "The angles $α_1$, $α_2$, $α_3$ in plan are those between the shadows, and can be quite different.";
    angle_formulas(Caption::new(title, &[&in_space, in_plan]), arms)
        .ask("Which angles change with the heights? Drag a diamond.")
}

/// How the iteration ended, and what that means for the answer.
pub(crate) fn ending(study: &Study, run: &Iteration) -> String {
    let count = run.steps.len();
    let steps = counted(count, "step");
    match run.ending {
        Ending::Converged if run.is_answer(&study.network) => {
            format!("The paper's iteration converged to this network in {steps}.")
        }
        Ending::Converged => format!(
            "The paper's iteration met its tolerance in {steps}, but not at this network, which comes from a safeguarded search."
        ),
        Ending::Unsettled => format!(
            "The paper's iteration had not settled after {steps}. This network comes from a safeguarded search."
        ),
        Ending::Failed(failure, _) => {
            let what = failure_words(failure, |index| study.scene.readable_name(index));
            let step = if failure == Failure::NoTriangle && count > 0 { count } else { count + 1 };
            format!(
                "The paper's iteration failed: step {step} gave {what}. This network comes from a safeguarded search."
            )
        }
    }
}
