//! Why the construction works.

use super::words::{Caption, names};
use crate::figure::text::{degrees, formula, number};
use crate::figure::{Reason, Study, Sweep};
use crate::solve::melzak::Construction;

pub(in crate::figure) fn caption(study: &Study, built: &Construction, reason: Reason) -> Caption {
    let title = match reason {
        Reason::Shift => "Slide the straights on to the centres",
        Reason::Inscribed => "The crossing lies on a circle",
        Reason::FixedPoint => "The third direction has a fixed point",
        Reason::Kite => "A kite joins the two crossings",
        Reason::Envelope => "The third straight wraps a circle",
        Reason::Pole => "Why the curve is a limaçon",
    };
    let Some(Sweep { pair, .. }) = Sweep::new(built) else {
        let why = if built.pair.is_none() {
            "one weight is as large as the other two together"
        } else {
            "the pair's two circles have one centre"
        };
        return Caption::new(title, format!("There is nothing to argue from here, because {why}."))
            .hint("Change a weight, or drag a terminal.")
            .failed();
    };
    let ([first, second, third], angles) = (names(study, built), pair.angles().map(|angle| angle.to_degrees()));
    let (parity, ways) = if built.is_even() { ("even", "the same way") } else { ("odd", "opposite ways") };
    let halved =
        if built.is_even() { "the outer angle between the lines $sc_1$ and $sc_2$" } else { "the angle $c_1sc_2$" };
    match reason {
        Reason::Shift => Caption::new(title, format!(
            "Forget {third} for now, and take any two straights that leave the circles of {first} and {second} and meet at the angle $α_3$, in $s′$. \
             Each passes its centre, $c_1$ or $c_2$, at the distance $ρ$. Slide both on to their centres. They stay parallel, so they \
             now cross at the same angle, in a point $s$."
        ))
        .formula(format!("$∠c_1sc_2 = α_3 = {}$", degrees(angles[2])))
        .hint("Drag $s$. The straights swing round their circles, and the angle stays."),
        Reason::Inscribed => Caption::new(title,
            "From $s$, the centres $c_1$ and $c_2$, which are $d$ apart, are always seen at the angle $α_3$. By the inscribed angle \
             theorem, all such points lie on one arc. Its circle is the auxiliary circle, with centre $q$.",
        )
        .formula(format!("diameter {}", formula::diameter(built, &pair)))
        .hint("Drag $s$ along the arc."),
        Reason::FixedPoint => Caption::new(title,
            "Add the third straight's direction at $s$, at the angle $α_2$ to $sc_1$, and produce it backward. The angle between it and $sc_1$ \
             never changes, and equal inscribed angles stand on equal arcs. So it always cuts the circle in the same point $m$. The \
             angle at $c_2$ stands on that arc too, so the triangle $c_1c_2m$ has the angles of the triangle of pulls, which can be turned over and enlarged to fit it.",
        )
        .formula(format!("$∠c_1sm = 180° - α_2$ $= {}$", degrees(180.0 - angles[1])))
        .formula(formula::PROPORTION)
        .hint("Drag $s$, and watch $m$ stay."),
        Reason::Kite => Caption::new(title,
            "$s′$ is $ρ$ from each of the two slid lines. That makes two equal right triangles: a kite, fixed by $ρ$ and $α_3$ alone. \
             As $s$ moves, the kite only turns, and the line $sm$ turns with it. So two lengths never change: $r_s$, from $s$ to $s′$, \
             and $r_m$, from $s′$ across to that line. The pulls $w_1$, $w_2$, $w_3$ cancel, so their moments about $s$ do too, and \
             their lever arms are $ρ$, $ρ$ and $r_m$.",
        )
        .formula(format!("{}, for an {parity} pair, which turns {ways}", formula::offset(built, &pair)))
        .formula(format!("$w_3r_m = {}$, so $r_m = {}$", if built.is_even() { "w_1ρ + w_2ρ" } else { "|w_1ρ - w_2ρ|" }, number(if pair.is_melzak_point() { 0.0 } else { pair.melzak.radius.abs() })))
        .hint("Drag $s$, and watch the close-up."),
        Reason::Envelope => {
            let wraps = if pair.is_melzak_point() {
                "Here $r_m$ is 0, because the pair's two slides cancel. So wherever $s$ is, it passes through $m$ itself: the circle that its faint copies wrap has shrunk to a point."
            } else {
                "So wherever $s$ is, it passes $m$ at the distance $r_m$. Its faint copies, for other places of $s$, all touch one circle of that radius about $m$: the Melzak circle."
            };
            let touch = if pair.is_melzak_point() { "" } else { ", which touches the Melzak circle at $m′$" };
            let choice = match built.meeting {
                Some(_) => format!("Just one also leaves the circle of {third} the way the vehicle turns, at $t_3$. That is the Simpson line{touch}."),
                None => format!("None leaves the circle of {third} the way the vehicle turns, so these circles have no full network."),
            };
            Caption::new(title, format!("The third straight runs through $s′$, parallel to $sm$ and $r_m$ from it. {wraps} {choice}"))
                .formula(formula::melzak_radius(built, &pair))
                .hint(if built.meeting.is_some() { "Drag $s$ until the third straight touches its circle." } else { "Drag $s$." })
        }
        Reason::Pole => Caption::new(title,
            format!("What curve does $s′$ draw as $s$ goes round its circle? The kite's diagonal $ss′$ halves {halved}. Equal angles stand \
             on equal arcs, so that line always passes through $p$, the middle of an arc from $c_1$ to $c_2$. At the angle $θ$ to the diameter from $p$, the chord $ps$ is that diameter times $cos θ$, and $s′$ lies \
             a fixed $r_s$ farther on. A circle, with a fixed length added along each chord from one point, is a limaçon."),
        )
        .formula("$ps = d csc α_3 cos θ$, counted as negative once $s$ has passed $p$")
        .formula(formula::limacon(&pair))
        .hint("Drag $s$ twice round the circle to draw both loops. A vehicle can drive only the solid part."),
    }
}
