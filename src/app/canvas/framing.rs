//! Where the camera stands. It keeps the figure in view until the user takes it over.

use super::Canvas;
use super::handles::HEIGHT_STALK;
use crate::app::workspace::Workspace;
use crate::figure::text::rounded;
use crate::figure::{Camera, Display, Figure, Layer, Projection, Stage, View, draw};
use crate::model::{Scene, Terminal};
use glam::{DVec2, DVec3};

/// How much the network may shrink to bring the whole construction into view.
const LEAST_SHARE: f64 = 0.4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Framing {
    Due,
    /// For this much room, in or out of the lesson, and with this junction's construction.
    Fitted(DVec2, bool, Option<usize>),
    Free,
}

impl Canvas {
    pub fn fit(&mut self) {
        self.framing = Framing::Due;
        self.others.iter_mut().for_each(|(_, framing)| *framing = Framing::Due);
    }

    pub fn show(&mut self, view: View) {
        self.others.push((self.camera, if self.framing == Framing::Free { Framing::Free } else { Framing::Due }));
        let kept = self.others.iter().position(|(camera, _)| camera.view == view);
        (self.camera, self.framing) = kept.map_or((Camera::new(view), Framing::Due), |index| self.others.remove(index));
    }

    pub(super) fn take_over(&mut self, camera: Camera) {
        (self.camera, self.framing) = (camera, Framing::Free);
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

    pub(super) fn keep_framed(&mut self, work: &Workspace) {
        let projection = self.projection();
        let room = projection.size - DVec2::X * self.legend_width(work);
        let wanted = Framing::Fitted(room, work.player.step.is_some(), work.focus.junction);
        let is_lost = |terminal: &Terminal| {
            let at = projection.screen_from_world(terminal.position);
            at.clamp(DVec2::ZERO, projection.size) != at
        };
        let is_busy = work.trace.is_some() || self.grab.is_some() || work.gesture.is_holding_key();
        let is_due = match self.framing {
            Framing::Due => true,
            Framing::Free => false,
            Framing::Fitted(..) if self.camera.view == View::Section => true,
            Framing::Fitted(..) if self.framing != wanted => self.grab.is_none(),
            Framing::Fitted(..) => !is_busy && work.scene().terminals.iter().any(is_lost),
        };
        if is_due {
            let camera = self.fitted(work, room);
            self.camera = Projection::new(camera, projection.size).panned((room - projection.size) / 2.0);
            self.framing = wanted;
        }
    }

    fn fitted(&self, work: &Workspace, room: DVec2) -> Camera {
        let (study, shown) = (work.study(), self.display(work));
        if study.scene.terminals.len() < 2 {
            let centre = study.scene.terminals.first().map_or(DVec3::ZERO, |terminal| terminal.position);
            let scale = if self.framing == Framing::Due {
                room.y / (16.0 * study.scene.turning_radius)
            } else {
                self.camera.scale
            };
            return Camera {
                centre: if self.camera.view == View::Section { DVec3::ZERO } else { centre },
                scale,
                ..self.camera
            };
        }
        // One frame holds every step, so that the figure stands still through the lesson.
        let count = study.step_count();
        let steps = (0..count.min(6)).chain(count.saturating_sub(3)..count).filter(|_| shown.stage.is_some());
        let stages = steps.map(|step| Some(Stage { step, progress: 1.0 })).chain([None]);
        let items =
            stages.flat_map(|stage| draw(study, &Display { stage, map: None, probe: None, ..shown.clone() }).items);
        let figure = Figure { items: items.collect(), ..Figure::default() };
        let handles = if self.camera.view == View::Space { HEIGHT_STALK + 14.0 } else { 0.75 * study.arrow_pixels() };
        let margin = (0.07 * room.min_element()).max(handles * self.look.magnify);
        let core =
            self.camera.fitted(&figure, room, margin, |layer| !layer.is_construction() || layer == Layer::Turning);
        let whole = self.camera.fitted(&figure, room, margin, |_| true);
        if whole.scale >= LEAST_SHARE * core.scale { whole } else { core }
    }
}
