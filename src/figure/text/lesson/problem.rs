//! The problem, its classical form, and the balance of pulls.

use super::words::{Caption, Link, listed, names};
use crate::figure::text::{coordinate, degrees, number, rounded};
use crate::figure::{Stage, Study};
use crate::model::Kind;
use crate::solve::melzak::Construction;

pub(in crate::figure) fn problem(study: &Study, stage: &Stage) -> Caption {
    let cost =
        if study.is_weighted() { "the sum of their lengths, each times its weight" } else { "their total length" };
    let text = format!(
        "A vehicle leaves each terminal along its arrow, and can turn no tighter than the radius $ρ$. The three edges meet \
         at a junction $s′$, and the cost is {cost}. Where should the junction go?"
    );
    let caption =
        Caption::new("Where should the edges meet?", text).hint("Drag $s′$ to make the cost as low as you can.");
    let Some(moved) = stage.moved(study).filter(|_| stage.play.is_revealed) else { return caption.link(Link::Reveal) };
    let (best, extra) = (study.network.cost, moved.cost - study.network.cost);
    let verdict = match study.network.junctions.first() {
        _ if extra < -1e-9 * best => {
            format!("Yours is cheaper by {}, because the topology chosen is not Shortest.", number(-extra))
        }
        Some(at) => format!(
            "Your junction is {} away from it and costs {} more ({:.1}%).",
            number(rounded(at.distance(moved.at), 1e-4 * best)),
            number(rounded(extra.max(0.0), 1e-4 * best)),
            100.0 * extra.max(0.0) / best.max(f64::MIN_POSITIVE)
        ),
        None => format!("Yours costs {} more.", coordinate(extra, best)),
    };
    caption.formula(format!("The answer costs {}. {verdict}", number(best)))
}

pub(in crate::figure) fn fermat(study: &Study, built: &Construction, stage: &Stage) -> Caption {
    let [first, second, third] = names(study, built);
    let mut caption = Caption::new(
        "With no turning radius",
        "With $ρ = 0$ the edges are straight, and this is Fermat's problem: join three points as cheaply as possible. ",
    );
    let Some(pair) = built.pair else {
        caption.text += "One weight here is as large as the other two together, so Fermat's network meets at that terminal, and there is nothing to construct.";
        return caption.failed();
    };
    let is_equilateral = built.branches.iter().all(|branch| branch.force == built.branches[0].force);
    let triangle =
        if is_equilateral { "an equilateral triangle" } else { "a triangle with sides in the ratio of the weights" };
    caption.text += &format!(
        "Melzak builds {triangle} on {first} and {second}, with apex $m_0$, and a circle round it. The line from $m_0$ to \
         {third} cuts that circle at $s_0$, the junction of Fermat's network, unless that falls on a terminal."
    );
    if stage.radius_share() > 0.0 {
        let becomes = if pair.is_melzak_point() { "$m$" } else { "the Melzak circle about $m$" };
        caption.text += &format!(
            " As $ρ$ grows, the triangle moves on to the centres $c_1$ and $c_2$, and $m_0$ becomes {becomes}. The next chapter shows why."
        );
    }
    if study.scene.lead > 0.0 {
        caption.text += " The lead shrinks and grows with $ρ$.";
    }
    caption.hint("Slide $ρ$ down to 0 and back. This slider changes only the picture.")
}

pub(in crate::figure) fn pulls(study: &Study, built: &Construction) -> Caption {
    let text = "Moving $s′$ back along a straight shortens that edge by as much. So each edge pulls on $s′$ like a taut string, as \
                hard as its weight, $w_1$, $w_2$ or $w_3$, which is the cost of a unit of its length. Laid head to tail, the pulls leave a gap, which is the way downhill. ";
    let caption = Caption::new("The edges pull on the junction", text)
        .formula(listed("w", built.branches.map(|branch| number(branch.force))));
    let Some(pair) = built.pair else {
        return Caption {
            text: caption.text.clone()
                + "Here one weight is as large as the other two together, so the gap never closes.",
            ..caption
        }
        .failed();
    };
    let closing = "Where they balance, the triangle of pulls closes. Its sides are known, so its exterior angles $α_1$, $α_2$, $α_3$ \
                   are too, and those are the angles between the straights. A network in this balance is called full.";
    let hint = if study.network.kind == Kind::Full {
        "Drag $s′$ along the arrow marked “sum”, until the gap closes."
    } else {
        "Drag $s′$ along the arrow marked “sum”. In this scene it is stopped before the gap closes."
    };
    Caption { text: caption.text.clone() + closing, ..caption }
        .formula(listed("α", pair.angles().map(|angle| degrees(angle.to_degrees()))))
        .hint(hint)
}
