//! The row of buttons with which a dialog ends.

use crate::app::widgets::button::Push;
use crate::app::widgets::theme::{GAP, suit_bar};
use egui::Ui;

/// What a dialog has come to in this frame.
pub enum Reply<T> {
    Waiting,
    Cancelled,
    Given(T),
}

/// The index of the button that was pressed. The first is the usual answer, and has the keyboard if nothing else does.
pub fn buttons_ui(ui: &mut Ui, names: &[&str], is_first_enabled: bool) -> Option<usize> {
    suit_bar(ui);
    ui.add_space(GAP);
    let mut pressed = None;
    ui.horizontal_wrapped(|ui| {
        for (index, &name) in names.iter().enumerate() {
            let button = if index == 0 { Push::new(name).primary() } else { Push::new(name) };
            let response = ui.add_enabled(index > 0 || is_first_enabled, button);
            if index == 0 && is_first_enabled && !ui.is_sizing_pass() && ui.memory(|memory| memory.focused().is_none())
            {
                response.request_focus();
            }
            if response.clicked() {
                pressed = Some(index);
            }
        }
    });
    pressed
}
