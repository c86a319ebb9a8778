//! Dragging a grip, and how one looks. Handles keep their size on screen.

use super::grips::{Grip, Handle, HandlePane, Placer};
use super::sight::Happening;
use super::viewport::pixels;
use crate::app::editor::{Editor, Selection};
use crate::app::widgets::theme::palette;
use crate::figure::text::rounded;
use crate::figure::{Knob, round_step};
use crate::geometry::wrap_degrees;
use egui::{CursorIcon, Id, PointerButton, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2};
use glam::{DVec2, DVec3};

const SNAP_DEGREES: f64 = 15.0;
/// With more terminals than this, only the selected one shows its knobs.
pub const FEW: usize = 12;

/// A drag under way.
#[derive(Clone, Copy)]
struct Grab {
    handle: Handle,
    /// Where the dragged thing was.
    start: DVec3,
    /// From there to the pointer, on screen.
    offset: DVec2,
    /// A press alone changes nothing, not even by rounding.
    has_moved: bool,
}

#[derive(Default)]
pub struct Handles {
    grab: Option<Grab>,
    /// Each with whether the pointer is on it.
    in_view: Vec<(Handle, bool)>,
}

impl Handles {
    pub fn is_held(&self) -> bool {
        self.grab.is_some()
    }

    pub fn ui(&mut self, ui: &Ui, placer: &Placer, editor: &mut Editor) -> Vec<Happening> {
        let (mut handles, mut happenings, grab) = (placer.handles(), Vec::new(), self.grab.take());
        // Where some overlap under the pointer, the one that it is nearest to goes on top.
        if let Some(index) = ui.ctx().pointer_hover_pos().and_then(|pointer| placer.nearest(&handles, pointer)) {
            handles[index..].rotate_left(1);
        }
        self.in_view.clear();
        for handle @ (grip, pane) in handles {
            let (held, (projection, area)) = (grab.filter(|grab| grab.handle == handle), placer.pane(pane));
            let located = placer.locate(handle).filter(|(_, at)| area.contains(*at) || held.is_some());
            let Some((anchor, at)) = located else { continue };
            let (sense, scale) = match grip {
                Grip::Pick(_) | Grip::Pin(_) | Grip::Through(_) | Grip::Knob(Knob::Choice(_)) => {
                    (Sense::CLICK | Sense::DRAG, 1.0)
                }
                // It is the larger, so that it can be reached round a terminal that it sits on.
                Grip::Try(_) => (Sense::DRAG, if placer.viewport.is_touched { 1.3 } else { 1.6 }),
                _ => (Sense::DRAG, 1.0),
            };
            let response =
                ui.interact(Rect::from_center_size(at, Vec2::splat(scale * placer.size())), Id::unique(handle), sense);
            let name = || grip.name(&placer.sight.study);
            response.widget_info(|| {
                WidgetInfo::labeled(Role::Button, true, name() + if pane == HandlePane::Plan { " in plan" } else { "" })
            });
            self.in_view.push((handle, response.hovered() || response.dragged()));
            if response.double_clicked() {
                happenings.push(Happening::DoubleClicked(grip));
            } else if response.clicked() {
                happenings.push(Happening::Clicked(grip));
            }
            let is_dragged =
                response.dragged_by(PointerButton::Primary) || response.drag_stopped_by(PointerButton::Primary);
            if let Some(pointer) = response.interact_pointer_pos().filter(|_| is_dragged) {
                let pressed = ui.input(|input| input.pointer.press_origin()).unwrap_or(pointer);
                let offset = pixels(pressed - area.min) - projection.screen_from_world(anchor);
                let mut grab = held.unwrap_or(Grab { handle, start: anchor, offset, has_moved: false });
                // A finger that rests is never quite still, and may be asking for a menu.
                grab.has_moved |=
                    pointer.distance(pressed) > if ui.input(|input| input.any_touches()) { 4.0 } else { 0.0 };
                editor.selection.terminal = grip.terminal().or(editor.selection.terminal);
                if grab.has_moved {
                    let snaps = ui.input(|input| input.modifiers.shift);
                    happenings.extend(drag(grab, pixels(pointer - area.min), snaps, placer, editor));
                }
                self.grab = response.dragged().then_some(grab);
                ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
            } else if response.hovered() {
                let cursor =
                    if matches!(grip, Grip::Height(_)) { CursorIcon::ResizeVertical } else { CursorIcon::Grab };
                response.on_hover_cursor(cursor).on_hover_text(name());
            }
        }
        happenings
    }

    pub fn paint(&self, ui: &Ui, placer: &Placer, selection: Selection) {
        let (viewport, scene) = (placer.viewport, &placer.sight.study.scene);
        let (painter, ink, paper) = (ui.painter_at(viewport.rect), palette(ui).accent, palette(ui).paper);
        // A decline's levels stand too close above each other for every one to show its knob.
        let has_few =
            scene.terminals.len() <= FEW && !placer.sight.grips.iter().any(|grip| matches!(grip, Grip::Pin(_)));
        for &(handle @ (grip, _), is_hot) in &self.in_view {
            let Some((_, at)) = placer.locate(handle) else { continue };
            let is_chosen = grip.terminal().is_some_and(|index| selection.terminal == Some(index))
                || grip.junction().is_some_and(|index| selection.focus.junction == Some(index));
            let is_enlarged = viewport.is_touched && matches!(grip, Grip::Turn(_) | Grip::Knob(_));
            let magnify = viewport.look.magnify as f32 * if is_enlarged { 1.5 } else { 1.0 };
            let outline = Stroke::new(1.3 * magnify, ink);
            if is_hot {
                painter.circle_filled(at, 13.0 * magnify, ink.gamma_multiply(0.22));
            }
            match grip {
                Grip::Move(_) | Grip::Pick(_) if is_chosen => {
                    painter.circle_stroke(at, 10.0 * magnify, outline);
                }
                Grip::Turn(_) if is_chosen || is_hot || has_few => {
                    painter.circle(at, 4.0 * magnify, paper, outline);
                }
                Grip::Knob(_) => {
                    painter.circle(at, 9.0 * magnify, ink.gamma_multiply(0.15), outline);
                }
                Grip::Try(_) if scene.is_triple() && placer.sight.display.stage.is_none() => {
                    painter.circle_stroke(at, 9.0 * magnify, Stroke::new(magnify, ink.gamma_multiply(0.35)));
                }
                Grip::Height(index) => {
                    let dot = placer.locate((Grip::Move(index), HandlePane::Main)).map_or(at, |(_, dot)| dot);
                    let foot = dot + (at - dot).normalized() * 7.0 * magnify;
                    painter.line_segment([at, foot], Stroke::new(magnify, ink.gamma_multiply(0.6)));
                    let corners = [vec2(0.0, -7.0), vec2(5.0, 0.0), vec2(0.0, 7.0), vec2(-5.0, 0.0)];
                    painter.add(egui::Shape::convex_polygon(
                        corners.map(|corner| at + corner * magnify).into(),
                        paper,
                        outline,
                    ));
                }
                _ => {}
            }
        }
    }
}

/// Steers a terminal, or says where any other grip has been dragged to.
fn drag(grab: Grab, pointer: DVec2, snaps: bool, placer: &Placer, editor: &mut Editor) -> Option<Happening> {
    let (grip, pane) = grab.handle;
    let (projection, _) = placer.pane(pane);
    let pixel = projection.camera.scale.recip();
    let from_start = pointer - projection.screen_from_world(grab.start);
    let moved = from_start - grab.offset;
    let tidy = |value: f64, pixel: f64| {
        let step = round_step(64.0 * placer.viewport.look.magnify * pixel) / 5.0;
        if snaps { rounded((value / step).round() * step, step) } else { rounded(value, pixel) }
    };
    let in_plan = (grab.start.truncate() + projection.plan_from_pixels(moved)).map(|value| tidy(value, pixel));
    match grip {
        Grip::Move(index) => editor.steer(index, |terminal| terminal.position = in_plan.extend(grab.start.z)),
        Grip::Height(index) => {
            let z = tidy(grab.start.z + projection.height_from_pixels(moved), pixel / projection.camera.exaggeration);
            editor.steer(index, |terminal| terminal.position.z = z);
        }
        Grip::Turn(index) => {
            let degrees = wrap_degrees(projection.plan_from_pixels(from_start).to_angle().to_degrees());
            let degrees = if snaps { (degrees / SNAP_DEGREES).round() * SNAP_DEGREES } else { rounded(degrees, 0.1) };
            editor.steer(index, |terminal| terminal.heading_deg = wrap_degrees(degrees));
        }
        _ => return Some(Happening::Dragged { grip, to: in_plan, pixel }),
    }
    None
}
