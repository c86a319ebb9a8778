//! The look of the window: its fonts, its one scale of type and one of spacing, and its colours in each theme.

use crate::figure::{Ink, Rgba, Theme, font};
use egui::epaint::text::{FontInsert, FontPriority, FontTweak, InsertFontFamily};
use egui::style::{HandleShape, ScrollStyle, Style};
use egui::{Color32, Context, FontData, FontFamily, FontId, Frame, RichText, Shadow, Stroke, TextStyle, Ui, vec2};

/// Sizes of type.
pub const SMALL: f32 = 11.5;
pub const BODY: f32 = 13.0;
pub const READING: f32 = 15.5;
pub const TITLE: f32 = 20.0;
pub const HEADLINE: f32 = 32.0;

/// Spaces: inside a group of controls, between controls, and round a panel.
pub const TIGHT: f32 = 4.0;
pub const GAP: f32 = 8.0;
pub const WIDE: f32 = 16.0;

pub const CONTROL_ROUNDING: u8 = 6;
pub const CARD_ROUNDING: u8 = 10;

/// The colours of the window. Those of the figure are its inks.
#[derive(Clone, Copy, Debug)]
pub struct Palette {
    pub paper: Color32,
    pub panel: Color32,
    /// A track or a groove, and whatever the pointer is on.
    pub well: Color32,
    /// The chosen part of a segmented control.
    pub raised: Color32,
    pub line: Color32,
    pub text: Color32,
    pub quiet: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    /// A wash of the accent, behind what is switched on.
    pub tint: Color32,
    pub warning: Color32,
    pub failure: Color32,
}

impl Palette {
    pub fn of(theme: Theme) -> Self {
        let ink = |ink: Ink| colour32(ink.colour(theme));
        let pick = |light: u32, dark: u32| {
            let [_, red, green, blue] = if theme == Theme::Dark { dark } else { light }.to_be_bytes();
            Color32::from_rgb(red, green, blue)
        };
        Self {
            paper: ink(Ink::Paper),
            panel: pick(0xf7f8fa, 0x1d2026),
            well: pick(0xe9ebef, 0x2b2f38),
            raised: pick(0xffffff, 0x444b58),
            line: pick(0xdcdfe5, 0x373c47),
            text: ink(Ink::Plain),
            quiet: pick(0x5c626d, 0xa6acb6),
            accent: ink(Ink::Handle),
            on_accent: pick(0xffffff, 0x0e1420),
            tint: pick(0xe4edfc, 0x22314b),
            warning: pick(0x8a5a00, 0xf0b840),
            failure: ink(Ink::Failure),
        }
    }
}

pub fn palette(ui: &Ui) -> Palette {
    Palette::of(theme(ui))
}

pub fn theme(ui: &Ui) -> Theme {
    if ui.visuals().dark_mode { Theme::Dark } else { Theme::Light }
}

pub fn colour32([red, green, blue, alpha]: Rgba) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub fn colour(ui: &Ui, ink: Ink) -> Color32 {
    colour32(ink.colour(theme(ui)))
}

/// The faces besides the usual one.
#[derive(Clone, Copy, Debug)]
pub enum Face {
    Bold,
    /// The variables in a caption.
    Maths,
    Icons,
    /// A figure's labels are in the fonts that its exports have.
    Figure,
    FigureMaths,
}

impl Face {
    fn family(self) -> FontFamily {
        FontFamily::Name(format!("{self:?}").into())
    }

    pub fn sized(self, size: f32) -> FontId {
        FontId::new(size, self.family())
    }
}

pub fn bold(text: impl Into<String>) -> RichText {
    RichText::new(text).family(Face::Bold.family())
}

/// For what floats over the canvas.
pub fn card(ui: &Ui) -> Frame {
    let colours = palette(ui);
    let shadow = Shadow { offset: [0, 1], blur: 6, spread: 0, color: Color32::from_black_alpha(18) };
    let fill = if ui.visuals().dark_mode { colours.panel } else { colours.paper };
    Frame::NONE.fill(fill).stroke((1.0, colours.line)).corner_radius(CARD_ROUNDING).shadow(shadow).inner_margin(TIGHT)
}

pub fn install(ctx: &Context) {
    install_fonts(ctx);
    ctx.options_mut(|options| options.fallback_theme = egui::Theme::Light);
    for (egui_theme, theme) in [(egui::Theme::Light, Theme::Light), (egui::Theme::Dark, Theme::Dark)] {
        ctx.style_mut_of(egui_theme, |style| {
            set_sizes(style);
            set_colours(style, Palette::of(theme));
        });
    }
}

fn install_fonts(ctx: &Context) {
    // Each goes before those above it, so a letter that a face lacks comes from DejaVu Sans.
    let usual = FontFamily::Proportional;
    let faces = [Face::Bold, Face::Maths, Face::Icons, Face::Figure, Face::FigureMaths];
    let everywhere = faces.map(Face::family).into_iter().chain([usual.clone()]).collect();
    let fonts: [(&str, &'static [u8], Vec<FontFamily>); 6] = [
        (font::FAMILY, font::bytes(), everywhere),
        (font::MATHS_FAMILY, font::maths_bytes(), vec![Face::FigureMaths.family()]),
        ("Inter", include_bytes!("../../../assets/fonts/inter-regular.ttf"), vec![usual]),
        ("Inter bold", include_bytes!("../../../assets/fonts/inter-semibold.ttf"), vec![Face::Bold.family()]),
        ("STIX Two", include_bytes!("../../../assets/fonts/stix-two-italic.ttf"), vec![Face::Maths.family()]),
        ("Lucide", include_bytes!("../../../assets/fonts/lucide.ttf"), vec![Face::Icons.family()]),
    ];
    for (name, bytes, families) in fonts {
        let first_in = |family| InsertFontFamily { family, priority: FontPriority::Highest };
        // Icons would stand a little above the letters beside them.
        let tweak = FontTweak { y_offset_factor: if name == "Lucide" { 0.07 } else { 0.0 }, ..FontTweak::default() };
        ctx.add_font(FontInsert::new(
            name,
            FontData::from_static(bytes).tweak(tweak),
            families.into_iter().map(first_in).collect(),
        ));
    }
}

fn set_sizes(style: &mut Style) {
    let sizes = [(TextStyle::Body, BODY), (TextStyle::Button, BODY), (TextStyle::Small, SMALL)];
    style.text_styles.extend(sizes.map(|(text, size)| (text, FontId::proportional(size))));
    style.text_styles.insert(TextStyle::Heading, Face::Bold.sized(READING));
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(GAP, 6.0);
    spacing.button_padding = vec2(GAP, TIGHT);
    spacing.interact_size.y = 26.0;
    spacing.menu_margin = 6.into();
    spacing.slider_rail_height = TIGHT;
    spacing.icon_width = 15.0;
    spacing.icon_spacing = 6.0;
    spacing.scroll = ScrollStyle { dormant_handle_opacity: 0.25, ..ScrollStyle::floating() };
    style.interaction.tooltip_delay = 0.35;
    style.interaction.selectable_labels = false;
}

fn set_colours(style: &mut Style, colours: Palette) {
    let visuals = &mut style.visuals;
    let hairline = Stroke::new(1.0, colours.line);
    let shadow = Shadow { offset: [0, 4], blur: 16, spread: 0, color: Color32::from_black_alpha(36) };
    visuals.panel_fill = colours.panel;
    visuals.extreme_bg_color = colours.paper;
    visuals.faint_bg_color = colours.well.gamma_multiply(0.5);
    visuals.window_fill = if visuals.dark_mode { colours.panel } else { colours.paper };
    visuals.window_stroke = hairline;
    visuals.window_shadow = shadow;
    visuals.popup_shadow = shadow;
    visuals.window_corner_radius = CARD_ROUNDING.into();
    visuals.menu_corner_radius = CARD_ROUNDING.into();
    visuals.weak_text_color = Some(colours.quiet);
    visuals.hyperlink_color = colours.accent;
    visuals.warn_fg_color = colours.warning;
    visuals.error_fg_color = colours.failure;
    visuals.selection.bg_fill = colours.tint.lerp_to_gamma(colours.accent, 0.1);
    visuals.selection.stroke = Stroke::new(1.0, colours.accent);
    visuals.handle_shape = HandleShape::Circle;
    visuals.slider_trailing_fill = true;
    visuals.indent_has_left_vline = false;
    // A blinking cursor would keep an idle window repainting.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke.color = colours.accent;
    let widgets = &mut visuals.widgets;
    let strong_line = Stroke::new(1.0, colours.line.lerp_to_gamma(colours.quiet, 0.4));
    for (state, fill, outline) in [
        (&mut widgets.noninteractive, colours.panel, hairline),
        (&mut widgets.inactive, colours.paper, hairline),
        (&mut widgets.hovered, colours.well, strong_line),
        (&mut widgets.active, colours.well, strong_line),
        (&mut widgets.open, colours.well, hairline),
    ] {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.bg_stroke = outline;
        state.fg_stroke = Stroke::new(1.5, colours.text);
        state.corner_radius = (CONTROL_ROUNDING - 1).into();
        state.expansion = 0.0;
    }
    // The box of a checkbox and the ring of a radio button.
    widgets.inactive.bg_fill = colours.well;
}

/// The buttons of a bar are a little larger than those of a panel.
pub fn suit_bar(ui: &mut Ui) {
    ui.spacing_mut().interact_size.y = ui.spacing().interact_size.y.max(30.0);
}

/// A finger needs taller controls than a pointer does.
pub fn suit_fingers(ctx: &Context) {
    ctx.all_styles_mut(|style| {
        style.spacing.interact_size.y = 34.0;
        style.interaction.interact_radius = 8.0;
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::contrast;

    #[test]
    fn every_colour_of_text_stands_out_from_every_ground_that_it_is_on() {
        for theme in [Theme::Light, Theme::Dark] {
            let colours = Palette::of(theme);
            let Palette { text, quiet, accent, warning, failure, paper, panel, well, tint, .. } = colours;
            let pairs = [text, quiet, accent, warning, failure]
                .into_iter()
                .flat_map(|ink| [paper, panel, well, tint].map(|ground| (ink, ground)));
            for (ink, ground) in pairs.chain([(colours.on_accent, accent), (text, colours.raised)]) {
                assert!(contrast(ink.to_array(), ground.to_array()) >= 4.5, "{ink:?} on {ground:?}");
            }
        }
    }
}
