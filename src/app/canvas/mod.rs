//! A view of a figure, and the tools that act on it. It is told what to show by a [`Sight`]. It moves terminals, labels and
//! measurements itself, and reports whatever else the pointer does to the mode that is open.

mod bars;
mod fading;
mod framing;
mod gestures;
mod grips;
mod handles;
mod invitation;
mod pointing;
mod shown;
mod sight;
mod tools;
mod trial;
mod viewport;

pub use bars::{floating_ui, look_from_ui, tools_ui, views_ui};
pub use grips::{Grip, junction_indices, terminal_grips};
pub use handles::FEW;
pub use pointing::{MenuRequest, Target};
pub use sight::{Cover, Happening, Sight};

use super::commands::{Tool, Viewpoint};
use super::editor::Editor;
use super::widgets::paint::{MapTexture, paint};
use super::widgets::{lighting, theme};
use crate::figure::{
    Camera, Display, LabelPlaces, Layer, Look, Picture, Projection, Setup, Stage, Staging, Study, View, draw,
};
use crate::io::{Extras, Finish, Snapshot};
use crate::model::Scene;
use egui::{Id, Response, Sense, Ui};
use framing::Framer;
use glam::{DVec2, DVec3};
use handles::Handles;
use shown::Shown;
use std::collections::BTreeSet;
use tools::ToolInUse;
use trial::TrialJunction;
use viewport::Viewport;

/// A presentation enlarges lines and letters as if the window were this high.
const PRESENTATION_HEIGHT: f32 = 640.0;

#[derive(Default)]
pub struct Canvas {
    viewport: Viewport,
    framer: Framer,
    fading: fading::Fading,
    handles: Handles,
    tool: ToolInUse,
    trial: TrialJunction,
    press: pointing::LongPress,
    labels: LabelPlaces,
    shown: Shown,
    texture: MapTexture,
}

impl Canvas {
    pub fn camera(&self) -> Camera {
        self.viewport.camera
    }

    pub fn view(&self) -> View {
        self.viewport.camera.view
    }

    pub fn projection(&self) -> Projection {
        self.viewport.projection()
    }

    /// Where the camera is, or is on its way to.
    pub fn final_camera(&self) -> Camera {
        self.framer.destination().unwrap_or(self.camera())
    }

    /// Whether it has been drawn since its view was set up.
    pub fn is_drawn(&self) -> bool {
        self.shown.is_drawn
    }

    /// Those that have something in the figure.
    pub fn layers_on_show(&self) -> &BTreeSet<Layer> {
        &self.shown.layers
    }

    /// Whether the figure has the answer's junction of this index, and nothing else to drag there.
    pub fn shows_junction(&self, study: &Study, index: usize) -> bool {
        let at = study.network.junctions[index].truncate();
        let is_drawn = self.shown.junctions.iter().any(|drawn| study.is_near(drawn.truncate(), at));
        self.shown.knobs.is_empty() && (is_drawn || self.trial.place().is_some())
    }

    /// For the points of the figure that a learner may drag.
    pub fn knobs(&self) -> impl Iterator<Item = Grip> {
        self.shown.knobs.iter().map(|&(knob, _)| Grip::Knob(knob))
    }

    pub fn tool(&self) -> Tool {
        self.tool.kind()
    }

    /// Any tool that was in use is left.
    pub fn take_tool(&mut self, tool: Tool) {
        if tool == Tool::Outline || (tool != Tool::Select && self.view() == View::Section) {
            self.show(View::Plan);
        }
        self.tool = ToolInUse::new(tool);
    }

    pub fn fit(&mut self) {
        self.framer.fit();
    }

    pub fn show(&mut self, view: View) {
        self.framer.show(&mut self.viewport, view);
    }

    pub fn look_from(&mut self, side: Viewpoint) {
        self.framer.look_from(&mut self.viewport, side);
    }

    pub fn exaggerate(&mut self, factor: f64) {
        self.framer.exaggerate(&mut self.viewport, factor);
    }

    pub fn zoom(&mut self, factor: f64) {
        let projection = self.projection();
        self.framer.take_over(&mut self.viewport, projection.zoomed(factor, projection.size / 2.0));
    }

    /// Goes in until this much of the world is in view round a point.
    pub fn close_in(&mut self, centre: DVec3, span: f64) {
        let camera = Camera { centre, scale: self.projection().size.min_element() / span, ..self.camera() };
        self.framer.travel_to(&mut self.viewport, camera);
    }

    /// Pans or, in 3D, orbits by a key's step.
    pub fn nudge(&mut self, direction: DVec2, is_fine: bool) {
        let pixels = direction * DVec2::new(-1.0, 1.0) * if is_fine { 4.0 } else { 30.0 };
        if direction != DVec2::ZERO {
            self.framer.drag(&mut self.viewport, pixels, true);
        }
    }

    /// A place for a new terminal, in view and far from the others.
    pub fn free_spot(&mut self, scene: &Scene) -> DVec3 {
        if self.view() == View::Section {
            self.show(View::Plan);
        }
        self.viewport.free_spot(scene)
    }

    /// The camera's part of a saved view.
    pub fn setup(&self) -> Setup {
        self.framer.setup(&self.viewport)
    }

    /// Takes up a saved view.
    pub fn set_up(&mut self, setup: &Setup, study: &Study, is_exercise: bool) {
        let mut viewport = self.viewport;
        viewport.camera = setup.camera(study, self.projection().size);
        *self = Self { viewport, framer: Framer::resumed(setup, study, is_exercise), ..Self::default() };
    }

    /// With what is only under the hand.
    fn display(&self, mut display: Display) -> Display {
        display.view = self.view();
        display.probe = self.trial.place().or(display.probe);
        display.measurements.extend(self.tool.measurement_under_way());
        display
    }

    /// What is on screen, ready to export.
    pub fn snapshot<'a>(&self, study: &'a Study, display: Display, extras: Extras) -> Snapshot<'a> {
        let mut display = self.display(display);
        if let Some(stage) = &mut display.stage {
            stage.time = Stage::END;
        }
        display.jump = None;
        let screen = self.projection().size;
        let finish = Finish { look: self.viewport.look, ..Finish::of_size(screen.round().as_uvec2().to_array()) };
        let camera = self.final_camera();
        Snapshot {
            study,
            display,
            camera,
            screen: Some(screen),
            labels: self.labels.clone(),
            project: Default::default(),
            finish,
            extras,
        }
    }

    /// The first half of a frame: takes up the rest of `ui`, and lets the pointer act on what was last drawn.
    pub fn interact(&mut self, ui: &mut Ui, sight: &Sight, editor: &mut Editor) -> (Response, Vec<Happening>) {
        let magnify = (ui.ctx().content_rect().height() / PRESENTATION_HEIGHT).clamp(1.15, 2.2).into();
        self.viewport.rect = ui.available_rect_before_wrap();
        self.viewport.look = Look {
            theme: theme::theme(ui),
            is_transparent: false,
            magnify: if sight.is_presenting { magnify } else { 1.0 },
        };
        self.viewport.is_touched = sight.is_touched || ui.input(|input| input.has_touch_screen());
        ui.advance_cursor_after_rect(self.viewport.rect);
        self.labels.adopt_dragged(&editor.document.marks().labels);
        let stage = framing::Staged { sight, shown: &self.shown, is_held: self.handles.is_held() };
        self.framer.keep_framed(ui.ctx(), &mut self.viewport, stage, &mut self.labels);

        let page = ui.interact(self.viewport.rect, Id::unique("canvas"), Sense::CLICK | Sense::DRAG);
        page.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "Canvas"));
        let mut happenings = Vec::from_iter(pointing::labels_ui(ui, &self.viewport, &self.shown, editor));
        let placer = grips::Placer { viewport: &self.viewport, shown: &self.shown, sight };
        for happening in self.handles.ui(ui, &placer, editor) {
            match happening {
                Happening::Dragged { grip: Grip::Try(junction) | Grip::Pick(junction), to, .. } => {
                    self.trial.hold(junction, to);
                }
                other => happenings.push(other),
            }
        }
        happenings.extend(self.tool.ui(ui, &self.viewport, &self.shown, editor));
        if !self.handles.is_held() {
            self.trial.go_home(ui, &sight.study, self.viewport.camera.scale);
        }
        gestures::move_camera(ui, &page, &mut self.viewport, &mut self.framer);
        happenings.extend(gestures::clicks(ui, &page, &self.viewport, &self.shown, sight));
        (page, happenings)
    }

    /// The second half, once the answer has followed any edit. Returns what a menu has been asked for, if anything.
    pub fn paint(&mut self, ui: &Ui, page: &Response, sight: &Sight, editor: &Editor) -> Option<MenuRequest> {
        let (viewport, display) = (self.viewport, self.display(sight.display.clone()));
        self.labels.adopt_dragged(&editor.document.marks().labels);
        let mut figure = draw(&sight.study, &display);
        self.fading.add_to(&mut figure, display.stage.filter(|_| sight.glides).map(|stage| stage.step), ui.ctx());
        let staging = Staging {
            has_grid: display.has_grid(),
            labels: std::mem::take(&mut self.labels),
            plan_camera: self.shown.plan.filter(|_| self.handles.is_held()).map(|(_, projection)| projection.camera),
            covered: sight
                .cover
                .cards
                .iter()
                .map(|card| [card.min, card.max].map(|at| viewport.in_picture(at)))
                .collect(),
            ..Staging::default()
        };
        let picture = Picture::new(&figure, &viewport.projection(), viewport.look, &staging);
        self.labels = staging.labels;
        self.labels.remember_all(&picture);
        paint(&ui.painter_at(viewport.rect), viewport.rect, &picture, &mut self.texture, lighting::lit(ui.ctx()));

        let placer = grips::Placer { viewport: &viewport, shown: &self.shown, sight };
        if let Some(terminal) = sight.invited {
            invitation::paint(ui, &placer, terminal, &picture);
        }
        let asked = self.press.menu_place(ui, page).filter(|_| self.tool() == Tool::Select);
        let target = asked.map(|at| pointing::menu_request(at, &placer, &picture, editor));
        pointing::describe(ui, page, &viewport, &figure, &picture);
        let earlier = std::mem::replace(&mut self.shown, Shown::new(&figure, picture));
        // Handles and the camera go by the last frame, so they need one more when its parts have changed.
        if earlier.outline() != self.shown.outline() {
            ui.ctx().request_repaint();
        }
        self.handles.paint(ui, &grips::Placer { viewport: &viewport, shown: &self.shown, sight }, editor.selection);
        self.tool.paint(ui, &viewport, &self.shown);
        pointing::paint_readout(ui, page, &viewport, sight, editor);
        target
    }
}
