//! The checks of any network against a truck.

use crate::app::commands::Command;
use crate::app::style::section_ui;
use crate::app::workspace::Workspace;
use crate::figure::text::{check_row, shown_checks};
use egui::{Align, Button, Layout, RichText, Ui};

/// A click on one shows its tightest place.
pub(super) fn checks_ui(ui: &mut Ui, work: &mut Workspace) {
    let study = work.study();
    let rows: Vec<_> = shown_checks(study).map(|check| (*check, check_row(study, check))).collect();
    if rows.is_empty() {
        return;
    }
    section_ui(ui, if rows.len() > 1 { "Checks: click one to see its tightest place" } else { "Check" });
    ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (check, [name, value, rule, _]) in rows {
            let text = RichText::new(format!("{name}: {value}").replace(char::is_control, " "));
            let text = if check.is_met == Some(false) { text.color(ui.visuals().error_fg_color) } else { text };
            let rule = if check.is_met == Some(true) { rule + "  ✓" } else { rule };
            let row =
                Button::selectable(work.spotlight == Some(check.rule), text).right_text(RichText::new(rule).weak());
            if ui.add(row.truncate()).clicked() {
                work.commands.push(Command::ShowCheck(check.rule));
            }
        }
    });
}
