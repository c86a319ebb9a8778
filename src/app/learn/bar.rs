//! The bar under the lesson's figure: playing it, and the few tools that a step may call for.

use super::player::Player;
use crate::app::commands::{
    Chart, Commands, EditCommand, ExploreCommand, LearnCommand, Move, SlideCommand, Tool, ViewCommand,
};
use crate::app::widgets::button::Push;
use crate::app::widgets::choices::slider_ui;
use crate::app::widgets::menus::drop_down_ui;
use crate::app::widgets::theme::{GAP, TIGHT, WIDE, palette, suit_bar};
use crate::app::widgets::{icons, tabbing};
use crate::figure::{Build, Chapter, Stage, Step, Study, View, caption};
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
            let is_told = step.is_some_and(|step| !step.is_challenge());
            if let Some(player) = player.as_ref().filter(|_| is_told) {
                let icon = if player.is_playing() { icons::PAUSE } else { icons::PLAY };
                tabbing::start_group(&commands.button_ui(ui, Move::Play, Push::of(icon)));
            }
            let room = vec2(ui.available_width() - side, ui.available_height());
            ui.allocate_ui_with_layout(room, Layout::right_to_left(Align::Center), |ui| {
                more_ui(ui, commands);
                commands.button_ui(ui, ViewCommand::Fit, Push::of(icons::FIT));
                extras_ui(ui, step, commands);
                if let Some(player) = player.filter(|_| is_told) {
                    scrubber_ui(ui, player, study);
                }
            });
        });
    });
}

/// From the right.
fn extras_ui(ui: &mut Ui, step: Option<Step>, commands: &mut Commands) {
    let plot = ExploreCommand::Plot(Chart::Iteration);
    if step.is_some_and(|step| step.chapter() == Chapter::Space) && commands.is_available(plot) {
        commands.button_ui(ui, plot, Push::new("Plot").icon(icons::PLOT).bare());
    }
    if step.is_none_or(Step::shows_trail) && commands.is_available(ExploreCommand::Trace) {
        commands.named_ui(ui, ExploreCommand::Trace, |button| button.icon(icons::TRACE).bare());
    }
    if matches!(step, Some(Step::Why | Step::Answer | Step::Build(Build::Network))) {
        commands.named_ui(ui, ExploreCommand::Drive, |button| button.icon(icons::TRUCK).bare());
    }
    if step.is_none_or(|step| !step.is_challenge()) {
        commands.button_ui(ui, LearnCommand::Replay, Push::of(icons::REPLAY));
    }
}

/// The time through the step, with a notch where each beat begins.
fn scrubber_ui(ui: &mut Ui, player: &mut Player, study: &Study) {
    let Some(stage) = player.stage() else { return };
    let beats = caption(study, &stage).map_or(1, |caption| caption.beats.len()) as f64;
    let mut time = stage.time.min(beats);
    ui.add_space(GAP);
    let slider = Slider::new(&mut time, 0.0..=beats).smart_aim(false);
    let slider = slider_ui(ui, "Time through the step", (ui.available_width() - WIDE).max(20.0), slider);
    if slider.changed() {
        player.scrub(if time < beats { time } else { Stage::END });
    }
    for beat in 1..beats as u32 {
        let x = egui::lerp(slider.rect.x_range().shrink(7.0), beat as f32 / beats as f32);
        ui.painter().vline(x, slider.rect.bottom() - 3.0..=slider.rect.bottom() + 2.0, (1.0, palette(ui).quiet));
    }
}

fn more_ui(ui: &mut Ui, commands: &mut Commands) {
    drop_down_ui(ui, Push::of(icons::MORE).named("More"), |ui| {
        commands.items_ui(ui, [Move::First, Move::Last]);
        commands.item_ui(ui, LearnCommand::PlayOn);
        commands.item_ui(ui, ExploreCommand::Drive);
        ui.separator();
        commands.items_ui(ui, [View::Plan, View::Space].map(ViewCommand::Show));
        ui.separator();
        commands.items_ui(ui, [Tool::Distance, Tool::Angle, Tool::Note]);
        commands.item_ui(ui, EditCommand::RemoveMeasurements);
        commands.item_ui(ui, SlideCommand::Add);
        ui.separator();
        commands.item_ui(ui, LearnCommand::Leave);
    });
}
