//! A path that can be typed, or chosen in the system's dialog where there is one.

use super::{buttons_ui, problem_ui};
use crate::app::field::select_all;
use crate::app::job::Job;
use crate::app::system::System;
use crate::io;
use egui::{Id, Key, TextEdit, Ui};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// With no system dialog, rfd answers as for Cancel, but sooner than a person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(700);

enum Browsed {
    Chosen(PathBuf),
    Cancelled,
    Unavailable,
}

pub(in crate::app) struct PathField {
    text: String,
    /// That of the file to be written; None when one is to be opened.
    pub extension: Option<String>,
    pub problem: Option<String>,
    /// A file that the user has been told will be replaced.
    doomed: Option<PathBuf>,
    dialog: Option<rfd::FileDialog>,
    is_browsing: bool,
    was_cancelled: bool,
    browser: Job<PathBuf, Browsed>,
    wants_focus: bool,
}

impl PathField {
    pub fn to_open(start: &Path, system: &System) -> Self {
        Self {
            text: start.to_string_lossy().into(),
            extension: None,
            problem: None,
            doomed: None,
            dialog: system.dialog.clone(),
            is_browsing: false,
            was_cancelled: false,
            browser: Job::default(),
            wants_focus: true,
        }
    }

    pub fn to_save(start: &Path, extension: &str, system: &System) -> Self {
        Self { extension: Some(extension.into()), ..Self::to_open(start, system) }
    }

    /// The same, starting with the system's dialog.
    pub fn browsing(self) -> Self {
        Self { is_browsing: self.dialog.is_some(), ..self }
    }

    /// What was typed, without the quotes that file managers add, and with `~` spelled out.
    pub fn path(&self) -> PathBuf {
        let path = Path::new(self.text.trim().trim_matches('"'));
        let path = path
            .strip_prefix("~")
            .ok()
            .zip(dirs::home_dir())
            .map_or_else(|| path.into(), |(rest, home)| home.join(rest));
        std::path::absolute(&path).unwrap_or(path)
    }

    pub fn set_path(&mut self, path: &Path) {
        (self.text, self.problem) = (path.to_string_lossy().into(), None);
    }

    /// Whether `path` is free, or the user has now asked twice for it.
    pub fn may_write(&mut self, path: &Path, verb: &str) -> bool {
        let is_agreed = !path.is_file() || self.doomed.replace(path.into()).as_deref() == Some(path);
        self.problem = (!is_agreed).then(|| format!("{} exists. Press {verb} again to replace it.", path.display()));
        is_agreed
    }

    /// Returns a path when Enter is pressed or the system's dialog gives one.
    pub fn ui(&mut self, ui: &mut Ui) -> Option<PathBuf> {
        let id = Id::unique("path");
        let row = ui.horizontal(|ui| {
            let width = ui.available_width() - if self.dialog.is_some() { 90.0 } else { 8.0 };
            let field = ui.add(TextEdit::singleline(&mut self.text).id(id).desired_width(width).return_key(None));
            self.is_browsing |=
                self.dialog.is_some() && ui.add_enabled(!self.is_browsing, egui::Button::new("Browse…")).clicked();
            field.accessible_name("Path")
        });
        if self.wants_focus && !ui.is_sizing_pass() {
            self.wants_focus = false;
            row.inner.request_focus();
            select_all(ui.ctx(), id, &self.text);
        }
        self.problem.take_if(|_| row.inner.changed());
        self.problem.as_deref().inspect(|problem| problem_ui(ui, problem));
        let is_entered = row.inner.has_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        self.browse(ui.ctx()).or_else(|| is_entered.then(|| self.path()))
    }

    fn browse(&mut self, ctx: &egui::Context) -> Option<PathBuf> {
        if let Some(dialog) = self.dialog.clone().filter(|_| self.is_browsing && self.browser.is_idle()) {
            let extension = self.extension.clone();
            self.browser.request(ctx, &self.path(), move |start, outbox| {
                outbox.deliver(system_dialog(dialog, &start, extension))
            });
        }
        let browsed = self.browser.take()?;
        self.browser.cancel();
        self.is_browsing = false;
        match browsed {
            Browsed::Chosen(path) => {
                self.set_path(&path);
                // The system's dialog has asked about replacing it.
                self.doomed = Some(path.clone());
                return Some(path);
            }
            Browsed::Cancelled => self.was_cancelled = true,
            Browsed::Unavailable => self.dialog = None,
        }
        None
    }

    /// The whole of an Open or Save dialog. Returns whether it is finished.
    pub fn prompt_ui(&mut self, ui: &mut Ui, verb: &str, act: impl FnOnce(PathBuf) -> io::Result<()>) -> bool {
        ui.label(if self.is_browsing {
            "Choose the file in the system's dialog, or type its path."
        } else {
            "Type the file's path."
        });
        let entered = self.ui(ui);
        let pressed = buttons_ui(ui, &[verb, "Cancel"], true);
        let Some(mut path) = entered.or_else(|| (pressed == Some(0)).then(|| self.path())) else {
            return pressed.is_some() || self.was_cancelled;
        };
        if let Some(wanted) = &self.extension
            && !path.is_dir()
            && path.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case(wanted))
        {
            path.add_extension(wanted);
        }
        if self.extension.is_some() && !self.may_write(&path, verb) {
            return false;
        }
        self.problem = act(path).err().map(|problem| problem.0);
        self.problem.is_none()
    }
}

fn system_dialog(dialog: rfd::FileDialog, start: &Path, extension: Option<String>) -> Browsed {
    let opened = Instant::now();
    let chosen = if let Some(extension) = extension {
        let name = start.file_name().unwrap_or_default().to_string_lossy();
        let dialog = dialog.add_filter(format!("{} files", extension.to_uppercase()), &[extension]);
        dialog.set_directory(start.parent().unwrap_or(start)).set_file_name(name).save_file()
    } else {
        let known =
            [&["json", "csv", "tsv", "txt", "xlsx", "ods", "svg", "png"][..], &io::wireframe::EXTENSIONS].concat();
        // Filters on Linux tell capitals apart, and survey programs write them.
        let known: Vec<String> = known.iter().flat_map(|known| [known.to_string(), known.to_uppercase()]).collect();
        dialog
            .set_directory(start)
            .add_filter("Scenes, tables, wireframes and exports", &known)
            .add_filter("All files", &["*"])
            .pick_file()
    };
    match chosen {
        Some(path) => Browsed::Chosen(path),
        None if opened.elapsed() < QUICKEST_CANCEL => Browsed::Unavailable,
        None => Browsed::Cancelled,
    }
}
