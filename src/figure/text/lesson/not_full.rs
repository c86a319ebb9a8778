//! Networks that are not full.

use super::build::failure_words;
use super::words::{Caption, Link, names};
use crate::figure::rich::escaped;
use crate::figure::text::number;
use crate::figure::{Step, Study};
use crate::geometry::Circle;
use crate::model::{Kind, Node};
use crate::solve::explain::Moved;
use crate::solve::melzak::{Construction, Failure};

/// What keeps a terminal's edge from ending in a straight.
pub(crate) enum Holder {
    /// The junction is on the terminal, or at the end of its lead.
    Terminal(usize),
    Circle(usize, Circle),
    /// The junction is inside a turning circle, and is reached by two arcs.
    Inside(usize),
}

pub(crate) fn holders(study: &Study) -> Vec<Holder> {
    let holder = |edge: &crate::model::Edge| {
        let Node::Terminal(index) = edge.from else { return None };
        if edge.is_lead_only(&study.scene) {
            return Some(Holder::Terminal(index));
        }
        let last = edge.segments.last().filter(|last| last.curvature != 0.0)?;
        Some(match edge.segments.iter().filter(|segment| segment.curvature != 0.0).count() {
            1 => Holder::Circle(index, Circle { centre: last.centre(), radius: last.curvature.recip() }),
            _ => Holder::Inside(index),
        })
    };
    study.network.edges.iter().filter_map(holder).collect()
}

/// A sentence or two on each of the [`holders`].
pub(super) fn what_holds(study: &Study) -> String {
    let name = |index: usize| escaped(&study.scene.readable_name(index));
    let reason = |holder: Holder| match holder {
        Holder::Terminal(index) => format!(
            "The junction sits {} {}, so that edge has shrunk away, and its heading binds no other. Any move but straight ahead adds a whole loop to it.",
            if study.scene.lead > 0.0 { "at the end of the lead from" } else { "on" },
            name(index)
        ),
        Holder::Circle(index, _) => format!(
            "The junction is pressed against a turning circle of {}. A point just inside needs two arcs, so the cost jumps there.",
            name(index)
        ),
        Holder::Inside(index) => {
            format!("The junction is inside a turning circle of {}, so that edge ends on an arc.", name(index))
        }
    };
    Vec::from_iter(holders(study).into_iter().map(reason)).join(" ")
}

fn with_example(study: &Study, caption: Caption) -> Caption {
    if study.suits(Step::NotFull) { caption } else { caption.link(Link::NotFull) }
}

pub(in crate::figure) fn attempt(study: &Study, built: &Construction) -> Caption {
    let names = names(study, built);
    let opening = "The construction needs three straights in balance. Often there are none.";
    let caption = match built.failure() {
        None if study.is_built_by(built) => Caption::new(
            "When the construction fails",
            &[opening, "Here nothing goes wrong.", "This network is full, with its junction at $s′$."],
        )
        .ask(format!("Can you make a straight shrink to nothing? Drag {} toward {}.", names[2], names[0])),
        None => Caption::new(
            "When the construction misses",
            &[
                opening,
                "These circles do have a full network, drawn thin to $s′$.",
                "But the answer, in bold, is another.",
            ],
        ),
        Some(failure) => {
            let what = match failure {
                Failure::BackwardStraight(place) => format!(
                    "Here the lines meet at $s′$, behind the place where the truck from {} leaves its circle. That straight would run backward.",
                    names[place]
                ),
                _ => format!("Here it ends with {}.", failure_words(failure, |place| names[place].clone())),
            };
            Caption::new(
                "When the construction fails",
                &[opening, &what, "The true answer, in bold, has its junction at J. It comes from a search."],
            )
            .ask(format!("Can you make the network full? Drag {} away from the others.", names[2]))
            .aside(
                "The search tries the junction in many places, moves it downhill in cost from each, and keeps the best. The \
                 construction also fails if one weight is as large as the other two together, for then the pulls form no triangle.",
            )
        }
    };
    with_example(study, caption)
}

pub(in crate::figure) fn held(study: &Study) -> Caption {
    let title = "What holds the junction";
    let Some(held) = Moved::not_at_all(&study.scene, &study.network, 0) else {
        return with_example(study, Caption::new(title, &["A chain has no junction, so there is nothing to hold."]));
    };
    let reasons = what_holds(study);
    let unbalanced = "The pulls do not cancel. Their sum points the way that the junction J would go, if it could.";
    let beats = match (study.network.kind, reasons.is_empty()) {
        (Kind::Full, _) => [
            "Here the pulls cancel, and nothing holds the junction.",
            "The cost rises smoothly whichever way it moves.",
        ],
        (_, true) => {
            [unbalanced, "The sides that were chosen hold it. To go on, an edge would have to turn the other way."]
        }
        _ if held.net_pull().length() < 1e-3 => ["The pulls cancel, yet the network is not full.", &reasons],
        _ => [unbalanced, &reasons],
    };
    let caption = Caption::new(title, &beats)
        .formula(format!("The sum of the pulls is {}.", number((held.net_pull().length() * 1e3).round() / 1e3)));
    with_example(
        study,
        caption.ask("What happens to the cost just past the junction? Drag the blue point along the dashed line.").aside(
            "An edge that ends on an arc still pulls: its pull is the direction in which moving its end shortens it fastest. \
             What holds the junction is a jump in the cost, which acts like a wall.",
        ),
    )
}
