//! What can be dragged or picked in the figure. Handles keep their size on screen.

use super::Canvas;
use crate::app::style::colour;
use crate::app::workspace::Workspace;
use crate::figure::text::rounded;
use crate::figure::{Ink, View, round_step};
use crate::geometry::wrap_degrees;
use crate::model::Node;
use egui::{CursorIcon, Id, Pos2, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2};
use glam::{DVec2, DVec3};

const SNAP_DEGREES: f64 = 15.0;
pub(super) const HEIGHT_STALK: f64 = 32.0;
/// With more terminals than this, only the selected one shows its knobs.
const FEW: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Handle {
    Move(usize),
    Turn(usize),
    Height(usize),
    Junction(usize),
    Probe,
}

/// A drag under way.
#[derive(Clone, Copy)]
pub(super) struct Grab {
    handle: Handle,
    /// Where the dragged thing was.
    start: DVec3,
    /// From there to the pointer, on screen.
    offset: DVec2,
    /// A press alone changes nothing, not even by rounding.
    has_moved: bool,
}

impl Handle {
    fn name(self, work: &Workspace) -> String {
        let terminal = |index: usize| work.scene().terminal_name(index);
        match self {
            Self::Move(index) => format!("Move {}", terminal(index)),
            Self::Turn(index) => format!("Turn {}", terminal(index)),
            Self::Height(index) => format!("Raise or lower {}", terminal(index)),
            Self::Junction(index) => {
                format!("Show the construction of {}", work.study().node_name(Node::Junction(index)))
            }
            Self::Probe => "Move the probe junction".into(),
        }
    }

    fn terminal(self) -> Option<usize> {
        if let Self::Move(index) | Self::Turn(index) | Self::Height(index) = self { Some(index) } else { None }
    }
}

impl Canvas {
    /// From the bottom up.
    fn handles(&self, work: &Workspace) -> Vec<Handle> {
        let count = work.study().scene.terminals.len();
        if self.camera.view == View::Section {
            return Vec::new();
        }
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&index| work.selected == Some(index));
        let can_lift = self.camera.view == View::Space && self.projection().height_from_pixels(DVec2::Y) != 0.0;
        let lifted = order.iter().filter(|&&index| can_lift && (count <= FEW || work.selected == Some(index)));
        let junctions = (0..work.study().network.junctions.len()).filter(|_| count > 3).map(Handle::Junction);
        junctions
            .chain(lifted.copied().map(Handle::Height))
            .chain(order.iter().copied().map(Handle::Turn))
            .chain(order.iter().copied().map(Handle::Move))
            .chain(self.map.probe.map(|_| Handle::Probe))
            .collect()
    }

    /// The point of the world that a handle belongs to, and the handle's place in the window.
    pub(super) fn locate(&self, handle: Handle, work: &Workspace) -> Option<(DVec3, Pos2)> {
        let (study, projection) = (work.study(), self.projection());
        let anchor = match handle {
            Handle::Junction(index) => *study.network.junctions.get(index)?,
            Handle::Probe => self.map.probe?.extend(0.0),
            _ => study.scene.terminals.get(handle.terminal()?)?.position,
        };
        let at = match handle {
            Handle::Turn(index) => {
                let arrow = DVec2::from_angle(study.scene.terminals[index].heading()) * study.arrow_pixels();
                projection.screen_beside(anchor, arrow * self.look.magnify)
            }
            Handle::Height(_) => projection.screen_from_world(anchor) - DVec2::Y * HEIGHT_STALK * self.look.magnify,
            _ => projection.screen_from_world(anchor),
        };
        Some((anchor, self.window_from_picture(at)))
    }

    /// Returns the handles in view, each with whether the pointer is on it.
    pub(super) fn handles_ui(&mut self, ui: &Ui, work: &mut Workspace) -> Vec<(Handle, bool)> {
        let (mut shown, grab) = (Vec::new(), self.grab.take());
        let size = (work.study().arrow_pixels().min(22.0) * self.look.magnify) as f32;
        for handle in self.handles(work) {
            let held = grab.filter(|grab| grab.handle == handle);
            let located = self.locate(handle, work).filter(|(_, at)| self.rect.contains(*at) || held.is_some());
            let Some((anchor, at)) = located else { continue };
            let sense = if matches!(handle, Handle::Junction(_)) { Sense::CLICK } else { Sense::DRAG };
            let response = ui.interact(Rect::from_center_size(at, Vec2::splat(size)), Id::unique(handle), sense);
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, handle.name(work)));
            shown.push((handle, response.hovered() || response.dragged()));
            if let (Handle::Junction(index), true) = (handle, response.clicked()) {
                (work.focus.junction, work.selected) =
                    (Some(index).filter(|&index| work.focus.junction != Some(index)), None);
            }
            let pointer = response.interact_pointer_pos().filter(|_| response.dragged() || response.drag_stopped());
            if let Some(pointer) = pointer {
                let pressed = ui.input(|input| input.pointer.press_origin()).unwrap_or(pointer);
                let offset = self.picture_from_window(pressed) - self.projection().screen_from_world(anchor);
                let mut grab = held.unwrap_or(Grab { handle, start: anchor, offset, has_moved: false });
                grab.has_moved |= pointer != pressed;
                work.selected = handle.terminal().or(work.selected);
                if grab.has_moved {
                    self.drag(grab, self.picture_from_window(pointer), ui.input(|input| input.modifiers.shift), work);
                }
                self.grab = response.dragged().then_some(grab);
                ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
            } else if response.hovered() {
                let cursor = match handle {
                    Handle::Height(_) => CursorIcon::ResizeVertical,
                    Handle::Junction(_) => CursorIcon::PointingHand,
                    _ => CursorIcon::Grab,
                };
                response.on_hover_cursor(cursor).on_hover_text(handle.name(work));
            }
        }
        shown
    }

    fn drag(&mut self, grab: Grab, pointer: DVec2, snaps: bool, work: &mut Workspace) {
        let (projection, pixel) = (self.projection(), self.camera.scale.recip());
        let from_start = pointer - projection.screen_from_world(grab.start);
        let moved = from_start - grab.offset;
        let tidy = |value: f64, pixel: f64| {
            let step = round_step(64.0 * self.look.magnify * pixel) / 5.0;
            if snaps { rounded((value / step).round() * step, step) } else { rounded(value, pixel) }
        };
        let in_plan = (grab.start.truncate() + projection.plan_from_pixels(moved)).map(|value| tidy(value, pixel));
        match grab.handle {
            Handle::Move(index) => work.steer(index, |terminal| terminal.position = in_plan.extend(grab.start.z)),
            Handle::Height(index) => {
                let z = tidy(grab.start.z + projection.height_from_pixels(moved), pixel / self.camera.exaggeration);
                work.steer(index, |terminal| terminal.position.z = z);
            }
            Handle::Turn(index) => {
                let degrees = wrap_degrees(projection.plan_from_pixels(from_start).to_angle().to_degrees());
                let degrees =
                    if snaps { (degrees / SNAP_DEGREES).round() * SNAP_DEGREES } else { rounded(degrees, 0.1) };
                work.steer(index, |terminal| terminal.heading_deg = wrap_degrees(degrees));
            }
            Handle::Probe => self.map.probe = Some(in_plan),
            Handle::Junction(_) => {}
        }
    }

    pub(super) fn paint_handles(&self, ui: &Ui, handles: &[(Handle, bool)], work: &Workspace) {
        let (painter, magnify, ink) = (ui.painter_at(self.rect), self.look.magnify as f32, colour(ui, Ink::Handle));
        for &(handle, is_hot) in handles {
            let Some((_, at)) = self.locate(handle, work) else { continue };
            let is_chosen = match handle {
                Handle::Junction(index) => work.focus.junction == Some(index),
                _ => handle.terminal().is_some() && handle.terminal() == work.selected,
            };
            let outline = Stroke::new(1.3 * magnify, ink);
            if is_hot {
                painter.circle_filled(at, 13.0 * magnify, ink.gamma_multiply(0.22));
            }
            match handle {
                Handle::Move(_) | Handle::Junction(_) if is_chosen => {
                    _ = painter.circle_stroke(at, 10.0 * magnify, outline);
                }
                Handle::Turn(_) if is_chosen || is_hot || work.scene().terminals.len() <= FEW => {
                    painter.circle(at, 4.0 * magnify, colour(ui, Ink::Paper), outline);
                }
                Handle::Height(_) => {
                    let foot = at + vec2(0.0, HEIGHT_STALK as f32 - 7.0) * magnify;
                    painter.line_segment([at, foot], Stroke::new(magnify, ink.gamma_multiply(0.6)));
                    let corners = [vec2(0.0, -7.0), vec2(5.0, 0.0), vec2(0.0, 7.0), vec2(-5.0, 0.0)];
                    let corners = corners.map(|corner| at + corner * magnify).to_vec();
                    painter.add(egui::Shape::convex_polygon(corners, colour(ui, Ink::Paper), outline));
                }
                _ => {}
            }
        }
    }
}
