//! How a person has changed the look of single things in a figure: hidden, renamed, or in another colour, weight or dash.

use super::shape::{Label, LabelKind, Style};
use super::{Figure, Ink, Item, Layer, Object, Rich, Shape, key_of, limits};
use crate::geometry::Side;
use crate::model::Node;
use crate::schema::Worded;
use glam::DVec3;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What a shape is a part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Thing {
    Object(Object),
    Node(Node),
    Edge([Node; 2]),
    /// A terminal's turning circle that is no part of the construction.
    Circle(usize, Side),
    Obstacle(usize),
    /// Whatever on it is none of those.
    Layer(Layer),
}

impl Thing {
    /// What a file knows it by.
    pub fn key(self) -> String {
        match self {
            Self::Object(object) => object.key(),
            Self::Node(node) => key_of(node),
            Self::Edge([from, to]) => format!("edge {} {}", key_of(from), key_of(to)),
            Self::Circle(terminal, side) => format!(
                "{} circle of {}",
                if side == Side::Left { "left" } else { "right" },
                key_of(Node::Terminal(terminal))
            ),
            Self::Obstacle(index) => format!("obstacle {}", index + 1),
            Self::Layer(layer) => format!("layer {}", layer.name()),
        }
    }
}

/// What a file knows one label by, apart from the thing that it names.
pub(crate) fn key_of_label(key: &str) -> String {
    format!("label {key}")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Dash {
    Solid,
    Dashed,
    Dotted,
    Chain,
}

impl Worded for Dash {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Solid, "solid", ""),
        (Self::Dashed, "dashed", ""),
        (Self::Dotted, "dotted", ""),
        (Self::Chain, "dash-dot", ""),
    ];
}

impl Dash {
    /// In pixels: on, off, on and off.
    pub(super) fn pattern(self) -> Option<[f64; 4]> {
        match self {
            Self::Solid => None,
            Self::Dashed => Some([8.0, 4.0, 8.0, 4.0]),
            Self::Dotted => Some([1.6, 3.2, 1.6, 3.2]),
            Self::Chain => Some([10.0, 3.0, 2.0, 3.0]),
        }
    }
}

/// The colours that are on offer.
impl Worded for Ink {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Plain, "black", ""),
        (Self::Quiet, "grey", ""),
        (Self::Auxiliary, "blue", ""),
        (Self::Melzak, "green", ""),
        (Self::Arc, "orange", ""),
        (Self::Failure, "red", ""),
        (Self::Limacon, "pink", ""),
        (Self::Force, "violet", ""),
    ];
}

/// Where there is None, the thing is drawn as usual.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Restyle {
    pub is_hidden: bool,
    /// As it was typed.
    pub name: Option<String>,
    pub ink: Option<Ink>,
    /// The factor on the width of its lines and the size of its dots.
    pub weight: Option<f64>,
    pub dash: Option<Dash>,
}

/// By the key of the thing or the label. None is the default.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Restyles(pub BTreeMap<String, Restyle>);

impl Restyles {
    pub fn of(&self, key: &str) -> Restyle {
        self.0.get(key).cloned().unwrap_or_default()
    }

    pub fn change(&mut self, key: &str, change: impl FnOnce(&mut Restyle)) {
        let mut restyle = self.0.remove(key).unwrap_or_default();
        change(&mut restyle);
        if restyle != Restyle::default() && self.0.len() < limits::RESTYLES {
            self.0.insert(key.into(), restyle);
        }
    }

    pub fn hidden_count(&self) -> usize {
        self.0.values().filter(|restyle| restyle.is_hidden).count()
    }

    pub fn show_all(&mut self) {
        for key in Vec::from_iter(self.0.keys().cloned()) {
            self.change(&key, |restyle| restyle.is_hidden = false);
        }
    }

    /// A label follows its thing, unless it has been changed itself.
    pub(super) fn apply_to(&self, figure: &mut Figure) {
        if self.0.is_empty() {
            return;
        }
        for (key, name) in self.0.iter().filter_map(|(key, restyle)| Some((key, restyle.name.as_ref()?))) {
            rename(figure, key, Rich::of_user(name).shortened(limits::NOTE));
        }
        figure.items.retain_mut(|item| {
            let own = if let Shape::Label(label) = &item.shape { self.0.get(&key_of_label(&label.key)) } else { None };
            [self.0.get(&item.style.thing().key()), own].into_iter().flatten().all(|restyle| restyle.apply_to(item))
        });
        figure.insets.iter_mut().for_each(|inset| self.apply_to(&mut inset.figure));
    }
}

impl Restyle {
    /// Returns whether the item stays.
    fn apply_to(&self, Item { shape, style }: &mut Item) -> bool {
        let weight = self.weight.unwrap_or(1.0);
        style.ink = self.ink.unwrap_or(style.ink);
        style.dash = self.dash.or(style.dash);
        style.width *= weight;
        if let Shape::Dot { pixels, .. } = shape {
            *pixels *= weight;
        }
        !self.is_hidden
    }
}

/// Changes the words of one label, or of a thing's first. A thing that has no label gets one.
fn rename(figure: &mut Figure, key: &str, text: Rich) {
    let is_its = |style: &Style| style.thing().key() == key;
    let label = figure.items.iter_mut().find_map(|item| match &mut item.shape {
        Shape::Label(label)
            if key_of_label(&label.key) == key || (is_its(&item.style) && label.kind == LabelKind::Point) =>
        {
            Some(label)
        }
        _ => None,
    });
    if let Some(label) = label {
        label.text = text;
        return;
    }
    let outlines = figure
        .items
        .iter()
        .filter(|item| is_its(&item.style) && item.style.opacity > 0.0)
        .map(|item| (item.shape.polyline(0.1), item));
    let span = |points: &[DVec3]| points.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>();
    let Some((points, item)) = outlines.max_by(|a, b| span(&a.0).total_cmp(&span(&b.0))) else { return };
    let middle =
        points.get(points.len().saturating_sub(1) / 2).zip(points.get(points.len() / 2)).map(|(a, b)| a.midpoint(*b));
    let Some(at) = middle.or_else(|| item.shape.outline().first().copied()) else { return };
    let label = Label {
        at,
        pixels: DVec3::ZERO,
        toward: DVec3::ZERO,
        text,
        key: format!("name of {key}"),
        kind: LabelKind::Note,
    };
    figure.items.push(Item { shape: Shape::Label(label), style: Style { opacity: 1.0, ..item.style } });
}
