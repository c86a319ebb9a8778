//! The words for each phase of the 3D iteration, and for how it ends.

use super::caption::{Caption, listed, say};
use super::lesson::failure_words;
use super::{degrees, gradient, number, point};
use crate::figure::{Phase, Study};
use crate::solve::explain::{Construction, Ending, Failure, Iteration, Step};

pub(super) fn phase_caption(study: &Study, step: &Step, pass: usize, phase: Phase) -> Caption {
    let order = Construction::order(study.focus.third);
    let three = |values: [f64; 3], format: fn(f64) -> String| listed(order.map(|i| format(values[i])));
    let angles = |angles: [f64; 3]| three(angles, |angle| degrees(angle.to_degrees()));
    let (title, text, formula) = match phase {
        Phase::Plan => (
            "solve in plan",
            if pass == 0 {
                "Ignore the heights at first: take the weights as the forces and make the plane construction."
            } else {
                "Make the plane construction again, with the new forces and their angles."
            },
            format!(
                "f = {} give α = {};  s′ = {}",
                three(step.forces, number),
                angles(step.angles),
                point(step.junction.truncate())
            ),
        ),
        Phase::Unroll => (
            "unroll the arcs",
            "An edge climbs evenly, so unrolling its arc in line with its straight does not change its length. \
             Each terminal becomes a lifted point at its own height.",
            format!("p′ᵢ = s′ − Dᵢuᵢ, with plan lengths D = {}", three(step.plan_lengths, number)),
        ),
        Phase::Plane => (
            "fit the plane",
            "Three pulls can balance only if they lie in one plane, so the junction lies in the plane of the lifted points.",
            format!("the plane through heights {}", three(step.lifted.map(|at| at.z), number)),
        ),
        Phase::Lift => (
            "lift the junction",
            "Raise the junction straight up to that plane. Each edge becomes a helix, then a line.",
            format!("height = {};  cost = Σ wᵢ√(Dᵢ² + Δzᵢ²) = {}", number(step.junction.z), number(step.cost)),
        ),
        Phase::Gradients => (
            "read the gradients",
            "Each edge now has one gradient from end to end.",
            format!("gᵢ = |Δzᵢ| / Dᵢ = {}", three(step.gradients, gradient)),
        ),
        Phase::Update => {
            let next = study.iteration().and_then(|run| run.steps.get(pass + 1));
            let angles = next.map_or_else(String::new, |next| format!(" give α = {}", angles(next.angles)));
            let change = step.change.map_or_else(String::new, |change| format!(";  the cost changed by {change:.1e}"));
            (
                "update forces and angles",
                "A steep edge spends part of its pull on height, so it pulls less in plan. These forces start the next step.",
                format!("fᵢ = wᵢ / √(1 + gᵢ²) = {}{angles}{change}", three(step.next_forces, number)),
            )
        }
    };
    say(format!("Step {}: {title}", pass + 1), format!("{text}{}", limit_warning(study)), formula)
}

fn limit_warning(study: &Study) -> &'static str {
    if study.scene.max_gradient.is_some() { " The paper's iteration ignores the gradient limit." } else { "" }
}

/// How the iteration ended, and what that means for the answer.
pub(crate) fn ending(study: &Study, run: &Iteration) -> String {
    let count = run.steps.len();
    match run.ending {
        Ending::Converged if run.is_answer(&study.network) => {
            format!("The paper's iteration converged to this network in {count} steps.")
        }
        Ending::Converged => format!(
            "The paper's iteration met its tolerance in {count} steps, but not at this network, which comes from a safeguarded search."
        ),
        Ending::Unsettled => format!(
            "The paper's iteration had not settled after {count} steps. This network comes from a safeguarded search."
        ),
        Ending::Failed(failure, _) => {
            let (_, what) = failure_words(failure, |index| study.scene.terminal_name(index));
            let step = if failure == Failure::NoTriangle && count > 0 { count } else { count + 1 };
            format!(
                "The paper's iteration failed: step {step} gave {what}. This network comes from a safeguarded search."
            )
        }
    }
}

pub(super) fn ending_caption(study: &Study, run: &Iteration) -> Caption {
    let last = run.steps.last().map_or_else(String::new, |step| format!("the last step cost {};  ", number(step.cost)));
    let text = format!("{}{}", ending(study, run), limit_warning(study));
    Caption {
        has_failed: run.ending != Ending::Converged,
        ..say("The answer", text, format!("{last}the answer costs {}", number(study.network.cost)))
    }
}
