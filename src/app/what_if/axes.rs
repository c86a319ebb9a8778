//! The controls that say what a sweep varies, and over which values.

use super::suggestions;
use crate::app::widgets::button::Push;
use crate::app::widgets::field::Entry;
use crate::app::widgets::icons;
use crate::app::widgets::menus::{drop_down_ui, item_ui, menu_content_ui};
use crate::app::widgets::theme::GAP;
use crate::figure::Study;
use crate::figure::text::clipped;
use crate::model::Scene;
use crate::sweep::{AxisText, Part, Values, Variable};
use egui::Ui;

/// Room for a terminal's name in a button or a menu, in letters.
const LONGEST_TITLE: usize = 32;

/// A row for each axis.
pub fn ui(ui: &mut Ui, axes: &mut Vec<AxisText>, study: &Study) {
    let is_grid = axes.len() > 1;
    let mut is_resized = false;
    for (index, axis) in axes.iter_mut().enumerate() {
        ui.horizontal_wrapped(|ui| {
            let whose = ["First", "Second"][index.min(1)];
            ui.label(if index == 0 { "Vary" } else { "and" });
            variable_ui(ui, axis, whose, study, is_grid);
            values_ui(ui, axis, whose, study, is_grid);
            if !is_grid {
                ui.add_space(GAP);
                let add = ui.add(Push::new("Second number").icon(icons::ADD).link());
                is_resized =
                    add.on_hover_text("Vary two numbers, for a table or a map of every combination.").clicked();
            } else if index == 1 {
                let name = "Remove the second number";
                is_resized = ui.add(Push::of(icons::DELETE).named(name)).on_hover_text(name).clicked();
            }
        });
    }
    if is_resized {
        // A count that was only suggested follows the change, since a grid multiplies it.
        let variable = Variable::named(&axes[0].name, &study.scene).ok();
        if let Some(variable) = variable.filter(|&variable| axes[0] == suggestions::axis(variable, study, is_grid)) {
            axes[0] = suggestions::axis(variable, study, !is_grid);
        }
        let second = (!is_grid).then(|| suggestions::second_axis(study, &axes[0]));
        axes.splice(1.., second);
    }
}

fn shortened(text: &str) -> String {
    clipped(text, LONGEST_TITLE)
}

fn variable_ui(ui: &mut Ui, axis: &mut AxisText, whose: &str, study: &Study, is_grid: bool) {
    let scene = &study.scene;
    let now = Variable::named(&axis.name, scene).ok();
    let title = shortened(&now.map_or_else(|| axis.name.clone(), |variable| variable.title(scene)));
    let button = Push::new(title).named(format!("{whose} number to vary")).icon_last(icons::CHEVRON_DOWN);
    let mut chosen = None;
    drop_down_ui(ui, button, |ui| {
        chosen = items_ui(ui, Variable::rules_of(scene), now, scene);
        ui.separator();
        for terminal in 0..scene.terminals.len() {
            ui.menu_button(shortened(&scene.readable_name(terminal)), |ui| {
                menu_content_ui(ui, |ui| {
                    chosen = chosen.or(items_ui(ui, Variable::parts_of(scene, terminal), now, scene))
                });
            });
        }
    });
    if let Some(variable) = chosen.filter(|&variable| Some(variable) != now) {
        *axis = suggestions::axis(variable, study, is_grid);
    }
}

/// Returns the one that was clicked.
fn items_ui(
    ui: &mut Ui,
    all: impl Iterator<Item = Variable>,
    now: Option<Variable>,
    scene: &Scene,
) -> Option<Variable> {
    let mut chosen = None;
    for variable in all {
        if item_ui(ui, &shortened(&variable.title(scene)), now == Some(variable), "").clicked() {
            chosen = Some(variable);
        }
    }
    chosen
}

fn values_ui(ui: &mut Ui, axis: &mut AxisText, whose: &str, study: &Study, is_grid: bool) {
    let field_ui = |ui: &mut Ui, word: &str, name: &str, text: &mut String, least_width: f32| {
        ui.weak(word);
        let width = Entry::width_for(text.len()).clamp(least_width, 220.0);
        if let (_, Some(typed)) = Entry::text(&format!("{whose} number's {name}"), text.as_str(), width).ui(ui) {
            *text = typed.trim().into();
        }
    };
    let before = axis.values.clone();
    match &mut axis.values {
        Values::Range([from, to, count]) => {
            field_ui(ui, "from", "start", from, 52.0);
            field_ui(ui, "to", "end", to, 52.0);
            field_ui(ui, "in", "count of values", count, 44.0);
            ui.weak("values");
        }
        Values::List(list) => field_ui(ui, "over", "values", list, 150.0),
    }
    // Each is kept as a file would give it back, so a list that is typed as a range becomes one.
    if axis.values != before {
        match axis.to_string().parse::<AxisText>() {
            Ok(read) if read.name == axis.name => *axis = read,
            _ => axis.values = before,
        }
    }
    let Ok(variable) = Variable::named(&axis.name, &study.scene) else { return };
    if matches!(variable, Variable::Terminal(_, Part::Heading)) {
        ui.weak("(degrees, anticlockwise from east)");
    }
    let is_range = matches!(axis.values, Values::Range(_));
    let words = if is_range { "Use a list" } else { "Use a range" };
    if ui.add(Push::new(words).named(format!("{words} for the {} number", whose.to_lowercase())).link()).clicked() {
        axis.values =
            if is_range { suggestions::list(variable, study) } else { suggestions::range(variable, study, is_grid) };
    }
}
