//! The answer in numbers and words.

use super::checks::checks_ui;
use crate::app::style::{bold, section_ui};
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::text::{angles, coordinate, edge_name, edge_words, number, point, sentences, space_angles};
use crate::figure::{Study, round_step};
use crate::model::{Edge, Kind, Node};
use egui::{Label, ProgressBar, RichText, ScrollArea, Ui};

/// With more edges than this, they are listed one to a line, and only the selection is spelled out.
const FEW_EDGES: usize = 13;

pub(super) fn totals_ui(ui: &mut Ui, length: &str, cost: &str, cost_meaning: &str) {
    ui.horizontal_wrapped(|ui| {
        ui.label(bold(format!("Length {length}")).size(15.0));
        ui.add_space(8.0);
        ui.label(RichText::new(format!("Cost {cost}")).size(15.0)).on_hover_text(cost_meaning);
    });
}

pub(super) fn results_ui(ui: &mut Ui, work: &mut Workspace) {
    let network = &work.study().network;
    if network.kind != Kind::Empty {
        let meaning = "The sum of the edges' lengths, each times its weight.";
        totals_ui(ui, &number(network.length), &number(network.cost), meaning);
    }
    progress_ui(ui, work);
    sentences_ui(ui, work.study());
    let (study, network) = (work.study(), &work.study().network);
    let sits_on_terminal = |edge: &Edge| {
        matches!(edge.from, Node::Terminal(index) if study.scene.terminals[index].is_directed)
            && edge.plan_length() == 0.0
    };
    if network.kind == Kind::Degenerate && network.edges.iter().any(sits_on_terminal) {
        let lead = round_step(study.scene.turning_radius / 3.0);
        if ui.button(format!("Set a lead of {}", number(lead))).clicked() {
            work.edit(|scene| scene.lead = lead);
        }
    }
    // The lesson has its own names for the parts.
    if work.player.step.is_none() {
        let is_mine = work.study().is_mine_like();
        if is_mine {
            checks_ui(ui, work);
        }
        parts_ui(ui, work);
        if !is_mine {
            checks_ui(ui, work);
        }
    }
}

pub(super) fn progress_ui(ui: &mut Ui, work: &mut Workspace) {
    let Some(done) = work.live.search_progress() else { return };
    ui.horizontal(|ui| {
        let button = ui.small_button(if work.live.is_cancelled { "Search again" } else { "Cancel the search" });
        work.live.is_cancelled ^= button.clicked();
        if !work.live.is_cancelled {
            ui.add(ProgressBar::new(done).desired_height(6.0)).accessible_name("Progress of the search");
        }
    });
}

pub(super) fn sentences_ui(ui: &mut Ui, study: &Study) {
    for sentence in sentences(study) {
        let text = RichText::new(sentence);
        ui.label(if study.error.is_some() { text.color(ui.visuals().error_fg_color) } else { text });
    }
}

fn parts_ui(ui: &mut Ui, work: &Workspace) {
    let (study, network) = (work.study(), &work.study().network);
    let is_few = network.edges.len() <= FEW_EDGES;
    let chosen = [work.selected.map(Node::Terminal), work.focus.junction.map(Node::Junction)];
    let is_listed = |node: Node| is_few || chosen.contains(&Some(node));
    let edges: Vec<&Edge> = network.edges.iter().filter(|edge| is_listed(edge.from) || is_listed(edge.to)).collect();
    if !edges.is_empty() {
        section_ui(ui, "Edges");
    }
    for edge in edges {
        entry_ui(ui, edge_line(study, edge), &edge_words(study, edge));
    }
    for (index, at) in network.junctions.iter().enumerate().filter(|&(index, _)| is_listed(Node::Junction(index))) {
        let height =
            if study.scene.is_level() { String::new() } else { format!(", z {}", coordinate(at.z, network.length)) };
        let line = format!(
            "Junction {} at {}{height}",
            study.node_name(Node::Junction(index)),
            point(at.truncate(), network.length)
        );
        let detail = match (angles(study, index), space_angles(study, index)) {
            (Some(plan), Some(space)) => format!("angles in space {space}\nangles in plan {plan}"),
            (plan, _) => plan.map_or_else(String::new, |plan| format!("angles {plan}")),
        };
        entry_ui(ui, line, &detail);
    }
    if !is_few {
        section_ui(ui, &format!("All {} edges", network.edges.len()));
        let height = ui.text_style_height(&egui::TextStyle::Body);
        ScrollArea::vertical().id_salt("edges").min_scrolled_height(200.0).show_rows(
            ui,
            height,
            network.edges.len(),
            |ui, shown| {
                for edge in network.edges.get(shown).unwrap_or_default() {
                    let line = format!("{}, {}", edge_line(study, edge), edge_words(study, edge));
                    ui.add(Label::new(line.replace('\n', " ")).truncate());
                }
                tabbing::reading_stop(ui, "List of edges", ui.max_rect().intersect(ui.min_rect()));
            },
        );
    }
}

fn edge_line(study: &Study, edge: &Edge) -> String {
    format!("{}: {}", edge_name(study, edge), coordinate(edge.length, study.network.length))
}

fn entry_ui(ui: &mut Ui, line: String, detail: &str) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.label(line);
        ui.label(RichText::new(detail).size(11.5).weak());
    });
}
