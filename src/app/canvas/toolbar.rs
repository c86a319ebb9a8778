//! The row of controls above the canvas.

use super::Canvas;
use crate::app::commands::Command;
use crate::app::menu::{command_ui, drop_down_ui};
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::{Camera, MapChoice, View};
use egui::{Button, DragValue, Ui};
use std::f64::consts::FRAC_PI_2;

impl Canvas {
    pub fn toolbar_ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        let is_decline = work.scene().is_decline();
        let is_cut = is_decline && self.camera.view == View::Section && work.slice.cut.is_some();
        let views = [View::Plan, View::Space, View::Section].map(|view| {
            let (command, is_shown) = (Command::Show(view), self.camera.view == view && !is_cut);
            let name = if is_decline && view == View::Section { "Profile" } else { command.name() };
            command_ui(ui, work, command, Button::selectable(is_shown, name)).accessible_name(name)
        });
        tabbing::start_group(&views[0]);
        if is_decline {
            command_ui(
                ui,
                work,
                Command::ShowCrossSection,
                Button::selectable(is_cut, Command::ShowCrossSection.name()),
            );
        }
        ui.separator();
        command_ui(ui, work, Command::Fit, Button::new("Fit"));
        if self.camera.view != View::Section {
            self.measuring.buttons_ui(ui, work);
        }
        match self.camera.view {
            View::Plan if is_decline => self.heights_ui(ui, work),
            View::Section if is_cut => self.cut_ui(ui, work),
            View::Plan => self.exploring_ui(ui, work),
            View::Space => self.viewpoint_ui(ui),
            View::Section => {}
        }
    }

    fn exploring_ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        if work.scene().terminals.len() != 3 || work.hides_answer() {
            return;
        }
        if work.scene().is_level() {
            let label = if work.trace.is_some() { "Stop" } else { "Trace" };
            command_ui(ui, work, Command::Trace, Button::new(label))
                .on_hover_text("Move the third terminal by itself, so that the junction draws the limaçon.")
                .on_disabled_hover_text("It needs a full network.");
        }
        if work.player.step.is_some() {
            return;
        }
        ui.separator();
        ui.weak("Map");
        let maps = [
            (MapChoice::Cost, "Cost", "The cost wherever the junction is put, with a probe junction to drag."),
            (MapChoice::Topology, "Topology", "Which network would win if the selected terminal stood there."),
        ];
        for (choice, name, meaning) in maps {
            let is_on = self.map.choice == Some(choice);
            let button = ui.add(Button::new(name).selected(is_on)).accessible_name(format!("{name} map"));
            if button.on_hover_text(meaning).clicked() {
                self.map.choose((!is_on).then_some(choice));
            }
        }
    }

    fn viewpoint_ui(&mut self, ui: &mut Ui) {
        let (before, usual) = (self.camera, Camera::new(View::Space));
        drop_down_ui(ui, "Look from", |ui| {
            if ui.button("the best side").clicked() {
                self.framer.is_aimed = false;
                self.fit();
            }
            let presets = [
                ("the corner", usual.yaw, usual.pitch),
                ("above", 0.0, FRAC_PI_2),
                ("the south", 0.0, 0.0),
                ("the east", FRAC_PI_2, 0.0),
                ("the north", 2.0 * FRAC_PI_2, 0.0),
                ("the west", -FRAC_PI_2, 0.0),
            ];
            for (name, yaw, pitch) in presets {
                if ui.button(name).clicked() {
                    (self.camera.yaw, self.camera.pitch) = (yaw, pitch);
                }
            }
        });
        let factor = DragValue::new(&mut self.camera.exaggeration).range(0.1..=100.0).speed(0.03).max_decimals(1);
        ui.add(factor.prefix("heights × ")).accessible_name("Vertical exaggeration");
        if self.camera != before {
            self.framer.is_aimed = true;
            self.fit();
        }
    }
}
