//! The script of the lesson: for each step, its name, its chapter, its place in the paper, its words and its picture. The panel, `--step`, the
//! handout and the film all follow from it. A step that has no row here does not compile.

use super::draw::lesson as pictures;
use super::sheet::Sheet;
use super::text::{Caption, lesson as words};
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
    source: &'static str,
}

const MOVING: bool = true;
const STILL: bool = false;

macro_rules! script {
    (named { $($name:literal: [$($step:tt)+] => $chapter:ident, $pace:ident, $telling:ident, $source:expr;)* }
     numbered { $($steps:pat => $their_chapter:ident, $their_pace:ident, $their_telling:ident, $their_source:expr;)* }) => {
        impl Step {
            /// Each step that has a name for `--step` and for a saved view, in the order in which they are taught.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$($step)+)),*];

            fn row(self) -> ScriptRow {
                match self {
                    $(Self::$($step)+ => ScriptRow { chapter: Chapter::$chapter, has_motion: $pace, telling: $telling, source: $source },)*
                    $($steps => ScriptRow { chapter: Chapter::$their_chapter, has_motion: $their_pace, telling: $their_telling, source: $their_source },)*
                }
            }
        }
    };
}

const IN_PLANE: &str = "In the paper: Section 3, the problem in the horizontal plane.";
const IN_SPACE: &str = "In the paper: Section 3, the problem in 3D space.";
const BALANCED: &str = "In the paper: Section 2, Proposition 2.";
const THEOREM: &str = "In the paper: Section 2, Theorem 1.";
const CIRCLES: &str = "In the paper: Section 2, Figure 6.";
const SET_ASIDE: &str = "The paper sets this case aside, at the start of Section 2.";
const LEFT_OPEN: &str = "This is not in the paper, which leaves the question open in Section 2.";
const ABSENT: &str = "This is not in the paper.";

script! {
    named {
        "why": [Why] => Problem, MOVING, WHY, "This lesson follows a paper by Kirszenblat and others, “Minimal curvature-constrained networks”. This is its Section 1.";
        "reach": [Reach] => Problem, MOVING, REACH, "The paper has the arc and straight, in Section 2, but not the jump.";
        "dubins": [Dubins] => Problem, STILL, DUBINS, "In the paper: Section 1, Problem 3.";
        "problem": [Problem] => Problem, STILL, PROBLEM, "In the paper: Section 1, Problem 4.";
        "fermat": [Fermat] => Problem, MOVING, FERMAT, "In the paper: Section 1, Problem 1.";
        "challenge-path": [Challenge(Chapter::Problem)] => Problem, STILL, CHALLENGE, "";
        "string": [String] => Balance, MOVING, STRING, "In the paper: Section 2, Proposition 1.";
        "pulls": [Pulls] => Balance, STILL, PULLS, "In the paper: Section 2, before Proposition 2.";
        "balance": [Balance] => Balance, STILL, BALANCE, BALANCED;
        "weights": [Weights] => Balance, STILL, BALANCE, BALANCED;
        "challenge-junction": [Challenge(Chapter::Balance)] => Balance, STILL, CHALLENGE, "";
        "shift": [Reason(Reason::Shift)] => Reasons, MOVING, REASON, CIRCLES;
        "inscribed": [Reason(Reason::Inscribed)] => Reasons, MOVING, REASON, CIRCLES;
        "fixed-point": [Reason(Reason::FixedPoint)] => Reasons, MOVING, REASON, "In the paper: Section 2, Figure 7.";
        "kite": [Reason(Reason::Kite)] => Reasons, MOVING, REASON, "In the paper: Section 2, Figure 8.";
        "moments": [Reason(Reason::Moments)] => Reasons, MOVING, REASON, "The paper finds this radius by trigonometry instead: Section 2, Figure 8.";
        "envelope": [Reason(Reason::Envelope)] => Reasons, MOVING, REASON, CIRCLES;
        "odd": [Reason(Reason::Odd)] => Reasons, STILL, REASON, "In the paper: Section 2, Figures 6 and 8.";
        "bisector": [Reason(Reason::Bisector)] => Reasons, MOVING, REASON, THEOREM;
        "pole": [Reason(Reason::Pole)] => Reasons, MOVING, REASON, THEOREM;
        "challenge-odd": [Challenge(Chapter::Reasons)] => Reasons, STILL, CHALLENGE, "";
        "circles": [Build(Build::Circles)] => Construction, STILL, BUILD, IN_PLANE;
        "angles": [Build(Build::Angles)] => Construction, STILL, BUILD, BALANCED;
        "melzak-point": [Build(Build::Triangle)] => Construction, MOVING, BUILD, IN_PLANE;
        "auxiliary": [Build(Build::Auxiliary)] => Construction, STILL, BUILD, IN_PLANE;
        "melzak-circle": [Build(Build::Melzak)] => Construction, STILL, BUILD, IN_PLANE;
        "simpson": [Build(Build::Simpson)] => Construction, STILL, BUILD, IN_PLANE;
        "point-s": [Build(Build::PointS)] => Construction, STILL, BUILD, IN_PLANE;
        "junction": [Build(Build::Offset)] => Construction, MOVING, BUILD, IN_PLANE;
        "tangents": [Build(Build::Tangents)] => Construction, STILL, BUILD, IN_PLANE;
        "network": [Build(Build::Network)] => Construction, STILL, BUILD, IN_PLANE;
        "limacon": [Build(Build::Limacon)] => Construction, STILL, BUILD, THEOREM;
        "unwind": [Unwind] => Construction, MOVING, UNWIND, ABSENT;
        "challenge-simpson": [Challenge(Chapter::Construction)] => Construction, STILL, CHALLENGE, "";
        "not-full": [NotFull] => NotFull, STILL, ATTEMPT, SET_ASIDE;
        "held": [Held] => NotFull, STILL, HELD, SET_ASIDE;
        "ends": [Ends] => NotFull, MOVING, REGION, LEFT_OPEN;
        "region": [Region] => NotFull, MOVING, REGION, LEFT_OPEN;
        "challenge-not-full": [Challenge(Chapter::NotFull)] => NotFull, STILL, CHALLENGE, "";
        "plan": [Pass(0, Some(Phase::Plan))] => Space, STILL, PASS, IN_SPACE;
        "unroll": [Pass(0, Some(Phase::Unroll))] => Space, MOVING, PASS, IN_SPACE;
        "plane": [Pass(0, Some(Phase::Plane))] => Space, STILL, PASS, IN_SPACE;
        "lift": [Pass(0, Some(Phase::Lift))] => Space, MOVING, PASS, IN_SPACE;
        "gradients": [Pass(0, Some(Phase::Gradients))] => Space, STILL, PASS, IN_SPACE;
        "update": [Pass(0, Some(Phase::Update))] => Space, STILL, PASS, IN_SPACE;
        "path": [Pass(1, None)] => Space, STILL, PASS, IN_SPACE;
        "space-angles": [SpaceAngles] => Space, STILL, SPACE_ANGLES, "In the paper: the end of Section 4.";
        "answer": [Answer] => Space, STILL, ANSWER, "In the paper: Sections 3 and 4.";
        "failure": [Failure] => Space, STILL, FAILURE, "This is not in the paper, whose Section 4 argues that the passes converge.";
        "challenge-space": [Challenge(Chapter::Space)] => Space, STILL, CHALLENGE, "";
    }
    numbered {
        Step::Tree(_) => Construction, STILL, TREE, "The paper only suggests this, in Section 5.";
        Step::Pass(_, Some(Phase::Unroll | Phase::Lift)) => Space, MOVING, PASS, IN_SPACE;
        Step::Pass(..) => Space, STILL, PASS, IN_SPACE;
    }
}

const WHY: Telling = Telling {
    words: |study, _| Some(words::paths::why(study)),
    picture: |sheet, study, stage, _| pictures::why::draw(sheet, study, stage),
};
const REACH: Telling = Telling {
    words: |_, _| Some(words::paths::reach()),
    picture: |sheet, study, stage, _| pictures::one_edge::draw_reach(sheet, study, stage),
};
const DUBINS: Telling = Telling {
    words: |study, _| words::paths::dubins(study),
    picture: |sheet, study, _, _| pictures::dubins::draw(sheet, study),
};
const STRING: Telling = Telling {
    words: |_, _| Some(words::balance::string()),
    picture: |sheet, study, stage, _| pictures::one_edge::draw_string(sheet, study, stage),
};
const BALANCE: Telling = Telling {
    words: |study, stage| study.built().map(|built| words::balance::balance(study, built, stage.step == Step::Weights)),
    picture: |sheet, study, _, _| study.built().map(|built| pictures::balance::draw_balance(sheet, study, built)),
};
const UNWIND: Telling = Telling {
    words: |study, _| study.built().map(|built| words::build::unwind(study, built)),
    picture: |sheet, study, stage, _| study.built().map(|built| pictures::unwind::draw(sheet, study, built, stage)),
};
const REGION: Telling = Telling {
    words: |study, stage| study.built().map(|built| words::region::caption(study, built, stage.step)),
    picture: |sheet, study, stage, _| study.built().map(|built| pictures::region::draw(sheet, study, built, stage)),
};
const CHALLENGE: Telling = Telling { words: words::challenge::caption, picture: pictures::challenge::draw };
const PROBLEM: Telling = Telling {
    words: |study, stage| study.built().map(|_| words::problem::problem(study, stage)),
    picture: |sheet, study, stage, _| study.built().map(|_| pictures::problem::draw_problem(sheet, study, stage)),
};
const FERMAT: Telling = Telling {
    words: |study, _| study.built().map(|built| words::problem::fermat(study, built)),
    picture: |sheet, study, stage, _| {
        study.built().map(|built| pictures::problem::draw_fermat(sheet, study, built, stage))
    },
};
const PULLS: Telling = Telling {
    words: |study, _| study.built().map(|built| words::balance::pulls(study, built)),
    picture: |sheet, study, stage, _| {
        study.built().map(|built| pictures::balance::draw_pulls(sheet, study, built, stage))
    },
};
const REASON: Telling = Telling {
    words: |study, stage| {
        let Step::Reason(reason) = stage.step else { return None };
        study.argued(reason).map(|built| words::reasons::caption(study, &built, reason))
    },
    picture: |sheet, study, stage, _| {
        let Step::Reason(reason) = stage.step else { return None };
        study.argued(reason).map(|built| pictures::reasons::draw(sheet, study, &built, reason, stage))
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

    /// A sentence on where the paper has this, or that it has not. A challenge has none.
    pub fn source(self) -> &'static str {
        self.row().source
    }

    /// What `--step` and a file call it, unless it is known by a number.
    pub fn name(self) -> Option<&'static str> {
        Self::NAMED.iter().find(|&&(_, own)| own == self).map(|&(name, _)| name)
    }

    /// Every step that has a name, in the lesson's order.
    pub fn listed() -> impl Iterator<Item = Self> {
        Self::NAMED.iter().map(|&(_, step)| step)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED.iter().find(|&&(own, _)| own == name).map(|&(_, step)| step)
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
        caption.formulas.push("The paper's iteration ignores the gradient limit.".into());
    }
    Some(caption)
}

pub(super) fn draw_step(sheet: &mut Sheet, study: &Study, stage: &Stage, in_space: bool) {
    sheet.named = caption(study, stage).map(|caption| caption.objects()).unwrap_or_default();
    sheet.time = stage.time;
    (stage.step.row().telling.picture)(sheet, study, stage, in_space);
    sheet.setting();
}
