//! A figure seen through a camera: flat marks in pixels, ready for any painter.

mod camera;
mod flatten;
pub(crate) mod font;
mod furniture;
mod labels;

pub(crate) use camera::{Camera, Projection};
pub(crate) use furniture::round_step;

use super::shape::Item;
use super::{Figure, Ink, Layer, Raster, Rgba, Shape, Theme, View};
use glam::{DVec2, DVec3};
use std::sync::Arc;

/// How a figure is inked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Look {
    pub theme: Theme,
    pub is_transparent: bool,
    /// The factor on every line width, dot and letter.
    pub magnify: f64,
}

/// A circular arc on screen, with its angles anticlockwise as seen.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ScreenArc {
    pub centre: DVec2,
    pub radius: f64,
    pub start: f64,
    pub sweep: f64,
}

#[derive(Clone, Debug)]
pub(crate) enum Drawn {
    /// The visible `runs` of a curve and, if it is one, the exact arc.
    Stroke {
        runs: Vec<Vec<DVec2>>,
        arc: Option<ScreenArc>,
        width: f64,
        dash: Option<f64>,
        is_capped: bool,
    },
    Fill(Vec<DVec2>),
    Disc {
        centre: DVec2,
        radius: f64,
    },
    Text {
        top_left: DVec2,
        size: f64,
        text: String,
    },
    Image {
        corners: [DVec2; 2],
        raster: Arc<Raster>,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub drawn: Drawn,
    pub layer: Layer,
    pub colour: Rgba,
    /// An index into the figure's descriptions.
    pub about: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub size: DVec2,
    pub background: Option<Rgba>,
    /// From the bottom up.
    pub marks: Vec<Mark>,
}

impl Picture {
    pub fn new(figure: &Figure, projection: &Projection, look: Look, has_grid: bool) -> Self {
        let mut artist = Artist { projection, look, marks: Vec::new() };
        let mut items: Vec<&Item> = figure.items.iter().collect();
        items.sort_by_key(|item| item.layer);
        let in_space = projection.camera.view == View::Space;
        let is_solid =
            |item: &Item| in_space && matches!(item.layer, Layer::Network | Layer::Junctions | Layer::Terminals);
        let (maps, rest) = items.split_at(items.partition_point(|item| item.layer == Layer::Map));
        maps.iter().for_each(|item| artist.add(item));
        if has_grid && maps.is_empty() {
            artist.grid(figure);
        }
        rest.iter().filter(|item| !is_solid(item) && item.layer < Layer::Probe).for_each(|item| artist.add(item));
        artist.add_by_depth(rest.iter().copied().filter(|item| is_solid(item)));
        rest.iter().filter(|item| !is_solid(item) && item.layer >= Layer::Probe).for_each(|item| artist.add(item));
        artist.scale();
        if let Some(Shape::Image(raster)) = maps.first().map(|item| &item.shape) {
            artist.map_key(raster);
        }
        artist.labels(figure);
        let background = (!look.is_transparent).then(|| Ink::Paper.colour(look.theme));
        Self { size: projection.size, background, marks: artist.marks }
    }

    /// The description of the topmost object within a few pixels of `point`. Dots come before lines.
    pub fn about_at(&self, point: DVec2) -> Option<usize> {
        let distance = |mark: &Mark| match &mark.drawn {
            Drawn::Stroke { runs, .. } => runs
                .iter()
                .flat_map(|run| run.windows(2))
                .map(|pair| flatten::distance_to_segment(point, pair[0], pair[1]))
                .reduce(f64::min),
            Drawn::Disc { centre, radius } => Some(centre.distance(point) - radius - 3.0),
            _ => None,
        };
        let near = self
            .marks
            .iter()
            .rev()
            .filter_map(|mark| mark.about.zip(distance(mark)))
            .filter(|&(_, distance)| distance < 5.0);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(about, _)| about)
    }
}

struct Artist<'a> {
    projection: &'a Projection,
    look: Look,
    marks: Vec<Mark>,
}

impl Artist<'_> {
    fn colour(&self, ink: Ink, opacity: f64) -> Rgba {
        let [red, green, blue, _] = ink.colour(self.look.theme);
        [red, green, blue, (255.0 * opacity).round() as u8]
    }

    fn push(&mut self, item: &Item, drawn: Drawn) {
        self.marks.push(Mark {
            drawn,
            layer: item.layer,
            colour: self.colour(item.ink, item.opacity),
            about: item.about,
        });
    }

    fn stroke(&mut self, item: &Item, points: &[DVec2], arc: Option<ScreenArc>) {
        let runs = flatten::clipped(points, self.projection.size);
        if !runs.is_empty() {
            let (width, dash) = (item.width * self.look.magnify, item.is_dashed.then_some(5.0 * self.look.magnify));
            self.push(
                item,
                Drawn::Stroke { runs, arc, width, dash, is_capped: item.opacity == 1.0 && !item.is_dashed },
            );
        }
    }

    /// The point `pixels` away from `at` in plan.
    fn beside(&self, at: DVec3, pixels: DVec2) -> DVec2 {
        self.projection.screen_beside(at, pixels * self.look.magnify)
    }

    fn add(&mut self, item: &Item) {
        let (projection, magnify) = (self.projection, self.look.magnify);
        match &item.shape {
            Shape::Label { .. } => {}
            Shape::Area(corners) => {
                let corners: Vec<DVec2> = corners.iter().map(|&at| projection.screen_from_world(at)).collect();
                self.push(item, Drawn::Fill(flatten::clipped_polygon(corners, projection.size)));
            }
            &Shape::Dot { at, pixels } => {
                let centre = projection.screen_from_world(at);
                if flatten::is_in_view(centre, projection.size) {
                    self.push(item, Drawn::Disc { centre, radius: pixels * magnify });
                }
            }
            &Shape::Arrow { from, pixels } => {
                let (tail, tip) = (projection.screen_from_world(from), self.beside(from, pixels));
                let back = (tail - tip).clamp_length_max((4.0 + 4.0 * item.width) * magnify);
                if flatten::is_in_view(tail, projection.size) && back.length() > 1.0 {
                    self.stroke(item, &[tail, tip + back * 0.8], None);
                    self.push(
                        item,
                        Drawn::Fill(vec![tip, tip + back - back.perp() * 0.38, tip + back + back.perp() * 0.38]),
                    );
                }
            }
            &Shape::Angle { at, start, sweep, pixels } => {
                let on_arc =
                    |step: i32| self.beside(at, DVec2::from_angle(start + sweep * f64::from(step) / 16.0) * pixels);
                let arc =
                    ScreenArc { centre: projection.screen_from_world(at), radius: pixels * magnify, start, sweep };
                self.stroke(
                    item,
                    &(0..=16).map(on_arc).collect::<Vec<_>>(),
                    (projection.camera.view == View::Plan).then_some(arc),
                );
            }
            Shape::Image(raster) => {
                let corners = [raster.top_left, raster.bottom_right]
                    .map(|corner| projection.screen_from_world(corner.extend(0.0)));
                self.push(item, Drawn::Image { corners, raster: Arc::clone(raster) });
            }
            curve => {
                let points: Vec<DVec2> =
                    flatten::points(curve, projection).into_iter().map(|point| point.truncate()).collect();
                self.stroke(item, &points, flatten::screen_arc(curve, projection));
            }
        }
    }

    /// Draws from far to near, in pieces short enough to have one depth, each with a rim that hides what it crosses.
    fn add_by_depth<'i>(&mut self, items: impl Iterator<Item = &'i Item>) {
        let mut pieces: Vec<(f64, &Item, Vec<DVec2>, [usize; 2])> = Vec::new();
        for item in items {
            match item.shape {
                Shape::Curve(_) => pieces.extend(
                    flatten::pieces(&item.shape, self.projection)
                        .map(|(depth, points, own)| (depth, item, points, own)),
                ),
                // A node covers the ends of its own edges.
                Shape::Dot { at, .. } | Shape::Arrow { from: at, .. } => {
                    pieces.push((self.projection.depth(at) + 25.0, item, Vec::new(), [0; 2]))
                }
                _ => {}
            }
        }
        pieces.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, item, points, [from, to]) in pieces {
            if points.is_empty() {
                self.add(item);
                continue;
            }
            let is_inner = from > 0 && to + 1 < points.len();
            if is_inner && !self.look.is_transparent {
                let rim = Item { ink: Ink::Paper, width: item.width + 2.5, opacity: 0.9, about: None, ..item.clone() };
                self.stroke(&rim, &points[from..=to], None);
            }
            self.stroke(item, &points, None);
        }
    }
}
