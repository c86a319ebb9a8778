//! The words of the step on show, with its place in the lesson and its own controls.

use super::player::Player;
use crate::app::commands::{Commands, LearnCommand, Move};
use crate::app::editor::Editor;
use crate::app::parts::vehicle::rho_ui;
use crate::app::widgets::button::Push;
use crate::app::widgets::choices::{key_entry_ui, slider_ui};
use crate::app::widgets::maths::paragraph_ui;
use crate::app::widgets::sections::callout_ui;
use crate::app::widgets::theme::{Face, GAP, READING, TIGHT, TITLE, WIDE, bold, colour, palette};
use crate::app::widgets::{icons, lighting, tabbing};
use crate::figure::text::{Link, number};
use crate::figure::{Chapter, Layer, Lit, Phase, Rich, Stage, Step, Study, caption};
use egui::{Align, Align2, Layout, Rect, Role, Sense, Slider, Ui, WidgetInfo, vec2};
use std::collections::BTreeSet;

/// `size` is that of the text. `on_show` are the layers that the figure has.
pub fn words_ui(
    ui: &mut Ui,
    player: &mut Player,
    editor: &Editor,
    commands: &mut Commands,
    on_show: &BTreeSet<Layer>,
    size: f32,
) {
    let (study, colours) = (editor.study(), palette(ui));
    let Some(stage) = player.stage() else { return loan_ui(ui, editor, commands) };
    place_ui(ui, player, study, stage.step, commands);
    let Some(caption) = caption(study, &stage) else { return };
    let parsed = |markup: &str| Rich::parse(markup, study.numbering());
    ui.add_space(TIGHT);
    let ink = if caption.has_failed { colours.failure } else { colours.text };
    ui.label(bold(&caption.title).size(size * TITLE / READING).color(ink));
    // The words change as it slides, so below them it would not hold still.
    if stage.step == Step::Fermat {
        ui.horizontal(|ui| radius_share_ui(ui, player, &stage, study.scene.turning_radius));
    }
    paragraph_ui(ui, &parsed(&caption.text), size, colours.text);
    for formula in &caption.formulas {
        ui.indent("formula", |ui| paragraph_ui(ui, &parsed(formula), size, colours.text));
    }
    if !caption.hint.is_empty() {
        callout_ui(ui, |ui| {
            ui.horizontal_top(|ui| {
                let (sign, _) = ui.allocate_exact_size(vec2(size, 1.35 * size), Sense::hover());
                ui.painter().text(
                    sign.center(),
                    Align2::CENTER_CENTER,
                    icons::HAND,
                    Face::Icons.sized(size),
                    colours.accent,
                );
                paragraph_ui(ui, &parsed(&caption.hint), 0.9 * size, colours.text);
            });
        });
    }
    let has_controls = matches!(stage.step, Step::Pass(1.., _));
    if has_controls || caption.link.is_some() || player.came_from.is_some() {
        ui.horizontal_wrapped(|ui| controls_ui(ui, player, caption.link, commands));
    }
    key_ui(ui, on_show);
    loan_ui(ui, editor, commands);
}

/// The chapter, and a row of dashes for its steps.
fn place_ui(ui: &mut Ui, player: &Player, study: &Study, step: Step, commands: &mut Commands) {
    let (chapter, colours) = (step.chapter(), palette(ui));
    let steps = player.steps_of(study, chapter);
    let index = steps.iter().rposition(|&other| other <= step).unwrap_or(0);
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
    for dash in 0..steps.len() {
        let area = Rect::from_min_size(row.min + vec2(pitch * dash as f32, 0.0), vec2(pitch - gap, TIGHT));
        ui.painter().rect_filled(area, gap / 2.0, if dash <= index { colours.accent } else { colours.line });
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

fn loan_ui(ui: &mut Ui, editor: &Editor, commands: &mut Commands) {
    if editor.document.loan().is_none() || editor.document.is_trying() {
        return;
    }
    let is_changed = commands.is_available(LearnCommand::ResetExample);
    ui.add_space(TIGHT);
    ui.weak(if is_changed {
        "This chapter has borrowed an example. Your changes to it are saved with your own scene."
    } else {
        "This chapter has borrowed an example. Your own scene comes back when you leave it."
    });
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = WIDE;
        commands
            .named_ui(ui, LearnCommand::KeepExample, Push::link)
            .on_hover_text("Put it in place of your own, to work on it.");
        if is_changed {
            commands.named_ui(ui, LearnCommand::ResetExample, Push::link);
        }
    });
}

/// For a slide, which has words of its own.
pub fn step_controls_ui(ui: &mut Ui, player: &mut Player, study: &Study, commands: &mut Commands) {
    let link = commands.is_available(LearnCommand::ShowAnswer).then_some(Link::Reveal);
    controls_ui(ui, player, link, commands);
    if let Some(stage) = player.stage().filter(|stage| stage.step == Step::Fermat) {
        radius_share_ui(ui, player, &stage, study.scene.turning_radius);
    }
}

fn controls_ui(ui: &mut Ui, player: &mut Player, link: Option<Link>, commands: &mut Commands) {
    if link == Some(Link::Reveal) {
        commands.named_ui(ui, LearnCommand::ShowAnswer, |button| button);
    }
    let Some(stage) = player.stage() else { return };
    match link {
        Some(Link::Reason(reason))
            if ui.add(Push::new("Why?")).on_hover_text("Go to the step that explains this.").clicked() =>
        {
            player.begin(reason);
            player.came_from = Some(stage.step);
        }
        Some(Link::Example(chapter)) if ui.add(Push::new("Show one that is not full")).clicked() => {
            commands.ask(LearnCommand::Chapter(chapter));
        }
        _ => {}
    }
    if let Some(earlier) = player.came_from.filter(|&earlier| earlier != stage.step)
        && ui.add(Push::new("Back to the construction")).clicked()
    {
        player.jump(earlier);
    }
    if let Step::Pass(pass @ 1.., _) = stage.step
        && ui.checkbox(&mut player.has_every_phase, "Phase by phase").changed()
    {
        player.begin(Step::Pass(pass, player.has_every_phase.then_some(Phase::Plan)));
    }
}

fn radius_share_ui(ui: &mut Ui, player: &mut Player, stage: &Stage, radius: f64) {
    let mut share = stage.radius_share();
    rho_ui(ui);
    if slider_ui(ui, "Radius in the figure", 170.0, Slider::new(&mut share, 0.0..=1.0)).changed() {
        player.play.radius_share = Some((share * 100.0).round() / 100.0);
    }
    ui.label(number((stage.radius_share() * radius * 1e3).round() / 1e3));
}

/// What the colours in the figure stand for.
fn key_ui(ui: &mut Ui, on_show: &BTreeSet<Layer>) {
    let row = vec2(ui.available_width(), 14.0);
    ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center).with_main_wrap(true), |ui| {
        ui.spacing_mut().item_spacing = vec2(GAP, TIGHT);
        for (layer, name, ink) in Layer::SWITCHES {
            if on_show.contains(&layer) && layer != Layer::Ghost && key_entry_ui(ui, name, colour(ui, ink)).hovered() {
                lighting::point_at(ui.ctx(), Lit::Layer(layer));
            }
        }
    });
}
