//! What a person has drawn on a scene: notes, measurements, labels that were moved by hand, and things with another look.

use super::{Display, LabelPlaces, Layers, Restyles, Study, draw, key_of_label};
use crate::model::{Node, Scene, without_escapes};
use glam::DVec3;
use serde::{Deserialize, Serialize};

/// An end or a corner of a measurement, or the place of a note.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Anchor {
    /// The key of a named point, which it follows.
    Named(String),
    Free(DVec3),
}

/// A line of the user's own text on the canvas.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Note {
    pub text: String,
    pub anchor: Anchor,
    /// Whether it stands off, and points to its place.
    pub has_arrow: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Marks {
    pub notes: Vec<Note>,
    /// Two anchors for a distance, or three for the angle at the middle one.
    pub measurements: Vec<Vec<Anchor>>,
    /// Only those that were moved by hand.
    pub labels: LabelPlaces,
    pub restyles: Restyles,
}

/// A scene with what is drawn on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Page {
    pub scene: Scene,
    pub marks: Marks,
}

impl Note {
    /// What its label is known by. A second note with the same words has a plus sign after this, and so on.
    pub fn key(&self) -> String {
        format!("note {}", without_escapes(&self.text))
    }
}

/// What the label of a terminal or a junction is known by.
pub(crate) fn key_of(node: Node) -> String {
    format!("#{node}")
}

fn node_of(key: &str) -> Option<Node> {
    Node::named(key.strip_prefix('#')?)
}

impl Marks {
    /// The keys of the notes' labels, in order.
    pub fn note_keys(&self) -> Vec<String> {
        let mut keys: Vec<String> = Vec::new();
        for mut key in self.notes.iter().map(Note::key) {
            while keys.contains(&key) {
                key.push('+');
            }
            keys.push(key);
        }
        keys
    }

    /// Changes a note or, with None, deletes it. Every note that remains keeps the place that it was dragged to.
    pub fn replace_note(&mut self, index: usize, note: Option<Note>) {
        let mut old_keys = self.note_keys();
        let (Some(slot), Some(old_key)) = (self.notes.get_mut(index), old_keys.get(index)) else { return };
        match note {
            Some(note) => *slot = note,
            None => {
                self.labels.forget(None, old_key);
                self.restyles.0.remove(&key_of_label(old_key));
                self.notes.remove(index);
                old_keys.remove(index);
            }
        }
        let new_keys = self.note_keys();
        let looks = Vec::from_iter(old_keys.iter().map(|old| self.restyles.0.remove(&key_of_label(old))));
        self.restyles.0.extend(new_keys.iter().zip(looks).filter_map(|(new, look)| Some((key_of_label(new), look?))));
        self.labels.rename(|key| {
            Some(old_keys.iter().position(|old| old == key).map_or(key, |index| &new_keys[index]).into())
        });
    }

    /// Keeps each mark with its terminal when the list changes. `places` has the new place of each terminal of `before`,
    /// unless it has gone. What was tied to a point that is no longer the same one stays where that point was.
    pub fn follow_terminals(&mut self, before: &Study, places: &[Option<usize>], count: usize) {
        let have_kept_places = places.iter().enumerate().all(|(index, &place)| place == Some(index));
        if (have_kept_places && count == places.len()) || *self == Self::default() {
            return;
        }
        let new_key = |key: &str| match node_of(key) {
            Some(Node::Terminal(index)) => {
                places.get(index).copied().flatten().map(|index| key_of(Node::Terminal(index)))
            }
            _ => None,
        };
        let figure = draw(before, &Display { layers: Layers::all(), ..Display::default() });
        let of_measurements = self.measurements.iter_mut().flatten();
        for anchor in self.notes.iter_mut().map(|note| &mut note.anchor).chain(of_measurements) {
            let Anchor::Named(key) = anchor else { continue };
            let place = || figure.named_points().find(|label| label.key == *key).map(|label| label.at);
            if let Some(moved) = new_key(key).map(Anchor::Named).or_else(|| place().map(Anchor::Free)) {
                *anchor = moved;
            }
        }
        let followed = |key: &str| if node_of(key).is_some() { new_key(key) } else { Some(key.into()) };
        self.labels.rename(followed);
        let restyles = std::mem::take(&mut self.restyles.0).into_iter();
        let with_new_key = |(key, restyle): (String, _)| {
            Some((key.split(' ').map(followed).collect::<Option<Vec<_>>>()?.join(" "), restyle))
        };
        self.restyles.0 = restyles.filter_map(with_new_key).collect();
    }
}
