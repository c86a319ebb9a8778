//! The plots under the canvas.

mod heading;
mod iteration;
mod section;

pub(super) use heading::HeadingCurves;

use super::style::{colour, wrap_before};
use super::workspace::Workspace;
use crate::figure::Ink;
use egui::{Panel, Ui};
use egui_plot::Plot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Chart {
    Heading,
    Iteration,
    Section,
}

impl Chart {
    const ALL: [(Self, &'static str, &'static str); 3] = [
        (Self::Heading, "Heading", "The cost as the selected terminal turns. Drag in it to turn the terminal."),
        (Self::Iteration, "Iteration", "The change in cost at each step of the paper's iteration, and its table."),
        (Self::Section, "Profile", "The long section of each edge: height against distance."),
    ];

    fn suits(self, work: &Workspace) -> bool {
        let study = work.study();
        match self {
            _ if work.hides_answer() || study.scene.is_decline() => false,
            Self::Heading => (2..=3).contains(&study.scene.terminals.len()),
            Self::Iteration => study.iteration().is_some(),
            Self::Section => !study.scene.is_level(),
        }
    }
}

#[derive(Default)]
pub(super) struct Charts {
    open: Option<Chart>,
    heading: heading::HeadingChart,
}

impl Charts {
    pub fn choice_ui(&mut self, ui: &mut Ui, work: &Workspace) {
        let offered = Vec::from_iter(Chart::ALL.into_iter().filter(|(chart, ..)| chart.suits(work)));
        if offered.is_empty() {
            return;
        }
        // They go to the next row together, or not at all.
        let (font, spacing) = (egui::TextStyle::Button.resolve(ui.style()), ui.spacing());
        let width_of = |name: &str| {
            let text = ui.painter().layout_no_wrap(name.into(), font.clone(), egui::Color32::PLACEHOLDER);
            text.size().x + 2.0 * spacing.button_padding.x + spacing.item_spacing.x
        };
        let width: f32 = offered.iter().map(|(_, name, _)| *name).chain(["Plot"]).map(width_of).sum();
        let width = width - spacing.item_spacing.x;
        if !wrap_before(ui, width) {
            ui.separator();
        }
        ui.weak("Plot");
        for (chart, name, meaning) in offered {
            let is_open = self.open == Some(chart);
            if ui
                .add(egui::Button::new(name).selected(is_open))
                .accessible_name(format!("{name} plot"))
                .on_hover_text(meaning)
                .clicked()
            {
                self.open = (!is_open).then_some(chart);
            }
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        let open = self.open.filter(|chart| chart.suits(work));
        if open != Some(Chart::Heading) {
            self.heading = Default::default();
        }
        let Some(chart) = open else { return };
        let heights = 120.0..=(0.33 * ui.available_height()).max(120.0);
        Panel::bottom("chart").resizable(true).default_size(220.0).size_range(heights).show(ui, |ui| {
            ui.add_space(4.0);
            match chart {
                Chart::Heading => self.heading.ui(ui, work),
                Chart::Iteration => iteration::iteration_ui(ui, work),
                Chart::Section => section::section_ui(ui, work.study()),
            }
        });
    }
}

/// A plot that frames its own data, and leaves dragging to its owner.
fn still_plot<'a>(ui: &Ui, name: &str) -> Plot<'a> {
    Plot::new(name)
        .grid_color(colour(ui, Ink::Quiet).gamma_multiply(0.3))
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .y_axis_min_width(36.0)
}
