//! The paper's iteration in space, and how it ends.

use super::build::failure_words;
use super::words::{Caption, listed};
use crate::figure::rich::escaped;
use crate::figure::text::{coordinate, counted, degrees, number};
use crate::figure::{Phase, Study};
use crate::solve::explain::Moved;
use crate::solve::melzak::{Ending, Failure, Iteration, Pass};
use glam::DVec3;

const DRAG_HEIGHT: &str = "Drag a diamond to change a height, or the page to look round.";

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
    let weights = &study.scene.terminals;
    if weights.iter().all(|terminal| terminal.weight == weights[0].weight) {
        "120°"
    } else {
        "the angles that the weights alone give"
    }
}

/// Of one phase of a pass, or of the whole of it.
pub(in crate::figure) fn pass_caption(study: &Study, run: &Iteration, index: usize, phase: Option<Phase>) -> Caption {
    let pass = &run.steps[index];
    if let Some(phase) = phase {
        return phase_caption(study, pass, index, phase);
    }
    let text = format!(
        "Solve the plan again with the shadows as weights, unroll, and lift. If all goes well, the junction $s′$ moves less each time, \
         and the angles in space, $β_1$, $β_2$, $β_3$, close in on {}. Those in plan, $α_1$, $α_2$, $α_3$, need not.",
        goal(study)
    );
    let change =
        pass.change.map_or_else(String::new, |change| format!(", which has changed by {change:.1e} of itself"));
    let caption = Caption::new(format!("Step {}: all of it again", index + 1), text).hint(DRAG_HEIGHT);
    angle_formulas(caption, study.numbering().0.map(|index| pass.lifted[index] - pass.junction))
        .formula(format!("cost {}{change}", number(pass.cost)))
}

pub(in crate::figure) fn answer_caption(study: &Study, run: &Iteration) -> Caption {
    let last = run.steps.last().map_or_else(String::new, |pass| format!("The last step cost {}. ", number(pass.cost)));
    Caption::new("The answer", escaped(&ending(study, run)))
        .formula(format!("{last}The answer costs {}.", number(study.network.cost)))
}

fn phase_caption(study: &Study, pass: &Pass, index: usize, phase: Phase) -> Caption {
    let three = |letter: &str, values: [f64; 3]| {
        listed(
            letter,
            study.numbering().0.map(|index| coordinate(values[index], values.into_iter().fold(0.0, f64::max))),
        )
    };
    let say = |title: &str, text: &str| Caption::new(format!("Step {}: {title}", index + 1), text);
    let caption = match phase {
        Phase::Plan => say("solve in plan", if index == 0 {
            "The terminals are now at different heights. Ignore that at first, and make the plane construction on the floor. It gives a junction $s′$, with the angles $α_1$, $α_2$, $α_3$ in plan."
        } else {
            "Make the plane construction again, with the shadows as weights. It gives a new $s′$, and new angles $α_1$, $α_2$, $α_3$ in plan."
        })
        .formula(format!("weights in plan: {}", three("f", pass.forces))),
        Phase::Unroll => say("unroll the arcs",
            "Give $s′$ any height for now. An edge climbs evenly, so its arc is a helix on an upright cylinder. Unroll that wall into the upright plane of the straight. \
             No length changes, and the edge becomes the long side of a right triangle. Its legs are the length in plan, such as $D_1$, and \
             the rise $Δz_1$. Its far corner is the lifted point $p′_1$.",
        )
        .formula("length $= √(D_i² + Δz_i²)$")
        .formula(three("D", pass.plan_lengths)),
        Phase::Plane => say("fit the plane",
            "Unrolled, the edges are straight lines to $p′_1$, $p′_2$ and $p′_3$, so this is Fermat's problem for those three points. \
             Three pulls can cancel only if they lie in one plane. So the junction belongs in their plane, straight above $s′$.",
        ),
        Phase::Lift => say("lift the junction", "Raise $s′$ to the lifted points, into their plane. Each edge rises with it, as a helix and then a line.")
            .formula(format!("height {}, cost {}", coordinate(pass.junction.z, study.span()), number(pass.cost))),
        Phase::Gradients => say("read the gradients", "Each triangle gives its edge's gradient: $g_1$ is the rise $Δz_1$ over the run $D_1$.")
            .formula("$g_i = |Δz_i| / D_i$")
            .formula(three("g", pass.gradients)),
        Phase::Update => say("take the shadows",
            "Each edge pulls with its whole weight, $w_1$, $w_2$ or $w_3$, but along its slope. The plan feels only the shadows of those pulls, \
             $f_1$, $f_2$ and $f_3$, and a steep edge casts a short one. They are the weights for the next step.",
        )
        .formula("$f_i = w_i / √(1 + g_i²)$")
        .formula(three("f", pass.next_forces)),
    };
    caption.hint(DRAG_HEIGHT)
}

pub(in crate::figure) fn failure_caption(study: &Study, run: &Iteration) -> Caption {
    let text = match run.ending {
        Ending::Failed(Failure::NoTriangle, _) if !run.steps.is_empty() => {
            "At these gradients, two of the shadows together are shorter than the third. $f_1$, $f_2$ and $f_3$ form no triangle, so no angles in plan can balance them, and there is no next step.".into()
        }
        Ending::Failed(failure, _) => {
            let what = failure_words(failure, |index| escaped(&study.scene.terminal_name(index)));
            format!("The plane construction of step {} ends with {what}, so there is nothing to lift.", run.steps.len() + 1)
        }
        _ => format!("After {} steps the junction is still moving, and the cost still changing.", run.steps.len()),
    };
    // The first step ignores the heights, so they cannot be what stopped it.
    let hint = match run.steps.is_empty() {
        true => "Move a terminal in plan, or change a weight, to let it begin.",
        false => "Bring the heights closer together to let it settle.",
    };
    Caption::new("The iteration fails", text).hint(hint).failed()
}

pub(in crate::figure) fn settled_caption(study: &Study, run: &Iteration) -> Caption {
    let title = "The angles in space";
    let Some((_, arms)) = settled_arms(study, run) else {
        return Caption::new(title, "Three edges do not meet at a junction of this network, so it has no such angles.");
    };
    /// Pulls that cancel to this share of the heaviest meet at angles that are right to the digits shown.
    const BALANCED: f64 = 1e-3;
    let weights = study.numbering().0.map(|index| study.scene.terminals[index].weight);
    let sum: DVec3 = arms.iter().zip(weights).map(|(arm, weight)| arm.normalize_or_zero() * weight).sum();
    let (is_balanced, goal) = (sum.length() < BALANCED * weights.into_iter().fold(0.0, f64::max), goal(study));
    let whose = if run.ending == Ending::Converged {
        "Where the iteration settles"
    } else {
        "In the answer, which a safeguarded search found"
    };
    let text = match is_balanced {
        true => format!(
            "{whose}, the three pulls cancel in space. So the true angles $β_1$, $β_2$, $β_3$ are {goal}, just as on level ground. \
             The angles $α_1$, $α_2$, $α_3$ in plan are only their shadows, and can be far from that."
        ),
        false if run.ending == Ending::Converged => format!(
            "The iteration met its tolerance before the pulls had quite cancelled. So the true angles $β_1$, $β_2$, $β_3$ are only on \
             their way to {goal}. The angles $α_1$, $α_2$, $α_3$ in plan are their shadows. Tighten the tolerance to see them arrive."
        ),
        false => format!(
            "This network is not full, so its angles in space, $β_1$, $β_2$, $β_3$, need not be {goal}. Their shadows in plan are $α_1$, $α_2$, $α_3$."
        ),
    };
    angle_formulas(Caption::new(title, text), arms)
        .hint("Change a height. The angles in plan follow it, and in a full network those in space stay.")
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
            let what = failure_words(failure, |index| study.scene.terminal_name(index));
            let step = if failure == Failure::NoTriangle && count > 0 { count } else { count + 1 };
            format!(
                "The paper's iteration failed: step {step} gave {what}. This network comes from a safeguarded search."
            )
        }
    }
}
