//! The problem on three terminals, and its classical form.

use super::words::{Caption, Link, has_equal_weights, names};
use crate::figure::text::{coordinate, number, rounded};
use crate::figure::{Stage, Study};
use crate::solve::melzak::Construction;

pub(in crate::figure) fn problem(study: &Study, stage: &Stage) -> Caption {
    let cost =
        if study.is_weighted() { "the sum of their lengths, each times its weight" } else { "their total length" };
    let caption = Caption::new("Three terminals", &[
        "Now join three terminals. From each, a path called an edge takes the shortest way to one shared point, the junction $s′$.",
        "The edges may make a corner there, but nowhere else.",
        &format!("The cost of the network is {cost}. We want the junction that makes it least."),
    ])
    .ask("How low can you get the cost? Drag $s′$.");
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

pub(in crate::figure) fn fermat(study: &Study, built: &Construction) -> Caption {
    let ([first, second, third], title) = (names(study, built), "An older problem, with no turning limit");
    let opening = "If $ρ$ is 0, every edge is straight. Finding the best junction, $s_0$, is then Fermat's problem.";
    if built.pair.is_none() {
        let ending = "Here one weight is as large as the other two together, so the edges meet at that terminal.";
        return Caption::new(title, &[opening, ending]).failed();
    }
    let triangle = if has_equal_weights(study) { "an equilateral triangle" } else { "a triangle of the weights" };
    let caption = Caption::new(title, &[
        opening,
        &format!("Melzak drew {triangle} on {first} and {second}, and a circle round it. The line from its tip $m_0$ to {third} cuts the circle at the junction."),
        "As $ρ$ grows, a similar figure appears. We will see why.",
    ])
    .ask("What does the tip of the triangle grow into? Slide $ρ$ down to 0 and back.")
    .aside(
        "If the terminals' own triangle has too wide an angle, 120° or more for equal weights, the line misses the arc. \
         The junction is then the terminal at that angle. The slider changes only this picture.",
    );
    if study.scene.lead > 0.0 { caption.formula("The lead shrinks and grows with $ρ$.") } else { caption }
}
