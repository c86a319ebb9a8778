//! Networks that are not full.

use super::build::failure_words;
use super::words::{Caption, Link, names};
use crate::figure::rich::escaped;
use crate::figure::text::number;
use crate::figure::{Chapter, Study};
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

fn with_example(study: &Study, caption: Caption) -> Caption {
    if study.suits(Chapter::NotFull) { caption } else { caption.link(Link::Example(Chapter::NotFull)) }
}

pub(in crate::figure) fn attempt(study: &Study, built: &Construction) -> Caption {
    let names = names(study, built);
    let opening =
        "A network is full if each edge ends in a straight and the pulls balance. Most shortest networks are not.";
    let caption = match built.failure() {
        None if study.is_built_by(built) => {
            Caption::new("When the construction fails", format!("{opening} This one is, with its junction at $s′$."))
                .hint(format!(
                    "Under Shortest, drag {} toward {} until one of the straights shrinks to nothing.",
                    names[2], names[0]
                ))
        }
        None => Caption::new(
            "When the construction misses",
            format!(
                "{opening} These circles do have a full network, drawn thin to $s′$, but the answer in bold is another."
            ),
        ),
        Some(failure) => {
            let what = failure_words(failure, |place| names[place].clone());
            let detail = if matches!(failure, Failure::BackwardStraight(_)) {
                " The lines meet in $s′$, behind the place where the vehicle would leave that circle."
            } else {
                ""
            };
            let text = format!(
                "{opening} On the circles that this network uses, the construction ends with {what}.{detail} The answer, in bold, comes from a search."
            );
            Caption::new("When the construction fails", text).hint("Drag a terminal until the network is full.")
        }
    };
    with_example(study, caption)
}

pub(in crate::figure) fn held(study: &Study) -> Caption {
    let title = "What holds the junction";
    let Some(held) = Moved::not_at_all(&study.scene, &study.network, 0) else {
        return with_example(study, Caption::new(title, "A chain has no junction, so there is nothing to hold."));
    };
    let name = |index: usize| escaped(&study.scene.terminal_name(index));
    let reason = |holder: Holder| match holder {
        Holder::Terminal(index) if study.scene.lead > 0.0 => format!(
            "The junction sits at the end of the lead from {}. Any move makes that edge grow, by a whole loop unless the move is straight ahead.",
            name(index)
        ),
        Holder::Terminal(index) => format!(
            "The junction sits on {0}, whose edge has no length. Any move makes that edge grow, by a whole loop unless the move is straight ahead of {0}.",
            name(index)
        ),
        Holder::Circle(index, _) => format!(
            "The junction is pressed against the turning circle of {}. A point just inside it is reached only by turning away and coming round, so the cost jumps there.",
            name(index)
        ),
        Holder::Inside(index) => format!(
            "The junction is inside a turning circle of {}, so that edge ends on an arc and does not pull along itself.",
            name(index)
        ),
    };
    let reasons: Vec<String> = holders(study).into_iter().map(reason).collect();
    let text = match (study.network.kind, reasons.is_empty()) {
        (Kind::Full, _) => {
            "Nothing does here. The pulls cancel, and the cost rises smoothly whichever way the junction moves.".into()
        }
        (_, true) => {
            "The sides chosen hold the junction: the way downhill would need an edge to turn the other way.".into()
        }
        _ if held.net_pull().length() < 1e-3 => {
            format!("The pulls cancel, yet the network is not full. {}", reasons.join(" "))
        }
        _ => format!(
            "The pulls do not cancel, and their sum points the way that would be downhill. {}",
            reasons.join(" ")
        ),
    };
    let caption = Caption::new(title, text)
        .formula(format!("The sum of the pulls is {}.", number((held.net_pull().length() * 1e3).round() / 1e3)));
    with_example(study, caption.hint("Drag the blue point along the dashed line, across the junction."))
}
