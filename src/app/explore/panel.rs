//! Explore's panel: the answer, what decides it, and what to show. The rest is folded away.

use super::topologies::Topologies;
use super::{details, overlays};
use crate::app::commands::{Commands, LearnCommand, MineCommand, Mode};
use crate::app::editor::Editor;
use crate::app::parts::terminals::TerminalTable;
use crate::app::parts::{answer, marks, vehicle};
use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::sections::{Section, callout_ui, steady_ui};
use crate::app::widgets::theme::{GAP, TIGHT};
use crate::figure::text::{certainty, number, sentences, sentences_without_certainty};
use crate::figure::{Layer, Step, Study, round_step};
use crate::io::gradient_text;
use crate::io::table::Role;
use crate::model::{Edge, Kind, Node, Topology};
use crate::solve::Rule;
use egui::{TextStyle, Ui};
use std::collections::BTreeSet;
use std::sync::Arc;

/// What the panel needs to know of the canvas beside it.
#[derive(Clone, Copy)]
pub struct Beside<'a> {
    pub layers_on_show: &'a BTreeSet<Layer>,
    pub spotlight: Option<Rule>,
    /// As in an exercise.
    pub hides_answer: bool,
}

pub fn ui(
    ui: &mut Ui,
    topologies: &mut Topologies,
    table: &mut TerminalTable,
    editor: &mut Editor,
    commands: &mut Commands,
    beside: Beside,
) {
    let study = Arc::clone(editor.study());
    if study.scene.is_decline() {
        return decline_ui(ui, commands);
    }
    // Under the length stands what matters most: how good a tree is, or what kind a smaller network is.
    let (claim, remarks) = match study.is_tree() {
        true => (certainty(&study), sentences_without_certainty(&study)),
        false => (None, sentences(&study)),
    };
    let mut remarks = remarks.into_iter();
    let mut kind = remarks.next();
    if !beside.hides_answer {
        steady_ui(ui, "answer", 0.0, |ui| {
            answer::headline_ui(ui, &caption(&study), &study, "");
            match &claim {
                Some(claim) => claim_ui(ui, claim),
                None => verdict_ui(ui, &study, kind.take(), commands),
            }
        });
        ui.add_space(TIGHT);
    }
    vehicle::radius_ui(ui, editor);
    if !beside.hides_answer {
        topologies.ui(ui, editor, commands);
        steady_ui(ui, "remarks", 0.0, |ui| {
            answer::sentences_ui(ui, &study, remarks);
            if kind.is_some() {
                verdict_ui(ui, &study, kind, commands);
            }
            offers_ui(ui, editor, commands);
            answer::progress_ui(ui, editor, commands);
        });
        overlays::ui(ui, editor, commands, beside.layers_on_show);
    }
    ui.add_space(TIGHT);
    Section::new("Terminals")
        .summary(study.scene.terminals.len())
        .ui(ui, |ui| table.ui(ui, editor, commands, Role::Weight));
    let limit = study.scene.max_gradient.map_or_else(|| "no limit".into(), gradient_text);
    Section::new("Gradient and lead").summary(limit).ui(ui, |ui| {
        vehicle::gradient_ui(ui, editor);
        let meaning = "The straight with which each terminal's road starts, so that its heading always counts.";
        vehicle::lead_ui(ui, editor, "Lead", meaning, "");
    });
    if !beside.hides_answer {
        Section::new("Edges and junctions").ui(ui, |ui| details::ui(ui, editor, beside.spotlight, commands));
    }
    marks::marks_ui(ui, editor.document.marks(), commands);
}

/// It claims no more than is known.
fn caption(study: &Study) -> String {
    let best = if study.is_weighted() { "cheapest" } else { "shortest" };
    let found = if study.network.is_optimal() { "" } else { " found" };
    let what = match study.scene.topology {
        _ if study.is_provisional => return "Length so far".into(),
        Topology::Shortest if study.scene.tree.is_some() => {
            return format!("Length of the {best} tree{found} of this shape");
        }
        Topology::BestFull if study.network.kind == Kind::Full => "full network".into(),
        Topology::BestFull => return "Length of this network".into(),
        Topology::Chain => "chain".into(),
        sides @ Topology::Sides(_) => format!("network that turns {sides}"),
        _ => "network".to_owned(),
    };
    format!("Length of the {best} {what}{found}")
}

/// It changes when a search ends, so it has room for its longest form, and the controls below hold still.
fn claim_ui(ui: &mut Ui, claim: &str) {
    const LINES: f32 = 3.0;
    ui.set_min_height(LINES * ui.text_style_height(&TextStyle::Body).ceil());
    ui.weak(claim);
}

fn verdict_ui(ui: &mut Ui, study: &Study, first_sentence: Option<String>, commands: &mut Commands) {
    // No step explains why a tree is not full. The one on offer is about whichever junction has been clicked.
    let step = Step::behind_answer(study).filter(|_| !study.is_tree() || study.network.kind == Kind::Full);
    if step.is_none() && study.full_construction().is_none() {
        // A row that leaves room for a link would set the first line apart from the rest.
        return answer::sentences_ui(ui, study, first_sentence);
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = TIGHT;
        if study.full_construction().is_none() {
            answer::sentences_ui(ui, study, first_sentence);
        } else {
            let words = if study.is_weighted() {
                "The pulls of three straights balance."
            } else {
                "Three straights meet at 120°."
            };
            ui.weak(words).on_hover_text(first_sentence.unwrap_or_default());
        }
        if let Some(step) = step {
            let why =
                ui.add(Push::new("Why?").link()).on_hover_text("Open the lesson at the step that explains this scene.");
            commands.ask_if_clicked(&why, LearnCommand::Explain(step));
        }
    });
}

fn offers_ui(ui: &mut Ui, editor: &mut Editor, commands: &mut Commands) {
    let study = Arc::clone(editor.study());
    let sits_on_terminal = |edge: &Edge| {
        matches!(edge.from, Node::Terminal(index) if study.scene.terminals[index].is_directed)
            && edge.plan_length() == 0.0
    };
    if study.network.kind == Kind::Degenerate && study.network.edges.iter().any(sits_on_terminal) {
        let lead = round_step(study.scene.turning_radius / 3.0);
        if ui.add(Push::new(format!("Set a lead of {}", number(lead)))).clicked() {
            editor.edit(|scene| scene.lead = lead);
        }
    }
    if study.is_mine_like() {
        commands.named_ui(ui, MineCommand::Design, Push::link);
    }
}

fn decline_ui(ui: &mut Ui, commands: &mut Commands) {
    callout_ui(ui, |ui| {
        ui.label("This scene is a mine with a decline, which is a ramp with no corners. Its controls are in Mine.");
        ui.add_space(TIGHT);
        let to_mine = ui.add(Push::new("Go to Mine").icon(icons::MINE).primary());
        commands.ask_if_clicked(&to_mine, Mode::Mine);
    });
    ui.add_space(GAP);
    ui.weak("You can explore the shortest network on the same points instead. Undo brings the decline back.");
    commands.named_ui(ui, MineCommand::LeaveDecline, |button| button);
}
