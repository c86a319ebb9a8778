//! The figure on screen, and everything that the pointer does in it.

mod framing;
mod gestures;
mod handles;
mod invitation;
mod legend;
mod map;
mod paint;
mod toolbar;

pub(super) use paint::{MapTexture, paint};

use super::style::theme;
use super::workspace::Workspace;
use crate::figure::{Camera, Display, Layer, Look, Picture, Projection, Theme, View, draw, font};
use crate::io::Snapshot;
use egui::{Id, Pos2, Rect, Sense, Ui};
use framing::Framing;
use glam::DVec2;

/// A presentation enlarges lines and letters as if the window were this high.
const PRESENTATION_HEIGHT: f32 = 560.0;

pub(super) struct Canvas {
    camera: Camera,
    /// The cameras of the views that are not on show.
    others: Vec<(Camera, Framing)>,
    framing: Framing,
    rect: Rect,
    look: Look,
    map: map::Map,
    texture: MapTexture,
    grab: Option<handles::Grab>,
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            camera: Camera::new(View::Plan),
            others: Vec::new(),
            framing: Framing::Due,
            rect: Rect::from_min_size(Pos2::ZERO, egui::vec2(800.0, 600.0)),
            look: Look { theme: Theme::Light, is_transparent: false, magnify: 1.0 },
            map: Default::default(),
            texture: Default::default(),
            grab: None,
        }
    }
}

impl Canvas {
    pub fn camera(&self) -> Camera {
        self.camera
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
        // The trail would be out of place in a lesson that has not come to the limaçon.
        let is_early = work.player.step.is_some_and(|step| step + 1 < work.study().step_count());
        Display {
            view: self.camera.view,
            layers: work.settings.overlays.clone(),
            stage: work.player.stage(),
            trail: if is_early && work.trace.is_none() { Vec::new() } else { work.trail.points.clone() },
            map: self.map.raster.clone(),
            probe: self.map.probe,
        }
    }

    /// What is on screen, ready to export.
    pub fn snapshot<'a>(&self, work: &'a Workspace) -> Snapshot<'a> {
        let screen = self.projection().size;
        let mut display = self.display(work);
        display.stage.iter_mut().for_each(|stage| stage.progress = 1.0);
        let size = screen.round().as_uvec2().to_array();
        Snapshot {
            study: work.study(),
            display,
            camera: self.camera,
            screen: Some(screen),
            size,
            look: self.look,
            spacing: None,
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        self.rect = ui.available_rect_before_wrap();
        self.look = Look {
            theme: theme(ui),
            magnify: if work.is_presenting {
                (ui.ctx().content_rect().height() / PRESENTATION_HEIGHT).clamp(1.25, 2.2).into()
            } else {
                1.0
            },
            ..self.look
        };
        ui.advance_cursor_after_rect(self.rect);
        work.refresh(ui.ctx());
        self.keep_framed(work);
        let page = ui.interact(self.rect, Id::unique("canvas"), Sense::CLICK | Sense::DRAG);
        page.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "Canvas"));
        let handles = self.handles_ui(ui, work);
        self.gestures_ui(ui, &page, work);
        work.refresh(ui.ctx());

        let projection = self.projection();
        self.map.follow(ui.ctx(), work, &projection, self.look.theme);
        let display = self.display(work);
        let figure = draw(work.study(), &display);
        let picture = Picture::new(&figure, &projection, self.look, display.layers.shows(Layer::Grid));
        let painter = ui.painter_at(self.rect);
        paint(&painter, self.rect, &picture, &mut self.texture);
        self.paint_handles(ui, &handles, work);
        self.paint_invitation(ui, work, &picture);
        if let Some(pointer) = page.hover_pos().filter(|_| !page.dragged())
            && let Some(about) = picture.about_at(self.picture_from_window(pointer))
        {
            page.clone().on_hover_ui_at_pointer(|ui| description_ui(ui, &figure.descriptions[about]));
        }
        self.readout_ui(ui, &page, work);
        if !work.is_presenting {
            self.legend_ui(ui, work, &figure);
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
        let pointer = ui.ctx().pointer_hover_pos().filter(|_| page.contains_pointer() && !work.is_presenting);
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

fn description_ui(ui: &mut Ui, description: &str) {
    let (name, rest) = description.split_once('\n').unwrap_or((description, ""));
    ui.set_max_width(380.0);
    ui.label(super::style::bold(name));
    ui.label(rest);
}
