//! The comparison's panel: the options that have been kept, and a table of how they differ.

use super::heading_ui;
use crate::app::commands::{Command, Commands, WhatIfCommand};
use crate::app::editor::{Editor, Tone};
use crate::app::widgets::button::Push;
use crate::app::widgets::choices::{Choice, segmented_ui};
use crate::app::widgets::field::Entry;
use crate::app::widgets::icons;
use crate::app::widgets::theme::{WIDE, bold, colour};
use crate::figure::text::{abridged, amount, number, one_line};
use crate::figure::{Arrangement, Comparison, Focus, Ghost, Ink, NamedScene, limits, value_text};
use crate::io::findings::{Cell, comparison_table};
use crate::model::Network;
use crate::sweep::Variable;
use egui::{Grid, Label, ScrollArea, Sense, Ui, vec2};
use std::sync::Arc;

/// The columns of results, as a file names them and as the window does. The others are left out of the window.
const RESULTS: [(&str, &str); 8] = [
    ("kind", ""),
    ("sides", "Sides"),
    ("length", "Length"),
    ("cost", "Cost"),
    ("extra_cost", "Extra cost"),
    ("extra_percent", "Extra, %"),
    ("lower_bound", ""),
    ("note", "Note"),
];

#[derive(Default)]
pub struct Comparing {
    pub arrangement: Arrangement,
    /// As the panel last showed it. None while there is no option.
    pub comparison: Option<Comparison>,
}

/// Adds the scene on show, under the first name that is free.
pub fn keep_option(editor: &mut Editor) {
    let scene = editor.scene().clone();
    editor.document.edit_options(|options| {
        let mut names = ('A'..='Z').map(|letter| format!("Option {letter}"));
        let name = names.find(|name| options.iter().all(|option| option.name != *name)).unwrap_or_default();
        options.push(NamedScene { name, scene });
    });
}

pub fn restore_option(editor: &mut Editor, index: usize) {
    if let Some(NamedScene { scene, .. }) = editor.document.work().options.get(index).cloned() {
        let is_kept = editor.document.work().options.iter().any(|option| option.scene == *editor.scene());
        if editor.edit(|own| *own = scene) && !is_kept {
            editor.notices.add(Tone::News, "The scene that you had was not kept as an option. Undo brings it back.");
        }
    }
}

impl Comparing {
    /// What is drawn under the scene on show.
    pub fn ghosts(&self) -> Vec<Ghost> {
        self.comparison.as_ref().map(Comparison::ghosts).unwrap_or_default()
    }

    /// The comparison, if it is to take the canvas's place.
    pub fn side_by_side(&self) -> Option<&Comparison> {
        self.comparison.as_ref().filter(|_| self.arrangement == Arrangement::SideBySide)
    }

    pub fn has_finding(&self) -> bool {
        self.comparison.as_ref().is_some_and(|comparison| !comparison.is_provisional())
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands) {
        let had_finding = self.has_finding();
        self.comparison = compare(ui.ctx(), editor);
        if had_finding != self.has_finding() {
            ui.ctx().request_repaint();
        }
        heading_ui(ui, WhatIfCommand::Compare, commands, |ui, commands| {
            ui.horizontal_wrapped(|ui| {
                let keep = commands.named_ui(ui, WhatIfCommand::KeepOption, |button| button.icon(icons::ADD));
                keep.on_disabled_hover_text(format!(
                    "A scene is kept once, and there may be {} options.",
                    limits::OPTIONS
                ));
                self.arrangement_ui(ui, commands);
            });
        });
        ScrollArea::both().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            if let Some(comparison) = &self.comparison {
                table_ui(ui, comparison, editor, commands);
            }
            match self.comparison.as_ref().map_or(0, |comparison| comparison.entries.len()) {
                0 => _ = ui.weak("Keep this scene as an option. Then change something, to see the two together."),
                1 => _ = ui.weak("Now change something in the scene. The option stays as it was."),
                _ => {}
            }
        });
    }

    fn arrangement_ui(&self, ui: &mut Ui, commands: &mut Commands) {
        let all = [Arrangement::Overlaid, Arrangement::SideBySide].map(WhatIfCommand::Arrange);
        let names = all.map(|command| Command::from(command).name());
        let choices = [0, 1].map(|index| Choice {
            name: &names[index],
            icon: None,
            is_chosen: all[index] == WhatIfCommand::Arrange(self.arrangement),
        });
        for (response, command) in segmented_ui(ui, 190.0, &choices).iter().zip(all) {
            commands.ask_if_clicked(response, command);
        }
    }
}

/// It starts the search of any option that needs one.
fn compare(ctx: &egui::Context, editor: &mut Editor) -> Option<Comparison> {
    let (present, options) = (Arc::clone(editor.study()), &editor.document.work().options);
    let study_of = |scene: &_| {
        let study = editor.answers.study(scene, Focus::default(), &Network::empty());
        editor.answers.search_for(ctx, &study);
        study
    };
    (!options.is_empty()).then(|| Comparison::new(options, &present, study_of))
}

fn table_ui(ui: &mut Ui, comparison: &Comparison, editor: &mut Editor, commands: &mut Commands) {
    let table = comparison_table(comparison);
    let rows = Vec::from_iter(table.rows());
    let title = |column: usize| {
        let name = table.columns[column].as_str();
        RESULTS.iter().find(|(key, _)| *key == name).map_or(name, |(_, title)| title)
    };
    let says_something = |&column: &usize| match table.columns[column].as_str() {
        "cost" => rows.iter().any(|row| row[column] != row[column - 1]),
        "extra_cost" | "extra_percent" if rows.len() < 2 => false,
        _ => !title(column).is_empty() && rows.iter().any(|row| row[column] != Cell::Empty),
    };
    let columns = Vec::from_iter((1..table.columns.len()).filter(says_something));
    Grid::new("options").striped(true).spacing([WIDE, 2.0]).min_col_width(0.0).show(ui, |ui| {
        ui.weak("Option");
        for &column in &columns {
            ui.weak(one_line(title(column)));
        }
        ui.end_row();
        for (index, row) in rows.iter().enumerate() {
            ui.horizontal(|ui| option_ui(ui, comparison, index, editor, commands));
            for &column in &columns {
                let text = one_line(&cell_text(&row[column], &table.columns[column]));
                let label = ui.add(Label::new(abridged(&text, 48)).extend());
                label.on_hover_text(text);
            }
            ui.end_row();
        }
    });
}

fn cell_text(cell: &Cell, column: &str) -> String {
    match (cell, column) {
        (Cell::Empty, _) | (Cell::Number(0.0), "extra_cost" | "extra_percent") => "–".into(),
        (Cell::Number(extra), "extra_cost") => {
            format!("{}{}", if *extra < 0.0 { "−" } else { "+" }, amount(extra.abs()))
        }
        (Cell::Number(percent), "extra_percent") => format!("{percent:+.2}").replace('-', "−"),
        (Cell::Number(value), "length" | "cost") => amount(*value),
        (Cell::Number(value), _) => number(*value),
        (Cell::Gradient(gradient), _) => value_text(Variable::MaxGradient, *gradient),
        (Cell::Text(text), _) => text.clone(),
    }
}

/// An entry's colour and name, and what can be done to it.
fn option_ui(ui: &mut Ui, comparison: &Comparison, index: usize, editor: &mut Editor, commands: &mut Commands) {
    let is_present = index == comparison.present;
    let (swatch, _) = ui.allocate_exact_size(vec2(16.0, 3.0), Sense::hover());
    ui.painter().rect_filled(swatch, 2, colour(ui, if is_present { Ink::Plain } else { Comparison::ink(index) }));
    let Some(NamedScene { name, .. }) = editor.document.work().options.get(index) else {
        ui.label(bold(Comparison::PRESENT_NAME));
        return;
    };
    if let (_, Some(typed)) = Entry::text(&format!("Name of option {}", index + 1), name, 130.0).prose().ui(ui) {
        editor.document.edit_options(|options| options[index].name = typed);
    }
    commands.button_ui(ui, WhatIfCommand::DeleteOption(index), Push::of(icons::DELETE));
    if is_present {
        ui.weak("on show");
    } else {
        let restore = WhatIfCommand::RestoreOption(index);
        let link = ui.add(Push::new("Go back").named(Command::from(restore).name()).link());
        commands.ask_if_clicked(
            &link.on_hover_text("Make this option the scene again. Undo brings the present one back."),
            restore,
        );
    }
}
