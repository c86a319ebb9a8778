//! The figure on screen, and everything that the pointer does in it.

mod framing;
mod gestures;
mod handles;
mod invitation;
mod legend;
mod map;
mod measure;
mod outline;
mod paint;
mod pointing;
mod setup;
mod slicing;
mod toolbar;
mod trial;

pub(super) use legend::switches_ui;
pub(super) use paint::{MapTexture, paint};

use super::style::theme;
use super::workspace::Workspace;
use crate::figure::{
    Build, Camera, Display, Figure, Knob, LabelPlaces, Layer, Look, Picture, Placed, Projection, Reason, Setup, Shape,
    Staging, Step, Theme, View, draw, font,
};
use crate::io::{Extras, Finish, Snapshot};
use egui::{Id, Pos2, Rect, Sense, Ui};
use framing::{Framer, Framing};
use glam::{DVec2, DVec3};

/// A presentation enlarges lines and letters as if the window were this high.
const PRESENTATION_HEIGHT: f32 = 640.0;

pub(super) struct Canvas {
    camera: Camera,
    /// The cameras of the views that are not on show.
    others: Vec<(Camera, Framing)>,
    framer: Framer,
    rect: Rect,
    look: Look,
    /// Whether its handles are for fingers.
    is_touched: bool,
    map: map::Map,
    texture: MapTexture,
    grab: Option<handles::Grab>,
    trial: Option<trial::TrialJunction>,
    measuring: measure::Measuring,
    outline: Option<outline::Outline>,
    labels: LabelPlaces,
    shown: Shown,
    /// Whether it has been drawn since its view was set up.
    is_laid_out: bool,
}

/// What the last frame drew, which is what the pointer meets in this one.
#[derive(Default)]
struct Shown {
    knobs: Vec<(Knob, DVec3)>,
    /// The keys and places of the named points.
    points: Vec<(String, DVec3)>,
    junctions: Vec<DVec3>,
    /// Each with its pane, and that pane's corner.
    labels: Vec<(Option<usize>, DVec2, Placed)>,
    /// The corner and the projection of the inset plan.
    plan: Option<(DVec2, Projection)>,
    /// The part of the canvas that the insets leave, if there are any.
    room: Option<DVec2>,
}

impl Shown {
    fn new(figure: &Figure, picture: Picture) -> Self {
        let junction = |item: &crate::figure::Item| match item.shape {
            Shape::Dot { at, .. } if item.style.layer == Layer::Junctions => Some(at),
            _ => None,
        };
        let plan = figure.insets.iter().zip(&picture.panes).find(|(inset, _)| inset.is_plan);
        let (plan, room) =
            (plan.map(|(_, pane)| (pane.top_left, pane.projection)), crate::figure::main_room(picture.size, figure));
        let of_panes = picture.panes.into_iter().enumerate().flat_map(|(index, pane)| {
            pane.picture.labels.into_iter().map(move |label| (Some(index), pane.top_left, label))
        });
        Self {
            knobs: figure.knobs.clone(),
            points: figure.named_points().map(|label| (label.key.clone(), label.at)).collect(),
            junctions: figure.items.iter().filter_map(junction).collect(),
            labels: picture.labels.into_iter().map(|label| (None, DVec2::ZERO, label)).chain(of_panes).collect(),
            plan,
            room: (!figure.insets.is_empty()).then_some(room),
        }
    }
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            camera: Camera::new(View::Plan),
            others: Vec::new(),
            framer: Framer::default(),
            rect: Rect::from_min_size(Pos2::ZERO, egui::vec2(800.0, 600.0)),
            look: Look { theme: Theme::Light, is_transparent: false, magnify: 1.0 },
            is_touched: false,
            map: Default::default(),
            texture: Default::default(),
            grab: None,
            trial: None,
            measuring: Default::default(),
            outline: None,
            labels: Default::default(),
            shown: Default::default(),
            is_laid_out: false,
        }
    }
}

impl Canvas {
    pub fn camera(&self) -> Camera {
        self.camera
    }

    pub fn is_laid_out(&self) -> bool {
        self.is_laid_out
    }

    fn projection(&self) -> Projection {
        Projection::new(
            self.camera,
            DVec2::new(self.rect.width().into(), self.rect.height().into()).max(DVec2::splat(16.0)),
        )
    }

    fn picture_from_window(&self, at: Pos2) -> DVec2 {
        DVec2::new((at.x - self.rect.left()).into(), (at.y - self.rect.top()).into())
    }

    fn window_from_picture(&self, at: DVec2) -> Pos2 {
        self.rect.min + egui::vec2(at.x as f32, at.y as f32)
    }

    fn display(&self, work: &Workspace) -> Display {
        // The trail would be out of place in a step that is not about the limaçon.
        let has_trail = work.trace.is_some()
            || matches!(work.player.step, None | Some(Step::Build(Build::Limacon) | Step::Reason(Reason::Pole)));
        let has_map = work.player.step.is_none() && work.exercise.is_none() && !work.scene().is_decline();
        Display {
            slice: work.slice,
            spotlight: work.spotlight,
            has_no_plan: false,
            view: self.camera.view,
            layers: work.layers.clone(),
            stage: work.player.stage(),
            exercise: work.exercise,
            title: None,
            notes: work.document.marks().notes.clone(),
            trail: if has_trail { work.trail.spots.clone() } else { Vec::new() },
            jump: work.trail.jump.clone().filter(|_| has_trail && !work.hides_answer()),
            map: self.map.raster.clone().filter(|_| has_map),
            probe: self.trial.map(|trial| (trial.junction, trial.at)).or(self
                .map
                .probe
                .filter(|_| has_map)
                .map(|at| (0, at))),
            measurements: work
                .document
                .marks()
                .measurements
                .iter()
                .cloned()
                .chain(self.measuring.under_way())
                .collect(),
        }
    }

    /// What is on screen, ready to export.
    pub fn snapshot<'a>(&self, work: &'a Workspace) -> Snapshot<'a> {
        let screen = self.projection().size;
        let mut display = self.display(work);
        display.stage.iter_mut().for_each(|stage| stage.progress = 1.0);
        display.jump = None;
        let finish = Finish { look: self.look, ..Finish::of_size(screen.round().as_uvec2().to_array()) };
        let setup = Some(self.setup(work)).filter(|setup| *setup != Setup::usual_for(work.scene()));
        let extras = Extras { setup, slides: work.document.work().slides.clone(), ..Extras::default() };
        Snapshot {
            study: work.study(),
            display,
            camera: self.camera,
            screen: Some(screen),
            labels: self.labels.clone(),
            finish,
            extras,
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        self.rect = ui.available_rect_before_wrap();
        self.look = Look {
            theme: theme(ui),
            magnify: if work.is_presenting {
                (ui.ctx().content_rect().height() / PRESENTATION_HEIGHT).clamp(1.15, 2.2).into()
            } else {
                1.0
            },
            ..self.look
        };
        self.is_touched = work.abilities.is_touched || ui.input(|input| input.has_touch_screen());
        ui.advance_cursor_after_rect(self.rect);
        work.refresh(ui.ctx());
        self.labels.adopt_dragged(&work.document.marks().labels);
        self.keep_framed(ui, work);
        let page = ui.interact(self.rect, Id::unique("canvas"), Sense::CLICK | Sense::DRAG);
        page.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "Canvas"));
        self.labels_ui(ui, work);
        let handles = self.handles_ui(ui, work);
        self.measuring_ui(ui, work);
        self.outline_ui(ui, work);
        self.bring_trial_home(ui, work);
        self.gestures_ui(ui, &page, work);
        work.refresh(ui.ctx());

        self.labels.adopt_dragged(&work.document.marks().labels);
        let projection = self.projection();
        self.map.follow(ui.ctx(), work, &projection, self.look.theme);
        let display = self.display(work);
        let figure = draw(work.study(), &display);
        let staging = Staging {
            has_grid: display.has_grid(),
            labels: std::mem::take(&mut self.labels),
            plan_camera: self.shown.plan.filter(|_| self.grab.is_some()).map(|(_, projection)| projection.camera),
            covered: self.legend_width(work),
            has_no_scale: false,
        };
        let picture = Picture::new(&figure, &projection, self.look, &staging);
        self.labels = staging.labels;
        self.labels.remember_all(&picture);
        paint(&ui.painter_at(self.rect), self.rect, &picture, &mut self.texture, work.lit);
        self.paint_invitation(ui, work, &picture);
        self.pointing_ui(ui, &page, work, &figure, &picture);
        work.layers_on_show = figure.layers();
        let earlier = std::mem::replace(&mut self.shown, Shown::new(&figure, picture));
        // Handles and the camera go by the last frame, so they need one more when its parts have changed.
        if (earlier.room, earlier.knobs.len(), earlier.junctions.len())
            != (self.shown.room, self.shown.knobs.len(), self.shown.junctions.len())
        {
            ui.ctx().request_repaint();
        }
        self.is_laid_out = true;
        self.paint_handles(ui, &handles, work);
        self.paint_measuring(ui);
        self.paint_outline(ui);
        self.readout_ui(ui, &page, work);
        if !work.is_presenting {
            self.legend_ui(ui, work);
        }
    }

    /// Where the pointer is or, while there are too few terminals, how to add one.
    fn readout_ui(&self, ui: &Ui, page: &egui::Response, work: &Workspace) {
        let (painter, colour) = (ui.painter_at(self.rect), ui.visuals().weak_text_color());
        if work.scene().terminals.len() < 2 {
            let (at, text) =
                (self.rect.center_top() + egui::vec2(0.0, 90.0), "Double-click, or press A, to add a terminal");
            painter.text(at, egui::Align2::CENTER_CENTER, text, egui::FontId::proportional(16.0), colour);
        }
        let pointer = ui
            .ctx()
            .pointer_hover_pos()
            .filter(|_| page.contains_pointer() && !work.is_presenting && work.player.step.is_none());
        let Some(pointer) = pointer.map(|at| self.picture_from_window(at)) else { return };
        let decimals = self.camera.scale.log10().ceil().max(0.0) as usize;
        let text = match (self.camera.view, work.selected.and_then(|index| work.scene().terminals.get(index))) {
            (View::Plan, _) => {
                let at = self.projection().world_from_screen(pointer, 0.0);
                format!("x {:.decimals$}   y {:.decimals$}", at.x, at.y)
            }
            (View::Section, _) => {
                let projection = self.projection();
                let at = projection.panned(projection.size / 2.0 - pointer).centre;
                format!("distance {:.decimals$}   z {:.decimals$}", at.x, at.z)
            }
            (View::Space, Some(terminal)) => {
                let at = terminal.position;
                format!("x {:.decimals$}   y {:.decimals$}   z {:.decimals$}", at.x, at.y, at.z)
            }
            (View::Space, None) => return,
        };
        let above_axis = if self.camera.view == View::Section { 2.0 } else { 1.0 } * 16.0 * font::LINE_HEIGHT as f32;
        let at = self.rect.right_bottom() - egui::vec2(10.0, above_axis);
        let galley = painter.layout_no_wrap(text, egui::FontId::proportional(11.5), colour);
        let card = egui::Align2::RIGHT_BOTTOM.anchor_size(at, galley.size());
        painter.rect_filled(card.expand(2.0), 3.0, ui.visuals().extreme_bg_color);
        painter.galley(card.min, galley, colour);
    }
}
