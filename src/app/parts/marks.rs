//! The list of a page's measurements and notes.

use crate::app::commands::{Commands, EditCommand, Tool};
use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::sections::Section;
use crate::figure::Marks;
use crate::figure::text::clipped;
use egui::{Align, Label, Layout, Ui};

pub fn marks_ui(ui: &mut Ui, marks: &Marks, commands: &mut Commands) {
    let count = marks.measurements.len() + marks.notes.len();
    let summary = if count == 0 { String::new() } else { count.to_string() };
    Section::new("Measurements and notes").summary(summary).ui(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            for (tool, name) in [(Tool::Distance, "Distance"), (Tool::Angle, "Angle"), (Tool::Note, "Note")] {
                commands.button_ui(ui, tool, Push::new(name).icon(icons::ADD));
            }
        });
        for (index, anchors) in marks.measurements.iter().enumerate() {
            let text = format!("{}. {}", index + 1, if anchors.len() == 2 { "A distance" } else { "An angle" });
            row_ui(ui, &text, |ui| {
                commands.button_ui(ui, EditCommand::RemoveMeasurement(index), Push::of(icons::DELETE));
            });
        }
        if marks.measurements.len() > 1 {
            commands.named_ui(ui, EditCommand::RemoveMeasurements, Push::link);
        }
        for (index, note) in marks.notes.iter().enumerate() {
            row_ui(ui, &note.text, |ui| {
                commands.button_ui(ui, EditCommand::DeleteNote(index), Push::of(icons::DELETE));
                commands.button_ui(ui, EditCommand::ChangeNote(index), Push::new("Change").link());
            });
        }
    });
}

fn row_ui(ui: &mut Ui, text: &str, buttons: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            buttons(ui);
            let text = clipped(text, 80);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text).truncate()));
        });
    });
}
