//! From a solved scene to what is seen: a [`Figure`] of styled shapes in the world, then a [`Picture`] of it through a
//! camera. The canvas and every export draw the same picture.

mod draw;
mod maps;
mod picture;
mod shape;
mod study;
mod style;
pub(crate) mod text;
mod trace;

pub(crate) use draw::{Display, Stage, View, draw, profile, sketch, terminals_alone};
pub(crate) use maps::{MapKind, Raster, render_map};
pub(crate) use picture::{Camera, Drawn, Look, Mark, Picture, Projection, ScreenArc, font, round_step};
pub(crate) use shape::{Figure, Shape};
pub(crate) use study::{Focus, Phase, Study, Working};
pub(crate) use style::{Ink, Layer, Layers, Rgba, Theme};
pub(crate) use trace::{Trace, Trail};

#[cfg(test)]
mod tests;
