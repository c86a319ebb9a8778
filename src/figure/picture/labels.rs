//! Where labels stand, so that they can stay there from one picture to the next.

use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

/// Where a label stands: from its point toward its middle, and how far off its nearest edge is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum LabelSpot {
    Chosen {
        direction: DVec2,
        gap: f64,
    },
    /// From its point to its middle, in pixels before they are magnified.
    Dragged(DVec2),
}

/// Each label's place, by its pane and its key.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct LabelPlaces(HashMap<(Option<usize>, String), LabelSpot>);

/// A label in a picture.
#[derive(Clone, Debug)]
pub(crate) struct PlacedLabel {
    pub key: String,
    pub corners: [DVec2; 2],
    /// The point that it belongs to.
    pub anchor: DVec2,
    pub(super) spot: LabelSpot,
}

impl LabelPlaces {
    pub(super) fn spot_of(&self, key: &str) -> Option<LabelSpot> {
        self.0.get(&(None, key.to_owned())).copied()
    }

    pub fn remember_all(&mut self, picture: &super::Picture) {
        self.remember(None, &picture.labels);
        for (index, pane) in picture.panes.iter().enumerate() {
            self.remember(Some(index), &pane.picture.labels);
        }
    }

    pub(in crate::figure) fn remember(&mut self, pane: Option<usize>, labels: &[PlacedLabel]) {
        let chosen = labels.iter().filter(|label| matches!(label.spot, LabelSpot::Chosen { .. }));
        self.0.extend(chosen.map(|label| ((pane, label.key.clone()), label.spot)));
    }

    /// Puts the middle of a label so many unmagnified pixels from its point.
    pub fn drag(&mut self, pane: Option<usize>, key: &str, offset: DVec2) {
        self.0.insert((pane, key.into()), LabelSpot::Dragged(offset));
    }

    /// Pins each label of the main picture where it is.
    pub(super) fn hold(&mut self, picture: &super::Picture, magnify: f64) {
        for PlacedLabel { key, corners: [low, high], anchor, .. } in &picture.labels {
            self.drag(None, key, (low.midpoint(*high) - *anchor) / magnify);
        }
    }

    /// Those that were moved by hand, in order.
    pub fn dragged(&self) -> Vec<(Option<usize>, &str, DVec2)> {
        let moved = self.0.iter().filter_map(|((pane, key), spot)| {
            if let LabelSpot::Dragged(offset) = spot { Some((*pane, key.as_str(), *offset)) } else { None }
        });
        let mut moved: Vec<_> = moved.collect();
        moved.sort_by_key(|&(pane, key, _)| (pane, key));
        moved
    }

    pub fn forget(&mut self, pane: Option<usize>, key: &str) {
        self.0.remove(&(pane, key.into()));
    }

    /// Lets each label that was not moved by hand find its place afresh.
    pub fn forget_chosen(&mut self) {
        self.0.retain(|_, spot| matches!(spot, LabelSpot::Dragged(_)));
    }

    /// Takes these as the ones that were moved by hand, in place of its own.
    pub fn adopt_dragged(&mut self, dragged: &Self) {
        self.0.retain(|_, spot| matches!(spot, LabelSpot::Chosen { .. }));
        self.0.extend(dragged.0.clone());
    }

    /// Gives each label a new key, or forgets it.
    pub fn rename(&mut self, new_key: impl Fn(&str) -> Option<String>) {
        self.0 = self.0.drain().filter_map(|((pane, key), spot)| Some(((pane, new_key(&key)?), spot))).collect();
    }

    pub(super) fn of_pane(&self, index: usize) -> Self {
        let own = self.0.iter().filter(|((pane, _), _)| *pane == Some(index));
        Self(own.map(|((_, key), spot)| ((None, key.clone()), *spot)).collect())
    }
}
