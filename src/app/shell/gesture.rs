//! Where one thing that the user does ends and the next begins.
//!
//! This is told from events as they arrive. egui's record of what is held down can stick: a key pressed as `:` and
//! released as `;` stays down for good.

use egui::{Context, Event, Key, RawInput};

#[derive(Default)]
pub struct Gesture {
    /// The last key pressed, until any is released.
    held: Option<Key>,
}

impl Gesture {
    /// Whether this frame's input starts something new, rather than going on with a drag or a held key.
    pub fn begins(&mut self, ctx: &Context) -> bool {
        let mut begins = false;
        for event in ctx.input(|input| input.events.clone()) {
            match event {
                // Shift may be pressed in the middle of a drag, to snap.
                Event::Key { key, .. } if is_modifier(key) => {}
                Event::Key { key, pressed: true, .. } => begins |= self.held.replace(key) != Some(key),
                Event::Key { pressed: false, .. } | Event::WindowFocused(_) => self.held = None,
                Event::PointerButton { pressed: true, .. } | Event::Paste(_) | Event::AccessKitActionRequest(_) => {
                    begins = true;
                    self.held = None;
                }
                _ => {}
            }
        }
        begins
    }

    pub fn is_holding_key(&self) -> bool {
        self.held.is_some()
    }
}

fn is_modifier(key: Key) -> bool {
    use Key::*;
    matches!(key, ShiftLeft | ShiftRight | ControlLeft | ControlRight | AltLeft | AltRight | SuperLeft | SuperRight)
}

/// Spreads pointer events over frames, so that a press ends one and a release has one to itself. egui gives its widgets only the
/// frame's last pointer position, so a drag would otherwise start or end where the pointer went afterwards.
#[derive(Default)]
pub struct OneButtonAFrame {
    waiting: Vec<Event>,
}

impl egui::plugin::Plugin for OneButtonAFrame {
    fn debug_name(&self) -> &'static str {
        "one button a frame"
    }

    fn input_hook(&mut self, _: &Context, input: &mut RawInput) {
        input.events.splice(..0, self.waiting.drain(..));
        let is_button = |event: &Event| matches!(event, Event::PointerButton { .. });
        let is_pointer =
            |event: &Event| is_button(event) || matches!(event, Event::PointerMoved(_) | Event::PointerGone);
        let Some(index) = input.events.iter().position(is_button) else { return };
        let is_release = matches!(input.events[index], Event::PointerButton { pressed: false, .. });
        if is_release && input.events[..index].iter().any(is_pointer) {
            self.waiting = input.events.split_off(index);
        } else if input.events[index + 1..].iter().any(is_pointer) {
            self.waiting = input.events.split_off(index + 1);
        }
    }

    fn on_end_pass(&mut self, ui: &mut egui::Ui) {
        if !self.waiting.is_empty() {
            ui.ctx().request_repaint();
        }
    }
}
