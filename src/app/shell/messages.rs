//! The cards over the canvas: questions that can wait, and notices.

use super::app::App;
use super::asking::download_question;
use crate::app::commands::FileCommand;
use crate::app::editor::{Tone, banner_ui};
use crate::app::widgets::button::Push;
use crate::app::widgets::theme::{GAP, TIGHT};
use egui::{Align2, Area, Context, Id, Rect, Ui, vec2};

/// Returns whether the first answer was given, if either was.
fn question_ui(ui: &mut Ui, question: &str, [first, second]: [&str; 2]) -> Option<bool> {
    let mut answer = None;
    banner_ui(ui, Tone::Question, |ui| {
        ui.vertical(|ui| {
            ui.add_space(6.0);
            ui.label(question);
            ui.horizontal(|ui| {
                for (button, is_first) in [(Push::new(first).primary(), true), (Push::new(second), false)] {
                    if ui.add(button).clicked() {
                        answer = Some(is_first);
                    }
                }
            });
        });
    });
    answer
}

impl App {
    pub fn messages_ui(&mut self, ctx: &Context, canvas: Rect) {
        let corner = canvas.right_bottom() - vec2(GAP + TIGHT, 60.0);
        Area::new(Id::unique("messages")).pivot(Align2::RIGHT_BOTTOM).fixed_pos(corner).show(ctx, |ui| {
            ui.set_max_width((canvas.width() - 40.0).clamp(200.0, 480.0));
            self.questions_ui(ui);
            if self.wireframes.is_busy() {
                banner_ui(ui, Tone::Question, |ui| ui.horizontal(|ui| self.wireframes.progress_ui(ui)));
            }
            self.editor.notices.ui(ui);
        });
    }

    fn questions_ui(&mut self, ui: &mut Ui) {
        if let Some(offer) = self.recovery.offer() {
            match question_ui(
                ui,
                &format!("An earlier run left “{}” unsaved.", offer.file.title),
                ["Restore it", "Discard it"],
            ) {
                Some(true) => self.commands.ask(FileCommand::Restore),
                Some(false) => self.recovery.discard_offer(),
                None => {}
            }
        }
        let document = &mut self.editor.document;
        if document.has_trial() && !self.window.is_presenting {
            let words = if document.is_trying() {
                "Your changes to this slide are a trial. They go when you leave it."
            } else {
                "What you changed while presenting was a trial, and has been put back."
            };
            match question_ui(ui, words, ["Keep the changes", "Drop them"]) {
                Some(true) => document.keep_trial(),
                Some(false) => document.drop_trial(),
                None => {}
            }
        }
        if document.file.is_download_unconfirmed() && self.dialog.is_none() && !self.window.is_presenting {
            match question_ui(ui, &download_question(&document.file.title), ["It is there", "It is not"]) {
                Some(true) => document.file.confirm_download(),
                Some(false) => {
                    document.file.forget_download();
                    let advice = "Nothing is saved yet. Allow this page to download files, or open it in a tab of its own, and save again.";
                    self.editor.notices.add(Tone::Warning, advice);
                }
                None => {}
            }
        }
    }
}
