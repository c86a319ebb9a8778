//! A text field for one value. It changes the value only when the user has typed something and left the field, so
//! that passing through never rounds a number.

use super::theme::TIGHT;
use crate::figure::text::{number, rounded};
use egui::text::{CCursor, CCursorRange};
use egui::{Align, Id, Key, Layout, Response, TextEdit, Ui};

#[derive(Clone, Default)]
struct Draft {
    text: String,
    original: String,
    pass: u64,
}

pub struct Entry<'a> {
    /// Its accessible name, which also tells it from every other field.
    name: &'a str,
    shown: String,
    /// What there is to edit, if that is more than is shown.
    exact: Option<f64>,
    hint: String,
    width: f32,
    is_multiline: bool,
    is_prose: bool,
}

impl<'a> Entry<'a> {
    pub const USUAL_WIDTH: f32 = 84.0;

    pub fn text(name: &'a str, text: impl Into<String>, width: f32) -> Self {
        Self { name, shown: text.into(), exact: None, hint: String::new(), width, is_multiline: false, is_prose: false }
    }

    /// It shows as many decimals as fit, so that no digit is cut off; all are there to edit.
    pub fn number(name: &'a str, value: f64, width: f32) -> Self {
        let shorter = [2, 1, 0].map(|decimals| number(rounded(value, 1.1 * 0.1f64.powi(decimals))));
        let width_for_letters = if width < Self::USUAL_WIDTH { width } else { width - 6.0 };
        let mut spellings = [number(value)].into_iter().chain(shorter.into_iter().filter(|text| text != "0"));
        let fitting = spellings
            .find(|text| Self::width_for(text.len()) - if text.contains('.') { 4.0 } else { 0.0 } <= width_for_letters);
        Self { exact: Some(value), ..Self::text(name, fitting.unwrap_or_else(|| format!("{value:.1e}")), width) }
    }

    pub fn width_for(digits: usize) -> f32 {
        (8.5 * digits as f32 + 8.0).ceil()
    }

    /// Gives the keyboard to the field of this name.
    pub fn focus(ctx: &egui::Context, name: &str) {
        ctx.memory_mut(|memory| memory.request_focus(Id::unique(name)));
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    pub fn multiline(self) -> Self {
        Self { is_multiline: true, ..self }
    }

    /// Words are of use half typed, unlike a number, so each change is returned as it is made, and Escape keeps it.
    pub fn prose(self) -> Self {
        Self { is_prose: true, ..self }
    }

    /// Returns what was typed, once.
    pub fn ui(self, ui: &mut Ui) -> (Response, Option<String>) {
        let (id, pass) = (Id::unique(self.name), ui.ctx().cumulative_pass_nr());
        // A draft from a field that has been out of sight may belong to another scene.
        let draft = ui.data_mut(|data| data.remove_temp::<Draft>(id)).filter(|draft| draft.pass + 1 >= pass);
        let mut text =
            draft.as_ref().filter(|_| !self.is_prose).map_or_else(|| self.shown.clone(), |draft| draft.text.clone());
        let edit = if self.is_multiline {
            TextEdit::multiline(&mut text).desired_rows(2)
        } else {
            TextEdit::singleline(&mut text)
        };
        let edit = edit
            .id(id)
            .hint_text(self.hint)
            .margin(egui::vec2(if self.width < Self::USUAL_WIDTH { 3.0 } else { 6.0 }, TIGHT))
            .align(egui::Align2::LEFT_CENTER);
        let response = ui.add_sized([self.width, ui.spacing().interact_size.y], edit).accessible_name(self.name);
        if !response.has_focus() {
            let is_cut_off = !self.is_multiline && Self::width_for(self.shown.len()) > self.width;
            let response = match self
                .exact
                .map(exact_text)
                .filter(|exact| *exact != self.shown)
                .or_else(|| is_cut_off.then(|| self.shown.clone()))
            {
                Some(exact) => response.on_hover_text(exact),
                None => response,
            };
            let is_escaped = ui.input(|input| input.key_pressed(Key::Escape));
            let is_changed = draft.is_some_and(|draft| draft.original != text);
            return (response, (is_changed && !is_escaped && !self.is_prose).then_some(text));
        }
        let original = draft.map(|draft| draft.original).unwrap_or_else(|| {
            if response.changed() || self.is_multiline {
                return self.shown;
            }
            text = self.exact.map_or(self.shown, exact_text);
            select_all(ui.ctx(), id, &text);
            text.clone()
        });
        let typed = (self.is_prose && response.changed()).then(|| text.clone());
        ui.data_mut(|data| data.insert_temp(id, Draft { text, original, pass }));
        (response, typed)
    }
}

/// A row with a name at the left, and a field and its unit at the right. `meaning` is shown on hover.
pub fn labelled_row_ui(ui: &mut Ui, title: &str, meaning: &str, unit: &str, field: impl FnOnce(&mut Ui)) {
    const UNIT_WIDTH: f32 = 56.0;
    ui.horizontal(|ui| {
        ui.label(title).on_hover_text(meaning);
        ui.add_space((ui.available_width() - Entry::USUAL_WIDTH - UNIT_WIDTH - ui.spacing().item_spacing.x).max(0.0));
        field(ui);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(egui::Label::new(egui::RichText::new(unit).weak()).extend())
        });
    });
}

fn exact_text(value: f64) -> String {
    format!("{value:?}").trim_end_matches(".0").into()
}

/// Selects all of a field's text.
pub fn select_all(ctx: &egui::Context, id: Id, text: &str) {
    let mut state = TextEdit::load_state(ctx, id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(ctx, id);
}
