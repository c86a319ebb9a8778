//! Puts a picture's marks on the screen.

use crate::app::style::colour32;
use crate::figure::{Drawn, Picture, Raster};
use egui::{Align2, Color32, ColorImage, FontId, Painter, Pos2, Rect, Shape, Stroke, TextureHandle, TextureId};
use glam::DVec2;
use std::sync::Arc;

/// The last map that was sent to the graphics card.
#[derive(Default)]
pub(in crate::app) struct MapTexture(Option<(Arc<Raster>, TextureHandle)>);

impl MapTexture {
    fn of(&mut self, ctx: &egui::Context, raster: &Arc<Raster>) -> TextureId {
        self.0.take_if(|(sent, _)| !Arc::ptr_eq(sent, raster));
        let (_, texture) = self.0.get_or_insert_with(|| {
            let image = ColorImage::from_rgba_unmultiplied(raster.size, raster.pixels.as_flattened());
            (Arc::clone(raster), ctx.load_texture("map", image, egui::TextureOptions::LINEAR))
        });
        texture.id()
    }
}

/// The picture is scaled to the width of `rect`.
pub(in crate::app) fn paint(painter: &Painter, rect: Rect, picture: &Picture, texture: &mut MapTexture) {
    let scale = f64::from(rect.width()) / picture.size.x;
    let place = |at: DVec2| rect.min + egui::vec2((at.x * scale) as f32, (at.y * scale) as f32);
    let length = |pixels: f64| (pixels * scale) as f32;
    let mut shapes = Vec::from_iter(picture.background.map(|paper| Shape::rect_filled(rect, 0.0, colour32(paper))));
    for mark in &picture.marks {
        let colour = colour32(mark.colour);
        match &mark.drawn {
            Drawn::Stroke { runs, width, dash, is_capped, .. } => {
                let stroke = Stroke::new(length(*width), colour);
                for run in runs {
                    let points: Vec<Pos2> = run.iter().copied().map(place).collect();
                    if *is_capped && stroke.width > 2.0 {
                        let ends = points.first().into_iter().chain(points.last());
                        shapes.extend(ends.map(|&end| Shape::circle_filled(end, stroke.width / 2.0, colour)));
                    }
                    match dash.map(|dash| length(dash).max(1.0)) {
                        Some(dash) => Shape::dashed_line_many(&points, stroke, dash, 0.8 * dash, &mut shapes),
                        None => shapes.push(Shape::line(points, stroke)),
                    }
                }
            }
            Drawn::Fill(corners) => {
                shapes.push(Shape::convex_polygon(corners.iter().copied().map(place).collect(), colour, Stroke::NONE))
            }
            Drawn::Disc { centre, radius } => {
                shapes.push(Shape::circle_filled(place(*centre), length(*radius), colour))
            }
            Drawn::Text { top_left, size, text } => {
                // Few sizes, so that the font atlas stays small.
                let font = FontId::proportional(((2.0 * length(*size)).round() / 2.0).max(1.0));
                shapes.push(
                    painter
                        .fonts_mut(|fonts| Shape::text(fonts, place(*top_left), Align2::LEFT_TOP, text, font, colour)),
                );
            }
            Drawn::Image { corners, raster } => {
                let (whole, area) = (Rect::from_min_max(Pos2::ZERO, egui::pos2(1.0, 1.0)), corners.map(place));
                let texture = texture.of(painter.ctx(), raster);
                shapes.push(Shape::image(texture, Rect::from_min_max(area[0], area[1]), whole, Color32::WHITE));
            }
        }
    }
    painter.extend(shapes);
}
