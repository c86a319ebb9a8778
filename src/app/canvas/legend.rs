//! The overlays' switches, in their own colours, and the key to a map.

use super::Canvas;
use super::map::Choice;
use crate::app::style::{colour, colour32, theme};
use crate::app::workspace::Workspace;
use crate::figure::{Ink, Layer, Layers, View, Winner};
use egui::{Align2, Area, Color32, Frame, Id, RichText, Sense, Ui, vec2};

const WIDTH: f32 = 190.0;
/// A narrower canvas starts with the legend folded.
const ROOMY: f32 = 800.0;

impl Canvas {
    fn is_legend_open(&self, work: &Workspace) -> bool {
        let is_wanted = work.settings.is_legend_open.unwrap_or(self.rect.width() >= ROOMY);
        is_wanted && !work.is_presenting && self.camera.view != View::Section && work.player.step.is_none()
    }

    /// How much of the canvas it hides.
    pub(super) fn legend_width(&self, work: &Workspace) -> f64 {
        if self.is_legend_open(work) { (WIDTH + 10.0).min(self.rect.width() / 2.0).into() } else { 0.0 }
    }

    pub(super) fn legend_ui(&self, ui: &Ui, work: &mut Workspace) {
        // A lesson chooses its own layers.
        if self.camera.view == View::Section || work.player.step.is_some() {
            return;
        }
        let area =
            Area::new(Id::unique("legend")).pivot(Align2::RIGHT_TOP).fixed_pos(self.rect.right_top() + vec2(-8.0, 8.0));
        area.show(ui.ctx(), |ui| {
            Frame::group(ui.style()).fill(ui.visuals().panel_fill).show(ui, |ui| {
                (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (2.0, 17.0);
                let is_open = self.is_legend_open(work);
                ui.set_max_width(WIDTH - 12.0);
                let fold = ui.add(egui::Button::new(if is_open { "▾ Overlays" } else { "▸ Overlays" }).frame(false));
                if fold.accessible_name("Overlays").clicked() {
                    work.settings.is_legend_open = Some(!is_open);
                }
                let height = self.rect.height() - 60.0;
                egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                    if is_open {
                        switches_ui(ui, &mut work.settings.overlays);
                    }
                    if self.map.raster.is_some() {
                        self.map_key_ui(ui, work);
                    }
                });
            });
        });
    }

    fn map_key_ui(&self, ui: &mut Ui, work: &Workspace) {
        ui.separator();
        if self.map.choice == Choice::Cost {
            ui.label("Amber is cheap and blue is dear. Drag the purple probe.");
        } else {
            let among = if work.scene().topology == crate::Topology::BestFull { "best full" } else { "shortest" };
            let proviso = if work.scene().max_gradient.is_some() { ", with no gradient limit" } else { "" };
            ui.label(format!(
                "The {among} network if {} stood there{proviso}:",
                work.scene().terminal_name(work.subject())
            ));
            let winners: Vec<Winner> = Winner::all().collect();
            for row in winners[..8].chunks(2).chain(winners[8..].chunks(1)) {
                ui.horizontal(|ui| {
                    for winner in row {
                        swatch_ui(ui, colour32(winner.colour(theme(ui))), 12.0);
                        ui.label(RichText::new(winner.name()).monospace().size(11.0));
                    }
                });
            }
        }
        ui.weak(if self.map.is_working() { "refining…" } else { "" });
    }
}

fn switches_ui(ui: &mut Ui, layers: &mut Layers) {
    for (layer, name, ink) in Layer::SWITCHES {
        ui.horizontal(|ui| {
            swatch_ui(ui, colour(ui, ink), 2.5);
            let mut is_on = layers.shows(layer);
            let text =
                RichText::new(name).size(11.5).color(colour(ui, if ink == Ink::Grid { Ink::Quiet } else { ink }));
            if ui.checkbox(&mut is_on, text).changed() && !layers.0.remove(&layer) {
                layers.0.insert(layer);
            }
        });
    }
}

fn swatch_ui(ui: &mut Ui, colour: Color32, thickness: f32) {
    let (rect, _) = ui.allocate_exact_size(vec2(14.0, thickness), Sense::hover());
    let border = if thickness > 4.0 { ui.visuals().widgets.noninteractive.bg_stroke } else { egui::Stroke::NONE };
    ui.painter().rect(rect, 1.0, colour, border, egui::StrokeKind::Inside);
}
