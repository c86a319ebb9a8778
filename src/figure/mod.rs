//! From a solved scene to what is seen: a [`Figure`] of styled shapes in the world, then a [`Picture`] of it through a
//! camera. The canvas and every export draw the same picture.

mod display;
mod draw;
mod facets;
mod framing;
mod maps;
mod marks;
mod mine;
mod object;
mod picture;
mod raster;
mod rich;
mod script;
mod setup;
mod shape;
mod sheet;
mod step;
mod study;
mod style;
mod sweep;
pub(crate) mod text;
mod trace;
mod trail;

pub(crate) use display::{Display, Play, Slice, Stage, View};
pub(crate) use draw::{draw, profile, sketch, terminals_alone};
pub(crate) use facets::facets;
pub(crate) use framing::{Backdrop, best_side};
pub(crate) use maps::{MapKind, render_map};
pub(crate) use marks::{Anchor, Marks, Note, Page, key_of};
pub(crate) use mine::{LevelCost, Tunnel};
pub(crate) use object::{Lit, Object};
pub(crate) use picture::{
    Camera, Drawn, LABEL_PIXELS, LabelPlaces, Look, Mark, Picture, PlacedLabel, Projection, ScreenArc, Staging, font,
    main_room,
};
pub(crate) use raster::Raster;
pub(crate) use rich::{Numbering, Rich, Span};
pub(crate) use script::caption;
pub(crate) use setup::{MapChoice, Setup, Slide, Window, limits};
pub(crate) use shape::{Figure, Item, Knob, Shape};
pub(crate) use step::{Build, Chapter, Phase, Reason, Step};
pub(crate) use study::{Focus, Study, Working};
#[cfg(test)]
pub(crate) use style::contrast;
pub(crate) use style::{Ink, Layer, Layers, Rgba, Theme};
pub(crate) use sweep::Sweep;
pub(crate) use text::round_step;
pub(crate) use trace::Trace;
pub(crate) use trail::{Spot, Trail};

#[cfg(test)]
mod tests;
