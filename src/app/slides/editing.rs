//! The fields and the buttons of the slide on show, in the panel of a working mode.

use super::words::SlideText;
use crate::app::commands::{Commands, SlideCommand};
use crate::app::document::Document;
use crate::app::editor::Editor;
use crate::app::learn::{Player, step_controls_ui};
use crate::app::widgets::button::Push;
use crate::app::widgets::field::Entry;
use crate::app::widgets::icons;
use crate::app::widgets::maths::typed_text_ui;
use crate::app::widgets::sections::Section;
use crate::app::widgets::theme::{BODY, TIGHT};
use crate::figure::Play;
use crate::figure::user_text::has_formula;
use egui::{Align, Ui};

/// For a file that has none yet.
pub fn invitation_ui(ui: &mut Ui, commands: &mut Commands) {
    Section::new("Make slides").ui(ui, |ui| {
        ui.weak("A slide keeps this scene and this view, with a title and a caption.");
        commands.named_ui(ui, SlideCommand::Add, |button| button.icon(icons::ADD));
    });
}

/// `exercise` is the learner's guess, while the answer is hidden. The title of a slide that `is_new` gets the keyboard.
pub fn editor_ui(
    ui: &mut Ui,
    editor: &mut Editor,
    commands: &mut Commands,
    player: &mut Player,
    exercise: &mut Option<Play>,
    is_new: bool,
) {
    let Some((index, _)) = editor.document.slide() else { return };
    if is_new {
        Section::unfold(ui.ctx(), "This slide");
        ui.scroll_to_cursor(Some(Align::Center));
        Entry::focus(ui.ctx(), &SlideText::Title.field(index));
    }
    let place = format!("{} of {}", index + 1, editor.document.work().slides.len());
    Section::new("This slide").summary(place).starts_open(true).ui(ui, |ui| {
        fields_ui(ui, &mut editor.document, exercise);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = TIGHT;
            commands.button_ui(ui, SlideCommand::Duplicate, Push::new("Duplicate"));
            for (command, icon) in [
                (SlideCommand::Earlier, icons::BACK),
                (SlideCommand::Later, icons::FORWARD),
                (SlideCommand::Delete, icons::DELETE),
            ] {
                commands.button_ui(ui, command, Push::of(icon));
            }
        });
        ui.horizontal_wrapped(|ui| step_controls_ui(ui, player, editor, commands));
    });
    ui.separator();
}

fn fields_ui(ui: &mut Ui, document: &mut Document, exercise: &mut Option<Play>) {
    SlideText::Title.field_ui(ui, document);
    SlideText::Caption.field_ui(ui, document);
    let Some((_, slide)) = document.slide() else { return };
    for (text, is_title) in [(&slide.title, true), (&slide.caption, false)] {
        if has_formula(text) {
            typed_text_ui(ui, text, BODY, is_title);
        }
    }
    let (mut is_exercise, lacks_answer) = (slide.is_exercise, slide.answer.is_empty());
    if ui.checkbox(&mut is_exercise, "An exercise").on_hover_text("Hide the answer until it is asked for.").changed() {
        document.edit_slide(|slide| slide.is_exercise = is_exercise);
        *exercise = is_exercise.then(Play::default);
    }
    // A student can see this panel too.
    if is_exercise && exercise.is_some() && !lacks_answer {
        ui.weak("The words of the answer are hidden with it. Show the answer to change them.");
    } else if is_exercise && SlideText::Answer.field_ui(ui, document) {
        *exercise = None;
    }
}
