//! Where things go. The panel is beside the figure or, in a tall and narrow window such as a phone's, a sheet below it.

use super::app::App;
use super::top_bar::top_bar_ui;
use crate::app::canvas::Cover;
use crate::app::commands::{Command, Mode, WindowCommand};
use crate::app::parts::answer;
use crate::app::what_if::{Comparing, WhatIf, side_by_side_ui};
use crate::app::widgets::tabbing;
use crate::app::widgets::theme::{GAP, READING, TIGHT, WIDE, palette, theme};
use crate::app::{explore, learn, mine, slides, what_if};
use crate::figure::Step;
use egui::{
    Align, CentralPanel, Frame, Id, Layout, Margin, Panel, Rect, Role, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo,
    vec2,
};
use glam::DVec2;

/// A narrower window that is taller than it is wide has the sheet.
const ROOMY: f32 = 900.0;
/// The share of the window's height that the sheet takes.
const SHEET_SHARE: f32 = 0.42;

/// Room for a panel's content, which scrolls.
pub fn page_ui(ui: &mut Ui, name: impl egui::AsIdSalt, content: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().id_salt(name).auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        Frame::NONE.inner_margin(vec2(WIDE, GAP + TIGHT)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            content(ui);
        });
        tabbing::reveal(ui);
    });
}

impl App {
    /// Returns the canvas's place.
    pub fn window_ui(&mut self, ui: &mut Ui) -> Rect {
        // A bar that has come to wrap takes its new height only in the next frame.
        if std::mem::replace(&mut self.window.size, ui.available_size()) != ui.available_size() {
            ui.ctx().request_repaint();
        }
        let mut cover = Cover::default();
        if self.window.is_presenting {
            self.presentation_ui(ui);
        } else {
            top_bar_ui(ui, &mut self.commands, &self.settings.recent, self.system.abilities);
            if self.has_sheet() { self.sheet_ui(ui) } else { self.side_ui(ui) }
        }
        self.driving.bar_ui(ui, self.editor.scene(), &mut self.commands);
        if self.has_room_for_what_if() {
            self.what_if.panel_ui(ui, &mut self.editor, &mut self.commands);
        } else {
            self.what_if.hide();
        }
        if let Some(comparison) = self.what_if.comparing().and_then(Comparing::side_by_side) {
            let (camera, commands) = (self.canvas.final_camera(), &mut self.commands);
            return CentralPanel::no_frame()
                .show(ui, |ui| side_by_side_ui(ui, comparison, camera, commands))
                .response
                .rect;
        }
        if !self.window.is_presenting {
            self.round_canvas_ui(ui, &mut cover);
        }
        CentralPanel::no_frame().show(ui, |ui| self.canvas_ui(ui, cover)).response.rect
    }

    pub fn has_sheet(&self) -> bool {
        self.window.size.x < ROOMY && self.window.size.x < self.window.size.y
    }

    fn side_ui(&mut self, ui: &mut Ui) {
        let (room, least) = (ui.available_width(), 300.0);
        let usual = match self.mode {
            Mode::Explore => 332.0,
            Mode::Learn => (0.3 * room).clamp(372.0, 480.0).round(),
            Mode::Mine => (0.32 * room).clamp(400.0, 440.0).round(),
        };
        let most = (room / 2.0).max(least);
        // Its width is remembered for each mode, and starts afresh when the window has grown or shrunk by much.
        let panel = Panel::left(("side", self.mode, usual as u32 / 20)).frame(Frame::NONE.fill(palette(ui).panel));
        panel.default_size(f32::min(usual, most)).size_range(least..=most).show(ui, |ui| self.panel_ui(ui));
        if self.mode != Mode::Learn && !self.editor.document.work().slides.is_empty() {
            let strip =
                Panel::bottom("slides").frame(Frame::NONE.fill(palette(ui).panel).inner_margin(GAP)).resizable(false);
            strip.show(ui, |ui| self.slides.strip.ui(ui, &mut self.editor, &mut self.commands));
        }
    }

    fn sheet_ui(&mut self, ui: &mut Ui) {
        let is_folded = self.window.is_sheet_folded;
        let handle_height = if is_folded { 48.0 } else { 20.0 };
        let height = if is_folded { handle_height } else { (SHEET_SHARE * self.window.size.y).round() };
        let panel = Panel::bottom("sheet").frame(Frame::NONE.fill(palette(ui).panel)).resizable(false);
        panel.exact_size(height).show(ui, |ui| {
            let (row, handle) =
                ui.allocate_exact_size(vec2(ui.available_width(), handle_height - 1.0), Sense::click_and_drag());
            handle.widget_info(|| {
                WidgetInfo::labeled(Role::Button, true, Command::from(WindowCommand::FoldPanel).name())
            });
            ui.painter().rect_filled(
                Rect::from_center_size(row.center_top() + vec2(0.0, 10.0), vec2(40.0, TIGHT)),
                2,
                palette(ui).quiet,
            );
            // A tap, or a swipe the way that it can go.
            let swipe = handle.total_drag_delta().map_or(0.0, |swipe| if is_folded { -swipe.y } else { swipe.y });
            if handle.clicked() || swipe > WIDE {
                ui.ctx().stop_dragging();
                self.commands.ask(WindowCommand::FoldPanel);
            }
            if !is_folded {
                ui.add_space(-ui.spacing().item_spacing.y - GAP);
                self.panel_ui(ui);
            } else if !self.hides_answer() {
                let words = UiBuilder::new().max_rect(row.shrink2(vec2(WIDE, 0.0)).translate(vec2(0.0, TIGHT)));
                answer::brief_ui(
                    &mut ui.new_child(words.layout(Layout::left_to_right(Align::Center))),
                    self.editor.study(),
                    READING,
                );
            }
        });
    }

    fn panel_ui(&mut self, ui: &mut Ui) {
        // The controls keep their ids, and so the keyboard, when the panel changes its shape.
        ui.scope_builder(UiBuilder::new().scope_id(Id::unique(("panel", self.mode))), |ui| match self.mode {
            Mode::Learn => self.learn_panel_ui(ui),
            Mode::Explore | Mode::Mine => self.working_panel_ui(ui),
        });
    }

    fn learn_panel_ui(&mut self, ui: &mut Ui) {
        let document = &self.editor.document;
        if self.learn.player.step.is_none() && !self.slides.is_following && document.loan().is_none() {
            let mut uses_own = self.uses_own_scene();
            page_ui(ui, "contents", |ui| {
                learn::contents_ui(ui, document, &self.settings.lesson, &mut uses_own, &mut self.commands)
            });
            if uses_own != self.uses_own_scene() {
                self.learn.wants_own_scene = Some(uses_own);
            }
            return;
        }
        let margin = Margin::symmetric(WIDE as i8, if self.has_sheet() { TIGHT } else { GAP + TIGHT } as i8);
        let footer = Panel::bottom("footer").frame(Frame::NONE.inner_margin(margin)).resizable(false);
        footer.show(ui, |ui| learn::footer_ui(ui, &mut self.commands));
        let size = if ui.available_height() < 560.0 { READING - 1.0 } else { READING };
        page_ui(ui, self.words_key(), |ui| {
            self.words_ui(ui, size);
            ui.spacing_mut().item_spacing.y = TIGHT;
            self.learn.scene_ui(ui, &mut self.editor, &mut self.commands);
            learn::glossary_ui(ui);
        });
    }

    /// Tells the words of one step or slide from another's, so that each starts at its top.
    pub fn words_key(&self) -> String {
        format!("{:?} {:?}", self.editor.document.place(), self.learn.player.step.map(Step::as_listed))
    }

    /// Those of the slide or the step on show.
    pub fn words_ui(&mut self, ui: &mut Ui, size: f32) {
        let Self { editor, commands, learn, .. } = self;
        ui.spacing_mut().item_spacing.y = (0.6 * size).round();
        if self.slides.is_following {
            slides::words_ui(ui, &mut learn.player, editor, commands, size);
        } else {
            learn::words_ui(ui, learn, editor, commands, size);
        }
    }

    fn working_panel_ui(&mut self, ui: &mut Ui) {
        let (hides_answer, has_sheet) = (self.hides_answer(), self.has_sheet());
        let Self { editor, commands, canvas, mine, .. } = self;
        page_ui(ui, "controls", |ui| {
            let has_slides = !editor.document.work().slides.is_empty();
            // The finder keeps the keyboard for a frame after it has closed.
            let is_keyboard_free = ui.memory(|memory| memory.top_modal_layer().is_none());
            let is_new = is_keyboard_free && std::mem::take(&mut self.slides.is_new);
            if self.slides.is_new && self.dialog.is_none() {
                ui.ctx().request_repaint();
            }
            if has_slides && has_sheet {
                self.slides.strip.ui(ui, editor, commands);
            }
            slides::editor_ui(ui, editor, commands, &mut self.learn.player, &mut self.slides.exercise, is_new);
            if self.mode == Mode::Mine {
                mine.panel_ui(ui, editor, commands, &mut self.settings.length_unit, hides_answer);
            } else {
                let beside = explore::Beside {
                    layers_on_show: canvas.layers_on_show(),
                    spotlight: mine.spotlight,
                    hides_answer,
                };
                self.explore.panel_ui(ui, editor, commands, beside);
            }
            if !hides_answer && (self.mode == Mode::Mine) == editor.scene().is_decline() {
                what_if::section_ui(ui, editor, commands);
            }
            if !has_slides {
                slides::invitation_ui(ui, commands);
            }
        });
    }

    /// The mode's plots and bars.
    fn round_canvas_ui(&mut self, ui: &mut Ui, cover: &mut Cover) {
        let (hides_answer, uses_bearings) = (self.hides_answer(), self.uses_bearings());
        let Self { editor, commands, canvas, .. } = self;
        if self.mode == Mode::Learn {
            cover.margins = [DVec2::splat(8.0); 2];
            return self.learn.below_canvas_ui(ui, editor, commands, self.slides.is_following);
        }
        let is_narrow = ui.available_width() < 600.0;
        // With the room that a terminal's arrow is given, these keep the figure from under the bars.
        cover.margins =
            [DVec2::new(0.0, 30.0), if is_narrow { DVec2::new(24.0, 28.0) } else { DVec2::new(40.0, 36.0) }];
        if self.mode == Mode::Mine {
            let area = ui.available_rect_before_wrap();
            return mine::bars_ui(ui, area, canvas, editor, commands, &mut self.mine.heights, cover);
        }
        if !hides_answer {
            self.explore.chart_ui(ui, editor, commands, uses_bearings);
        }
        let is_first_screen = editor.scene().is_triple()
            && editor.document.file.path.is_none()
            && editor.document.work().slides.is_empty()
            && matches!(self.what_if, WhatIf::Closed);
        if !self.settings.is_welcomed && is_first_screen && explore::welcome_ui(ui, commands, cover) {
            self.settings.is_welcomed = true;
        }
        explore::bars_ui(ui, ui.available_rect_before_wrap(), &self.explore.map, canvas, commands, cover);
    }

    fn canvas_ui(&mut self, ui: &mut Ui, cover: Cover) {
        self.refresh(ui.ctx());
        let sight = self.sight(cover);
        let (page, happenings) = self.canvas.interact(ui, &sight, &mut self.editor);
        for happening in happenings {
            self.take_happening(happening);
        }
        self.refresh(ui.ctx());
        if self.has_map() {
            self.explore.map.follow(ui.ctx(), &self.editor, &self.canvas.projection(), theme(ui));
        }
        let sight = self.sight(sight.cover);
        let asked = self.canvas.paint(ui, &page, &sight, &self.editor);
        self.context_menu_ui(ui, asked);
    }
}
