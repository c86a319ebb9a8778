//! Shows the dialog that is open, and acts on its answer.

use super::app::{App, Dialog};
use crate::app::commands::FileCommand;
use crate::app::dialogs::{Exporting, PathField, Reply, buttons_ui, help};
use crate::app::document::Next;
use crate::app::widgets::theme::{GAP, TIGHT, WIDE};
use crate::io;
use egui::{Context, Id, Modal, Ui};
use std::path::PathBuf;
use std::sync::Arc;

impl Dialog {
    pub fn title_and_width(&self) -> (&'static str, f32) {
        match self {
            Self::Unsaved(_) => ("Unsaved changes", 380.0),
            Self::Changed(_) => ("The file has changed", 440.0),
            Self::Open(_) => ("Open a scene, a table, a wireframe or an export", 560.0),
            Self::Wireframe(_) => ("Add a wireframe: STL, OBJ, PLY, DXF, Surpac or Datamine", 560.0),
            Self::WireframeChoices(_) => ("Is this how to read the wireframe?", 460.0),
            Self::Outline(_) => ("The new obstacle", 380.0),
            Self::Save(..) => ("Save the scene", 560.0),
            Self::Import(_) => ("Is this how to read the table?", 780.0),
            Self::Export(_) => ("Export", 1010.0),
            Self::Finding(finding) => (finding.title(), 560.0),
            Self::Note(_) => ("Note", 460.0),
            Self::Restyle(_) => ("Name and look", 460.0),
            Self::Examples(_) => ("Open an example", 760.0),
            Self::Finder(_) => ("Find a command", 520.0),
            Self::Help => ("Mouse and keys", 920.0),
            Self::About => ("About dubnet", 460.0),
            Self::Licences => ("Font licences", 640.0),
        }
    }
}

pub fn download_question(name: &str) -> String {
    format!(
        "Is “{name}” among your downloads? A page cannot see whether the browser blocked it, so it counts as unsaved until you say."
    )
}

/// Acts on any answer. Returns whether the dialog is finished.
fn settle<T>(reply: Reply<T>, act: impl FnOnce(T)) -> bool {
    match reply {
        Reply::Waiting => return false,
        Reply::Cancelled => {}
        Reply::Given(answer) => act(answer),
    }
    true
}

/// The same for a path, which is asked for again if it will not do.
fn prompt_ui(ui: &mut Ui, field: &mut PathField, verb: &str, act: impl FnOnce(PathBuf) -> io::Result<()>) -> bool {
    let reply = field.prompt_ui(ui, verb);
    let mut problem = None;
    let is_finished = settle(reply, |path| problem = act(path).err());
    if let Some(problem) = problem {
        field.problem = Some(problem.0);
        return false;
    }
    is_finished
}

impl App {
    pub fn dialog_ui(&mut self, ctx: &Context) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let (title, width) = dialog.title_and_width();
        let is_escaped = !egui::Popup::is_any_open(ctx) && ctx.input(|input| input.key_pressed(egui::Key::Escape));
        let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(WIDE);
        let mut modal = Modal::new(Id::unique(title)).frame(frame);
        if matches!(dialog, Dialog::Restyle(_)) {
            // Its changes are to be seen, so it stands aside and dims nothing.
            let area = Modal::default_area(Id::unique(title)).anchor(egui::Align2::LEFT_CENTER, [GAP, 0.0]);
            modal = modal.area(area).backdrop_color(egui::Color32::TRANSPARENT);
        }
        let shown = modal.show(ctx, |ui| {
            ui.set_width(width.min(ctx.content_rect().width() - 2.0 * (WIDE + GAP)));
            ui.heading(title);
            ui.add_space(TIGHT);
            self.content_ui(ui, &mut dialog)
        });
        // These hold nothing that a stray click could lose.
        let is_light = matches!(
            dialog,
            Dialog::Finder(_) | Dialog::Examples(_) | Dialog::Restyle(_) | Dialog::Help | Dialog::About
        );
        if shown.inner || is_escaped || (is_light && shown.backdrop_response.clicked()) {
            ctx.request_repaint();
        } else {
            self.dialog = Some(dialog);
        }
    }

    /// Returns whether it is finished.
    fn content_ui(&mut self, ui: &mut Ui, dialog: &mut Dialog) -> bool {
        match dialog {
            Dialog::Unsaved(next) => self.unsaved_ui(ui, next),
            Dialog::Changed(then) => self.changed_ui(ui, then),
            Dialog::Open(field) | Dialog::Wireframe(field) => {
                prompt_ui(ui, field, "Open", |path| self.try_to_open(&path, &Default::default()))
            }
            Dialog::Save(field, then) => prompt_ui(ui, field, "Save", |path| self.write(path, then)),
            Dialog::WireframeChoices(question) => settle(question.ui(ui), |wanted| self.wireframes.read_again(wanted)),
            Dialog::Import(import) => settle(import.ui(ui, self.editor.scene()), |table| self.take_table(table)),
            Dialog::Export(export) => {
                if self.offer_finding_ui(ui) {
                    return true;
                }
                let study = Arc::clone(self.editor.study());
                let seen = self.snapshot(&study);
                let Self { editor, settings, system, .. } = self;
                settle(export.ui(ui, seen, Exporting { editor, settings, system }), |path| {
                    *self.settings.export_habit(study.scene.is_decline()) = Some(export.habit());
                    self.window.repeatable_export = Some((path.clone(), export.habit()));
                    self.window.last_export = Some(path)
                })
            }
            Dialog::Finding(finding) => {
                settle(finding.ui(ui, &mut self.editor), |path| self.window.last_export = Some(path))
            }
            Dialog::Outline(outline) => outline.ui(ui, &mut self.editor),
            Dialog::Note(note) => note.ui(ui, &mut self.editor.document),
            Dialog::Restyle(restyle) => restyle.ui(ui, &mut self.editor),
            Dialog::Examples(gallery) => settle(gallery.ui(ui, &mut self.editor.answers), |index| {
                self.commands.ask(FileCommand::OpenExample(index))
            }),
            Dialog::Finder(finder) => settle(finder.ui(ui, &self.commands), |command| self.commands.ask(command)),
            Dialog::Help => help::keys_ui(ui, self.system.abilities),
            Dialog::About => help::about_ui(ui),
            Dialog::Licences => help::licences_ui(ui),
        }
    }

    fn changed_ui(&mut self, ui: &mut Ui, then: &mut Option<Next>) -> bool {
        let title = &self.editor.document.file.title;
        ui.label(format!("Another window or program has changed “{title}” since you opened or saved it. Replacing it would lose those changes."));
        let pressed = buttons_ui(ui, &["Save as…", "Replace it", "Cancel"], true);
        match pressed {
            Some(0) => self.save_as(then.take()),
            Some(1) => self.save_regardless(then.take()),
            _ => {}
        }
        pressed.is_some()
    }

    fn unsaved_ui(&mut self, ui: &mut Ui, next: &mut Option<Next>) -> bool {
        let document = &self.editor.document;
        let (question, answers) = if document.is_all_downloaded() {
            (download_question(&document.file.title), ["Download it again", "It is there", "Cancel"])
        } else {
            (format!("Save the changes to “{}” first?", document.file.title), ["Save", "Don't save", "Cancel"])
        };
        ui.label(question);
        let Some(pressed) = buttons_ui(ui, &answers, true) else { return false };
        match (pressed, next.take()) {
            (0, next) => self.save(next),
            (1, Some(next)) => self.go_on(next),
            _ => {}
        }
        true
    }
}
