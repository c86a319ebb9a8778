//! What the last frame drew, which is what the pointer meets in this one.

use crate::figure::{Figure, Item, Knob, Layer, Picture, PlacedLabel, Projection, Shape, main_room};
use glam::{DVec2, DVec3};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Shown {
    pub is_drawn: bool,
    pub layers: BTreeSet<Layer>,
    pub knobs: Vec<(Knob, DVec3)>,
    /// The keys and places of the named points.
    pub points: Vec<(String, DVec3)>,
    pub junctions: Vec<DVec3>,
    /// Each with its pane, and that pane's corner.
    pub labels: Vec<(Option<usize>, DVec2, PlacedLabel)>,
    /// The corner and the projection of the inset plan.
    pub plan: Option<(DVec2, Projection)>,
    /// The part of the canvas that the insets leave, if there are any.
    pub room: Option<DVec2>,
}

impl Shown {
    pub fn new(figure: &Figure, picture: Picture) -> Self {
        let junction = |item: &Item| match item.shape {
            Shape::Dot { at, .. } if item.style.layer == Layer::Junctions && item.style.opacity > 0.0 => Some(at),
            _ => None,
        };
        let plan = figure.insets.iter().zip(&picture.panes).find(|(inset, _)| inset.is_plan);
        let plan = plan.map(|(_, pane)| (pane.top_left, pane.projection));
        let room = (!figure.insets.is_empty()).then(|| main_room(picture.size, figure));
        let of_panes = picture.panes.into_iter().enumerate().flat_map(|(index, pane)| {
            pane.picture.labels.into_iter().map(move |label| (Some(index), pane.top_left, label))
        });
        Self {
            is_drawn: true,
            layers: figure.layers(),
            knobs: figure.knobs.clone(),
            points: figure.named_points().map(|label| (label.key.clone(), label.at)).collect(),
            junctions: figure.items.iter().filter_map(junction).collect(),
            labels: picture.labels.into_iter().map(|label| (None, DVec2::ZERO, label)).chain(of_panes).collect(),
            plan,
            room,
        }
    }

    /// What the handles, the camera and the legend depend on.
    pub fn outline(&self) -> (Option<DVec2>, [usize; 3]) {
        (self.room, [self.knobs.len(), self.junctions.len(), self.layers.len()])
    }
}
