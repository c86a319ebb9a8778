//! The lesson's chapters and their steps.

use super::{Layer, Study, Working};
use crate::model::Kind;
use crate::schema::Worded;
use crate::solve::melzak::Ending;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Chapter {
    Problem,
    Balance,
    Reasons,
    Construction,
    NotFull,
    Space,
}

impl Chapter {
    pub const ALL: [Self; 6] =
        [Self::Problem, Self::Balance, Self::Reasons, Self::Construction, Self::NotFull, Self::Space];

    pub fn title(self) -> &'static str {
        match self {
            Self::Problem => "The problem",
            Self::Balance => "Why 120°",
            Self::Reasons => "Why it works",
            Self::Construction => "The construction",
            Self::NotFull => "Not full",
            Self::Space => "In space",
        }
    }

    /// A sentence for the lesson's contents.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Problem => "A mine, a truck, and the shortest paths that it can drive.",
            Self::Balance => "Three pulls balance at the junction.",
            Self::Reasons => "That balance leads to two circles and a curve.",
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
    Moments,
    Envelope,
    Odd,
    Bisector,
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

/// Within a chapter, in the order in which they are taught.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Step {
    Why,
    Reach,
    Dubins,
    Problem,
    Fermat,
    String,
    Pulls,
    Balance,
    Weights,
    Reason(Reason),
    Build(Build),
    /// Of the recursive construction of a tree.
    Tree(usize),
    Unwind,
    /// The construction on the sides in use, as far as it goes.
    NotFull,
    /// What holds the junction where it is.
    Held,
    /// The stretch of the limaçon that the junction can reach.
    Ends,
    Region,
    /// One phase of a pass of the iteration, or the whole of it. Passes count from 0.
    Pass(usize, Option<Phase>),
    SpaceAngles,
    Answer,
    Failure,
    /// The one that ends this chapter.
    Challenge(Chapter),
}

impl Step {
    /// The one step that stands for every pass after the first.
    pub const LATER_PASSES: Self = Self::Pass(1, None);

    /// The step of the lesson that this is, or is one setting of.
    pub fn as_listed(self) -> Self {
        if let Self::Pass(1.., _) = self { Self::LATER_PASSES } else { self }
    }

    /// It sorts as the lesson runs.
    pub fn place(self) -> (Chapter, Self) {
        (self.chapter(), self.as_listed())
    }

    pub fn is_challenge(self) -> bool {
        matches!(self, Self::Challenge(_))
    }

    /// How many terminals it is about, if not all.
    pub fn cast(self) -> Option<usize> {
        match self {
            Self::Reach | Self::String => Some(1),
            Self::Dubins | Self::Challenge(Chapter::Problem) => Some(2),
            Self::Reason(reason) if reason != Reason::Envelope => Some(2),
            _ => None,
        }
    }

    /// Whether it is told in 3D, on this scene.
    pub fn is_in_space(self, study: &Study) -> bool {
        self.chapter() == Chapter::Space || (self == Self::Why && !study.scene.is_level())
    }

    /// The one that says why this scene has the answer that it has.
    pub fn behind_answer(study: &Study) -> Option<Self> {
        let step = match (&study.working, study.network.kind) {
            (Working::None, _) => Self::Dubins,
            (Working::Iteration(_), Kind::Full) => Self::SpaceAngles,
            (Working::Iteration(_), _) => Self::Answer,
            (Working::Tree(_), _) => Self::Tree(0),
            _ if study.scene.terminals.len() > 3 => Self::Build(Build::Network),
            (_, Kind::Full) if study.is_weighted() => Self::Weights,
            (_, Kind::Full) => Self::Balance,
            (_, Kind::Degenerate) => Self::Held,
            _ => Self::NotFull,
        };
        study.has_step(step).then_some(step)
    }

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
            Layer::Region => return Some(Self::Region),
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
            Self::Reason(Reason::Moments) => vec![Self::Reason(Reason::Kite)],
            Self::Ends => vec![Self::Region],
            Self::Reason(Reason::Bisector) => vec![Self::Reason(Reason::Pole)],
            // Weights that form no triangle stop the construction, and the picture of that must be in view.
            Self::Build(_) if study.construction().is_some_and(|built| built.pair.is_none()) => {
                vec![Self::Build(Build::Angles)]
            }
            Self::Build(Build::Circles | Build::Angles) => [Build::Circles, Build::Angles].map(Self::Build).into(),
            Self::Build(build) if build <= Build::PointS => [Build::Triangle, Build::Simpson].map(Self::Build).into(),
            Self::Build(build) if build <= Build::Network => [Build::Offset, Build::Network].map(Self::Build).into(),
            Self::Tree(_) => study.steps().pop().into_iter().collect(),
            Self::Pass(..) | Self::SpaceAngles => {
                vec![Self::Pass(0, Some(Phase::Unroll)), Self::Pass(0, Some(Phase::Update)), Self::SpaceAngles]
            }
            alone => vec![alone],
        }
    }
}

impl Study {
    /// Every step that this scene has, in order.
    pub fn steps(&self) -> Vec<Step> {
        let (named, scene) = (Step::listed(), &self.scene);
        match &self.working {
            Working::None if self.network.kind == Kind::Path && scene.is_level() && scene.is_directed() => {
                vec![Step::Reach, Step::Dubins, Step::Challenge(Chapter::Problem)]
            }
            Working::None => Vec::new(),
            Working::Junction(_) if scene.terminals.len() > 3 => {
                named.filter(|step| matches!(step, Step::Build(_))).collect()
            }
            Working::Junction(_) => named.filter(|step| step.chapter() != Chapter::Space).collect(),
            Working::Tree(junctions) => (0..2 * junctions.len() + 2).map(Step::Tree).collect(),
            Working::Iteration(run) => {
                let is_its_own = |step: &Step| match *step {
                    Step::Pass(pass, _) => pass < run.steps.len(),
                    Step::Failure => run.ending != Ending::Converged,
                    step => step.chapter() == Chapter::Space,
                };
                named.filter(is_its_own).collect()
            }
        }
    }

    /// Those that are worth a page of a handout, or a part of a film.
    pub fn steps_to_tell(&self) -> Vec<Step> {
        self.steps().into_iter().filter(|&step| self.suits(step)).collect()
    }

    /// Whether the step can be drawn.
    pub fn has_step(&self, step: Step) -> bool {
        match (step, self.iteration()) {
            (Step::Pass(pass, _), Some(run)) => pass < run.steps.len(),
            (Step::Why | Step::Failure, Some(_)) => true,
            _ => self.steps().contains(&step),
        }
    }

    /// Whether this scene shows what the step is about. A challenge needs a scene that was made for it.
    pub fn suits(&self, step: Step) -> bool {
        match (step, self.iteration()) {
            (Step::Challenge(_), _) => false,
            (Step::Pass(..), Some(_)) => true,
            (Step::Failure, Some(run)) => run.ending != Ending::Converged,
            (Step::Reason(Reason::Odd), _) => self.construction().is_some_and(|built| !built.is_even()),
            (Step::NotFull | Step::Held, _) => self.has_step(step) && self.network.kind == Kind::Degenerate,
            _ => self.has_step(step),
        }
    }
}
