//! Things in space, drawn from far to near in parts that are small enough to have one depth.

use super::artist::Artwork;
use super::{Drawn, Mark, flatten};
use crate::figure::shape::{Item, Style};
use crate::figure::style::mix;
use crate::figure::{Ink, Rgba, Shape, facets};
use crate::geometry::Mesh;
use glam::{DVec2, DVec3};

/// In pixels: how far in front a node is taken to be, so that it covers the ends of its own edges.
const NODE_DEPTH: f64 = 25.0;
/// How far the most distant part of a tube has faded into the paper.
const HAZE: f64 = 0.45;
/// On screen, from the upper left and in front.
const LIGHT: DVec3 = DVec3::new(-0.48, -0.64, 0.6);

enum Part<'a> {
    Whole(&'a Item),
    /// Its points with a little of its neighbours, and which are its own.
    Piece(&'a Item, Vec<DVec2>, [usize; 2]),
    Facet(Mark),
}

/// It stays as opaque as it was.
fn blend(from: Rgba, to: Rgba, share: f64) -> Rgba {
    mix(from, [to[0], to[1], to[2], from[3]], share)
}

impl Artwork<'_> {
    pub(super) fn add_by_depth(&mut self, items: &[&Item]) {
        let mut parts: Vec<(f64, Part)> = Vec::new();
        for &item in items {
            match &item.shape {
                Shape::Curve(_) | Shape::Tube(_) => parts.extend(
                    flatten::pieces(&item.shape, self.projection)
                        .filter(|(middle, ..)| self.is_here(*middle))
                        .map(|(middle, points, own)| (middle.z, Part::Piece(item, points, own))),
                ),
                Shape::Solid(mesh) => {
                    parts.extend(
                        self.facet_marks(mesh, &item.style).into_iter().map(|(depth, mark)| (depth, Part::Facet(mark))),
                    );
                }
                Shape::Dot { at, .. } | Shape::Arrow { from: at, .. } => {
                    parts.push((self.projection.depth(*at) + NODE_DEPTH, Part::Whole(item)));
                }
                _ => parts.push((f64::NEG_INFINITY, Part::Whole(item))),
            }
        }
        parts.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut depths = parts.iter().filter(|(_, part)| matches!(part, Part::Piece(..))).map(|&(depth, _)| depth);
        let (farthest, nearest) = depths.next().zip(depths.next_back()).unwrap_or_default();
        for (depth, part) in parts {
            match part {
                Part::Whole(item) => self.add(item),
                Part::Facet(mark) => self.marks.push(mark),
                Part::Piece(item, points, own) => {
                    self.add_piece(item, &points, own, (nearest - depth) / (nearest - farthest).max(1.0))
                }
            }
        }
    }

    /// It has a rim that hides what it crosses. `distance` runs from 0 for the nearest piece to 1 for the farthest.
    fn add_piece(&mut self, Item { shape, style }: &Item, points: &[DVec2], [from, to]: [usize; 2], distance: f64) {
        let (own, is_inner, is_opaque) = (&points[from..=to], from > 0 && to + 1 < points.len(), style.opacity == 1.0);
        if matches!(shape, Shape::Tube(_)) && is_opaque {
            let (paper, ink) = (self.colour(Ink::Paper, 1.0), self.colour(style.ink, 1.0));
            for (share, colour, points) in
                [(1.0, blend(ink, [0; 4], 0.3), own), (0.62, ink, own), (0.24, blend(ink, [255; 4], 0.6), points)]
            {
                let first = self.marks.len();
                self.stroke(&Style { width: share * style.width, ..*style }, points, None);
                for mark in self.marks[first..].iter_mut() {
                    mark.colour = blend(colour, paper, HAZE * distance);
                }
            }
            return;
        }
        if is_inner && !self.look.is_transparent && is_opaque {
            let rim =
                Style { ink: Ink::Paper, width: style.width + 2.5, opacity: 0.9, about: None, object: None, ..*style };
            self.stroke(&rim, own, None);
        }
        // Faint pieces would show where they overlap.
        self.stroke(style, if is_opaque { points } else { own }, None);
    }

    /// The faces that are turned to the viewer, from far to near, each with an outline.
    pub(super) fn add_body(&mut self, faces: &[[DVec3; 4]], style: &Style) {
        let mut seen: Vec<[DVec3; 4]> = faces.iter().map(|face| face.map(|corner| self.seen(corner))).collect();
        seen.retain(|face| self.is_here(face[0]));
        seen.sort_by(|a, b| (a[0].z + a[2].z).total_cmp(&(b[0].z + b[2].z)));
        let ink = self.colour(style.ink, style.opacity);
        for face @ [a, b, c, d] in seen {
            // The screen's y runs down, which turns a face over.
            let outward = (d - b).cross(c - a);
            if outward.z > 2.0 {
                let colour = blend(ink, [0; 4], 0.4 * (1.0 - outward.normalize().dot(LIGHT).max(0.0)) - 0.15);
                let outline = flatten::clipped_polygon(face.into(), self.projection.size);
                self.marks.push(Mark::plain(Drawn::Fill(outline), style.layer, colour));
                self.stroke(
                    &Style { ink: Ink::Plain, width: 0.8, ..*style },
                    &[a, b, c, d, a].map(DVec3::truncate),
                    None,
                );
            }
        }
    }

    /// Those in view, each with its depth, and darker as it turns from the light.
    pub(super) fn facet_marks(&self, mesh: &Mesh, style: &Style) -> Vec<(f64, Mark)> {
        let (size, ink) = (self.projection.size, self.colour(style.ink, style.opacity));
        let mark = |corners: &[DVec3; 3]| {
            let seen @ [a, b, c] = corners.map(|corner| self.seen(corner));
            let outline = match seen.map(DVec3::truncate) {
                flat if flat.iter().all(|&corner| flatten::is_in_view(corner, size)) => flat.to_vec(),
                _ if a.min(b).min(c).truncate().cmpgt(size).any() || a.max(b).max(c).truncate().min_element() < 0.0 => {
                    return None;
                }
                _ => flatten::clipped_polygon(seen.to_vec(), size),
            };
            let shade = 1.0 - (b - a).cross(c - a).normalize_or_zero().dot(LIGHT).abs();
            let colour = blend(ink, [0; 4], 0.6 * shade);
            Some(((a.z + b.z + c.z) / 3.0, Mark::plain(Drawn::Fill(outline), style.layer, colour)))
        };
        facets(mesh).iter().filter_map(mark).collect()
    }
}
