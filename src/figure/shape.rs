//! Styled shapes in the world. Sizes named `pixels` stay the same at any zoom.

use super::{Dash, Ink, Layer, Numbering, Object, Raster, Rich, Thing};
use crate::geometry::{Mesh, Segment};
use crate::solve::melzak::Limacon;
use glam::{DVec2, DVec3};
use std::collections::BTreeSet;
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
    /// Separate lines in no order, such as a plane cuts from a wireframe.
    Lines(Vec<[DVec3; 2]>),
    /// A wireframe, shaded and see-through.
    Solid(Arc<Mesh>),
    /// A path that has a body in space.
    Tube(Vec<DVec3>),
    /// A small opaque thing, as faces whose corners run anticlockwise from outside.
    Body(Vec<[DVec3; 4]>),
    /// A filled polygon.
    Area(Vec<DVec3>),
    Dot {
        at: DVec3,
        pixels: f64,
    },
    /// An arrow of a fixed length on screen.
    Arrow {
        from: DVec3,
        pixels: DVec2,
    },
    /// An arrow between two points of the world.
    Vector([DVec3; 2]),
    /// A small mark, such as that of an angle: a path through points that lie so many pixels from `at`.
    Glyph {
        at: DVec3,
        pixels: Vec<DVec3>,
    },
    Label(Label),
    Image(Arc<Raster>),
}

/// Text near `at`, moved by `pixels`, and on the side of `toward` if there is room.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub at: DVec3,
    pub pixels: DVec3,
    pub toward: DVec3,
    pub text: Rich,
    /// What it is known by from frame to frame and from step to step, while its numbers change.
    pub key: String,
    pub kind: LabelKind,
}

/// In the order in which they are given room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LabelKind {
    /// The user's own words, with an arrow to their place or without.
    Callout,
    Note,
    /// The name of a point, to which a measurement can be tied.
    Point,
    Quantity,
    Remark,
}

impl Shape {
    pub fn line(from: DVec3, to: DVec3) -> Self {
        Self::Path(vec![from, to])
    }

    /// The shape as far as it has been drawn, or nothing for one that fades in instead.
    pub(super) fn partial(&self, fraction: f64) -> Option<Self> {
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    pub layer: Layer,
    pub ink: Ink,
    pub object: Option<Object>,
    /// In pixels.
    pub width: f64,
    pub is_dashed: bool,
    /// One that a person has chosen, in place of what its ink and `is_dashed` would give.
    pub dash: Option<Dash>,
    /// What it is a part of, if that is not its object or its layer.
    pub part_of: Option<Thing>,
    pub opacity: f64,
    /// Whether a camera that fits the figure may cut it off.
    pub is_unframed: bool,
    /// An index into the figure's descriptions.
    pub about: Option<usize>,
}

impl Style {
    pub fn thing(&self) -> Thing {
        self.part_of.or(self.object.map(Thing::Object)).unwrap_or(Thing::Layer(self.layer))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub shape: Shape,
    pub style: Style,
}

impl Item {
    /// A weaker copy for another figure, in which it stands for nothing.
    pub fn faded(&self, strength: f64) -> Self {
        let style = Style { opacity: self.style.opacity * strength, object: None, about: None, ..self.style };
        Self { shape: self.shape.clone(), style }
    }
}

/// Something that the lesson offers to drag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Knob {
    /// A junction placed by hand.
    Trial,
    /// The point s on the auxiliary circle.
    S,
    /// The end of one edge.
    End,
    /// One of several answers, to be clicked.
    Choice(usize),
}

/// A second figure beside the main one: a plan, a close-up or a graph.
#[derive(Clone, Debug)]
pub(crate) struct Inset {
    pub figure: Figure,
    /// Whether it is a plan of the whole scene, in which the terminals can be dragged too.
    pub is_plan: bool,
    pub has_scale: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Figure {
    pub items: Vec<Item>,
    /// What hovering over an item says, in markup: its name, then its formula and value.
    pub descriptions: Vec<String>,
    pub numbering: Numbering,
    /// The height of the ground grid.
    pub ground: f64,
    /// Lines of text for the top left corner.
    pub notes: Vec<(Ink, Rich)>,
    pub knobs: Vec<(Knob, DVec3)>,
    pub insets: Vec<Inset>,
    /// Whether a section must keep its heights to the same scale.
    pub is_true_to_scale: bool,
    /// A see-through triangle, which dims whatever is behind it.
    pub veil: Option<([DVec3; 3], Style)>,
}

impl Figure {
    pub fn labels(&self) -> impl Iterator<Item = (&Label, &Style)> {
        self.items
            .iter()
            .filter_map(|item| if let Shape::Label(label) = &item.shape { Some((label, &item.style)) } else { None })
    }

    /// The layers that have something on them, in it or in its insets.
    pub fn layers(&self) -> BTreeSet<Layer> {
        let items = self.items.iter().chain(self.insets.iter().flat_map(|inset| &inset.figure.items));
        items
            .filter(|item| {
                !matches!(item.shape, Shape::Dot { .. } | Shape::Label(_)) || item.style.layer == Layer::Tangents
            })
            .filter(|item| !matches!(item.style.object, Some(Object::M | Object::Chord)))
            .map(|item| item.style.object.map_or(item.style.layer, Object::layer))
            .collect()
    }

    pub fn widen_lines(&mut self, factor: f64) {
        self.items.iter_mut().for_each(|item| item.style.width *= factor);
        self.insets.iter_mut().for_each(|inset| inset.figure.widen_lines(factor));
    }

    pub fn named_points(&self) -> impl Iterator<Item = &Label> {
        self.labels().map(|(label, _)| label).filter(|label| label.kind == LabelKind::Point)
    }
}
