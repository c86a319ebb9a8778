//! The plot of cost against one terminal's heading. Dragging in it turns the terminal.

use crate::app::background::{CurvePart, HeadingCurves, Job, on_axis};
use crate::app::editor::Editor;
use crate::app::parts::plots::{plot_title_ui, still_plot};
use crate::app::widgets::choices::key_entry_ui;
use crate::app::widgets::theme::colour;
use crate::figure::Ink;
use crate::figure::text::{degrees, number, rounded};
use crate::model::{Scene, Topology};
use egui::{RichText, Ui};
use egui_plot::{HoverPosition, Line, LineStyle, Points, VLine};

#[derive(Default)]
pub struct HeadingPlot {
    job: Job<HeadingCurves, Vec<CurvePart>>,
    runs: Vec<CurvePart>,
}

impl HeadingPlot {
    pub fn ui(&mut self, ui: &mut Ui, editor: &mut Editor, is_bearing: bool) {
        let (index, study) = (editor.subject(), editor.study());
        let mut scene = Scene { topology: Topology::Shortest, ..study.scene.clone() };
        let Some(terminal) = scene.terminals.get_mut(index) else { return };
        let now = [on_axis(std::mem::take(&mut terminal.heading_deg), is_bearing), study.network.cost];
        let is_directed = std::mem::replace(&mut terminal.is_directed, true);
        let wanted = HeadingCurves { scene, index, is_bearing };
        let newer = self.job.follow(|job| job.request(ui.ctx(), &wanted, |task| task));
        if let Some(runs) = newer {
            self.runs = runs;
        }
        key_ui(ui, editor, is_bearing);

        let (handle, colours) =
            (colour(ui, Ink::Handle), Vec::from_iter(self.runs.iter().map(|run| colour(ui, run.ink))));
        let plot =
            still_plot(ui, "heading").include_x(0.0).include_x(360.0).set_margin_fraction(egui::vec2(0.03, 0.06));
        let plot = plot.x_grid_spacer(egui_plot::uniform_grid_spacer(|_| [15.0, 45.0, 90.0]));
        let plot = plot.x_axis_formatter(|mark, _| degrees(mark.value)).label_formatter(|hover| match hover {
            HoverPosition::NearDataPoint { plot_name, position, .. } => {
                Some(format!("{plot_name}\n{}: {}", degrees(position.x), number(position.y)))
            }
            HoverPosition::Elsewhere { .. } => None,
        });
        let shown = plot.show(ui, |plot| {
            for (run, colour) in self.runs.iter().zip(colours) {
                let line = Line::new(run.topology.to_string(), run.points.clone()).color(colour);
                let line = line.width(if run.topology == Topology::Shortest { 2.6 } else { 1.4 });
                plot.line(if run.is_full { line } else { line.style(LineStyle::dashed_dense()).width(0.9) });
            }
            if is_directed {
                plot.vline(VLine::new("now", now[0]).color(handle));
                plot.points(Points::new("now", vec![now]).radius(4.0).color(handle));
            }
        });
        let response = shown.response.accessible_name("Plot of cost by heading");
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged() || response.clicked()) {
            let angle = shown.transform.value_from_position(pointer).x.clamp(0.0, 359.9);
            let heading = rounded(on_axis(angle, is_bearing), 0.1);
            editor.steer(index, |terminal| (terminal.heading_deg, terminal.is_directed) = (heading, true));
        }
    }
}

fn key_ui(ui: &mut Ui, editor: &Editor, is_bearing: bool) {
    plot_title_ui(ui, |ui| {
        let word = if is_bearing { "bearing" } else { "heading" };
        ui.label(format!("Cost by {word} of {}", editor.scene().readable_name(editor.subject())));
        if editor.scene().terminals.len() == 3 {
            for (order, sides) in Topology::ALL_SIDES.into_iter().enumerate() {
                key_entry_ui(ui, &Topology::Sides(sides).to_string(), colour(ui, Ink::Series(order)));
            }
            ui.label(RichText::new("bold: the shortest; dashed: not full").small().weak());
        }
    });
}
