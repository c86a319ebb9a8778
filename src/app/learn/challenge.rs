//! A challenge's hint, and how the attempt stands.

use super::player::Player;
use crate::app::commands::{Commands, LearnCommand};
use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::maths::prose_ui;
use crate::app::widgets::sections::{callout_ui, steady_ui};
use crate::app::widgets::theme::{Face, bold, colour, palette};
use crate::figure::text::Caption;
use crate::figure::{Chapter, Ink, Step, Study, choice_count};
use egui::{RichText, Ui};

pub fn ui(ui: &mut Ui, caption: &Caption, player: &mut Player, study: &Study, commands: &mut Commands, size: f32) {
    let (Some(verdict), colours) = (&caption.verdict, palette(ui)) else { return };
    if player.step == Some(Step::Challenge(Chapter::Construction)) {
        ui.horizontal_wrapped(|ui| {
            for choice in 0..choice_count(study) {
                let button = Push::new(format!("Line {}", choice + 1)).on(player.play.choice == Some(choice));
                if ui.add(button).clicked() {
                    player.play.choice = Some(choice);
                }
            }
        });
    }
    steady_ui(ui, "verdict", 0.0, |ui| {
        callout_ui(ui, |ui| {
            ui.horizontal(|ui| {
                if verdict.is_passed {
                    let green = colour(ui, Ink::Melzak);
                    ui.label(RichText::new(icons::DONE).font(Face::Icons.sized(size)).color(green));
                    ui.label(bold("Passed").size(size).color(green));
                } else {
                    ui.label(bold("Not yet").size(size).color(colours.quiet));
                }
            });
            prose_ui(ui, &verdict.words, study.numbering(), 0.9 * size, colours.text);
        });
    });
    if player.play.is_hinted {
        prose_ui(ui, &format!("Hint: {}", caption.aside), study.numbering(), 0.9 * size, colours.text);
    } else if !verdict.is_passed {
        commands.named_ui(ui, LearnCommand::ShowHint, |button| button);
    }
}
