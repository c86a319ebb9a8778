//! Puts a picture's marks on the screen.

use super::theme::{Face, colour32};
use crate::figure::{Drawn, Lit, Mark, Picture, RULE_WIDTH, Raster, Run, Typeset, font};
use egui::{Align2, Color32, ColorImage, Painter, Pos2, Rect, Shape, Stroke, TextureHandle, TextureId};
use glam::DVec2;
use std::sync::Arc;

/// How far the glow of a lit object reaches, in pixels.
const GLOW: f32 = 4.0;

/// The last map that was sent to the graphics card.
#[derive(Default)]
pub struct MapTexture(Option<(Arc<Raster>, TextureHandle)>);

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
pub fn paint(painter: &Painter, rect: Rect, picture: &Picture, texture: &mut MapTexture, lit: Option<Lit>) {
    let mut brush =
        Brush { painter, corner: rect.min, scale: f64::from(rect.width()) / picture.size.x, shapes: Vec::new() };
    brush.shapes.extend(picture.background.map(|paper| Shape::rect_filled(rect, 0.0, colour32(paper))));
    for mark in &picture.marks {
        if lit.is_some_and(|lit| mark.is_lit_by(lit)) {
            brush.glow(mark);
        }
        brush.add(mark, texture);
    }
    painter.extend(std::mem::take(&mut brush.shapes));
    for pane in &picture.panes {
        let area = Rect::from_min_max(brush.place(pane.top_left), brush.place(pane.top_left + pane.picture.size));
        paint(&painter.with_clip_rect(area), area, &pane.picture, texture, lit);
    }
}

/// A picture with no map in it, as large as fits in the middle of `frame`.
pub fn paint_within(painter: &Painter, frame: Rect, picture: &Picture) {
    let size = egui::vec2(picture.size.x as f32, picture.size.y as f32);
    let area = Rect::from_center_size(frame.center(), size * (frame.size() / size).min_elem());
    paint(&painter.with_clip_rect(frame), area, picture, &mut MapTexture::default(), None);
}

struct Brush<'a> {
    painter: &'a Painter,
    corner: Pos2,
    scale: f64,
    shapes: Vec<Shape>,
}

impl Brush<'_> {
    fn length(&self, pixels: f64) -> f32 {
        (pixels * self.scale) as f32
    }

    fn place(&self, at: DVec2) -> Pos2 {
        self.corner + egui::vec2(self.length(at.x), self.length(at.y))
    }

    fn places(&self, points: &[DVec2]) -> Vec<Pos2> {
        points.iter().map(|&at| self.place(at)).collect()
    }

    fn glow(&mut self, mark: &Mark) {
        let [red, green, blue, alpha] = mark.colour;
        let colour = colour32([red, green, blue, alpha.max(90) / 4]);
        match &mark.drawn {
            Drawn::Stroke { runs, width, .. } => {
                for run in runs {
                    self.shapes
                        .push(Shape::line(self.places(run), Stroke::new(self.length(*width) + 2.0 * GLOW, colour)));
                }
            }
            Drawn::Disc { centre, radius } => {
                self.shapes.push(Shape::circle_filled(self.place(*centre), self.length(*radius) + 1.5 * GLOW, colour));
            }
            Drawn::Text { top_left, size, text } => {
                let area = Rect::from_min_max(self.place(*top_left), self.place(*top_left + font::extent(text, *size)));
                self.shapes.push(Shape::rect_filled(area.expand(2.0), 3.0, colour));
            }
            Drawn::Fill(_) | Drawn::Image { .. } => {}
        }
    }

    fn add(&mut self, mark: &Mark, texture: &mut MapTexture) {
        let colour = colour32(mark.colour);
        match &mark.drawn {
            Drawn::Stroke { runs, width, dash, is_capped, .. } => {
                let stroke = Stroke::new(self.length(*width), colour);
                for run in runs {
                    let points = self.places(run);
                    if *is_capped && stroke.width > 2.0 {
                        let ends = points.first().into_iter().chain(points.last());
                        self.shapes.extend(ends.map(|&end| Shape::circle_filled(end, stroke.width / 2.0, colour)));
                    }
                    match dash.map(|dash| dash.map(|length| self.length(length).max(1.0))) {
                        Some([on, off, then_on, then_off]) => {
                            Shape::dashed_line_many_with_offset(
                                &points,
                                stroke,
                                &[on, then_on],
                                &[off, then_off],
                                0.0,
                                &mut self.shapes,
                            );
                        }
                        None => self.shapes.push(Shape::line(points, stroke)),
                    }
                }
            }
            // egui softens a polygon's edges, which shoots spikes from a sharp corner and leaves seams between tints.
            Drawn::Fill(corners) if colour.a() < 255 => {
                // A wireframe has thousands in a row, which share one mesh.
                let earlier = self
                    .shapes
                    .pop_if(|last| matches!(last, Shape::Mesh(mesh) if mesh.texture_id == TextureId::default()));
                let mut shared = if let Some(Shape::Mesh(mesh)) = earlier { mesh } else { Arc::default() };
                let mesh: &mut egui::Mesh = Arc::make_mut(&mut shared);
                let first = mesh.vertices.len() as u32;
                for &corner in corners.iter() {
                    mesh.colored_vertex(self.place(corner), colour);
                }
                mesh.indices.extend(triangles(corners).into_iter().map(|corner| first + corner as u32));
                self.shapes.push(Shape::Mesh(shared));
            }
            Drawn::Fill(corners) => self.shapes.push(Shape::convex_polygon(self.places(corners), colour, Stroke::NONE)),
            Drawn::Disc { centre, radius } => {
                self.shapes.push(Shape::circle_filled(self.place(*centre), self.length(*radius), colour))
            }
            Drawn::Text { top_left, size, text } => {
                let (set, corner) = (font::set(text, size * self.scale), self.place(*top_left));
                self.shapes.extend(set.runs.iter().map(|run| run_shape(self.painter, corner, run, colour)));
                self.shapes.extend(rule_shapes(&set, corner, self.length(*size), colour));
            }
            Drawn::Image { corners, raster } => {
                let (whole, area) =
                    (Rect::from_min_max(Pos2::ZERO, egui::pos2(1.0, 1.0)), corners.map(|at| self.place(at)));
                let texture = texture.of(self.painter.ctx(), raster);
                self.shapes.push(Shape::image(texture, Rect::from_min_max(area[0], area[1]), whole, Color32::WHITE));
            }
        }
    }
}

/// The indices of their corners, in threes.
fn triangles(polygon: &[DVec2]) -> Vec<usize> {
    if polygon.len() == 3 {
        return vec![0, 1, 2];
    }
    let flat: Vec<f64> = polygon.iter().flat_map(DVec2::to_array).collect();
    earcutr::earcut(&flat, &[], 2).unwrap_or_default()
}

/// The shape of one run of a text whose top left corner is at `corner`.
fn run_shape(painter: &Painter, corner: Pos2, run: &Run, colour: Color32) -> Shape {
    // Few sizes, so that the font atlas stays small.
    let size = ((2.0 * run.size as f32).round() / 2.0).max(1.0);
    let font = if run.span.is_italic { Face::FigureMaths } else { Face::Figure }.sized(size);
    let top_left = corner + egui::vec2(run.origin.x as f32, run.origin.y as f32 - font::ASCENT as f32 * size);
    painter.fonts_mut(|fonts| Shape::text(fonts, top_left, Align2::LEFT_TOP, &run.span.text, font, colour))
}

/// The bars and root signs of text of this size, whose origin is at `origin`.
pub(super) fn rule_shapes(set: &Typeset, origin: Pos2, size: f32, colour: Color32) -> impl Iterator<Item = Shape> {
    let stroke = Stroke::new((RULE_WIDTH as f32 * size).max(1.0), colour);
    let place = move |at: &DVec2| origin + egui::vec2(at.x as f32, at.y as f32);
    set.rules.iter().map(move |rule| Shape::line(rule.iter().map(place).collect(), stroke))
}
