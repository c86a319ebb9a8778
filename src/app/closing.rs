//! Keeps work safe from a closed window and from a crash.

use super::App;
use super::commands::Command;
use super::keys::{self, Holder};
use super::notices::Tone;
use crate::platform;
use egui::{Context, UserAttentionType, ViewportCommand};

impl App {
    /// Runs even while the window is minimised, when there are no frames.
    pub(super) fn guard_closing(&mut self, ctx: &Context) {
        let window = ctx.input(|input| input.viewport().clone());
        let is_hidden = window.visible() == Some(false);
        if is_hidden {
            self.copy_unsaved_work();
            self.recovery.write_in_background(ctx);
        }
        // A value that is still being typed becomes part of the scene only when its field is left.
        let could_lose_work = self.work.document.has_unsaved_work() || self.holder == Holder::Text;
        if !window.close_requested() || self.is_quitting || !could_lose_work {
            return;
        }
        ctx.send_viewport_cmd(ViewportCommand::CancelClose);
        keys::let_go(ctx);
        self.work.commands = vec![Command::Quit];
        if is_hidden {
            // Some desktops let no program raise its own window, but show that it is waiting.
            let attention = ViewportCommand::RequestUserAttention(UserAttentionType::Critical);
            for command in [
                ViewportCommand::Minimized(false),
                ViewportCommand::Focus,
                attention,
                ViewportCommand::RequestPaintWhileHidden,
            ] {
                ctx.send_viewport_cmd(command);
            }
        }
    }

    /// At the end of each frame.
    pub(super) fn keep_safe(&mut self, ctx: &Context) {
        if self.is_quitting {
            self.recovery.forget();
            return ctx.send_viewport_cmd(ViewportCommand::Close);
        }
        if self.recovery.is_due(ctx, &self.work.document) {
            self.copy_unsaved_work();
            self.recovery.write_in_background(ctx);
        }
        if let Some(problem) = self.recovery.take_failure() {
            let text = format!("No copy of your unsaved work could be kept ({problem}), so save it yourself.");
            self.work.notices.add(Tone::Warning, text);
            ctx.request_repaint();
        }
        // Once the work has moved on from the link in the address, a reload must not bring that back.
        let document = &self.work.document;
        if self.dialog.is_none() && (!document.file.is_linked || document.has_unsaved_work()) {
            platform::forget_link();
        }
        self.settings_file.keep(ctx, &mut self.work.settings);
    }

    pub(super) fn keep_all_now(&mut self) {
        self.copy_unsaved_work();
        self.recovery.write_now();
        self.settings_file.write(&mut self.work.settings);
    }

    fn copy_unsaved_work(&mut self) {
        if !self.is_quitting {
            self.recovery.take_copy(&self.work.document, self.extras());
        }
    }
}
