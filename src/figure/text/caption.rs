//! The words for each step of the stepper.

use super::iteration::{ending_caption, phase_caption};
use super::lesson::construction_caption;
use super::tree::tree_caption;
use crate::figure::{Phase, Study, Working};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Caption {
    pub title: String,
    pub text: String,
    pub formula: String,
    /// Whether the construction or the iteration cannot go on here.
    pub has_failed: bool,
}

pub(super) fn say(title: impl Into<String>, text: impl Into<String>, formula: impl Into<String>) -> Caption {
    Caption { title: title.into(), text: text.into(), formula: formula.into(), has_failed: false }
}

/// Nothing if the stepper has no such step.
pub(crate) fn caption(study: &Study, index: usize) -> Option<Caption> {
    (index < study.step_count()).then_some(())?;
    match &study.working {
        Working::None => None,
        Working::Junction(built) => Some(construction_caption(study, built, index)),
        Working::Iteration(run) => {
            let (pass, phase) = Phase::of(index);
            Some(
                run.steps
                    .get(pass)
                    .map_or_else(|| ending_caption(study, run), |step| phase_caption(study, step, pass, phase)),
            )
        }
        Working::Tree(junctions) => Some(tree_caption(study, junctions, index)),
    }
}

pub(super) fn listed(values: [String; 3]) -> String {
    values.join(", ")
}
