//! Explore: dragging terminals, and asking what happens if.

mod bars;
mod details;
mod handles;
mod heading_plot;
mod map;
mod overlays;
mod panel;
mod profile_plot;
mod topologies;
mod tracing;
mod welcome;

pub use bars::bars_ui;
pub use handles::grips;
pub use panel::Beside;
pub use tracing::Tracing;
pub use welcome::welcome_ui;

use super::commands::{Chart, Commands};
use super::editor::Editor;
use super::parts::plots::plot_panel_ui;
use super::parts::terminals::TerminalTable;
use crate::figure::Study;
use egui::Ui;

#[derive(Default)]
pub struct Explore {
    pub map: map::Map,
    pub tracing: tracing::Tracing,
    /// The plot under the canvas.
    pub chart: Option<Chart>,
    heading_plot: heading_plot::HeadingPlot,
    topologies: topologies::Topologies,
    table: TerminalTable,
}

/// Whether there is anything to plot.
pub fn chart_suits(chart: Chart, study: &Study) -> bool {
    match chart {
        _ if study.scene.is_decline() => false,
        Chart::Heading => (2..=3).contains(&study.scene.terminals.len()),
        Chart::Iteration => study.iteration().is_some(),
        Chart::Profile => !study.scene.is_level(),
    }
}

impl Explore {
    pub fn chart_ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands, uses_bearings: bool) {
        let open = self.chart.filter(|&chart| chart_suits(chart, editor.study()));
        if open != Some(Chart::Heading) {
            self.heading_plot = Default::default();
        }
        match open {
            Some(chart @ Chart::Heading) => {
                plot_panel_ui(ui, chart, commands, |ui| self.heading_plot.ui(ui, editor, uses_bearings));
            }
            Some(chart @ Chart::Profile) => {
                plot_panel_ui(ui, chart, commands, |ui| profile_plot::ui(ui, editor.study()))
            }
            // That plot steps the lesson, so it is Learn's.
            Some(Chart::Iteration) | None => {}
        }
    }

    #[cfg(test)]
    pub fn is_drawing_thumbnails(&self) -> bool {
        self.topologies.is_busy()
    }

    pub fn panel_ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands, beside: Beside) {
        panel::ui(ui, &mut self.topologies, &mut self.table, editor, commands, beside);
    }
}
