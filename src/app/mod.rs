//! The window. A frame reads the keys, lets the panels and the canvas edit the scene, solves it, and paints.

mod actions;
mod arrivals;
#[cfg(feature = "bench")]
pub mod bench;
mod canvas;
mod chapters;
mod charts;
mod closing;
mod commands;
mod dialogs;
mod document;
mod field;
mod files;
mod gesture;
mod job;
mod keys;
mod launch;
mod layout;
mod live;
mod maths;
mod menu;
mod notices;
mod panels;
mod player;
mod settings;
mod slides;
mod style;
mod tabbing;
mod tasks;
mod wireframes;
mod workspace;

pub(crate) use launch::run;

use crate::figure::Ink;
use crate::platform::{self, System};
use commands::Command;
use document::{Recovery, examples};
use egui::{CentralPanel, ThemePreference, Ui};
use keys::Holder;
use settings::{Settings, SettingsFile, ThemeChoice};
use std::path::PathBuf;
use workspace::Workspace;

struct App {
    work: Workspace,
    canvas: canvas::Canvas,
    side: panels::SidePanel,
    layout: layout::Layout,
    charts: charts::Charts,
    dialog: Option<dialogs::Dialog>,
    recovery: Recovery,
    wireframes: wireframes::Wireframes,
    settings_file: SettingsFile,
    /// How the slide on show was last seen, so that a change to that can be told.
    slide_view: Option<slides::SlideView>,
    holder: Holder,
    title: String,
    system: System,
    is_quitting: bool,
}

impl App {
    /// Settings and unsaved work are kept in `folder`, if there is one.
    fn new(ctx: &egui::Context, settings: Settings, folder: Option<PathBuf>) -> Self {
        style::install(ctx);
        ctx.add_plugin(gesture::OneButtonAFrame::default());
        Self {
            recovery: folder.as_deref().map(Recovery::new).unwrap_or_default(),
            settings_file: SettingsFile::new(folder, &settings),
            work: Workspace::new(examples::EXAMPLES[0].document(), settings),
            canvas: Default::default(),
            side: Default::default(),
            layout: Default::default(),
            charts: Default::default(),
            dialog: None,
            wireframes: Default::default(),
            slide_view: None,
            holder: Holder::default(),
            title: String::new(),
            system: System::absent(),
            is_quitting: false,
        }
    }

    fn frame_ui(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        tabbing::begin_frame(&ctx);
        let is_letter = |event: &egui::Event| matches!(event, egui::Event::Text(_));
        let is_typing = self.holder == Holder::Text && ctx.input(|input| input.events.iter().any(is_letter));
        if self.work.gesture.begins(&ctx) && !is_typing {
            self.work.document.settle();
        }
        if self.dialog.is_none() {
            keys::read_keys(&ctx, self.holder, &mut self.work, &mut self.canvas);
            self.take_arrivals(&ctx);
        }
        self.take_in_wireframes(&ctx);
        self.decide_on_trying();
        self.work.advance(&ctx);
        self.work.refresh(&ctx);
        let shown = self.work.revision;
        self.panels_ui(ui);
        let rect = CentralPanel::no_frame().show(ui, |ui| self.canvas.ui(ui, &mut self.work)).response.rect;
        self.keep_slide_view();
        self.messages_ui(&ctx, rect);
        if let Some((note, index)) = self.work.note_to_edit.take() {
            self.dialog = Some(dialogs::Dialog::Note(dialogs::NoteDialog { note, index }));
        }
        if let Some(corners) = self.canvas.take_outline() {
            self.dialog = Some(dialogs::Dialog::Outline(dialogs::OutlineDialog::new(corners, self.work.scene())));
        }
        self.dialog_ui(&ctx);
        tabbing::paint_ring(ui);
        let commands = std::mem::take(&mut self.work.commands);
        // The panels were drawn before this frame's edits, and a command changes what all of it shows.
        let was_lit = std::mem::replace(&mut self.work.lit, self.work.pointed.take());
        if !commands.is_empty() || self.work.revision != shown || self.work.lit != was_lit {
            ctx.request_repaint();
        }
        commands.into_iter().for_each(|command| self.obey(&ctx, command));
        if self.work.player.step.is_none() && self.return_from_lesson() {
            ctx.request_repaint();
        }
        self.keep_safe(&ctx);
        self.dress_window(&ctx);
        self.holder = Holder::now(&ctx);
    }

    fn messages_ui(&mut self, ctx: &egui::Context, canvas: egui::Rect) {
        egui::Area::new(egui::Id::unique("messages"))
            .pivot(egui::Align2::LEFT_BOTTOM)
            .fixed_pos(canvas.left_bottom() + egui::vec2(44.0, -48.0))
            .show(ctx, |ui| {
                ui.set_max_width((canvas.width() - 170.0).clamp(200.0, 560.0));
                if let Some(title) = self.recovery.offer().map(|document| document.file.title.clone()) {
                    notices::banner_ui(ui, Ink::Handle, |ui| ui.vertical(|ui| self.offer_ui(ui, &title)));
                }
                if self.wireframes.is_busy() {
                    notices::banner_ui(ui, Ink::Handle, |ui| ui.horizontal(|ui| self.wireframes.progress_ui(ui)));
                }
                if self.work.document.has_trial() && !self.work.is_presenting {
                    notices::banner_ui(ui, Ink::Handle, |ui| ui.vertical(|ui| self.trial_ui(ui)));
                }
                if self.work.document.file.is_download_unconfirmed() && self.dialog.is_none() {
                    notices::banner_ui(ui, Ink::Handle, |ui| ui.vertical(|ui| self.download_ui(ui)));
                }
                self.work.notices.ui(ui);
            });
    }

    fn offer_ui(&mut self, ui: &mut Ui, title: &str) {
        ui.label(format!("An earlier run left “{title}” unsaved."));
        ui.horizontal(|ui| {
            menu::command_ui(ui, &mut self.work, Command::Restore, egui::Button::new(Command::Restore.name()));
            if ui.button("Discard it").clicked() {
                self.recovery.discard_offer();
            }
        });
    }

    fn trial_ui(&mut self, ui: &mut Ui) {
        let document = &mut self.work.document;
        ui.label(match document.is_trying() {
            true => "Your changes to this slide are a trial. They go when you leave it.",
            false => "What you changed while presenting was a trial, and has been put back.",
        });
        ui.horizontal(|ui| {
            if ui.button("Keep the changes").clicked() {
                document.keep_trial();
            }
            if ui.button("Drop them").clicked() {
                document.drop_trial();
            }
        });
    }

    fn download_ui(&mut self, ui: &mut Ui) {
        let file = &mut self.work.document.file;
        ui.label(dialogs::download_question(&file.title));
        ui.horizontal(|ui| {
            if ui.button("It is there").clicked() {
                file.confirm_download();
            }
            if ui.button("It is not").clicked() {
                file.forget_download();
                let advice = "Nothing is saved yet. Allow this page to download files, or open it in a tab of its own, and save again.";
                self.work.notices.add(notices::Tone::Warning, advice);
            }
        });
    }

    fn dress_window(&mut self, ctx: &egui::Context) {
        let (document, settings) = (&self.work.document, &mut self.work.settings);
        let name = document.file.title.replace(char::is_control, " ");
        let title = format!("{name}{} - dubnet", if document.has_unsaved_work() { " *" } else { "" });
        if title != self.title {
            platform::set_title(ctx, &title);
            self.title = title;
        }
        if !self.work.is_presenting && ctx.input(|input| input.viewport().fullscreen != Some(true)) {
            settings.window = (ctx.viewport_rect().size() * ctx.zoom_factor()).round().into();
        }
        ctx.set_theme(match settings.theme {
            ThemeChoice::System => ThemePreference::System,
            ThemeChoice::Light => ThemePreference::Light,
            ThemeChoice::Dark => ThemePreference::Dark,
        });
    }
}

impl eframe::App for App {
    fn logic(&mut self, ctx: &egui::Context, _: &mut eframe::Frame) {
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

#[cfg(test)]
mod tests;
