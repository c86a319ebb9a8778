//! The eleven steps of the construction.

use super::words::{Caption, Link, listed, names};
use crate::figure::text::{degrees, formula, number, point};
use crate::figure::{Build, Reason, Step, Study};
use crate::model::Node;
use crate::solve::melzak::{Construction, Failure, Pair};

/// The step at which a construction meets this failure.
pub(crate) fn failing_step(failure: Failure) -> Build {
    match failure {
        Failure::NoTriangle => Build::Angles,
        Failure::NoSimpsonLine => Build::Simpson,
        Failure::BackwardStraight(_) => Build::Tangents,
    }
}

pub(super) fn failure_words(failure: Failure, name: impl Fn(usize) -> String) -> String {
    match failure {
        Failure::NoTriangle => "forces that form no triangle".into(),
        Failure::NoSimpsonLine => "circles too close for a common tangent".into(),
        Failure::BackwardStraight(i) => format!("a straight from {} that would run backward", name(i)),
    }
}

fn title_and_reason(step: Build) -> (&'static str, Option<Step>) {
    let why = |reason| Some(Step::Reason(reason));
    match step {
        Build::Circles => ("The turning circles", Some(Step::Problem)),
        Build::Angles => ("The angles at the junction", Some(Step::Pulls)),
        Build::Triangle => ("The Melzak point", why(Reason::FixedPoint)),
        Build::Auxiliary => ("The auxiliary circle", why(Reason::Inscribed)),
        Build::Melzak => ("The Melzak circle", why(Reason::Envelope)),
        Build::Simpson => ("The Simpson line", why(Reason::Envelope)),
        Build::PointS => ("The parallel", why(Reason::FixedPoint)),
        Build::Offset => ("The junction", why(Reason::Kite)),
        Build::Tangents => ("The tangent points", why(Reason::Shift)),
        Build::Network => ("The network", Some(Step::Pulls)),
        Build::Limacon => ("The limaçon", why(Reason::Pole)),
    }
}

pub(in crate::figure) fn caption(study: &Study, built: &Construction, step: Build) -> Caption {
    let (title, reason) = title_and_reason(step);
    let names = names(study, built);
    if let Some(failure) = built.failure().filter(|&failure| failing_step(failure) <= step) {
        let (failed, what) = (failing_step(failure), failure_words(failure, |place| names[place].clone()));
        let text = match step {
            _ if step == failed => {
                format!("The construction stops here, with {what}. These circles have no full network.")
            }
            Build::Network => {
                format!("Step {} met {what}, so the network shown was found by search instead.", failed as usize + 1)
            }
            _ => format!("There is nothing to build, because step {} met {what}.", failed as usize + 1),
        };
        let link = study.has_step(Step::Held).then_some(Link::Reason(Step::Held));
        return Caption {
            link,
            ..Caption::new(title, text).hint("Drag a terminal, or change a side or a weight, to let it go on.").failed()
        };
    }
    let mut caption = match built.pair.filter(|_| step != Build::Circles) {
        Some(pair) => step_words(study, built, &pair, step, &names),
        None => circles(study, built, &names),
    };
    if study.unlimited_length.is_some() {
        caption.text += " The construction ignores the gradient limit.";
    }
    Caption { title: title.into(), link: reason.filter(|&reason| study.has_step(reason)).map(Link::Reason), ..caption }
}

fn circles(study: &Study, built: &Construction, [first, second, _]: &[String; 3]) -> Caption {
    if built.branches.iter().any(|branch| matches!(branch.node, Node::Junction(_))) {
        return Caption::new(
            "",
            "Each straight at this junction touches a circle: a terminal's turning circle, or one that stands in for the tree beyond it. Their centres are $c_1$, $c_2$ and $c_3$.",
        );
    }
    let parity = if built.is_even() {
        "the same way, so they are an even pair"
    } else {
        "opposite ways, so they are an odd pair"
    };
    let start = if study.scene.lead > 0.0 { "the end of each lead" } else { "each terminal" };
    let text = format!(
        "Square to the heading at {start}, mark off $ρ$ to the side that its edge turns. That gives the centres $c_1$, $c_2$ and $c_3$. \
         {first} and {second} turn {parity}. The dashed circles belong to the other seven choices of sides, which are built the same way."
    );
    Caption::new("", text)
        .formula(format!("$ρ = {}$", number(study.scene.turning_radius)))
        .hint("Click a dashed circle to turn that way instead.")
}

fn step_words(
    study: &Study,
    built: &Construction,
    pair: &Pair,
    step: Build,
    [first, _, third]: &[String; 3],
) -> Caption {
    let say = |text: &str| Caption::new("", text);
    let drag_first = format!("Drag {first}, and watch it follow.");
    let drag_third = format!("Drag {third}. The point $m$ and the auxiliary circle do not move.");
    match step {
        Build::Circles | Build::Angles => say(
            "Draw the triangle of pulls, whose sides are the weights $w_1$, $w_2$ and $w_3$. Its exterior angles $α_1$, $α_2$ and $α_3$ \
             are the angles at the junction, known before we know where that is.",
        )
        .formula(formula::angle(2, pair.angles()[2]))
        .formula(listed("w", built.branches.map(|branch| number(branch.force))))
        .hint("Type another weight in the table."),
        Build::Triangle => say(
            "Copy the triangle of pulls on to $c_1c_2$, with the side $w_3$ there. Its apex is $m$. It could stand on either side of $c_1c_2$. The third \
             straight will run toward $m$, so take the side that gives forward straights: usually the one away from $c_3$.",
        )
        .formula(formula::PROPORTION)
        .hint(drag_first),
        Build::Auxiliary => say(
            "Two perpendicular bisectors of the triangle meet in $q$. Draw the auxiliary circle about it, through $c_1$, $c_2$ and $m$. \
             From any point of the arc opposite $m$, the chord $d$ is seen at the angle $α_3$.",
        )
        .formula(format!("diameter {}", formula::diameter(built, pair)))
        .hint(drag_first),
        Build::Melzak => say(if pair.is_melzak_point() {
            "Look at any trial junction $s′$. Its first two straights pass $c_1$ and $c_2$ on sides that cancel, so the third, produced, goes \
             through $m$. The radius $r_m$ is 0, and the point $m$ stands in for the pair."
        } else {
            "Look at any trial junction $s′$. Its first two straights pass beside $c_1$ and $c_2$, so the third, produced, passes beside $m$, \
             at the distance $r_m$. Draw the Melzak circle, of that radius about $m$. It now stands in for the pair."
        })
        .formula(formula::melzak_radius(built, pair))
        .hint(drag_first),
        Build::Simpson => say(&if pair.is_melzak_point() {
            format!("Two tangents run from the circle of {third} to $m$. Take the one that leaves at $t_3$ the way the vehicle turns. This is the Simpson line, and the third straight lies on it.")
        } else {
            format!(
                "The circle of {third} and the Melzak circle have up to four common tangents. Take the one that leaves at $t_3$ the way the vehicle \
                 turns, and that passes $m$ on the same side as before, at $m′$. This is the Simpson line, and the third straight lies on it."
            )
        })
        .hint(drag_third),
        Build::PointS => say(
            "Draw the parallel to the Simpson line through $m$. It cuts the auxiliary circle again at $s$. The lines from $c_1$ and $c_2$ \
             meet there at the angle $α_3$, and give the directions of the pair's straights.",
        )
        .formula(format!("$∠c_1sc_2 = α_3 = {}$", degrees(pair.angles()[2].to_degrees())))
        .hint(drag_third),
        Build::Offset => say(
            "Slide $c_1s$ and $c_2s$ sideways until they touch their circles. Their crossing moves the distance $r_s$. So the junction $s′$ \
             is where the offset circle, of that radius about $s$, meets the Simpson line.",
        )
        .formula(formula::offset(built, pair))
        .hint(drag_third),
        Build::Tangents => say(
            "From $s′$, each circle has two tangents. Take the one along which the vehicle leaves it: the arcs end at $t_1$, $t_2$ and $t_3$. \
             All three straights run forward, so these circles have a full network.",
        )
        .hint(format!("Drag {third} toward $s′$, and watch its straight shrink to nothing.")),
        Build::Network if !study.is_built_by(built) => say(
            "Follow each circle to its tangent point, then go straight to $s′$. That is the full network on these circles, drawn thin. \
             The network in bold is a different one.",
        )
        .formula(format!("The network in bold costs {}.", number(study.network.cost))),
        Build::Network => say(
            "Follow each circle from its terminal to the tangent point, then go straight to $s′$. The straights meet at $α_1$, $α_2$ and $α_3$, \
             so the pulls balance, and no small move of the junction makes this network cheaper.",
        )
        .formula(format!("$s′ = {}$, cost {}", built.meeting.map(|meeting| point(meeting.junction, study.span())).unwrap_or_default(), number(study.network.cost)))
        .hint("Drag the junction away, to see what that costs."),
        Build::Limacon => say(&format!(
            "As {third} moves, the auxiliary circle stays and $s$ slides round it. $s′$ keeps the distance $r_s$ from $s$, on a line through \
             the fixed point $p$, at an angle $θ$ to the diameter. So $s′$ draws a limaçon.{}",
            if study.is_built_by(built) { "" } else { " It is that of the full network on these circles, which is not the answer here." }
        ))
        .formula(formula::limacon(pair))
        .hint(if study.full_construction().is_some() { format!("Drag {third}, or press Trace.") } else { format!("Drag {third}.") }),
    }
}
