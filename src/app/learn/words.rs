//! The words of the step on show, with its place in the lesson.

use super::controls::{has_slider, links_ui, step_slider_ui};
use super::course::{Reading, chapter_steps};
use super::player::Player;
use super::{Learn, challenge};
use crate::app::commands::{Commands, LearnCommand, Move};
use crate::app::editor::Editor;
use crate::app::widgets::button::Push;
use crate::app::widgets::maths::prose_ui;
use crate::app::widgets::sections::{callout_ui, steady_ui};
use crate::app::widgets::theme::{Face, GAP, READING, SMALL, TIGHT, TITLE, bold, palette};
use crate::app::widgets::{icons, tabbing};
use crate::figure::text::Caption;
use crate::figure::{Chapter, Step, Study, caption};
use egui::{Align, Align2, CursorIcon, Id, Layout, Rect, RichText, Role, Sense, Ui, WidgetInfo, vec2};
use std::sync::Arc;

/// The strength of a sentence whose turn has not come.
const WAITING: f32 = 0.4;

/// `size` is that of the text.
pub fn words_ui(
    ui: &mut Ui,
    Learn { player, reading, .. }: &mut Learn,
    editor: &mut Editor,
    commands: &mut Commands,
    size: f32,
) {
    let (study, colours) = (Arc::clone(editor.study()), palette(ui));
    let Some(stage) = player.stage() else {
        ui.label("This example has been changed so much that the lesson has nothing to show on it.");
        return loan_ui(ui, editor, *reading, commands, true);
    };
    if !reading.is_course && !editor.document.is_trying() {
        let back = ui.add(Push::new("Back to your scene").icon(icons::BACK).link());
        commands.ask_if_clicked(&back, LearnCommand::Leave);
    }
    place_ui(ui, &study, stage.step, commands);
    let Some(caption) = caption(&study, &stage) else { return };
    // The words change as a slider moves, and it must hold still under the pointer.
    steady_ui(ui, "caption", 0.0, |ui| {
        let ink = if caption.has_failed { colours.failure } else { colours.text };
        ui.label(bold(&caption.title).size(size * TITLE / READING).color(ink));
        if !caption.recap.is_empty() {
            prose_ui(ui, &format!("So far: {}", caption.recap), study.numbering(), 0.9 * size, colours.quiet);
        }
        beats_ui(ui, &caption, player, &study, size);
    });
    challenge::ui(ui, &caption, player, &study, commands, size);
    if !caption.question.is_empty() {
        callout_ui(ui, |ui| {
            question_ui(ui, &caption.question, &study, size);
            if has_slider(stage.step) {
                ui.horizontal(|ui| step_slider_ui(ui, player, editor));
            }
        });
    }
    // The student's own drag may have spoilt the example, and the steps that follow need it whole.
    let is_spoilt = caption.has_failed && stage.step != Step::Failure;
    if is_spoilt && commands.is_available(LearnCommand::ResetExample) {
        commands.named_ui(ui, LearnCommand::ResetExample, Push::primary);
    }
    if caption.link.is_some() || player.came_from.is_some() {
        ui.horizontal_wrapped(|ui| links_ui(ui, player, caption.link, commands));
    }
    if !stage.step.is_challenge() {
        small_print_ui(ui, &caption, stage.step, &study, size);
    }
    loan_ui(ui, editor, *reading, commands, !is_spoilt);
}

/// The sentence that is being told has a bar beside it. A click on any tells that one again.
fn beats_ui(ui: &mut Ui, caption: &Caption, player: &mut Player, study: &Study, size: f32) {
    let (colours, lit) = (palette(ui), player.beat());
    let strength = |beat: usize| if lit.is_some_and(|lit| lit < beat) { WAITING } else { 1.0 };
    for (beat, words) in caption.beats.iter().enumerate() {
        let sentence = ui.scope(|ui| {
            ui.multiply_opacity(strength(beat));
            prose_ui(ui, words, study.numbering(), size, colours.text)
        });
        let area = sentence.inner.rect;
        if lit == Some(beat) {
            let bar = Rect::from_min_size(area.min - vec2(GAP + 2.0, -2.0), vec2(3.0, area.height() - 4.0));
            ui.painter().rect_filled(bar, 1.5, colours.accent);
        }
        if caption.beats.len() > 1 && sentence.inner.interact(Sense::CLICK).clicked() {
            player.play_beat(beat);
        }
    }
    ui.scope(|ui| {
        ui.multiply_opacity(strength(caption.beats.len().saturating_sub(1)));
        for formula in &caption.formulas {
            ui.indent("formula", |ui| prose_ui(ui, formula, study.numbering(), size, colours.text));
        }
    });
}

fn question_ui(ui: &mut Ui, question: &str, study: &Study, size: f32) {
    let colours = palette(ui);
    ui.horizontal_top(|ui| {
        let (sign, _) = ui.allocate_exact_size(vec2(size, 1.35 * size), Sense::hover());
        ui.painter().text(sign.center(), Align2::CENTER_CENTER, icons::HAND, Face::Icons.sized(size), colours.accent);
        prose_ui(ui, question, study.numbering(), 0.9 * size, colours.text);
    });
}

/// The aside, which unfolds, and the step's place in the paper.
fn small_print_ui(ui: &mut Ui, caption: &Caption, step: Step, study: &Study, size: f32) {
    if !caption.aside.is_empty() {
        let id = Id::unique(("aside", step.name()));
        let is_open: bool = ui.data(|data| data.get_temp(id)).unwrap_or(false);
        let arrow = if is_open { icons::CHEVRON_DOWN } else { icons::CHEVRON_RIGHT };
        if ui.add(Push::new("Tell me more").icon(arrow).link()).clicked() {
            ui.data_mut(|data| data.insert_temp(id, !is_open));
        }
        if is_open {
            prose_ui(ui, &caption.aside, study.numbering(), 0.9 * size, palette(ui).text);
        }
    }
    ui.label(RichText::new(step.source()).size(SMALL).weak());
}

/// The chapter, and a row of dashes for its steps. A click on a dash goes to its step.
fn place_ui(ui: &mut Ui, study: &Study, step: Step, commands: &mut Commands) {
    let (chapter, colours) = (step.chapter(), palette(ui));
    let steps = chapter_steps(study, chapter);
    let index = steps.iter().rposition(|other| other.place() <= step.place()).unwrap_or(0);
    let number = Chapter::ALL.iter().position(|&other| other == chapter).unwrap_or(0) + 1;
    ui.horizontal(|ui| {
        let words = format!("Chapter {number} of {} · {}", Chapter::ALL.len(), chapter.title());
        if commands.is_available(LearnCommand::Contents) {
            tabbing::start_group(&commands.button_ui(
                ui,
                LearnCommand::Contents,
                Push::new(words).icon(icons::LIST).link(),
            ));
        } else {
            ui.weak(words);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.weak(format!("{}/{}", index + 1, steps.len())));
    });
    let (row, progress) = ui.allocate_exact_size(vec2(ui.available_width(), TIGHT), Sense::hover());
    let place = || format!("{}, {} of {}", chapter.title(), index + 1, steps.len());
    progress.widget_info(|| WidgetInfo::labeled(Role::ProgressIndicator, true, place()));
    let gap = if steps.len() > 30 { 0.0 } else { TIGHT };
    let pitch = (row.width() + gap) / steps.len() as f32;
    for (dash, &step) in steps.iter().enumerate() {
        let area = Rect::from_min_size(row.min + vec2(pitch * dash as f32, 0.0), vec2(pitch - gap, TIGHT));
        ui.painter().rect_filled(area, gap / 2.0, if dash <= index { colours.accent } else { colours.line });
        let target = ui.interact(area.expand2(vec2(gap / 2.0, TIGHT)), Id::unique(("dash", dash)), Sense::CLICK);
        let target = target.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(format!("Go to step {}", dash + 1));
        target.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Go to step {}", dash + 1)));
        commands.ask_if_clicked(&target, LearnCommand::Skip(step));
    }
}

/// Back and Next.
pub fn footer_ui(ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal(|ui| {
        tabbing::start_group(&commands.button_ui(ui, Move::Back, Push::new("Back").icon(icons::BACK).sized(READING)));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            commands.button_ui(ui, Move::Next, Push::new("Next").icon_last(icons::FORWARD).primary().sized(READING));
        });
    });
}

fn loan_ui(ui: &mut Ui, editor: &Editor, reading: Reading, commands: &mut Commands, offers_reset: bool) {
    if editor.document.is_trying() {
        return;
    }
    if !reading.keeps_to_examples {
        ui.weak(match editor.document.loan() {
            Some(_) => "This step has borrowed an example. Your own scene comes back when you leave it.",
            None => "This step is shown on your own scene.",
        });
    }
    if offers_reset && commands.is_available(LearnCommand::ResetExample) {
        commands
            .named_ui(ui, LearnCommand::ResetExample, Push::link)
            .on_hover_text("Until then, your changes to it are saved with your own scene.");
    }
}
