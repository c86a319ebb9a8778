//! The scenes in the Examples menu, compiled in.

use super::document::Document;
use crate::io::{self, Content};
use crate::model::Scene;

pub(super) struct Example {
    pub group: &'static str,
    pub title: &'static str,
    json: &'static str,
}

macro_rules! example {
    ($group:literal, $title:literal, $file:literal) => {
        Example { group: $group, title: $title, json: include_str!(concat!("../../assets/examples/", $file, ".json")) }
    };
}

/// The app opens on the first.
pub(super) const EXAMPLES: [Example; 14] = [
    example!("In the plane", "Three terminals", "three-terminals"),
    example!("In the plane", "Odd pair", "odd"),
    example!("In the plane", "Even pair", "even"),
    example!("In the plane", "Weighted edges", "weighted"),
    example!("In the plane", "Junction on a terminal", "junction-on-terminal"),
    example!("In the plane", "Junction on a circle", "junction-on-circle"),
    example!("In the plane", "Close terminals", "close"),
    example!("In the plane", "Four terminals on a square", "square"),
    example!("With heights", "Gentle slopes", "gentle"),
    example!("With heights", "Steep, with many steps", "steep"),
    example!("With heights", "The paper's iteration fails", "iteration-fails"),
    example!("With slides", "A lecture, with exercises", "lecture"),
    example!("Mines", "A decline beside a lode", "decline"),
    example!("Mines", "A portal behind the lode, and old workings", "decline-behind"),
];

impl Example {
    // Those that the lesson's chapters bring with them.
    pub const OPENING: &Self = &EXAMPLES[0];
    pub const HELD: &Self = &EXAMPLES[5];
    pub const STEEP: &Self = &EXAMPLES[9];

    pub fn document(&self) -> Document {
        match io::read(self.json.as_bytes()).map(|input| (input.content, input.extras)) {
            Ok((Content::Scene(scene), extras)) => Document::with_extras(scene, extras, self.title, None),
            _ => blank(),
        }
    }
}

pub(super) fn blank() -> Document {
    Document::new(Scene::new(25.0, Vec::new()), "Untitled", None)
}
