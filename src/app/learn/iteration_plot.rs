//! The iteration's change in cost, on a log scale, and its table. Both follow the stepper and move it.

use super::player::Player;
use crate::app::editor::Editor;
use crate::app::parts::plots::{plot_title_ui, still_plot};
use crate::app::widgets::choices::slider_ui;
use crate::app::widgets::tabbing;
use crate::app::widgets::theme::colour;
use crate::figure::text::{ITERATION_COLUMNS, failure_words, iteration_rows};
use crate::figure::{Ink, Phase, Step};
use crate::model::Scene;
use crate::solve::melzak::{Ending, Iteration};
use egui::{Align2, Grid, RichText, ScrollArea, Slider, Ui};
use egui_plot::{AxisHints, HLine, Line, LineStyle, Points, Text, VLine};

/// A change of exactly 0 is drawn here.
const FLOOR: f64 = 1e-16;

pub fn ui(ui: &mut Ui, editor: &mut Editor, player: &mut Player) {
    let Some(run) = editor.study().iteration().cloned() else { return };
    let current = player.step.map(|step| if let Step::Pass(pass, _) = step { pass } else { run.steps.len() });
    plot_title_ui(ui, |ui| {
        ui.label("Change in cost, until it is below");
        let mut exponent = editor.selection.focus.tolerance.log10().round() as i32;
        ui.label(format!("1e{exponent}"));
        let slider = slider_ui(ui, "Tolerance", 100.0, Slider::new(&mut exponent, -15..=-1));
        tabbing::start_group(&slider);
        ui.weak("The angles α are in plan.");
        if slider.changed() {
            editor.selection.focus.tolerance = 1.0 / 10f64.powi(-exponent);
        }
    });
    let size = ui.available_size();
    let picked = ui.horizontal_top(|ui| {
        let in_plot = plot_ui(
            ui,
            &run,
            current,
            editor.selection.focus.tolerance,
            egui::vec2((size.x - 640.0).max(0.22 * size.x), size.y),
        );
        ui.vertical(|ui| table_ui(ui, editor.scene(), &run, current, size.y)).inner.or(in_plot)
    });
    if let Some(pass) = picked.inner.filter(|&pass| pass < run.steps.len()) {
        player.jump(Step::Pass(pass, (pass == 0).then_some(Phase::Update)));
    }
}

/// Returns the pass that was clicked or dragged to.
fn plot_ui(ui: &mut Ui, run: &Iteration, current: Option<usize>, tolerance: f64, size: egui::Vec2) -> Option<usize> {
    let change =
        |(pass, step): (usize, &crate::solve::melzak::Pass)| Some([pass as f64 + 1.0, step.change?.max(FLOOR).log10()]);
    let points: Vec<[f64; 2]> = run.steps.iter().enumerate().filter_map(change).collect();
    let [line, quiet, handle, failure] = [Ink::Arc, Ink::Quiet, Ink::Handle, Ink::Failure].map(|ink| colour(ui, ink));
    let whole = |value: f64, text: String| if value.fract() == 0.0 { text } else { String::new() };
    let plot = still_plot(ui, "iteration")
        .width(size.x)
        .height(size.y)
        .include_x(1.0)
        .include_x(run.steps.len().max(2) as f64 + 1.0)
        .include_y(0.0);
    let plot = plot.include_y(tolerance.log10() - 0.5).show_x(false).show_y(false);
    let steps = AxisHints::new_x().formatter(|mark, _| whole(mark.value, format!("{}", mark.value)));
    let plot = plot.custom_x_axes(vec![steps.label_spacing(20.0..=30.0)]);
    let plot = plot.y_grid_spacer(egui_plot::uniform_grid_spacer(|_| [1.0, 3.0, 9.0]));
    let shown = plot.y_axis_formatter(|mark, _| whole(mark.value, format!("1e{}", mark.value))).show(ui, |plot| {
        plot.hline(HLine::new("tolerance", tolerance.log10()).color(quiet).style(LineStyle::dashed_dense()));
        plot.line(Line::new("change", points.clone()).color(line).width(1.6));
        plot.points(Points::new("change", points).color(line).radius(2.5));
        if let Ending::Failed(..) = run.ending {
            let at = run.steps.len() as f64 + 1.0;
            plot.vline(VLine::new("failure", at).color(failure).width(2.0));
            plot.text(
                Text::new("failure", [at, tolerance.log10() / 2.0].into(), " fails ")
                    .color(failure)
                    .anchor(Align2::RIGHT_CENTER),
            );
        }
        if let Some(pass) = current {
            plot.vline(VLine::new("now", (pass + 1).min(run.steps.len()) as f64).color(handle));
        }
    });
    let response = shown.response.accessible_name("Plot of the change in cost");
    let pointer = response.interact_pointer_pos().filter(|_| response.dragged() || response.clicked())?;
    Some((shown.transform.value_from_position(pointer).x - 1.0).round() as usize)
}

/// Returns the pass that was clicked.
fn table_ui(ui: &mut Ui, scene: &Scene, run: &Iteration, current: Option<usize>, height: f32) -> Option<usize> {
    let mut clicked = None;
    let id = egui::Id::unique("revealed pass");
    let has_moved = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), current)) != current;
    let small = |text: &str| RichText::new(text).size(10.5);
    ScrollArea::both().max_height(height).min_scrolled_height(0.0).auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().interact_size = egui::vec2(20.0, 16.0);
        Grid::new("iterations").striped(true).spacing([7.0, 1.0]).show(ui, |ui| {
            for name in ["pass"].iter().chain(&ITERATION_COLUMNS[1..]) {
                ui.label(small(name).weak());
            }
            ui.end_row();
            for (pass, cells) in iteration_rows(run).iter().enumerate() {
                let number = ui.add(egui::Button::selectable(current == Some(pass), small(&cells[0])).small());
                if has_moved && current == Some(pass) {
                    number.scroll_to_me(None);
                }
                clicked =
                    clicked.or(number.accessible_name(format!("Iteration {}", pass + 1)).clicked().then_some(pass));
                for cell in &cells[1..] {
                    ui.label(small(cell));
                }
                ui.end_row();
            }
        });
        if let Ending::Failed(failure, _) = run.ending {
            let cause = failure_words(failure, |index| scene.readable_name(index));
            let row = ui.label(
                small(&format!("Pass {} fails, with {cause}.", run.steps.len() + 1)).color(colour(ui, Ink::Failure)),
            );
            if has_moved && current == Some(run.steps.len()) {
                row.scroll_to_me(None);
            }
        }
        tabbing::reveal(ui);
    });
    clicked
}
