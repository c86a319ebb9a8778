//! The words of a note on the canvas.

use super::buttons::buttons_ui;
use crate::app::document::Document;
use crate::app::widgets::maths::formula_help_ui;
use crate::figure::{Note, limits};
use egui::{Key, TextEdit, Ui};

pub struct NoteDialog {
    pub note: Note,
    /// Its place among the page's notes, unless it is new.
    pub index: Option<usize>,
}

impl NoteDialog {
    /// Returns whether it is finished.
    pub fn ui(&mut self, ui: &mut Ui, document: &mut Document) -> bool {
        let field = TextEdit::singleline(&mut self.note.text).desired_width(f32::INFINITY).margin(6.0).return_key(None);
        let field = ui.add(field).accessible_name("Text of the note");
        if !ui.is_sizing_pass() && ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }
        formula_help_ui(ui, &self.note.text);
        ui.checkbox(&mut self.note.has_arrow, "Point to its place with an arrow");
        ui.weak(format!(
            "The figure shows its first {} letters. Drag a note to move it, and double-click it to change it.",
            limits::NOTE
        ));
        let names: &[&str] =
            if self.index.is_some() { &["Keep", "Cancel", "Delete the note"] } else { &["Keep", "Cancel"] };
        let is_entered = field.has_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let Some(pressed) = buttons_ui(ui, names, true).or(is_entered.then_some(0)) else { return false };
        let note = (pressed == 0 && !self.note.text.trim().is_empty()).then(|| self.note.clone());
        if pressed != 1 {
            document.annotate(|marks| match self.index {
                Some(index) => marks.replace_note(index, note),
                None => marks.notes.extend(note),
            });
        }
        true
    }
}
