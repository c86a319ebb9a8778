//! The commands that have been asked for in this frame, and the controls that ask.

use super::Command;
use crate::app::widgets::button::Push;
use crate::app::widgets::menus::item_ui;
use egui::{Response, Ui};

#[derive(Default)]
pub struct Commands {
    asked: Vec<Command>,
    /// Those that would do nothing now, and those that are switched on. The shell says so before each frame.
    pub idle: Vec<Command>,
    pub on: Vec<Command>,
}

impl Commands {
    pub fn ask(&mut self, command: impl Into<Command>) {
        self.asked.push(command.into());
    }

    pub fn take(&mut self) -> Vec<Command> {
        std::mem::take(&mut self.asked)
    }

    pub fn is_available(&self, command: impl Into<Command>) -> bool {
        !self.idle.contains(&command.into())
    }

    pub fn is_on(&self, command: impl Into<Command>) -> bool {
        self.on.contains(&command.into())
    }

    /// A button that has its command's name for screen readers, and says that and its key when hovered.
    pub fn button_ui(&mut self, ui: &mut Ui, command: impl Into<Command>, button: Push) -> Response {
        let command = command.into();
        let button = if self.is_on(command) { button.on(true) } else { button };
        let response = ui.add_enabled(self.is_available(command), button.named(command.name()));
        self.ask_if_clicked(&response, command);
        response.on_hover_ui(|ui| {
            ui.horizontal(|ui| {
                ui.label(command.name());
                ui.weak(command.key_text(ui.ctx()));
            });
        })
    }

    /// A button that shows its command's name, in the way that `dress` says.
    pub fn named_ui(&mut self, ui: &mut Ui, command: impl Into<Command>, dress: impl FnOnce(Push) -> Push) -> Response {
        let command = command.into();
        let button = dress(Push::new(command.name()));
        let button = if self.is_on(command) { button.on(true) } else { button };
        let response = ui.add_enabled(self.is_available(command), button);
        self.ask_if_clicked(&response, command);
        response
    }

    /// An item of a menu.
    pub fn item_ui(&mut self, ui: &mut Ui, command: impl Into<Command>) -> Response {
        let command = command.into();
        let (name, key) = (command.name(), command.key_text(ui.ctx()));
        let response =
            ui.add_enabled(self.is_available(command), |ui: &mut Ui| item_ui(ui, &name, self.is_on(command), &key));
        self.ask_if_clicked(&response, command);
        response
    }

    pub fn items_ui<C: Into<Command>>(&mut self, ui: &mut Ui, commands: impl IntoIterator<Item = C>) {
        for command in commands {
            self.item_ui(ui, command);
        }
    }

    pub fn ask_if_clicked(&mut self, control: &Response, command: impl Into<Command>) {
        if control.clicked() {
            self.ask(command);
        }
    }
}
