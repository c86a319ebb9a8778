//! What reaches the app from outside: files, pasted text, links, and the scene of a live page.

use super::app::App;
use super::files::Origin;
use super::keys::KeyHolder;
use crate::app::commands::WindowCommand;
use crate::app::editor::Tone;
use crate::io::wireframe::is_wireframe;
use crate::platform::Arrival;
use egui::Event;

impl App {
    pub fn take_arrivals(&mut self, ctx: &egui::Context) {
        let pasted = self.pasted_for_app(ctx).map(Arrival::Pasted);
        for arrival in (self.system.arrivals)(ctx).into_iter().chain(pasted) {
            match arrival {
                Arrival::Files(paths) if paths.iter().filter(|path| !is_wireframe(path)).count() > 1 => self
                    .editor
                    .notices
                    .add(Tone::Failure, "Open one file at a time, with any wireframes that go with it."),
                Arrival::Files(paths) => {
                    for path in &paths {
                        self.open(path);
                    }
                }
                Arrival::Pasted(text) => {
                    ctx.memory_mut(|memory| memory.stop_text_input());
                    self.take_text(&text, Origin::Clipboard);
                }
                Arrival::Link(address) => {
                    self.take_text(&address, Origin::Link);
                }
                Arrival::Lecture { title, json } => {
                    if self.take_text(&json, Origin::LivePage(&title)) {
                        self.slides.are_borrowed = true;
                        self.commands.ask(WindowCommand::Present);
                    }
                }
                Arrival::News(sentence) => self.editor.notices.add(Tone::News, sentence),
                Arrival::Failure(sentence) => {
                    // A browser answers late, when the app has already said that all went well.
                    self.editor.notices.clear(Tone::News);
                    self.editor.notices.add(Tone::Failure, sentence);
                }
            }
        }
    }

    /// Pasted text that is more than one field could want.
    fn pasted_for_app(&self, ctx: &egui::Context) -> Option<String> {
        // A slide's caption may have several lines, and is no table.
        let is_caption = |text: &str| self.editor.document.slide().is_some() && !text.contains('\t');
        let is_for_app = |text: &str| {
            self.keyboard.holder != KeyHolder::Text || (text.trim().contains(['\t', '\n']) && !is_caption(text))
        };
        let pasted = ctx.input_mut(|input| {
            input.events.extract_if(.., |event| matches!(event, Event::Paste(text) if is_for_app(text))).last()
        });
        if let Some(Event::Paste(text)) = pasted { Some(text) } else { None }
    }
}
