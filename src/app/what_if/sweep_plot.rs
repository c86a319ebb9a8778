//! A sweep's plot in the window, where a row can be pointed at, or reached by the arrow keys, and taken.

use super::run::{Question, Run};
use crate::app::widgets::paint::{MapTexture, paint};
use crate::app::widgets::tabbing;
use crate::app::widgets::theme::{colour, theme};
use crate::figure::text::{amount, measure};
use crate::figure::{Ink, Look, Measure, Plot, PlotSpot, Results, Theme, value_text};
use crate::model::{Scene, Topology};
use egui::{EventFilter, Id, Key, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};
use glam::DVec2;

/// What a plot was drawn from: when its run began, how many rows that had, and how it was shown.
type Drawn = (f64, usize, Measure, Vec2, Theme);

#[derive(Default)]
pub struct SweepPlot {
    plot: Option<(Drawn, Plot)>,
    /// The row that the arrow keys have reached.
    keyed_row: Option<usize>,
}

pub struct Pointed {
    pub spot: PlotSpot,
    pub is_taken: bool,
}

impl SweepPlot {
    /// It fills the rest of `ui`, and marks the row that `own` is, if any. One that is not `live` is faded and deaf.
    pub fn ui(&mut self, ui: &mut Ui, run: &Run, measure: Measure, own: &Scene, is_live: bool) -> Option<Pointed> {
        let (area, Question { scene, sweep }) = (ui.available_rect_before_wrap(), &run.question);
        let drawn = (run.began, run.solved, measure, area.size().round().max(Vec2::splat(1.0)), theme(ui));
        if self.plot.as_ref().is_none_or(|(last, _)| *last != drawn) {
            let look = Look { theme: theme(ui), is_transparent: true, magnify: 1.0 };
            let size = DVec2::new(drawn.3.x.into(), drawn.3.y.into());
            self.plot =
                Plot::new(Results { scene, sweep, rows: &run.rows, measure }, size, look).map(|plot| (drawn, plot));
        }
        let (_, plot) = self.plot.as_ref().filter(|_| area.height() > 1.0 && run.solved > 0)?;
        let mut painter = ui.painter_at(area);
        painter.multiply_opacity(if is_live { 1.0 } else { 0.3 });
        paint(&painter, area, &plot.picture, &mut MapTexture::default(), None);
        if !is_live {
            return None;
        }

        let response = ui.interact(area, Id::unique("sweep's plot"), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Plot of the sweep"));
        let place = |spot: PlotSpot| area.min + vec2(spot.at.x as f32, spot.at.y as f32);
        let handle = colour(ui, Ink::Handle);
        let own_row = sweep.row_of(own);
        // In a grid, the middle of a cell may have its number in it.
        let mark = |spot: PlotSpot, width: f32| match plot.cell {
            Some(cell) => {
                let cell =
                    egui::Rect::from_center_size(place(spot), vec2(cell.x as f32, cell.y as f32).max(Vec2::splat(6.0)));
                painter.rect_stroke(cell, 0.0, (width, handle), egui::StrokeKind::Inside);
            }
            None => _ = painter.circle_stroke(place(spot), 5.0, (width, handle)),
        };
        if let Some(spot) = own_row.and_then(|row| plot.spot_of(row)) {
            mark(spot, 2.5);
        }
        self.keyed_row = keyed_row(&response, self.keyed_row, own_row, run);
        let pointer = response.hover_pos().or(response.interact_pointer_pos()).filter(|_| self.keyed_row.is_none());
        let spot = match pointer.map(|at| at - area.min) {
            Some(at) => plot.spot_at(DVec2::new(at.x.into(), at.y.into()))?,
            None => plot.spot_of(self.keyed_row?)?,
        };
        mark(spot, 1.5);
        let tip = egui::Tooltip::always_open(ui.ctx().clone(), ui.layer_id(), response.id, place(spot));
        tip.gap(14.0).show(|ui| ui.label(words(run, spot)));
        Some(Pointed { spot, is_taken: response.clicked() })
    }
}

/// Left and Right move along the last axis, and Up and Down along the first of two. The pointer takes over when it moves.
fn keyed_row(plot: &Response, before: Option<usize>, own: Option<usize>, run: &Run) -> Option<usize> {
    if !plot.has_focus() || plot.ctx.input(|input| input.pointer.is_moving() || input.pointer.any_down()) {
        return None;
    }
    tabbing::keep_arrows(plot);
    let filter = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
    plot.ctx.memory_mut(|memory| memory.set_focus_lock_filter(plot.id, filter));
    let line = run.question.sweep.axes.get(1).map_or(1, |across| across.values.len() as isize);
    let keys = [(Key::ArrowLeft, -1), (Key::ArrowRight, 1), (Key::ArrowDown, -line), (Key::ArrowUp, line)];
    let Some((_, step)) = keys.into_iter().find(|&(key, _)| plot.ctx.input(|input| input.key_pressed(key))) else {
        return before;
    };
    let from = before.or(own).unwrap_or(0);
    Some(from.checked_add_signed(step).filter(|&row| row < run.rows.len()).unwrap_or(from))
}

/// A row's values, and its answer or the reason that it has none.
fn words(run: &Run, spot: PlotSpot) -> String {
    let Question { scene, sweep } = &run.question;
    let values = sweep.values_at(spot.row);
    let mut lines = Vec::from_iter(
        values.map(|(axis, value)| format!("{} {}", axis.variable.title(scene), value_text(axis.variable, value))),
    );
    let Some(row) = &run.rows[spot.row] else { return lines.join("\n") };
    let thin = Topology::ALL_SIDES.iter().position(|&sides| Some(Topology::Sides(sides)) == spot.topology);
    match thin.map_or(row.outcome, |index| *row.topologies.get(index)?) {
        Some(outcome) => {
            let cost =
                if outcome.cost == outcome.length { String::new() } else { format!(", cost {}", amount(outcome.cost)) };
            lines.push(format!("Length {}{cost}", measure(outcome.length)));
            lines.extend(scene.is_triple().then(|| match spot.topology {
                Some(sides) if outcome.sides.is_some() && outcome.winner() != sides.to_string() => {
                    format!("{sides}, not full")
                }
                _ => outcome.winner(),
            }));
        }
        None => lines.push(format!("No answer: {}", row.note)),
    }
    lines.join("\n")
}
