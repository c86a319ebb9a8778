//! From a solved scene to what is seen: a [`Figure`] of styled shapes in the world, then a [`Picture`] of it through a
//! camera. The canvas and every export draw the same picture.

mod challenge;
mod comparison;
mod display;
mod draw;
mod facets;
mod family;
mod framing;
pub(crate) mod glossary;
mod journey;
mod maps;
mod marks;
mod mine;
mod object;
mod one_edge;
mod picture;
mod plot;
mod raster;
mod restyle;
mod rich;
mod script;
mod setup;
mod shape;
mod sheet;
mod step;
mod study;
mod style;
pub(crate) mod text;
mod trace;
mod trail;
mod typeset;
pub(crate) mod user_text;

pub(crate) use challenge::{Verdict, choice_count};
pub(crate) use comparison::{Arrangement, Comparison, Ghost, NamedScene};
pub(crate) use display::{Display, Play, Slice, Stage, View};
pub(crate) use draw::{NETWORK_PIXELS, draw, profile, sketch, terminals_alone};
pub(crate) use facets::facets;
pub(crate) use family::Family;
pub(crate) use framing::{Backdrop, best_side};
pub(crate) use journey::Drive;
pub(crate) use maps::{MapKind, render_map};
pub(crate) use marks::{Anchor, Marks, Note, Page, key_of};
pub(crate) use mine::{LevelCost, Tunnel, branch_name};
pub(crate) use object::{Lit, Object};
pub(crate) use picture::{
    Camera, Drawn, LABEL_PIXELS, LabelPlaces, Look, Mark, Picture, PlacedLabel, Projection, ScreenArc, Staging, font,
    main_room,
};
pub(crate) use plot::{Measure, Plot, PlotSpot, Results, value_text};
pub(crate) use raster::Raster;
pub(crate) use restyle::{Dash, Restyle, Restyles, Thing, key_of_label};
pub(crate) use rich::{Compound, Numbering, Rich, Span};
pub(crate) use script::caption;
pub(crate) use setup::{MapChoice, Setup, Slide, Window, limits};
pub(crate) use shape::{Figure, Item, Knob, Shape};
pub(crate) use step::{Build, Chapter, Phase, Reason, Step};
pub(crate) use study::{Focus, Study, Working};
#[cfg(test)]
pub(crate) use style::contrast;
pub(crate) use style::{Ink, Layer, Layers, Rgba, Theme};
pub(crate) use text::round_step;
pub(crate) use trace::Trace;
pub(crate) use trail::{Spot, Trail};
pub(crate) use typeset::{RULE_WIDTH, Run, Typeset};

#[cfg(test)]
mod tests;
