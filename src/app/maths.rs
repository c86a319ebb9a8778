//! Text with mathematics in it, in the panels and on the canvas.

use super::style::{colour, maths_family};
use crate::figure::{Lit, Rich, font};
use egui::{Align2, Color32, FontFamily, FontId, Painter, Pos2, Rect, Role, Sense, Shape, Ui, WidgetInfo, vec2};

/// The shape of one run of a text whose top left corner is at `corner`.
pub(super) fn run_shape(painter: &Painter, corner: Pos2, run: &font::Run, colour: Color32) -> Shape {
    // Few sizes, so that the font atlas stays small.
    let size = ((2.0 * run.size as f32).round() / 2.0).max(1.0);
    let font = FontId::new(size, if run.span.is_italic { maths_family() } else { FontFamily::Proportional });
    let top_left = corner + vec2(run.origin.x as f32, run.origin.y as f32 - font::ASCENT as f32 * size);
    painter.fonts_mut(|fonts| Shape::text(fonts, top_left, Align2::LEFT_TOP, run.text, font, colour))
}

/// A paragraph with each object's symbol in its colour. Returns the object that the pointer is on.
pub(super) fn paragraph_ui(ui: &mut Ui, text: &Rich, size: f32, ink: Color32, lit: Option<Lit>) -> Option<Lit> {
    // Subscripts need more room between lines than plain text does.
    const LEADING: f32 = 1.16;
    let wrapped = font::wrapped(text, size.into(), ui.available_width().min(1e4).into());
    let (extent, line) = (font::extent(&wrapped, size.into()), font::LINE_HEIGHT as f32 * size);
    let rows = (extent.y as f32 / line).round();
    let (rect, response) = ui.allocate_exact_size(vec2(extent.x as f32, rows * line * LEADING), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
    let mut pointed = None;
    for run in font::runs(&wrapped, size.into()).filter(|run| !run.text.is_empty()) {
        let row = (run.origin.y as f32 / line - font::ASCENT as f32 / font::LINE_HEIGHT as f32).round();
        let area = Rect::from_min_size(
            rect.min + vec2(run.origin.x as f32, row * line * LEADING),
            vec2(run.width as f32, line * LEADING),
        );
        let own = run.span.object.map_or(ink, |object| colour(ui, object.ink()));
        if let Some(object) = run.span.object {
            pointed = pointed.or(response.hover_pos().filter(|&at| area.contains(at)).map(|_| Lit::Object(object)));
            if lit.is_some_and(|lit| lit.includes(Some(object), object.layer())) {
                ui.painter().rect_filled(area, 0.0, own.gamma_multiply(0.22));
            }
        }
        ui.painter().add(run_shape(ui.painter(), rect.min + vec2(0.0, row * line * (LEADING - 1.0)), &run, own));
    }
    pointed
}
