//! Turns each shape into marks, in an order that puts near things over far ones.

use super::labels::{LabelPlaces, PlacedLabel};
use super::{Drawn, Look, Mark, Picture, Projection, ScreenArc, Staging, flatten};
use crate::figure::shape::{Item, LabelKind, Style};
use crate::figure::{Dash, Figure, Ink, Layer, Lit, Rgba, Shape, View};
use glam::{DVec2, DVec3};
use std::sync::Arc;

/// How much of the paper's colour a veil lays over what is behind it.
const VEIL_STRENGTH: f64 = 0.62;

/// One side of a plane, in screen coordinates with depth.
#[derive(Clone, Copy)]
struct Half {
    point: DVec3,
    /// Toward the viewer.
    normal: DVec3,
    is_front: bool,
}

impl Half {
    /// Positive inside it. What lies in the plane, to half a pixel, counts as in front.
    fn inside(&self, at: DVec3) -> f64 {
        ((at - self.point).dot(self.normal) + 0.5) * if self.is_front { 1.0 } else { -1.0 }
    }
}

/// A picture in the making.
pub(in crate::figure) struct Artwork<'a> {
    pub(super) projection: &'a Projection,
    pub(super) look: Look,
    /// The part of the picture, from its top left, that nothing covers.
    pub(super) room: DVec2,
    pub(super) marks: Vec<Mark>,
    /// While it is set, only what lies in it is drawn.
    half: Option<Half>,
}

impl<'a> Artwork<'a> {
    pub(super) fn paint(
        figure: &Figure,
        projection: &'a Projection,
        look: Look,
        staging: &Staging,
        room: DVec2,
    ) -> Picture {
        let mut art = Self { projection, look, room, marks: Vec::new(), half: None };
        let mut items: Vec<&Item> = figure.items.iter().collect();
        items.sort_by_key(|item| item.style.layer);
        let (maps, rest) = items.split_at(items.partition_point(|item| item.style.layer == Layer::Map));
        for item in maps.iter() {
            art.add(item);
        }
        if staging.has_grid && maps.is_empty() {
            art.grid(figure);
        }
        match &figure.veil {
            Some((corners, style)) => art.add_about_veil(rest, corners, style),
            None => art.add_all(rest),
        }
        if !staging.has_no_scale {
            art.scale(figure);
        }
        if let Some(Shape::Image(raster)) = maps.first().map(|item| &item.shape) {
            art.map_key(raster);
        }
        let card = art.notes(figure, &staging.covered);
        // On screen, a knob has a ring round it.
        let rings = figure.knobs.iter().map(|&(_, at)| {
            [-4.0, 4.0].map(|reach| projection.screen_from_world(at) + DVec2::new(1.0, 2.0) * reach * look.magnify)
        });
        let labels = art.labels(
            figure.labels().collect(),
            &staging.labels,
            rings.chain(card).chain(staging.covered.iter().copied()).collect(),
            staging.is_for_print,
        );
        let background = (!look.is_transparent).then(|| Ink::Paper.colour(look.theme));
        Picture { size: projection.size, background, marks: art.marks, labels, panes: Vec::new() }
    }

    /// Where the names of the figure's points would go, if they had it to themselves.
    pub(in crate::figure) fn point_labels(
        figure: &Figure,
        projection: &'a Projection,
        look: Look,
        places: &LabelPlaces,
    ) -> Vec<PlacedLabel> {
        let mut art =
            Self { projection, look, room: super::main_room(projection.size, figure), marks: Vec::new(), half: None };
        for item in &figure.items {
            art.add(item);
        }
        let mut names: Vec<_> = figure.labels().filter(|(label, _)| label.kind == LabelKind::Point).collect();
        names.sort_by_key(|(label, _)| &label.key);
        names.dedup_by_key(|(label, _)| &label.key);
        art.labels(names, places, Vec::new(), false)
    }

    pub(super) fn colour(&self, ink: Ink, opacity: f64) -> Rgba {
        let [red, green, blue, _] = ink.colour(self.look.theme);
        [red, green, blue, (255.0 * opacity).round() as u8]
    }

    pub(super) fn mark(&self, style: &Style, drawn: Drawn) -> Mark {
        let has_switch = Layer::SWITCHES.iter().any(|(layer, ..)| *layer == style.layer);
        let lights = style.object.map(Lit::Object).or(has_switch.then_some(Lit::Layer(style.layer)));
        let (colour, thing) = (self.colour(style.ink, style.opacity), Some(style.thing()));
        Mark { drawn, layer: style.layer, colour, lights, about: style.about, thing }
    }

    fn push(&mut self, style: &Style, drawn: Drawn) {
        self.marks.push(self.mark(style, drawn));
    }

    /// On screen, with its depth as z.
    pub(super) fn seen(&self, at: DVec3) -> DVec3 {
        self.projection.screen_from_world(at).extend(self.projection.depth(at))
    }

    pub(super) fn is_here(&self, seen: DVec3) -> bool {
        self.half.is_none_or(|half| half.inside(seen) > 0.0)
    }

    /// The point that lies so many pixels from `at`, before foreshortening.
    pub(super) fn beside(&self, at: DVec3, pixels: DVec3) -> DVec2 {
        self.projection.screen_beside(at, pixels * self.look.magnify)
    }

    /// A curve or a line of the figure, which in black and white shows by its dashes what it is.
    pub(super) fn stroke(&mut self, style: &Style, points: &[DVec2], arc: Option<ScreenArc>) {
        let (weight, dash) = style.ink.line(self.look.theme, style.is_dashed);
        self.stroke_as(style, points, arc, weight, style.dash.map_or(dash, Dash::pattern));
    }

    /// A part of an arrow or of a small mark, which has no room for dashes.
    fn solid_stroke(&mut self, style: &Style, points: &[DVec2]) {
        self.stroke_as(style, points, None, 1.0, None);
    }

    fn stroke_as(
        &mut self,
        style: &Style,
        points: &[DVec2],
        arc: Option<ScreenArc>,
        weight: f64,
        dash: Option<[f64; 4]>,
    ) {
        let (runs, magnify) = (flatten::clipped(points, self.projection.size), self.look.magnify);
        if !runs.is_empty() {
            let (width, dash) = (style.width * weight * magnify, dash.map(|dash| dash.map(|length| length * magnify)));
            self.push(
                style,
                Drawn::Stroke { runs, arc, width, dash, is_capped: style.opacity == 1.0 && dash.is_none() },
            );
        }
    }

    pub(super) fn arrow(&mut self, style: &Style, tail: DVec2, tip: DVec2) {
        let back = (tail - tip).clamp_length_max((4.0 + 3.6 * style.width) * self.look.magnify);
        if back.length() > 1.0 {
            self.solid_stroke(style, &[tail, tip + back * 0.8]);
            if flatten::is_in_view(tip, self.projection.size) {
                self.push(
                    style,
                    Drawn::Fill(vec![tip, tip + back - back.perp() * 0.38, tip + back + back.perp() * 0.38]),
                );
            }
        }
    }

    pub(super) fn add(&mut self, Item { shape, style }: &Item) {
        let projection = self.projection;
        match *shape {
            Shape::Label(_) => {}
            _ if style.opacity == 0.0 => {}
            Shape::Dot { at, .. }
            | Shape::Arrow { from: at, .. }
            | Shape::Glyph { at, .. }
            | Shape::Vector([_, at])
                if !self.is_here(self.seen(at)) => {}
            Shape::Area(ref corners) => {
                let corners: Vec<DVec3> = corners.iter().map(|&at| self.seen(at)).collect();
                let corners = self
                    .half
                    .into_iter()
                    .fold(corners, |corners, half| flatten::cut_polygon(&corners, |at| half.inside(at)));
                self.push(style, Drawn::Fill(flatten::clipped_polygon(corners, projection.size)));
            }
            Shape::Dot { at, pixels } => {
                let centre = projection.screen_from_world(at);
                if flatten::is_in_view(centre, projection.size) {
                    self.push(style, Drawn::Disc { centre, radius: pixels * self.look.magnify });
                }
            }
            Shape::Arrow { from, pixels } => {
                self.arrow(style, projection.screen_from_world(from), self.beside(from, pixels.extend(0.0)));
            }
            Shape::Vector([from, to]) => {
                self.arrow(style, projection.screen_from_world(from), projection.screen_from_world(to));
            }
            Shape::Glyph { at, ref pixels } => {
                self.solid_stroke(style, &pixels.iter().map(|&pixels| self.beside(at, pixels)).collect::<Vec<_>>());
            }
            Shape::Lines(ref lines) => {
                let seen = |ends: &[DVec3; 2]| {
                    flatten::clipped(&ends.map(|end| projection.screen_from_world(end)), projection.size)
                };
                let (runs, width) = (lines.iter().flat_map(seen).collect::<Vec<_>>(), style.width * self.look.magnify);
                if !runs.is_empty() {
                    self.push(style, Drawn::Stroke { runs, arc: None, width, dash: None, is_capped: false });
                }
            }
            Shape::Solid(ref mesh) => {
                self.marks.extend(self.facet_marks(mesh, style).into_iter().map(|(_, mark)| mark))
            }
            Shape::Body(ref faces) => self.add_body(faces, style),
            Shape::Image(ref raster) => {
                let corners = [raster.top_left, raster.bottom_right]
                    .map(|corner| projection.screen_from_world(corner.extend(0.0)));
                self.push(style, Drawn::Image { corners, raster: Arc::clone(raster) });
            }
            _ => {
                let points = flatten::points(shape, projection);
                let flat = |points: &[DVec3]| points.iter().map(|point| point.truncate()).collect::<Vec<_>>();
                match self.half {
                    None => self.stroke(style, &flat(&points), flatten::screen_arc(shape, projection)),
                    Some(half) => {
                        for run in flatten::cut_polyline(&points, |at| half.inside(at)) {
                            self.stroke(style, &flat(&run), None);
                        }
                    }
                }
            }
        }
    }

    /// The items are in the order of their layers.
    fn add_all(&mut self, items: &[&Item]) {
        let in_space = self.projection.camera.view == View::Space;
        let is_solid = |item: &Item| {
            in_space
                && matches!(item.style.layer, Layer::Obstacles | Layer::Network | Layer::Junctions | Layer::Terminals)
        };
        let (solid, flat): (Vec<&Item>, Vec<&Item>) = items.iter().partition(|item| is_solid(item));
        let (under, over) = flat.split_at(flat.partition_point(|item| item.style.layer < Layer::Network));
        for item in under.iter() {
            self.add(item);
        }
        self.add_by_depth(&solid);
        for item in over.iter() {
            self.add(item);
        }
    }

    /// What is behind the veil's plane, then the veil, then what is in front.
    fn add_about_veil(&mut self, items: &[&Item], corners: &[DVec3; 3], style: &Style) {
        let [a, b, c] = corners.map(|corner| self.seen(corner));
        let normal = (b - a).cross(c - a).normalize_or(DVec3::Z);
        let half = Half { point: a, normal: normal * normal.z.signum(), is_front: false };
        self.half = Some(half);
        self.add_all(items);
        let outline = flatten::clipped_polygon(vec![a, b, c], self.projection.size);
        let paper = self.colour(Ink::Paper, VEIL_STRENGTH * style.opacity);
        self.marks.push(Mark::plain(Drawn::Fill(outline.clone()), style.layer, paper));
        self.push(&Style { opacity: 0.16 * style.opacity, ..*style }, Drawn::Fill(outline));
        self.half = Some(Half { is_front: true, ..half });
        self.add_all(items);
        self.half = None;
    }
}
