//! What can be dragged or picked in the figure. Handles keep their size on screen.

use super::Canvas;
use super::trial::TrialJunction;
use crate::app::style::colour;
use crate::app::workspace::Workspace;
use crate::figure::text::rounded;
use crate::figure::{Display, Ink, Knob, Projection, Step, Sweep, View, round_step};
use crate::geometry::wrap_degrees;
use crate::model::{Kind, Node};
use egui::{CursorIcon, Id, Pos2, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2};
use glam::{DVec2, DVec3};

/// How near a dragged point must come to the answer to be caught by it, in pixels.
const CATCH: f64 = 9.0;
const SNAP_DEGREES: f64 = 15.0;
pub(super) const HEIGHT_STALK: f64 = 32.0;
/// The least side of a handle under a finger, in pixels.
const FINGER: f32 = 44.0;
/// With more terminals than this, only the selected one shows its knobs.
const FEW: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Handle {
    Move(usize),
    Turn(usize),
    Height(usize),
    Junction(usize),
    Probe,
    Knob(Knob),
}

/// Where a handle is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Pane {
    Main,
    /// The plan beside a lesson in space.
    Plan,
}

/// A drag under way.
#[derive(Clone, Copy)]
pub(super) struct Grab {
    handle: (Handle, Pane),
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
            Self::Junction(index) if work.scene().is_decline() => {
                format!("Drag to pin {}; double-click to release it", work.study().node_name(Node::Junction(index)))
            }
            Self::Junction(_) if work.scene().terminals.len() == 3 || !work.scene().is_directed() => {
                "Try the junction elsewhere".into()
            }
            Self::Knob(Knob::Trial) => "Move the trial junction".into(),
            Self::Knob(Knob::S) => "Move s".into(),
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
    fn handles(&self, work: &Workspace) -> Vec<(Handle, Pane)> {
        let (study, count) = (work.study(), work.study().scene.terminals.len());
        if self.camera.view == View::Section {
            return Vec::new();
        }
        let display = Display { view: self.camera.view, slice: work.slice, ..Display::default() };
        let mut order: Vec<usize> =
            (0..count).filter(|&index| display.shows_height(study, study.scene.terminals[index].position.z)).collect();
        order.sort_by_key(|&index| work.selected == Some(index));
        let can_lift = self.camera.view == View::Space && self.projection().height_from_pixels(DVec2::Y) != 0.0;
        let lifted = order.iter().filter(|&&index| can_lift && (has_few(work) || work.selected == Some(index)));
        // A lesson draws the answer's junction only in some steps.
        let is_drawn = |&index: &usize| {
            let at = study.network.junctions[index].truncate();
            (work.player.step.is_none() && work.exercise.is_none())
                || self.trial.is_some()
                || self.shown.junctions.iter().any(|drawn| study.is_near(drawn.truncate(), at))
        };
        let junctions = (0..study.network.junctions.len()).filter(is_drawn).filter(|&index| {
            self.shown.knobs.is_empty() && display.shows_height(study, study.network.junctions[index].z)
        });
        let turning = || order.iter().copied().filter(|&index| study.scene.terminals[index].is_directed);
        let steering = || turning().map(Handle::Turn).chain(order.iter().copied().map(Handle::Move));
        let main = junctions
            .map(Handle::Junction)
            .chain(lifted.copied().map(Handle::Height))
            .chain(steering())
            .chain(self.map.probe.filter(|_| work.player.step.is_none()).map(|_| Handle::Probe))
            .chain(self.shown.knobs.iter().map(|&(knob, _)| Handle::Knob(knob)));
        let in_plan = steering().filter(|_| self.shown.plan.is_some()).map(|handle| (handle, Pane::Plan));
        main.map(|handle| (handle, Pane::Main)).chain(in_plan).collect()
    }

    /// The pane's projection, and the part of the window that it has.
    fn pane(&self, pane: Pane) -> (Projection, Rect) {
        let (corner, projection, size) = match self.shown.plan.filter(|_| pane == Pane::Plan) {
            Some((corner, projection)) => (corner, projection, projection.size),
            None => (DVec2::ZERO, self.projection(), self.shown.room.unwrap_or(self.projection().size)),
        };
        (projection, Rect::from_min_max(self.window_from_picture(corner), self.window_from_picture(corner + size)))
    }

    /// The point of the world that a handle belongs to, and the handle's place in the window.
    pub(super) fn locate(&self, (handle, pane): (Handle, Pane), work: &Workspace) -> Option<(DVec3, Pos2)> {
        let (study, (projection, area)) = (work.study(), self.pane(pane));
        let anchor = match handle {
            Handle::Junction(index) => *study.network.junctions.get(index)?,
            Handle::Probe => self.map.probe?.extend(0.0),
            Handle::Knob(knob) => self.shown.knobs.iter().find(|(own, _)| *own == knob)?.1,
            _ => study.scene.terminals.get(handle.terminal()?)?.position,
        };
        let tip = |index: usize| {
            let arrow = DVec2::from_angle(study.scene.terminals[index].heading()) * study.arrow_pixels();
            projection.screen_beside(anchor, arrow.extend(0.0) * self.look.magnify)
        };
        let at = match handle {
            Handle::Turn(index) => tip(index),
            Handle::Height(index) => {
                let stalk = DVec2::Y * (HEIGHT_STALK * self.look.magnify).max(self.handle_size(work).into());
                let [above, below] = [-stalk, stalk].map(|stalk| projection.screen_from_world(anchor) + stalk);
                let is_taken = study.scene.terminals[index].is_directed
                    && (above - tip(index)).abs().max_element() < self.handle_size(work).into();
                if is_taken { below } else { above }
            }
            _ => projection.screen_from_world(anchor),
        };
        Some((anchor, area.min + vec2(at.x as f32, at.y as f32)))
    }

    fn handle_size(&self, work: &Workspace) -> f32 {
        let size = (work.study().arrow_pixels().min(22.0) * self.look.magnify) as f32;
        if self.is_touched { size.max(FINGER) } else { size }
    }

    /// The same handles, but where some overlap under the pointer, the one that it is nearest to is on top.
    fn with_nearest_on_top(&self, ui: &Ui, work: &Workspace) -> Vec<(Handle, Pane)> {
        let mut handles = self.handles(work);
        let Some(pointer) = ui.ctx().pointer_hover_pos() else { return handles };
        let distance =
            |index: usize| self.locate(handles[index], work).map_or(f32::INFINITY, |(_, at)| at.distance(pointer));
        // Of handles at one place, the last stays on top.
        let nearest = (0..handles.len()).rev().min_by_key(|&index| distance(index).round() as u32);
        if let Some(index) = nearest.filter(|&index| distance(index) < self.handle_size(work) / 2.0) {
            handles[index..].rotate_left(1);
        }
        handles
    }

    /// Returns the handles in view, each with whether the pointer is on it.
    pub(super) fn handles_ui(&mut self, ui: &Ui, work: &mut Workspace) -> Vec<((Handle, Pane), bool)> {
        let (mut shown, grab, size) = (Vec::new(), self.grab.take(), self.handle_size(work));
        for placed @ (handle, pane) in self.with_nearest_on_top(ui, work) {
            let (held, (projection, area)) = (grab.filter(|grab| grab.handle == placed), self.pane(pane));
            let located = self.locate(placed, work).filter(|(_, at)| area.contains(*at) || held.is_some());
            let Some((anchor, at)) = located else { continue };
            // A junction's handle is the larger, so that it can be reached round a terminal that it sits on.
            let (sense, size) = match handle {
                Handle::Junction(_)
                    if work.scene().is_decline()
                        || (work.scene().terminals.len() > 3 && work.scene().is_directed()) =>
                {
                    (Sense::CLICK | Sense::DRAG, size)
                }
                Handle::Junction(_) => (Sense::DRAG, if self.is_touched { 1.3 } else { 1.6 } * size),
                _ => (Sense::DRAG, size),
            };
            let response = ui.interact(Rect::from_center_size(at, Vec2::splat(size)), Id::unique(placed), sense);
            let name = || handle.name(work) + if pane == Pane::Plan { " in plan" } else { "" };
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name()));
            shown.push((placed, response.hovered() || response.dragged()));
            if let (Handle::Junction(index), true) = (handle, work.scene().is_decline() && response.double_clicked()) {
                pin(work, index, None);
            } else if let (Handle::Junction(index), true) = (handle, response.clicked()) {
                (work.focus.junction, work.selected) =
                    (Some(index).filter(|&index| work.focus.junction != Some(index)), None);
            }
            let pointer = response.interact_pointer_pos().filter(|_| response.dragged() || response.drag_stopped());
            if let Some(pointer) = pointer {
                let in_pane = |at: Pos2| DVec2::new((at.x - area.left()).into(), (at.y - area.top()).into());
                let pressed = ui.input(|input| input.pointer.press_origin()).unwrap_or(pointer);
                let offset = in_pane(pressed) - projection.screen_from_world(anchor);
                let mut grab = held.unwrap_or(Grab { handle: placed, start: anchor, offset, has_moved: false });
                grab.has_moved |= pointer != pressed;
                work.selected = handle.terminal().or(work.selected);
                if grab.has_moved {
                    self.drag(grab, in_pane(pointer), ui.input(|input| input.modifiers.shift), work);
                }
                self.grab = response.dragged().then_some(grab);
                ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
            } else if response.hovered() {
                let cursor =
                    if matches!(handle, Handle::Height(_)) { CursorIcon::ResizeVertical } else { CursorIcon::Grab };
                response.on_hover_cursor(cursor).on_hover_text(handle.name(work));
            }
        }
        shown
    }

    fn drag(&mut self, grab: Grab, pointer: DVec2, snaps: bool, work: &mut Workspace) {
        let (handle, (projection, _)) = (grab.handle.0, self.pane(grab.handle.1));
        let pixel = projection.camera.scale.recip();
        let from_start = pointer - projection.screen_from_world(grab.start);
        let moved = from_start - grab.offset;
        let tidy = |value: f64, pixel: f64| {
            let step = round_step(64.0 * self.look.magnify * pixel) / 5.0;
            if snaps { rounded((value / step).round() * step, step) } else { rounded(value, pixel) }
        };
        let in_plan = (grab.start.truncate() + projection.plan_from_pixels(moved)).map(|value| tidy(value, pixel));
        match handle {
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
            Handle::Junction(junction) if work.scene().is_decline() => pin(work, junction, Some(in_plan)),
            Handle::Junction(junction) => self.trial = Some(TrialJunction { junction, at: in_plan }),
            Handle::Knob(knob) => turn_knob(work, knob, in_plan, CATCH * pixel),
        }
    }

    pub(super) fn paint_handles(&self, ui: &Ui, handles: &[((Handle, Pane), bool)], work: &Workspace) {
        let (painter, magnify, ink) = (ui.painter_at(self.rect), self.look.magnify as f32, colour(ui, Ink::Handle));
        for &(placed @ (handle, _), is_hot) in handles {
            let Some((_, at)) = self.locate(placed, work) else { continue };
            let is_chosen = match handle {
                Handle::Junction(index) => work.focus.junction == Some(index),
                _ => handle.terminal().is_some() && handle.terminal() == work.selected,
            };
            let magnify = magnify
                * if self.is_touched && matches!(handle, Handle::Turn(_) | Handle::Knob(_)) { 1.5 } else { 1.0 };
            let outline = Stroke::new(1.3 * magnify, ink);
            if is_hot {
                painter.circle_filled(at, 13.0 * magnify, ink.gamma_multiply(0.22));
            }
            match handle {
                Handle::Move(_) | Handle::Junction(_) if is_chosen => {
                    _ = painter.circle_stroke(at, 10.0 * magnify, outline);
                }
                Handle::Turn(_) if is_chosen || is_hot || has_few(work) => {
                    painter.circle(at, 4.0 * magnify, colour(ui, Ink::Paper), outline);
                }
                Handle::Knob(_) => _ = painter.circle(at, 9.0 * magnify, ink.gamma_multiply(0.15), outline),
                Handle::Junction(_) if work.scene().is_triple() && work.player.step.is_none() => {
                    painter.circle_stroke(at, 13.0 * magnify, Stroke::new(magnify, ink.gamma_multiply(0.35)));
                }
                Handle::Height(index) => {
                    let dot = self.locate((Handle::Move(index), Pane::Main), work).map_or(at, |(_, dot)| dot);
                    let foot = dot + (at - dot).normalized() * 7.0 * magnify;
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

/// Whether every terminal shows its knobs. A decline's stand too close above each other for that.
fn has_few(work: &Workspace) -> bool {
    work.scene().terminals.len() <= FEW && !work.scene().is_decline()
}

fn pin(work: &mut Workspace, junction: usize, at: Option<DVec2>) {
    let level = work.study().served().get(junction).map(|&(_, level, _)| level);
    if let Some(level) = level.filter(|&level| level < work.scene().terminals.len()) {
        work.edit(|scene| scene.terminals[level].pin = at.map(|at| scene.within_reach(level, at)));
    }
}

/// Within `catch` of the answer, the knob goes to it exactly, except where the answer is to be guessed.
fn turn_knob(work: &mut Workspace, knob: Knob, to: DVec2, catch: f64) {
    if let Some(play) = &mut work.exercise {
        return play.trial = Some(to);
    }
    let (Some(stage), study) = (work.player.stage(), &work.live.study) else { return };
    match knob {
        Knob::S => {
            let sweep = study.construction().and_then(Sweep::new);
            work.player.play.turn = sweep.map(|sweep| sweep.dragged(&stage, to, catch));
        }
        Knob::Trial => {
            let best = study.network.junctions.first().map(|at| at.truncate());
            let catches = stage.step == Step::Pulls && study.network.kind == Kind::Full;
            work.player.play.trial = best.filter(|best| catches && best.distance(to) < catch).or(Some(to));
        }
    }
    work.player.settle();
}
