//! The side panel, with the inputs above the results, and the stepper.

mod results;
mod rules;
mod stepper;
mod terminals;
mod topology;

pub(super) use stepper::{caption_ui, stepper_ui};

use super::tabbing;
use super::workspace::Workspace;
use egui::{ScrollArea, Ui};

#[derive(Default)]
pub(super) struct SidePanel {
    table: terminals::TerminalTable,
    chooser: topology::Chooser,
}

impl SidePanel {
    pub fn ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.set_max_width(ui.available_width() - 4.0);
            self.table.ui(ui, work);
            ui.separator();
            rules::rules_ui(ui, work);
            self.chooser.ui(ui, work);
            ui.separator();
            let results = ui.scope(|ui| results::results_ui(ui, work)).response.rect;
            let whole_width = egui::Rect::from_x_y_ranges(ui.max_rect().x_range(), results.y_range());
            tabbing::start_group(&tabbing::reading_stop(ui, "Results", whole_width));
            tabbing::reveal(ui);
        });
    }
}
