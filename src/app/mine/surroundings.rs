//! The ore and whatever else the main line must keep clear of.

use crate::app::commands::{Commands, MineCommand, Tool};
use crate::app::editor::Editor;
use crate::app::settings::LengthUnit;
use crate::app::widgets::button::Push;
use crate::app::widgets::field::Entry;
use crate::app::widgets::icons;
use crate::app::widgets::menus::{drop_down_ui, item_ui};
use crate::app::widgets::sections::Section;
use crate::figure::text::{counted, measure};
use crate::io::table::typed_number;
use crate::io::wireframe::with_y_up;
use crate::model::limits::NAME_SHOWN;
use egui::Ui;

const STANDOFF_WIDTH: f32 = 52.0;

pub fn ui(ui: &mut Ui, editor: &mut Editor, commands: &mut Commands, unit: LengthUnit) {
    let count = editor.scene().obstacles.len();
    Section::new("Ore and other obstacles").summary(count).starts_open(true).ui(ui, |ui| {
        for index in 0..count {
            ui.horizontal(|ui| obstacle_ui(ui, editor, index, unit));
        }
        ui.horizontal_wrapped(|ui| {
            commands.named_ui(ui, MineCommand::AddWireframe, |button| button);
            commands.named_ui(ui, Tool::Outline, |button| button);
        });
    });
}

fn obstacle_ui(ui: &mut Ui, editor: &mut Editor, index: usize, unit: LengthUnit) {
    // An earlier row may have been removed in this very frame.
    let Some(obstacle) = editor.scene().obstacles.get(index).cloned() else { return };
    let [name, standoff] = ["name", "standoff"].map(|value| format!("{value} of obstacle {}", index + 1));
    let shown = String::from_iter(obstacle.name.chars().take(NAME_SHOWN));
    let (field, typed) = Entry::text(&name, shown, ui.available_width() - STANDOFF_WIDTH - 134.0).hint("name").ui(ui);
    let [bottom, top] = obstacle.mesh.bounds.map(|corner| measure(corner.z));
    field.on_hover_text(format!(
        "{}, at heights from {bottom} to {top}",
        counted(obstacle.triangles().len(), "triangle")
    ));
    editor.enter(&name, typed.map(Ok), |scene, name| scene.obstacles[index].name = name);
    ui.label("standoff").on_hover_text("The least distance from the main line to it.");
    let (_, typed) = Entry::number(&standoff, obstacle.standoff, STANDOFF_WIDTH).ui(ui);
    editor.enter(&standoff, typed.map(|typed| typed_number(&typed)), |scene, value| {
        scene.obstacles[index].standoff = value
    });
    ui.weak(unit.symbol());
    drop_down_ui(ui, Push::of(icons::MORE).named(format!("More for obstacle {}", index + 1)), |ui| {
        let stand_up = item_ui(ui, "Take its y as the height", false, "");
        if stand_up.on_hover_text("For a file from a 3D program, in which y points up.").clicked() {
            editor.edit(|scene| scene.obstacles[index] = with_y_up(&obstacle));
        }
        if item_ui(ui, "Remove it", false, "").clicked() {
            editor.edit(|scene| {
                scene.obstacles.remove(index);
            });
        }
    });
}
