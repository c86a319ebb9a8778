//! Styled shapes in the world. Sizes named `pixels` stay the same at any zoom.

use super::{Ink, Layer, Layers, Raster};
use crate::geometry::Segment;
use crate::solve::explain::Limacon;
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Curve(Segment),
    Circle {
        centre: DVec3,
        radius: f64,
    },
    Limacon {
        curve: Limacon,
        z: f64,
        angles: [f64; 2],
    },
    Path(Vec<DVec3>),
    /// A filled convex polygon.
    Area(Vec<DVec3>),
    Dot {
        at: DVec3,
        pixels: f64,
    },
    Arrow {
        from: DVec3,
        pixels: DVec2,
    },
    /// The mark of an angle, from the direction `start` through `sweep`.
    Angle {
        at: DVec3,
        start: f64,
        sweep: f64,
        pixels: f64,
    },
    /// Text near `at`, moved by `pixels`, and on the side of `toward` if there is room.
    Label {
        at: DVec3,
        pixels: DVec2,
        toward: DVec2,
        text: String,
    },
    Image(Arc<Raster>),
}

impl Shape {
    pub fn line(from: DVec3, to: DVec3) -> Self {
        Self::Path(vec![from, to])
    }

    /// The shape as far as it has been drawn, or nothing for one that fades in instead.
    fn partial(&self, fraction: f64) -> Option<Self> {
        Some(match *self {
            Self::Curve(whole) => {
                Self::Curve(Segment { plan_length: whole.plan_length * fraction, rise: whole.rise * fraction, ..whole })
            }
            Self::Circle { centre, radius } if radius > 0.0 => Self::Curve(Segment {
                start: centre + DVec3::X * radius,
                heading_deg: 90.0,
                curvature: radius.recip(),
                plan_length: TAU * radius * fraction,
                rise: 0.0,
            }),
            Self::Limacon { curve, z, angles: [from, to] } => {
                Self::Limacon { curve, z, angles: [from, from + (to - from) * fraction] }
            }
            Self::Path(ref points) if points.len() == 2 => Self::line(points[0], points[0].lerp(points[1], fraction)),
            _ => return None,
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub shape: Shape,
    pub layer: Layer,
    pub ink: Ink,
    /// In pixels.
    pub width: f64,
    pub is_dashed: bool,
    pub opacity: f64,
    /// An index into the figure's descriptions.
    pub about: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Figure {
    pub items: Vec<Item>,
    /// What hovering over an item says: its name, then its formula and value.
    pub descriptions: Vec<String>,
    /// The height of the ground grid.
    pub ground: f64,
}

/// A figure being drawn. It leaves out layers that are off and, in a lesson, steps that have not come yet.
pub(super) struct Sheet {
    pub figure: Figure,
    layers: Layers,
    /// The step on show and how far it has been drawn in.
    lesson: Option<(usize, f64)>,
    /// The step to which new shapes belong; those that belong to none always show.
    pub step: Option<usize>,
    /// The height of whatever is drawn in plan.
    pub level: f64,
}

impl Sheet {
    pub fn new(layers: Layers, lesson: Option<(usize, f64)>, level: f64) -> Self {
        Self { figure: Figure::default(), layers, lesson, step: None, level }
    }

    /// Whether a pen on this layer would draw anything now.
    pub fn shows(&self, layer: Layer) -> bool {
        self.lesson.zip(self.step).map_or_else(|| self.layers.shows(layer), |((current, _), step)| step <= current)
    }

    pub fn is_current_step(&self) -> bool {
        self.lesson.is_some_and(|(current, _)| self.step == Some(current))
    }

    /// Takes back a label, when a later object names the same point.
    pub fn unlabel(&mut self, name: &str) {
        self.figure.items.retain(|item| !matches!(&item.shape, Shape::Label { text, .. } if text == name));
    }

    pub fn pen(&mut self, layer: Layer, ink: Ink) -> Pen<'_> {
        let is_shown = self.shows(layer);
        let (width, opacity, drawn) = match self.lesson.zip(self.step) {
            Some(((_, progress), _)) if self.is_current_step() => (1.9, 1.0, progress),
            Some(_) => (1.2, 0.45, 1.0),
            None => (1.2, 1.0, 1.0),
        };
        let style = Item { shape: Shape::Path(Vec::new()), layer, ink, width, is_dashed: false, opacity, about: None };
        Pen { figure: is_shown.then_some(&mut self.figure), style, drawn, level: self.level }
    }
}

/// Adds shapes in one style.
pub(super) struct Pen<'a> {
    figure: Option<&'a mut Figure>,
    style: Item,
    drawn: f64,
    level: f64,
}

impl Pen<'_> {
    pub fn width(&mut self, width: f64) -> &mut Self {
        self.style.width = width;
        self
    }

    pub fn dashed(&mut self, is_dashed: bool) -> &mut Self {
        self.style.is_dashed = is_dashed;
        self
    }

    pub fn faded(&mut self, opacity: f64) -> &mut Self {
        self.style.opacity *= opacity;
        self
    }

    pub fn about(&mut self, description: impl FnOnce() -> String) -> &mut Self {
        if let Some(figure) = &mut self.figure {
            self.style.about = Some(figure.descriptions.len());
            figure.descriptions.push(description());
        }
        self
    }

    pub fn add(&mut self, shape: Shape) -> &mut Self {
        if let Some(figure) = &mut self.figure {
            let partial = if self.drawn < 1.0 { shape.partial(self.drawn) } else { None };
            let opacity = self.style.opacity * if partial.is_some() { 1.0 } else { self.drawn };
            figure.items.push(Item { shape: partial.unwrap_or(shape), opacity, ..self.style.clone() });
        }
        self
    }

    pub fn line(&mut self, from: DVec2, to: DVec2) -> &mut Self {
        self.add(Shape::line(from.extend(self.level), to.extend(self.level)))
    }

    pub fn circle(&mut self, centre: DVec2, radius: f64) -> &mut Self {
        self.add(Shape::Circle { centre: centre.extend(self.level), radius: radius.abs() })
    }

    pub fn label(&mut self, at: DVec3, toward: DVec2, text: impl Into<String>) -> &mut Self {
        self.add(Shape::Label { at, pixels: DVec2::ZERO, toward, text: text.into() })
    }

    /// A small dot with its name.
    pub fn point(&mut self, at: DVec2, toward: DVec2, name: impl Into<String>) -> &mut Self {
        let at = at.extend(self.level);
        self.add(Shape::Dot { at, pixels: 3.0 }).label(at, toward, name)
    }
}
