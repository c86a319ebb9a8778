//! Everything that a menu, a button or a key can ask for, with its name and its key.

use super::player::Move;
use crate::figure::{Chapter, View};
use crate::platform::IS_DESKTOP;
use crate::solve::Rule;
use egui::{Key, KeyboardShortcut, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    New,
    Open,
    OpenRecent(usize),
    OpenExample(usize),
    Restore,
    Save,
    SaveAs,
    Export,
    CopyPicture,
    CopyLink,
    Quit,
    Undo,
    Redo,
    AddTerminal,
    DeleteTerminal,
    PasteTable,
    MakePortal,
    DesignDecline,
    LeaveDecline,
    AddWireframe,
    DrawOutline,
    ShowCheck(Rule),
    ShowCrossSection,
    NextTerminal,
    NextJunction,
    Show(View),
    Fit,
    ZoomIn,
    ZoomOut,
    FoldPanel,
    Present,
    Step(Move),
    Chapter(Chapter),
    LeaveLesson,
    Slide(SlideCommand),
    Trace,
    NextGroup,
    PreviousGroup,
    Escape,
    Help,
    About,
    Licences,
}

const PLAIN: Modifiers = Modifiers::NONE;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// A key with Shift comes before the same key without, which would match it too. A command's first key is its own.
pub(super) const KEYS: [(Command, Modifiers, Key); 33] = [
    (Command::New, CTRL, Key::N),
    (Command::Open, CTRL, Key::O),
    (Command::SaveAs, CTRL_SHIFT, Key::S),
    (Command::Save, CTRL, Key::S),
    (Command::Export, CTRL, Key::E),
    (Command::Quit, CTRL, Key::Q),
    (Command::Redo, CTRL_SHIFT, Key::Z),
    (Command::Redo, CTRL, Key::Y),
    (Command::Undo, CTRL, Key::Z),
    (Command::AddTerminal, PLAIN, Key::A),
    (Command::DeleteTerminal, PLAIN, Key::Delete),
    (Command::DeleteTerminal, PLAIN, Key::Backspace),
    (Command::NextTerminal, PLAIN, Key::N),
    (Command::NextJunction, PLAIN, Key::J),
    (Command::Show(View::Plan), PLAIN, Key::F2),
    (Command::Show(View::Space), PLAIN, Key::F3),
    (Command::Show(View::Section), PLAIN, Key::F4),
    (Command::Fit, PLAIN, Key::F),
    (Command::ZoomIn, PLAIN, Key::Plus),
    (Command::ZoomIn, PLAIN, Key::Equals),
    (Command::ZoomOut, PLAIN, Key::Minus),
    (Command::Present, PLAIN, Key::F5),
    (Command::Present, PLAIN, Key::P),
    (Command::Step(Move::First), PLAIN, Key::Home),
    (Command::Step(Move::Back), PLAIN, Key::PageUp),
    (Command::Step(Move::Play), PLAIN, Key::Space),
    (Command::Step(Move::Next), PLAIN, Key::PageDown),
    (Command::Step(Move::Last), PLAIN, Key::End),
    (Command::Trace, PLAIN, Key::T),
    (Command::PreviousGroup, Modifiers::SHIFT, Key::F6),
    (Command::NextGroup, PLAIN, Key::F6),
    (Command::Escape, PLAIN, Key::Escape),
    (Command::Help, PLAIN, Key::F1),
];

impl Command {
    pub fn name(self) -> &'static str {
        match self {
            Self::New => "New",
            Self::Open | Self::OpenRecent(_) | Self::OpenExample(_) => "Open…",
            Self::Restore => "Restore it",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::Export => "Export…",
            Self::CopyPicture => "Copy picture",
            Self::CopyLink => "Copy link",
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::AddTerminal => "Add terminal",
            Self::DeleteTerminal => "Delete terminal",
            Self::PasteTable => "Paste a table",
            Self::MakePortal => "Make it the portal",
            Self::DesignDecline => "Design a decline",
            Self::LeaveDecline => "Shortest network instead",
            Self::AddWireframe => "Add a wireframe…",
            Self::DrawOutline => "Draw an obstacle",
            Self::ShowCheck(_) => "Show this place",
            Self::ShowCrossSection => "Cross-section",
            Self::NextTerminal => "Select next terminal",
            Self::NextJunction => "Select next junction",
            Self::Show(View::Plan) => "Plan",
            Self::Show(View::Space) => "3D",
            Self::Show(View::Section) => "Section",
            Self::Fit => "Fit",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::FoldPanel => "Show or hide the panel",
            Self::Present => "Present",
            Self::Step(Move::First) => "First step",
            Self::Step(Move::Back) => "Step back",
            Self::Step(Move::Play) => "Play or pause",
            Self::Step(Move::Next) => "Next step",
            Self::Step(Move::Last) => "Last step",
            Self::Chapter(chapter) => chapter.title(),
            Self::Slide(command) => command.name(),
            Self::LeaveLesson => "Leave the lesson",
            Self::Trace => "Trace",
            Self::NextGroup => "Next group",
            Self::PreviousGroup => "Previous group",
            Self::Escape => "Leave or deselect",
            Self::Help => "Mouse and keys",
            Self::About => "About dubnet",
            Self::Licences => "Font licences",
        }
    }

    /// Whether its key reaches the app. A browser keeps these for its own windows.
    pub fn hears_key(self) -> bool {
        IS_DESKTOP || !matches!(self, Self::New | Self::Quit)
    }

    /// Its key as this system writes it, or nothing.
    pub fn key_text(self, ctx: &egui::Context) -> String {
        let key = match self {
            _ if !self.hears_key() => None,
            Self::CopyPicture => Some((CTRL, Key::C)),
            Self::PasteTable => Some((CTRL, Key::V)),
            _ => KEYS.iter().find(|(command, ..)| *command == self).map(|&(_, modifiers, key)| (modifiers, key)),
        };
        key.map_or_else(String::new, |(modifiers, key)| ctx.format_shortcut(&KeyboardShortcut::new(modifiers, key)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SlideCommand {
    /// None shows the document's own scene.
    Show(Option<usize>),
    Add,
    Delete,
    Earlier,
    Later,
}

impl SlideCommand {
    pub fn name(self) -> &'static str {
        match self {
            Self::Show(None) => "Back to the file's own scene",
            Self::Show(Some(_)) => "Show the slide",
            Self::Add => "Add this as a slide",
            Self::Delete => "Delete the slide",
            Self::Earlier => "Move the slide up",
            Self::Later => "Move the slide down",
        }
    }
}
