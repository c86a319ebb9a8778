//! The pointer on the page itself: pan, orbit, zoom, and clicks that add a terminal or flip a side.

use super::Canvas;
use crate::app::workspace::Workspace;
use crate::figure::{Build, Layer, Step, View};
use crate::geometry::Side;
use crate::model::Topology;
use crate::solve::explain::sides_in_use;
use crate::solve::melzak::Branch;
use egui::{CursorIcon, MultiTouchInfo, PointerButton, Response, Ui};
use glam::DVec2;

impl Canvas {
    pub(super) fn gestures_ui(&mut self, ui: &Ui, page: &Response, work: &mut Workspace) {
        if let Some(fingers) = ui.input(|input| input.multi_touch()) {
            return self.pinch(ui, &fingers);
        }
        let moved = DVec2::new(page.drag_delta().x.into(), page.drag_delta().y.into());
        if moved != DVec2::ZERO {
            let is_plain = page.dragged_by(PointerButton::Primary) && !ui.input(|input| input.modifiers.shift);
            if self.camera.view == View::Space && is_plain {
                self.orbit(moved);
            } else {
                self.take_over(self.projection().panned(moved));
            }
        }
        if page.dragged() {
            ui.ctx().set_cursor_icon(CursorIcon::AllScroll);
        }
        let Some(pointer) = ui.ctx().pointer_interact_pos().filter(|_| page.contains_pointer()) else { return };
        let pointer = self.picture_from_window(pointer);
        let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta().y * 0.003).exp());
        if factor != 1.0 {
            self.take_over(self.projection().zoomed(factor.into(), pointer));
        }
        let is_on_inset = self.shown.room.is_some_and(|room| pointer.cmpgt(room).any());
        if self.camera.view == View::Section || is_on_inset || !page.hovered() {
            return;
        }
        let circle = self.circle_under(pointer, work);
        if circle.is_some() && !page.dragged() {
            ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
        }
        match circle {
            Some(index) if page.clicked() => {
                let mut sides = sides_in_use(&work.study().scene, &work.study().network);
                sides[index] = if sides[index] == Side::Left { Side::Right } else { Side::Left };
                work.edit(|scene| scene.topology = Topology::Sides(sides));
            }
            // A fourth terminal would end the lesson.
            _ if (page.double_clicked() || page.triple_clicked()) && work.player.step.is_none() => {
                work.add_terminal(self.spot(pointer, work.scene()))
            }
            _ if page.clicked() => (work.selected, work.focus.junction) = (None, None),
            _ => {}
        }
    }

    /// What lies between two fingers stays between them.
    fn pinch(&mut self, ui: &Ui, fingers: &MultiTouchInfo) {
        if !self.rect.contains(fingers.start_pos) {
            return;
        }
        // The first finger may have come down on a handle.
        ui.ctx().stop_dragging();
        let moved = DVec2::new(fingers.translation_delta.x.into(), fingers.translation_delta.y.into());
        self.take_over(self.projection().panned(moved));
        self.take_over(
            self.projection().zoomed(fingers.zoom_delta.into(), self.picture_from_window(fingers.center_pos)),
        );
    }

    /// Of three terminals, the one that has a turning circle under the pointer.
    fn circle_under(&self, pointer: DVec2, work: &Workspace) -> Option<usize> {
        let (scene, projection) = (&work.study().scene, self.projection());
        let is_shown = work.layers.shows(Layer::Turning) && work.exercise.is_none() && work.player.step.is_none()
            || work.player.step == Some(Step::Build(Build::Circles));
        (scene.is_triple() && scene.is_directed() && is_shown).then_some(())?;
        let ground = work.study().ground();
        let under = projection.world_from_screen(pointer, ground).truncate();
        let gaps = (0..3).flat_map(|index| Side::BOTH.map(|side| (index, side))).map(|(index, side)| {
            let circle = Branch::terminal(scene, index, side, 1.0).circle;
            let nearest = circle.centre + (under - circle.centre).normalize_or(DVec2::X) * circle.radius.abs();
            (index, projection.screen_from_world(nearest.extend(ground)).distance(pointer))
        });
        gaps.filter(|&(_, gap)| gap < 6.0).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }
}
