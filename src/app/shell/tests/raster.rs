//! Paints egui's triangles with no graphics card, so that the screenshot tests run anywhere.

use egui::epaint::{ImageData, Primitive, Vertex};
use egui::{Color32, ColorImage, Context, FullOutput, Pos2, Rect, TextureId, TexturesDelta};
use image::RgbaImage;
use std::collections::HashMap;

#[derive(Default)]
pub struct Rasteriser(HashMap<TextureId, ColorImage>);

impl egui_kittest::TestRenderer for Rasteriser {
    fn handle_delta(&mut self, delta: &mut TexturesDelta) {
        for (id, changes) in std::mem::take(&mut delta.set) {
            for change in changes {
                let ImageData::Color(patch) = change.image;
                let Some([left, top]) = change.pos else {
                    self.0.insert(id, (*patch).clone());
                    continue;
                };
                let texture = self.0.get_mut(&id).unwrap();
                for (index, &pixel) in patch.pixels.iter().enumerate() {
                    texture[(left + index % patch.width(), top + index / patch.width())] = pixel;
                }
            }
        }
        delta.free.clear();
    }

    fn render(&mut self, ctx: &Context, output: &FullOutput) -> Result<RgbaImage, String> {
        let screen = ctx.content_rect();
        let mut image =
            RgbaImage::from_pixel(screen.width() as u32, screen.height() as u32, image::Rgba([0, 0, 0, 255]));
        for clipped in ctx.tessellate(output.shapes.clone(), 1.0) {
            let Primitive::Mesh(mesh) = clipped.primitive else { continue };
            for corners in mesh.triangles() {
                let corners = corners.map(|index| mesh.vertices[index as usize]);
                fill(&mut image, clipped.clip_rect.intersect(screen), corners, &self.0[&mesh.texture_id]);
            }
        }
        Ok(image)
    }
}

fn channels(colour: Color32) -> glam::Vec4 {
    glam::Vec4::from_array(colour.to_array().map(f32::from)) / 255.0
}

/// Between the four nearest texels.
fn sample(texture: &ColorImage, at: egui::Vec2) -> glam::Vec4 {
    let [x, y] = [0, 1].map(|axis| (at[axis] * texture.size[axis] as f32 - 0.5).max(0.0));
    let texel = |right: usize, down: usize| {
        channels(
            texture[((x as usize + right).min(texture.width() - 1), (y as usize + down).min(texture.height() - 1))],
        )
    };
    texel(0, 0).lerp(texel(1, 0), x.fract()).lerp(texel(0, 1).lerp(texel(1, 1), x.fract()), y.fract())
}

fn fill(image: &mut RgbaImage, clip: Rect, [a, b, c]: [Vertex; 3], texture: &ColorImage) {
    let wide = |at: Pos2| glam::DVec2::new(at.x.into(), at.y.into());
    let twice_area = |from: Pos2, to: Pos2, at: glam::DVec2| (wide(to) - wide(from)).perp_dot(at - wide(from));
    let (whole, bounds) =
        (twice_area(a.pos, b.pos, wide(c.pos)), Rect::from_points(&[a.pos, b.pos, c.pos]).expand(0.5).intersect(clip));
    for y in bounds.top().round() as u32..bounds.bottom().round() as u32 {
        for x in bounds.left().round() as u32..bounds.right().round() as u32 {
            // A little off the middle, so that no pixel is on the edge that two triangles share.
            let at = glam::DVec2::new(f64::from(x) + 0.500_131, f64::from(y) + 0.500_017);
            let shares = [(b, c), (c, a), (a, b)].map(|(from, to)| (twice_area(from.pos, to.pos, at) / whole) as f32);
            if shares.iter().all(|share| (0.0..=1.0).contains(share)) {
                let weighted = || [a, b, c].into_iter().zip(shares);
                let tint: glam::Vec4 = weighted().map(|(corner, share)| channels(corner.color) * share).sum();
                let place = weighted().fold(egui::Vec2::ZERO, |sum, (corner, share)| sum + corner.uv.to_vec2() * share);
                let (over, pixel) = (tint * sample(texture, place), image.get_pixel_mut(x, y));
                for channel in 0..3 {
                    pixel[channel] = (255.0 * over[channel] + f32::from(pixel[channel]) * (1.0 - over.w)).round() as u8;
                }
            }
        }
    }
}
