//! The keyboard, when no dialog is open.

use super::canvas::Canvas;
use super::commands::{Command, KEYS};
use super::player::Move;
use super::workspace::Workspace;
use crate::figure::round_step;
use crate::figure::text::rounded;
use crate::geometry::wrap_degrees;
use egui::{Event, Key, Popup};
use glam::DVec3;

const DIGITS: [Key; 9] =
    [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7, Key::Num8, Key::Num9];

/// What has the keyboard.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Holder {
    #[default]
    Canvas,
    /// A button, slider or menu, which needs the arrows, Space and Escape.
    Widget,
    Text,
}

impl Holder {
    pub fn now(ctx: &egui::Context) -> Self {
        if ctx.text_edit_focused() {
            Self::Text
        } else if ctx.memory(|memory| memory.focused().is_some()) || ctx.any_popup_open() {
            Self::Widget
        } else {
            Self::Canvas
        }
    }
}

/// Closes any menu and gives the keys back to the canvas. Leaving a field enters what was typed in it.
pub(super) fn let_go(ctx: &egui::Context) {
    Popup::close_all(ctx);
    ctx.memory_mut(|memory| memory.focused().into_iter().for_each(|id| memory.surrender_focus(id)));
}

/// `holder` is from the end of the last frame, since Escape has already taken the focus away in this one.
pub(super) fn read_keys(ctx: &egui::Context, holder: Holder, work: &mut Workspace, canvas: &mut Canvas) {
    for event in ctx.input(|input| input.events.clone()) {
        let Event::Key { key, pressed: true, modifiers, .. } = event else {
            if event == Event::Copy && holder != Holder::Text {
                work.commands.push(Command::CopyPicture);
            }
            continue;
        };
        let bound = KEYS.iter().find(|(_, wanted, own)| *own == key && modifiers.matches_logically(*wanted));
        match (bound, holder) {
            (Some(&(command, wanted, _)), Holder::Text) => {
                let is_function_key = matches!(command, Command::Help | Command::NextGroup | Command::PreviousGroup);
                if (wanted.command && !matches!(command, Command::Undo | Command::Redo)) || is_function_key {
                    let_go(ctx);
                    work.commands.push(command);
                }
            }
            (None, Holder::Text) | (Some((Command::Escape | Command::Step(Move::Play), ..)), Holder::Widget) => {}
            (Some(&(command, ..)), _) => {
                if Popup::is_any_open(ctx) {
                    let_go(ctx);
                }
                work.commands.push(command);
            }
            // Some keyboards need Ctrl and Alt together for the brackets.
            (None, _) if modifiers.command && !modifiers.alt => {}
            (None, _) => match DIGITS.iter().position(|&digit| digit == key) {
                Some(index) if index < work.scene().terminals.len() => {
                    let_go(ctx);
                    work.selected = Some(index);
                }
                _ if holder == Holder::Canvas => steer(key, modifiers.shift, work, canvas),
                _ => {}
            },
        }
    }
}

/// Moves or turns the selected terminal. With none selected it moves the view, or steps a presentation.
fn steer(key: Key, is_fine: bool, work: &mut Workspace, canvas: &mut Canvas) {
    let turn = if is_fine { 0.5 } else { 5.0 };
    let is_stepping = work.is_presenting && work.selected.is_none() && !is_fine && work.can_step();
    let (direction, turn) = match key {
        Key::ArrowLeft if is_stepping => return work.commands.push(Command::Step(Move::Back)),
        Key::ArrowRight if is_stepping => return work.commands.push(Command::Step(Move::Next)),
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
    let Some(index) = work.selected else { return canvas.nudge(direction.truncate(), is_fine) };
    let step = round_step(6.0 / canvas.camera().scale) * if is_fine { 0.1 } else { 1.0 };
    work.steer(index, |terminal| {
        // Rounding far below the step takes away the error of the sum, and nothing else.
        let moved = (terminal.position + direction * step).map(|value| rounded(value, (step * 1e-6).min(1e-6)));
        terminal.position = DVec3::select(direction.cmpeq(DVec3::ZERO), terminal.position, moved);
        if turn != 0.0 && terminal.is_directed {
            terminal.heading_deg = rounded(wrap_degrees(wrap_degrees(terminal.heading_deg) + turn), 1e-9);
        }
    });
}
