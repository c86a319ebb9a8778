//! Why the construction works.

use super::words::{Caption, listed, names};
use crate::figure::text::{degrees, formula, number};
use crate::figure::{Family, Reason, Study};
use crate::solve::melzak::{Construction, Pair};

pub(in crate::figure) fn caption(study: &Study, built: &Construction, reason: Reason) -> Caption {
    let title = match reason {
        Reason::Shift => "Slide the straights on to the centres",
        Reason::Inscribed => "The crossing lies on a circle",
        Reason::FixedPoint => "The third direction has a fixed point",
        Reason::Kite => "A kite joins the two crossings",
        Reason::Moments => "The pulls are levers too",
        Reason::Envelope => "The third straight wraps a circle",
        Reason::Odd => "When the pair turn opposite ways",
        Reason::Bisector => "A second fixed point",
        Reason::Pole => "Why the curve is a limaçon",
    };
    let Some(Family { pair, .. }) = Family::new(built) else {
        let why = if built.pair.is_none() {
            "one weight is as large as the other two together"
        } else {
            "the pair's two circles have one centre"
        };
        return Caption::new(title, &[&format!("There is nothing to argue from here, because {why}.")])
            .ask("Can you mend that? Change a weight, or drag a terminal.")
            .failed();
    };
    let ([first, second, third], angles) = (names(study, built), pair.angles().map(|angle| angle.to_degrees()));
    let weights = listed("w", built.branches.map(|branch| number(branch.force)));
    match reason {
        Reason::Shift => Caption::new(title, &[
            &format!("To find the junction, set {third} aside. {first} and {second} are the pair. Their straights must meet at the angle $α_3$. Many points $s′$ do that."),
            "Each straight passes its circle's centre, $c_1$ or $c_2$, at the distance $ρ$.",
            "Slide both on to the centres. They cross at the same angle, in a point $s$.",
        ])
        .formula(format!("Here {weights}, so $α_3 = {}$.", degrees(angles[2])))
        .ask("Does the angle change as the straights swing? Drag $s$.")
        .aside(
            "The point $s$ is easier to follow than $s′$, because its two lines pass through fixed points. We will find where $s$ can be, \
             and then get back from $s$ to $s′$.",
        ),
        Reason::Inscribed => Caption::new(title, &[
            "Wherever $s$ is, its lines to $c_1$ and $c_2$ make the same angle $α_3$.",
            "By the inscribed angle theorem, all such points lie on one arc.",
            "The whole circle is the auxiliary circle, with centre $q$. Its size depends only on that angle and on the distance $d$ between the centres.",
        ])
        .formula(format!("diameter {}", formula::diameter(&pair)))
        .ask("Can you drag $s$ to a place where the angle is different?")
        .aside(
            "The inscribed angle theorem says that a chord of a circle is seen at one angle from every point of an arc. For the \
             diameter, look at the dashed right triangle. Its angle opposite $d$ is $180° - α_3$, which has the same sine as $α_3$.",
        ),
        Reason::FixedPoint => Caption::new(title, &[
            "Through $s$, draw the third straight's direction, at its known angle $α_2$. Extend it across the circle.",
            "Its angle with $sc_1$ is fixed, so it cuts off a fixed arc. It always ends at one point, $m$.",
            "That marked angle appears at $c_2$, and likewise one at $c_1$. So $c_1c_2m$ has the angles of the triangle of pulls.",
        ])
        .formula(formula::PROPORTION)
        .ask("Can you make $m$ move by dragging $s$?")
        .aside(
            "The bold arc is seen at the angle $180° - α_2$ from $s$, and so from $c_2$ too. In the same way the angle at $c_1$ is \
             $180° - α_1$. Those are the inside angles of the triangle of pulls.",
        ),
        Reason::Kite => Caption::new(title, &[
            "Now get back from $s$ to the real junction $s′$. It lies $ρ$ from each dashed line, which marks out a kite.",
            "Each half is a right triangle, with a side $ρ$, and halves the angle: $α_3/2$. So as $s$ moves, the kite only turns.",
            "Its diagonal $r_s$ never changes.",
        ])
        .formula(formula::offset(built, &pair))
        .ask("Can you stretch the kite? Drag $s$, and watch the close-up.")
        .aside(if built.is_even() {
            "At $s′$, the two sides of length $ρ$ are square to the straights, so they make the angle $α_3$ too. The diagonal halves it. \
             If the pair turned opposite ways, that angle would be at $s$, and the cosine would be a sine."
        } else {
            "At $s$, the dashed lines make the angle $α_3$, and the diagonal halves it. If the pair turned the same way, that angle \
             would be at $s′$, and the sine would be a cosine."
        }),
        Reason::Moments => moments(title, built, &pair),
        Reason::Envelope => envelope(title, built, &pair, &third),
        Reason::Odd => Caption::new(title, &[
            &format!("Now let {first} and {second} turn opposite ways. Such a pair is called odd. The same argument works, with two changes."),
            "The kite's angle $α_3/2$ is now at $s$, so $r_s$ has a sine in place of the cosine.",
            "The two moments now oppose each other, so $r_m$ has a difference in place of the sum.",
        ])
        .formula(formula::offset(built, &pair))
        .formula(formula::melzak_radius(built, &pair))
        .formula(format!("$ρ = {}$, {weights}", number(built.branches[0].circle.radius.abs())))
        .ask("Do $r_s$ and $r_m$ still keep their lengths? Drag $s$."),
        Reason::Bisector => Caption::new(title, &[
            &format!("Each place of {third} gives one place of $s$. So move $s$ instead. What curve does $s′$ draw? Look at the line through both."),
            "It is the kite's diagonal, so its angle with $sc_1$ never changes.",
            "Again, a fixed angle cuts off a fixed arc. So the line always passes through one point $p$ of the circle.",
        ])
        .ask("Does the line ever miss $p$? Drag $s$.")
        .aside("The diagonal makes equal angles with $sc_1$ and $sc_2$. So $p$ is halfway round the circle from $c_1$ to $c_2$. For an odd pair that is opposite the arc of $s$, and for an even pair it is on that arc. The rest of the argument is the same for both."),
        Reason::Pole => Caption::new(title, &[
            "Measure from $p$, at an angle $θ$ to the diameter. The chord $ps$ is that diameter times $cos θ$.",
            "The junction $s′$ is always the fixed length $r_s$ farther along the line.",
            "A circle, with a fixed length added to every chord from one point, is called a limaçon. So $s′$ draws one.",
        ])
        .formula(formula::limacon(&pair))
        .ask("How many times must $s$ go round to draw the whole curve? Drag it.")
        .aside(
            "The angle in a half circle is a right angle, which gives the cosine. Once $s$ has passed $p$, the chord counts as negative, \
             and $s′$ draws the inner loop. A real junction keeps to the solid part, since elsewhere a straight would run backward.",
        ),
    }
}

fn moments(title: &str, built: &Construction, pair: &Pair) -> Caption {
    let (together, sum) = if built.is_even() {
        ("Both edges turn the same way, so the pair is even, and these moments add.", "w_1ρ + w_2ρ")
    } else {
        ("The edges turn opposite ways, so the pair is odd, and these moments oppose.", "|w_1ρ - w_2ρ|")
    };
    Caption::new(title, &[
        "Take $s$ as a pivot. The pulls $w_1$ and $w_2$ both pass it at the distance $ρ$. Force times distance is a moment.",
        together,
        "Balanced pulls have no moment in all. So $w_3$ must pass $s$ at the one distance $r_m$ that cancels them.",
    ])
    .formula(format!("$w_3r_m = {sum}$, with $ρ = {}$", number(built.branches[0].circle.radius.abs())))
    .formula(formula::melzak_radius(built, pair))
    .formula(listed("w", built.branches.map(|branch| number(branch.force))))
    .ask("Does $r_m$ depend on where $s$ is? Drag $s$.")
    .aside(
        "A moment is a force's turning effect about a pivot, as on a lever. The three pulls act at one point and add up to \
         nothing, so together they cannot turn anything about any pivot.",
    )
}

fn envelope(title: &str, built: &Construction, pair: &Pair, third: &str) -> Caption {
    let wraps = if pair.is_melzak_point() {
        "Here $r_m$ is 0, so wherever $s$ is, it goes through $m$ itself."
    } else {
        "So wherever $s$ is, it touches one circle of that radius about $m$. This is the Melzak circle."
    };
    let choice = match built.meeting {
        Some(_) => format!(
            "One such line also touches the circle of {third}, at $t_3$, in the truck's direction. That is the Simpson line."
        ),
        None => {
            format!(
                "No such line also touches the circle of {third} in the truck's direction, so these circles have no full network."
            )
        }
    };
    let opening =
        "The third straight is parallel to $sm$, and $r_m$ from it. Extended, it passes $m$ at that distance.";
    Caption::new(title, &[opening, wraps, &choice]).formula(formula::melzak_radius(built, pair)).ask(
        match built.meeting {
            Some(_) => "Can you finish the network? Drag $s$ until the third straight lies on the Simpson line.",
            None => "Can the third straight touch its circle? Drag $s$.",
        },
    )
}
