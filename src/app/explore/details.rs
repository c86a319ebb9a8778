//! Each edge and each junction in numbers, and the checks against a truck.

use crate::app::commands::Commands;
use crate::app::editor::Editor;
use crate::app::parts::checks::checks_ui;
use crate::app::widgets::sections::heading_ui;
use crate::app::widgets::tabbing;
use crate::app::widgets::theme::SMALL;
use crate::figure::Study;
use crate::figure::text::{angles, coordinate, edge_name, edge_words, point, space_angles};
use crate::model::{Edge, Node};
use crate::solve::Rule;
use egui::{Label, RichText, ScrollArea, Ui};

/// With more edges than this, they are listed one to a line, and only the selection is spelled out.
const FEW_EDGES: usize = 13;

pub fn ui(ui: &mut Ui, editor: &Editor, spotlight: Option<Rule>, commands: &mut Commands) {
    let parts = ui.scope(|ui| parts_ui(ui, editor)).response.rect;
    tabbing::reading_stop(ui, "Results", egui::Rect::from_x_y_ranges(ui.max_rect().x_range(), parts.y_range()));
    checks_ui(ui, editor.study(), spotlight, commands);
}

fn parts_ui(ui: &mut Ui, editor: &Editor) {
    let (study, network) = (editor.study(), &editor.study().network);
    let is_few = network.edges.len() <= FEW_EDGES;
    let chosen = [editor.selection.terminal.map(Node::Terminal), editor.selection.focus.junction.map(Node::Junction)];
    let is_listed = |node: Node| is_few || chosen.contains(&Some(node));
    let edges: Vec<&Edge> = network.edges.iter().filter(|edge| is_listed(edge.from) || is_listed(edge.to)).collect();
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
        heading_ui(ui, &format!("All {} edges", network.edges.len()));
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
        ui.label(RichText::new(detail).size(SMALL).weak());
    });
}
