//! Where the panels go: beside the figure, or out of its way in a narrow window such as a tablet's.

use super::commands::Command;
use super::menu::{command_ui, length_ui, menu_ui};
use super::style::TEXT_SIZE;
use super::workspace::Workspace;
use super::{App, panels};
use egui::{Button, Panel, Ui, Vec2};
use std::mem::replace;

/// In a narrower window the side panel is folded away until it is asked for.
const ROOMY: f32 = 900.0;

#[derive(Default)]
pub(super) struct Layout {
    window_size: Vec2,
    /// Until the user drags its edge, the side panel's width follows the window's.
    is_width_chosen: bool,
    usual_width: f32,
}

impl Layout {
    fn side_ui(&mut self, ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
        let usual = (0.27 * ui.available_width()).round().clamp(352.0, 440.0);
        let follows = replace(&mut self.usual_width, usual) != usual && !self.is_width_chosen;
        let widths = if follows { usual..=usual } else { 310.0..=(ui.available_width() / 2.0).max(310.0) };
        let panel = Panel::left("side").default_size(usual).size_range(widths).show(ui, content).response;
        self.is_width_chosen = (panel.rect.width() - usual).abs() > 1.0;
    }
}

impl App {
    pub(super) fn panels_ui(&mut self, ui: &mut Ui) {
        // A bar that has come to wrap takes its new height only in the next frame.
        if replace(&mut self.layout.window_size, ui.available_size()) != ui.available_size() {
            ui.ctx().request_repaint();
        }
        let work = &mut self.work;
        if work.is_presenting {
            panels::stepper_ui(ui, work);
            return words_ui(ui, work);
        }
        let is_narrow = ui.available_width() < ROOMY;
        let is_folded = is_narrow && !work.is_panel_unfolded;
        // The list of slides pushes the results down, and out of a short window.
        let is_length_hidden = is_folded || (!work.document.work().slides.is_empty() && work.player.step.is_none());
        let has_room = Panel::top("menu").show(ui, |ui| menu_ui(ui, work, is_length_hidden)).inner;
        if !work.scene().is_decline() || work.follows_slides {
            panels::stepper_ui(ui, work);
        }
        if is_folded {
            words_ui(ui, work);
        } else {
            self.layout.side_ui(ui, |ui| self.side.ui(ui, work));
        }
        Panel::top("toolbar").show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                if is_narrow {
                    command_ui(
                        ui,
                        work,
                        Command::FoldPanel,
                        Button::new(if is_folded { "Panel ›" } else { "‹ Panel" }),
                    );
                    ui.separator();
                }
                self.canvas.toolbar_ui(ui, work);
                self.charts.choice_ui(ui, work);
                if is_length_hidden && !has_room {
                    length_ui(ui, work, TEXT_SIZE);
                }
            });
        });
        self.charts.ui(ui, work);
    }
}

/// The words of a slide or a step, where there is no side panel to hold them. Figures are about as tall as they are wide,
/// so the words take from the window's longer side.
fn words_ui(ui: &mut Ui, work: &mut Workspace) {
    if work.player.step.is_none() && !work.follows_slides {
        return;
    }
    let content_ui = if work.follows_slides { panels::slide_words_ui } else { panels::lesson_ui };
    let room = ui.available_size();
    let (panel, size) = if room.x >= room.y {
        let width = (0.27 * room.x).round().max(260.0);
        (Panel::left("caption").exact_size(width), (width / 20.0).min(room.y / 38.0))
    } else {
        (Panel::bottom("caption below").exact_size((0.3 * room.y).round()), room.x / 48.0)
    };
    panel.resizable(false).show(ui, |ui| content_ui(ui, work, size.max(13.0)));
}
