//! The scenes in the gallery of examples, compiled in.

use super::Document;
use crate::io::{self, Content};
use crate::model::Scene;

pub(in crate::app) struct Example {
    pub group: &'static str,
    pub title: &'static str,
    /// A line on what it shows.
    pub shows: &'static str,
    json: &'static str,
}

macro_rules! example {
    ($group:literal, $title:literal, $file:literal, $shows:literal) => {
        Example {
            group: $group,
            title: $title,
            shows: $shows,
            json: include_str!(concat!("../../../assets/examples/", $file, ".json")),
        }
    };
}

/// The app opens on the first.
pub(in crate::app) const EXAMPLES: [Example; 15] = [
    example!("In the plane", "Three terminals", "three-terminals", "Three straights meet at 120°."),
    example!("In the plane", "Odd pair", "odd", "The pair turns opposite ways, and the Melzak circle is a point."),
    example!("In the plane", "Even pair", "even", "The pair turns the same way."),
    example!("In the plane", "Weighted edges", "weighted", "A dearer road pulls the junction toward it."),
    example!("In the plane", "Junction on a terminal", "junction-on-terminal", "One road shrinks to nothing."),
    example!("In the plane", "Junction on a circle", "junction-on-circle", "One road is all arc."),
    example!("In the plane", "Close terminals", "close", "There is hardly room to turn."),
    example!("In the plane", "Four terminals on a square", "square", "A tree with two junctions."),
    example!("With heights", "Gentle slopes", "gentle", "Roads that climb, seen in 3D."),
    example!("With heights", "Steep, with many steps", "steep", "The iteration settles slowly."),
    example!("With heights", "The paper's iteration fails", "iteration-fails", "A search finds the answer instead."),
    example!("With slides", "A lecture, with exercises", "lecture", "Slides to present, or to read alone."),
    example!("Mines", "A decline beside a lode", "decline", "One ramp serves every level."),
    example!(
        "Mines",
        "A portal behind the lode",
        "decline-behind",
        "The ramp goes round the ore and some old workings."
    ),
    example!(
        "Mines",
        "Two lodes under a hillside",
        "two-lodes",
        "The ramp forks, passes an old drive and crosses a fault."
    ),
];

impl Example {
    pub fn document(&self) -> Document {
        compiled_in(self.json, self.title)
    }
}

pub(super) fn compiled_in(json: &str, title: &str) -> Document {
    match io::read(json.as_bytes()).map(|input| (input.content, input.extras)) {
        Ok((Content::Scene(scene), extras)) => Document::with_extras(scene, extras, title, None),
        _ => blank(),
    }
}

pub(in crate::app) fn blank() -> Document {
    Document::new(Scene::new(25.0, Vec::new()), "Untitled", None)
}
