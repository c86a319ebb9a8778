//! Learn: one idea at a time, with its picture, for a student alone or a lecturer.

mod bar;
mod challenge;
mod contents;
mod controls;
mod course;
mod glossary;
mod handles;
mod iteration_plot;
mod player;
mod words;

pub use challenge::ui as challenge_ui;
pub use contents::contents_ui;
pub use controls::step_controls_ui;
pub use course::{Reading, chapter_steps, neighbour};
pub use glossary::glossary_ui;
pub use handles::{grips, turn_knob};
pub use player::Player;
pub use words::{footer_ui, words_ui};

use super::commands::{Chart, Commands, ExploreCommand, LearnCommand};
use super::editor::Editor;
use super::parts::plots::plot_panel_ui;
use super::parts::terminals::TerminalTable;
use super::parts::vehicle;
use super::widgets::button::Push;
use super::widgets::icons;
use super::widgets::menus::drop_down_ui;
use super::widgets::sections::Section;
use crate::figure::{Stage, Step};
use crate::io::table::Role;
use crate::model::Topology;
use egui::Ui;

/// In a lower window, a plot opens only when it is asked for.
const ROOM_FOR_PLOT: f32 = 500.0;

#[derive(Default)]
pub struct Learn {
    pub player: Player,
    pub reading: Reading,
    /// Whether the user has asked for their own scene in the lesson, or for its examples.
    pub wants_own_scene: Option<bool>,
    /// Where the lesson was left for another mode.
    pub bookmark: Option<Stage>,
    /// Whether the iteration's plot is under the canvas.
    pub has_plot: bool,
    /// Whether the step on show has opened that plot for itself.
    pub has_opened_plot: bool,
    table: TerminalTable,
}

impl Learn {
    /// The bar under the canvas, and any plot. A slide has steps of its own.
    pub fn below_canvas_ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands, is_slide: bool) {
        if self.player.step.is_none() && !is_slide {
            return;
        }
        bar::ui(ui, (!is_slide).then_some(&mut self.player), editor.study(), commands);
        // A failure is best seen in the plot.
        let is_failure = self.player.step == Some(Step::Failure) && ui.available_height() > ROOM_FOR_PLOT;
        if is_failure != self.has_opened_plot {
            self.has_plot = is_failure;
            self.has_opened_plot = is_failure;
        }
        if self.has_plot && !is_slide && self.player.step != Some(Step::Why) && editor.study().iteration().is_some() {
            plot_panel_ui(ui, Chart::Iteration, commands, |ui| iteration_plot::ui(ui, editor, &mut self.player));
        }
    }

    /// The numbers of the scene, for those who ask for them.
    pub fn scene_ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands) {
        Section::new("Change the scene").ui(ui, |ui| {
            vehicle::radius_ui(ui, editor);
            self.table.ui(ui, editor, commands, Role::Weight);
            if editor.scene().is_triple() {
                topology_menu_ui(
                    ui,
                    Push::new("Which way each terminal turns").icon_last(icons::CHEVRON_DOWN),
                    commands,
                );
            }
            if editor.document.loan().is_some() {
                commands
                    .named_ui(ui, LearnCommand::KeepExample, Push::link)
                    .on_hover_text("Put it in place of your own, to work on it.");
            }
        });
    }
}

pub fn topology_menu_ui(ui: &mut Ui, button: Push, commands: &mut Commands) {
    drop_down_ui(ui, button, |ui| {
        let all = [Topology::Shortest, Topology::BestFull, Topology::Chain].into_iter();
        commands.items_ui(ui, all.chain(Topology::ALL_SIDES.map(Topology::Sides)).map(ExploreCommand::Topology));
    });
}
