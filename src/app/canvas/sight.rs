//! What the canvas is told in each frame, and what it tells in return.

use super::grips::Grip;
use crate::figure::{Anchor, Display, MapKind, Study};
use egui::Rect;
use glam::{DVec2, DVec3};
use std::sync::Arc;

pub struct Sight {
    pub study: Arc<Study>,
    pub display: Display,
    /// What can be dragged, from the bottom up.
    pub grips: Vec<Grip>,
    /// Whether a click on a turning circle does anything.
    pub has_live_circles: bool,
    /// The map behind the plan, whose value is read out under the pointer.
    pub map: Option<MapKind>,
    /// The terminal that says how to drag it.
    pub invited: Option<usize>,
    pub cover: Cover,
    pub is_presenting: bool,
    pub is_slide: bool,
    /// Whether the scene is moving by itself or by a held key, so that the camera should wait.
    pub is_moving: bool,
    pub is_touched: bool,
    /// Whether the camera moves to a new place, rather than cutting to it.
    pub glides: bool,
}

/// What floats over the canvas.
#[derive(Clone, Debug, Default)]
pub struct Cover {
    /// In the window. Labels keep out of them.
    pub cards: Vec<Rect>,
    /// What a fitted figure leaves free at the left and the top, and at the right and the bottom.
    pub margins: [DVec2; 2],
}

/// What the pointer has done that only a mode can make sense of.
#[derive(Clone, Debug)]
pub enum Happening {
    /// `pixel` is the length in the world of a pixel on screen.
    Dragged {
        grip: Grip,
        to: DVec2,
        pixel: f64,
    },
    Clicked(Grip),
    DoubleClicked(Grip),
    /// On a turning circle of this terminal.
    ClickedCircle(usize),
    ClickedPage,
    DoubleClickedPage(DVec3),
    DoubleClickedNote(usize),
    PlacedNote(Anchor),
    Outlined(Vec<DVec2>),
}
