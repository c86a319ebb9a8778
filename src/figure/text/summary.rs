//! The answer in plain words.

use super::certainty::{certainty, why_so_wide};
use super::mine::{decline_sentences, not_a_decline};
use super::{coordinate, degrees, ending, gradient, number};
use crate::figure::Study;
use crate::geometry::Segment;
use crate::model::{Edge, Kind, Node, Topology};
use crate::solve::explain::sides_in_use;
use crate::solve::melzak::Iteration;
use glam::DVec2;
use std::collections::BTreeSet;

pub(crate) fn edge_name(study: &Study, edge: &Edge) -> String {
    format!("{} – {}", study.node_name(edge.from), study.node_name(edge.to))
}

pub(crate) fn segment_words(study: &Study, segment: &Segment) -> String {
    let (length, side) =
        (coordinate(segment.length(), study.network.length), if segment.curvature > 0.0 { "left" } else { "right" });
    if segment.curvature == 0.0 {
        format!("{} {length}", if segment.plan_length == 0.0 { "shaft" } else { "straight" })
    } else if segment.spiral_turns() >= 1.0 {
        let turns = number(segment.sweep().abs() / std::f64::consts::TAU);
        let plural = if turns == "1" { "" } else { "s" };
        format!("{side} spiral {length} ({turns} turn{plural}, radius {})", number(segment.curvature.abs().recip()))
    } else {
        let radius = segment.curvature.abs().recip();
        let wider = if radius > 1.000_001 * study.scene.turning_radius {
            format!(", radius {}", number(radius))
        } else {
            String::new()
        };
        format!("{side} arc {length} ({}{wider})", degrees(segment.sweep().abs().to_degrees()))
    }
}

/// The edge's pieces and, in a scene with heights, its gradient.
pub(crate) fn edge_words(study: &Study, edge: &Edge) -> String {
    if edge.segments.is_empty() {
        return "no length".into();
    }
    let pieces = edge.segments.iter().map(|segment| segment_words(study, segment)).collect::<Vec<_>>().join(", ");
    let direction = match edge.gradient() {
        _ if study.scene.is_level() => return pieces,
        ..-1e-9 => "down ",
        1e-9.. => "up ",
        _ => "",
    };
    format!(
        "{pieces}; {direction}{}{}",
        gradient(edge.gradient()),
        if edge.is_at_limit(&study.scene) { ", at the limit" } else { "" }
    )
}

/// The plan angles between the edges that arrive at a junction.
pub(crate) fn angles(study: &Study, junction: usize) -> Option<String> {
    angles_between(study, junction, 0.0)
}

/// The true angles, in a scene with heights.
pub(crate) fn space_angles(study: &Study, junction: usize) -> Option<String> {
    angles_between(study, junction, 1.0).filter(|_| !study.scene.is_level())
}

/// `height_factor` is 0 for the plan and 1 for space.
fn angles_between(study: &Study, junction: usize, height_factor: f64) -> Option<String> {
    let here = Node::Junction(junction);
    let arm = |edge: &Edge| {
        let onward = |heading: f64| DVec2::from_angle(heading.to_radians()).extend(edge.gradient() * height_factor);
        let (other, direction) = match (edge.segments.first()?, edge.segments.last()?) {
            (first, _) if edge.from == here => (edge.to, -onward(first.heading_deg)),
            (_, last) => (edge.from, onward(last.heading_deg_at(1.0))),
        };
        (edge.from == here || edge.to == here).then(|| (study.node_name(other), direction))
    };
    let arms: Vec<_> = study.network.edges.iter().filter(|edge| edge.plan_length() > 0.0).filter_map(arm).collect();
    let pairs = [(0, 1), (1, 2), (0, 2)].into_iter().filter_map(|(i, j)| arms.get(i).zip(arms.get(j)));
    let angles: Vec<_> =
        pairs.map(|(a, b)| format!("{}–{} {}", a.0, b.0, degrees(a.1.angle_between(b.1).to_degrees()))).collect();
    (!angles.is_empty()).then(|| angles.join(", "))
}

pub(crate) struct GhostCaption {
    pub label: String,
    pub sentence: String,
}

pub(crate) fn ghost_caption(study: &Study) -> Option<GhostCaption> {
    let (ghost, cost) = (study.ghost.as_ref()?, study.network.cost);
    let difference = (cost - ghost.cost).abs();
    let amount = if cost > 0.0 {
        format!("{} ({:.1}%)", coordinate(difference, cost), 100.0 * difference / cost)
    } else {
        number(difference)
    };
    let (measure, lesser) = if study.is_weighted() { ("cost ", "cheaper") } else { ("", "shorter") };
    Some(if study.scene.topology == Topology::Shortest {
        GhostCaption {
            label: format!("best full: {measure}+{}", coordinate(difference, cost)),
            sentence: format!("The best full network costs {amount} more."),
        }
    } else {
        GhostCaption {
            label: format!("shortest: saves {measure}{}", number(difference)),
            sentence: format!("A {lesser} network exists, and saves {amount}."),
        }
    })
}

/// What kind of network this is, how good it is known to be, and what the user might want to know about it.
pub(crate) fn sentences(study: &Study) -> Vec<String> {
    sentences_with(study, certainty(study))
}

/// The same, for a panel that says elsewhere how good a tree is.
pub(crate) fn sentences_without_certainty(study: &Study) -> Vec<String> {
    sentences_with(study, None)
}

fn sentences_with(study: &Study, certainty: Option<String>) -> Vec<String> {
    if let Some(error) = &study.error {
        return vec![error.to_string()];
    } else if study.network.kind == Kind::Decline {
        return decline_sentences(study);
    }
    let limit = study.unlimited_length.map(|free| {
        let what = if study.scene.terminals.len() > 3 { "this tree's" } else { "the" };
        format!(
            "The gradient limit adds {} to {what} length.",
            coordinate((study.network.length - free).max(0.0), free)
        )
    });
    let others = [
        certainty,
        why_so_wide(study),
        (study.is_tree() && study.scene.tree.is_some())
            .then(|| "The tree's shape, which is what joins what, is kept. Another shape may be better.".into()),
        ghost_caption(study).map(|ghost| ghost.sentence),
        limit,
        study.iteration().map(|run| ending(study, run)),
        (study.scene.terminals.len() > 2 && !study.scene.is_directed())
            .then(|| "The construction is drawn only when every terminal has a heading.".into()),
        not_a_decline(study),
    ];
    [kind(study)].into_iter().chain(study.network.notes.clone()).chain(others.into_iter().flatten()).collect()
}

fn kind(study: &Study) -> String {
    let (scene, network) = (&study.scene, &study.network);
    match network.kind {
        Kind::Empty => "A network needs two terminals or more.".into(),
        Kind::Path if network.edges[0].stretch > 0.0 => "One path, lengthened to meet the gradient limit.".into(),
        Kind::Path => "One Dubins path joins the two terminals.".into(),
        Kind::Chain => format!(
            "A chain with no junction: both paths leave {} along its heading.",
            study.node_name(network.edges[0].to)
        ),
        Kind::Full if scene.terminals.len() > 3 => {
            "A full tree: at every junction three straights meet, and their pulls balance.".into()
        }
        Kind::Full if !scene.is_directed() => {
            "A full network: three straights meet at the junction, and their pulls balance.".into()
        }
        Kind::Full => {
            let sides = Topology::Sides(sides_in_use(scene, network));
            format!("A full network ({sides}): three straights meet at the junction, and their pulls balance.")
        }
        Kind::Degenerate | Kind::Decline => degenerate(study),
    }
}

/// The first few names, then a count of the other `things`.
fn name_list(names: &[String], things: &str) -> String {
    match names {
        [first, second, rest @ ..] if rest.len() > 2 => format!("{first}, {second} and {} other {things}", rest.len()),
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

fn degenerate(study: &Study) -> String {
    let (scene, is_many) = (&study.scene, study.network.junctions.len() > 1);
    // The terminals whose edges pass a test, and whether there are several.
    let whose = |test: &dyn Fn(&Edge) -> bool| {
        let edges = study.network.edges.iter().filter(|edge| matches!(edge.from, Node::Terminal(_)) && test(edge));
        let names = Vec::from_iter(edges.map(|edge| study.node_name(edge.from)));
        (!names.is_empty()).then(|| (name_list(&names, "terminals"), names.len() > 1))
    };
    let arcs = |edge: &Edge| edge.segments.iter().filter(|segment| segment.curvature != 0.0).count();
    let ends_turning =
        |edge: &Edge| edge.stretch == 0.0 && edge.segments.last().is_some_and(|last| last.curvature != 0.0);
    let is_directed = |edge: &Edge| matches!(edge.from, Node::Terminal(index) if scene.terminals[index].is_directed);
    let is_lead_only = |edge: &Edge| edge.is_lead_only(scene) && is_directed(edge);
    let junction_that = |verb: &str, are_several: bool| match (is_many, are_several) {
        (true, true) => format!("Junctions {verb}"),
        (true, false) => format!("A junction {verb}s"),
        (false, _) => format!("The junction {verb}s"),
    };
    let steep = study.network.edges.iter().filter(|edge| edge.is_at_limit(scene)).count();
    let findings = [
        whose(&|edge| edge.is_lead_only(scene) && !is_directed(edge))
            .map(|(names, are_several)| format!("{} on {names}.", junction_that("sit", are_several))),
        whose(&|edge| is_lead_only(edge) && scene.lead == 0.0).map(|(names, are_several)| {
            let (headings, them) =
                if are_several { ("those headings do", "them") } else { ("the heading there does", "it") };
            let sit = junction_that("sit", are_several);
            format!("{sit} on {names}, so {headings} not count. Set a lead to make {them} count.")
        }),
        whose(&|edge| is_lead_only(edge) && scene.lead > 0.0).map(|(names, are_several)| {
            let ends = if are_several { "ends of the leads" } else { "end of the lead" };
            format!("{} at the {ends} from {names}.", junction_that("sit", are_several))
        }),
        whose(&|edge| ends_turning(edge) && arcs(edge) == 1).map(|(names, are_several)| {
            let circles = if are_several { "circles" } else { "circle" };
            format!("{} on the turning {circles} of {names}.", junction_that("lie", are_several))
        }),
        whose(&|edge| ends_turning(edge) && arcs(edge) > 1).map(|(names, are_several)| {
            let edges = if are_several { "edges" } else { "edge" };
            format!("The {edges} from {names} must turn away first, then come round.")
        }),
        whose(&|edge| {
            matches!(scene.topology, Topology::Sides(_)) && arcs(edge) == 0 && is_directed(edge) && !is_lead_only(edge)
        })
        .map(|(names, are_several)| format!("{} dead ahead of {names}.", junction_that("lie", are_several))),
        merged_junctions(study),
        (steep > 0)
            .then(|| format!("{steep} {} at the gradient limit.", if steep == 1 { "edge is" } else { "edges are" })),
    ];
    let findings: Vec<String> = findings.into_iter().flatten().collect();
    if findings.is_empty() {
        "The pulls at a junction do not balance, so this network is not full.".into()
    } else {
        findings.join(" ")
    }
}

fn merged_junctions(study: &Study) -> Option<String> {
    let is_merger = |edge: &&Edge| matches!(edge.from, Node::Junction(_)) && study.is_negligible(edge.length);
    let merged =
        BTreeSet::from_iter(study.network.edges.iter().filter(is_merger).flat_map(|edge| [edge.from, edge.to]));
    let names = Vec::from_iter(merged.into_iter().map(|node| study.node_name(node)));
    (!names.is_empty()).then(|| {
        format!("More than three edges meet where junctions have merged: at {}.", name_list(&names, "junctions"))
    })
}

pub(crate) const ITERATION_COLUMNS: [&str; 9] = ["step", "cost", "change", "x", "y", "z", "α₁", "α₂", "α₃"];

pub(crate) fn iteration_rows(run: &Iteration) -> Vec<[String; 9]> {
    let row = |(index, step): (usize, &crate::solve::melzak::Pass)| {
        let [x, y, z] = step.junction.to_array().map(|value| coordinate(value, step.plan_lengths.iter().sum()));
        let [a, b, c] = step.angles.map(|angle| format!("{:.3}°", angle.to_degrees()));
        let change = step.change.map_or_else(String::new, |change| format!("{change:.1e}"));
        [(index + 1).to_string(), format!("{:.9}", step.cost), change, x, y, z, a, b, c]
    };
    run.steps.iter().enumerate().map(row).collect()
}
