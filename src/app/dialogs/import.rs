//! Shows how a table's columns were read, and lets the user correct that before the scene changes.

use super::{buttons_ui, problem_ui};
use crate::app::App;
use crate::app::document::{Document, file_title};
use crate::app::files::Next;
use crate::app::style::bold;
use crate::figure::text::{bearing, degrees, number, point};
use crate::io::table::{Decimal, Role, Table};
use crate::model::{Scene, Terminal, letters};
use egui::{ComboBox, Grid, ScrollArea, Ui};
use std::path::PathBuf;

const ROWS_SHOWN: usize = 6;
const UNUSED: &str = "not used";

pub(in crate::app) struct ImportDialog {
    pub table: Table,
    /// None for pasted rows.
    pub source: Option<PathBuf>,
    pub warnings: Vec<String>,
}

impl ImportDialog {
    /// Returns whether it is finished.
    pub(super) fn ui(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        let name = self.source.as_deref().map_or_else(|| "The pasted rows".into(), file_title);
        ui.label(format!("{name}: a heading is anticlockwise from east, and a bearing is clockwise from north."));
        ScrollArea::horizontal().show(ui, |ui| Grid::new("table").striped(true).show(ui, |ui| self.cells_ui(ui)));
        ui.horizontal(|ui| {
            ui.label("Decimal mark");
            for (mark, name) in
                [(None, "as the numbers show"), (Some(Decimal::Point), "point"), (Some(Decimal::Comma), "comma")]
            {
                ui.radio_value(&mut self.table.decimal, mark, name);
            }
        });
        ui.separator();
        let read = self.table.terminals();
        match &read {
            Ok((terminals, left_out)) => {
                let radius = number(app.work.scene().turning_radius);
                ui.label(format!("{} read. The turning radius stays {radius}.", counted(terminals.len())));
                ui.label(terminals.first().map(described).unwrap_or_default());
                for note in left_out.iter().chain(&self.warnings) {
                    ui.weak(note);
                }
            }
            Err(problem) => {
                problem_ui(ui, &format!("{name}: {}", problem.0.replace(" (--decimal point or comma)", "")))
            }
        }
        let pressed = buttons_ui(ui, &["Use these terminals", "Cancel"], read.is_ok());
        if let (Some(0), Ok((terminals, _))) = (pressed, read) {
            self.accept(app, terminals);
        }
        pressed.is_some()
    }

    fn cells_ui(&mut self, ui: &mut Ui) {
        let short = |cell: &str| cell.chars().take(24).collect::<String>().replace(char::is_control, " ");
        ui.weak("row");
        for (column, role) in self.table.roles.iter_mut().enumerate() {
            let choice = ComboBox::from_id_salt(column).width(78.0).selected_text(role.map_or(UNUSED, Role::name));
            let shown = choice.show_ui(ui, |ui| {
                for option in Role::ALL.map(Some).into_iter().chain([None]) {
                    ui.selectable_value(role, option, option.map_or(UNUSED, Role::name));
                }
            });
            shown.response.accessible_name(format!("Column {}", letters(column)));
        }
        ui.end_row();
        for (index, row) in self.table.header.iter().chain(self.table.rows.iter().take(ROWS_SHOWN)).enumerate() {
            ui.weak(row.number.to_string());
            for text in (0..self.table.roles.len()).map(|column| short(row.cell(column))) {
                ui.label(if index == 0 && self.table.header.is_some() { bold(text) } else { text.into() });
            }
            ui.end_row();
        }
    }

    /// Pasting is an edit of the open scene; a file is a scene of its own.
    fn accept(&mut self, app: &mut App, terminals: Vec<Terminal>) {
        let Some(path) = self.source.take() else {
            app.work.edit_terminals(|old| *old = terminals);
            return app.canvas.fit();
        };
        let open = app.work.scene();
        let scene =
            Scene { max_gradient: open.max_gradient, lead: open.lead, ..Scene::new(open.turning_radius, terminals) };
        let document = Document::new(scene, file_title(&path), None).into();
        app.leave_for(Next::Show { document, warnings: Vec::new(), source: Some(path) });
    }
}

fn counted(count: usize) -> String {
    if count == 1 { "1 terminal was".into() } else { format!("{count} terminals were") }
}

fn described(terminal: &Terminal) -> String {
    let (at, height) = (point(terminal.position.truncate()), number(terminal.position.z));
    let [heading, bearing] = [terminal.heading_deg, bearing(terminal.heading_deg)].map(degrees);
    format!("The first is at {at}, height {height}, with heading {heading} (bearing {bearing}).")
}
