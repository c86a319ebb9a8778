//! Menus that work by pointer and by keyboard alike.

use super::button::Push;
use super::icons;
use super::tabbing;
use super::theme::Face;
use egui::containers::menu::MenuState;
use egui::output::OutputEvent;
use egui::{Button, Order, Popup, Response, RichText, ScrollArea, Ui};

/// A menu that closes when an item is chosen, or the keyboard leaves it.
pub fn drop_down_ui(ui: &mut Ui, button: Push, content: impl FnOnce(&mut Ui)) -> Response {
    let button = ui.add(button);
    Popup::menu(&button).gap(2.0).show(|ui| menu_content_ui(ui, content));
    let is_outside = |control: Response| control.id != button.id && control.layer_id.order != Order::Foreground;
    // A click on the button takes the keyboard from a control only later in the frame.
    if !button.clicked() && tabbing::focused(ui.ctx()).is_some_and(is_outside) {
        Popup::close_id(ui.ctx(), Popup::default_response_id(&button));
    }
    button
}

/// The inside of any menu. egui closes one when an item is clicked, but not on Enter. Opening a submenu is no choice.
pub fn menu_content_ui(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    let is_click = |event: &&OutputEvent| matches!(event, OutputEvent::Clicked(_));
    let clicks = |ui: &Ui| ui.output(|output| output.events.iter().filter(is_click).count());
    let submenu = |ui: &Ui| MenuState::from_ui(ui, |state, _| state.open_item);
    let (clicks_before, submenu_before) = (clicks(ui), submenu(ui));
    let height = ui.ctx().content_rect().height() - 70.0;
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.spacing_mut().button_padding.x = 8.0;
        content(ui);
        tabbing::reveal(ui);
    });
    let is_by_key = !ui.input(|input| input.pointer.any_click());
    if is_by_key && clicks(ui) > clicks_before && (submenu(ui).is_none() || submenu(ui) == submenu_before) {
        Popup::close_all(ui.ctx());
    }
}

/// An item, with a tick if it is what is chosen, and else with its key.
pub fn item_ui(ui: &mut Ui, name: &str, is_ticked: bool, key: &str) -> Response {
    let button = Button::new(name.replace(char::is_control, " ")).min_size(egui::vec2(140.0, 0.0));
    let button = if is_ticked {
        button.right_text(RichText::new(icons::CHECK.to_string()).font(Face::Icons.sized(14.0)))
    } else {
        button.shortcut_text(key)
    };
    let response = ui.add(button);
    response.widget_info(|| egui::WidgetInfo::selected(egui::Role::Button, ui.is_enabled(), is_ticked, name));
    response.accessible_name(name)
}
