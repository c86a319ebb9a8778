//! The page on which Learn opens: the lesson's chapters, and any slides that the file has.

use crate::app::commands::{Command, Commands, LearnCommand, SlideCommand};
use crate::app::document::Document;
use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::tabbing;
use crate::app::widgets::theme::{BODY, CARD_ROUNDING, Face, GAP, READING, TIGHT, TITLE, WIDE, bold, palette};
use crate::figure::Chapter;
use egui::{Align2, FontId, RichText, Role, Sense, Ui, WidgetInfo, vec2};

pub fn contents_ui(ui: &mut Ui, document: &Document, commands: &mut Commands) {
    let slides = &document.work().slides;
    if !slides.is_empty() {
        ui.label(bold("The slides in this file").size(TITLE));
        ui.weak("Choose one to read it. To change the slides, go to Explore or Mine.");
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (index, slide) in slides.iter().enumerate() {
                row_ui(ui, index + 1, &slide.title, "", commands, SlideCommand::Show(Some(index)).into());
            }
        });
        ui.add_space(WIDE);
    }
    ui.label(bold("How to find the shortest network").size(TITLE));
    let introduction = "This lesson builds the answer with circles and straight lines, and shows why that works. \
        You can drag the figure at every step.";
    ui.label(RichText::new(introduction).size(READING).weak());
    ui.add_space(TIGHT);
    let dress = |button: Push| button.icon_last(icons::FORWARD).primary().sized(READING);
    tabbing::start_group(&commands.named_ui(ui, LearnCommand::Start, dress));
    ui.add_space(GAP);
    ui.spacing_mut().item_spacing.y = 0.0;
    for (index, chapter) in Chapter::ALL.into_iter().enumerate() {
        row_ui(ui, index + 1, chapter.title(), chapter.summary(), commands, LearnCommand::Chapter(chapter).into());
    }
}

fn row_ui(ui: &mut Ui, number: usize, title: &str, summary: &str, commands: &mut Commands, command: Command) {
    const INDENT: f32 = 40.0;
    let (colours, width) = (palette(ui), ui.available_width());
    let lay = |text: &str, font, ink| {
        ui.painter().layout(text.replace(char::is_control, " "), font, ink, width - INDENT - GAP)
    };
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
    painter.circle_filled(badge, 11.0, colours.tint);
    painter.text(badge, Align2::CENTER_CENTER, number, Face::Bold.sized(11.5), colours.accent);
    if let Some(below) = below {
        painter.galley(corner + vec2(0.0, heading.size().y + 2.0), below, colours.quiet);
    }
    painter.galley(corner, heading, colours.text);
}
