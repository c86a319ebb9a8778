//! The lesson's chapters and their steps.

use super::{Layer, Study, Working};
use crate::model::Kind;
use crate::schema::Worded;
use crate::solve::melzak::Ending;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Chapter {
    Problem,
    Reasons,
    Construction,
    NotFull,
    Space,
}

impl Chapter {
    pub const ALL: [Self; 5] = [Self::Problem, Self::Reasons, Self::Construction, Self::NotFull, Self::Space];

    pub fn title(self) -> &'static str {
        match self {
            Self::Problem => "The problem",
            Self::Reasons => "Why it works",
            Self::Construction => "The construction",
            Self::NotFull => "Not full",
            Self::Space => "In space",
        }
    }

    /// A sentence for the lesson's contents.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Problem => "Guess where three roads should meet.",
            Self::Reasons => "Three pulls balance, and that leads to two circles and a curve.",
            Self::Construction => "Build the answer with ruler and compass.",
            Self::NotFull => "What happens when three straights cannot meet.",
            Self::Space => "Add heights, and repeat the construction until it settles.",
        }
    }
}

/// The argument, which works backward from a trial network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Reason {
    Shift,
    Inscribed,
    FixedPoint,
    Kite,
    Envelope,
    Pole,
}

/// The construction, as ruler and compass make it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Build {
    Circles,
    Angles,
    Triangle,
    Auxiliary,
    Melzak,
    Simpson,
    PointS,
    Offset,
    Tangents,
    Network,
    Limacon,
}

/// The parts of one pass of the iteration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Phase {
    Plan,
    Unroll,
    Plane,
    Lift,
    Gradients,
    Update,
}

impl Worded for Phase {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Plan, "plan", ""),
        (Self::Unroll, "unroll", ""),
        (Self::Plane, "plane", ""),
        (Self::Lift, "lift", ""),
        (Self::Gradients, "gradients", ""),
        (Self::Update, "update", ""),
    ];
}

impl Phase {
    pub const ALL: [Self; 6] = [Self::Plan, Self::Unroll, Self::Plane, Self::Lift, Self::Gradients, Self::Update];
}

/// In the order in which they are taught.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Step {
    Problem,
    Fermat,
    Pulls,
    Reason(Reason),
    Build(Build),
    /// Of the recursive construction of a tree.
    Tree(usize),
    /// The construction on the sides in use, as far as it goes.
    NotFull,
    /// What holds the junction where it is.
    Held,
    /// One phase of a pass of the iteration, or the whole of it. Passes count from 0.
    Pass(usize, Option<Phase>),
    Failure,
    SpaceAngles,
    Answer,
}

impl Step {
    /// The one that says what an overlay is.
    pub fn explaining(layer: Layer) -> Option<Self> {
        Some(Self::Build(match layer {
            Layer::Turning => Build::Circles,
            Layer::Forces => Build::Angles,
            Layer::Triangle => Build::Triangle,
            Layer::Auxiliary => Build::Auxiliary,
            Layer::Melzak => Build::Melzak,
            Layer::Simpson => Build::Simpson,
            Layer::Offset => Build::Offset,
            Layer::Tangents => Build::Tangents,
            Layer::Limacon | Layer::Equation => Build::Limacon,
            _ => return None,
        }))
    }

    /// The junction's trail would be out of place in a step that is not about the limaçon.
    pub fn shows_trail(self) -> bool {
        matches!(self, Self::Build(Build::Limacon) | Self::Reason(Reason::Pole))
    }

    /// The steps that share one camera with this, so that the figure holds still from one to the next. Only those that
    /// reach farthest are listed.
    pub fn framed_with(self, study: &Study) -> Vec<Self> {
        match self {
            Self::Reason(Reason::Inscribed) => vec![Self::Reason(Reason::FixedPoint)],
            // Weights that form no triangle stop the construction, and the picture of that must be in view.
            Self::Build(_) if study.construction().is_some_and(|built| built.pair.is_none()) => {
                vec![Self::Build(Build::Angles)]
            }
            Self::Build(Build::Circles | Build::Angles) => [Build::Circles, Build::Angles].map(Self::Build).into(),
            Self::Build(build) if build <= Build::PointS => [Build::Triangle, Build::Simpson].map(Self::Build).into(),
            Self::Build(build) if build <= Build::Network => [Build::Offset, Build::Network].map(Self::Build).into(),
            Self::Tree(_) => study.steps(false).pop().into_iter().collect(),
            Self::Pass(..) | Self::SpaceAngles => {
                vec![Self::Pass(0, Some(Phase::Unroll)), Self::Pass(0, Some(Phase::Update)), Self::SpaceAngles]
            }
            alone => vec![alone],
        }
    }
}

impl Study {
    /// Every step that this scene has, in order. After the first pass, the iteration goes by phases only if asked.
    pub fn steps(&self, has_every_phase: bool) -> Vec<Step> {
        let named = Step::NAMED.iter().map(|&(_, step)| step);
        match &self.working {
            Working::None => Vec::new(),
            Working::Junction(_) if self.scene.terminals.len() > 3 => {
                named.filter(|step| step.chapter() == Chapter::Construction).collect()
            }
            Working::Junction(_) => named.filter(|step| step.chapter() != Chapter::Space).collect(),
            Working::Tree(junctions) => (0..2 * junctions.len() + 2).map(Step::Tree).collect(),
            Working::Iteration(run) => {
                let pass = |pass: usize| match pass == 0 || has_every_phase {
                    true => Phase::ALL.map(|phase| Step::Pass(pass, Some(phase))).into(),
                    false => vec![Step::Pass(pass, None)],
                };
                let failure = (run.ending != Ending::Converged).then_some(Step::Failure);
                (0..run.steps.len()).flat_map(pass).chain(failure).chain([Step::SpaceAngles, Step::Answer]).collect()
            }
        }
    }

    /// Whether this scene has something to show for the chapter.
    pub fn suits(&self, chapter: Chapter) -> bool {
        let is_idle = chapter == Chapter::NotFull && self.network.kind != Kind::Degenerate;
        !is_idle && self.steps(false).iter().any(|step| step.chapter() == chapter)
    }

    pub fn has_step(&self, step: Step) -> bool {
        match (step, self.iteration()) {
            (Step::Pass(pass, _), Some(run)) => pass < run.steps.len(),
            _ => self.steps(false).contains(&step),
        }
    }
}
