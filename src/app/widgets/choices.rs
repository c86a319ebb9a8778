//! Controls that hold a choice: one of a few, on or off, or a place on a scale.

use super::icons::Icon;
use super::tabbing;
use super::theme::{BODY, CONTROL_ROUNDING, Face, GAP, TIGHT, palette};
use egui::{Align2, Color32, FontId, Rect, Response, Role, Sense, Slider, Stroke, Ui, WidgetInfo, pos2, vec2};

/// One part of a segmented control.
pub struct Choice<'a> {
    pub name: &'a str,
    pub icon: Option<Icon>,
    pub is_chosen: bool,
}

/// One of a few, side by side in a groove of this width. If that is too narrow, those with icons show no words.
pub fn segmented_ui(ui: &mut Ui, width: f32, choices: &[Choice]) -> Vec<Response> {
    const INSET: f32 = 2.0;
    const ICON_WIDTH: f32 = 22.0;
    let colours = palette(ui);
    let (groove, _) = ui.allocate_exact_size(vec2(width, ui.spacing().interact_size.y.max(30.0)), Sense::hover());
    let painter = ui.painter().clone();
    painter.rect_filled(groove, CONTROL_ROUNDING + 2, colours.well);
    let lay = |text: &str, font: FontId| painter.layout_no_wrap(text.into(), font, Color32::PLACEHOLDER);
    let icon_width = |choice: &Choice| if choice.icon.is_some() { ICON_WIDTH } else { 0.0 };
    let needs: Vec<f32> =
        choices.iter().map(|choice| lay(choice.name, Face::Bold.sized(BODY)).size().x + icon_width(choice)).collect();
    let spare = (width - 2.0 * INSET - needs.iter().sum::<f32>()) / choices.len() as f32;
    let has_words = spare >= GAP || choices.iter().any(|choice| choice.icon.is_none());
    let mut left = groove.left() + INSET;
    let mut responses = Vec::new();
    for (choice, need) in choices.iter().zip(needs) {
        let own = if has_words { need + spare } else { (width - 2.0 * INSET) / choices.len() as f32 };
        let rect = Rect::from_x_y_ranges(left..=left + own, groove.y_range().shrink(INSET));
        left += own;
        let response = ui.interact(rect, egui::Id::unique(("choice", choice.name)), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, choice.is_chosen, choice.name));
        if choice.is_chosen {
            painter.rect_filled(rect.translate(vec2(0.0, 1.0)), CONTROL_ROUNDING, Color32::from_black_alpha(16));
            painter.rect_filled(rect, CONTROL_ROUNDING, colours.raised);
        }
        let ink = if choice.is_chosen || response.hovered() { colours.text } else { colours.quiet };
        let font = if choice.is_chosen { Face::Bold.sized(BODY) } else { FontId::proportional(BODY) };
        if let Some(icon) = choice.icon {
            let x = if has_words { rect.center().x - need / 2.0 + GAP } else { rect.center().x };
            painter.text(pos2(x, rect.center().y), Align2::CENTER_CENTER, icon, Face::Icons.sized(15.0), ink);
        }
        if has_words {
            let middle = rect.center() + vec2(icon_width(choice) / 2.0, 0.0);
            painter.text(middle, Align2::CENTER_CENTER, choice.name, font, ink);
        }
        responses.push(response);
    }
    responses
}

/// A row across the panel with a name and a switch. A swatch shows the colour of what it switches.
pub fn switch_ui(ui: &mut Ui, name: &str, swatch: Option<Color32>, is_on: bool) -> Response {
    let colours = palette(ui);
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ui.spacing().interact_size.y - 2.0), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Switch, ui.is_enabled(), is_on, name));
    let painter = ui.painter();
    let start = rect.left_center() + vec2(if swatch.is_some() { 26.0 } else { 0.0 }, 0.0);
    if let Some(swatch) = swatch {
        painter.rect_filled(swatch_at(rect), 2, swatch);
    }
    painter.text(start, Align2::LEFT_CENTER, name, FontId::proportional(BODY), colours.text);
    let track = Align2::RIGHT_CENTER.anchor_size(rect.right_center(), vec2(30.0, 18.0));
    let share = ui.ctx().animate_bool(response.id, is_on);
    let off = colours.line.lerp_to_gamma(colours.quiet, 0.35);
    painter.rect_filled(track, 9, off.lerp_to_gamma(colours.accent, share));
    let knob = pos2(egui::lerp(track.left() + 9.0..=track.right() - 9.0, share), track.center().y);
    painter.circle_filled(knob, 7.0, if is_on { colours.on_accent } else { Color32::WHITE });
    response
}

fn swatch_at(row: Rect) -> Rect {
    Align2::LEFT_CENTER.anchor_size(row.left_center(), vec2(16.0, 3.0))
}

/// An entry of a legend: a swatch, and plain words.
pub fn key_entry_ui(ui: &mut Ui, name: &str, swatch: Color32) -> Response {
    let font = egui::TextStyle::Small.resolve(ui.style());
    let text = ui.painter().layout_no_wrap(name.into(), font, palette(ui).quiet);
    let (rect, response) = ui.allocate_exact_size(text.size() + vec2(20.0 + TIGHT, 0.0), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, name));
    ui.painter().rect_filled(swatch_at(rect), 2, swatch);
    ui.painter().galley(rect.min + vec2(20.0, 0.0), text, swatch);
    response
}

pub fn slider_ui(ui: &mut Ui, name: &str, width: f32, slider: Slider) -> Response {
    let colours = palette(ui);
    let before = ui.style().clone();
    let style = ui.style_mut();
    style.spacing.slider_width = width;
    style.spacing.interact_size.y = 18.0;
    style.visuals.selection.bg_fill = colours.accent;
    let widgets = &mut style.visuals.widgets;
    widgets.inactive.bg_fill = colours.line;
    for state in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
        // An outline as wide as this fills the knob.
        state.fg_stroke = Stroke::new(6.5, colours.accent);
        state.expansion = -4.2;
    }
    let response = ui.add(slider.show_value(false)).accessible_name(name);
    ui.set_style(before);
    tabbing::keep_arrows(&response);
    response
}
