//! The script of the lesson: for each step, its name, its chapter, its words and its picture. The panel, `--step`, the
//! handout and the film all follow from it. A step that has no row here does not compile.

use super::draw::lesson as pictures;
use super::sheet::Sheet;
use super::text::lesson::{self as words, Caption};
use super::{Build, Chapter, Phase, Reason, Stage, Step, Study};

/// How a step is told. Each function gives None if the study lacks the working that the step is about.
struct Telling {
    words: fn(&Study, &Stage) -> Option<Caption>,
    /// The last argument is whether the view is in 3D.
    picture: fn(&mut Sheet, &Study, &Stage, bool) -> Option<()>,
}

struct ScriptRow {
    chapter: Chapter,
    has_motion: bool,
    telling: Telling,
}

const MOVING: bool = true;
const STILL: bool = false;

macro_rules! script {
    (named { $($name:literal: [$($step:tt)+] => $chapter:ident, $pace:ident, $telling:ident;)* }
     numbered { $($steps:pat => $their_chapter:ident, $their_pace:ident, $their_telling:ident;)* }) => {
        impl Step {
            /// Each step that has a name for `--step` and for a saved view, in the order in which they are taught.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$($step)+)),*];

            fn row(self) -> ScriptRow {
                match self {
                    $(Self::$($step)+ => ScriptRow { chapter: Chapter::$chapter, has_motion: $pace, telling: $telling },)*
                    $($steps => ScriptRow { chapter: Chapter::$their_chapter, has_motion: $their_pace, telling: $their_telling },)*
                }
            }
        }
    };
}

script! {
    named {
        "problem": [Problem] => Problem, STILL, PROBLEM;
        "fermat": [Fermat] => Problem, MOVING, FERMAT;
        "pulls": [Pulls] => Reasons, STILL, PULLS;
        "shift": [Reason(Reason::Shift)] => Reasons, MOVING, REASON;
        "inscribed": [Reason(Reason::Inscribed)] => Reasons, MOVING, REASON;
        "fixed-point": [Reason(Reason::FixedPoint)] => Reasons, MOVING, REASON;
        "kite": [Reason(Reason::Kite)] => Reasons, MOVING, REASON;
        "envelope": [Reason(Reason::Envelope)] => Reasons, MOVING, REASON;
        "pole": [Reason(Reason::Pole)] => Reasons, MOVING, REASON;
        "circles": [Build(Build::Circles)] => Construction, STILL, BUILD;
        "angles": [Build(Build::Angles)] => Construction, STILL, BUILD;
        "melzak-point": [Build(Build::Triangle)] => Construction, MOVING, BUILD;
        "auxiliary": [Build(Build::Auxiliary)] => Construction, STILL, BUILD;
        "melzak-circle": [Build(Build::Melzak)] => Construction, STILL, BUILD;
        "simpson": [Build(Build::Simpson)] => Construction, STILL, BUILD;
        "point-s": [Build(Build::PointS)] => Construction, STILL, BUILD;
        "junction": [Build(Build::Offset)] => Construction, MOVING, BUILD;
        "tangents": [Build(Build::Tangents)] => Construction, STILL, BUILD;
        "network": [Build(Build::Network)] => Construction, STILL, BUILD;
        "limacon": [Build(Build::Limacon)] => Construction, STILL, BUILD;
        "not-full": [NotFull] => NotFull, STILL, ATTEMPT;
        "held": [Held] => NotFull, STILL, HELD;
        "plan": [Pass(0, Some(Phase::Plan))] => Space, STILL, PASS;
        "unroll": [Pass(0, Some(Phase::Unroll))] => Space, MOVING, PASS;
        "plane": [Pass(0, Some(Phase::Plane))] => Space, STILL, PASS;
        "lift": [Pass(0, Some(Phase::Lift))] => Space, MOVING, PASS;
        "gradients": [Pass(0, Some(Phase::Gradients))] => Space, STILL, PASS;
        "update": [Pass(0, Some(Phase::Update))] => Space, STILL, PASS;
        "path": [Pass(1, None)] => Space, STILL, PASS;
        "failure": [Failure] => Space, STILL, FAILURE;
        "space-angles": [SpaceAngles] => Space, STILL, SPACE_ANGLES;
        "answer": [Answer] => Space, STILL, ANSWER;
    }
    numbered {
        Step::Tree(_) => Construction, STILL, TREE;
        Step::Pass(_, Some(Phase::Unroll | Phase::Lift)) => Space, MOVING, PASS;
        Step::Pass(..) => Space, STILL, PASS;
    }
}

const PROBLEM: Telling = Telling {
    words: |study, stage| study.built().map(|_| words::problem::problem(study, stage)),
    picture: |sheet, study, stage, _| study.built().map(|_| pictures::problem::draw_problem(sheet, study, stage)),
};
const FERMAT: Telling = Telling {
    words: |study, stage| study.built().map(|built| words::problem::fermat(study, built, stage)),
    picture: |sheet, study, stage, _| {
        study.built().map(|built| pictures::problem::draw_fermat(sheet, study, built, stage))
    },
};
const PULLS: Telling = Telling {
    words: |study, _| study.built().map(|built| words::problem::pulls(study, built)),
    picture: |sheet, study, stage, _| {
        study.built().map(|built| pictures::problem::draw_pulls(sheet, study, built, stage))
    },
};
const REASON: Telling = Telling {
    words: |study, stage| {
        let Step::Reason(reason) = stage.step else { return None };
        study.built().map(|built| words::reasons::caption(study, built, reason))
    },
    picture: |sheet, study, stage, _| {
        let Step::Reason(reason) = stage.step else { return None };
        study.built().map(|built| pictures::reasons::draw(sheet, study, built, reason, stage))
    },
};
const BUILD: Telling = Telling {
    words: |study, stage| {
        let Step::Build(step) = stage.step else { return None };
        study.built().map(|built| words::build::caption(study, built, step))
    },
    picture: |sheet, study, stage, _| {
        let Step::Build(step) = stage.step else { return None };
        study.built().map(|built| pictures::build::draw(sheet, study, built, step, stage))
    },
};
const TREE: Telling = Telling {
    words: |study, stage| {
        let Step::Tree(step) = stage.step else { return None };
        study.tree().map(|junctions| words::tree::caption(study, junctions, step))
    },
    picture: |sheet, study, stage, _| {
        let Step::Tree(step) = stage.step else { return None };
        study.tree().map(|junctions| pictures::tree::draw(sheet, study, junctions, step))
    },
};
const ATTEMPT: Telling = Telling {
    words: |study, _| study.built().map(|built| words::not_full::attempt(study, built)),
    picture: |sheet, study, _, _| study.built().map(|built| pictures::not_full::draw_attempt(sheet, study, built)),
};
const HELD: Telling = Telling {
    words: |study, _| study.built().map(|_| words::not_full::held(study)),
    picture: |sheet, study, stage, _| study.built().map(|_| pictures::not_full::draw_held(sheet, study, stage)),
};
const PASS: Telling = Telling {
    words: |study, stage| {
        let Step::Pass(index, phase) = stage.step else { return None };
        study.iteration().map(|run| words::space::pass_caption(study, run, index, phase))
    },
    picture: draw_iteration,
};
const FAILURE: Telling = Telling {
    words: |study, _| study.iteration().map(|run| words::space::failure_caption(study, run)),
    picture: draw_iteration,
};
const SPACE_ANGLES: Telling = Telling {
    words: |study, _| study.iteration().map(|run| words::space::settled_caption(study, run)),
    picture: draw_iteration,
};
const ANSWER: Telling = Telling {
    words: |study, _| study.iteration().map(|run| words::space::answer_caption(study, run)),
    picture: draw_iteration,
};

fn draw_iteration(sheet: &mut Sheet, study: &Study, stage: &Stage, in_space: bool) -> Option<()> {
    study.iteration().map(|run| pictures::space::draw(sheet, study, run, stage, in_space))
}

impl Step {
    pub fn chapter(self) -> Chapter {
        self.row().chapter
    }

    /// Whether something moves in it, which takes longer to follow than a line being drawn.
    pub fn has_motion(self) -> bool {
        self.row().has_motion
    }
}

/// Nothing if the scene has no such step.
pub(crate) fn caption(study: &Study, stage: &Stage) -> Option<Caption> {
    if !study.has_step(stage.step) {
        return None;
    }
    let mut caption = (stage.step.row().telling.words)(study, stage)?;
    if stage.step.chapter() == Chapter::Space && study.scene.max_gradient.is_some() {
        caption.text += " The paper's iteration ignores the gradient limit.";
    }
    Some(caption)
}

pub(super) fn draw_step(sheet: &mut Sheet, study: &Study, stage: &Stage, in_space: bool) {
    sheet.named = caption(study, stage).map(|caption| caption.objects()).unwrap_or_default();
    sheet.progress = stage.between(0.0, if stage.step.has_motion() { 0.3 } else { 1.0 });
    (stage.step.row().telling.picture)(sheet, study, stage, in_space);
}
