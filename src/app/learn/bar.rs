//! The bar under the lesson's figure: playing it, and the few tools that a step may call for.

use super::player::Player;
use crate::app::commands::{Chart, Commands, EditCommand, ExploreCommand, LearnCommand, Move, Tool, ViewCommand};
use crate::app::widgets::button::Push;
use crate::app::widgets::choices::slider_ui;
use crate::app::widgets::menus::drop_down_ui;
use crate::app::widgets::theme::{GAP, TIGHT, WIDE, palette, suit_bar};
use crate::app::widgets::{icons, tabbing};
use crate::figure::{Step, Study, View};
use egui::{Align, Frame, Layout, Panel, Slider, Ui, vec2};

const WIDEST: f32 = 560.0;

/// A slide has no player.
pub fn ui(ui: &mut Ui, player: Option<&mut Player>, study: &Study, commands: &mut Commands) {
    let side = ((ui.available_width() - WIDEST) / 2.0).clamp(GAP, 400.0);
    let frame = Frame::NONE.fill(palette(ui).panel).inner_margin(vec2(0.0, TIGHT));
    Panel::bottom("lesson's bar").frame(frame).resizable(false).show(ui, |ui| {
        suit_bar(ui);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = TIGHT;
            ui.add_space(side);
            let step = player.as_ref().and_then(|player| player.step);
            if let Some(player) = &player {
                let icon = if player.is_playing { icons::PAUSE } else { icons::PLAY };
                tabbing::start_group(&commands.button_ui(ui, Move::Play, Push::of(icon)));
            }
            let room = vec2(ui.available_width() - side, ui.available_height());
            ui.allocate_ui_with_layout(room, Layout::right_to_left(Align::Center), |ui| {
                more_ui(ui, commands);
                commands.button_ui(ui, ViewCommand::Fit, Push::of(icons::FIT));
                extras_ui(ui, step, commands);
                if let Some(player) = player {
                    steps_ui(ui, player, study);
                }
            });
        });
    });
}

/// From the right.
fn extras_ui(ui: &mut Ui, step: Option<Step>, commands: &mut Commands) {
    let plot = ExploreCommand::Plot(Chart::Iteration);
    if step.is_some() && commands.is_available(plot) {
        commands.button_ui(ui, plot, Push::new("Plot").icon(icons::PLOT).bare());
    }
    if step.is_none_or(Step::shows_trail) && commands.is_available(ExploreCommand::Trace) {
        commands.named_ui(ui, ExploreCommand::Trace, |button| button.icon(icons::TRACE).bare());
    }
    commands.button_ui(ui, LearnCommand::Replay, Push::of(icons::REPLAY));
}

fn steps_ui(ui: &mut Ui, player: &mut Player, study: &Study) {
    let Some(step) = player.step else { return };
    let steps = player.steps_of(study, step.chapter());
    let Some(last) = steps.len().checked_sub(1) else { return };
    let mut index = steps.iter().rposition(|&other| other <= step).unwrap_or(0);
    ui.add_space(GAP);
    if slider_ui(ui, "Step", (ui.available_width() - WIDE).max(20.0), Slider::new(&mut index, 0..=last)).changed() {
        player.jump(steps[index]);
    }
}

fn more_ui(ui: &mut Ui, commands: &mut Commands) {
    drop_down_ui(ui, Push::of(icons::MORE).named("More"), |ui| {
        commands.items_ui(ui, [Move::First, Move::Last]);
        ui.separator();
        commands.items_ui(ui, [View::Plan, View::Space].map(ViewCommand::Show));
        ui.separator();
        commands.items_ui(ui, [Tool::Distance, Tool::Angle, Tool::Note]);
        commands.item_ui(ui, EditCommand::RemoveMeasurements);
        ui.separator();
        commands.item_ui(ui, LearnCommand::Leave);
    });
}
