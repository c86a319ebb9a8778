//! The page on which Learn opens: the lesson's chapters, and any slides that the file has.

use crate::app::commands::{Command, Commands, LearnCommand, Mode, SlideCommand};
use crate::app::document::Document;
use crate::app::settings::LessonProgress;
use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::maths::prose_ui;
use crate::app::widgets::tabbing;
use crate::app::widgets::theme::{BODY, CARD_ROUNDING, Face, GAP, READING, TIGHT, TITLE, WIDE, bold, palette};
use crate::figure::text::one_line;
use crate::figure::{Chapter, Numbering, Rich, Step};
use egui::{Align2, FontId, RichText, Role, Sense, Ui, WidgetInfo, vec2};

const PAPER: &str = "“The paper” is “Minimal curvature-constrained networks”, by Kirszenblat, Sirinanda, Brazil, Grossman, \
    Rubinstein and Thomas. You do not need to have read it.";

/// `uses_own_scene` is whether the lesson is to be told on the user's scene, wherever that suits it.
pub fn contents_ui(
    ui: &mut Ui,
    document: &Document,
    progress: &LessonProgress,
    uses_own_scene: &mut bool,
    commands: &mut Commands,
) {
    let slides = &document.work().slides;
    if !slides.is_empty() {
        ui.label(bold("The slides in this file").size(TITLE));
        ui.weak("Choose one to read it. To put them in order, go to Explore or Mine.");
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (index, slide) in slides.iter().enumerate() {
                row_ui(
                    ui,
                    Some(index + 1),
                    &Rich::of_user(&slide.title).to_string(),
                    "",
                    commands,
                    SlideCommand::Show(Some(index)).into(),
                );
            }
        });
        ui.add_space(WIDE);
    }
    ui.label(bold("How to find the shortest network").size(TITLE));
    let introduction = "Mines need short tunnels that a truck can drive. This lesson finds them with circles and straight \
        lines, and shows why that works. Each chapter ends with a challenge.";
    if progress.step() == Some(Step::Challenge(Chapter::Space)) {
        summary_ui(ui);
    } else {
        ui.label(RichText::new(introduction).size(READING).weak());
    }
    ui.add_space(TIGHT);
    start_ui(ui, progress, commands);
    ui.add_space(GAP);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (index, chapter) in Chapter::ALL.into_iter().enumerate() {
            let number = (!progress.has_passed(chapter)).then_some(index + 1);
            row_ui(ui, number, chapter.title(), chapter.summary(), commands, LearnCommand::Chapter(chapter).into());
        }
    });
    ui.checkbox(uses_own_scene, "Use my own scene where it suits a step");
    ui.weak(PAPER);
    super::glossary_ui(ui);
}

/// For a student who has come to the end.
fn summary_ui(ui: &mut Ui) {
    ui.label(bold("What you have seen"));
    for point in [
        "Each edge pulls along its straight, so edges of equal weight meet at 120°.",
        "The pair's moments fix the Melzak circle, and a tangent to it gives the network.",
        "The junction lies a fixed length beyond the end of a chord that swings about one point. So it draws a limaçon.",
        "Where a straight would run backward, no full network exists.",
        "In space the pulls still balance. The plan is solved again and again, with their shadows as its weights.",
    ] {
        prose_ui(ui, point, Numbering::default(), BODY, palette(ui).text);
    }
}

fn start_ui(ui: &mut Ui, progress: &LessonProgress, commands: &mut Commands) {
    let dress = |button: Push| button.icon_last(icons::FORWARD).primary().sized(READING);
    let Some(step) = progress.step() else {
        return tabbing::start_group(&commands.named_ui(ui, LearnCommand::Start, dress));
    };
    let passed = Chapter::ALL.into_iter().filter(|&chapter| progress.has_passed(chapter)).count();
    ui.label(match Chapter::ALL.len() {
        all if all == passed => "You have passed every challenge.".into(),
        all => format!("You were in “{}”, and have passed {passed} of the {all} challenges.", step.chapter().title()),
    });
    ui.horizontal_wrapped(|ui| {
        let is_finished = step == Step::Challenge(Chapter::Space) && progress.has_passed(Chapter::Space);
        tabbing::start_group(&match is_finished {
            true => commands.button_ui(ui, Mode::Explore, dress(Push::new("Explore for yourself"))),
            false => commands.named_ui(ui, LearnCommand::GoOn, dress),
        });
        commands
            .named_ui(ui, LearnCommand::StartAgain, |button| button.sized(READING))
            .on_hover_text("Forget the challenges that were passed, and put the lesson's scenes back as they were.");
    });
}

/// A chapter whose challenge has been passed has a tick in place of its number.
fn row_ui(ui: &mut Ui, number: Option<usize>, title: &str, summary: &str, commands: &mut Commands, command: Command) {
    const INDENT: f32 = 40.0;
    let (colours, width) = (palette(ui), ui.available_width());
    let lay = |text: &str, font, ink| ui.painter().layout(one_line(text), font, ink, width - INDENT - GAP);
    let heading = lay(&String::from_iter(title.chars().take(120)), Face::Bold.sized(BODY), colours.text);
    let below = (!summary.is_empty()).then(|| lay(summary, FontId::proportional(BODY), colours.quiet));
    let height = heading.size().y + below.as_ref().map_or(0.0, |below| below.size().y + 2.0) + 2.0 * GAP;
    let (rect, response) = ui.allocate_exact_size(vec2(width, height), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, title));
    commands.ask_if_clicked(&response, command);
    let (painter, corner) = (ui.painter(), rect.min + vec2(INDENT, GAP));
    if response.on_hover_cursor(egui::CursorIcon::PointingHand).hovered() {
        painter.rect_filled(rect, CARD_ROUNDING, colours.well);
    }
    let badge = rect.min + vec2(18.0, WIDE);
    painter.circle_filled(badge, 11.0, if number.is_some() { colours.tint } else { colours.accent });
    match number {
        Some(number) => painter.text(badge, Align2::CENTER_CENTER, number, Face::Bold.sized(11.5), colours.accent),
        None => painter.text(badge, Align2::CENTER_CENTER, icons::CHECK, Face::Icons.sized(14.0), colours.on_accent),
    };
    if let Some(below) = below {
        painter.galley(corner + vec2(0.0, heading.size().y + 2.0), below, colours.quiet);
    }
    painter.galley(corner, heading, colours.text);
}
