//! Gives an outline that was drawn in plan its name, its kind, its top and bottom, and its standoff.

use super::buttons::buttons_ui;
use crate::app::editor::Editor;
use crate::app::parts::obstacle_kind::{kind_ui, set_kind};
use crate::app::widgets::sections::problem_ui;
use crate::figure::text::number;
use crate::io::table::typed_number;
use crate::io::wireframe::prism;
use crate::model::{Obstacle, ObstacleKind, Scene};
use egui::{Grid, TextEdit, Ui};
use glam::DVec2;

const FIELDS: [&str; 4] = ["Name", "Top", "Bottom", "Standoff"];

pub struct OutlineDialog {
    corners: Vec<DVec2>,
    typed: [String; 4],
    kind: ObstacleKind,
}

impl OutlineDialog {
    /// It starts by spanning all of the terminals' heights.
    pub fn new(corners: Vec<DVec2>, scene: &Scene) -> Self {
        let heights = || scene.terminals.iter().map(|terminal| terminal.position.z);
        let [top, bottom] = [f64::max, f64::min].map(|pick| heights().reduce(pick).unwrap_or(0.0));
        let [top, bottom, standoff] = [top, bottom - scene.turning_radius, scene.turning_radius].map(number);
        Self {
            corners,
            typed: [format!("Obstacle {}", scene.obstacles.len() + 1), top, bottom, standoff],
            kind: ObstacleKind::Ore,
        }
    }

    fn obstacle(&self) -> Result<Obstacle, String> {
        let value =
            |index: usize| typed_number(&self.typed[index]).map_err(|cause| format!("{}: {cause}.", FIELDS[index]));
        let (top, bottom, standoff) = (value(1)?, value(2)?, value(3)?);
        if top <= bottom {
            return Err("The top must be above the bottom.".into());
        } else if standoff < 0.0 {
            return Err("The standoff must be 0 or more.".into());
        }
        prism(&self.typed[0], &self.corners, [bottom, top])
            .map(|made| Obstacle { standoff, ..made })
            .map_err(|problem| problem.0)
    }

    /// Returns whether it is finished.
    pub fn ui(&mut self, ui: &mut Ui, editor: &mut Editor) -> bool {
        Grid::new("outline").show(ui, |ui| {
            for (name, text) in FIELDS.into_iter().zip(&mut self.typed) {
                ui.label(name);
                ui.add_sized([220.0, 24.0], TextEdit::singleline(text).margin(4.0)).accessible_name(name);
                ui.end_row();
            }
            ui.label("Kind");
            self.kind = kind_ui(ui, "Kind of the new obstacle", self.kind).unwrap_or(self.kind);
        });
        let obstacle = self.obstacle();
        if let Err(problem) = &obstacle {
            problem_ui(ui, problem);
        }
        let pressed = buttons_ui(ui, &["Add it", "Cancel"], obstacle.is_ok());
        if let (Some(0), Ok(obstacle)) = (pressed, obstacle) {
            editor.edit(|scene| {
                scene.obstacles.push(obstacle);
                set_kind(scene, scene.obstacles.len() - 1, self.kind);
            });
        }
        pressed.is_some()
    }
}
