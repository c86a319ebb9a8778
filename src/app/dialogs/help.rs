//! The list of gestures and keys, and the credits.

use super::buttons::buttons_ui;
use crate::app::commands::{Command, EditCommand, FileCommand, KEYS, WindowCommand};
use crate::app::widgets::sections::heading_ui;
use crate::app::widgets::theme::bold;
use crate::platform::Abilities;
use egui::{Grid, ScrollArea, Ui};

/// In a narrower dialog the tables stand one under another.
const WIDTH_OF_COLUMNS: f32 = 900.0;

const POINTER: [(&str, &str); 10] = [
    ("Drag a terminal", "Move it; Shift snaps"),
    ("Drag its arrow's tip", "Turn it; Shift snaps"),
    ("Drag its diamond", "Change its height, in 3D"),
    ("Click a turning circle", "Flip that side"),
    ("Drag a junction", "Try it elsewhere, or pin a decline's"),
    ("Drag a label", "Move it; double-click resets"),
    ("Double-click a note", "Change or delete it"),
    ("Click a junction", "Show its construction"),
    ("Double-click", "Add a terminal"),
    ("Drag the page", "Pan, or orbit in 3D"),
];

/// Only those that work here.
fn gestures(abilities: Abilities) -> impl Iterator<Item = (String, &'static str)> {
    let Abilities { is_touched, takes_pinches, takes_drops, .. } = abilities;
    let others = [
        (is_touched, "Two fingers", "Pan, and pinch to zoom"),
        (true, if is_touched { "Press and hold" } else { "Right-click" }, "See what can be done to it"),
        (!is_touched, "Right-drag", "Pan"),
        (!is_touched, if takes_pinches { "Scroll or pinch" } else { "Scroll" }, "Zoom at the pointer"),
        (!is_touched, "Rest on an object", "Its name and formula"),
        (!is_touched && takes_drops, "Drop a file", "Open it"),
    ];
    let others = others.into_iter().filter(|other| other.0).map(|(_, gesture, meaning)| (gesture, meaning));
    POINTER.into_iter().chain(others).map(move |(gesture, meaning)| match is_touched {
        // What follows a semicolon is a refinement for a mouse.
        true => (gesture.replace("Click", "Tap").replace("click", "tap"), meaning.split(';').next().unwrap_or(meaning)),
        false => (gesture.into(), meaning),
    })
}

const STEERING: [(&str, &str); 9] = [
    ("1 to 9", "Select a terminal"),
    ("Arrows", "Move it; with none, the view"),
    ("[ and ]", "Turn it"),
    ("U and D", "Raise and lower it"),
    ("Shift", "Take fine steps"),
    ("Left, Right", "Step the lesson or the slides"),
    ("Tab", "Go through the controls"),
    ("F6", "Jump to the next group of them"),
    ("Escape", "Give the keys back to the canvas"),
];

fn table_ui(ui: &mut Ui, title: &str, rows: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) {
    heading_ui(ui, title);
    Grid::new(title).spacing([14.0, 2.0]).min_row_height(15.0).show(ui, |ui| {
        for (gesture, meaning) in rows {
            ui.weak(gesture.into());
            ui.label(meaning.into());
            ui.end_row();
        }
    });
}

/// Returns whether it was closed.
pub fn keys_ui(ui: &mut Ui, abilities: Abilities) -> bool {
    let mut commands: Vec<Command> = KEYS.iter().map(|&(command, ..)| command).collect();
    commands.dedup();
    commands.retain(|command| {
        command.hears_key()
            && !matches!(command, Command::Window(WindowCommand::NextGroup | WindowCommand::PreviousGroup))
    });
    let viewing = commands.iter().position(|command| matches!(command, Command::View(_))).unwrap_or(0);
    commands.splice(viewing..viewing, [FileCommand::CopyPicture.into(), EditCommand::PasteTable.into()]);
    let rows: Vec<_> = commands.into_iter().map(|command| (command.key_text(ui.ctx()), command.name())).collect();
    let (height, is_wide) = (ui.ctx().content_rect().height() - 160.0, ui.available_width() >= WIDTH_OF_COLUMNS);
    ScrollArea::both().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        let columns = |ui: &mut Ui| {
            ui.vertical(|ui| {
                table_ui(ui, if abilities.is_touched { "Touch" } else { "Mouse" }, gestures(abilities));
                table_ui(ui, "Steering by key", STEERING);
            });
            for (title, half) in
                ["Scene", "View and lesson"].into_iter().zip([&rows[..viewing + 2], &rows[viewing + 2..]])
            {
                ui.add_space(12.0);
                ui.vertical(|ui| table_ui(ui, title, half.to_vec()));
            }
        };
        if is_wide {
            ui.horizontal_top(columns)
        } else {
            ui.vertical(columns)
        };
    });
    buttons_ui(ui, &["Close"], true).is_some()
}

/// Returns whether it was closed.
pub fn about_ui(ui: &mut Ui) -> bool {
    ui.label(bold(concat!("dubnet ", env!("CARGO_PKG_VERSION"))));
    ui.label("Shortest networks that a vehicle with a minimum turning radius can drive.");
    heading_ui(ui, "The paper");
    ui.label(
        "The construction, the limaçon and the 3D iteration are from D. Kirszenblat, K. G. Sirinanda, M. Brazil, \
         P. A. Grossman, J. H. Rubinstein and D. A. Thomas, “Minimal curvature-constrained networks”.",
    );
    heading_ui(ui, "The fonts");
    ui.label(
        "Inter (the Inter project), STIX Two (the STIX Fonts project) and Lucide's icons are in the window. Figures have \
         DejaVu Sans and Serif, by the DejaVu team, after Bitstream Vera. With egui come Ubuntu Light (Canonical), Hack \
         (Source Foundry), Noto Emoji (Google) and emoji-icon-font (John Slegers). The Help menu has their licences.",
    );
    buttons_ui(ui, &["Close"], true).is_some()
}

/// Returns whether it was closed.
pub fn licences_ui(ui: &mut Ui) -> bool {
    let height = ui.ctx().content_rect().height() - 170.0;
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink(false).show(ui, |ui| {
        ui.label(include_str!("../../../assets/font-licences.txt"));
    });
    buttons_ui(ui, &["Close"], true).is_some()
}
