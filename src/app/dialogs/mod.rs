//! Questions that hold everything else until they are answered.

mod export;
mod help;
mod import;
mod note;
mod outline;
mod path;
mod player;
mod purpose;
mod wireframe;

pub(super) use export::ExportDialog;
pub(super) use import::ImportDialog;
pub(super) use note::NoteDialog;
pub(super) use outline::OutlineDialog;
pub(super) use path::PathField;
pub(super) use wireframe::WireframeDialog;

use super::App;
use super::document::Next;
use egui::{Id, Label, Modal, RichText, Ui};

pub(super) enum Dialog {
    Unsaved(Next),
    /// Save would overwrite what something else has written.
    Changed(Option<Next>),
    Open(PathField),
    Wireframe(PathField),
    WireframeChoices(WireframeDialog),
    Outline(OutlineDialog),
    Save(PathField, Option<Next>),
    Import(Box<ImportDialog>),
    Export(Box<ExportDialog>),
    Note(NoteDialog),
    Help,
    About,
    Licences,
}

impl App {
    pub(super) fn dialog_ui(&mut self, ctx: &egui::Context) {
        let Some(dialog) = self.dialog.take() else { return };
        let (title, width): (_, f32) = match dialog {
            Dialog::Unsaved(_) => ("Unsaved changes", 380.0),
            Dialog::Changed(_) => ("The file has changed", 440.0),
            Dialog::Open(_) => ("Open a scene, a table, a wireframe or an export", 560.0),
            Dialog::Wireframe(_) => ("Add a wireframe: STL, OBJ, DXF or Surpac", 560.0),
            Dialog::WireframeChoices(_) => ("Is this how to read the wireframe?", 460.0),
            Dialog::Outline(_) => ("The new obstacle", 380.0),
            Dialog::Save(..) => ("Save the scene", 560.0),
            Dialog::Import(_) => ("Is this how to read the table?", 780.0),
            Dialog::Export(_) => ("Export", 820.0),
            Dialog::Note(_) => ("Note", 460.0),
            Dialog::Help => ("Mouse and keys", 850.0),
            Dialog::About => ("About dubnet", 460.0),
            Dialog::Licences => ("Font licences", 640.0),
        };
        let is_escaped = !egui::Popup::is_any_open(ctx) && ctx.input(|input| input.key_pressed(egui::Key::Escape));
        let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(14);
        let shown = Modal::new(Id::unique(title)).frame(frame).show(ctx, |ui| {
            ui.set_width(width.min(ctx.content_rect().width() - 50.0));
            ui.heading(title);
            ui.add_space(6.0);
            self.content_ui(ui, dialog)
        });
        match shown.inner.filter(|_| !is_escaped) {
            Some(dialog) => self.dialog = Some(dialog),
            None => ctx.request_repaint(),
        }
    }

    /// Gives the dialog back if it is to stay open.
    fn content_ui(&mut self, ui: &mut Ui, mut dialog: Dialog) -> Option<Dialog> {
        let is_done = match &mut dialog {
            Dialog::Unsaved(_) => return self.unsaved_ui(ui, dialog),
            Dialog::Changed(then) => self.changed_ui(ui, then),
            Dialog::WireframeChoices(question) => question.ui(ui, &mut self.wireframes),
            Dialog::Outline(outline) => outline.ui(ui, &mut self.work),
            Dialog::Open(field) | Dialog::Wireframe(field) => {
                field.prompt_ui(ui, "Open", |path| self.try_to_open(&path, &Default::default()))
            }
            Dialog::Save(field, then) => field.prompt_ui(ui, "Save", |path| self.write(path, then)),
            Dialog::Import(import) => import.ui(ui, self),
            Dialog::Export(export) => export.ui(ui, &mut self.work, &self.canvas, &mut self.system),
            Dialog::Note(note) => note.ui(ui, &mut self.work),
            Dialog::Help => help::keys_ui(ui, self.work.abilities),
            Dialog::About => help::about_ui(ui),
            Dialog::Licences => help::licences_ui(ui),
        };
        (!is_done).then_some(dialog)
    }

    /// Returns whether it is finished.
    fn changed_ui(&mut self, ui: &mut Ui, then: &mut Option<Next>) -> bool {
        let title = &self.work.document.file.title;
        ui.label(format!("Another window or program has changed “{title}” since you opened or saved it. Replacing it would lose those changes."));
        let pressed = buttons_ui(ui, &["Save as…", "Replace it", "Cancel"], true);
        match pressed {
            Some(0) => self.save_as(then.take()),
            Some(1) => self.save_regardless(then.take()),
            _ => {}
        }
        pressed.is_some()
    }

    fn unsaved_ui(&mut self, ui: &mut Ui, dialog: Dialog) -> Option<Dialog> {
        let document = &self.work.document;
        let (question, answers) = match document.is_all_downloaded() {
            true => (download_question(&document.file.title), ["Download it again", "It is there", "Cancel"]),
            false => {
                (format!("Save the changes to “{}” first?", document.file.title), ["Save", "Don't save", "Cancel"])
            }
        };
        ui.label(question);
        match (buttons_ui(ui, &answers, true), dialog) {
            (Some(0), Dialog::Unsaved(next)) => self.save(Some(next)),
            (Some(1), Dialog::Unsaved(next)) => self.go_on(next),
            (Some(_), _) => {}
            (None, dialog) => return Some(dialog),
        }
        None
    }
}

pub(super) fn download_question(name: &str) -> String {
    format!(
        "Is “{name}” among your downloads? A page cannot see whether the browser blocked it, so it counts as unsaved until you say."
    )
}

/// The index of the button that was pressed. The first is the usual answer, and has the keyboard if nothing else does.
fn buttons_ui(ui: &mut Ui, names: &[&str], is_first_enabled: bool) -> Option<usize> {
    ui.add_space(8.0);
    let mut pressed = None;
    ui.horizontal(|ui| {
        for (index, &name) in names.iter().enumerate() {
            let button = egui::Button::new(name).min_size(egui::vec2(72.0, 24.0));
            let response = ui.add_enabled(index > 0 || is_first_enabled, button);
            if index == 0 && is_first_enabled && !ui.is_sizing_pass() && ui.memory(|memory| memory.focused().is_none())
            {
                response.request_focus();
            }
            pressed = pressed.or(response.clicked().then_some(index));
        }
    });
    pressed
}

fn problem_ui(ui: &mut Ui, text: &str) {
    ui.add(Label::new(RichText::new(text).color(ui.visuals().error_fg_color)).wrap());
}
