//! Says what to drag, until something has been.

use super::grips::{Grip, HandlePane, Placer};
use super::viewport::Viewport;
use crate::app::widgets::theme::{SMALL, palette};
use crate::figure::{Drawn, Layer, Picture, font};
use egui::{FontId, Pos2, Rect, Stroke, Ui, Vec2, vec2};
use std::f32::consts::TAU;

const PADDING: Vec2 = vec2(8.0, 3.0);

pub fn paint(ui: &Ui, placer: &Placer, terminal: usize, picture: &Picture) {
    let (canvas, ink) = (placer.viewport.rect, palette(ui).accent);
    let places = [Grip::Move(terminal), Grip::Turn(terminal)].map(|grip| placer.locate((grip, HandlePane::Main)));
    let [Some((_, dot)), Some((_, tip))] = places else { return };
    let (painter, (mut words, lines)) = (ui.painter_at(canvas), obstacles(placer.viewport, picture));
    words.extend(&placer.sight.cover.cards);
    let ahead = (tip - dot).angle();
    for (at, angle, text) in [(dot, ahead + TAU / 2.0, "drag to move"), (tip, ahead, "drag to turn")] {
        let galley = painter.layout_no_wrap(text.into(), FontId::proportional(SMALL), palette(ui).on_accent);
        let size = galley.size() + 2.0 * PADDING;
        let spokes =
            [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0, -4.0].map(|step| Vec2::angled(angle + step * TAU / 12.0));
        let pills = [20.0, 45.0, 70.0].into_iter().flat_map(|gap| {
            spokes.map(|side| Rect::from_center_size(at + side * (gap + (side.abs() * size).length() / 2.0), size))
        });
        let harm = |pill: &Rect| {
            let leader = (2..10).map(|step| at.lerp(pill.center(), step as f32 / 10.0));
            let hides = |word: &&Rect| word.intersects(*pill) || leader.clone().any(|point| word.contains(point));
            let hidden = words.iter().filter(hides).count() + usize::from(!canvas.contains_rect(*pill));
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
fn obstacles(viewport: &Viewport, picture: &Picture) -> (Vec<Rect>, Vec<Pos2>) {
    let (mut words, mut lines) = (Vec::new(), Vec::new());
    for mark in picture.marks.iter().filter(|mark| mark.layer > Layer::Grid) {
        match &mark.drawn {
            Drawn::Text { top_left, size, text } => {
                let corners = [*top_left, *top_left + font::extent(text, *size)];
                words.push(Rect::from_points(&corners.map(|corner| viewport.in_window(corner))));
            }
            Drawn::Stroke { runs, .. } => {
                for pair in runs.iter().flat_map(|run| run.windows(2)) {
                    let steps = (pair[0].distance(pair[1]) / 12.0) as u32 + 1;
                    let along = (0..steps).map(|step| pair[0].lerp(pair[1], f64::from(step) / f64::from(steps)));
                    lines.extend(along.map(|point| viewport.in_window(point)));
                }
            }
            _ => {}
        }
    }
    (words, lines)
}
