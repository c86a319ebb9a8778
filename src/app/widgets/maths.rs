//! A paragraph with mathematics in it. Each object's symbol has the object's colour, and lights it under the pointer.

use super::lighting;
use super::theme::{Face, colour};
use crate::figure::{Lit, Rich, Span};
use egui::{Color32, FontId, Galley, Pos2, Rect, Role, Sense, Ui, Vec2, WidgetInfo, vec2};
use std::sync::Arc;

/// The height of a line and the depth of its baseline, for type of size 1.
const LINE: f32 = 1.48;
const BASELINE: f32 = 1.08;
/// A subscript's size, and how far its baseline is lowered.
const SUBSCRIPT: [f32; 2] = [0.72, 0.2];
/// The maths face has smaller letters than the text's.
const MATHS_SCALE: f32 = 1.16;

/// Letters in one style, with the left end of their line measured from the paragraph's corner.
struct TextPiece {
    span: Span,
    galley: Arc<Galley>,
    place: Vec2,
}

impl TextPiece {
    /// The galley's own is rounded, which would space the words unevenly.
    fn width(&self) -> f32 {
        let last = self.galley.rows.first().and_then(|row| row.glyphs.last());
        // The usual space is too narrow to set a slanted letter apart.
        last.map_or(0.0, |glyph| glyph.max_x() + if glyph.chr == ' ' { 0.25 * glyph.advance_width } else { 0.0 })
    }
}

fn piece_of(ui: &Ui, span: Span, size: f32) -> TextPiece {
    let size = if span.is_subscript { size * SUBSCRIPT[0] } else { size };
    let font = if span.is_italic { Face::Maths.sized(size * MATHS_SCALE) } else { FontId::proportional(size) };
    let galley = ui.painter().layout_no_wrap(span.text.replace('\n', ""), font, Color32::PLACEHOLDER);
    TextPiece { span, galley, place: Vec2::ZERO }
}

/// Lines break between words. A formula stays whole, unless it is wider than the paragraph.
fn laid_out(ui: &Ui, text: &Rich, size: f32, room: f32) -> Vec<TextPiece> {
    let (mut laid, mut pen) = (Vec::new(), Vec2::ZERO);
    let next_line = |pen: Vec2| vec2(0.0, pen.y + LINE * size);
    for word in text.words() {
        let pieces: Vec<TextPiece> = word.0.into_iter().map(|span| piece_of(ui, span, size)).collect();
        let width: f32 = pieces.iter().map(TextPiece::width).sum();
        if pen.x > 0.0 && pen.x + width > room {
            pen = next_line(pen);
        }
        for piece in pieces {
            if pen.x > 0.0 && pen.x + piece.width() > room && !piece.span.is_subscript {
                pen = next_line(pen);
            }
            let place = pen;
            pen = if piece.span.text.ends_with('\n') { next_line(pen) } else { pen + Vec2::X * piece.width() };
            laid.push(TextPiece { place, ..piece });
        }
    }
    laid
}

pub fn paragraph_ui(ui: &mut Ui, text: &Rich, size: f32, ink: Color32) {
    let pieces = laid_out(ui, text, size, ui.available_width().min(1e4));
    let area_of =
        |piece: &TextPiece, corner: Pos2| Rect::from_min_size(corner + piece.place, vec2(piece.width(), LINE * size));
    let extent = pieces.iter().map(|piece| area_of(piece, Pos2::ZERO).max.to_vec2()).fold(Vec2::ZERO, Vec2::max);
    let (rect, response) = ui.allocate_exact_size(extent, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
    let lit = lighting::lit(ui.ctx());
    for piece in pieces {
        let area = area_of(&piece, rect.min);
        let own = piece.span.object.map_or(ink, |object| colour(ui, object.ink()));
        if let Some(object) = piece.span.object {
            if response.hover_pos().is_some_and(|at| area.contains(at)) {
                lighting::point_at(ui.ctx(), Lit::Object(object));
            }
            if lit.is_some_and(|lit| lit.includes(Some(object), object.layer())) {
                ui.painter().rect_filled(area, 0.0, own.gamma_multiply(0.18));
            }
        }
        let own_baseline =
            piece.galley.rows.first().and_then(|row| row.glyphs.first()).map_or(0.0, |glyph| glyph.pos.y);
        let baseline = size * (BASELINE + if piece.span.is_subscript { SUBSCRIPT[1] } else { 0.0 });
        ui.painter().galley(area.min + Vec2::Y * (baseline - own_baseline), piece.galley, own);
    }
}
