//! What the vehicle can do: its turning radius, its gradient limit, and the lead.

use crate::app::field::Field;
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::text::rounded;
use crate::io::table::typed_number;
use crate::io::{gradient_text, parse_gradient};
use crate::model::limits::RADII;
use egui::{Slider, SliderClamping, Ui};

pub(super) fn rules_ui(ui: &mut Ui, work: &mut Workspace) {
    ui.horizontal(|ui| {
        ui.label("Turning radius ρ");
        tabbing::start_group(&radius_slider_ui(ui, work, (ui.available_width() - 72.0).max(40.0)));
        let (_, typed) = Field::number("turning radius", work.scene().turning_radius, 64.0).ui(ui);
        work.enter("turning radius", typed.map(|typed| typed_number(&typed)), |scene, radius| {
            scene.turning_radius = radius
        });
    });
    ui.horizontal(|ui| {
        gradient_ui(ui, work, 72.0);
        ui.add_space((ui.available_width() - 102.0).max(0.0));
        ui.label("Lead");
        let (field, typed) = Field::number("lead", work.scene().lead, 64.0).ui(ui);
        field.on_hover_text("The straight with which each terminal's edge starts, so that its heading always counts.");
        let lead = typed.map(|typed| if typed.trim().is_empty() { Ok(0.0) } else { typed_number(&typed) });
        work.enter("lead", lead, |scene, lead| scene.lead = lead);
    });
}

pub(super) fn gradient_ui(ui: &mut Ui, work: &mut Workspace, width: f32) {
    ui.label("Gradient limit");
    let shown = work.scene().max_gradient.map(gradient_text).unwrap_or_default();
    let (field, typed) = Field::text("gradient limit", shown, width).hint("none").ui(ui);
    field.on_hover_text("The steepest that an edge may be: 1:7, 1 in 7, 14% or 8°. Empty for no limit.");
    let limit = typed.map(|typed| match typed.trim() {
        "" | "none" => Ok(None),
        text => parse_gradient(text).map(Some).map_err(|problem| problem.0),
    });
    work.enter("gradient limit", limit, |scene, limit| scene.max_gradient = limit);
}

/// It runs from a radius that is lost in the scene to one as large as the scene.
pub(super) fn radius_slider_ui(ui: &mut Ui, work: &mut Workspace, width: f32) -> egui::Response {
    let scene = work.scene();
    let spans =
        scene.terminals.iter().map(|terminal| (terminal.position - scene.terminals[0].position).truncate().length());
    let size = Some(spans.fold(0.0, f64::max)).filter(|&size| size > 0.0).unwrap_or(200.0);
    let largest = crate::figure::round_step(size / 2.0).clamp(1e3 * RADII.start(), *RADII.end());
    let mut radius = scene.turning_radius;
    ui.spacing_mut().slider_width = width;
    let slider = Slider::new(&mut radius, largest / 1e3..=largest).logarithmic(true).show_value(false);
    let slider = ui.add(slider.clamping(SliderClamping::Never).smart_aim(false)).accessible_name("Turning radius");
    if slider.changed() {
        work.edit(|scene| scene.turning_radius = rounded(radius, radius / 100.0));
    }
    slider
}
