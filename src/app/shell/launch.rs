//! Starts the app, with what it remembers and any file that was named.

use super::app::App;
use crate::app::background::tasks;
use crate::app::document::Next;
use crate::app::settings::{SMALLEST_WINDOW, Settings};
use crate::app::widgets::theme;
use crate::io::{self, Options};
use crate::platform::{self, Launch, System, store};
use std::path::PathBuf;

pub(crate) fn run(file: Option<PathBuf>, options: Options) -> io::Result<()> {
    if platform::serve(tasks::ALL) {
        return Ok(());
    }
    let folder = store::folder();
    let settings = folder.as_deref().map(Settings::load).unwrap_or_default();
    let size = settings.window;
    let create = move |ctx: &egui::Context, system: System| -> Box<dyn eframe::App> {
        let mut app = App::new(ctx, settings, folder);
        app.settle_in(ctx, system);
        app.start_on(file.as_deref(), &options);
        Box::new(app)
    };
    platform::launch(Launch { size, smallest: SMALLEST_WINDOW, icon, create: Box::new(create) })
}

fn icon() -> Option<egui::IconData> {
    let ([width, height], rgba) = io::render_svg(include_str!("../../../assets/icon.svg")).ok()?;
    Some(egui::IconData { rgba, width, height })
}

impl App {
    pub fn settle_in(&mut self, ctx: &egui::Context, system: System) {
        if system.abilities.is_touched {
            theme::suit_fingers(ctx);
        }
        self.system = system;
        if self.recovery.is_resumed() {
            self.go_on(Next::Restore);
        }
    }
}
