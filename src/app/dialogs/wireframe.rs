//! Asks what a wireframe is, or each of its layers, and which of its axes is the height.

use super::buttons::{Reply, buttons_ui};
use crate::app::document::file_title;
use crate::app::parts::obstacle_kind::kind_ui;
use crate::app::widgets::theme::bold;
use crate::figure::text::{clipped, counted};
use crate::io::wireframe::{DrawingLayer, Up, Wireframe, WireframeChoices, kind_by_name, likely_kind, sign_of_y_up};
use crate::model::{ObstacleKind, Scene};
use crate::schema::Worded;
use egui::{ScrollArea, Ui};
use std::path::{Path, PathBuf};

/// One obstacle to be read from a file.
#[derive(Clone, Debug, PartialEq)]
pub struct WantedObstacle {
    pub path: PathBuf,
    pub choices: WireframeChoices,
    /// None until the user has been asked.
    pub kind: Option<ObstacleKind>,
    /// If it is not to be that of the file.
    pub name: Option<String>,
}

pub struct WireframeDialog {
    path: PathBuf,
    layers: Vec<(DrawingLayer, ObstacleKind)>,
    /// That of a file with no layers.
    kind: ObstacleKind,
    up: Up,
    sign_of_y_up: Option<String>,
}

impl WireframeDialog {
    /// None if the file seems to be plain ore.
    pub fn if_in_doubt(path: &Path, read: &Wireframe, scene: &Scene) -> Option<Self> {
        let sign_of_y_up = read.obstacle.as_ref().ok().and_then(|obstacle| sign_of_y_up(scene, obstacle));
        let kind = read.obstacle.as_ref().map_or(ObstacleKind::Ore, |obstacle| likely_kind(scene, obstacle));
        let of_layer = |layer: &DrawingLayer| match kind_by_name(&layer.name) {
            None | Some(ObstacleKind::Ground) if layer.faces == 0 => ObstacleKind::Void,
            named => named.unwrap_or(kind),
        };
        // Old workings are often mere lines, which are otherwise left out.
        let is_hazard = |layer: &DrawingLayer| kind_by_name(&layer.name) == Some(ObstacleKind::Void);
        let ticked =
            |layer: &DrawingLayer| DrawingLayer { is_read: layer.is_read || is_hazard(layer), ..layer.clone() };
        let layers = Vec::from_iter(read.layers.iter().map(|layer| (ticked(layer), of_layer(layer))));
        let has_choice =
            layers.len() > 1 || layers.iter().any(|(layer, kind)| !layer.is_read || *kind != ObstacleKind::Ore);
        let up = if sign_of_y_up.is_some() { Up::Y } else { Up::Z };
        (has_choice || kind != ObstacleKind::Ore || up == Up::Y).then(|| Self {
            path: path.into(),
            layers,
            kind,
            up,
            sign_of_y_up,
        })
    }

    /// One for each kind that has been given. Where there are several, each is named after its first layer.
    fn wanted(&self) -> Vec<WantedObstacle> {
        let wanted = |kind: ObstacleKind, layers: Option<Vec<String>>| WantedObstacle {
            path: self.path.clone(),
            name: layers.as_ref().and_then(|names| names.first().cloned()),
            choices: WireframeChoices { layers, up: Some(self.up) },
            kind: Some(kind),
        };
        if self.layers.is_empty() {
            return vec![wanted(self.kind, None)];
        }
        let of_kind = |&(kind, ..): &(ObstacleKind, _, _)| {
            let chosen = self.layers.iter().filter(|(layer, own)| layer.is_read && *own == kind);
            Some(Vec::from_iter(chosen.map(|(layer, _)| layer.name.clone())))
                .filter(|names| !names.is_empty())
                .map(|names| wanted(kind, Some(names)))
        };
        let mut all = Vec::from_iter(ObstacleKind::WORDS.iter().filter_map(of_kind));
        if let [only] = &mut all[..] {
            only.name = None;
        }
        all
    }

    pub fn ui(&mut self, ui: &mut Ui) -> Reply<Vec<WantedObstacle>> {
        ui.label(bold(file_title(&self.path)));
        if self.layers.is_empty() {
            ui.horizontal(|ui| {
                ui.label("What is it?");
                self.kind = kind_ui(ui, "Kind of the wireframe", self.kind).unwrap_or(self.kind);
            });
        } else {
            self.layers_ui(ui);
        }
        ui.weak("Ramps keep clear of ore. Every tunnel keeps clear of a void, such as old workings, and stays under the ground. A fault may be crossed, at a cost.");
        ui.add_space(6.0);
        ui.label("Which axis is the height?");
        ui.radio_value(&mut self.up, Up::Z, "z, as in mine and CAD programs");
        ui.radio_value(&mut self.up, Up::Y, "y, as in many 3D programs");
        if let Some(sign) = &self.sign_of_y_up {
            ui.weak(format!("In this file, {sign}."));
        }
        let wanted = self.wanted();
        match buttons_ui(ui, &["Add it", "Cancel"], !wanted.is_empty()) {
            Some(0) => Reply::Given(wanted),
            Some(_) => Reply::Cancelled,
            None => Reply::Waiting,
        }
    }

    fn layers_ui(&mut self, ui: &mut Ui) {
        ui.label("Tick the layers to add, and say what each one is.");
        let (height, count) = (ui.spacing().interact_size.y, self.layers.len());
        ScrollArea::vertical().max_height(220.0).auto_shrink([false, true]).show_rows(
            ui,
            height,
            count,
            |ui, shown| {
                for (layer, kind) in self.layers.get_mut(shown).unwrap_or_default() {
                    let name = clipped(&layer.name, 30);
                    let size =
                        if layer.faces > 0 { counted(layer.faces, "face") } else { counted(layer.lines, "line") };
                    ui.horizontal(|ui| {
                        ui.checkbox(&mut layer.is_read, format!("{name} ({size})"));
                        if let Some(chosen) = kind_ui(ui, &format!("Kind of the layer {name}"), *kind) {
                            *kind = chosen;
                            layer.is_read = true;
                        }
                    });
                }
            },
        );
    }
}
