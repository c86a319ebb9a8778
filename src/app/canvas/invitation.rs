//! Says what to drag, until something has been.

use super::Canvas;
use super::handles::{Handle, Pane};
use crate::app::style::colour;
use crate::app::workspace::Workspace;
use crate::figure::{Drawn, Ink, Layer, Picture, View, font};
use egui::{FontId, Pos2, Rect, Stroke, Ui, Vec2, vec2};
use std::f32::consts::TAU;

const PADDING: Vec2 = vec2(8.0, 3.0);

impl Canvas {
    pub(super) fn paint_invitation(&self, ui: &Ui, work: &Workspace, picture: &Picture) {
        // On a desktop, slides are shown by their author. A page is opened by those who may not know that it moves.
        let is_talk = (work.is_presenting || work.follows_slides) && work.abilities.is_desktop;
        let is_plain =
            self.camera.view == View::Plan && work.player.step.is_none() && work.exercise.is_none() && !is_talk;
        if work.settings.has_dragged
            || !is_plain
            || work.scene().terminals.len() > 3
            || work.scene().is_decline()
            || !work.scene().is_directed()
        {
            return;
        }
        let (painter, ink, index) = (ui.painter_at(self.rect), colour(ui, Ink::Handle), work.subject());
        let places = [Handle::Move(index), Handle::Turn(index)]
            .map(|handle| self.locate((handle, Pane::Main), work).map(|(_, at)| at));
        let [Some(dot), Some(tip)] = places else { return };
        let (mut words, lines) = self.obstacles(picture);
        words
            .push(Rect::from_min_max(self.rect.right_top() - vec2(self.legend_width(work) as f32, 0.0), self.rect.max));
        let ahead = (tip - dot).angle();
        for (at, angle, text) in [(dot, ahead + TAU / 2.0, "drag to move"), (tip, ahead, "drag to turn")] {
            let galley = painter.layout_no_wrap(text.into(), FontId::proportional(12.5), colour(ui, Ink::Paper));
            let size = galley.size() + 2.0 * PADDING;
            let spokes =
                [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0, -4.0].map(|step| Vec2::angled(angle + step * TAU / 12.0));
            let pills = [20.0, 45.0, 70.0].into_iter().flat_map(|gap| {
                spokes.map(|side| Rect::from_center_size(at + side * (gap + (side.abs() * size).length() / 2.0), size))
            });
            let harm = |pill: &Rect| {
                let leader = (2..10).map(|step| at.lerp(pill.center(), step as f32 / 10.0));
                let hides = |word: &&Rect| word.intersects(*pill) || leader.clone().any(|point| word.contains(point));
                let hidden = words.iter().filter(hides).count() + usize::from(!self.rect.contains_rect(*pill));
                (hidden, lines.iter().any(|&point| pill.expand(3.0).contains(point)))
            };
            let Some(pill) = pills.min_by_key(harm) else { return };
            painter.line_segment([at + (pill.center() - at).normalized() * 9.0, pill.center()], Stroke::new(1.0, ink));
            painter.rect_filled(pill, 10.0, ink);
            painter.galley(pill.min + PADDING, galley, ink);
            words.push(pill);
        }
    }

    /// The boxes of the picture's labels, and points along its lines.
    fn obstacles(&self, picture: &Picture) -> (Vec<Rect>, Vec<Pos2>) {
        let (mut words, mut lines) = (Vec::new(), Vec::new());
        for mark in picture.marks.iter().filter(|mark| mark.layer > Layer::Grid) {
            match &mark.drawn {
                Drawn::Text { top_left, size, text } => {
                    let corners = [*top_left, *top_left + font::extent(text, *size)];
                    words.push(Rect::from_points(&corners.map(|corner| self.window_from_picture(corner))));
                }
                Drawn::Stroke { runs, .. } => {
                    for pair in runs.iter().flat_map(|run| run.windows(2)) {
                        let steps = (pair[0].distance(pair[1]) / 12.0) as u32 + 1;
                        let along = (0..steps).map(|step| pair[0].lerp(pair[1], f64::from(step) / f64::from(steps)));
                        lines.extend(along.map(|point| self.window_from_picture(point)));
                    }
                }
                _ => {}
            }
        }
        (words, lines)
    }
}
