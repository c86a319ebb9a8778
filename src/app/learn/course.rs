//! The order of the lesson, and the scenes that it is told on.

use crate::figure::{Chapter, Step, Study};

/// How the lesson was come to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    /// Whether it is being worked through, so that its place is worth remembering. A visit to one step is not.
    pub is_course: bool,
    /// Whether it keeps to its own scenes, even where the user's would do.
    pub keeps_to_examples: bool,
}

/// Every step, in order. A scene of more than three terminals has a short lesson of its own.
fn course(study: &Study) -> Vec<Step> {
    if study.scene.terminals.len() > 3 { study.steps() } else { Step::listed().collect() }
}

pub fn chapter_steps(study: &Study, chapter: Chapter) -> Vec<Step> {
    course(study).into_iter().filter(|step| step.chapter() == chapter).collect()
}

pub fn neighbour(study: &Study, step: Step, is_onward: bool) -> Option<Step> {
    let mut steps = course(study).into_iter();
    if is_onward {
        steps.find(|other| other.place() > step.place())
    } else {
        steps.rfind(|other| other.place() < step.place())
    }
}
