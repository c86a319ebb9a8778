//! What an export will look like.

use crate::app::widgets::paint::{MapTexture, paint};
use crate::app::widgets::theme::{CARD_ROUNDING, TIGHT, palette};
use crate::figure::Picture;
use crate::io::{PIXELS_IN_A_CM, Problem};
use egui::{Rect, Sense, Ui, Vec2, vec2};

/// The picture as large as `room` allows, or why there is none.
pub fn preview_ui(ui: &mut Ui, picture: Result<&Picture, &Problem>, texture: &mut MapTexture, room: Vec2) {
    scaled_ui(ui, picture, texture, room, f32::INFINITY);
}

/// The same, but no larger than it will be in print, with its size in words below it.
pub fn true_size_preview_ui(ui: &mut Ui, picture: Result<&Picture, &Problem>, texture: &mut MapTexture, room: Vec2) {
    const WORDS_HEIGHT: f32 = 26.0;
    ui.vertical(|ui| {
        ui.set_width(room.x);
        let Some((scale, picture)) =
            scaled_ui(ui, picture, texture, room - vec2(0.0, WORDS_HEIGHT), 1.0).zip(picture.ok())
        else {
            return;
        };
        let [width, height] = (picture.size / PIXELS_IN_A_CM).to_array();
        let shown = if scale < 1.0 { format!("at {:.0}% of that", 100.0 * scale) } else { "at that size".into() };
        ui.weak(format!("It prints {width:.1} by {height:.1} cm, and is shown {shown}."));
    });
}

/// Returns the scale at which it was drawn.
fn scaled_ui(
    ui: &mut Ui,
    picture: Result<&Picture, &Problem>,
    texture: &mut MapTexture,
    room: Vec2,
    most: f32,
) -> Option<f32> {
    let (area, _) = ui.allocate_exact_size(room, Sense::hover());
    ui.painter().rect_filled(area, CARD_ROUNDING, palette(ui).well);
    let picture =
        picture.inspect_err(|problem| _ = ui.place(area.shrink(20.0), egui::Label::new(&problem.0).wrap())).ok()?;
    let size = vec2(picture.size.x as f32, picture.size.y as f32);
    let scale = (area.shrink(TIGHT).size() / size).min_elem().min(most);
    let rect = Rect::from_center_size(area.center(), size * scale);
    paint(&ui.painter_at(rect), rect, picture, texture, None);
    Some(scale)
}
