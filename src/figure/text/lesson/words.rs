//! The words of one step.

use crate::figure::rich::escaped;
use crate::figure::{Numbering, Object, Rich, Step, Study, Verdict};
use crate::solve::melzak::Construction;

/// Where a step offers to lead.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Link {
    /// To the step that gives its reason.
    Reason(Step),
    /// To a scene that is not full.
    NotFull,
    Reveal,
}

/// All but the title are in markup.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Caption {
    pub title: String,
    /// In a challenge, what the chapter has shown.
    pub recap: String,
    /// A sentence or two each. The picture's marks for one are drawn while it is lit.
    pub beats: Vec<String>,
    pub formulas: Vec<String>,
    /// Something to try, put as a question. It makes no sense on paper.
    pub question: String,
    /// What a curious reader may unfold: a proof, or a finer point. In a challenge it is the hint.
    pub aside: String,
    pub verdict: Option<Verdict>,
    pub link: Option<Link>,
    /// Whether the construction or the iteration cannot go on here.
    pub has_failed: bool,
}

impl Caption {
    pub(super) fn new(title: impl Into<String>, beats: &[&str]) -> Self {
        Self { title: title.into(), beats: beats.iter().map(|&beat| beat.into()).collect(), ..Self::default() }
    }

    pub(super) fn formula(mut self, formula: impl Into<String>) -> Self {
        self.formulas.push(formula.into());
        self
    }

    pub(super) fn ask(self, question: impl Into<String>) -> Self {
        Self { question: question.into(), ..self }
    }

    pub(super) fn aside(self, aside: impl Into<String>) -> Self {
        Self { aside: aside.into(), ..self }
    }

    pub(super) fn link(self, link: Link) -> Self {
        Self { link: Some(link), ..self }
    }

    pub(super) fn failed(self) -> Self {
        Self { has_failed: true, ..self }
    }

    /// Its beats as one paragraph.
    pub fn text(&self) -> String {
        self.beats.join(" ")
    }

    /// The objects that its text speaks of.
    pub fn objects(&self) -> Vec<Object> {
        Rich::parse(&self.text(), Numbering::default()).objects()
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

pub(super) fn has_equal_weights(study: &Study) -> bool {
    study.scene.terminals.iter().all(|terminal| terminal.weight == study.scene.terminals[0].weight)
}
