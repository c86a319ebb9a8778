//! The ore, the ground, old workings and faults.

use crate::app::commands::{Commands, MineCommand, Tool};
use crate::app::editor::Editor;
use crate::app::parts::obstacle_kind::{kind_ui, set_kind};
use crate::app::settings::LengthUnit;
use crate::app::widgets::button::Push;
use crate::app::widgets::field::Entry;
use crate::app::widgets::icons;
use crate::app::widgets::menus::{drop_down_ui, item_ui};
use crate::app::widgets::sections::Section;
use crate::app::widgets::theme::TIGHT;
use crate::figure::text::{measure, size_of_obstacle};
use crate::io::table::typed_number;
use crate::io::wireframe::with_y_up;
use crate::model::limits::{MAX_COORDINATE, NAME_SHOWN};
use crate::model::{Obstacle, ObstacleKind};
use egui::Ui;

const FIELD_WIDTH: f32 = 56.0;

pub fn ui(ui: &mut Ui, editor: &mut Editor, commands: &mut Commands, unit: LengthUnit) {
    let count = editor.scene().obstacles.len();
    Section::new("Ore and other obstacles").summary(count).starts_open(true).ui(ui, |ui| {
        for index in 0..count {
            ui.horizontal(|ui| obstacle_ui(ui, editor, index));
            ui.horizontal_wrapped(|ui| numbers_ui(ui, editor, index, unit));
            ui.add_space(TIGHT);
        }
        ui.horizontal_wrapped(|ui| {
            commands.named_ui(ui, MineCommand::AddWireframe, |button| button);
            commands.named_ui(ui, Tool::Outline, |button| button);
        });
    });
}

fn obstacle_ui(ui: &mut Ui, editor: &mut Editor, index: usize) {
    // An earlier row may have been removed in this very frame.
    let Some(obstacle) = editor.scene().obstacles.get(index).cloned() else { return };
    let (name, shown) =
        (format!("name of obstacle {}", index + 1), String::from_iter(obstacle.name.chars().take(NAME_SHOWN)));
    let (field, typed) = Entry::text(&name, shown, ui.available_width() - 150.0).hint("name").ui(ui);
    let [bottom, top] = obstacle.mesh.bounds.map(|corner| measure(corner.z));
    field.on_hover_text(format!("{}, at heights from {bottom} to {top}", size_of_obstacle(&obstacle)));
    editor.enter(&name, typed.map(Ok), |scene, name| scene.obstacles[index].name = name);
    if let Some(kind) = kind_ui(ui, &format!("Kind of obstacle {}", index + 1), obstacle.kind) {
        editor.edit(|scene| set_kind(scene, index, kind));
    }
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

/// Its standoff, a fault's rate, and the top and the bottom of one that was drawn.
fn numbers_ui(ui: &mut Ui, editor: &mut Editor, index: usize, unit: LengthUnit) {
    let Some(obstacle) = editor.scene().obstacles.get(index).cloned() else { return };
    let mut field_ui = |ui: &mut Ui,
                        [word, role]: [&str; 2],
                        value: f64,
                        set: &dyn Fn(&mut Obstacle, f64) -> Result<(), &'static str>| {
        ui.weak(word);
        let (name, mut changed) = (format!("{role} of obstacle {}", index + 1), obstacle.clone());
        let typed = Entry::number(&name, value, FIELD_WIDTH).ui(ui).1;
        let entered = typed.map(|typed| set(&mut changed, typed_number(&typed)?).map_err(String::from));
        editor.enter(&name, entered, |scene, ()| scene.obstacles[index] = changed);
    };
    let word = match obstacle.kind {
        ObstacleKind::Ground => "least cover",
        ObstacleKind::Fault => "poor within",
        _ => "standoff",
    };
    field_ui(ui, [word, "standoff"], obstacle.standoff, &|obstacle, value| {
        obstacle.standoff = value;
        Ok(())
    });
    ui.weak(unit.symbol());
    if obstacle.kind == ObstacleKind::Fault {
        field_ui(ui, [&format!("extra per {}", unit.symbol()), "rate"], obstacle.rate, &|obstacle, value| {
            obstacle.rate = value;
            Ok(())
        });
    }
    let heights = obstacle.mesh.bounds.map(|corner| corner.z);
    if heights[0] < heights[1] && obstacle.vertices().iter().all(|at| heights.contains(&at.z)) {
        for (end, word) in [(1, "top"), (0, "bottom")] {
            field_ui(ui, [word; 2], heights[end], &|obstacle, z| set_height(obstacle, heights, end, z));
        }
    }
}

/// `end` is 0 for the lower of its two heights, and 1 for the upper.
fn set_height(obstacle: &mut Obstacle, heights: [f64; 2], end: usize, z: f64) -> Result<(), &'static str> {
    if z.abs() > MAX_COORDINATE {
        return Err("it is outside the coordinate limit of ±1e9");
    } else if (end == 1 && z <= heights[0]) || (end == 0 && z >= heights[1]) {
        return Err("the top must be above the bottom");
    }
    *obstacle = obstacle.with_vertices_moved(|at| if at.z == heights[end] { at.with_z(z) } else { at });
    Ok(())
}
