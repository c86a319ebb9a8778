//! Where the camera stands. It keeps the figure in view until the user takes it over.

use super::grips::HEIGHT_STALK;
use super::shown::Shown;
use super::sight::Sight;
use super::viewport::Viewport;
use crate::app::commands::Viewpoint;
use crate::figure::{
    Backdrop, Camera, Chapter, Display, LabelPlaces, Projection, Setup, Stage, Step, Study, View, Window, best_side,
};
use glam::{DVec2, DVec3};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// How much the network may shrink to bring the whole construction into view.
const LEAST_SHARE: f64 = 0.4;
/// A presentation would rather cut construction lines off than show a small figure, until Fit is pressed.
const LEAST_SHARE_PRESENTING: f64 = 0.8;
const GLIDE_SECONDS: f64 = 0.45;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Framing {
    #[default]
    Due,
    Fitted,
    Free,
}

/// What a camera was fitted to.
#[derive(Clone, Debug, Default, PartialEq)]
struct Framed {
    steps: Vec<Step>,
    junction: Option<usize>,
    has_insets: bool,
    is_exercise: bool,
    margins: [DVec2; 2],
}

impl Framed {
    fn of(study: &Study, stage: Option<Stage>, is_exercise: bool) -> Self {
        let steps = stage.map(|stage| stage.step.framed_with(study)).unwrap_or_default();
        Self { steps, junction: study.focus.junction, is_exercise, ..Self::default() }
    }
}

fn told_in(stage: Option<Stage>, study: &Study) -> Option<(Chapter, bool)> {
    stage.map(|stage| (stage.step.chapter(), stage.step.is_in_space(study)))
}

/// A move from one camera to another.
#[derive(Clone, Copy)]
struct Glide {
    from: Camera,
    to: Camera,
    began: Option<f64>,
}

impl Glide {
    fn camera_at(self, time: f64) -> Camera {
        let (Self { from, to, .. }, share) = (self, time * time * (3.0 - 2.0 * time));
        let shorter_turn = (to.yaw - from.yaw + PI).rem_euclid(TAU) - PI;
        Camera {
            centre: from.centre.lerp(to.centre, share),
            scale: from.scale * (to.scale / from.scale).powf(share),
            yaw: to.yaw - shorter_turn * (1.0 - share),
            pitch: from.pitch + (to.pitch - from.pitch) * share,
            ..to
        }
    }
}

/// All that framing looks at.
#[derive(Clone, Copy)]
pub struct Staged<'a> {
    pub sight: &'a Sight,
    pub shown: &'a Shown,
    /// Whether a handle is being dragged.
    pub is_held: bool,
}

#[derive(Default)]
pub struct Framer {
    framing: Framing,
    /// The cameras of the views that are not on show.
    others: Vec<(Camera, Framing)>,
    /// A saved window, which waits until the canvas knows its size.
    window: Option<Window>,
    framed: Framed,
    size: DVec2,
    /// Whether it was fitted to a decline that was still only a guess.
    awaits_design: bool,
    /// The chapter on show, and whether its step is told in 3D.
    told: Option<(Chapter, bool)>,
    /// Whether the user has chosen the direction of the 3D view.
    is_aimed: bool,
    glide: Option<Glide>,
    /// Where the next glide starts, if the camera has been changed at a stroke since it was last seen.
    last_seen: Option<Camera>,
}

impl Framer {
    /// Takes up a saved view.
    pub fn resumed(setup: &Setup, study: &Study, is_exercise: bool) -> Self {
        Self {
            window: setup.window,
            framed: Framed::of(study, setup.stage, is_exercise),
            told: told_in(setup.stage, study),
            is_aimed: setup.aim.is_some(),
            ..Self::default()
        }
    }

    /// The camera's part of a saved view.
    pub fn setup(&self, viewport: &Viewport) -> Setup {
        let (camera, is_free) = (self.destination().unwrap_or(viewport.camera), self.framing == Framing::Free);
        let is_in_space = camera.view == View::Space;
        let on_show = Window { centre: camera.centre, span: viewport.projection().size / camera.scale };
        Setup {
            view: camera.view,
            aim: (is_in_space && (self.is_aimed || is_free)).then(|| [-camera.yaw, camera.pitch].map(f64::to_degrees)),
            exaggeration: if is_in_space || is_free { camera.exaggeration } else { 1.0 },
            window: self.window.or(is_free.then_some(on_show)),
            ..Setup::default()
        }
    }

    pub fn destination(&self) -> Option<Camera> {
        self.glide.map(|glide| glide.to)
    }

    pub fn fit(&mut self) {
        self.framing = Framing::Due;
        for (_, framing) in &mut self.others {
            *framing = Framing::Due;
        }
    }

    pub fn show(&mut self, viewport: &mut Viewport, view: View) {
        let (seen, left) = (viewport.camera, self.glide.take().map_or(viewport.camera, |glide| glide.to));
        self.others.push((left, if self.framing == Framing::Free { Framing::Free } else { Framing::Due }));
        let kept = self.others.iter().position(|(camera, _)| camera.view == view);
        let (camera, framing) = kept.map_or((Camera::new(view), Framing::Due), |index| self.others.remove(index));
        // A plan is the 3D view from above, so the one can tilt into the other.
        let start = match (seen.view, view) {
            (View::Plan, View::Space) => Camera { view, yaw: 0.0, pitch: FRAC_PI_2, ..seen },
            (View::Space, View::Plan) => Camera { centre: seen.centre, scale: seen.scale, ..camera },
            _ => camera,
        };
        viewport.camera = camera;
        self.framing = framing;
        self.last_seen = Some(start);
    }

    pub fn take_over(&mut self, viewport: &mut Viewport, camera: Camera) {
        viewport.camera = camera;
        self.framing = Framing::Free;
        self.glide = None;
        self.last_seen = None;
    }

    /// The same, by a glide.
    pub fn travel_to(&mut self, viewport: &mut Viewport, camera: Camera) {
        let seen = viewport.camera;
        self.take_over(viewport, camera);
        self.last_seen = Some(seen);
    }

    /// Pans or, in 3D and if `may_orbit`, orbits.
    pub fn drag(&mut self, viewport: &mut Viewport, pixels: DVec2, may_orbit: bool) {
        if viewport.camera.view == View::Space && may_orbit {
            self.is_aimed = true;
            self.glide = None;
            viewport.camera.yaw -= 0.008 * pixels.x;
            viewport.camera.pitch = (viewport.camera.pitch + 0.008 * pixels.y).clamp(0.0, FRAC_PI_2);
        } else {
            self.take_over(viewport, viewport.projection().panned(pixels));
        }
    }

    pub fn look_from(&mut self, viewport: &mut Viewport, side: Viewpoint) {
        if viewport.camera.view != View::Space {
            self.show(viewport, View::Space);
        }
        let usual = Camera::new(View::Space);
        let [yaw, pitch] = match side {
            Viewpoint::BestSide | Viewpoint::Corner => [usual.yaw, usual.pitch],
            Viewpoint::Above => [0.0, FRAC_PI_2],
            Viewpoint::South => [0.0, 0.0],
            Viewpoint::East => [FRAC_PI_2, 0.0],
            Viewpoint::North => [PI, 0.0],
            Viewpoint::West => [-FRAC_PI_2, 0.0],
        };
        self.last_seen.get_or_insert(viewport.camera);
        viewport.camera = Camera { yaw, pitch, ..viewport.camera };
        self.is_aimed = side != Viewpoint::BestSide;
        self.glide = None;
        self.fit();
    }

    pub fn exaggerate(&mut self, viewport: &mut Viewport, exaggeration: f64) {
        viewport.camera = Camera { exaggeration, ..self.glide.take().map_or(viewport.camera, |glide| glide.to) };
        self.is_aimed = true;
        self.fit();
    }

    /// Each part of the lesson opens in the view that it is told in.
    fn follow_lesson(&mut self, viewport: &mut Viewport, told: Option<(Chapter, bool)>) {
        let is_new = std::mem::replace(&mut self.told, told) != told;
        if let Some((_, is_in_space)) = told.filter(|_| is_new) {
            let view = if is_in_space { View::Space } else { View::Plan };
            if viewport.camera.view != view {
                self.show(viewport, view);
            }
        }
    }

    pub fn keep_framed(
        &mut self,
        ctx: &egui::Context,
        viewport: &mut Viewport,
        staged: Staged,
        labels: &mut LabelPlaces,
    ) {
        let Staged { sight, shown, .. } = staged;
        self.follow_lesson(viewport, told_in(sight.display.stage, &sight.study));
        let size = viewport.projection().size;
        if let Some(window) = self.window.take() {
            self.take_over(viewport, window.seen_by(viewport.camera, size));
        }
        let framed = Framed {
            has_insets: shown.room.is_some(),
            margins: sight.cover.margins,
            ..Framed::of(&sight.study, sight.display.stage, sight.display.exercise.is_some())
        };
        // A window that is being resized must not lag, and nor must a first frame.
        let mut may_glide = sight.glides && shown.is_drawn && viewport.camera.view != View::Section;
        let mut from = self.last_seen.take();
        if self.is_due(viewport, staged, &framed) {
            let is_new_step = framed.steps != self.framed.steps || self.glide.is_some();
            let is_resized = size != self.size || framed.has_insets != self.framed.has_insets;
            may_glide &= !is_resized || is_new_step || from.is_some();
            from.get_or_insert(viewport.camera);
            viewport.camera = self.glide.take().map_or(viewport.camera, |glide| glide.to);
            viewport.camera = self.fitted(viewport, sight, labels);
            self.awaits_design = sight.study.scene.is_decline() && sight.study.is_provisional;
            self.framing = Framing::Fitted;
            self.framed = framed;
            self.size = size;
        }
        if let Some(from) = from.filter(|from| may_glide && *from != viewport.camera) {
            self.glide = Some(Glide { from, to: viewport.camera, began: None });
        }
        self.go_on_gliding(ctx, viewport);
    }

    fn go_on_gliding(&mut self, ctx: &egui::Context, viewport: &mut Viewport) {
        let Some(glide) = &mut self.glide else { return };
        let now = ctx.input(|input| input.time);
        let time = (now - *glide.began.get_or_insert(now)) / GLIDE_SECONDS;
        viewport.camera = if time < 1.0 { glide.camera_at(time) } else { glide.to };
        self.glide.take_if(|_| time >= 1.0);
        ctx.request_repaint();
    }

    fn is_due(&self, viewport: &Viewport, Staged { sight, shown, is_held }: Staged, framed: &Framed) -> bool {
        let (study, projection) = (&sight.study, viewport.projection());
        let is_lost = |index: usize| {
            let at = projection.screen_from_world(study.scene.terminals[index].position);
            at.clamp(DVec2::ZERO, shown.room.unwrap_or(projection.size)) != at
                && sight.display.shows_terminal(study, index)
        };
        match self.framing {
            Framing::Due => true,
            _ if is_held => false,
            Framing::Free => framed.steps != self.framed.steps,
            Framing::Fitted if viewport.camera.view == View::Section => true,
            Framing::Fitted if self.awaits_design && !study.is_provisional => true,
            Framing::Fitted if *framed != self.framed || projection.size != self.size => true,
            Framing::Fitted => {
                !sight.is_moving && self.glide.is_none() && (0..study.scene.terminals.len()).any(is_lost)
            }
        }
    }

    fn fitted(&self, viewport: &Viewport, sight: &Sight, labels: &mut LabelPlaces) -> Camera {
        let (study, size, mut camera) = (&*sight.study, viewport.projection().size, viewport.camera);
        let (is_asked, is_lesson) = (self.framing == Framing::Due, sight.display.stage.is_some());
        if study.scene.terminals.len() < 2 {
            let first = study.scene.terminals.first().filter(|_| camera.view != View::Section);
            let scale = if is_asked { size.y / (16.0 * study.scene.turning_radius) } else { camera.scale };
            return Camera { centre: first.map_or(DVec3::ZERO, |terminal| terminal.position), scale, ..camera };
        }
        if camera.view == View::Space && is_asked && !self.is_aimed {
            let Camera { yaw, pitch, .. } = best_side(study);
            camera = Camera { yaw, pitch, ..camera };
        }
        let backdrop = Backdrop::new(study, &Display { view: camera.view, ..sight.display.clone() });
        let handles = if camera.view == View::Space { HEIGHT_STALK + 14.0 } else { 0.75 * study.arrow_pixels() };
        let least_share = match () {
            // What a step speaks of must be in view, unless that leaves nothing else to see.
            _ if is_lesson => LEAST_SHARE / 2.0,
            _ if sight.is_presenting && !is_asked && !sight.is_slide => LEAST_SHARE_PRESENTING,
            _ => LEAST_SHARE,
        };
        let [before, after] = sight.cover.margins.map(|margin| margin.min(size / 3.0));
        let inside = backdrop.fitted(camera, size - before - after, handles * viewport.look.magnify, least_share);
        let camera = Projection::new(inside, size).panned((before - after) / 2.0);
        if is_lesson {
            backdrop.settle_labels(&Projection::new(camera, size), viewport.look, labels);
        }
        camera
    }
}
