//! The words of the lesson. Each symbol is defined where it first appears, and whatever is named is in the picture.

mod build;
mod not_full;
mod problem;
mod reasons;
mod space;
mod tree;
mod words;

pub(crate) use build::failing_step;
pub(crate) use not_full::{Holder, holders};
pub(crate) use space::{ending, settled_arms};
pub(crate) use words::Link;

use words::Caption;

use crate::figure::{Stage, Step, Study, Working};

/// Nothing if the scene has no such step.
pub(crate) fn caption(study: &Study, stage: &Stage) -> Option<Caption> {
    study.has_step(stage.step).then_some(())?;
    Some(match (&study.working, stage.step) {
        (Working::Junction(_), Step::Problem) => problem::problem(study, stage),
        (Working::Junction(built), Step::Fermat) => problem::fermat(study, built, stage),
        (Working::Junction(built), Step::Pulls) => problem::pulls(study, built),
        (Working::Junction(built), Step::Reason(reason)) => reasons::caption(study, built, reason),
        (Working::Junction(built), Step::Build(step)) => build::caption(study, built, step),
        (Working::Junction(built), Step::NotFull) => not_full::attempt(study, built),
        (Working::Junction(_), Step::Held) => not_full::held(study),
        (Working::Tree(junctions), Step::Tree(step)) => tree::caption(study, junctions, step),
        (Working::Iteration(run), step) => space::caption(study, run, step),
        _ => return None,
    })
}
