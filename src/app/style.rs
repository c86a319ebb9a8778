//! Fonts, colours and spacing, so that the panels look like the page that the figure is on.

use crate::figure::{Ink, Rgba, Theme, font};
use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::{Color32, FontData, FontFamily, FontId, RichText, TextStyle, Ui, vec2};

pub(super) const TEXT_SIZE: f32 = 12.5;

fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub(super) fn maths_family() -> FontFamily {
    FontFamily::Name("maths".into())
}

pub(super) fn install(ctx: &egui::Context) {
    let place = |family: FontFamily, priority: FontPriority| InsertFontFamily { family, priority };
    let regular = vec![
        place(FontFamily::Proportional, FontPriority::Highest),
        place(FontFamily::Monospace, FontPriority::Lowest),
        place(bold_family(), FontPriority::Lowest),
        place(maths_family(), FontPriority::Lowest),
    ];
    ctx.add_font(FontInsert::new(font::FAMILY, FontData::from_static(font::bytes()), regular));
    let bold = vec![place(bold_family(), FontPriority::Highest)];
    ctx.add_font(FontInsert::new("bold", FontData::from_static(dejavu::sans::bold()), bold));
    let maths = vec![place(maths_family(), FontPriority::Highest)];
    ctx.add_font(FontInsert::new(font::MATHS_FAMILY, FontData::from_static(font::maths_bytes()), maths));
    ctx.options_mut(|options| options.fallback_theme = egui::Theme::Light);
    for (egui_theme, theme) in [(egui::Theme::Light, Theme::Light), (egui::Theme::Dark, Theme::Dark)] {
        ctx.style_mut_of(egui_theme, |style| {
            let sizes = [(TextStyle::Body, TEXT_SIZE), (TextStyle::Button, TEXT_SIZE), (TextStyle::Small, 10.5)];
            style.text_styles.extend(sizes.map(|(text, size)| (text, FontId::proportional(size))));
            style.text_styles.insert(TextStyle::Heading, FontId::new(16.0, bold_family()));
            (style.spacing.item_spacing, style.spacing.button_padding) = (vec2(6.0, 4.0), vec2(7.0, 2.5));
            style.spacing.interact_size.y = 20.0;
            style.spacing.scroll = egui::style::ScrollStyle::thin();
            (style.interaction.tooltip_delay, style.interaction.selectable_labels) = (0.25, false);
            let (visuals, plain) = (&mut style.visuals, colour32(Ink::Plain.colour(theme)));
            let paper = colour32(Ink::Paper.colour(theme));
            (visuals.panel_fill, visuals.extreme_bg_color) = (paper.lerp_to_gamma(plain, 0.04), paper);
            visuals.window_fill = paper.lerp_to_gamma(plain, 0.025);
            visuals.widgets.noninteractive.fg_stroke.color = plain.lerp_to_gamma(paper, 0.12);
            visuals.widgets.inactive.fg_stroke.color = plain.lerp_to_gamma(paper, 0.08);
            // The usual grey would hide a menu item's key.
            visuals.widgets.active.weak_bg_fill = visuals.widgets.hovered.weak_bg_fill;
            visuals.weak_text_color = Some(plain.lerp_to_gamma(paper, 0.38));
            visuals.error_fg_color = colour32(Ink::Failure.colour(theme));
            // A blinking cursor would keep an idle window repainting.
            visuals.text_cursor.blink = false;
        });
    }
}

/// A finger needs taller controls than a pointer does.
pub(super) fn suit_fingers(ctx: &egui::Context) {
    ctx.all_styles_mut(|style| {
        (style.spacing.interact_size.y, style.spacing.button_padding) = (28.0, vec2(8.0, 6.0));
        style.interaction.interact_radius = 8.0;
    });
}

pub(super) fn theme(ui: &Ui) -> Theme {
    if ui.visuals().dark_mode { Theme::Dark } else { Theme::Light }
}

pub(super) fn colour32([red, green, blue, alpha]: Rgba) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub(super) fn colour(ui: &Ui, ink: Ink) -> Color32 {
    colour32(ink.colour(theme(ui)))
}

pub(super) fn bold(text: impl Into<String>) -> RichText {
    RichText::new(text).family(bold_family())
}

pub(super) fn section_ui(ui: &mut Ui, title: &str) {
    ui.add_space(6.0);
    ui.label(bold(title));
}

/// In a bar that wraps, starts a new row unless this one has room for `width`. Returns whether it did.
pub(super) fn wrap_before(ui: &mut Ui, width: f32) -> bool {
    let (is_full, height) = (ui.available_size_before_wrap().x < width, ui.cursor().height());
    if is_full {
        ui.end_row();
        ui.set_row_height(height);
    }
    is_full
}
