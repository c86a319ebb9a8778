//! The options beside each other, in the canvas's place.

use crate::app::canvas::views_ui;
use crate::app::commands::{Command, Commands, ViewCommand};
use crate::app::widgets::paint::{MapTexture, paint};
use crate::app::widgets::theme::{GAP, palette, theme};
use crate::figure::{Arrangement, Camera, Comparison, Look, View};
use egui::{Frame, Role, Sense, Ui, WidgetInfo};
use glam::DVec2;

/// Each is seen from the direction of `camera`.
pub fn side_by_side_ui(ui: &mut Ui, comparison: &Comparison, camera: Camera, commands: &mut Commands) {
    ui.painter().rect_filled(ui.max_rect(), 0.0, palette(ui).paper);
    Frame::NONE.inner_margin(GAP).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            let views = [(View::Plan, "Plan"), (View::Space, "3D")];
            views_ui(ui, commands, &views.map(|(view, name)| (Command::View(ViewCommand::Show(view)), name)));
            ui.weak("All have one scale. Choose Overlaid to drag a terminal.");
        });
    });
    let (area, response) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The options side by side"));
    let size = DVec2::new(area.width().into(), area.height().into()).max(DVec2::ONE);
    let look = Look { theme: theme(ui), is_transparent: true, magnify: 1.0 };
    let picture = comparison.picture(Arrangement::SideBySide, camera, size, look);
    paint(&ui.painter_at(area), area, &picture, &mut MapTexture::default(), None);
}
