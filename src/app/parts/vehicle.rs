//! What the vehicle can do: its turning radius, its gradient limit, and the lead.

use crate::app::editor::Editor;
use crate::app::widgets::choices::slider_ui;
use crate::app::widgets::field::{Entry, labelled_row_ui};
use crate::app::widgets::maths::paragraph_ui;
use crate::app::widgets::tabbing;
use crate::app::widgets::theme::{BODY, GAP, palette};
use crate::figure::text::rounded;
use crate::figure::{Numbering, Rich, round_step};
use crate::io::gradient_text;
use crate::io::table::{typed_gradient, typed_number};
use crate::model::limits::RADII;
use egui::{Response, Slider, SliderClamping, Ui};

pub fn rho_ui(ui: &mut Ui) {
    paragraph_ui(ui, &Rich::parse("$ρ$", Numbering::default()), BODY, palette(ui).text);
}

pub fn radius_ui(ui: &mut Ui, editor: &mut Editor) {
    const FIELD_WIDTH: f32 = 52.0;
    ui.horizontal(|ui| {
        ui.label("Turning radius").on_hover_text("The radius of the tightest turn that the vehicle can make.");
        rho_ui(ui);
        tabbing::start_group(&radius_slider_ui(ui, editor, (ui.available_width() - FIELD_WIDTH - GAP).max(40.0)));
        radius_field_ui(ui, editor, FIELD_WIDTH);
    });
}

pub fn radius_field_ui(ui: &mut Ui, editor: &mut Editor, width: f32) {
    let (_, typed) = Entry::number("turning radius", editor.scene().turning_radius, width).ui(ui);
    editor.enter("turning radius", typed.map(|typed| typed_number(&typed)), |scene, radius| {
        scene.turning_radius = radius
    });
}

/// It runs from a radius that is lost in the scene to one as large as the scene.
pub fn radius_slider_ui(ui: &mut Ui, editor: &mut Editor, width: f32) -> Response {
    let scene = editor.scene();
    let spans =
        scene.terminals.iter().map(|terminal| (terminal.position - scene.terminals[0].position).truncate().length());
    let size = Some(spans.fold(0.0, f64::max)).filter(|&size| size > 0.0).unwrap_or(200.0);
    let largest = round_step(size / 2.0).clamp(1e3 * RADII.start(), *RADII.end());
    let mut radius = scene.turning_radius;
    let slider = Slider::new(&mut radius, largest / 1e3..=largest).logarithmic(true);
    let slider = slider_ui(ui, "Turning radius", width, slider.clamping(SliderClamping::Never).smart_aim(false));
    if slider.changed() {
        editor.edit(|scene| scene.turning_radius = rounded(radius, radius / 100.0));
    }
    slider
}

pub fn gradient_ui(ui: &mut Ui, editor: &mut Editor) {
    let meaning = "The steepest that a road may be: 1:7, 1 in 7, 14% or 8°. Leave it empty for no limit.";
    labelled_row_ui(ui, "Gradient limit", meaning, "rise:run", |ui| {
        let shown = editor.scene().max_gradient.map(gradient_text).unwrap_or_default();
        let (_, typed) = Entry::text("gradient limit", shown, Entry::USUAL_WIDTH).hint("none").ui(ui);
        editor.enter("gradient limit", typed.map(|typed| typed_gradient(&typed)), |scene, limit| {
            scene.max_gradient = limit
        });
    });
}

pub fn lead_ui(ui: &mut Ui, editor: &mut Editor, title: &str, meaning: &str, unit: &str) {
    labelled_row_ui(ui, title, meaning, unit, |ui| {
        let name = title.to_lowercase();
        let (_, typed) = Entry::number(&name, editor.scene().lead, Entry::USUAL_WIDTH).ui(ui);
        let lead = typed.map(|typed| if typed.trim().is_empty() { Ok(0.0) } else { typed_number(&typed) });
        editor.enter(&name, lead, |scene, lead| scene.lead = lead);
    });
}
