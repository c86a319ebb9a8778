//! The browser build from which a live page is made. A page has its own text; a desktop must be told where one is.

use super::path::PathField;
use crate::app::settings::Settings;
use crate::app::widgets::button::Push;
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
            let path = io::player_nearby()
                .or_else(|| settings.player.clone().filter(|path| path.is_file()))
                .unwrap_or_default();
            Self::File(PathField::to_open(&path, system).beside_another("Player").into())
        })
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        let Self::File(field) = self else { return };
        if field.is_empty() {
            let command = io::command_for_player();
            ui.add(Label::new("A live page is made from dubnet.html, the browser build, and there is none here yet. On Linux, this one command makes it:").wrap());
            ui.add(Label::new(egui::RichText::new(&command).monospace()).wrap());
            if ui.add(Push::new("Copy the command")).clicked() {
                ui.ctx().copy_text(command);
            }
            ui.add(Label::new("If you have dubnet.html or a live page already, give its path instead:").wrap());
        } else {
            ui.weak("It is made from this copy of the browser build:");
        }
        field.ui(ui);
    }

    pub fn path(&self) -> Option<PathBuf> {
        if let Self::File(field) = self { Some(field.path()) } else { None }
    }

    /// A file that proves to be one is remembered.
    pub fn text(&self, settings: &mut Settings) -> io::Result<String> {
        match self {
            Self::Own(text) => Ok(text()),
            // The command may have been run since the dialog opened.
            Self::File(field) if field.is_empty() => match io::player_nearby() {
                Some(made) => io::read_player(&made),
                None => Err(io::Problem("it needs dubnet.html; run the command above, or say where a copy is".into())),
            },
            Self::File(field) => {
                let text = io::read_player(&field.path())?;
                settings.player = field.path().to_str().map(PathBuf::from);
                Ok(text)
            }
        }
    }
}
