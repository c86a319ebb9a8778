//! A mine's inputs: the rules and rates of its decline, and its obstacles.

use super::rules::gradient_ui;
use crate::app::commands::Command;
use crate::app::field::Field;
use crate::app::menu::{command_ui, drop_down_ui};
use crate::app::style::{bold, section_ui};
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::text::{counted, measure};
use crate::geometry::wrap_degrees;
use crate::io::table::typed_number;
use crate::io::wireframe::with_y_up;
use crate::model::{Scene, Terminal, limits::NAME_SHOWN};
use egui::{Button, CollapsingHeader, Grid, Ui};

const FIELD_WIDTH: f32 = 56.0;

/// Its label, what it means, and where the scene keeps it.
type Entry = (&'static str, &'static str, fn(&mut Scene) -> &mut f64);

const ENTRIES: [Entry; 10] = [
    ("Turning radius", "The tightest turn of the main line.", |scene| &mut scene.turning_radius),
    ("Crosscut, least", "The shortest that a crosscut may be.", |scene| &mut scene.decline.crosscut[0]),
    ("Crosscut, most", "The longest that a crosscut may be. Empty for no limit.", |scene| {
        &mut scene.decline.crosscut[1]
    }),
    ("Crosscut angle", "The finest angle at which a crosscut may meet the main line, in degrees.", |scene| {
        &mut scene.decline.crosscut_angle_deg
    }),
    ("Flat", "The main line is straight and level for half of this on each side of a junction.", |scene| {
        &mut scene.decline.flat
    }),
    ("Portal straight", "The straight with which the main line starts.", |scene| &mut scene.lead),
    ("Reverse straight", "The least straight between turns in opposite directions.", |scene| {
        &mut scene.decline.reverse_straight
    }),
    ("Clearance", "The least distance between the centrelines of tunnels that pass each other.", |scene| {
        &mut scene.decline.clearance
    }),
    ("Development", "The cost of a metre of tunnel, or of whatever unit the coordinates are in.", |scene| {
        &mut scene.costs.development
    }),
    ("Haulage", "The cost of a tonne-kilometre: of carrying 1,000 tonnes one unit of length.", |scene| {
        &mut scene.costs.haulage
    }),
];

pub(super) fn rules_ui(ui: &mut Ui, work: &mut Workspace) {
    let section = CollapsingHeader::new(bold("Rules and rates")).default_open(true).show_unindented(ui, |ui| {
        let mut values = work.scene().clone();
        Grid::new("rules").spacing([6.0, 3.0]).show(ui, |ui| {
            for (index, entry) in ENTRIES.into_iter().enumerate() {
                entry_ui(ui, work, entry, *entry.2(&mut values));
                if index == 0 {
                    gradient_ui(ui, work, FIELD_WIDTH);
                }
                // The rates share the last row.
                if [0, 2, 4, 6, 7].contains(&index) {
                    ui.end_row();
                }
            }
        });
        ui.horizontal(|ui| {
            let turn = ui.small_button("Turn the crosscuts round");
            if turn
                .on_hover_text("Reverse every level's bearing, if they point at the ore. The portal's stays.")
                .clicked()
            {
                let reverse = |level: &mut Terminal| level.heading_deg = wrap_degrees(level.heading_deg + 180.0);
                work.edit(|scene| {
                    scene.terminals.iter_mut().skip(1).filter(|level| level.is_directed).for_each(reverse)
                });
            }
            command_ui(ui, work, Command::LeaveDecline, Button::new(Command::LeaveDecline.name()).small());
        });
    });
    tabbing::start_group(&section.header_response);
}

fn entry_ui(ui: &mut Ui, work: &mut Workspace, (label, meaning, place): Entry, value: f64) {
    ui.label(label).on_hover_text(meaning);
    let name = label.to_lowercase();
    let field = if value.is_finite() {
        Field::number(&name, value, FIELD_WIDTH)
    } else {
        Field::text(&name, "", FIELD_WIDTH).hint("none")
    };
    let (field, typed) = field.ui(ui);
    field.on_hover_text(meaning);
    let when_empty = if label == ENTRIES[2].0 { f64::INFINITY } else { 0.0 };
    let typed = typed.map(|typed| if typed.trim().is_empty() { Ok(when_empty) } else { typed_number(&typed) });
    work.enter(&name, typed, |scene, value| *place(scene) = value);
}

pub(super) fn obstacles_ui(ui: &mut Ui, work: &mut Workspace) {
    section_ui(ui, "Ore and other obstacles");
    for (index, obstacle) in work.scene().obstacles.clone().iter().enumerate() {
        ui.horizontal(|ui| {
            let [name, standoff] = ["name", "standoff"].map(|value| format!("{value} of obstacle {}", index + 1));
            let shown = String::from_iter(obstacle.name.chars().take(NAME_SHOWN));
            let (field, typed) =
                Field::text(&name, shown, ui.available_width() - FIELD_WIDTH - 132.0).hint("name").ui(ui);
            let [bottom, top] = obstacle.mesh.bounds.map(|corner| measure(corner.z));
            let triangles = counted(obstacle.triangles().len(), "triangle");
            field.on_hover_text(format!("{triangles}, at heights from {bottom} to {top}"));
            // An earlier row may have been removed in this very frame.
            if index < work.scene().obstacles.len() {
                work.enter(&name, typed.map(Ok), |scene, name| scene.obstacles[index].name = name);
                ui.label("standoff");
                let (_, typed) = Field::number(&standoff, obstacle.standoff, FIELD_WIDTH).ui(ui);
                work.enter(&standoff, typed.map(|typed| typed_number(&typed)), |scene, value| {
                    scene.obstacles[index].standoff = value
                });
                let more = drop_down_ui(ui, "…", |ui| {
                    let stand_up = ui.button("Take its y as the height");
                    if stand_up.on_hover_text("For a file from a 3D program, in which y points up.").clicked() {
                        work.edit(|scene| scene.obstacles[index] = with_y_up(obstacle));
                    }
                });
                more.accessible_name(format!("More for obstacle {}", index + 1));
                if ui
                    .button("×")
                    .accessible_name(format!("Remove obstacle {}", index + 1))
                    .on_hover_text("Remove it")
                    .clicked()
                {
                    work.edit(|scene| _ = scene.obstacles.remove(index));
                }
            }
        });
    }
    ui.horizontal(|ui| {
        let buttons = [Command::AddWireframe, Command::DrawOutline]
            .map(|command| command_ui(ui, work, command, Button::new(command.name())));
        tabbing::start_group(&buttons[0]);
    });
}
