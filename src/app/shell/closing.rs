//! Keeps work safe from a closed window and from a crash.

use super::app::App;
use super::keys::{self, KeyHolder};
use crate::app::commands::FileCommand;
use crate::app::editor::Tone;
use crate::platform;
use egui::{Context, UserAttentionType, ViewportCommand};

impl App {
    /// Runs even while the window is minimised, when there are no frames.
    pub fn guard_closing(&mut self, ctx: &Context) {
        let window = ctx.input(|input| input.viewport().clone());
        let is_hidden = window.visible() == Some(false);
        if is_hidden {
            self.copy_unsaved_work();
            self.recovery.write_in_background(ctx);
        }
        // A value that is still being typed becomes part of the scene only when its field is left.
        let could_lose_work = self.editor.document.has_unsaved_work() || self.keyboard.holder == KeyHolder::Text;
        if !window.close_requested() || self.window.is_quitting || !could_lose_work {
            return;
        }
        ctx.send_viewport_cmd(ViewportCommand::CancelClose);
        keys::let_go(ctx);
        self.commands.take();
        self.commands.ask(FileCommand::Quit);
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
    pub fn keep_safe(&mut self, ctx: &Context) {
        if self.window.is_quitting {
            self.recovery.forget();
            return ctx.send_viewport_cmd(ViewportCommand::Close);
        }
        if self.recovery.is_due(ctx, &self.editor.document) {
            self.copy_unsaved_work();
            self.recovery.write_in_background(ctx);
        }
        if let Some(problem) = self.recovery.take_failure() {
            let text = format!("No copy of your unsaved work could be kept ({problem}), so save it yourself.");
            self.editor.notices.add(Tone::Warning, text);
            ctx.request_repaint();
        }
        // Once the work has moved on from the link in the address, a reload must not bring that back.
        let document = &self.editor.document;
        if self.dialog.is_none() && (!document.file.is_linked || document.has_unsaved_work()) {
            platform::forget_link();
        }
        self.settings_file.keep(ctx, &mut self.settings);
    }

    pub fn keep_all_now(&mut self) {
        self.copy_unsaved_work();
        self.recovery.write_now();
        self.settings_file.write(&mut self.settings);
    }

    fn copy_unsaved_work(&mut self) {
        if !self.window.is_quitting {
            self.recovery.take_copy(&self.editor.document, self.extras());
        }
    }
}
