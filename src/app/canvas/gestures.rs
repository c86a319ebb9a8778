//! The pointer on the page itself: pan, orbit, zoom, and clicks where there is no handle.

use super::framing::Framer;
use super::shown::Shown;
use super::sight::{Happening, Sight};
use super::viewport::{Viewport, pixels};
use crate::figure::{Study, View};
use crate::geometry::Side;
use crate::solve::melzak::Branch;
use egui::{CursorIcon, PointerButton, Response, Ui};
use glam::DVec2;

pub fn move_camera(ui: &Ui, page: &Response, viewport: &mut Viewport, framer: &mut Framer) {
    if let Some(fingers) = ui.input(|input| input.multi_touch()) {
        if viewport.rect.contains(fingers.start_pos) {
            // The first finger may have come down on a handle.
            ui.ctx().stop_dragging();
            // What lies between two fingers stays between them.
            framer.drag(viewport, pixels(fingers.translation_delta), false);
            let middle = viewport.in_picture(fingers.center_pos);
            framer.take_over(viewport, viewport.projection().zoomed(fingers.zoom_delta.into(), middle));
        }
        return;
    }
    if page.drag_delta() != egui::Vec2::ZERO {
        let is_plain = page.dragged_by(PointerButton::Primary) && !ui.input(|input| input.modifiers.shift);
        framer.drag(viewport, pixels(page.drag_delta()), is_plain);
    }
    if page.dragged() {
        ui.ctx().set_cursor_icon(CursorIcon::AllScroll);
    }
    let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta().y * 0.003).exp());
    if let Some(pointer) = ui.ctx().pointer_interact_pos().filter(|_| page.contains_pointer() && factor != 1.0) {
        framer.take_over(viewport, viewport.projection().zoomed(factor.into(), viewport.in_picture(pointer)));
    }
}

pub fn clicks(ui: &Ui, page: &Response, viewport: &Viewport, shown: &Shown, sight: &Sight) -> Option<Happening> {
    let pointer = viewport.in_picture(ui.ctx().pointer_interact_pos().filter(|_| page.hovered())?);
    let is_on_inset = shown.room.is_some_and(|room| pointer.cmpgt(room).any());
    if viewport.camera.view == View::Section || is_on_inset {
        return None;
    }
    let circle = if sight.has_live_circles { circle_under(pointer, viewport, &sight.study) } else { None };
    if circle.is_some() && !page.dragged() {
        ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
    }
    match circle {
        _ if !page.clicked() => None,
        Some(index) => Some(Happening::ClickedCircle(index)),
        None if page.double_clicked() || page.triple_clicked() => {
            Some(Happening::DoubleClickedPage(viewport.spot(pointer, &sight.study.scene)))
        }
        None => Some(Happening::ClickedPage),
    }
}

/// Of three terminals, the one that has a turning circle under the pointer.
fn circle_under(pointer: DVec2, viewport: &Viewport, study: &Study) -> Option<usize> {
    let (scene, projection, ground) = (&study.scene, viewport.projection(), study.ground());
    if !scene.is_triple() || !scene.is_directed() {
        return None;
    }
    let under = projection.world_from_screen(pointer, ground).truncate();
    let gaps = (0..3).flat_map(|index| Side::BOTH.map(|side| (index, side))).map(|(index, side)| {
        let circle = Branch::terminal(scene, index, side, 1.0).circle;
        let nearest = circle.centre + (under - circle.centre).normalize_or(DVec2::X) * circle.radius.abs();
        (index, projection.screen_from_world(nearest.extend(ground)).distance(pointer))
    });
    gaps.filter(|&(_, gap)| gap < 6.0).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}
