//! A truck that drives the network on show, and the bar that steers it.

use crate::app::commands::{Commands, ExploreCommand};
use crate::app::widgets::button::Push;
use crate::app::widgets::choices::slider_ui;
use crate::app::widgets::menus::{drop_down_ui, item_ui};
use crate::app::widgets::theme::{GAP, TIGHT, WIDE, palette, suit_bar};
use crate::app::widgets::{icons, tabbing};
use crate::figure::Drive;
use crate::figure::text::abridged;
use crate::model::Scene;
use egui::{Align, Frame, Layout, Panel, Slider, Ui, vec2};

const SECONDS: f64 = 12.0;
/// A ramp winds on for much longer.
const SECONDS_IN_A_DECLINE: f64 = 30.0;

#[derive(Default)]
pub struct Driving {
    pub drive: Option<Drive>,
    is_moving: bool,
}

impl Driving {
    /// From the first terminal to the selected one, or else to the last.
    pub fn start(&mut self, scene: &Scene, selected: Option<usize>) {
        let to = selected.filter(|&index| index > 0).unwrap_or(scene.terminals.len().saturating_sub(1));
        *self = Self { drive: Some(Drive { ends: [0, to], share: 0.0 }), is_moving: true };
    }

    /// Returns whether there was a truck.
    pub fn stop(&mut self) -> bool {
        std::mem::take(self).drive.is_some()
    }

    pub fn advance(&mut self, ctx: &egui::Context, seconds: f64, scene: &Scene) {
        let Some(drive) = self.drive.as_mut().filter(|_| self.is_moving) else { return };
        let whole = if scene.is_decline() { SECONDS_IN_A_DECLINE } else { SECONDS };
        drive.share = (drive.share + seconds.min(0.25) / whole).min(1.0);
        self.is_moving = drive.share < 1.0;
        ctx.request_repaint();
    }

    pub fn bar_ui(&mut self, ui: &mut Ui, scene: &Scene, commands: &mut Commands) {
        self.drive.take_if(|drive| drive.ends.iter().any(|&end| end >= scene.terminals.len()));
        let Some(drive) = &mut self.drive else { return };
        let frame = Frame::NONE.fill(palette(ui).panel).inner_margin(vec2(GAP, TIGHT));
        Panel::bottom("truck's bar").frame(frame).resizable(false).show(ui, |ui| {
            suit_bar(ui);
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = TIGHT;
                let name = if self.is_moving { "Stop the truck" } else { "Drive on" };
                let play = ui.add(Push::of(if self.is_moving { icons::PAUSE } else { icons::PLAY }).named(name));
                tabbing::start_group(&play);
                if play.on_hover_text(name).clicked() {
                    self.is_moving = !self.is_moving;
                    drive.share %= 1.0;
                }
                self.is_moving |= ends_ui(ui, drive, scene);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    let close = ui.add(Push::of(icons::CLOSE).named("Put the truck away"));
                    commands.ask_if_clicked(&close.on_hover_text("Put the truck away"), ExploreCommand::Drive);
                    let slider = Slider::new(&mut drive.share, 0.0..=1.0).smart_aim(false);
                    self.is_moving &=
                        !slider_ui(ui, "Place on the way", (ui.available_width() - WIDE).max(20.0), slider).changed();
                });
            });
        });
    }
}

/// Returns whether another was chosen. To choose the other end turns the journey round.
fn ends_ui(ui: &mut Ui, drive: &mut Drive, scene: &Scene) -> bool {
    let before = drive.ends;
    let name = |index: usize, most: usize| abridged(&scene.readable_name(index), most);
    for (end, word) in ["From", "To"].into_iter().enumerate() {
        let button = Push::new(format!("{word} {}", name(before[end], 9))).icon_last(icons::CHEVRON_DOWN);
        drop_down_ui(ui, button.bare(), |ui| {
            for index in 0..scene.terminals.len() {
                if item_ui(ui, &name(index, 30), index == before[end], "").clicked() {
                    drive.ends[end] = index;
                    drive.ends[1 - end] = if index == before[1 - end] { before[end] } else { before[1 - end] };
                    drive.share = 0.0;
                }
            }
        });
    }
    drive.ends != before
}
