//! What the first screen says: the problem in a sentence, what to drag, and the way to the lesson.

use crate::app::canvas::{Cover, floating_ui};
use crate::app::commands::{Commands, LearnCommand};
use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::theme::{GAP, TIGHT, WIDE, bold, palette};
use egui::{Align, Align2, Frame, Layout, Panel, Ui, vec2};

const PROBLEM: &str = "Join three places by the shortest roads that a truck can drive.";
const INVITATION: &str = "Drag a dot or an arrow, and the roads follow.";
const CARD_WIDTH: f32 = 224.0;

/// A card beside the figure or, where there is no room for that, a strip above it. Returns whether it was closed.
pub fn welcome_ui(ui: &mut Ui, commands: &mut Commands, cover: &mut Cover) -> bool {
    let room = ui.available_rect_before_wrap();
    let mut is_closed = false;
    let mut buttons_ui = |ui: &mut Ui| {
        is_closed = ui.add(Push::of(icons::CLOSE).named("Close the welcome")).on_hover_text("Close").clicked();
    };
    if room.width() - CARD_WIDTH >= 0.85 * room.height() + 60.0 {
        // It stands above the scale bar.
        floating_ui(ui, room.with_max_y(room.bottom() - 44.0), Align2::LEFT_BOTTOM, cover, |ui| {
            Frame::NONE.inner_margin(GAP + TIGHT).show(ui, |ui| {
                ui.vertical(|ui| {
                    ui.set_width(CARD_WIDTH - 2.0 * WIDE);
                    ui.spacing_mut().item_spacing = vec2(GAP, GAP);
                    ui.label(bold(PROBLEM));
                    ui.weak(INVITATION);
                    ui.horizontal(|ui| {
                        commands.named_ui(ui, LearnCommand::Start, Push::primary);
                        ui.with_layout(Layout::right_to_left(Align::Center), &mut buttons_ui);
                    });
                });
            });
        });
        cover.margins[0].x += f64::from(CARD_WIDTH) / 2.0;
        return is_closed;
    }
    let frame = Frame::NONE.fill(palette(ui).tint).inner_margin(vec2(WIDE, GAP));
    Panel::top("welcome").frame(frame).resizable(false).show_separator_line(false).show(ui, |ui| {
        let is_narrow = ui.available_width() < 600.0;
        ui.horizontal_top(|ui| {
            let words_width = ui.available_width() - if is_narrow { 44.0 } else { 180.0 };
            ui.vertical(|ui| {
                ui.set_width(words_width);
                ui.spacing_mut().item_spacing.y = 2.0;
                ui.label(bold(PROBLEM));
                ui.weak(INVITATION);
                if is_narrow {
                    commands.named_ui(ui, LearnCommand::Start, Push::link);
                }
            });
            if !is_narrow {
                commands.named_ui(ui, LearnCommand::Start, Push::primary);
            }
            buttons_ui(ui);
        });
    });
    is_closed
}
