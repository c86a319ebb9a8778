//! The key of each command.

use super::{Command, EditCommand, ExploreCommand, FileCommand, Move, ViewCommand, WindowCommand};
use crate::figure::View;
use crate::platform::IS_DESKTOP;
use egui::{Key, KeyboardShortcut, Modifiers};

const PLAIN: Modifiers = Modifiers::NONE;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// A key with Shift comes before the same key without, which would match it too. A command's first key is its own.
pub const KEYS: &[(Command, Modifiers, Key)] = &[
    (Command::Window(WindowCommand::Find), CTRL, Key::K),
    (Command::File(FileCommand::New), CTRL, Key::N),
    (Command::File(FileCommand::Open), CTRL, Key::O),
    (Command::File(FileCommand::SaveAs), CTRL_SHIFT, Key::S),
    (Command::File(FileCommand::Save), CTRL, Key::S),
    (Command::File(FileCommand::ExportAgain), CTRL_SHIFT, Key::E),
    (Command::File(FileCommand::Export), CTRL, Key::E),
    (Command::File(FileCommand::Quit), CTRL, Key::Q),
    (Command::Edit(EditCommand::Redo), CTRL_SHIFT, Key::Z),
    (Command::Edit(EditCommand::Redo), CTRL, Key::Y),
    (Command::Edit(EditCommand::Undo), CTRL, Key::Z),
    (Command::Edit(EditCommand::AddTerminal), PLAIN, Key::A),
    (Command::Edit(EditCommand::DeleteTerminal), PLAIN, Key::Delete),
    (Command::Edit(EditCommand::DeleteTerminal), PLAIN, Key::Backspace),
    (Command::Edit(EditCommand::NextTerminal), PLAIN, Key::N),
    (Command::Edit(EditCommand::NextJunction), PLAIN, Key::J),
    (Command::View(ViewCommand::Show(View::Plan)), PLAIN, Key::F2),
    (Command::View(ViewCommand::Show(View::Space)), PLAIN, Key::F3),
    (Command::View(ViewCommand::Show(View::Section)), PLAIN, Key::F4),
    (Command::View(ViewCommand::Fit), PLAIN, Key::F),
    (Command::View(ViewCommand::ZoomIn), PLAIN, Key::Plus),
    (Command::View(ViewCommand::ZoomIn), PLAIN, Key::Equals),
    (Command::View(ViewCommand::ZoomOut), PLAIN, Key::Minus),
    (Command::Window(WindowCommand::Present), PLAIN, Key::F5),
    (Command::Window(WindowCommand::Present), PLAIN, Key::P),
    (Command::Step(Move::First), PLAIN, Key::Home),
    (Command::Step(Move::Back), PLAIN, Key::PageUp),
    (Command::Step(Move::Play), PLAIN, Key::Space),
    (Command::Step(Move::Next), PLAIN, Key::PageDown),
    (Command::Step(Move::Last), PLAIN, Key::End),
    (Command::Explore(ExploreCommand::Trace), PLAIN, Key::T),
    (Command::Window(WindowCommand::PreviousGroup), Modifiers::SHIFT, Key::F6),
    (Command::Window(WindowCommand::NextGroup), PLAIN, Key::F6),
    (Command::Window(WindowCommand::Escape), PLAIN, Key::Escape),
    (Command::Window(WindowCommand::Help), PLAIN, Key::F1),
];

impl Command {
    /// Whether its key reaches the app. A browser keeps these for its own windows.
    pub fn hears_key(self) -> bool {
        IS_DESKTOP || !matches!(self, Self::File(FileCommand::New | FileCommand::Quit))
    }

    /// Its key as this system writes it, or nothing.
    pub fn key_text(self, ctx: &egui::Context) -> String {
        let key = match self {
            _ if !self.hears_key() => None,
            Self::File(FileCommand::CopyPicture) => Some((CTRL, Key::C)),
            Self::Edit(EditCommand::PasteTable) => Some((CTRL, Key::V)),
            _ => KEYS.iter().find(|(command, ..)| *command == self).map(|&(_, modifiers, key)| (modifiers, key)),
        };
        key.map_or_else(String::new, |(modifiers, key)| ctx.format_shortcut(&KeyboardShortcut::new(modifiers, key)))
    }
}
