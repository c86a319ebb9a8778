//! The buttons and words of the lesson and of the 3D iteration.

use crate::app::commands::Command;
use crate::app::menu::command_ui;
use crate::app::player::{Move, Player};
use crate::app::style::{TEXT_SIZE, bold, colour};
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::text::{Caption, caption};
use crate::figure::{Ink, Working};
use egui::{Button, Panel, RichText, ScrollArea, Slider, Ui};

/// The buttons have a panel of their own, so that they stay under the pointer when the words appear.
pub(in crate::app) fn stepper_ui(ui: &mut Ui, work: &mut Workspace) {
    Panel::bottom("stepper")
        .resizable(false)
        .exact_size(36.0)
        .show(ui, |ui| ui.horizontal_centered(|ui| buttons_ui(ui, work)));
}

pub(in crate::app) fn caption_ui(ui: &mut Ui, work: &Workspace) {
    let Some(caption) = work.player.step.and_then(|step| caption(work.study(), step)) else { return };
    let size = if work.is_presenting { (ui.available_width() / 68.0).clamp(14.0, 26.0) } else { TEXT_SIZE + 0.5 };
    // The height does not depend on the words, so that the canvas keeps its size from step to step.
    let lines = match ui.available_width() / size {
        ..35.0 => 11.0,
        ..60.0 => 6.0,
        _ => 5.0,
    };
    Panel::bottom("caption").resizable(false).exact_size(lines * 1.2 * size + 20.0).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| words_ui(ui, &caption, size));
    });
}

fn words_ui(ui: &mut Ui, caption: &Caption, size: f32) {
    ui.add_space(3.0);
    let ink = colour(ui, if caption.has_failed { Ink::Failure } else { Ink::Plain });
    ui.label(bold(&caption.title).size(size * 1.1).color(ink));
    ui.label(RichText::new(&caption.text).size(size));
    ui.label(RichText::new(&caption.formula).size(size).color(colour(ui, Ink::Handle)));
}

fn buttons_ui(ui: &mut Ui, work: &mut Workspace) {
    let play = if work.player.is_playing { "⏸" } else { "▶" };
    let moves =
        [(Move::First, "⏮"), (Move::Back, "‹ Back"), (Move::Play, play), (Move::Next, "Next ›"), (Move::Last, "⏭")];
    let buttons = moves.map(|(button, label)| {
        command_ui(ui, work, Command::Step(button), Button::new(label).min_size(egui::vec2(32.0, 24.0)))
    });
    tabbing::start_group(&buttons[0]);
    ui.add_space(4.0);
    let count = work.study().step_count();
    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
        if work.is_presenting {
            command_ui(ui, work, Command::Present, Button::new("End presentation"));
        }
        if work.player.step.is_some() && ui.button("Show the answer").clicked() {
            work.player = Player::default();
        }
        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
            match work.player.step.filter(|_| count > 0) {
                Some(mut step) => {
                    ui.add_sized([58.0, 20.0], egui::Label::new(format!("{} of {count}", step + 1)));
                    ui.spacing_mut().slider_width = (ui.available_width() - 10.0).max(10.0);
                    if ui.add(Slider::new(&mut step, 0..=count - 1).show_value(false)).accessible_name("Step").changed()
                    {
                        work.player.jump(step);
                    }
                }
                None => _ = ui.add(egui::Label::new(invitation(work)).truncate()),
            }
        });
    });
}

fn invitation(work: &Workspace) -> &'static str {
    match (&work.study().working, work.scene().terminals.len()) {
        (Working::Junction(_), _) => "Step through the construction",
        (Working::Iteration(_), _) => "Step through the paper's 3D iteration",
        (Working::Tree(_), _) => "Step through the recursive construction",
        (Working::None, ..3) => "The lesson needs three terminals",
        (Working::None, _) if work.focus.junction.is_some() => "This junction has no construction",
        (Working::None, _) => "Click a junction, or press J, to see its construction",
    }
}
