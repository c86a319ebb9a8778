//! The browser build from which a live page is made. A page has its own text; a desktop must be told where one is.

use super::path::PathField;
use crate::app::settings::Settings;
use crate::io;
use crate::platform::System;
use egui::{Label, Ui};
use std::path::PathBuf;

pub enum HostPage {
    Own(fn() -> String),
    File(Box<PathField>),
}

impl HostPage {
    pub fn new(settings: &Settings, system: &System) -> Self {
        system.own_page.map(Self::Own).unwrap_or_else(|| {
            let path = likely_paths(settings).find(|path| path.is_file()).unwrap_or_default();
            Self::File(PathField::to_open(&path, system).beside_another("Player").into())
        })
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        if let Self::File(field) = self {
            ui.add(
                Label::new("The copy to put it in: dubnet.html, which is the browser build, or any live page.").wrap(),
            );
            field.ui(ui);
        }
    }

    pub fn path(&self) -> Option<PathBuf> {
        if let Self::File(field) = self { Some(field.path()) } else { None }
    }

    /// A file that proves to be one is remembered.
    pub fn text(&self, settings: &mut Settings) -> io::Result<String> {
        match self {
            Self::Own(text) => Ok(text()),
            Self::File(field) if field.is_empty() => {
                Err(io::Problem("say where dubnet.html is; scripts/build-web makes one".into()))
            }
            Self::File(field) => {
                let text = io::read_player(&field.path())?;
                settings.player = field.path().to_str().map(PathBuf::from);
                Ok(text)
            }
        }
    }
}

/// The last one used, one beside the program, and where `scripts/build-web` puts it.
fn likely_paths(settings: &Settings) -> impl Iterator<Item = PathBuf> {
    let program = std::env::current_exe().unwrap_or_default();
    let folder_above = |levels: usize| program.ancestors().nth(levels).map(PathBuf::from);
    let near =
        [(1, "dubnet.html"), (2, "web/dubnet.html")].map(|(levels, name)| Some(folder_above(levels)?.join(name)));
    settings.player.clone().into_iter().chain(near.into_iter().flatten())
}
