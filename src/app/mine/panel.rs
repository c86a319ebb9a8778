//! Mine's panel: the design, and then what it was made from.

use super::{held, rules, surroundings};
use crate::app::commands::{Commands, FileCommand, MineCommand};
use crate::app::document::examples::EXAMPLES;
use crate::app::editor::Editor;
use crate::app::parts::terminals::TerminalTable;
use crate::app::parts::{answer, checks, marks};
use crate::app::settings::LengthUnit;
use crate::app::widgets::button::Push;
use crate::app::widgets::sections::{Section, steady_height, steady_ui};
use crate::app::widgets::theme::{BODY, GAP, SMALL, TIGHT, TITLE, bold};
use crate::app::widgets::{icons, tabbing};
use crate::figure::Study;
use crate::figure::text::{clipped, counted, level_rows, sentences, shown_checks};
use crate::io::table::Role;
use crate::model::{Error, NoDeclineKind};
use crate::solve::Rule;
use egui::{Grid, RichText, ScrollArea, Ui};
use std::sync::Arc;

/// Room for the sentences of most states, so that the fields below hold still while a search comes and goes.
const SUMMARY_HEIGHT: f32 = 134.0;

#[derive(Clone, Copy)]
pub struct OnCanvas {
    pub spotlight: Option<Rule>,
    pub hides_answer: bool,
}

pub fn ui(
    ui: &mut Ui,
    table: &mut TerminalTable,
    editor: &mut Editor,
    commands: &mut Commands,
    unit: &mut LengthUnit,
    shown: OnCanvas,
) {
    let study = Arc::clone(editor.study());
    let is_designed = study.scene.is_decline();
    if !is_designed {
        start_ui(ui, &study, commands);
        if study.scene.is_level() && study.scene.obstacles.is_empty() {
            return;
        }
    } else if !shown.hides_answer {
        // A search has fewer sentences than the design before it, and most likely than the design after it.
        let height = steady_height(ui, "design").filter(|_| study.is_provisional).unwrap_or(SUMMARY_HEIGHT);
        steady_ui(ui, "design", height, |ui| summary_ui(ui, editor, commands, *unit));
    }
    let levels = study.scene.terminals.len().saturating_sub(1);
    Section::new("Portal and levels").summary(counted(levels, "level")).starts_open(!is_designed).ui(ui, |ui| {
        ui.weak("The first row is the portal. A level's direction points away from the ore.");
        table.ui(ui, editor, commands, Role::Tonnes);
        ui.horizontal_wrapped(|ui| {
            commands.named_ui(ui, MineCommand::MakePortal, |button| button);
            let meaning = "Reverse every level's bearing, if they point at the ore. The portal's stays.";
            commands.named_ui(ui, MineCommand::TurnCrosscuts, |button| button).on_hover_text(meaning);
        });
    });
    if is_designed {
        rules::ui(ui, editor, unit);
    }
    surroundings::ui(ui, editor, commands, *unit);
    if is_designed && !shown.hides_answer {
        held::section_ui(ui, editor, commands);
        Section::new("Checks")
            .summary(checks_summary(&study))
            .ui(ui, |ui| checks::checks_ui(ui, &study, shown.spotlight, commands));
        Section::new("Costs by level").ui(ui, |ui| levels_ui(ui, &study, *unit));
    }
    marks::marks_ui(ui, editor.document.marks(), commands);
}

fn start_ui(ui: &mut Ui, study: &Study, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = GAP;
    ui.label(bold("Design a mine's ramp").size(TITLE));
    ui.weak(
        "A decline is a ramp with no corners, which may fork. It runs from the portal, keeps clear of the ore, and has a \
         short tunnel, a crosscut, to each level.",
    );
    ui.add_space(TIGHT);
    let has_levels = !study.scene.is_level();
    ui.label(if has_levels {
        "This is not a decline yet. The network on show may turn corners that a truck cannot, and it ignores the ore."
    } else {
        "Open a table that has the portal in its first row and then the levels, with their heights. Or start from an example."
    });
    if has_levels {
        answer::brief_ui(ui, study, BODY);
    }
    let weigh = |is_first: bool| move |button: Push| if is_first { button.primary() } else { button };
    ui.horizontal_wrapped(|ui| {
        if has_levels {
            commands.named_ui(ui, MineCommand::Design, Push::primary);
        }
        let open = ui.add(weigh(!has_levels)(Push::new("Open a table…").icon(icons::OPEN)));
        commands.ask_if_clicked(&open, FileCommand::Open);
        if let Some(index) = EXAMPLES.iter().position(|example| example.group == "Mines") {
            commands.ask_if_clicked(&ui.add(Push::new("Open an example")), FileCommand::OpenExample(index));
        }
    });
    if !has_levels {
        let here = ui.add(Push::new("Design a decline on the points on show").link());
        commands.ask_if_clicked(&here, MineCommand::Design);
    }
    ui.add_space(GAP);
}

fn summary_ui(ui: &mut Ui, editor: &mut Editor, commands: &mut Commands, unit: LengthUnit) {
    let study = &Arc::clone(editor.study());
    let caption = match &study.error {
        Some(Error::NoDecline { kind: NoDeclineKind::Impossible, .. }) => "No decline can keep these rules",
        Some(Error::NoDecline { kind: NoDeclineKind::NotFound, .. }) => "No decline was found",
        Some(_) => "No decline",
        None if study.is_best_so_far => "Length of the best design so far",
        None if study.is_provisional => "Length of a first guess",
        None => "Length of the decline and its crosscuts",
    };
    answer::headline_ui(ui, caption, study, unit.symbol());
    answer::sentences_ui(ui, study, sentences(study));
    answer::progress_ui(ui, editor, commands);
    if commands.is_available(MineCommand::Ease) {
        commands.named_ui(ui, MineCommand::Ease, Push::primary);
    } else if commands.is_available(MineCommand::AllowForks) {
        ui.horizontal_wrapped(|ui| {
            ui.label("These levels would be served better by a ramp that forks.");
            commands.named_ui(ui, MineCommand::AllowForks, Push::link);
        });
    }
    held::price_ui(ui, editor, commands);
}

fn checks_summary(study: &Study) -> String {
    match shown_checks(study).filter(|check| check.is_met == Some(false)).count() {
        _ if study.checks().is_empty() => String::new(),
        0 => "all met".into(),
        count => format!("{count} not met"),
    }
}

fn levels_ui(ui: &mut Ui, study: &Study, unit: LengthUnit) {
    let rows = level_rows(study);
    if rows.is_empty() {
        return;
    }
    ui.weak(format!("Lengths are in {}. Development and haulage are costs.", unit.name()));
    let table = ScrollArea::horizontal().id_salt("levels").show(ui, |ui| {
        Grid::new("levels").striped(true).min_col_width(20.0).min_row_height(18.0).spacing([10.0, 2.0]).show(
            ui,
            |ui| {
                let last = rows.len() - 1;
                for (index, row) in rows.into_iter().enumerate() {
                    for (column, cell) in row.into_iter().enumerate() {
                        let cell = clipped(&cell, if column == 0 { 12 } else { 24 });
                        let text = if index == last { bold(cell) } else { RichText::new(cell) }.size(SMALL);
                        ui.label(if index == 0 { text.weak() } else { text });
                    }
                    ui.end_row();
                }
            },
        );
    });
    tabbing::reading_stop(ui, "Results", table.inner_rect);
}
