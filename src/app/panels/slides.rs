//! The list of a file's slides, and the words of the one on show.

use super::lesson::step_controls_ui;
use crate::app::commands::{Command, SlideCommand};
use crate::app::field::Field;
use crate::app::menu::command_ui;
use crate::app::style::{bold, colour};
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::{Ink, Play};
use egui::{Align, Button, Layout, RichText, ScrollArea, Ui};

const LIST_HEIGHT: f32 = 112.0;

pub(super) fn slides_ui(ui: &mut Ui, work: &mut Workspace) {
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        ui.label(bold("Slides"));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            use SlideCommand::*;
            for (command, name) in [(Delete, "Delete"), (Later, "↓"), (Earlier, "↑"), (Add, "Add")] {
                let button = command_ui(ui, work, Command::Slide(command), Button::new(name));
                if command == Add {
                    tabbing::start_group(&button);
                }
            }
        });
    });
    ScrollArea::vertical()
        .id_salt("slides")
        .max_height(LIST_HEIGHT)
        .min_scrolled_height(LIST_HEIGHT)
        .show(ui, |ui| list_ui(ui, work));
    editor_ui(ui, work);
    ui.separator();
}

fn list_ui(ui: &mut Ui, work: &mut Workspace) {
    let shown = work.document.slide().map(|(index, _)| index);
    let has_moved = ui
        .data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(egui::Id::unique("revealed slide")), shown))
        != shown;
    let titles = work
        .document
        .work()
        .slides
        .iter()
        .enumerate()
        .map(|(index, slide)| (Some(index), format!("{}. {}", index + 1, slide.title)));
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
        for (index, title) in [(None, "The file's own scene".into())].into_iter().chain(titles) {
            let row = ui.add(Button::selectable(shown == index, title.replace(char::is_control, " ")).truncate());
            if has_moved && shown == index {
                row.scroll_to_me(None);
            }
            work.commands.extend(row.clicked().then_some(Command::Slide(SlideCommand::Show(index))));
        }
    });
}

fn editor_ui(ui: &mut Ui, work: &mut Workspace) {
    let Some((index, slide)) = work.document.slide() else { return };
    let (title, caption, mut is_exercise) = (slide.title.clone(), slide.caption.clone(), slide.is_exercise);
    let answer = slide.answer.clone();
    let names = ["title", "caption"].map(|part| format!("{part} of slide {}", index + 1));
    let (_, title) = Field::text(&names[0], title, ui.available_width()).hint("title").prose().ui(ui);
    let (_, caption) = Field::text(&names[1], caption, ui.available_width()).hint("caption").prose().multiline().ui(ui);
    if let Some(title) = title {
        work.document.edit_slide(|slide| slide.title = title);
    }
    if let Some(caption) = caption {
        work.document.edit_slide(|slide| slide.caption = caption);
    }
    ui.horizontal_wrapped(|ui| {
        if ui
            .checkbox(&mut is_exercise, "An exercise")
            .on_hover_text("Hide the answer until it is asked for.")
            .changed()
        {
            work.document.edit_slide(|slide| slide.is_exercise = is_exercise);
            work.exercise = is_exercise.then(Play::default);
        }
        step_controls_ui(ui, work);
    });
    // A student who leaves the presentation sees this panel too.
    if is_exercise && (work.exercise.is_none() || answer.is_empty()) {
        let name = format!("answer of slide {}", index + 1);
        let (_, answer) = Field::text(&name, answer, ui.available_width())
            .hint("words to show with the answer")
            .prose()
            .multiline()
            .ui(ui);
        if let Some(answer) = answer {
            work.document.edit_slide(|slide| slide.answer = answer);
            work.exercise = None;
        }
    }
}

/// In a presentation.
pub(in crate::app) fn slide_words_ui(ui: &mut Ui, work: &mut Workspace, size: f32) {
    let Some((index, slide)) = work.document.slide() else { return };
    let (title, caption) = (slide.title.clone(), slide.caption.clone());
    let answer =
        Some(slide.answer.clone()).filter(|answer| slide.is_exercise && !answer.is_empty() && work.exercise.is_none());
    ui.add_space(4.0);
    ui.weak(format!("Slide {} of {}", index + 1, work.document.work().slides.len()));
    ScrollArea::vertical().id_salt(index).auto_shrink(false).show(ui, |ui| {
        ui.label(bold(title).size(1.15 * size));
        ui.add_space(4.0);
        ui.label(RichText::new(caption).size(size));
        ui.add_space(8.0);
        if let Some(answer) = answer {
            ui.separator();
            ui.label(RichText::new(answer).size(size).color(colour(ui, Ink::Handle)));
        }
        ui.horizontal_wrapped(|ui| step_controls_ui(ui, work));
    });
}
