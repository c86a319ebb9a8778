//! The side panel, with any lesson's words above the inputs and the results, and the bar along the bottom.

mod checks;
mod design;
mod lesson;
mod mine;
mod results;
mod rules;
mod slides;
mod stepper;
mod terminals;
mod topology;

pub(super) use lesson::lesson_ui;
pub(super) use slides::slide_words_ui;
pub(super) use stepper::stepper_ui;

use super::commands::Command;
use super::menu::command_ui;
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
        if work.player.step.is_some() && !work.follows_slides {
            // The height does not depend on the words, so that the inputs stay put from step to step.
            let (height, size) =
                if ui.available_height() < 700.0 { (0.68 * ui.available_height(), 13.0) } else { (450.0, 14.5) };
            let panel = egui::Panel::top("lesson").frame(egui::Frame::NONE).resizable(false).exact_size(height);
            panel.show(ui, |ui| lesson_ui(ui, work, size));
        } else {
            lesson::loan_ui(ui, work);
        }
        // The controls keep their ids, and so the keyboard, as the lesson comes and goes.
        ui.scope_builder(egui::UiBuilder::new().scope_id(egui::Id::unique("inputs")), |ui| self.inputs_ui(ui, work));
    }

    fn inputs_ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.set_max_width(ui.available_width() - 4.0);
            if !work.document.work().slides.is_empty() {
                slides::slides_ui(ui, work);
            }
            self.table.ui(ui, work);
            ui.separator();
            if work.scene().is_decline() {
                return decline_ui(ui, work);
            }
            rules::rules_ui(ui, work);
            if work.study().is_mine_like() && work.player.step.is_none() {
                offer_ui(ui, work);
            }
            if !work.scene().obstacles.is_empty() {
                mine::obstacles_ui(ui, work);
            }
            if work.hides_answer() {
                return tabbing::reveal(ui);
            }
            self.chooser.ui(ui, work);
            ui.separator();
            let results = ui.scope(|ui| results::results_ui(ui, work)).response.rect;
            let whole_width = egui::Rect::from_x_y_ranges(ui.max_rect().x_range(), results.y_range());
            tabbing::start_group(&tabbing::reading_stop(ui, "Results", whole_width));
            tabbing::reveal(ui);
        });
    }
}

/// A mine's panel, in place of the classroom's.
fn decline_ui(ui: &mut Ui, work: &mut Workspace) {
    if !work.hides_answer() {
        design::summary_ui(ui, work);
        ui.separator();
    }
    mine::rules_ui(ui, work);
    mine::obstacles_ui(ui, work);
    if !work.hides_answer() {
        checks::checks_ui(ui, work);
        let levels = ui.scope(|ui| design::levels_ui(ui, work)).response.rect;
        tabbing::start_group(&tabbing::reading_stop(ui, "Results", levels));
    }
    tabbing::reveal(ui);
}

fn offer_ui(ui: &mut Ui, work: &mut Workspace) {
    ui.separator();
    ui.horizontal_wrapped(|ui| {
        command_ui(ui, work, Command::DesignDecline, egui::Button::new(Command::DesignDecline.name()).selected(true));
        ui.label("A mine? The shortest network turns corners that a truck cannot, and ignores the ore.");
    });
}
