//! The words of the step on show, with its place in the chapter and its own controls.

use crate::app::commands::Command;
use crate::app::maths::paragraph_ui;
use crate::app::style::{bold, colour};
use crate::app::workspace::Workspace;
use crate::figure::caption;
use crate::figure::text::{Link, number};
use crate::figure::{Ink, Layer, Lit, Phase, Rich, Stage, Step};
use egui::{Color32, RichText, ScrollArea, Sense, Slider, Ui};

pub(in crate::app) fn lesson_ui(ui: &mut Ui, work: &mut Workspace, size: f32) {
    let Some(stage) = work.player.stage() else { return };
    ui.add_space(4.0);
    place_ui(ui, work, stage.step);
    let Some(caption) = caption(work.study(), &stage) else { return };
    ScrollArea::vertical().id_salt(&caption.title).auto_shrink(false).show(ui, |ui| {
        ui.set_max_width(ui.available_width() - 6.0);
        let (plain, quiet) = (colour(ui, Ink::Plain), ui.visuals().weak_text_color());
        ui.label(bold(&caption.title).size(size * 1.12).color(if caption.has_failed {
            colour(ui, Ink::Failure)
        } else {
            plain
        }));
        words_ui(ui, work, &caption.text, size, plain);
        for formula in &caption.formulas {
            ui.indent("formula", |ui| words_ui(ui, work, formula, size, plain));
        }
        words_ui(ui, work, &caption.hint, size * 0.93, quiet);
        ui.horizontal_wrapped(|ui| controls_ui(ui, work, &stage, caption.link));
        key_ui(ui, work);
        if work.document.loan().is_some() && !work.is_presenting {
            loan_ui(ui, work);
        }
    });
}

pub(super) fn loan_ui(ui: &mut Ui, work: &mut Workspace) {
    let Some(loan) = work.document.loan() else { return };
    let is_changed = work.document.work().examples.contains_key(loan.name());
    ui.separator();
    ui.weak(match is_changed {
        true => "This chapter has borrowed an example. Your changes to it are saved with your own scene.",
        false => "This chapter has borrowed an example. Your own scene comes back when you leave it.",
    });
    ui.horizontal_wrapped(|ui| {
        if ui.button("Keep this scene").on_hover_text("Put it in place of your own, to work on it.").clicked() {
            work.document.keep_loan();
        }
        if is_changed && ui.button("Reset the example").clicked() {
            work.document.reset_loan();
            work.commands.push(Command::Chapter(work.player.step.map_or(loan.chapter(), Step::chapter)));
        }
    });
}

fn words_ui(ui: &mut Ui, work: &mut Workspace, markup: &str, size: f32, ink: Color32) {
    if !markup.is_empty() {
        let pointed = paragraph_ui(ui, &Rich::parse(markup, work.study().numbering()), size, ink, work.lit);
        work.pointed = work.pointed.or(pointed);
    }
}

fn place_ui(ui: &mut Ui, work: &mut Workspace, step: Step) {
    let steps = work.player.steps_of(work.study(), step.chapter());
    let Some(last) = steps.len().checked_sub(1) else { return };
    let mut index = steps.iter().rposition(|&other| other <= step).unwrap_or(0);
    ui.horizontal(|ui| {
        ui.weak(format!("{}, {} of {}", step.chapter().title(), index + 1, steps.len()));
        ui.spacing_mut().slider_width = (ui.available_width() - 8.0).clamp(10.0, 150.0);
        ui.add_space(ui.available_width() - ui.spacing().slider_width - 8.0);
        if ui.add(Slider::new(&mut index, 0..=last).show_value(false)).accessible_name("Step").changed() {
            work.player.jump(steps[index]);
        }
    });
}

/// For a slide, which has words of its own.
pub(super) fn step_controls_ui(ui: &mut Ui, work: &mut Workspace) {
    if work.exercise.is_some() {
        work.exercise.take_if(|_| ui.button("Show the answer").clicked());
    } else if let Some(stage) = work.player.stage() {
        controls_ui(ui, work, &stage, stage.hides_answer().then_some(Link::Reveal));
    }
}

fn controls_ui(ui: &mut Ui, work: &mut Workspace, stage: &Stage, link: Option<Link>) {
    if stage.step == Step::Fermat {
        let (mut share, radius) = (stage.radius_share(), work.scene().turning_radius);
        ui.spacing_mut().slider_width = 170.0;
        ui.label("ρ");
        if ui
            .add(Slider::new(&mut share, 0.0..=1.0).show_value(false))
            .accessible_name("Radius in the figure")
            .changed()
        {
            work.player.play.radius_share = Some((share * 100.0).round() / 100.0);
        }
        ui.label(number(stage.radius_share() * radius));
    }
    match link {
        Some(Link::Reveal) => work.player.play.is_revealed |= ui.button("Show the answer").clicked(),
        Some(Link::Reason(reason))
            if ui.button("Why?").on_hover_text("Go to the step that explains this.").clicked() =>
        {
            work.player.begin(reason);
            work.player.came_from = Some(stage.step);
        }
        Some(Link::Example(chapter)) if ui.button("Show one that is not full").clicked() => {
            work.commands.push(Command::Chapter(chapter))
        }
        _ => {}
    }
    if let Some(earlier) = work.player.came_from.filter(|&earlier| earlier != stage.step)
        && ui.button("Back to the construction").clicked()
    {
        work.player.jump(earlier);
    }
    if stage.step.has_motion() && ui.button("Replay").clicked() {
        let came_from = work.player.came_from;
        work.player.begin(stage.step);
        work.player.came_from = came_from;
    }
    if let Step::Pass(pass @ 1.., _) = stage.step
        && ui.checkbox(&mut work.player.has_every_phase, "Phase by phase").changed()
    {
        work.player.begin(Step::Pass(pass, work.player.has_every_phase.then_some(Phase::Plan)));
    }
}

/// The legend's entries for what is on show, without their switches.
fn key_ui(ui: &mut Ui, work: &mut Workspace) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        for (layer, name, ink) in Layer::SWITCHES {
            if work.layers_on_show.contains(&layer) && layer != Layer::Ghost {
                let (ink, is_lit) = (colour(ui, ink), work.lit.is_some_and(|lit| lit.layer() == layer));
                let text = RichText::new(format!("— {name}"))
                    .small()
                    .color(ink)
                    .background_color(ink.gamma_multiply(if is_lit { 0.22 } else { 0.0 }));
                if ui.add(egui::Label::new(text).extend().sense(Sense::hover())).hovered() {
                    work.pointed = Some(Lit::Layer(layer));
                }
            }
        }
    });
}
