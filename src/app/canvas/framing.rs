//! Where the camera stands. It keeps the figure in view until the user takes it over.

use super::Canvas;
use super::handles::HEIGHT_STALK;
use crate::app::workspace::Workspace;
use crate::figure::text::rounded;
use crate::figure::{Backdrop, Camera, Chapter, Display, Projection, Step, View, Window, best_side};
use crate::model::{Scene, Terminal};
use glam::{DVec2, DVec3};

/// How much the network may shrink to bring the whole construction into view.
const LEAST_SHARE: f64 = 0.4;
/// A presentation would rather cut construction lines off than show a small figure, until Fit is pressed.
const LEAST_SHARE_PRESENTING: f64 = 0.8;
const GLIDE_SECONDS: f64 = 0.45;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Framing {
    #[default]
    Due,
    Fitted,
    Free,
}

/// What a camera was fitted to.
#[derive(Clone, Debug, Default, PartialEq)]
struct Subject {
    steps: Vec<Step>,
    junction: Option<usize>,
    has_insets: bool,
    is_exercise: bool,
}

#[derive(Default)]
pub(super) struct Framer {
    pub framing: Framing,
    /// A saved window, which waits until the canvas knows its size.
    window: Option<Window>,
    subject: Subject,
    room: DVec2,
    /// Whether it was fitted to a decline that was still only a guess.
    awaits_design: bool,
    chapter: Option<Chapter>,
    /// Whether the user has chosen the direction of the 3D view.
    pub is_aimed: bool,
    /// A move from one camera to another, and when it began.
    glide: Option<([Camera; 2], f64)>,
}

impl Subject {
    fn of(work: &Workspace, has_insets: bool) -> Self {
        let steps = work.player.step.map(|step| step.framed_with(work.study())).unwrap_or_default();
        Self { steps, junction: work.focus.junction, has_insets, is_exercise: work.exercise.is_some() }
    }
}

impl Framer {
    /// Takes up a saved view.
    pub fn resume(&mut self, work: &Workspace, is_aimed: bool, window: Option<Window>) {
        let (subject, chapter) = (Subject::of(work, false), work.player.step.map(Step::chapter));
        *self = Self { window, subject, chapter, is_aimed, ..Self::default() };
    }
}

impl Canvas {
    pub fn fit(&mut self) {
        self.framer.framing = Framing::Due;
        self.others.iter_mut().for_each(|(_, framing)| *framing = Framing::Due);
    }

    pub fn show(&mut self, view: View) {
        let framer = &mut self.framer;
        self.others.push((self.camera, if framer.framing == Framing::Free { Framing::Free } else { Framing::Due }));
        let kept = self.others.iter().position(|(camera, _)| camera.view == view);
        (self.camera, framer.framing) =
            kept.map_or((Camera::new(view), Framing::Due), |index| self.others.remove(index));
        framer.glide = None;
    }

    pub(super) fn take_over(&mut self, camera: Camera) {
        (self.camera, self.framer.framing, self.framer.glide) = (camera, Framing::Free, None);
    }

    pub fn zoom(&mut self, factor: f64) {
        let projection = self.projection();
        self.take_over(projection.zoomed(factor, projection.size / 2.0));
    }

    /// Pans or, in 3D, orbits by a key's step.
    pub fn nudge(&mut self, direction: DVec2, is_fine: bool) {
        let pixels = direction * DVec2::new(-1.0, 1.0) * if is_fine { 4.0 } else { 30.0 };
        match self.camera.view {
            _ if direction == DVec2::ZERO => {}
            View::Space => self.orbit(pixels),
            _ => self.take_over(self.projection().panned(pixels)),
        }
    }

    pub(super) fn orbit(&mut self, pixels: DVec2) {
        (self.framer.is_aimed, self.framer.glide) = (true, None);
        self.camera.yaw -= 0.008 * pixels.x;
        self.camera.pitch = (self.camera.pitch + 0.008 * pixels.y).clamp(0.0, std::f64::consts::FRAC_PI_2);
    }

    /// The world point under a point of the picture, at the height of the terminal that looks nearest.
    pub(super) fn spot(&self, at: DVec2, scene: &Scene) -> DVec3 {
        let projection = self.projection();
        let distance = |position: &DVec3| projection.screen_from_world(*position).distance(at);
        let nearest =
            scene.terminals.iter().map(|terminal| terminal.position).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let world = projection.world_from_screen(at, nearest.map_or(0.0, |position| position.z));
        world.truncate().map(|value| rounded(value, self.camera.scale.recip())).extend(world.z)
    }

    /// A place for a new terminal, in view and far from the others.
    pub fn free_spot(&mut self, scene: &Scene) -> DVec3 {
        if self.camera.view == View::Section {
            self.show(View::Plan);
        }
        let projection = self.projection();
        let room = |at: &DVec2| {
            let seen = scene.terminals.iter().map(|terminal| projection.screen_from_world(terminal.position));
            seen.map(|other| other.distance(*at)).fold(f64::INFINITY, f64::min)
        };
        let places = (0..144)
            .map(|cell| (DVec2::new(f64::from(cell % 12), f64::from(cell / 12)) / 20.0 + 0.2) * projection.size);
        self.spot(places.max_by(|a, b| room(a).total_cmp(&room(b))).unwrap_or_default(), scene)
    }

    /// Each chapter opens in the view that it is told in.
    fn follow_chapter(&mut self, work: &Workspace) {
        let chapter = work.player.step.map(Step::chapter);
        if std::mem::replace(&mut self.framer.chapter, chapter) != chapter && chapter.is_some() {
            let view = if chapter == Some(Chapter::Space) { View::Space } else { View::Plan };
            if self.camera.view != view {
                self.show(view);
            }
        }
    }

    pub(super) fn keep_framed(&mut self, ui: &egui::Ui, work: &Workspace) {
        self.follow_chapter(work);
        if let Some(window) = self.framer.window.take() {
            self.take_over(window.seen_by(self.camera, self.projection().size));
        }
        let (projection, now) = (self.projection(), ui.input(|input| input.time));
        let room = projection.size - DVec2::X * self.legend_width(work);
        let subject = Subject::of(work, self.shown.room.is_some());
        let display = Display { view: self.camera.view, slice: work.slice, ..Display::default() };
        let is_lost = |terminal: &Terminal| {
            let at = projection.screen_from_world(terminal.position);
            at.clamp(DVec2::ZERO, self.shown.room.unwrap_or(projection.size)) != at
                && display.shows_height(work.study(), terminal.position.z)
        };
        let is_busy = work.trace.is_some() || work.gesture.is_holding_key() || self.framer.glide.is_some();
        let is_due = match self.framer.framing {
            Framing::Due => true,
            _ if self.grab.is_some() => false,
            Framing::Free => subject.steps != self.framer.subject.steps,
            Framing::Fitted if self.camera.view == View::Section => true,
            Framing::Fitted if self.framer.awaits_design && !work.study().is_provisional => true,
            Framing::Fitted if subject != self.framer.subject || room != self.framer.room => true,
            Framing::Fitted => !is_busy && work.scene().terminals.iter().any(is_lost),
        };
        if is_due {
            self.framer.awaits_design = work.scene().is_decline() && work.study().is_provisional;
            let is_new_step = subject.steps != self.framer.subject.steps || self.framer.glide.is_some();
            let (from, to) = (self.camera, self.fitted(work));
            self.framer.glide = (is_new_step && self.framer.framing != Framing::Due).then_some(([from, to], now));
            (self.camera, self.framer.framing, self.framer.subject, self.framer.room) =
                (to, Framing::Fitted, subject, room);
        }
        if let Some(([from, to], start)) = self.framer.glide {
            let time = ((now - start) / GLIDE_SECONDS).min(1.0);
            let share = time * time * (3.0 - 2.0 * time);
            self.camera = Camera {
                centre: from.centre.lerp(to.centre, share),
                scale: from.scale * (to.scale / from.scale).powf(share),
                ..to
            };
            self.framer.glide.take_if(|_| time == 1.0);
            ui.ctx().request_repaint();
        }
    }

    fn fitted(&mut self, work: &Workspace) -> Camera {
        let (study, size, is_due) = (work.study(), self.projection().size, self.framer.framing == Framing::Due);
        if study.scene.terminals.len() < 2 {
            let centre = study.scene.terminals.first().map_or(DVec3::ZERO, |terminal| terminal.position);
            let scale = if is_due { size.y / (16.0 * study.scene.turning_radius) } else { self.camera.scale };
            return Camera {
                centre: if self.camera.view == View::Section { DVec3::ZERO } else { centre },
                scale,
                ..self.camera
            };
        }
        let mut camera = self.camera;
        if camera.view == View::Space && is_due && !self.framer.is_aimed {
            let best = best_side(study);
            (camera.yaw, camera.pitch) = (best.yaw, best.pitch);
        }
        let backdrop = Backdrop::new(study, &self.display(work));
        let handles = if camera.view == View::Space { HEIGHT_STALK + 14.0 } else { 0.75 * study.arrow_pixels() };
        let is_tight = work.is_presenting || work.player.step.is_some();
        let margin = (if is_tight { 0.0 } else { 0.07 * size.min_element() }).max(handles * self.look.magnify);
        let least_share = match work.player.step {
            None if work.is_presenting && !is_due && !work.follows_slides => LEAST_SHARE_PRESENTING,
            None => LEAST_SHARE,
            // What a step speaks of must be in view, unless that leaves nothing else to see.
            Some(_) => LEAST_SHARE / 2.0,
        };
        let camera = backdrop.fitted(camera, size, self.legend_width(work), margin, least_share);
        if work.player.step.is_some() {
            backdrop.settle_labels(&Projection::new(camera, size), self.look, &mut self.labels);
        }
        camera
    }
}
