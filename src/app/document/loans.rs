//! The lesson's own scenes. A run of steps has one to itself, so that what is dragged there cannot spoil a later step.

use super::examples::compiled_in;
use crate::figure::{Build, Chapter, Page, Reason, Step};
use std::sync::OnceLock;

/// One of them, which the lesson puts in front of the user's own scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) struct Loan(usize);

macro_rules! loans {
    ($($first:expr => $name:literal, $file:literal;)*) => {
        &[$(($first, $name, include_str!(concat!("../../../assets/", $file, ".json")))),*]
    };
}

/// In the lesson's order: the step from which each is on show, what a file calls it, and its scene.
///
/// The argument has unequal weights, because with equal ones the kite's diagonal and the Melzak circle's radius are alike.
/// It goes on with an odd pair, whose pole is well away from the junction. Its sides are fixed, so that a drag cannot
/// change the circles unnoticed.
const LOANS: &[(Step, &str, &str)] = loans! {
    Step::Why => "mine", "lesson/portal";
    Step::Reach => "paths", "lesson/paths";
    Step::Problem => "level", "lesson/equal";
    Step::Challenge(Chapter::Problem) => "challenge-path", "lesson/far-apart";
    Step::String => "balance", "lesson/equal";
    Step::Weights => "weights", "lesson/weights";
    Step::Challenge(Chapter::Balance) => "challenge-junction", "lesson/guess";
    Step::Reason(Reason::Shift) => "reasons", "lesson/weighted-even";
    Step::Reason(Reason::Odd) => "odd", "lesson/weighted-odd";
    Step::Challenge(Chapter::Reasons) => "challenge-odd", "examples/three-terminals";
    Step::Build(Build::Circles) => "construction", "lesson/weighted-odd";
    Step::Unwind => "unwind", "lesson/region";
    Step::Challenge(Chapter::Construction) => "challenge-simpson", "lesson/tangents";
    Step::NotFull => "not-full", "examples/junction-on-circle";
    Step::Ends => "region", "lesson/region";
    Step::Challenge(Chapter::NotFull) => "challenge-not-full", "examples/three-terminals";
    Step::Pass(0, None) => "space", "lesson/slopes";
    Step::Failure => "failure", "examples/iteration-fails";
    Step::Challenge(Chapter::Space) => "challenge-space", "lesson/gentle-slopes";
};

impl Loan {
    pub fn for_step(step: Step) -> Self {
        Self(LOANS.iter().rposition(|(first, ..)| first.place() <= step.place()).unwrap_or(0))
    }

    /// Those of the lesson's steps that it is shown for.
    pub fn steps(self) -> impl Iterator<Item = Step> {
        Step::listed().filter(move |&step| Self::for_step(step) == self)
    }

    /// What a file calls it.
    pub fn name(self) -> &'static str {
        LOANS[self.0].1
    }

    pub fn original(self) -> &'static Page {
        static PAGES: [OnceLock<Page>; LOANS.len()] = [const { OnceLock::new() }; LOANS.len()];
        PAGES[self.0].get_or_init(|| compiled_in(LOANS[self.0].2, "").page())
    }
}
