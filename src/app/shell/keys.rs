//! The keyboard, when no dialog is open.

use crate::app::canvas::Canvas;
use crate::app::commands::{Command, Commands, EditCommand, FileCommand, KEYS, Move, WindowCommand};
use crate::app::editor::Editor;
use crate::app::widgets::tabbing;
use crate::figure::round_step;
use crate::figure::text::rounded;
use crate::geometry::wrap_degrees;
use egui::{Context, Event, FocusDirection, Key, Popup};
use glam::DVec3;

const DIGITS: [Key; 9] =
    [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7, Key::Num8, Key::Num9];

/// What has the keyboard.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum KeyHolder {
    #[default]
    Canvas,
    /// A button, slider or menu, which needs Space and Escape.
    Widget,
    Text,
}

impl KeyHolder {
    pub fn now(ctx: &Context) -> Self {
        if ctx.text_edit_focused() {
            Self::Text
        } else if ctx.memory(|memory| memory.focused().is_some()) || ctx.any_popup_open() {
            Self::Widget
        } else {
            Self::Canvas
        }
    }
}

#[derive(Default)]
pub struct Keyboard {
    /// From the end of the last frame, since Escape has already taken the focus away in this one.
    pub holder: KeyHolder,
    /// Whether a terminal was selected by key. Left and Right then move it, even where there are steps to take.
    pub is_steering: bool,
}

/// Closes any menu and gives the keys back to the canvas. Leaving a field enters what was typed in it.
pub fn let_go(ctx: &Context) {
    Popup::close_all(ctx);
    if let Some(id) = ctx.memory(|memory| memory.focused()) {
        ctx.memory_mut(|memory| memory.surrender_focus(id));
    }
}

/// Whether its key works even in a text field.
fn passes_text(command: Command, has_ctrl: bool) -> bool {
    match command {
        Command::Edit(EditCommand::Undo | EditCommand::Redo) => false,
        Command::Window(WindowCommand::Help | WindowCommand::NextGroup | WindowCommand::PreviousGroup) => true,
        _ => has_ctrl,
    }
}

impl Keyboard {
    /// `has_steps` is whether a lesson or slides are being stepped through.
    pub fn read(
        &mut self,
        ctx: &Context,
        editor: &mut Editor,
        canvas: &mut Canvas,
        commands: &mut Commands,
        has_steps: bool,
    ) {
        self.is_steering &= editor.selection.terminal.is_some() && !ctx.input(|input| input.pointer.any_pressed());
        for event in ctx.input(|input| input.events.clone()) {
            let Event::Key { key, pressed: true, modifiers, .. } = event else {
                if event == Event::Copy && self.holder != KeyHolder::Text {
                    commands.ask(FileCommand::CopyPicture);
                }
                continue;
            };
            let bound = KEYS.iter().find(|(_, wanted, own)| *own == key && modifiers.matches_logically(*wanted));
            let digit =
                DIGITS.iter().position(|&digit| digit == key).filter(|&index| index < editor.scene().terminals.len());
            let steps = has_steps
                && !self.is_steering
                && modifiers.is_none()
                && !Popup::is_any_open(ctx)
                && !tabbing::are_arrows_kept(ctx);
            match (bound, self.holder) {
                (Some(&(command, wanted, _)), KeyHolder::Text) if passes_text(command, wanted.command) => {
                    let_go(ctx);
                    commands.ask(command);
                }
                (_, KeyHolder::Text) => {}
                (Some((Command::Window(WindowCommand::Escape) | Command::Step(Move::Play), ..)), KeyHolder::Widget) => {
                }
                (Some(&(command, ..)), _) => {
                    if Popup::is_any_open(ctx) {
                        let_go(ctx);
                    }
                    commands.ask(command);
                }
                // Some keyboards need Ctrl and Alt together for the brackets.
                (None, _) if modifiers.command && !modifiers.alt => {}
                (None, _) if digit.is_some() => {
                    let_go(ctx);
                    editor.selection.terminal = digit;
                    self.is_steering = true;
                }
                (None, _) if steps && matches!(key, Key::ArrowLeft | Key::ArrowRight) => {
                    ctx.memory_mut(|memory| memory.move_focus(FocusDirection::None));
                    commands.ask(if key == Key::ArrowLeft { Move::Back } else { Move::Next });
                }
                (None, KeyHolder::Canvas) => steer(key, modifiers.shift, editor, canvas),
                (None, KeyHolder::Widget) => {}
            }
        }
    }
}

/// Moves or turns the selected terminal. With none selected it moves the view.
fn steer(key: Key, is_fine: bool, editor: &mut Editor, canvas: &mut Canvas) {
    let turn = if is_fine { 0.5 } else { 5.0 };
    let (direction, turn) = match key {
        Key::ArrowLeft => (DVec3::NEG_X, 0.0),
        Key::ArrowRight => (DVec3::X, 0.0),
        Key::ArrowUp => (DVec3::Y, 0.0),
        Key::ArrowDown => (DVec3::NEG_Y, 0.0),
        Key::U => (DVec3::Z, 0.0),
        Key::D => (DVec3::NEG_Z, 0.0),
        Key::OpenBracket | Key::OpenCurlyBracket => (DVec3::ZERO, turn),
        Key::CloseBracket | Key::CloseCurlyBracket => (DVec3::ZERO, -turn),
        _ => return,
    };
    let Some(index) = editor.selection.terminal else { return canvas.nudge(direction.truncate(), is_fine) };
    let step = round_step(6.0 / canvas.camera().scale) * if is_fine { 0.1 } else { 1.0 };
    editor.steer(index, |terminal| {
        // Rounding far below the step takes away the error of the sum, and nothing else.
        let moved = (terminal.position + direction * step).map(|value| rounded(value, (step * 1e-6).min(1e-6)));
        terminal.position = DVec3::select(direction.cmpeq(DVec3::ZERO), terminal.position, moved);
        if turn != 0.0 && terminal.is_directed {
            terminal.heading_deg = rounded(wrap_degrees(wrap_degrees(terminal.heading_deg) + turn), 1e-9);
        }
    });
}
