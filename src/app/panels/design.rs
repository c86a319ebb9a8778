//! A decline's results.

use super::results::{progress_ui, sentences_ui, totals_ui};
use crate::app::style::section_ui;
use crate::app::workspace::Workspace;
use crate::figure::text::{LEVEL_COLUMNS, amount, level_rows, measure};
use crate::model::Kind;
use egui::{Grid, RichText, Ui};

/// Room for the sentences of any state, so that the fields below hold still while a search comes and goes.
const SUMMARY_HEIGHT: f32 = 98.0;

pub(super) fn summary_ui(ui: &mut Ui, work: &mut Workspace) {
    ui.vertical(|ui| {
        ui.set_min_height(SUMMARY_HEIGHT);
        let network = &work.study().network;
        if network.kind != Kind::Empty {
            totals_ui(ui, &measure(network.length), &amount(network.cost), "Development and haulage.");
        }
        sentences_ui(ui, work.study());
        progress_ui(ui, work);
        let has_pins = work.scene().terminals.iter().any(|level| level.pin.is_some());
        if has_pins && ui.button("Release the pinned junctions").clicked() {
            work.edit(|scene| scene.terminals.iter_mut().for_each(|level| level.pin = None));
        }
    });
}

pub(super) fn levels_ui(ui: &mut Ui, work: &Workspace) {
    let rows = level_rows(work.study());
    if rows.is_empty() {
        return;
    }
    section_ui(ui, "By level: two lengths, then two costs");
    Grid::new("levels").striped(true).min_col_width(20.0).min_row_height(15.0).spacing([8.0, 2.0]).show(ui, |ui| {
        let last = rows.len();
        for (index, row) in [LEVEL_COLUMNS.map(String::from)].into_iter().chain(rows).enumerate() {
            for (column, cell) in row.into_iter().enumerate() {
                let cell = String::from_iter(cell.chars().take(if column == 0 { 12 } else { 24 }))
                    .replace(char::is_control, " ");
                let text = RichText::new(cell).size(11.0);
                ui.label(if index == 0 {
                    text.weak()
                } else if index == last {
                    text.strong()
                } else {
                    text
                });
            }
            ui.end_row();
        }
    });
}
