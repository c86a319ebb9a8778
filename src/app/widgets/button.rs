//! The one button, in its four weights.

use super::icons::Icon;
use super::theme::{BODY, CONTROL_ROUNDING, Face, GAP, palette};
use egui::{Color32, CursorIcon, FontId, Response, Role, Sense, Stroke, StrokeKind, Ui, Widget, WidgetInfo, vec2};

const ICON_SIZE: f32 = 16.0;
const ICON_GAP: f32 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    /// The thing to do next. A screen has one or two.
    Primary,
    Outlined,
    /// With no frame until the pointer is on it, as in a bar.
    Bare,
    Link,
}

pub struct Push {
    /// For screen readers.
    name: String,
    text: String,
    icon: Option<Icon>,
    is_icon_last: bool,
    weight: Weight,
    /// For a button that stays down.
    is_on: Option<bool>,
    size: f32,
}

impl Push {
    pub fn new(text: impl Into<String>) -> Self {
        let text = text.into();
        Self {
            name: text.clone(),
            text,
            icon: None,
            is_icon_last: false,
            weight: Weight::Outlined,
            is_on: None,
            size: BODY,
        }
    }

    /// Just an icon. It takes its name from its command, or from [`Self::named`].
    pub fn of(icon: Icon) -> Self {
        Self::new("").icon(icon).bare()
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub fn icon_last(self, icon: Icon) -> Self {
        Self { icon: Some(icon), is_icon_last: true, ..self }
    }

    pub fn primary(self) -> Self {
        Self { weight: Weight::Primary, ..self }
    }

    pub fn bare(self) -> Self {
        Self { weight: Weight::Bare, ..self }
    }

    pub fn link(self) -> Self {
        Self { weight: Weight::Link, ..self }
    }

    pub fn on(self, is_on: bool) -> Self {
        Self { is_on: Some(is_on), ..self }
    }

    /// The size of its letters.
    pub fn sized(self, size: f32) -> Self {
        Self { size, ..self }
    }

    /// Its fill, its outline and its ink.
    fn colours(&self, ui: &Ui, is_hot: bool) -> [Color32; 3] {
        let (colours, none) = (palette(ui), Color32::TRANSPARENT);
        let hot_or = |usual: Color32| if is_hot { colours.well } else { usual };
        match self.weight {
            _ if self.is_on == Some(true) => [colours.tint, none, colours.accent],
            Weight::Primary => {
                [colours.accent.lerp_to_gamma(colours.text, if is_hot { 0.15 } else { 0.0 }), none, colours.on_accent]
            }
            Weight::Outlined => [hot_or(colours.paper), colours.line, colours.text],
            Weight::Bare => [hot_or(none), none, colours.text],
            Weight::Link => [none, none, colours.accent],
        }
    }
}

impl Widget for Push {
    fn ui(self, ui: &mut Ui) -> Response {
        let lay = |text: String, font: FontId| ui.painter().layout_no_wrap(text, font, Color32::PLACEHOLDER);
        let icon = self.icon.map(|icon| lay(icon.to_string(), Face::Icons.sized(ICON_SIZE)));
        let text = (!self.text.is_empty()).then(|| lay(self.text.clone(), FontId::proportional(self.size)));
        let parts: Vec<_> = if self.is_icon_last { [text, icon] } else { [icon, text] }.into_iter().flatten().collect();
        let width = parts.iter().map(|part| part.size().x + ICON_GAP).sum::<f32>() - ICON_GAP;
        let height = ui.spacing().interact_size.y.max(if self.size > BODY { 2.3 * self.size } else { 0.0 }).round();
        let size = match self.weight {
            Weight::Link => vec2(width, ui.spacing().interact_size.y - GAP),
            _ if self.text.is_empty() => vec2(height, height),
            Weight::Bare => vec2(width + 2.0 * GAP, height),
            Weight::Primary | Weight::Outlined => vec2(width + 3.0 * GAP, height),
        };
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        response.widget_info(|| match self.is_on {
            Some(is_on) => WidgetInfo::selected(Role::Button, ui.is_enabled(), is_on, &self.name),
            None => WidgetInfo::labeled(Role::Button, ui.is_enabled(), &self.name),
        });
        let [fill, outline, ink] = self.colours(ui, response.hovered());
        ui.painter().rect(rect, CONTROL_ROUNDING, fill, Stroke::new(1.0, outline), StrokeKind::Inside);
        let mut left = rect.center().x - width / 2.0;
        for part in parts {
            let extent = part.size();
            ui.painter().galley(egui::pos2(left, rect.center().y - extent.y / 2.0), part, ink);
            left += extent.x + ICON_GAP;
        }
        if self.weight == Weight::Link { response.on_hover_cursor(CursorIcon::PointingHand) } else { response }
    }
}
