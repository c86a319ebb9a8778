//! What floats over the canvas in Mine: its four views, and the choice of a level or a cross-section to look at.

use crate::app::canvas::{Canvas, Cover, floating_ui, look_from_ui, tools_ui, views_ui};
use crate::app::commands::{Command, Commands, ExploreCommand, MineCommand, Tool, ViewCommand};
use crate::app::editor::Editor;
use crate::app::widgets::button::Push;
use crate::app::widgets::field::Entry;
use crate::app::widgets::icons;
use crate::app::widgets::menus::{drop_down_ui, item_ui};
use crate::app::widgets::theme::TIGHT;
use crate::figure::{Layer, View};
use crate::io::table::typed_number;
use crate::model::Scene;
use egui::{Align2, Rect, Ui};

/// `heights` are the lowest and the highest that the plan shows.
pub fn bars_ui(
    ui: &Ui,
    area: Rect,
    canvas: &mut Canvas,
    editor: &mut Editor,
    commands: &mut Commands,
    heights: &mut Option<[f64; 2]>,
    cover: &mut Cover,
) {
    let is_designed = editor.scene().is_decline();
    floating_ui(ui, area, Align2::LEFT_TOP, cover, |ui| {
        let show = |view| Command::View(ViewCommand::Show(view));
        let views = [
            (show(View::Plan), "Plan"),
            (show(View::Space), "3D"),
            (show(View::Section), "Profile"),
            (MineCommand::CrossSection.into(), "Cross-section"),
        ];
        views_ui(ui, commands, &views[..if is_designed { 4 } else { 3 }]);
    });
    floating_ui(ui, area, Align2::RIGHT_TOP, cover, |ui| {
        tools_ui(ui, commands, &[Tool::Distance, Tool::Angle, Tool::Note, Tool::Outline]);
        commands.button_ui(ui, ViewCommand::Overlay(Layer::Grid), Push::of(icons::GRID));
        if is_designed {
            commands.button_ui(ui, ExploreCommand::Drive, Push::of(icons::TRUCK));
        }
    });
    let before = (*heights, editor.selection.cut);
    match canvas.view() {
        View::Space => floating_ui(ui, area, Align2::CENTER_BOTTOM, cover, |ui| {
            if let Some(factor) = look_from_ui(ui, commands, canvas.camera()) {
                canvas.exaggerate(factor);
            }
        }),
        View::Plan if is_designed => {
            floating_ui(ui, area, Align2::CENTER_BOTTOM, cover, |ui| heights_ui(ui, editor, heights))
        }
        View::Section if is_designed && before.1.is_some() => {
            floating_ui(ui, area, Align2::CENTER_BOTTOM, cover, |ui| {
                drop_down_ui(ui, Push::new("Through").icon(icons::LEVELS).bare(), |ui| {
                    editor.selection.cut =
                        terminal_list_ui(ui, editor.scene(), |index| before.1 == Some(index)).or(before.1);
                });
            })
        }
        View::Plan | View::Section => {}
    }
    if (*heights, editor.selection.cut) != before {
        canvas.fit();
    }
}

/// From the highest down. Returns the one that was chosen.
fn terminal_list_ui(ui: &mut Ui, scene: &Scene, is_current: impl Fn(usize) -> bool) -> Option<usize> {
    let mut order: Vec<usize> = (0..scene.terminals.len()).collect();
    order.sort_by(|&a, &b| scene.terminals[b].position.z.total_cmp(&scene.terminals[a].position.z));
    let mut chosen = None;
    for index in order {
        let name = String::from_iter(scene.readable_name(index).chars().take(40));
        if item_ui(ui, &name, is_current(index), "").clicked() {
            chosen = Some(index);
        }
    }
    chosen
}

fn heights_ui(ui: &mut Ui, editor: &mut Editor, heights: &mut Option<[f64; 2]>) {
    drop_down_ui(ui, Push::new("Levels").icon(icons::LEVELS).bare().on(heights.is_some()), |ui| {
        if item_ui(ui, "All of them", heights.is_none(), "").clicked() {
            *heights = None;
        }
        let study = editor.study();
        if let Some(index) = terminal_list_ui(ui, &study.scene, |index| *heights == Some(study.heights_about(index))) {
            *heights = Some(study.heights_about(index));
        }
    });
    let Some(ends) = heights else { return };
    for (end, word, name) in [(0, "from", "lowest height shown"), (1, "to", "highest height shown")] {
        ui.add_space(TIGHT);
        ui.weak(word);
        ui.add_space(TIGHT);
        match Entry::number(name, ends[end], 58.0).ui(ui).1.map(|typed| typed_number(&typed)) {
            Some(Ok(z)) => ends[end] = z.clamp(-1e9, 1e9),
            Some(Err(cause)) => editor.refuse(name, &cause),
            None => {}
        }
    }
    ends.sort_by(f64::total_cmp);
}
