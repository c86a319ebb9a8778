//! Which control has the keyboard: it is always ringed and in view, and a few keys reach any other.

use super::theme::{CONTROL_ROUNDING, palette};
use egui::{Context, EventFilter, FocusDirection, Id, Key, LayerId, Order, Popup, Rect, Response, Sense, Ui};

const LINE_STEP: f32 = 40.0;

/// Kept in egui's memory, so that any panel can add to it.
#[derive(Clone, Default)]
struct Tabbing {
    /// The control that has the keyboard, or last had it.
    place: Option<Id>,
    has_just_moved: bool,
    /// The first control of each group in this frame, and whether it comes after `place`.
    groups: Vec<(Id, bool)>,
    /// The last control to have the keyboard that has its own use for Left and Right.
    arrows_keeper: Option<Id>,
}

fn with<R>(ctx: &Context, act: impl FnOnce(&mut Tabbing) -> R) -> R {
    ctx.data_mut(|data| act(data.get_temp_mut_or_default(Id::unique("tabbing"))))
}

pub fn focused(ctx: &Context) -> Option<Response> {
    ctx.read_response(ctx.memory(|memory| memory.focused())?)
}

pub fn begin_frame(ctx: &Context) {
    let now = ctx.memory(|memory| memory.focused());
    let is_pressed = |key: Key| ctx.input(|input| input.key_pressed(key));
    let is_clicked = ctx.input(|input| input.pointer.any_pressed());
    let place = with(ctx, |tabbing| {
        tabbing.groups.clear();
        tabbing.has_just_moved = now.is_some() && now != tabbing.place;
        tabbing.place = now.or(tabbing.place.filter(|_| !is_clicked));
        tabbing.place
    });
    // Enter and Escape give the keys to the canvas. Tab then goes on from where they were.
    let is_there = |id: &Id| ctx.read_response(*id).is_some_and(|control| control.enabled());
    if let Some(id) = place.filter(|id| now.is_none() && is_pressed(Key::Tab) && is_there(id)) {
        ctx.memory_mut(|memory| memory.request_focus(id));
    }
    // Left to itself, an arrow goes to the nearest control, even one that the menu hides.
    let in_menu = [
        (Key::ArrowDown, FocusDirection::Next),
        (Key::ArrowUp, FocusDirection::Previous),
        (Key::ArrowLeft, FocusDirection::None),
        (Key::ArrowRight, FocusDirection::None),
    ];
    if let Some((_, way)) = in_menu.into_iter().find(|&(key, _)| Popup::is_any_open(ctx) && is_pressed(key)) {
        ctx.memory_mut(|memory| memory.move_focus(way));
    }
}

/// Says that Left and Right are this control's own while it has the keyboard.
pub fn keep_arrows(control: &Response) {
    if control.has_focus() {
        with(&control.ctx, |tabbing| tabbing.arrows_keeper = Some(control.id));
    }
}

pub fn are_arrows_kept(ctx: &Context) -> bool {
    let holder = ctx.memory(|memory| memory.focused());
    holder.is_some() && holder == with(ctx, |tabbing| tabbing.arrows_keeper)
}

/// Makes this control the first of a group.
pub fn start_group(control: &Response) {
    let ctx = &control.ctx;
    let place = with(ctx, |tabbing| tabbing.place).filter(|&place| place != control.id);
    let is_after = place.is_some_and(|place| ctx.viewport(|viewport| viewport.this_pass.widgets.contains(place)));
    if control.enabled() {
        with(ctx, |tabbing| tabbing.groups.push((control.id, is_after)));
    }
}

/// Goes to the next group or the one before, round and round.
pub fn jump(ctx: &Context, is_forward: bool) {
    let target = with(ctx, |Tabbing { place, groups, .. }| {
        let mut others = groups.iter().filter(|(id, _)| Some(*id) != *place);
        match is_forward {
            true => others.find(|(_, is_after)| *is_after).or(groups.first()).copied(),
            false => others.rfind(|(_, is_after)| !is_after).or(groups.last()).copied(),
        }
    });
    if let Some((id, _)) = target {
        ctx.memory_mut(|memory| memory.request_focus(id));
    }
}

/// At the end of a scroll area's content: scrolls to a control in it that has just been given the keyboard.
pub fn reveal(ui: &Ui) {
    // One that is wholly in sight needs nothing, and may be outside the area.
    let is_here = |control: &Response| {
        let is_hidden = control.interact_rect != control.rect;
        is_hidden && control.layer_id == ui.layer_id() && ui.min_rect().contains(control.rect.center())
    };
    if let Some(control) = focused(ui.ctx()).filter(is_here)
        && with(ui.ctx(), |tabbing| tabbing.has_just_moved)
    {
        ui.scroll_to_rect(control.rect.expand(3.0), None);
    }
}

/// Lets Tab stop on the text in `rect`, where the arrows scroll the area that it is in.
pub fn reading_stop(ui: &Ui, name: &str, rect: Rect) -> Response {
    let stop = ui.interact(rect, Id::unique(name), Sense::focusable_noninteractive());
    stop.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Group, true, name));
    if stop.has_focus() {
        let arrows = EventFilter { vertical_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(stop.id, arrows));
        let [up, down] = [Key::ArrowUp, Key::ArrowDown].map(|key| ui.input(|input| input.num_presses(key)) as f32);
        ui.scroll_with_delta(egui::vec2(0.0, (up - down) * LINE_STEP));
    }
    stop
}

/// A text field draws a ring of its own.
pub fn paint_ring(ui: &Ui) {
    let control = focused(ui.ctx()).filter(|control| control.interact_rect.is_positive());
    if let Some(control) = control.filter(|_| !ui.ctx().text_edit_focused()) {
        let painter = ui.ctx().layer_painter(LayerId::new(Order::Tooltip, Id::unique("focus ring")));
        let stroke = egui::Stroke::new(2.0, palette(ui).accent);
        painter.rect_stroke(control.interact_rect.expand(1.5), CONTROL_ROUNDING + 1, stroke, egui::StrokeKind::Outside);
    }
}
