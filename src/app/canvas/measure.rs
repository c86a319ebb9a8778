//! The tools that pick points: measuring, and placing a note. They snap to named points, and then follow them.

use super::Canvas;
use crate::app::menu::drop_down_ui;
use crate::app::style::colour;
use crate::app::workspace::Workspace;
use crate::figure::{Anchor, Ink, Note, View, limits};
use egui::{Align2, CursorIcon, FontId, Id, Pos2, Sense, Stroke, Ui, vec2};

const SNAP_PIXELS: f32 = 16.0;

#[derive(Default)]
pub(super) struct Measuring {
    /// While the tool is in use: the points picked so far, and how many are needed. A note needs one.
    picking: Option<(Vec<Anchor>, usize)>,
    /// What a click would pick.
    offered: Option<Anchor>,
}

impl Measuring {
    /// The measurement that is being made, as far as the pointer.
    pub fn under_way(&self) -> Option<Vec<Anchor>> {
        let (picked, _) = self.picking.as_ref()?;
        Some(Vec::from_iter(picked.iter().chain(&self.offered).cloned())).filter(|anchors| anchors.len() > 1)
    }

    pub fn buttons_ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        let made = work.document.marks().measurements.len();
        drop_down_ui(ui, "Measure", |ui| {
            for (name, count) in [("A distance", 2), ("An angle", 3)] {
                if ui.add_enabled(made < limits::MEASUREMENTS, egui::Button::new(name)).clicked() {
                    self.picking = Some((Vec::new(), count));
                }
            }
            for (name, left) in [("Remove the last", made.saturating_sub(1)), ("Remove all", 0)] {
                if ui.add_enabled(made > 0, egui::Button::new(name)).clicked() {
                    work.document.annotate(|marks| marks.measurements.truncate(left));
                }
            }
        });
        let note = ui.add_enabled(work.document.marks().notes.len() < limits::NOTES, egui::Button::new("Note"));
        let note = note.on_disabled_hover_text(format!("A scene holds at most {} notes.", limits::NOTES));
        if note.on_hover_text("Write a line of text on the canvas.").clicked() {
            self.picking = Some((Vec::new(), 1));
        }
    }
}

impl Canvas {
    /// Returns whether the tool was in use.
    pub fn stop_measuring(&mut self) -> bool {
        self.measuring.picking.take().is_some()
    }

    /// Lies over every handle, so that a click on a terminal picks it.
    pub(super) fn measuring_ui(&mut self, ui: &Ui, work: &mut Workspace) {
        self.measuring.offered = None;
        if self.measuring.picking.is_none() || self.camera.view == View::Section {
            return;
        }
        let cover =
            ui.interact(self.rect, Id::unique("measuring"), Sense::CLICK).on_hover_cursor(CursorIcon::Crosshair);
        let Some(pointer) = cover.hover_pos().or(cover.interact_pointer_pos()) else { return };
        let seen = |at| self.window_from_picture(self.projection().screen_from_world(at)).distance(pointer);
        let nearest = self
            .shown
            .points
            .iter()
            .filter(|(_, at)| seen(*at) < SNAP_PIXELS)
            .min_by(|a, b| seen(a.1).total_cmp(&seen(b.1)));
        let anchor = nearest.map_or_else(
            || Anchor::Free(self.spot(self.picture_from_window(pointer), work.scene())),
            |(key, _)| Anchor::Named(key.clone()),
        );
        let Measuring { picking, offered } = &mut self.measuring;
        match picking {
            Some((picked, _)) if cover.clicked() && picked.last() != Some(&anchor) => picked.push(anchor),
            _ => *offered = Some(anchor),
        }
        match picking.take_if(|(picked, count)| picked.len() == *count) {
            Some((mut picked, 1)) => {
                work.note_to_edit = picked.pop().map(|anchor| (Note { text: String::new(), anchor }, None))
            }
            Some((picked, _)) => work.document.annotate(|marks| marks.measurements.push(picked)),
            None => {}
        }
    }

    pub(super) fn paint_measuring(&self, ui: &Ui) {
        let Some((picked, count)) = &self.measuring.picking else { return };
        let (painter, ink) = (ui.painter_at(self.rect), colour(ui, Ink::Handle));
        let prompt = match (picked.len(), count) {
            (_, 1) => "Click where the note goes, or on a point to tie it to",
            (0, 2) => "Click the first point",
            (_, 2) => "Click the second point",
            (0, _) => "Click a point on one side of the angle",
            (1, _) => "Click the angle's corner",
            _ => "Click a point on its other side",
        };
        self.paint_prompt(ui, prompt);
        let snapped =
            self.shown.points.iter().find(|(key, _)| self.measuring.offered == Some(Anchor::Named(key.clone())));
        let ring = |at: Pos2| painter.circle_stroke(at, 9.0, Stroke::new(1.8, ink));
        snapped.map(|(_, at)| ring(self.window_from_picture(self.projection().screen_from_world(*at))));
    }

    /// What a tool wants next.
    pub(super) fn paint_prompt(&self, ui: &Ui, prompt: &str) {
        let (painter, ink) = (ui.painter_at(self.rect), colour(ui, Ink::Handle));
        let galley = painter.layout_no_wrap(
            format!("{prompt}. Escape cancels."),
            FontId::proportional(13.0),
            colour(ui, Ink::Paper),
        );
        let card = Align2::CENTER_BOTTOM.anchor_size(self.rect.center_bottom() - vec2(0.0, 28.0), galley.size());
        painter.rect_filled(card.expand(6.0), 8.0, ink);
        painter.galley(card.min, galley, ink);
    }
}
