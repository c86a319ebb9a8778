//! The list of a file's slides, and the fields of the one on show.

use crate::app::commands::{Commands, SlideCommand};
use crate::app::document::Document;
use crate::app::editor::Editor;
use crate::app::learn::{Player, step_controls_ui};
use crate::app::widgets::button::Push;
use crate::app::widgets::field::Entry;
use crate::app::widgets::icons;
use crate::app::widgets::sections::Section;
use crate::app::widgets::theme::TIGHT;
use crate::figure::Play;
use egui::{Align, Button, Id, Layout, ScrollArea, Ui};

const LIST_HEIGHT: f32 = 112.0;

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
    if let Some((index, _)) = editor.document.slide().filter(|_| is_new) {
        Section::unfold(ui.ctx(), "Slides");
        ui.scroll_to_cursor(Some(Align::Center));
        Entry::focus(ui.ctx(), &field_name("title", index));
    }
    Section::new("Slides").summary(editor.document.work().slides.len()).starts_open(true).ui(ui, |ui| {
        let list = ScrollArea::vertical().id_salt("slides").max_height(LIST_HEIGHT).min_scrolled_height(LIST_HEIGHT);
        list.show(ui, |ui| list_ui(ui, &editor.document, commands));
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = TIGHT;
            commands.button_ui(ui, SlideCommand::Add, Push::new("Add").icon(icons::ADD));
            for (command, icon) in [
                (SlideCommand::Earlier, icons::UP),
                (SlideCommand::Later, icons::DOWN),
                (SlideCommand::Delete, icons::DELETE),
            ] {
                commands.button_ui(ui, command, Push::of(icon));
            }
        });
        fields_ui(ui, &mut editor.document, exercise);
        if editor.document.slide().is_some() {
            ui.horizontal_wrapped(|ui| step_controls_ui(ui, player, editor.study(), commands));
        }
    });
}

fn field_name(part: &str, index: usize) -> String {
    format!("{part} of slide {}", index + 1)
}

fn list_ui(ui: &mut Ui, document: &Document, commands: &mut Commands) {
    let shown = document.slide().map(|(index, _)| index);
    let revealed =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(Id::unique("revealed slide")), shown));
    let slides = document.work().slides.iter().enumerate();
    let titles = slides.map(|(index, slide)| (Some(index), format!("{}. {}", index + 1, slide.title)));
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
        for (index, title) in [(None, "The file's own scene".into())].into_iter().chain(titles) {
            let row = ui.add(Button::selectable(shown == index, title.replace(char::is_control, " ")).truncate());
            if revealed != shown && shown == index {
                row.scroll_to_me(None);
            }
            commands.ask_if_clicked(&row, SlideCommand::Show(index));
        }
    });
}

fn fields_ui(ui: &mut Ui, document: &mut Document, exercise: &mut Option<Play>) {
    let Some((index, slide)) = document.slide() else { return };
    let (title, caption, answer) = (slide.title.clone(), slide.caption.clone(), slide.answer.clone());
    let mut is_exercise = slide.is_exercise;
    let [title_name, caption_name, answer_name] = ["title", "caption", "answer"].map(|part| field_name(part, index));
    if let (_, Some(title)) = Entry::text(&title_name, title, ui.available_width()).hint("title").prose().ui(ui) {
        document.edit_slide(|slide| slide.title = title);
    }
    let field = Entry::text(&caption_name, caption, ui.available_width()).hint("caption");
    if let (_, Some(caption)) = field.prose().multiline().ui(ui) {
        document.edit_slide(|slide| slide.caption = caption);
    }
    if ui.checkbox(&mut is_exercise, "An exercise").on_hover_text("Hide the answer until it is asked for.").changed() {
        document.edit_slide(|slide| slide.is_exercise = is_exercise);
        *exercise = is_exercise.then(Play::default);
    }
    // A student can see this panel too.
    if is_exercise && (exercise.is_none() || answer.is_empty()) {
        let field = Entry::text(&answer_name, answer, ui.available_width()).hint("words to show with the answer");
        if let (_, Some(answer)) = field.prose().multiline().ui(ui) {
            document.edit_slide(|slide| slide.answer = answer);
            *exercise = None;
        }
    }
}
