//! Each edge pulls like a string, and at the best junction the pulls balance.

use super::words::{Caption, has_equal_weights, listed, names};
use crate::figure::Study;
use crate::figure::text::{formula, number};
use crate::model::Kind;
use crate::solve::melzak::Construction;

const NO_TRIANGLE: &str = "Here one weight is as large as the other two together, so the pulls can never close up.";

pub(in crate::figure) fn string() -> Caption {
    Caption::new("An edge pulls like a string", &[
        "Think of an edge as a taut string, wound round its turning circle.",
        "Move its end sideways, and it only winds or unwinds. Its length stays, along a curve called an involute.",
        "Move the end along the straight, and the length changes by just that much. So the edge pulls along its straight.",
    ])
    .ask("Can you drag the end a long way without changing the length?")
    .aside(
        "Any small move is a step along the straight and a step across it. The step across adds as much arc as it takes from \
         the straight, so only the step along counts. A plain line to a fixed point behaves the same way, which is why the \
         arcs will not change the angles at the junction.",
    )
}

pub(in crate::figure) fn pulls(study: &Study, built: &Construction) -> Caption {
    let strength = if has_equal_weights(study) { "They are equally strong." } else { "These are their weights." };
    let closing = if built.pair.is_some() {
        "So a free junction settles where there is no gap. The pulls then close up into the triangle of pulls."
    } else {
        NO_TRIANGLE
    };
    let caption = Caption::new(
        "Three pulls on the junction",
        &[
            &format!("Three edges pull on $s′$, with forces $w_1$, $w_2$ and $w_3$. {strength}"),
            "Add the pulls by laying them head to tail. Any gap is their sum, and moving $s′$ that way lowers the cost.",
            closing,
        ],
    );
    match (built.pair, study.network.kind) {
        (None, _) => caption.failed(),
        (_, Kind::Full) => caption.ask("Can you close the gap? Drag $s′$ the way of the arrow marked “sum”."),
        _ => caption.ask("What stops $s′$ before the gap closes? Drag it the way of the arrow marked “sum”."),
    }
}

/// The step about weights has the same picture, for any weights.
pub(in crate::figure) fn balance(study: &Study, built: &Construction, is_about_weights: bool) -> Caption {
    let is_plain = has_equal_weights(study) && !is_about_weights;
    let title = if is_plain { "Why the straights meet at 120°" } else { "When some edges cost more" };
    let Some(pair) = built.pair else { return Caption::new(title, &[NO_TRIANGLE]).failed() };
    let caption = if is_plain {
        Caption::new(title, &[
            "A network is called full if its three edges end in straights whose pulls balance.",
            "Three equal pulls can close up only as an equilateral triangle. At each corner, their direction turns through 120°.",
            "Each pull lies along its straight. So the straights meet at those same angles, $α_1$, $α_2$ and $α_3$.",
        ])
        .ask("Can you change the angles? Drag a terminal, or turn its arrow.")
    } else {
        Caption::new(title, &[
            "A busier tunnel costs more for each metre. That rate is its weight, $w_1$, $w_2$ or $w_3$, and the edge pulls that hard.",
            "The weights are the sides of the triangle of pulls, so they fix its angles.",
            "So we know $α_1$, $α_2$ and $α_3$ before we know where the junction is.",
        ])
        .formula(listed("w", built.branches.map(|branch| number(branch.force))))
        .ask(format!("Which way does the junction move as the edge from {} gets dearer?", names(study, built)[1]))
        .aside(format!(
            "Each angle lies between the other two straights, so $α_3$ is between edges with the weights $w_1$ and $w_2$. The law of cosines \
             gives it: {}.",
            formula::angle(2, pair.angles()[2])
        ))
    };
    match built.failure() {
        None => caption,
        Some(_) => {
            caption.formula("On these circles, three straights cannot meet at those angles. This network is not full, so its junction is called J.")
        }
    }
}
