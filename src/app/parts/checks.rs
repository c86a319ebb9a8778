//! The checks of any network against a truck.

use crate::app::commands::{Commands, MineCommand};
use crate::app::widgets::theme::palette;
use crate::figure::Study;
use crate::figure::text::{check_row, number, one_line, shown_checks};
use crate::model::ObstacleKind;
use crate::solve::Rule;
use egui::{Align, Button, Layout, RichText, Ui};

/// A click on one shows its tightest place. `spotlight` is the one that is on show.
pub fn checks_ui(ui: &mut Ui, study: &Study, spotlight: Option<Rule>, commands: &mut Commands) {
    if shown_checks(study).next().is_none() {
        return;
    }
    ui.weak("Click a check to see its tightest place.");
    ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for check in shown_checks(study) {
            let [name, value, rule, ..] = check_row(study, check);
            let text = RichText::new(one_line(&format!("{name}: {value}")));
            let text = if check.is_met == Some(false) { text.color(palette(ui).failure) } else { text };
            let rule = RichText::new(if check.is_met == Some(true) { rule + "  ✓" } else { rule }).weak();
            let row = ui.add(Button::selectable(spotlight == Some(check.rule), text).right_text(rule).truncate());
            commands.ask_if_clicked(&row, MineCommand::ShowCheck(check.rule));
        }
    });
    let scene = &study.scene;
    let has_ground = scene.obstacles.iter().any(|obstacle| obstacle.kind == ObstacleKind::Ground);
    if scene.is_decline() && has_ground && scene.decline.portal_length > 0.0 {
        ui.weak(format!(
            "Cover is checked only beyond chainage {}, the portal length. Before that the ramp may be in the open.",
            number(scene.decline.portal_length)
        ));
    }
}
