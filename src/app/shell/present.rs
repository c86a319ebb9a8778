//! A presentation: the figure, its words, and a bar with the few controls that a talk needs.

use super::app::App;
use super::layout::page_ui;
use crate::app::commands::{ExploreCommand, LearnCommand, Move, SlideCommand, ViewCommand, WindowCommand};
use crate::app::learn::topology_menu_ui;
use crate::app::parts::{answer, vehicle};
use crate::app::widgets::button::Push;
use crate::app::widgets::menus::drop_down_ui;
use crate::app::widgets::theme::{BODY, GAP, READING, TIGHT, palette, suit_bar};
use crate::app::widgets::{icons, tabbing};
use crate::figure::text::number;
use crate::figure::{Chapter, Layer};
use egui::{Align, Frame, Layout, Panel, Ui, vec2};

/// In a narrower bar, a presentation keeps only its steps, Fit, the length and its end.
const CRAMPED: f32 = 900.0;

impl App {
    pub fn presentation_ui(&mut self, ui: &mut Ui) {
        let frame = Frame::NONE.fill(palette(ui).panel);
        let bar = Panel::bottom("presenter's bar").frame(frame.inner_margin(vec2(GAP, 0.0))).resizable(false);
        bar.exact_size(44.0).show(ui, |ui| ui.horizontal_centered(|ui| self.bar_ui(ui)));
        if self.learn.player.step.is_none() && !self.slides.is_following {
            return;
        }
        // Figures are about as tall as they are wide, so the words take from the window's longer side.
        let room = ui.available_size();
        let (panel, size) = if room.x >= room.y {
            let width = (0.29 * room.x).round().max(280.0);
            (Panel::left("caption").exact_size(width), (width / 21.0).min(room.y / 40.0))
        } else {
            (Panel::bottom("caption below").exact_size((0.33 * room.y).round()), room.x / 48.0)
        };
        panel.frame(frame).resizable(false).show(ui, |ui| {
            page_ui(ui, self.words_key(), |ui| self.words_ui(ui, (2.0 * size.max(READING - 1.5)).round() / 2.0));
        });
    }

    fn bar_ui(&mut self, ui: &mut Ui) {
        let is_cramped = ui.available_width() < CRAMPED;
        let worded = |name: &str| Push::new(if is_cramped { "" } else { name });
        suit_bar(ui);
        ui.spacing_mut().item_spacing.x = TIGHT;
        tabbing::start_group(&self.commands.button_ui(ui, Move::Back, worded("Back").icon(icons::BACK)));
        self.commands.button_ui(ui, Move::Next, worded("Next").icon_last(icons::FORWARD).primary());
        self.commands.button_ui(ui, ViewCommand::Fit, Push::of(icons::FIT));
        if !is_cramped {
            self.scene_controls_ui(ui);
        }
        if !self.hides_answer() {
            ui.add_space(GAP);
            answer::brief_ui(ui, self.editor.study(), if is_cramped { BODY } else { READING });
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            self.commands.button_ui(ui, WindowCommand::Present, Push::new("End"));
        });
    }

    fn scene_controls_ui(&mut self, ui: &mut Ui) {
        let has_overlays =
            self.learn.player.step.is_none() && !self.hides_answer() && !self.editor.scene().is_decline();
        let commands = &mut self.commands;
        drop_down_ui(ui, Push::new("Chapters").bare(), |ui| {
            if commands.is_available(SlideCommand::Show(Some(0))) {
                commands.items_ui(ui, [SlideCommand::Show(Some(0))]);
                ui.separator();
            }
            commands.items_ui(ui, Chapter::ALL.map(LearnCommand::Chapter));
            ui.separator();
            commands.items_ui(ui, [LearnCommand::Replay, LearnCommand::Leave]);
        });
        if has_overlays {
            drop_down_ui(ui, Push::new("Overlays").bare(), |ui| {
                commands.items_ui(ui, Layer::SWITCHES.map(|(layer, ..)| ViewCommand::Overlay(layer)));
            });
        }
        if self.editor.scene().is_triple() {
            topology_menu_ui(ui, Push::new("Topology").bare(), commands);
        }
        if commands.is_available(ExploreCommand::Trace) {
            commands.named_ui(ui, ExploreCommand::Trace, Push::bare);
        }
        ui.add_space(GAP);
        vehicle::rho_ui(ui);
        vehicle::radius_slider_ui(ui, &mut self.editor, 100.0);
        ui.label(number(self.editor.scene().turning_radius));
    }
}
