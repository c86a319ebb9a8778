//! How a panel is divided: headings, sections that fold, and parts that hold still.

use super::icons;
use super::tabbing;
use super::theme::{BODY, CARD_ROUNDING, Face, GAP, TIGHT, bold, palette};
use egui::{Align2, FontId, Frame, Id, Label, Rect, RichText, Role, Sense, Ui, UiBuilder, WidgetInfo, vec2};

pub fn heading_ui(ui: &mut Ui, title: &str) {
    ui.add_space(GAP);
    ui.label(bold(title));
}

pub fn problem_ui(ui: &mut Ui, text: &str) {
    ui.add(Label::new(RichText::new(text).color(palette(ui).failure)).wrap());
}

/// A wash of the accent behind something that asks to be tried.
pub fn callout_ui(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    let frame = Frame::NONE.fill(palette(ui).tint).corner_radius(CARD_ROUNDING).inner_margin(GAP + TIGHT);
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        content(ui);
    });
}

/// A row that unfolds. It remembers that by its title.
pub struct Section<'a> {
    title: &'a str,
    /// A word or a number at the right of the row, which says what is inside.
    summary: String,
    starts_open: bool,
}

fn open_id(title: &str) -> Id {
    Id::unique(("section is open", title))
}

impl<'a> Section<'a> {
    pub fn new(title: &'a str) -> Self {
        Self { title, summary: String::new(), starts_open: false }
    }

    pub fn summary(self, summary: impl ToString) -> Self {
        Self { summary: summary.to_string(), ..self }
    }

    pub fn starts_open(self, starts_open: bool) -> Self {
        Self { starts_open, ..self }
    }

    pub fn unfold(ctx: &egui::Context, title: &str) {
        ctx.data_mut(|data| data.insert_temp(open_id(title), true));
    }

    pub fn ui(self, ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
        let colours = palette(ui);
        let size = vec2(ui.available_width(), ui.spacing().interact_size.y + TIGHT);
        let (row, _) = ui.allocate_exact_size(size, Sense::hover());
        let header =
            ui.interact(row.with_min_y(row.top() + TIGHT), Id::unique(("section", self.title)), Sense::click());
        let mut is_open = ui.data(|data| data.get_temp(open_id(self.title))).unwrap_or(self.starts_open);
        if header.clicked() {
            is_open = !is_open;
            ui.data_mut(|data| data.insert_temp(open_id(self.title), is_open));
        }
        header.widget_info(|| WidgetInfo::selected(Role::DisclosureTriangle, true, is_open, self.title));
        tabbing::start_group(&header);
        let (painter, rect) = (ui.painter(), header.rect.translate(vec2(0.0, 1.0)));
        let ink = if header.hovered() { colours.accent } else { colours.text };
        painter.hline(row.x_range(), row.top(), (1.0, colours.line));
        let arrow = if is_open { icons::CHEVRON_DOWN } else { icons::CHEVRON_RIGHT };
        painter.text(rect.left_center(), Align2::LEFT_CENTER, arrow, Face::Icons.sized(15.0), ink);
        painter.text(
            rect.left_center() + vec2(22.0, 0.0),
            Align2::LEFT_CENTER,
            self.title,
            Face::Bold.sized(BODY),
            ink,
        );
        painter.text(
            rect.right_center(),
            Align2::RIGHT_CENTER,
            self.summary,
            FontId::proportional(BODY),
            colours.quiet,
        );
        if is_open {
            // Its controls keep their ids, and so the keyboard, whatever comes and goes above them.
            ui.scope_builder(UiBuilder::new().scope_id(Id::unique(("inside", self.title))), content);
            ui.add_space(TIGHT);
        }
    }
}

fn steady_id(name: &str) -> Id {
    Id::unique(("steady", name))
}

/// The height that the `steady_ui` of this name last had.
pub fn steady_height(ui: &Ui, name: &str) -> Option<f32> {
    ui.data(|data| data.get_temp(steady_id(name)))
}

/// Words that change with the answer. During a drag they keep their height, so that the controls below hold still.
pub fn steady_ui(ui: &mut Ui, name: &str, least_height: f32, content: impl FnOnce(&mut Ui)) {
    let id = steady_id(name);
    let held = steady_height(ui, name).filter(|_| ui.ctx().dragged_id().is_some());
    let room = ui.available_rect_before_wrap();
    let mut inner = ui.new_child(UiBuilder::new().scope_id(id).max_rect(room));
    if let Some(height) = held {
        inner.shrink_clip_rect(Rect::EVERYTHING.with_max_y(room.top() + height));
    }
    content(&mut inner);
    let height = held.unwrap_or(inner.min_rect().height().max(least_height));
    ui.data_mut(|data| data.insert_temp(id, height));
    ui.allocate_space(vec2(room.width(), height));
}
