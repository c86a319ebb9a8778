//! What every plot under the canvas shares.

use crate::app::commands::{Chart, Commands, ExploreCommand};
use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::theme::{GAP, palette};
use egui::{Frame, Panel, Rect, Ui, vec2};
use egui_plot::Plot;

/// The panel that holds one, with a button that closes it.
pub fn plot_panel_ui(ui: &mut Ui, chart: Chart, commands: &mut Commands, content: impl FnOnce(&mut Ui)) {
    let heights = 120.0..=(0.34 * ui.available_height()).max(120.0);
    let frame = Frame::NONE.fill(palette(ui).panel).inner_margin(GAP);
    Panel::bottom("chart").frame(frame).resizable(true).default_size(220.0).size_range(heights).show(ui, |ui| {
        let whole = ui.max_rect();
        content(ui);
        let corner = Rect::from_min_size(whole.right_top() - vec2(32.0, 4.0), vec2(36.0, 36.0));
        let close = ui.place(corner, Push::of(icons::CLOSE).named("Close the plot"));
        commands.ask_if_clicked(&close, ExploreCommand::Plot(chart));
    });
}

/// The words above a plot, which leave room for that button.
pub fn plot_title_ui(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    ui.horizontal_wrapped(|ui| {
        ui.set_max_width(ui.available_width() - 36.0);
        content(ui);
    });
}

/// A plot that frames its own data, and leaves dragging to its owner.
pub fn still_plot<'a>(ui: &Ui, name: &str) -> Plot<'a> {
    Plot::new(name)
        .grid_color(palette(ui).quiet.gamma_multiply(0.3))
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .y_axis_min_width(36.0)
}
