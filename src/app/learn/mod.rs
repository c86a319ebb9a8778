//! Learn: one idea at a time, with its picture, for a student alone or a lecturer.

mod bar;
mod contents;
mod handles;
mod iteration_plot;
mod player;
mod words;

pub use contents::contents_ui;
pub use handles::{grips, turn_knob};
pub use player::Player;
pub use words::{footer_ui, step_controls_ui, words_ui};

use super::commands::{Chart, Commands, ExploreCommand};
use super::editor::Editor;
use super::parts::plots::plot_panel_ui;
use super::parts::terminals::TerminalTable;
use super::parts::vehicle;
use super::widgets::button::Push;
use super::widgets::icons;
use super::widgets::menus::drop_down_ui;
use super::widgets::sections::Section;
use crate::figure::Stage;
use crate::io::table::Role;
use crate::model::Topology;
use egui::Ui;

#[derive(Default)]
pub struct Learn {
    pub player: Player,
    /// Where the lesson was left for another mode.
    pub bookmark: Option<Stage>,
    /// Whether the iteration's plot is under the canvas.
    pub has_plot: bool,
    table: TerminalTable,
}

impl Learn {
    /// The bar under the canvas, and any plot. A slide has steps of its own.
    pub fn below_canvas_ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands, is_slide: bool) {
        if self.player.step.is_none() && !is_slide {
            return;
        }
        bar::ui(ui, (!is_slide).then_some(&mut self.player), editor.study(), commands);
        if self.has_plot && !is_slide && editor.study().iteration().is_some() {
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
        });
    }
}

pub fn topology_menu_ui(ui: &mut Ui, button: Push, commands: &mut Commands) {
    drop_down_ui(ui, button, |ui| {
        let all = [Topology::Shortest, Topology::BestFull, Topology::Chain].into_iter();
        commands.items_ui(ui, all.chain(Topology::ALL_SIDES.map(Topology::Sides)).map(ExploreCommand::Topology));
    });
}
