//! The eleven steps of the construction, and the length that can then be read from it.

use super::words::{Caption, Link, has_equal_weights, listed, names};
use crate::figure::text::{degrees, formula, number, point};
use crate::figure::{Build, Reason, Step, Study};
use crate::model::Node;
use crate::solve::melzak::{Construction, Failure, Pair};

const MEND: &str = "Can you make the network full again? Drag a terminal, or change a side or a weight.";

/// The step at which a construction meets this failure.
pub(crate) fn failing_step(failure: Failure) -> Build {
    match failure {
        Failure::NoTriangle => Build::Angles,
        Failure::NoSimpsonLine => Build::Simpson,
        Failure::BackwardStraight(_) => Build::Tangents,
    }
}

pub(crate) fn failure_words(failure: Failure, name: impl Fn(usize) -> String) -> String {
    match failure {
        Failure::NoTriangle => "forces that form no triangle".into(),
        Failure::NoSimpsonLine => "circles too close for a common tangent".into(),
        Failure::BackwardStraight(i) => format!("a straight from {} that would run backward", name(i)),
    }
}

fn title_and_reason(step: Build) -> (&'static str, Option<Step>) {
    let why = |reason| Some(Step::Reason(reason));
    match step {
        Build::Circles => ("The turning circles", Some(Step::Reach)),
        Build::Angles => ("The angles at the junction", Some(Step::Balance)),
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
                format!(
                    "Step {} met {what}. So the network shown, with its junction at J, was found by search instead.",
                    failed as usize + 1
                )
            }
            _ => format!("There is nothing to build, because step {} met {what}.", failed as usize + 1),
        };
        let link = study.has_step(Step::Held).then_some(Link::Reason(Step::Held));
        return Caption { link, ..Caption::new(title, &[&text]).ask(MEND).failed() };
    }
    let mut caption = match built.pair.filter(|_| step != Build::Circles) {
        Some(pair) => step_words(study, built, &pair, step, &names),
        None => circles(study, built, &names),
    };
    if study.unlimited_length.is_some() {
        caption = caption.formula("The construction ignores the gradient limit.");
    }
    Caption { title: title.into(), link: reason.filter(|&reason| study.has_step(reason)).map(Link::Reason), ..caption }
}

fn circles(study: &Study, built: &Construction, [first, second, _]: &[String; 3]) -> Caption {
    if built.branches.iter().any(|branch| matches!(branch.node, Node::Junction(_))) {
        return Caption::new(
            "",
            &[
                "Each straight at this junction touches a circle, with centre $c_1$, $c_2$ or $c_3$.",
                "It is a terminal's turning circle, or one that stands in for the tree beyond.",
            ],
        );
    }
    let parity =
        if built.is_even() { "the same way, so the pair is even" } else { "opposite ways, so the pair is odd" };
    let start = if study.scene.lead > 0.0 { "the end of each lead" } else { "each terminal" };
    Caption::new("", &[
        &format!("Now build the answer with ruler and compass. From {start}, mark off $ρ$ to one side. That gives the centres $c_1$, $c_2$ and $c_3$."),
        &format!("{first} and {second} turn {parity}."),
        "The dashed circles give seven other choices of sides, each built the same way.",
    ])
    .formula(format!("$ρ = {}$", number(study.scene.turning_radius)))
    .ask("What if an edge turns the other way? Click a dashed circle.")
}

fn step_words(
    study: &Study,
    built: &Construction,
    pair: &Pair,
    step: Build,
    [first, _, third]: &[String; 3],
) -> Caption {
    let say = |beats: &[&str]| Caption::new("", beats);
    match step {
        Build::Circles | Build::Angles => say(&[
            "Draw the triangle of pulls, whose sides are the weights $w_1$, $w_2$ and $w_3$.",
            "Its outside angles, $α_1$, $α_2$ and $α_3$, will be the angles at the junction.",
        ])
        .formula(formula::angle(2, pair.angles()[2]))
        .formula(listed("w", built.branches.map(|branch| number(branch.force))))
        .ask("Do the angles depend on where the terminals are? Drag one."),
        Build::Triangle => say(&[
            "Copy the triangle of pulls on to $c_1c_2$, with its side $w_3$ there. Its tip is the Melzak point $m$.",
            "It could stand on either side of $c_1c_2$. Try the side away from $c_3$ first, since the third straight must run on toward $m$.",
        ])
        .formula(formula::PROPORTION)
        .ask(format!("Which terminals move $m$? Drag {first}, and then {third}.")),
        Build::Auxiliary => say(&[
            "The perpendicular bisectors of two sides meet in $q$. About it, draw the auxiliary circle through $c_1$, $c_2$ and $m$.",
            "From any point of the arc opposite $m$, the chord $d$ is seen at the angle $α_3$.",
        ])
        .formula(format!("diameter {}", formula::diameter(pair)))
        .ask(format!("What makes the circle larger? Drag {first}.")),
        Build::Melzak => say(if pair.is_melzak_point() { &[
            "For any trial junction $s′$, the third straight, extended, goes through $m$.",
            "The radius $r_m$ is 0. So the point $m$ stands in for the pair, and only two terminals are left.",
        ] } else { &[
            "For any trial junction $s′$, the third straight, extended, passes $m$ at the distance $r_m$.",
            "Draw the Melzak circle, with that radius. It stands in for the pair, like the turning circle of a single terminal.",
        ] })
        .formula(formula::melzak_radius(built, pair))
        .ask(format!("Does $r_m$ change when the terminals move? Drag {first} a little.")),
        Build::Simpson => simpson(built, pair, third),
        Build::PointS => say(&[
            "Draw the parallel to the Simpson line through $m$. It cuts the auxiliary circle again at $s$.",
            "The lines from $c_1$ and $c_2$ meet there at the angle $α_3$. They give the directions of the pair's straights.",
        ])
        .formula(format!("$∠c_1sc_2 = α_3 = {}$", degrees(pair.angles()[2].to_degrees())))
        .ask(format!("What path does $s$ take as you drag {third}?")),
        Build::Offset => say(&[
            "Slide $c_1s$ and $c_2s$ sideways until they touch their circles. Their crossing moves the distance $r_s$.",
            "So draw the offset circle, with that radius, about $s$. It meets the Simpson line at the junction $s′$.",
        ])
        .formula(formula::offset(built, pair))
        .ask(format!("Does the offset circle change its size as you drag {third}?")),
        Build::Tangents => say(&[
            "From $s′$, each circle has two tangents. Take the one along which the truck leaves it. The arcs end at $t_1$, $t_2$ and $t_3$.",
            "All three straights run forward, toward the junction. So these circles have a full network.",
        ])
        .ask(format!("Can you make a straight vanish? Drag {third} toward $s′$.")),
        Build::Network if !study.is_built_by(built) => say(&[
            "Follow each circle to its tangent point, then go straight to $s′$. That is the full network on these circles, drawn thin.",
            "The answer, in bold, is a different network.",
        ])
        .formula(format!("The network in bold costs {}.", number(study.network.cost))),
        Build::Network => say(&[
            "Follow each circle from its terminal to the tangent point, then go straight to $s′$.",
            "The straights meet at $α_1$, $α_2$ and $α_3$. So the pulls balance, and no small move of the junction makes the network cheaper.",
        ])
        .formula(format!("$s′ = {}$, cost {}", built.meeting.map(|meeting| point(meeting.junction, study.span())).unwrap_or_default(), number(study.network.cost)))
        .ask("What does it cost to move the junction? Drag it away, and hold it there.")
        .aside(
            "A larger move might still be cheaper. So dubnet builds all eight choices of sides, and also tries the junction on each \
             terminal and each turning circle. The cheapest of them all is the shortest network. The next chapter has one that is not full.",
        ),
        Build::Limacon => {
            let caption = say(&[
                &format!("As {third} moves, $s$ slides round the auxiliary circle. The junction $s′$ stays $r_s$ from it, on the line through the fixed point $p$, at an angle $θ$ to the diameter."),
                "So the junction draws a limaçon.",
            ])
            .formula(formula::limacon(pair))
            .aside("The chord $ps$ counts as negative when $θ$ is more than a right angle. Then $s′$ is $r_s$ back from $s$, toward $p$ or past it.");
            match (study.is_built_by(built), study.full_construction()) {
                (false, _) => caption.formula("It is that of the full network on these circles, which is not the answer here."),
                (_, Some(_)) => caption.ask(format!("Does the junction keep to the curve? Drag {third}, or press Trace.")),
                (_, None) => caption.ask(format!("Does the junction keep to the curve? Drag {third}.")),
            }
        }
    }
}

fn simpson(built: &Construction, pair: &Pair, third: &str) -> Caption {
    let question = format!("What stays still when you drag {third}?");
    if pair.is_melzak_point() {
        return Caption::new("", &[
            &format!("Two tangents run from the circle of {third} to $m$."),
            "Take the one along which the truck leaves that circle, at $t_3$. This is the Simpson line, and the third straight lies on it.",
        ])
        .ask(question);
    }
    let sense = if built.is_even() { "both of the pair's circles" } else { "the circle of the pair's heavier edge" };
    Caption::new("", &[
        &format!("The circle of {third} and the Melzak circle have up to four common tangents. The Melzak circle turns the same way as {sense}."),
        "Take the tangent along which a truck could leave either circle, at $t_3$ or at $m′$. This Simpson line carries the third straight.",
    ])
    .ask(question)
    .aside(
        "The arrow says on which side of $m$ the third straight must pass, for its moment to cancel the pair's. A pull points back \
         along its edge, so its moment is against its circle's arrow. The third moment is against the pair's, and so goes with their \
         arrows. In an odd pair the heavier edge wins. If they are equal, the circle is a point, and needs no arrow.",
    )
}

pub(in crate::figure) fn unwind(study: &Study, built: &Construction) -> Caption {
    let (title, [.., third]) = ("The length, from one line", names(study, built));
    let Some((pair, meeting)) = built.pair.zip(built.meeting).filter(|_| built.failure().is_none()) else {
        return Caption::new(
            title,
            &["These circles have no full network, so there are no three straights to measure."],
        )
        .ask(MEND)
        .failed();
    };
    let (opening, scaled, all) = match has_equal_weights(study) {
        true => ("Take equal weights.", "", "as long as the three straights together"),
        false => (
            "The weights differ.",
            " Stretch each by its weight, over the third's.",
            "the cost of the three straights, over the third weight",
        ),
    };
    let end = if pair.is_melzak_point() { "$m$" } else { "$m′$" };
    Caption::new(title, &[
        &format!("{opening} Call the lengths of the straights $l_1$, $l_2$ and $l_3$."),
        &format!("Swing the first two on to the Simpson line, and lay them end to end.{scaled}"),
        &format!("Balance makes them stop at {end}. That line, from $t_3$, is {all}."),
    ])
    .formula(formula::unwound(built, &pair, &meeting))
    .ask(format!("Do they ever fall short? Drag {third}."))
    .aside(
        "Write $u$ for a straight's direction, so that $l = u·(s′ - c)$. Add the three, each times its weight. The pulls cancel, so $s′$ \
         drops out, and the way that $m$ was built leaves $w_1l_1 + w_2l_2 + w_3l_3$ $= w_3 u_3·(m - c_3)$ $= w_3 t_3m′$. For the whole \
         network, add the arcs. With $ρ = 0$ there are none, which is Melzak's own result.",
    )
}
