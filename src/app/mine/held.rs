//! What the planner has fixed by hand, and what that costs.

use super::handles::{branch_of, move_through};
use crate::app::commands::{Commands, MineCommand};
use crate::app::editor::Editor;
use crate::app::widgets::button::Push;
use crate::app::widgets::field::Entry;
use crate::app::widgets::icons;
use crate::app::widgets::menus::drop_down_ui;
use crate::app::widgets::sections::Section;
use crate::figure::text::{amount, clipped, counted};
use crate::figure::{Focus, Study, branch_name};
use crate::io::table::typed_number;
use egui::Ui;
use std::sync::Arc;

/// The cost of the choices, against the design with none. That is searched for too, if it is not known.
pub fn price_ui(ui: &mut Ui, editor: &mut Editor, commands: &mut Commands) {
    let study = Arc::clone(editor.study());
    if !study.scene.has_pins() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        if !study.is_provisional && study.error.is_none() {
            let mut scene = study.scene.clone();
            scene.release_pins();
            let free = editor.answers.study(&scene, Focus::default(), &study.network);
            editor.answers.search_for(ui.ctx(), &free);
            ui.label(price(&study, &free));
        }
        commands.named_ui(ui, MineCommand::ReleasePins, Push::link);
    });
}

fn price(held: &Study, free: &Study) -> String {
    let extra = held.network.cost - free.network.cost;
    match 100.0 * extra / free.network.cost {
        _ if free.is_provisional => "Working out what your choices cost…".into(),
        _ if free.error.is_some() => "No design was found without your choices.".into(),
        percent @ 0.005.. => format!("Your choices cost {} more ({percent:.2}%).", amount(extra)),
        ..-0.005 => format!("Your choices save {} on the best design that was found without them.", amount(-extra)),
        _ => "Your choices cost no more.".into(),
    }
}

/// One command for each other branch, and one for a new branch.
pub fn branch_offers(study: &Study, terminal: usize) -> Vec<MineCommand> {
    let Some(own) = branch_of(study, terminal) else { return Vec::new() };
    let others = (0..study.branch_count()).filter(|&branch| branch != own).map(MineCommand::MoveToBranch);
    let is_alone =
        study.arrivals().iter().filter(|arrival| arrival.branch == own && arrival.level.is_some()).count() == 1;
    others.chain((!is_alone).then_some(MineCommand::NewBranch)).collect()
}

pub fn section_ui(ui: &mut Ui, editor: &mut Editor, commands: &mut Commands) {
    let (study, scene) = (Arc::clone(editor.study()), editor.scene());
    let pins = scene.terminals.iter().filter(|level| level.pin.is_some()).count()
        + scene.fork_pins.len()
        + scene.through.len()
        + usize::from(scene.terminals.iter().any(|level| level.branch.is_some()));
    Section::new("Branches and pins").summary(if pins > 0 { counted(pins, "pin") } else { String::new() }).ui(ui, |ui| {
        ui.weak("Drag a fork or a junction to pin it. Right-click a ramp to make it pass through a point, and then drag that point.");
        match editor.selection.terminal.and_then(|level| Some((level, branch_of(&study, level)?))) {
            Some((level, branch)) => {
                let name = clipped(&study.scene.readable_name(level), 20);
                let button = Push::new(format!("{name}: {}", branch_name(branch))).icon_last(icons::CHEVRON_DOWN);
                drop_down_ui(ui, button.named("Branch of the selected level"), |ui| commands.items_ui(ui, branch_offers(&study, level)));
            }
            None => _ = ui.weak("Select a level, or right-click it, to move it to another branch."),
        }
        if editor.scene().terminals.iter().any(|level| level.branch.is_some()) {
            ui.horizontal(|ui| {
                ui.label("The levels are held to their branches.");
                if ui.add(Push::of(icons::DELETE).named("Release the branches")).clicked() {
                    editor.edit(|scene| scene.terminals.iter_mut().for_each(|level| level.branch = None));
                }
            });
        }
        for level in (0..study.scene.terminals.len()).filter(|&level| study.scene.terminals[level].pin.is_some()) {
            ui.horizontal(|ui| junction_ui(ui, editor, level, &clipped(&study.scene.readable_name(level), 20)));
        }
        for index in 0..editor.scene().fork_pins.len() {
            ui.horizontal(|ui| fork_ui(ui, editor, index));
        }
        for index in 0..editor.scene().through.len() {
            ui.horizontal(|ui| through_ui(ui, editor, index));
        }
    });
}

fn junction_ui(ui: &mut Ui, editor: &mut Editor, level: usize, name: &str) {
    ui.label(format!("The junction of {name} is pinned."));
    if ui.add(Push::of(icons::DELETE).named(format!("Release the junction of {name}"))).clicked() {
        editor.edit(|scene| scene.terminals.get_mut(level).into_iter().for_each(|level| level.pin = None));
    }
}

fn fork_ui(ui: &mut Ui, editor: &mut Editor, index: usize) {
    let Some(&at) = editor.scene().fork_pins.get(index) else { return };
    ui.label("Fork at");
    for (axis, letter) in ["x", "y"].into_iter().enumerate() {
        let name = format!("{letter} of pinned fork {}", index + 1);
        let typed = Entry::number(&name, at[axis], 84.0).ui(ui).1;
        editor
            .enter(&name, typed.map(|typed| typed_number(&typed)), |scene, value| scene.fork_pins[index][axis] = value);
    }
    if ui.add(Push::of(icons::DELETE).named(format!("Release pinned fork {}", index + 1))).clicked() {
        editor.edit(|scene| _ = scene.fork_pins.remove(index));
    }
}

fn through_ui(ui: &mut Ui, editor: &mut Editor, index: usize) {
    let Some(&at) = editor.scene().through.get(index) else { return };
    ui.label("Through");
    for (axis, (letter, width)) in [("x", 84.0), ("y", 84.0), ("z", 60.0)].into_iter().enumerate() {
        let name = format!("{letter} of point {}", index + 1);
        let typed = Entry::number(&name, at[axis], width).ui(ui).1;
        editor.enter(&name, typed.map(|typed| typed_number(&typed)), |scene, value| scene.through[index][axis] = value);
    }
    if ui.add(Push::of(icons::DELETE).named(format!("Remove point {}", index + 1))).clicked() {
        move_through(editor, index, None);
    }
}
