//! The words of one step.

use crate::figure::rich::escaped;
use crate::figure::{Chapter, Numbering, Object, Rich, Step, Study};
use crate::solve::melzak::Construction;

/// Where a step offers to lead.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Link {
    /// To the step that gives its reason.
    Reason(Step),
    /// To a scene that suits this chapter.
    Example(Chapter),
    Reveal,
}

/// All but the title are in markup.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Caption {
    pub title: String,
    pub text: String,
    pub formulas: Vec<String>,
    /// What to drag, which makes no sense on paper.
    pub hint: String,
    pub link: Option<Link>,
    /// Whether the construction or the iteration cannot go on here.
    pub has_failed: bool,
}

impl Caption {
    pub(super) fn new(title: impl Into<String>, text: impl Into<String>) -> Self {
        Self { title: title.into(), text: text.into(), ..Self::default() }
    }

    pub(super) fn formula(mut self, formula: impl Into<String>) -> Self {
        self.formulas.push(formula.into());
        self
    }

    pub(super) fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    pub(super) fn link(self, link: Link) -> Self {
        Self { link: Some(link), ..self }
    }

    pub(super) fn failed(self) -> Self {
        Self { has_failed: true, ..self }
    }

    /// The objects that its text speaks of.
    pub fn objects(&self) -> Vec<Object> {
        Rich::parse(&self.text, Numbering::default()).objects().collect()
    }
}

/// The names of a construction's three terminals or junctions, as markup.
pub(super) fn names(study: &Study, built: &Construction) -> [String; 3] {
    built.branches.map(|branch| escaped(&study.node_name(branch.node)))
}

/// Such as `$w_1 = 1$, $w_2 = 1.5$, $w_3 = 1$`.
pub(super) fn listed(letter: &str, values: [String; 3]) -> String {
    [0, 1, 2].map(|place| format!("${letter}_{} = {}$", place + 1, values[place])).join(", ")
}
