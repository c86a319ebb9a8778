//! The tool that draws an obstacle's outline in plan, corner by corner.

use super::Canvas;
use crate::app::style::colour;
use crate::app::workspace::Workspace;
use crate::figure::{Ink, View};
use egui::{CursorIcon, Id, Key, Pos2, Sense, Shape, Stroke, Ui};
use glam::DVec2;

/// A click this close to the first corner or the last one ends the outline.
const CLOSING_PIXELS: f32 = 9.0;

#[derive(Default)]
pub(super) struct Outline {
    corners: Vec<DVec2>,
    is_done: bool,
}

impl Canvas {
    pub fn start_outline(&mut self) {
        self.stop_measuring();
        self.show(View::Plan);
        self.outline = Some(Outline::default());
    }

    /// Returns whether the tool was in use.
    pub fn stop_outline(&mut self) -> bool {
        self.outline.take().is_some()
    }

    pub fn take_outline(&mut self) -> Option<Vec<DVec2>> {
        self.outline.take_if(|outline| outline.is_done).map(|outline| outline.corners)
    }

    fn outline_in_window(&self) -> Vec<Pos2> {
        let corners = self.outline.iter().flat_map(|outline| &outline.corners);
        corners
            .map(|corner| self.window_from_picture(self.projection().screen_from_world(corner.extend(0.0))))
            .collect()
    }

    /// Lies over every handle, so that a click anywhere is a corner.
    pub(super) fn outline_ui(&mut self, ui: &Ui, work: &Workspace) {
        if self.outline.is_none() || self.camera.view != View::Plan {
            self.outline = None;
            return;
        }
        let cover = ui.interact(self.rect, Id::unique("outline"), Sense::CLICK).on_hover_cursor(CursorIcon::Crosshair);
        let (seen, click) = (self.outline_in_window(), cover.interact_pointer_pos().filter(|_| cover.clicked()));
        let is_on_end = click
            .is_some_and(|at| seen.first().into_iter().chain(seen.last()).any(|end| end.distance(at) < CLOSING_PIXELS));
        let corner =
            click.filter(|_| !is_on_end).map(|at| self.spot(self.picture_from_window(at), work.scene()).truncate());
        if let Some(outline) = &mut self.outline {
            outline.corners.extend(corner);
            outline.is_done = seen.len() >= 3 && (is_on_end || ui.input(|input| input.key_pressed(Key::Enter)));
        }
    }

    pub(super) fn paint_outline(&self, ui: &Ui) {
        if self.outline.is_none() {
            return;
        }
        let (painter, ink, mut corners) = (ui.painter_at(self.rect), colour(ui, Ink::Handle), self.outline_in_window());
        self.paint_prompt(
            ui,
            if corners.len() < 3 {
                "Click each corner of the obstacle"
            } else {
                "Click more corners, or the first again to finish"
            },
        );
        corners.iter().for_each(|&corner| _ = painter.circle_filled(corner, 4.0, ink));
        corners.extend(ui.ctx().pointer_hover_pos().filter(|&at| self.rect.contains(at)));
        painter.add(Shape::closed_line(corners, Stroke::new(1.8, ink)));
    }
}
