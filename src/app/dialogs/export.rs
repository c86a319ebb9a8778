//! The Export dialog: choices, a preview, and the writing of the file off the UI thread.

use super::buttons::{Reply, buttons_ui};
use super::host_page::HostPage;
use super::path::{PathField, with_any_extension};
use super::preview::{preview_ui, true_size_preview_ui};
use super::purpose::ExportChoices;
use crate::app::background::Job;
use crate::app::background::tasks::Export;
use crate::app::editor::{Editor, Notices, Tone};
use crate::app::settings::{ExportHabit, Settings};
use crate::app::widgets::paint::MapTexture;
use crate::app::widgets::theme::{GAP, TIGHT};
use crate::figure::View;
use crate::io::{self, Extras, Finish, Format, Medium, Snapshot};
use crate::platform::System;
use egui::{ProgressBar, ScrollArea, Ui, vec2};
use std::path::{Path, PathBuf};

const NARROWEST_PREVIEW: f32 = 150.0;
const CHOICES_WIDTH: f32 = 330.0;

pub struct ExportDialog {
    path: PathField,
    choices: ExportChoices,
    host: HostPage,
    /// What Save would keep beside the file's own scene, which a live page holds too.
    extras: Extras,
    /// The file that has been asked for, which waits for any search to end.
    target: Option<PathBuf>,
    /// Dropping it, as Cancel does, stops a film.
    writer: Job<PathBuf, io::Result<Option<String>>>,
    texture: MapTexture,
}

/// What an export touches besides its file.
pub struct Exporting<'a> {
    pub editor: &'a mut Editor,
    pub settings: &'a mut Settings,
    pub system: &'a mut System,
}

/// Says how the writing of a file ended. If it failed, the dialog stays open with the cause under its path.
pub(super) fn conclude(
    outcome: io::Result<Option<String>>,
    path: PathBuf,
    field: &mut PathField,
    notices: &mut Notices,
) -> Reply<PathBuf> {
    let name = path.display();
    match outcome {
        Ok(None) => notices.add(Tone::News, format!("Exported {name}")),
        Ok(Some(warning)) => notices.add(Tone::Warning, format!("Exported {name}, but {warning}.")),
        Err(problem) => {
            field.problem = Some(format!("Could not export {name}: {problem}"));
            return Reply::Waiting;
        }
    }
    Reply::Given(path)
}

impl ExportDialog {
    /// `seen` is what is on screen, and `stem` the path to suggest, without its extension.
    pub fn new(
        seen: &Snapshot,
        stem: &Path,
        extras: Extras,
        habit: Option<ExportHabit>,
        settings: &Settings,
        system: &System,
    ) -> Self {
        let finish = Finish { spacing: Some(Snapshot::default_spacing(seen.study)), ..seen.finish };
        let choices = ExportChoices::new(finish, seen.study, habit, !extras.slides.is_empty());
        let extension = choices.format.extension();
        Self {
            path: PathField::to_save(&stem.with_added_extension(extension), extension, system),
            choices,
            host: HostPage::new(settings, system),
            extras,
            target: None,
            writer: Job::default(),
            texture: MapTexture::default(),
        }
    }

    pub fn habit(&self) -> ExportHabit {
        self.choices.habit()
    }

    /// Starts to write over an earlier export, with no question.
    pub fn write_again(&mut self, path: PathBuf, editor: &Editor) {
        self.path.set_path(&path);
        self.target = self.may_be_written(&path, editor).then_some(path);
    }

    /// What is on screen, as the choices would export it.
    fn finished<'a>(&self, mut seen: Snapshot<'a>) -> Snapshot<'a> {
        let medium = self.choices.format.spec().medium;
        if medium == Medium::Drawing {
            seen.display.view = View::Plan;
            seen.display.slice = Default::default();
        }
        if medium != Medium::Picture {
            seen.display.map = None;
            seen.display.probe = None;
        }
        // A drag leaves a trail that its maker may hardly have noticed.
        if self.choices.is_for_a_page() && !self.choices.has_trail {
            seen.display.trail.clear();
        }
        let screen = seen.screen.filter(|_| !self.choices.is_fitted && medium == Medium::Picture);
        Snapshot { screen, finish: self.choices.finish, ..seen }
    }

    /// Gives the path of the file, once that has been written.
    pub fn ui(&mut self, ui: &mut Ui, seen: Snapshot, mut context: Exporting) -> Reply<PathBuf> {
        let before = self.choices.format;
        self.choices_ui(ui, &seen);
        if self.choices.format != before {
            self.path.change_extension(self.choices.format.extension());
        }
        self.path.extension = Some(self.choices.format.extension().into());
        ui.add_space(TIGHT);
        let entered = self.path.ui(ui);
        if let Some(typed) = Format::of(&self.path.path()).ok().filter(|_| self.target.is_none())
            && typed.extension() != self.choices.format.extension()
        {
            self.choices.choose(typed);
        }
        let pressed = buttons_ui(ui, &["Export", "Copy picture", "Cancel"], self.target.is_none());
        if let Some(path) = entered.or_else(|| (pressed == Some(0)).then(|| self.path.path())) {
            self.ask_for(path, context.editor);
        }
        let snapshot = self.finished(seen);
        if pressed == Some(2) || (pressed == Some(1) && self.copy(&snapshot, &mut context)) {
            return Reply::Cancelled;
        }
        let Some(path) = self.target.clone() else { return Reply::Waiting };
        let Some(outcome) = self.writing_ui(ui, &path, snapshot, &mut context) else { return Reply::Waiting };
        self.target = None;
        conclude(outcome, path, &mut self.path, &mut context.editor.notices)
    }

    fn choices_ui(&mut self, ui: &mut Ui, seen: &Snapshot) {
        let room =
            vec2(ui.available_width() - CHOICES_WIDTH, (ui.ctx().content_rect().height() - 230.0).clamp(80.0, 480.0));
        ui.horizontal_top(|ui| {
            if room.x >= NARROWEST_PREVIEW {
                let picture = self.finished(seen.clone()).picture();
                if self.choices.is_for_a_page() {
                    true_size_preview_ui(ui, picture.as_ref(), &mut self.texture, room);
                } else {
                    preview_ui(ui, picture.as_ref(), &mut self.texture, room);
                }
                ui.add_space(GAP);
            }
            ui.vertical(|ui| {
                ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y).show(ui, |ui| {
                    ui.add_enabled_ui(self.target.is_none(), |ui| self.choices.ui(ui, seen.study));
                    if self.choices.is_for_a_page() && !seen.display.trail.is_empty() {
                        ui.checkbox(&mut self.choices.has_trail, "With the dots of the junction's trail");
                    }
                    if self.choices.format == Format::LivePage {
                        self.host.ui(ui);
                    }
                });
            });
        });
    }

    /// Returns whether it was copied.
    fn copy(&mut self, snapshot: &Snapshot, context: &mut Exporting) -> bool {
        match snapshot.pixels().and_then(|(size, rgba)| (context.system.copy_image)(size, rgba)) {
            Ok(()) => context.editor.notices.add(Tone::News, Notices::COPIED),
            Err(problem) => {
                self.path.problem = Some(format!("The picture was not copied: {problem}"));
                return false;
            }
        }
        true
    }

    fn ask_for(&mut self, path: PathBuf, editor: &Editor) {
        let path = with_any_extension(path, self.choices.format.extension());
        if self.may_be_written(&path, editor) && self.target.is_none() && self.path.may_write(&path, "Export") {
            self.target = Some(path);
        }
    }

    /// If not, the cause is shown under the path.
    fn may_be_written(&mut self, path: &Path, editor: &Editor) -> bool {
        let (file, host) =
            (&editor.document.file, self.host.path().filter(|_| self.choices.format == Format::LivePage));
        let inputs = file.path.iter().chain(&file.sources).chain(&host);
        let Err(problem) = Format::of(path).and_then(|_| io::check_not_read(path, inputs)) else { return true };
        self.path.problem = Some(format!("{}: {problem}", path.display()));
        false
    }

    /// Returns how the writing ended, once it has.
    fn writing_ui(
        &mut self,
        ui: &mut Ui,
        path: &PathBuf,
        snapshot: Snapshot,
        context: &mut Exporting,
    ) -> Option<io::Result<Option<String>>> {
        let (study, is_film) = (snapshot.study, self.choices.format == Format::Gif);
        if self.choices.format == Format::LivePage {
            return Some(self.write_live_page(path, context).map(|()| None));
        } else if context.editor.answers.is_stopped(study) {
            context.editor.answers.set_stopped(&study.scene, false);
            return Some(Err(io::Problem("the search stopped before it was done".into())));
        } else if study.is_provisional {
            ui.horizontal(|ui| [ui.spinner(), ui.label("Waiting for the search to end…")]);
            return None;
        } else if is_film {
            let done = ProgressBar::new(self.writer.progress().unwrap_or(0.0)).show_percentage();
            ui.add(done).accessible_name("Progress of the film");
        } else {
            ui.horizontal(|ui| [ui.spinner(), ui.label("Writing…")]);
        }
        let film = is_film.then_some(self.choices.subject);
        self.writer.request(ui.ctx(), path, |path| Export::of(snapshot, film, path));
        let outcome = self.writer.outcome()?;
        self.writer.cancel();
        Some(outcome)
    }

    fn write_live_page(&self, path: &Path, context: &mut Exporting) -> io::Result<()> {
        let (host, title) = (self.host.text(context.settings)?, path.file_stem().unwrap_or_default());
        let scene = &context.editor.document.work().page.scene;
        io::write_atomically(path, io::live_page(&host, &title.to_string_lossy(), scene, &self.extras)?.as_bytes())
    }
}
