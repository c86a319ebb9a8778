//! The overlays' switches, in their own colours.

use super::Canvas;
use crate::app::style::colour;
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::{Ink, Layer, Lit, View};
use egui::{Align2, Area, Frame, Id, RichText, Sense, Ui, vec2};

const WIDTH: f32 = 190.0;
/// A narrower canvas starts with the legend folded.
const ROOMY: f32 = 800.0;
const NO_GHOST: &str = "There is no other network to compare with here.";
const NO_CONSTRUCTION: &str =
    "There is none to draw here. Select a junction, or step through the construction or the iteration.";

impl Canvas {
    fn is_legend_open(&self, work: &Workspace) -> bool {
        let is_wanted = work.settings.is_legend_open.unwrap_or(self.rect.width() >= ROOMY);
        is_wanted
            && !work.scene().is_decline()
            && !work.is_presenting
            && self.camera.view != View::Section
            && work.player.step.is_none()
            && work.exercise.is_none()
    }

    /// How much of the canvas it hides.
    pub(super) fn legend_width(&self, work: &Workspace) -> f64 {
        if self.is_legend_open(work) { (WIDTH + 10.0).min(self.rect.width() / 2.0).into() } else { 0.0 }
    }

    pub(super) fn legend_ui(&self, ui: &Ui, work: &mut Workspace) {
        // A lesson chooses its own layers.
        if self.camera.view == View::Section
            || work.player.step.is_some()
            || work.exercise.is_some()
            || work.scene().is_decline()
        {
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
                tabbing::start_group(&fold);
                if fold.accessible_name("Overlays").clicked() {
                    work.settings.is_legend_open = Some(!is_open);
                }
                let height = self.rect.height() - 60.0;
                egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                    if is_open {
                        switches_ui(ui, work);
                    }
                    if self.map.is_working() {
                        ui.weak("refining the map…");
                    }
                });
            });
        });
    }
}

pub(in crate::app) fn switches_ui(ui: &mut Ui, work: &mut Workspace) {
    for (layer, name, ink) in Layer::SWITCHES {
        let (layers, backing) = (&mut work.layers, ui.painter().add(egui::Shape::Noop));
        let row = ui.horizontal(|ui| {
            let (swatch, _) = ui.allocate_exact_size(vec2(14.0, 2.5), Sense::hover());
            ui.painter().rect_filled(swatch, 1.0, colour(ui, ink));
            let mut is_on = layers.shows(layer);
            let is_idle = is_on && layer != Layer::Grid && !work.layers_on_show.contains(&layer);
            let ink = colour(ui, if ink == Ink::Grid { Ink::Quiet } else { ink }).gamma_multiply(if is_idle {
                0.5
            } else {
                1.0
            });
            let switch = ui.checkbox(&mut is_on, RichText::new(name).size(11.5).color(ink));
            if switch.changed() {
                if !layers.0.remove(&layer) {
                    layers.0.insert(layer);
                }
                work.settings.overlays.clone_from(layers);
            }
            if is_idle {
                switch.on_hover_text(if layer == Layer::Ghost { NO_GHOST } else { NO_CONSTRUCTION });
            }
        });
        if row.response.contains_pointer() {
            work.pointed = Some(Lit::Layer(layer));
        }
        if work.lit.is_some_and(|lit| lit.layer() == layer) {
            ui.painter().set(
                backing,
                egui::Shape::rect_filled(row.response.rect.expand(1.0), 3.0, colour(ui, ink).gamma_multiply(0.2)),
            );
        }
    }
}
