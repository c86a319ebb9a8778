//! A path that can be typed, or chosen in the system's dialog where there is one.

use super::buttons::{Reply, buttons_ui};
use crate::app::background::Job;
use crate::app::widgets::button::Push;
use crate::app::widgets::field::select_all;
use crate::app::widgets::sections::problem_ui;
use crate::io;
use crate::platform::{Browsed, FileDialog, System, files};
use egui::{Id, Key, TextEdit, Ui};
use std::path::{Path, PathBuf};

pub struct PathField {
    name: &'static str,
    text: String,
    /// That of the file to be written; None when one is to be opened.
    pub extension: Option<String>,
    pub problem: Option<String>,
    /// A file that the user has been told will be replaced.
    doomed: Option<PathBuf>,
    dialog: Option<FileDialog>,
    /// In a browser there is only a name, and the file is downloaded.
    has_folders: bool,
    is_browsing: bool,
    was_cancelled: bool,
    browser: Job<PathBuf, Browsed>,
    wants_focus: bool,
}

/// The ends of `level 1.5` and `plan.v2` are part of the name.
fn has_extension(path: &Path) -> bool {
    let extension = path.extension().and_then(|extension| extension.to_str());
    extension
        .is_some_and(|text| (3..=4).contains(&text.len()) && text.chars().all(|letter| letter.is_ascii_alphabetic()))
}

/// The path, with `usual` added if it was typed without an extension.
pub fn with_any_extension(path: PathBuf, usual: &str) -> PathBuf {
    if has_extension(&path) || path.is_dir() { path } else { path.with_added_extension(usual) }
}

impl PathField {
    pub fn to_open(start: &Path, system: &System) -> Self {
        Self {
            name: "Path",
            text: start.to_string_lossy().into(),
            extension: None,
            problem: None,
            doomed: None,
            dialog: system.dialog.clone(),
            has_folders: system.abilities.is_desktop,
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

    /// The same, as a dialog's second field, which leaves the keyboard to the first.
    pub fn beside_another(self, name: &'static str) -> Self {
        Self { name, wants_focus: false, ..self }
    }

    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// What was typed, without the quotes that file managers add, and with `~` spelled out.
    pub fn path(&self) -> PathBuf {
        files::resolve(Path::new(self.text.trim().trim_matches('"')))
    }

    pub fn set_path(&mut self, path: &Path) {
        self.text = path.to_string_lossy().into();
        self.problem = None;
    }

    pub fn change_extension(&mut self, extension: &str) {
        let path = self.path();
        let stem = if has_extension(&path) { path.with_extension("") } else { path };
        self.set_path(&stem.with_added_extension(extension));
    }

    /// Whether `path` is free, or the user has now asked twice for it.
    pub fn may_write(&mut self, path: &Path, verb: &str) -> bool {
        let is_agreed = !path.is_file() || self.doomed.replace(path.into()).as_deref() == Some(path);
        self.problem = (!is_agreed).then(|| format!("{} exists. Press {verb} again to replace it.", path.display()));
        is_agreed
    }

    /// Returns a path when Enter is pressed or the system's dialog gives one.
    pub fn ui(&mut self, ui: &mut Ui) -> Option<PathBuf> {
        let id = Id::unique(self.name);
        let row = ui.horizontal(|ui| {
            let width = ui.available_width() - if self.dialog.is_some() { 104.0 } else { 12.0 };
            let field =
                ui.add(TextEdit::singleline(&mut self.text).id(id).margin(6.0).desired_width(width).return_key(None));
            self.is_browsing |=
                self.dialog.is_some() && ui.add_enabled(!self.is_browsing, Push::new("Browse…")).clicked();
            field.accessible_name(self.name)
        });
        if self.wants_focus && !ui.is_sizing_pass() {
            self.wants_focus = false;
            row.inner.request_focus();
            select_all(ui.ctx(), id, &self.text);
        }
        self.problem.take_if(|_| row.inner.changed());
        if let Some(problem) = &self.problem {
            problem_ui(ui, problem);
        }
        let is_entered = row.inner.has_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        self.browse(ui.ctx()).or_else(|| is_entered.then(|| self.path()))
    }

    fn browse(&mut self, ctx: &egui::Context) -> Option<PathBuf> {
        if let Some(dialog) = self.dialog.clone().filter(|_| self.is_browsing && self.browser.is_idle()) {
            let extension = self.extension.clone();
            self.browser.request_closure(ctx, &self.path(), move |start| system_dialog(dialog, &start, extension));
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

    /// The whole of an Open or Save dialog.
    pub fn prompt_ui(&mut self, ui: &mut Ui, verb: &str) -> Reply<PathBuf> {
        ui.label(if self.is_browsing {
            "Choose the file in the system's dialog, or type its path."
        } else if self.has_folders {
            "Type the file's path."
        } else {
            "Name the file. The browser puts it with your downloads."
        });
        let entered = self.ui(ui);
        let pressed = buttons_ui(ui, &[verb, "Cancel"], true);
        let Some(mut path) = entered.or_else(|| (pressed == Some(0)).then(|| self.path())) else {
            return if pressed.is_some() || self.was_cancelled { Reply::Cancelled } else { Reply::Waiting };
        };
        if let Some(wanted) = &self.extension
            && !path.is_dir()
            && path.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case(wanted))
        {
            path.add_extension(wanted);
        }
        if self.extension.is_some() && !self.may_write(&path, verb) {
            return Reply::Waiting;
        }
        Reply::Given(path)
    }
}

fn system_dialog(dialog: FileDialog, start: &Path, extension: Option<String>) -> Browsed {
    const INPUTS: [&str; 9] = ["json", "csv", "tsv", "txt", "xlsx", "ods", "svg", "png", "html"];
    match extension {
        Some(extension) => dialog.save(start, &extension),
        None => {
            let known = [&INPUTS[..], &io::wireframe::EXTENSIONS].concat();
            dialog.open(
                start.parent().filter(|_| start.is_file()).unwrap_or(start),
                "Scenes, tables, wireframes and exports",
                &known,
            )
        }
    }
}
