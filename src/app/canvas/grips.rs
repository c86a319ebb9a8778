//! The things in a figure that can be dragged, and where each is on screen.

use super::shown::Shown;
use super::sight::Sight;
use super::viewport::Viewport;
use crate::figure::{Display, Knob, Projection, Study, View};
use crate::model::Node;
use egui::{Pos2, Rect, vec2};
use glam::{DVec2, DVec3};

pub(super) const HEIGHT_STALK: f64 = 32.0;
/// The least side of a handle under a finger, in pixels.
const FINGER: f32 = 44.0;

/// Each has one meaning. The first three hold a terminal's index, and the next three a junction's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Grip {
    Move(usize),
    Turn(usize),
    Height(usize),
    /// Dragged to see what that costs. It goes home when it is let go.
    Try(usize),
    /// The same, and a click shows its construction.
    Pick(usize),
    /// A decline's junction, which stays where it is put.
    Pin(usize),
    /// A point that a ramp must pass through, by its index.
    Through(usize),
    Probe,
    Knob(Knob),
}

impl Grip {
    pub(super) fn name(self, study: &Study) -> String {
        let terminal = |index: usize| study.scene.readable_name(index);
        let junction = |index: usize| study.node_name(Node::Junction(index));
        match self {
            Self::Move(index) => format!("Move {}", terminal(index)),
            Self::Turn(index) => format!("Turn {}", terminal(index)),
            Self::Height(index) => format!("Raise or lower {}", terminal(index)),
            Self::Try(_) => "Try the junction elsewhere".into(),
            Self::Pick(index) => format!("Show the construction of {}", junction(index)),
            Self::Pin(index) if study.arrivals().get(index).is_some_and(|arrival| arrival.level.is_none()) => {
                format!("Drag to pin the fork {}; double-click to release it", junction(index))
            }
            Self::Pin(index) => format!("Drag to pin {}; double-click to release it", junction(index)),
            Self::Through(index) => format!("Move point {} of the ramp; double-click to release it", index + 1),
            Self::Probe => "Move the probe junction".into(),
            Self::Knob(Knob::Trial) => "Move the trial junction".into(),
            Self::Knob(Knob::S) => "Move s".into(),
            Self::Knob(Knob::End) => "Move the end".into(),
            Self::Knob(Knob::Choice(index)) => format!("Choose line {}", index + 1),
        }
    }

    pub fn terminal(self) -> Option<usize> {
        if let Self::Move(index) | Self::Turn(index) | Self::Height(index) = self { Some(index) } else { None }
    }

    pub fn junction(self) -> Option<usize> {
        if let Self::Try(index) | Self::Pick(index) | Self::Pin(index) = self { Some(index) } else { None }
    }
}

/// For the terminals that are on show, from the bottom up. Unless `all_have_heights`, only the selected one can be raised.
pub fn terminal_grips(study: &Study, display: &Display, selected: Option<usize>, all_have_heights: bool) -> Vec<Grip> {
    let terminals = &study.scene.terminals;
    let mut order: Vec<usize> = (0..terminals.len()).filter(|&index| display.shows_terminal(study, index)).collect();
    order.sort_by_key(|&index| selected == Some(index));
    let order = order.into_iter();
    let lifted =
        order.clone().filter(|&index| display.view == View::Space && (all_have_heights || selected == Some(index)));
    let turning = order.clone().filter(|&index| terminals[index].is_directed);
    lifted.map(Grip::Height).chain(turning.map(Grip::Turn)).chain(order.map(Grip::Move)).collect()
}

/// Of the junctions that are on show.
pub fn junction_indices(study: &Study, display: &Display) -> impl Iterator<Item = usize> {
    let junctions = study.network.junctions.iter().enumerate();
    junctions.filter(|(_, at)| display.shows_height(study, at.z)).map(|(index, _)| index)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HandlePane {
    Main,
    /// The plan beside a lesson in space.
    Plan,
}

/// A grip in one pane.
pub type Handle = (Grip, HandlePane);

pub struct Placer<'a> {
    pub viewport: &'a Viewport,
    pub shown: &'a Shown,
    pub sight: &'a Sight,
}

impl Placer<'_> {
    /// From the bottom up.
    pub fn handles(&self) -> Vec<Handle> {
        if self.viewport.camera.view == View::Section {
            return Vec::new();
        }
        let can_lift = self.viewport.projection().height_from_pixels(DVec2::Y) != 0.0;
        let grips = self.sight.grips.iter().copied();
        let main = grips.clone().filter(|grip| can_lift || !matches!(grip, Grip::Height(_)));
        let in_plan = grips.filter(|grip| self.shown.plan.is_some() && matches!(grip, Grip::Move(_) | Grip::Turn(_)));
        main.map(|grip| (grip, HandlePane::Main)).chain(in_plan.map(|grip| (grip, HandlePane::Plan))).collect()
    }

    /// The pane's projection, and the part of the window that it has.
    pub fn pane(&self, pane: HandlePane) -> (Projection, Rect) {
        let main = self.viewport.projection();
        let (corner, projection, size) = match self.shown.plan.filter(|_| pane == HandlePane::Plan) {
            Some((corner, projection)) => (corner, projection, projection.size),
            None => (DVec2::ZERO, main, self.shown.room.unwrap_or(main.size)),
        };
        (projection, Rect::from_min_max(self.viewport.in_window(corner), self.viewport.in_window(corner + size)))
    }

    /// The side of a handle's square, in pixels.
    pub fn size(&self) -> f32 {
        let size = (self.sight.study.arrow_pixels().min(22.0) * self.viewport.look.magnify) as f32;
        if self.viewport.is_touched { size.max(FINGER) } else { size }
    }

    /// The point of the world that a handle belongs to, and the handle's place in the window.
    pub fn locate(&self, (grip, pane): Handle) -> Option<(DVec3, Pos2)> {
        let (study, magnify) = (&self.sight.study, self.viewport.look.magnify);
        let (projection, area) = self.pane(pane);
        let anchor = match grip {
            Grip::Move(index) | Grip::Turn(index) | Grip::Height(index) => study.scene.terminals.get(index)?.position,
            Grip::Try(index) | Grip::Pick(index) | Grip::Pin(index) => *study.network.junctions.get(index)?,
            Grip::Through(index) => *study.scene.through.get(index)?,
            Grip::Probe => self.sight.display.probe?.1.extend(0.0),
            Grip::Knob(knob) => self.shown.knobs.iter().find(|(own, _)| *own == knob)?.1,
        };
        let tip = |index: usize| {
            let arrow = DVec2::from_angle(study.scene.terminals[index].heading()) * study.arrow_pixels();
            projection.screen_beside(anchor, arrow.extend(0.0) * magnify)
        };
        let at = match grip {
            Grip::Turn(index) => tip(index),
            Grip::Height(index) => {
                let stalk = DVec2::Y * (HEIGHT_STALK * magnify).max(self.size().into());
                let [above, below] = [-stalk, stalk].map(|stalk| projection.screen_from_world(anchor) + stalk);
                let is_taken = study.scene.terminals[index].is_directed
                    && (above - tip(index)).abs().max_element() < self.size().into();
                if is_taken { below } else { above }
            }
            _ => projection.screen_from_world(anchor),
        };
        Some((anchor, area.min + vec2(at.x as f32, at.y as f32)))
    }

    /// The index of the handle that is nearest to a place in the window, if any is near. Of several there, the topmost.
    pub fn nearest(&self, handles: &[Handle], place: Pos2) -> Option<usize> {
        let distance = |index: usize| self.locate(handles[index]).map_or(f32::INFINITY, |(_, at)| at.distance(place));
        let nearest = (0..handles.len()).rev().min_by_key(|&index| distance(index).round() as u32);
        nearest.filter(|&index| distance(index) < self.size() / 2.0)
    }
}
