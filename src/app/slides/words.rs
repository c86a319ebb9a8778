//! The words of the slide on show, for reading or presenting.

use crate::app::commands::{Commands, LearnCommand};
use crate::app::editor::Editor;
use crate::app::learn::{Player, step_controls_ui};
use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::sections::callout_ui;
use crate::app::widgets::theme::{READING, TIGHT, TITLE, bold};
use egui::{RichText, Ui};

/// `size` is that of the text.
pub fn words_ui(ui: &mut Ui, player: &mut Player, editor: &Editor, commands: &mut Commands, size: f32) {
    let Some((index, slide)) = editor.document.slide() else { return };
    let place = format!("Slide {} of {}", index + 1, editor.document.work().slides.len());
    if commands.is_available(LearnCommand::Contents) {
        let contents = ui.add(Push::new(place).icon(icons::LIST).link()).on_hover_text("All the slides");
        commands.ask_if_clicked(&contents, LearnCommand::Contents);
    } else {
        ui.weak(place);
    }
    let prose = |text: &str| RichText::new(text).size(size).line_height(Some(1.45 * size));
    ui.label(bold(&slide.title).size(size * TITLE / READING));
    ui.label(prose(&slide.caption));
    ui.add_space(TIGHT);
    if slide.is_exercise && !slide.answer.is_empty() && !commands.is_available(LearnCommand::ShowAnswer) {
        callout_ui(ui, |ui| {
            ui.label(prose(&slide.answer));
        });
    }
    ui.horizontal_wrapped(|ui| step_controls_ui(ui, player, editor.study(), commands));
}
