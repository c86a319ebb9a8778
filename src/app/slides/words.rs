//! The words of the slide on show, for reading or presenting. Their author can click them, and type over them in place.

use crate::app::commands::{Commands, LearnCommand};
use crate::app::document::Document;
use crate::app::editor::Editor;
use crate::app::learn::{Player, challenge_ui, step_controls_ui};
use crate::app::widgets::button::Push;
use crate::app::widgets::field::Entry;
use crate::app::widgets::icons;
use crate::app::widgets::maths::{formula_fault_ui, typed_text_ui};
use crate::app::widgets::sections::callout_ui;
use crate::app::widgets::theme::{READING, TIGHT, TITLE};
use crate::figure::{Slide, caption};
use egui::{CursorIcon, Id, Sense, Ui};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SlideText {
    Title,
    Caption,
    Answer,
}

impl SlideText {
    /// The name of its field.
    pub fn field(self, index: usize) -> String {
        format!("{} of slide {}", ["title", "caption", "answer"][self as usize], index + 1)
    }

    fn of(self, slide: &Slide) -> &str {
        [&slide.title, &slide.caption, &slide.answer][self as usize]
    }

    /// Its field, and under that any hint on its formulas. Returns whether it was changed.
    pub fn field_ui(self, ui: &mut Ui, document: &mut Document) -> bool {
        let Some((index, slide)) = document.slide() else { return false };
        let (name, text) = (self.field(index), self.of(slide).to_owned());
        let hint = ["title", "caption, in which $x^2$ is a formula", "words to show with the answer"][self as usize];
        let field = Entry::text(&name, &text, ui.available_width()).hint(hint).prose();
        let typed = if self == Self::Title { field } else { field.multiline() }.ui(ui).1;
        formula_fault_ui(ui, typed.as_ref().unwrap_or(&text));
        let Some(typed) = typed else { return false };
        document.edit_slide(|slide| {
            let Slide { title, caption, answer, .. } = slide;
            *[title, caption, answer][self as usize] = typed;
        });
        true
    }

    /// Typeset or, once it has been clicked, as a field in the same place.
    fn ui(self, ui: &mut Ui, document: &mut Document, size: f32) {
        let Some((index, slide)) = document.slide() else { return };
        let (name, text) = (self.field(index), self.of(slide));
        if document.is_trying() {
            typed_text_ui(ui, text, size, self == Self::Title);
        } else if ui.memory(|memory| memory.has_focus(Id::unique(&name))) {
            ui.scope(|ui| {
                ui.style_mut().override_font_id = Some(egui::FontId::proportional(size));
                self.field_ui(ui, document)
            });
        } else {
            let words = if text.is_empty() {
                ui.weak("Click to write here.")
            } else {
                typed_text_ui(ui, text, size, self == Self::Title)
            };
            let words = ui.interact(words.rect, Id::unique(("words", &name)), Sense::click());
            words.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, format!("Change the {name}")));
            if words.on_hover_cursor(CursorIcon::Text).clicked() {
                Entry::focus(ui.ctx(), &name);
                ui.ctx().request_repaint();
            }
        }
    }
}

/// `size` is that of the text.
pub fn words_ui(ui: &mut Ui, player: &mut Player, editor: &mut Editor, commands: &mut Commands, size: f32) {
    let Some((index, slide)) = editor.document.slide() else { return };
    let shows_answer =
        slide.is_exercise && !slide.answer.is_empty() && !commands.is_available(LearnCommand::ShowAnswer);
    let place = format!("Slide {} of {}", index + 1, editor.document.work().slides.len());
    if commands.is_available(LearnCommand::Contents) {
        let contents =
            ui.add(Push::new(place).icon(icons::LIST).link()).on_hover_text("All the slides, and the lesson");
        commands.ask_if_clicked(&contents, LearnCommand::Contents);
    } else {
        ui.weak(place);
    }
    SlideText::Title.ui(ui, &mut editor.document, size * TITLE / READING);
    SlideText::Caption.ui(ui, &mut editor.document, size);
    ui.add_space(TIGHT);
    if shows_answer {
        callout_ui(ui, |ui| SlideText::Answer.ui(ui, &mut editor.document, size));
    }
    if let Some(challenge) =
        player.stage().filter(|stage| stage.step.is_challenge()).and_then(|stage| caption(editor.study(), &stage))
    {
        challenge_ui(ui, &challenge, player, editor.study(), commands, size);
    }
    ui.horizontal_wrapped(|ui| step_controls_ui(ui, player, editor, commands));
}
