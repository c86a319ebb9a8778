//! What floats over the canvas in Explore.

use super::map::Map;
use crate::app::canvas::{Canvas, Cover, floating_ui, look_from_ui, tools_ui, views_ui};
use crate::app::commands::{Chart, Command, Commands, ExploreCommand, Tool, ViewCommand, WhatIfCommand};
use crate::app::widgets::button::Push;
use crate::app::widgets::menus::drop_down_ui;
use crate::app::widgets::{icons, tabbing};
use crate::figure::{MapChoice, View};
use egui::{Align2, Rect, Ui};

/// An item of a menu, and what it means.
type Item = (Command, &'static str);

const MAPS: [Item; 3] = [
    (
        Command::Explore(ExploreCommand::Map(MapChoice::Cost)),
        "The cost wherever the junction is put, with a probe junction to drag.",
    ),
    (
        Command::Explore(ExploreCommand::Map(MapChoice::Topology)),
        "Which network would win if the selected terminal stood there.",
    ),
    (
        Command::WhatIf(WhatIfCommand::ExportMap),
        "A table of the values of the map on show, over the part that is in view.",
    ),
];
const PLOTS: [Item; 4] = [
    (Command::WhatIf(WhatIfCommand::Sweep), "The length as the radius, or any other number, changes."),
    (
        Command::Explore(ExploreCommand::Plot(Chart::Heading)),
        "The cost as the selected terminal turns. Drag in it to turn the terminal.",
    ),
    (
        Command::Explore(ExploreCommand::Plot(Chart::Profile)),
        "For a scene with heights: the height of each road against its distance.",
    ),
    (
        Command::Explore(ExploreCommand::Plot(Chart::Iteration)),
        "For a scene with heights: the change in cost at each step of the paper's iteration.",
    ),
];

pub fn bars_ui(ui: &Ui, area: Rect, map: &Map, canvas: &mut Canvas, commands: &mut Commands, cover: &mut Cover) {
    floating_ui(ui, area, Align2::LEFT_TOP, cover, |ui| {
        let views = [(View::Plan, "Plan"), (View::Space, "3D"), (View::Section, "Section")];
        views_ui(ui, commands, &views.map(|(view, name)| (Command::View(ViewCommand::Show(view)), name)));
    });
    floating_ui(ui, area, Align2::RIGHT_TOP, cover, |ui| {
        tools_ui(ui, commands, &[Tool::Distance, Tool::Angle, Tool::Note])
    });
    if map.is_refining() && area.width() > 520.0 {
        floating_ui(ui, area, Align2::CENTER_TOP, &mut Cover::default(), |ui| {
            ui.weak("  Refining the map…  ");
        });
    }
    let is_in_space = canvas.view() == View::Space;
    let has_any = |commands: &Commands, items: &[Item]| items.iter().any(|&(item, _)| commands.is_available(item));
    let can_drive = commands.is_available(ExploreCommand::Drive) && canvas.view() != View::Section;
    if !is_in_space && !can_drive && !has_any(commands, &MAPS) && !has_any(commands, &PLOTS) {
        return;
    }
    floating_ui(ui, area, Align2::CENTER_BOTTOM, cover, |ui| {
        if can_drive {
            // A phone's bar has no room for another word.
            let words = if area.width() < 520.0 { "" } else { "Drive" };
            commands.button_ui(ui, ExploreCommand::Drive, Push::new(words).icon(icons::TRUCK).bare());
        }
        if is_in_space {
            if let Some(factor) = look_from_ui(ui, commands, canvas.camera()) {
                canvas.exaggerate(factor);
            }
        } else if has_any(commands, &MAPS) {
            let trace = commands.named_ui(ui, ExploreCommand::Trace, |button| button.icon(icons::TRACE).bare());
            tabbing::start_group(&trace);
            trace
                .on_hover_text("Move one terminal by itself, so that the junction draws the limaçon.")
                .on_disabled_hover_text("It needs a level network whose three straights meet.");
            menu_ui(ui, Push::new("Map").icon(icons::MAP), &MAPS, commands);
        }
        if has_any(commands, &PLOTS) {
            menu_ui(ui, Push::new("Plot").icon(icons::PLOT), &PLOTS, commands);
        }
    });
}

fn menu_ui(ui: &mut Ui, button: Push, items: &[Item], commands: &mut Commands) {
    let is_on = items.iter().any(|&(item, _)| commands.is_on(item));
    drop_down_ui(ui, button.bare().on(is_on), |ui| {
        for &(item, meaning) in items {
            commands.item_ui(ui, item).on_hover_text(meaning).on_disabled_hover_text(meaning);
        }
    });
}
