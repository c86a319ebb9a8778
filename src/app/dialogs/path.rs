//! A path that can be typed, or chosen in the system's dialog where there is one.

use super::{buttons_ui, problem_ui};
use crate::app::field::select_all;
use crate::app::job::Job;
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
    is_for_writing: bool,
    pub problem: Option<String>,
    /// A file that the user has been told will be replaced.
    doomed: Option<PathBuf>,
    can_browse: bool,
    is_browsing: bool,
    was_cancelled: bool,
    browser: Job<PathBuf, Browsed>,
    wants_focus: bool,
}

impl PathField {
    pub fn to_open(start: &Path, can_browse: bool) -> Self {
        Self {
            text: start.to_string_lossy().into(),
            is_for_writing: false,
            problem: None,
            doomed: None,
            can_browse,
            is_browsing: false,
            was_cancelled: false,
            browser: Job::default(),
            wants_focus: true,
        }
    }

    pub fn to_save(start: &Path, can_browse: bool) -> Self {
        Self { is_for_writing: true, ..Self::to_open(start, can_browse) }
    }

    /// The same, starting with the system's dialog.
    pub fn browsing(self) -> Self {
        Self { is_browsing: self.can_browse, ..self }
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
            let width = ui.available_width() - if self.can_browse { 90.0 } else { 8.0 };
            let field = ui.add(TextEdit::singleline(&mut self.text).id(id).desired_width(width).return_key(None));
            self.is_browsing |=
                self.can_browse && ui.add_enabled(!self.is_browsing, egui::Button::new("Browse…")).clicked();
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
        if self.is_browsing && self.browser.is_idle() {
            let is_for_writing = self.is_for_writing;
            self.browser
                .request(ctx, &self.path(), move |start, outbox| outbox.deliver(system_dialog(&start, is_for_writing)));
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
            Browsed::Unavailable => self.can_browse = false,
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
        if self.is_for_writing
            && !path.is_dir()
            && path.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("json"))
        {
            path.add_extension("json");
        }
        if self.is_for_writing && !self.may_write(&path, verb) {
            return false;
        }
        self.problem = act(path).err().map(|problem| problem.0);
        self.problem.is_none()
    }
}

fn system_dialog(start: &Path, is_for_writing: bool) -> Browsed {
    let (opened, dialog) = (Instant::now(), rfd::FileDialog::new());
    let chosen = if is_for_writing {
        let name = start.file_name().unwrap_or_default().to_string_lossy();
        dialog.set_directory(start.parent().unwrap_or(start)).set_file_name(name).save_file()
    } else {
        let known = ["json", "csv", "tsv", "txt", "svg", "png"];
        dialog
            .set_directory(start)
            .add_filter("Scenes, tables and exports", &known)
            .add_filter("All files", &["*"])
            .pick_file()
    };
    match chosen {
        Some(path) => Browsed::Chosen(path),
        None if opened.elapsed() < QUICKEST_CANCEL => Browsed::Unavailable,
        None => Browsed::Cancelled,
    }
}
