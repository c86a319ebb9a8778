//! The bar along the bottom: the lesson's buttons and chapters and, in a presentation, the few controls that it needs.

use super::rules::radius_slider_ui;
use crate::app::canvas::switches_ui;
use crate::app::commands::Command;
use crate::app::menu::{chapters_ui, command_ui, drop_down_ui, length_ui};
use crate::app::player::Move;
use crate::app::style::{TEXT_SIZE, bold};
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::Chapter;
use crate::figure::text::number;
use crate::model::Topology;
use egui::{Align, Button, Layout, Panel, Ui};

/// A narrower bar has its chapters in a menu.
const ROOMY: f32 = 900.0;
/// In a narrower bar, a presentation keeps only its steps, Fit, the length and its end.
const CRAMPED: f32 = 740.0;

pub(in crate::app) fn stepper_ui(ui: &mut Ui, work: &mut Workspace) {
    Panel::bottom("stepper").resizable(false).exact_size(36.0).show(ui, |ui| {
        let is_roomy = ui.available_width() >= ROOMY;
        let is_cramped = ui.available_width() < CRAMPED;
        ui.horizontal_centered(|ui| {
            buttons_ui(ui, work, is_roomy);
            if work.is_presenting && is_cramped {
                command_ui(ui, work, Command::Fit, Button::new("Fit"));
                length_ui(ui, work, TEXT_SIZE);
            } else if work.is_presenting || !is_roomy {
                ui.separator();
                drop_down_ui(ui, "Chapters", |ui| chapters_ui(ui, work));
                if work.is_presenting {
                    presenting_ui(ui, work, is_roomy);
                }
            } else {
                ui.separator();
                chapter_row_ui(ui, work);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if work.is_presenting {
                    command_ui(ui, work, Command::Present, Button::new("End"));
                } else if (work.player.step.is_some() && !work.follows_slides) || work.document.loan().is_some() {
                    command_ui(ui, work, Command::LeaveLesson, Button::new(Command::LeaveLesson.name()));
                }
            });
        });
    });
}

fn buttons_ui(ui: &mut Ui, work: &mut Workspace, is_roomy: bool) {
    let play = if work.player.is_playing { "⏸" } else { "▶" };
    let moves =
        [(Move::First, "⏮"), (Move::Back, "‹ Back"), (Move::Play, play), (Move::Next, "Next ›"), (Move::Last, "⏭")];
    let is_brief = work.is_presenting || !is_roomy;
    let wanted = moves.into_iter().filter(|(button, _)| !is_brief || matches!(button, Move::Back | Move::Next));
    for (index, (button, label)) in wanted.enumerate() {
        let response = command_ui(ui, work, Command::Step(button), Button::new(label).min_size(egui::vec2(32.0, 24.0)));
        if index == 0 {
            tabbing::start_group(&response);
        }
    }
}

/// A mine or a larger tree is offered only the chapters that are about it. The menu has them all.
fn chapter_row_ui(ui: &mut Ui, work: &mut Workspace) {
    let offered: Vec<Chapter> =
        Chapter::ALL.into_iter().filter(|&chapter| work.is_classroom() || work.study().suits(chapter)).collect();
    ui.label(match (offered.len(), work.scene().terminals.len()) {
        (1.., _) => bold("Lesson"),
        _ if work.scene().is_decline() => "".into(),
        _ if !work.scene().is_directed() => "The lesson needs every terminal to have a heading".into(),
        (_, ..3) => "The lesson needs three terminals".into(),
        _ if work.focus.junction.is_some() => "This junction has no construction".into(),
        _ => "Click a junction, or press J, to see its construction".into(),
    });
    for chapter in offered {
        let is_open = !work.follows_slides && work.player.step.is_some_and(|step| step.chapter() == chapter);
        command_ui(
            ui,
            work,
            Command::Chapter(chapter),
            Button::new(chapter.title()).selected(is_open).min_size(egui::vec2(0.0, 24.0)),
        );
    }
}

fn presenting_ui(ui: &mut Ui, work: &mut Workspace, is_roomy: bool) {
    if work.player.step.is_none() && !work.hides_answer() {
        if !work.scene().is_decline() {
            drop_down_ui(ui, "Overlays", |ui| switches_ui(ui, work));
        }
        command_ui(ui, work, Command::Fit, Button::new("Fit"));
    }
    if work.scene().is_triple() {
        drop_down_ui(ui, "Topology", |ui| {
            let all = [Topology::Shortest, Topology::BestFull, Topology::Chain]
                .into_iter()
                .chain(Topology::ALL_SIDES.map(Topology::Sides));
            for topology in all {
                if ui.radio(work.scene().topology == topology, topology.to_string()).clicked() {
                    work.edit(|scene| scene.topology = topology);
                }
            }
        });
        if work.scene().is_level() && !work.hides_answer() {
            command_ui(ui, work, Command::Trace, Button::new(if work.trace.is_some() { "Stop" } else { "Trace" }));
        }
    }
    ui.label("ρ");
    radius_slider_ui(ui, work, if is_roomy { 110.0 } else { 50.0 });
    ui.label(number(work.scene().turning_radius));
    length_ui(ui, work, if is_roomy { 17.0 } else { TEXT_SIZE });
}
