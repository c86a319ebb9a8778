//! Asks which layers of a wireframe to read, and which of its axes is the height.

use super::buttons::{Reply, buttons_ui};
use crate::app::document::file_title;
use crate::app::widgets::theme::bold;
use crate::figure::text::counted;
use crate::io::wireframe::{DrawingLayer, Up, Wireframe, WireframeChoices, sign_of_y_up};
use crate::model::Scene;
use egui::{ScrollArea, Ui};
use std::path::{Path, PathBuf};

pub struct WireframeDialog {
    path: PathBuf,
    layers: Vec<DrawingLayer>,
    up: Up,
    sign_of_y_up: Option<String>,
}

impl WireframeDialog {
    /// None if the file leaves nothing to choose.
    pub fn if_in_doubt(path: &Path, read: &Wireframe, scene: &Scene) -> Option<Self> {
        let sign_of_y_up = read.obstacle.as_ref().ok().and_then(|obstacle| sign_of_y_up(scene, obstacle));
        let has_choice = read.layers.len() > 1 || read.layers.iter().any(|layer| !layer.is_read);
        (has_choice || sign_of_y_up.is_some()).then(|| Self {
            path: path.into(),
            layers: read.layers.clone(),
            up: if sign_of_y_up.is_some() { Up::Y } else { Up::Z },
            sign_of_y_up,
        })
    }

    /// Gives the file, and how to read it.
    pub fn ui(&mut self, ui: &mut Ui) -> Reply<(PathBuf, WireframeChoices)> {
        ui.label(bold(file_title(&self.path)));
        if !self.layers.is_empty() {
            self.layers_ui(ui);
        }
        ui.add_space(6.0);
        ui.label("Which axis is the height?");
        ui.radio_value(&mut self.up, Up::Z, "z, as in mine and CAD programs");
        ui.radio_value(&mut self.up, Up::Y, "y, as in many 3D programs");
        if let Some(sign) = &self.sign_of_y_up {
            ui.weak(format!("In this file, {sign}."));
        }
        let chosen: Vec<String> =
            self.layers.iter().filter(|layer| layer.is_read).map(|layer| layer.name.clone()).collect();
        let pressed = buttons_ui(ui, &["Add it", "Cancel"], self.layers.is_empty() || !chosen.is_empty());
        match pressed {
            Some(0) => Reply::Given((self.path.clone(), WireframeChoices { layers: Some(chosen), up: Some(self.up) })),
            Some(_) => Reply::Cancelled,
            None => Reply::Waiting,
        }
    }

    fn layers_ui(&mut self, ui: &mut Ui) {
        ui.label("Which layers must the decline keep clear of? Those that are off in the drawing start unticked.");
        let (height, count) = (ui.spacing().interact_size.y, self.layers.len());
        ScrollArea::vertical().max_height(220.0).auto_shrink([false, true]).show_rows(
            ui,
            height,
            count,
            |ui, shown| {
                for layer in self.layers.get_mut(shown).unwrap_or_default() {
                    let name = String::from_iter(layer.name.chars().take(40));
                    ui.checkbox(&mut layer.is_read, format!("{name} ({})", counted(layer.faces, "face")));
                }
            },
        );
    }
}
