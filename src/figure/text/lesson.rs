//! The words for each step of the stepper.

use super::{degrees, formula, gradient, number, point, subscript};
use crate::figure::{Phase, Study, Working};
use crate::model::Node;
use crate::solve::explain::{Construction, Ending, Failure, Iteration, Pair, Step};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Caption {
    pub title: String,
    pub text: String,
    pub formula: String,
    /// Whether the construction or the iteration cannot go on here.
    pub has_failed: bool,
}

fn say(title: impl Into<String>, text: impl Into<String>, formula: impl Into<String>) -> Caption {
    Caption { title: title.into(), text: text.into(), formula: formula.into(), has_failed: false }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LessonStep {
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

impl LessonStep {
    pub const ALL: [(Self, &'static str); 11] = [
        (Self::Circles, "The turning circles"),
        (Self::Angles, "The angles at the junction"),
        (Self::Triangle, "The Melzak point m"),
        (Self::Auxiliary, "The auxiliary circle"),
        (Self::Melzak, "The Melzak circle"),
        (Self::Simpson, "The Simpson line"),
        (Self::PointS, "The point s"),
        (Self::Offset, "The junction s′"),
        (Self::Tangents, "The tangent points"),
        (Self::Network, "The network"),
        (Self::Limacon, "The limaçon"),
    ];
}

/// Nothing if the stepper has no such step.
pub(crate) fn caption(study: &Study, index: usize) -> Option<Caption> {
    (index < study.step_count()).then_some(())?;
    match &study.working {
        Working::None => None,
        Working::Junction(built) => Some(construction_caption(study, built, index)),
        Working::Iteration(run) => {
            let (pass, phase) = Phase::of(index);
            Some(
                run.steps
                    .get(pass)
                    .map_or_else(|| ending_caption(study, run), |step| phase_caption(study, step, pass, phase)),
            )
        }
        Working::Tree(junctions) => Some(tree_caption(study, junctions, index)),
    }
}

fn listed(values: [String; 3]) -> String {
    values.join(", ")
}

fn failure_words(failure: Failure, name: impl Fn(usize) -> String) -> (LessonStep, String) {
    match failure {
        Failure::NoTriangle => (LessonStep::Angles, "forces that form no triangle".into()),
        Failure::NoSimpsonLine => (LessonStep::Simpson, "circles too close for a Simpson line".into()),
        Failure::BackwardStraight(i) => {
            (LessonStep::Tangents, format!("a straight from {} that would run backward", name(i)))
        }
    }
}

fn construction_caption(study: &Study, built: &Construction, index: usize) -> Caption {
    let (step, title) = LessonStep::ALL[index];
    let name = |role: usize| study.node_name(built.branches[role].node);
    let failure = built.failure().map(|failure| failure_words(failure, name));
    let failure =
        failure.filter(|(failed, _)| step >= *failed && (step != LessonStep::Limacon || built.pair.is_none()));
    let (text, formula) = match (failure, built.pair) {
        (Some((failed, what)), _) => {
            let text = if step == failed {
                format!("The construction stops here, with {what}. These circles have no full network.")
            } else if step == LessonStep::Network {
                format!("Step {} failed, so the network shown was found by search instead.", failed as usize + 1)
            } else {
                format!("There is nothing to build, because step {} met {what}.", failed as usize + 1)
            };
            return Caption {
                has_failed: true,
                ..say(title, text, "Drag a terminal, or change a side or a weight, to let it go on.")
            };
        }
        (None, Some(pair)) if step != LessonStep::Circles => step_words(study, built, &pair, step),
        _ => {
            let parity = if built.is_even() {
                "the same way, so they are an even pair"
            } else {
                "opposite ways, so they are an odd pair"
            };
            let text = if built.branches.iter().all(|branch| matches!(branch.node, Node::Terminal(_))) {
                format!(
                    "Each edge leaves its terminal on a circle of the tightest turn, then runs straight. {} and {} turn {parity}.",
                    name(0),
                    name(1)
                )
            } else {
                "Each straight at this junction is tangent to a circle: a terminal's turning circle, or one that stands in for the tree beyond it.".into()
            };
            (
                text,
                format!(
                    "c = p + σρ·i·exp(iθ), with ρ = {} and σ = +1 for left, −1 for right",
                    number(study.scene.turning_radius)
                ),
            )
        }
    };
    say(title, text, formula)
}

fn step_words(study: &Study, built: &Construction, pair: &Pair, step: LessonStep) -> (String, String) {
    let at = |place: Option<glam::DVec2>| place.map_or_else(String::new, point);
    let (text, formula) = match step {
        LessonStep::Circles | LessonStep::Angles => (
            "Each edge pulls on the junction along its straight, as hard as its weight. At the cheapest junction the pulls \
             balance, which fixes the three angles before we know where it is.",
            format!(
                "cos α₃ = (w₃² − w₁² − w₂²) / (2w₁w₂);  w = {} give α = {}",
                listed(built.branches.map(|branch| number(branch.force))),
                listed(pair.angles().map(|angle| degrees(angle.to_degrees())))
            ),
        ),
        LessonStep::Triangle => (
            "On c₁c₂, away from the junction, build a triangle similar to the triangle of the three pulls. Its new corner is m. \
             With equal weights it is equilateral, as in Melzak's construction.",
            formula::melzak_point(pair),
        ),
        LessonStep::Auxiliary => (
            "Draw the circle through c₁, c₂ and m. From any point of the arc opposite m, the two centres are seen α₃ apart, \
             by the inscribed angle theorem.",
            formula::auxiliary(built, pair),
        ),
        LessonStep::Melzak if pair.is_melzak_point() => (
            "The pair's straights pass to either side of their centres by amounts that cancel, so the Melzak circle is just the \
             point m. The third straight, produced, will go through it.",
            formula::melzak_radius(pair),
        ),
        LessonStep::Melzak => (
            "The pair's straights pass beside their centres, so the third passes beside m by their weighted sum. The circle \
             of that radius about m now stands in for the pair.",
            formula::melzak_radius(pair),
        ),
        LessonStep::Simpson => (
            "Draw the common tangent of the Melzak circle and circle 3, leaving circle 3 at t₃ the way the vehicle turns. \
             The third straight lies along it.",
            formula::simpson(built),
        ),
        LessonStep::PointS => (
            "The parallel to the Simpson line through m meets the auxiliary circle again at s. The lines from s to c₁, c₂ and m \
             make the wanted angles, so they give the direction of each straight.",
            format!("∠c₁sc₂ = α₃ = {};  s = {}", degrees(pair.angles()[2].to_degrees()), at(built.s())),
        ),
        LessonStep::Offset => (
            "Slide c₁s and c₂s sideways until they touch their circles. Their crossing moves a fixed distance a from s, so the \
             junction s′ is where the circle of radius a meets the Simpson line.",
            format!("{};  s′ = {}", formula::offset(built, pair), at(built.meeting.map(|meeting| meeting.junction))),
        ),
        LessonStep::Tangents => (
            "The tangents from s′ to the pair's circles touch at t₁ and t₂, where the arcs end. All three straights run forward, \
             so these circles have a full network.",
            format!(
                "straights l = {}",
                built.meeting.map_or_else(String::new, |meeting| listed(meeting.straights.map(number)))
            ),
        ),
        LessonStep::Network => (
            "Follow each circle from its terminal to the tangent point, then go straight to s′. The pulls balance, so no small \
             move of the junction makes this network cheaper.",
            format!(
                "cost = Σ wᵢ(ρβᵢ + lᵢ), for arc angles β;  the answer on show costs {}",
                number(study.network.cost)
            ),
        ),
        LessonStep::Limacon => (
            "Now drag terminal 3. The auxiliary circle stays put, s slides round it, and s′ stays a distance a from s on a line \
             through one fixed point of that circle. So s′ draws a limaçon.",
            formula::limacon(built, pair),
        ),
    };
    (text.into(), formula)
}

fn phase_caption(study: &Study, step: &Step, pass: usize, phase: Phase) -> Caption {
    let order = Construction::order(study.focus.third);
    let three = |values: [f64; 3], format: fn(f64) -> String| listed(order.map(|i| format(values[i])));
    let angles = |angles: [f64; 3]| three(angles, |angle| degrees(angle.to_degrees()));
    let (title, text, formula) = match phase {
        Phase::Plan => (
            "solve in plan",
            if pass == 0 {
                "Ignore the heights at first: take the weights as the forces and make the plane construction."
            } else {
                "Make the plane construction again, with the new forces and their angles."
            },
            format!(
                "f = {} give α = {};  s′ = {}",
                three(step.forces, number),
                angles(step.angles),
                point(step.junction.truncate())
            ),
        ),
        Phase::Unroll => (
            "unroll the arcs",
            "An edge climbs evenly, so unrolling its arc in line with its straight does not change its length. \
             Each terminal becomes a lifted point at its own height.",
            format!("p′ᵢ = s′ − Dᵢuᵢ, with plan lengths D = {}", three(step.plan_lengths, number)),
        ),
        Phase::Plane => (
            "fit the plane",
            "Three pulls can balance only if they lie in one plane, so the junction lies in the plane of the lifted points.",
            format!("the plane through heights {}", three(step.lifted.map(|at| at.z), number)),
        ),
        Phase::Lift => (
            "lift the junction",
            "Raise the junction straight up to that plane. Each edge becomes a helix, then a line.",
            format!("height = {};  cost = Σ wᵢ√(Dᵢ² + Δzᵢ²) = {}", number(step.junction.z), number(step.cost)),
        ),
        Phase::Gradients => (
            "read the gradients",
            "Each edge now has one gradient from end to end.",
            format!("gᵢ = |Δzᵢ| / Dᵢ = {}", three(step.gradients, gradient)),
        ),
        Phase::Update => {
            let next = study.iteration().and_then(|run| run.steps.get(pass + 1));
            let angles = next.map_or_else(String::new, |next| format!(" give α = {}", angles(next.angles)));
            let change = step.change.map_or_else(String::new, |change| format!(";  the cost changed by {change:.1e}"));
            (
                "update forces and angles",
                "A steep edge spends part of its pull on height, so it pulls less in plan. These forces start the next step.",
                format!("fᵢ = wᵢ / √(1 + gᵢ²) = {}{angles}{change}", three(step.next_forces, number)),
            )
        }
    };
    say(format!("Step {}: {title}", pass + 1), format!("{text}{}", limit_warning(study)), formula)
}

fn limit_warning(study: &Study) -> &'static str {
    if study.scene.max_gradient.is_some() { " The paper's iteration ignores the gradient limit." } else { "" }
}

/// How the iteration ended, and what that means for the answer.
pub(crate) fn ending(study: &Study, run: &Iteration) -> String {
    let count = run.steps.len();
    match run.ending {
        Ending::Converged if run.is_answer(&study.network) => {
            format!("The paper's iteration converged to this network in {count} steps.")
        }
        Ending::Converged => format!(
            "The paper's iteration met its tolerance in {count} steps, but not at this network, which comes from a safeguarded search."
        ),
        Ending::Unsettled => format!(
            "The paper's iteration had not settled after {count} steps. This network comes from a safeguarded search."
        ),
        Ending::Failed(failure, _) => {
            let (_, what) = failure_words(failure, |index| study.scene.terminal_name(index));
            let step = if failure == Failure::NoTriangle && count > 0 { count } else { count + 1 };
            format!(
                "The paper's iteration failed: step {step} gave {what}. This network comes from a safeguarded search."
            )
        }
    }
}

fn ending_caption(study: &Study, run: &Iteration) -> Caption {
    let last = run.steps.last().map_or_else(String::new, |step| format!("the last step cost {};  ", number(step.cost)));
    let text = format!("{}{}", ending(study, run), limit_warning(study));
    Caption {
        has_failed: run.ending != Ending::Converged,
        ..say("The answer", text, format!("{last}the answer costs {}", number(study.network.cost)))
    }
}

fn tree_caption(study: &Study, junctions: &[(usize, Construction)], index: usize) -> Caption {
    let count = junctions.len();
    let circle = |node: Node| match node {
        Node::Terminal(_) => study.node_name(node),
        Node::Junction(index) => format!("m{}", subscript(index + 1)),
    };
    if index == 0 {
        let text = "Each terminal's edge starts on one of its turning circles. We will replace them, two at a time, until two circles are left.";
        return say("The turning circles", text, format!("ρ = {}", number(study.scene.turning_radius)));
    }
    let Some((junction, built)) =
        junctions.get(if index <= count { index - 1 } else { (2 * count).wrapping_sub(index) })
    else {
        let text = "Every junction is found, and the pulls balance at each of them.";
        return say("The network", text, format!("cost = {}", number(study.network.cost)));
    };
    let ([first, second, third], own) = (built.branches.map(|branch| branch.node), circle(Node::Junction(*junction)));
    let name = study.node_name(Node::Junction(*junction));
    if index <= count {
        let text = format!(
            "The edges from {} and {} meet at {name}. Its third straight is tangent to their Melzak circle {own}, so that circle stands in for both.",
            circle(first),
            circle(second)
        );
        return say(
            format!("Melzak circle {own}"),
            text,
            built.pair.as_ref().map_or_else(String::new, formula::melzak_radius),
        );
    }
    let line = if index == count + 1 {
        format!("Only {own} and {} are left, and their common tangent is the Simpson line.", circle(third))
    } else {
        format!("The tangent from {} to {own} is this junction's Simpson line.", study.node_name(third))
    };
    let text = format!("{line} {name} lies where it meets the offset circle, as for three terminals.");
    say(format!("Junction {name}"), text, format!("{name} = {}", point(study.network.junctions[*junction].truncate())))
}
