//! The switches of what is drawn with the network.

use crate::app::commands::{Commands, ViewCommand};
use crate::app::editor::Editor;
use crate::app::widgets::button::Push;
use crate::app::widgets::choices::switch_ui;
use crate::app::widgets::sections::{heading_ui, steady_ui};
use crate::app::widgets::theme::{CONTROL_ROUNDING, TIGHT, colour, palette};
use crate::app::widgets::{lighting, tabbing};
use crate::figure::{Ink, Layer, Lit, Study};
use crate::model::{Edge, Node};
use crate::solve::melzak::Construction;
use egui::{Id, Shape, Ui};
use std::collections::BTreeSet;

/// The three that the paper is about.
const FIRST: [Layer; 3] = [Layer::Auxiliary, Layer::Melzak, Layer::Limacon];

pub fn ui(ui: &mut Ui, editor: &mut Editor, commands: &mut Commands, on_show: &BTreeSet<Layer>) {
    heading_ui(ui, "Show");
    let id = Id::unique("more overlays");
    let has_more: bool = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        let mut switches_ui = |ui: &mut Ui, are_first: bool| {
            for (layer, _, ink) in Layer::SWITCHES.into_iter().filter(|(layer, ..)| FIRST.contains(layer) == are_first)
            {
                overlay_ui(ui, layer, ink, commands, on_show);
            }
        };
        switches_ui(ui, true);
        if let Some(hint) = junction_hint(editor.study(), editor.selection.terminal) {
            steady_ui(ui, "junction hint", 0.0, |ui| _ = ui.weak(hint));
        }
        ui.add_space(TIGHT);
        let more = Push::new(if has_more { "Less of the construction" } else { "More of the construction…" });
        if ui.add(more.link()).clicked() {
            ui.data_mut(|data| data.insert_temp(id, !has_more));
        }
        if has_more {
            switches_ui(ui, false);
        }
    });
    if has_more && editor.scene().is_triple() && editor.scene().is_directed() {
        pair_ui(ui, editor);
    }
}

/// How to see the construction of one of a tree's junctions, or why there is none to see.
fn junction_hint(study: &Study, chosen_terminal: Option<usize>) -> Option<String> {
    if !study.is_tree() || !study.scene.is_directed() {
        return None;
    }
    if let Some(junction) = study.focus.junction {
        let is_given = study.is_provisional || study.built().is_some_and(|built| study.is_built_by(built));
        let name = study.node_name(Node::Junction(junction));
        let rule = "It gives only a junction where three straights meet and their pulls balance.";
        return (!is_given).then(|| format!("The construction does not give {name}. {rule}"));
    }
    // A click on a junction that sits on a terminal chooses the terminal.
    let is_from_chosen = |edge: &&Edge| chosen_terminal.map(Node::Terminal) == Some(edge.from);
    Some(match study.network.edges.iter().find(is_from_chosen).filter(|edge| edge.segments.is_empty()) {
        Some(edge) => {
            let [junction, terminal] = [edge.to, edge.from].map(|node| study.node_name(node));
            format!("{junction} sits on {terminal}, so it has no construction. Click another junction.")
        }
        None => "Click a junction to see these for it.".into(),
    })
}

fn overlay_ui(ui: &mut Ui, layer: Layer, ink: Ink, commands: &mut Commands, on_show: &BTreeSet<Layer>) {
    let (is_on, backing) = (commands.is_on(ViewCommand::Overlay(layer)), ui.painter().add(Shape::Noop));
    let is_idle = is_on && layer != Layer::Grid && !on_show.contains(&layer);
    let swatch = colour(ui, if ink == Ink::Grid { Ink::Quiet } else { ink });
    let row = switch_ui(ui, layer.title(), Some(swatch.gamma_multiply(if is_idle { 0.3 } else { 1.0 })), is_on);
    commands.ask_if_clicked(&row, ViewCommand::Overlay(layer));
    if layer == FIRST[0] {
        tabbing::start_group(&row);
    }
    if row.contains_pointer() {
        lighting::point_at(ui.ctx(), Lit::Layer(layer));
    }
    if lighting::lit(ui.ctx()).is_some_and(|lit| lit.layer() == layer) {
        let area = row.rect.expand2(egui::vec2(TIGHT, 0.0));
        ui.painter().set(backing, Shape::rect_filled(area, CONTROL_ROUNDING, palette(ui).well));
    }
    match (is_idle, layer) {
        (false, _) => row,
        (true, Layer::Ghost) => row.on_hover_text("There is no other network to compare with here."),
        (true, _) => row.on_hover_text("There is none to draw here. With more than three terminals, click a junction."),
    };
}

fn pair_ui(ui: &mut Ui, editor: &mut Editor) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = TIGHT;
        ui.label("Pair").on_hover_text(
            "The two terminals that the Melzak circle stands in for. Until you choose, it is the two that you are not dragging.",
        );
        for third in [2, 1, 0] {
            let [first, second, _] = Construction::order(third).map(|index| editor.scene().short_name(index));
            if ui.add(Push::new(format!("{first} and {second}")).bare().on(editor.selection.focus.third == third)).clicked() {
                editor.selection.focus.third = third;
                editor.selection.is_pair_chosen = true;
            }
        }
    });
}
