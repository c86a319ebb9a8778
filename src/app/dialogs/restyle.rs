//! The name and the look of one thing in the figure. Each change shows at once, and can be undone.

use super::buttons::buttons_ui;
use crate::app::editor::Editor;
use crate::app::widgets::field::Entry;
use crate::app::widgets::maths::formula_help_ui;
use crate::app::widgets::theme::colour;
use crate::figure::{Dash, Ink, Restyle, Study, key_of, key_of_label};
use crate::model::Node;
use crate::schema::Worded;
use egui::{RichText, Ui};

const NAME_FIELD: &str = "Its name";
const WEIGHTS: [(Option<f64>, &str); 4] =
    [(Some(0.6), "thin"), (None, "usual weight"), (Some(1.6), "thick"), (Some(2.4), "very thick")];

pub struct RestyleDialog {
    /// That of the thing or the label.
    pub key: String,
    pub wants_keyboard: bool,
}

impl RestyleDialog {
    /// Returns whether it is finished.
    pub fn ui(&mut self, ui: &mut Ui, editor: &mut Editor) -> bool {
        let before = editor.document.marks().restyles.of(&self.key);
        let mut restyle = before.clone();
        ui.weak(self.subject(editor.study()));
        let is_entered = self.name_ui(ui, editor, &mut restyle);
        look_ui(ui, &mut restyle, self.key.starts_with(&key_of_label("")));
        let pressed = buttons_ui(ui, &["Done", "Back to the usual look"], true);
        if pressed == Some(1) {
            restyle = Restyle::default();
        }
        if restyle != before {
            editor.document.annotate(|marks| marks.restyles.change(&self.key, |own| *own = restyle));
        }
        pressed.is_some() || is_entered
    }

    /// What is being changed, in words.
    fn subject(&self, study: &Study) -> String {
        let word = |word: &str| match word.strip_prefix('#').and_then(Node::named) {
            Some(node) => study.node_name(node),
            None if word == "layer" => "overlay".into(),
            None => word
                .replace('-', " ")
                .replace("melzak", "Melzak")
                .replace("simpson", "Simpson")
                .replace("limacon", "limaçon"),
        };
        let words = Vec::from_iter(self.key.split(' ').map(word)).join(" ");
        format!("Of: {}", String::from_iter(words.chars().take(60)))
    }

    /// A terminal's name is the scene's, so that tables and exports have it too. Returns whether Enter ended the typing.
    fn name_ui(&mut self, ui: &mut Ui, editor: &mut Editor, restyle: &mut Restyle) -> bool {
        let is_terminal = |&index: &usize| {
            let key = key_of(Node::Terminal(index));
            self.key == key || self.key == key_of_label(&key)
        };
        let terminal = (0..editor.scene().terminals.len()).find(is_terminal);
        let name = terminal
            .map_or(restyle.name.clone().unwrap_or_default(), |index| editor.scene().terminals[index].name.clone());
        // The click that opened this would take the keyboard away again.
        if ui.is_sizing_pass() || ui.input(|input| input.pointer.any_click()) {
            ui.ctx().request_repaint();
        } else if std::mem::take(&mut self.wants_keyboard) {
            Entry::focus(ui.ctx(), NAME_FIELD);
        }
        ui.label("Name");
        let (field, typed) = Entry::text(NAME_FIELD, &name, ui.available_width()).hint("usual name").prose().ui(ui);
        formula_help_ui(ui, typed.as_ref().unwrap_or(&name));
        match (typed, terminal) {
            (Some(typed), Some(index)) => _ = editor.edit(|scene| scene.terminals[index].name = typed),
            (Some(typed), None) => restyle.name = Some(typed).filter(|name| !name.trim().is_empty()),
            (None, _) => {}
        }
        field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter))
    }
}

fn look_ui(ui: &mut Ui, restyle: &mut Restyle, is_label: bool) {
    ui.label("Colour");
    ui.horizontal_wrapped(|ui| {
        ui.radio_value(&mut restyle.ink, None, "usual colour");
        for &(ink, word, _) in Ink::WORDS {
            ui.radio_value(&mut restyle.ink, Some(ink), RichText::new(word).color(colour(ui, ink)));
        }
    });
    if is_label {
        return;
    }
    ui.label("Weight");
    ui.horizontal_wrapped(|ui| {
        for (weight, word) in WEIGHTS {
            ui.radio_value(&mut restyle.weight, weight, word);
        }
    });
    ui.label("Line");
    ui.horizontal_wrapped(|ui| {
        ui.radio_value(&mut restyle.dash, None, "usual line");
        for &(dash, word, _) in Dash::WORDS {
            ui.radio_value(&mut restyle.dash, Some(dash), word);
        }
    });
}
