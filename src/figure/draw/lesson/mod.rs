//! The picture of each step of the lesson. With its caption covered, a picture should still make the argument: whatever
//! the caption names is there at full strength, and labelled.

mod build;
mod kite;
mod not_full;
mod problem;
mod reasons;
mod space;
mod tree;
mod unroll;

use crate::figure::sheet::Sheet;
use crate::figure::text::caption;
use crate::figure::{Stage, Step, Study, Working};

pub(super) fn draw(sheet: &mut Sheet, study: &Study, stage: &Stage, in_space: bool) {
    sheet.named = caption(study, stage).map(|caption| caption.objects()).unwrap_or_default();
    sheet.progress = stage.between(0.0, if stage.step.has_motion() { 0.3 } else { 1.0 });
    match (&study.working, stage.step) {
        (Working::Junction(_), Step::Problem) => problem::draw_problem(sheet, study, stage),
        (Working::Junction(built), Step::Fermat) => problem::draw_fermat(sheet, study, built, stage),
        (Working::Junction(built), Step::Pulls) => problem::draw_pulls(sheet, study, built, stage),
        (Working::Junction(built), Step::Reason(reason)) => reasons::draw(sheet, study, built, reason, stage),
        (Working::Junction(built), Step::Build(step)) => build::draw(sheet, study, built, step, stage),
        (Working::Junction(built), Step::NotFull) => not_full::draw_attempt(sheet, study, built),
        (Working::Junction(_), Step::Held) => not_full::draw_held(sheet, study, stage),
        (Working::Tree(junctions), Step::Tree(step)) => tree::draw(sheet, study, junctions, step),
        (Working::Iteration(run), _) => space::draw(sheet, study, run, stage, in_space),
        _ => {}
    }
}
