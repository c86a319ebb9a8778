//! One frame: the keys, then the panels, then the canvas edit the scene; the answer follows, and is painted; and
//! the commands run last.

use super::app::App;
use super::keys::KeyHolder;
use crate::app::commands::Mode;
use crate::app::settings::ThemeChoice;
use crate::app::widgets::{lighting, tabbing};
use crate::figure::text::one_line;
use crate::platform;
use egui::{Context, ThemePreference, Ui};
use std::sync::Arc;

impl App {
    pub fn frame_ui(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        tabbing::begin_frame(&ctx);
        let is_letter = |event: &egui::Event| matches!(event, egui::Event::Text(_));
        let is_typing =
            self.keyboard.holder == KeyHolder::Text && ctx.input(|input| input.events.iter().any(is_letter));
        if self.gesture.begins(&ctx) && !is_typing {
            self.editor.document.settle();
        }
        if self.dialog.is_none() {
            let has_steps =
                self.slides.is_following || self.is_in_lesson() || self.is_on_contents() || self.window.is_presenting;
            self.keyboard.read(&ctx, &mut self.editor, &mut self.canvas, &mut self.commands, has_steps);
            self.take_arrivals(&ctx);
        }
        self.take_in_wireframes(&ctx);
        self.decide_on_trying();
        self.advance(&ctx);
        self.refresh(&ctx);
        self.note_status();

        let in_panels = (Arc::clone(self.editor.study()), self.canvas.tool(), self.learn.player.step);
        let canvas = self.window_ui(ui);
        self.keep_slide_view();
        self.messages_ui(&ctx, canvas);
        self.dialog_ui(&ctx);
        tabbing::paint_ring(ui);
        lighting::end_frame(&ctx);

        // The panels were drawn before this frame's edits, and a command changes what all of it shows.
        let commands = self.commands.take();
        let is_same = Arc::ptr_eq(&in_panels.0, self.editor.study())
            && (in_panels.1, in_panels.2) == (self.canvas.tool(), self.learn.player.step);
        if !commands.is_empty() || !is_same {
            ctx.request_repaint();
        }
        for command in commands {
            self.obey(&ctx, command);
        }
        if self.is_in_lesson() {
            self.mode = Mode::Learn;
        } else if self.learn.player.step.is_none() && self.return_from_lesson() {
            ctx.request_repaint();
        }
        self.editor.answers.end_frame();
        self.keep_safe(&ctx);
        self.dress_window(&ctx);
        self.keyboard.holder = KeyHolder::now(&ctx);
    }

    /// Lets the lesson, any truck and any trace run on to this frame's time.
    fn advance(&mut self, ctx: &Context) {
        let now = ctx.input(|input| input.time);
        let seconds = now - std::mem::replace(&mut self.window.clock, now);
        self.advance_lesson(ctx, seconds);
        self.driving.advance(ctx, seconds, self.editor.scene());
        self.explore.tracing.advance(ctx, seconds);
    }

    /// Brings the answer up to date, and all that follows it.
    pub fn refresh(&mut self, ctx: &Context) {
        let is_triple = self.editor.scene().terminals.len() == 3;
        let selection = &mut self.editor.selection;
        let steered = selection.steered.take();
        self.settings.has_dragged |= steered.is_some();
        // The two that stand still are the pair, unless the user or the lesson has chosen.
        if let Some(index) =
            steered.filter(|_| is_triple && !selection.is_pair_chosen && self.learn.player.step.is_none())
        {
            selection.focus.third = index;
        }
        let traced = self.explore.tracing.stand_in(self.editor.scene());
        let preview = self.what_if.preview();
        if self.editor.refresh(ctx, preview.or(traced.as_ref())) && preview.is_none() {
            self.explore.tracing.trail.follow(self.editor.study(), steered.is_some() || traced.is_some());
            self.learn.player.keep_up_with(self.editor.study());
        }
    }

    fn dress_window(&mut self, ctx: &Context) {
        let document = &self.editor.document;
        let name = one_line(&document.file.title);
        let title = format!("{name}{} - dubnet", if document.has_unsaved_work() { " *" } else { "" });
        if title != self.window.title {
            platform::set_title(ctx, &title);
            self.window.title = title;
        }
        if !self.window.is_presenting && ctx.input(|input| input.viewport().fullscreen != Some(true)) {
            self.settings.window = (ctx.viewport_rect().size() * ctx.zoom_factor()).round().into();
        }
        ctx.set_theme(match self.settings.theme {
            ThemeChoice::System => ThemePreference::System,
            ThemeChoice::Light => ThemePreference::Light,
            ThemeChoice::Dark => ThemePreference::Dark,
        });
    }
}

impl eframe::App for App {
    fn logic(&mut self, ctx: &Context, _: &mut eframe::Frame) {
        self.guard_closing(ctx);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.frame_ui(ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        // The system may end the program without asking, as at a logout.
        self.keep_all_now();
    }

    /// A browser calls this when the page is left or hidden.
    fn save(&mut self, _: &mut dyn eframe::Storage) {
        self.keep_all_now();
    }
}
