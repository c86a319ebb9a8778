//! A figure seen through a camera: flat marks in pixels, ready for any painter.

mod artist;
mod camera;
mod chart;
mod crop;
mod depth;
mod flatten;
pub(crate) mod font;
mod furniture;
mod labelling;
mod labels;
mod lines_near;
mod outline;
mod terminal_dots;

pub(super) use artist::Artwork;
pub(crate) use camera::{Camera, Projection};
pub(super) use chart::Chart;
pub(crate) use labelling::LABEL_PIXELS;
pub(crate) use labels::{LabelPlaces, PlacedLabel};

use super::{Figure, Ink, Layer, Lit, Object, Raster, Rgba, Rich, Theme, Thing, View};
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The share of a picture that its insets take.
const INSET_SHARE: f64 = 0.4;

/// How a figure is inked.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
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
        /// On, off, on and off.
        dash: Option<[f64; 4]>,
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
        text: Rich,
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
    /// What lights up when it is pointed at.
    pub lights: Option<Lit>,
    /// An index into the figure's descriptions.
    pub about: Option<usize>,
    /// What it is a part of, unless it belongs to the page.
    pub thing: Option<Thing>,
}

impl Mark {
    pub(super) fn plain(drawn: Drawn, layer: Layer, colour: Rgba) -> Self {
        Self { drawn, layer, colour, lights: None, about: None, thing: None }
    }

    /// Whether it has something to say or to light when it is pointed at.
    pub fn is_telling(&self) -> bool {
        self.about.is_some() || self.lights.is_some()
    }

    pub fn is_lit_by(&self, lit: Lit) -> bool {
        let object: Option<Object> = if let Some(Lit::Object(object)) = self.lights { Some(object) } else { None };
        self.lights.is_some_and(|own| lit.includes(object, own.layer()))
    }
}

/// The picture of an inset, which covers part of the main one.
#[derive(Clone, Debug)]
pub(crate) struct Pane {
    pub top_left: DVec2,
    pub projection: Projection,
    pub picture: Picture,
}

/// How a figure is set on the page, besides its camera.
#[derive(Clone, Debug, Default)]
pub(crate) struct Staging {
    pub has_grid: bool,
    pub has_no_scale: bool,
    /// Whether labels take the time to find places at which they touch nothing.
    pub is_for_print: bool,
    pub labels: LabelPlaces,
    /// A camera for the inset plan, which otherwise fits itself. It must hold still under a drag.
    pub plan_camera: Option<Camera>,
    /// The corners of each part that is hidden by something else.
    pub covered: Vec<[DVec2; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub size: DVec2,
    pub background: Option<Rgba>,
    /// From the bottom up.
    pub marks: Vec<Mark>,
    pub labels: Vec<PlacedLabel>,
    pub panes: Vec<Pane>,
}

/// The part of a picture, from its top left, that the figure's insets leave free.
pub(crate) fn main_room(size: DVec2, figure: &Figure) -> DVec2 {
    match figure.insets.len() {
        0 => size,
        _ if size.x >= size.y => size.with_x((size.x * (1.0 - INSET_SHARE)).round()),
        _ => size.with_y((size.y * (1.0 - INSET_SHARE)).round()),
    }
}

impl Picture {
    pub fn new(figure: &Figure, projection: &Projection, look: Look, staging: &Staging) -> Self {
        let (size, room) = (projection.size, main_room(projection.size, figure));
        let mut picture = Artwork::paint(figure, projection, look, staging, room);
        // The insets stand one above another at the right or, in a tall picture, side by side below.
        let (corner, along) = if room.x < size.x { (room.with_y(0.0), DVec2::Y) } else { (room.with_x(0.0), DVec2::X) };
        let each = (size - corner) / (DVec2::ONE + along * (figure.insets.len().max(1) - 1) as f64);
        for (index, inset) in figure.insets.iter().enumerate() {
            let title = DVec2::Y * 22.0 * look.magnify;
            let fitted = Camera::new(View::Plan).fitted(&inset.figure, each - title, 26.0 * look.magnify, |_| true);
            let fitted = Projection::new(fitted, each).panned(title / 2.0);
            let projection = Projection::new(staging.plan_camera.filter(|_| inset.is_plan).unwrap_or(fitted), each);
            let own = Staging {
                labels: staging.labels.of_pane(index),
                has_no_scale: !inset.has_scale,
                is_for_print: staging.is_for_print,
                ..Staging::default()
            };
            let mut inner = Artwork::paint(&inset.figure, &projection, look, &own, each);
            inner.background = Some(Ink::Paper.colour(look.theme));
            let (near, far) = (DVec2::splat(0.5), each - 0.5);
            let mut runs = vec![vec![each.with_y(near.y), near, each.with_x(near.x)]];
            // On screen the window's edge closes it.
            runs.extend(staging.is_for_print.then(|| vec![far.with_y(near.y), far, far.with_x(near.x)]));
            let edge = Drawn::Stroke { runs, arc: None, width: look.magnify, dash: None, is_capped: false };
            inner.marks.push(Mark::plain(edge, Layer::Scale, Ink::Quiet.colour(look.theme)));
            picture.panes.push(Pane { top_left: corner + along * each * index as f64, projection, picture: inner });
        }
        picture
    }

    /// The pane that is under `point`, with its index.
    pub fn pane_at(&self, point: DVec2) -> Option<(usize, &Pane)> {
        let is_under = |pane: &Pane| point.clamp(pane.top_left, pane.top_left + pane.picture.size) == point;
        self.panes.iter().enumerate().find(|(_, pane)| is_under(pane))
    }

    /// The topmost mark that is wanted, within a few pixels of `point`. Dots come before lines.
    pub fn mark_at(&self, point: DVec2, is_wanted: impl Fn(&Mark) -> bool) -> Option<&Mark> {
        let distance = |mark: &Mark| match &mark.drawn {
            Drawn::Stroke { runs, .. } => runs
                .iter()
                .flat_map(|run| run.windows(2))
                .map(|pair| flatten::distance_to_segment(point, pair[0], pair[1]))
                .reduce(f64::min),
            Drawn::Disc { centre, radius } => Some(centre.distance(point) - radius - 3.0),
            Drawn::Text { top_left, size, text } => {
                (point.clamp(*top_left, *top_left + font::extent(text, *size)) == point).then_some(0.0)
            }
            _ => None,
        };
        let telling = self.marks.iter().rev().filter(|mark| is_wanted(mark));
        let near = telling.filter_map(|mark| Some((mark, distance(mark).filter(|&distance| distance < 5.0)?)));
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(mark, _)| mark)
    }
}
