//! What the File menu's commands do, and how a new document takes the old one's place.

use super::app::{App, Dialog};
use crate::app::commands::{FileCommand, Mode};
use crate::app::dialogs::{ExportDialog, Gallery, Imported};
use crate::app::document::examples::{EXAMPLES, blank};
use crate::app::document::{Document, Next, Place, file_title};
use crate::app::editor::{Notices, Tone};
use crate::app::settings::ExportHabit;
use crate::app::what_if::WhatIf;
use crate::figure::Setup;
use crate::io;
use std::path::{Path, PathBuf};

impl App {
    pub fn obey_file_command(&mut self, command: FileCommand) {
        match command {
            FileCommand::New => self.leave_for(Next::show(blank())),
            FileCommand::Open => self.ask_for_file(Dialog::Open),
            FileCommand::OpenRecent(index) => {
                if let Some(path) = self.settings.recent.get(index).cloned() {
                    self.open(&path);
                }
            }
            FileCommand::Examples => self.dialog = Some(Dialog::Examples(Gallery::default())),
            FileCommand::OpenExample(index) => self.leave_for(Next::show(EXAMPLES[index].document())),
            FileCommand::Restore => self.leave_for(Next::Restore),
            FileCommand::Save => self.save(None),
            FileCommand::SaveAs => self.save_as(None),
            FileCommand::Export => self.open_export(None),
            FileCommand::ExportAgain => self.open_export(self.window.repeatable_export.clone()),
            FileCommand::CopyPicture => self.copy_picture(),
            FileCommand::CopyLink => self.copy_link(),
            FileCommand::Quit => self.leave_for(Next::Quit),
        }
    }

    /// Where the user was last working.
    pub fn folder(&self) -> PathBuf {
        let files = self.window.last_export.iter().chain(&self.editor.document.file.path).chain(&self.settings.recent);
        let known = files.filter_map(|file| file.parent()).find(|folder| folder.is_dir());
        known.map(PathBuf::from).or_else(|| std::env::current_dir().ok()).unwrap_or_default()
    }

    pub fn suggested_path(&self, ending: &str) -> PathBuf {
        let stem = Path::new(&self.editor.document.file.title).file_stem().unwrap_or_default();
        self.folder().join(format!("{}{ending}", stem.display()))
    }

    /// The name that the user gave the last export. One that was only suggested follows the document's own name.
    fn export_stem(&self) -> PathBuf {
        const ENDINGS: [&str; 2] = ["-network", "-decline"];
        let last = self.window.repeatable_export.as_ref().map(|(path, _)| path.with_extension(""));
        last.filter(|stem| !ENDINGS.iter().any(|ending| stem.to_string_lossy().ends_with(ending)))
            .unwrap_or_else(|| self.suggested_path(ENDINGS[usize::from(self.editor.scene().is_decline())]))
    }

    /// An export that is to be made `again` starts at once.
    fn open_export(&mut self, again: Option<(PathBuf, ExportHabit)>) {
        // An export carries the scene, which must be the user's and not a moment of the trace.
        self.explore.tracing.stop();
        self.editor.answers.set_stopped(self.editor.document.scene(), false);
        let stem = self.export_stem();
        let habit =
            again.as_ref().map(|(_, habit)| *habit).or(*self.settings.export_habit(self.editor.scene().is_decline()));
        let mut dialog = ExportDialog::new(
            &self.snapshot(self.editor.study()),
            &stem,
            self.extras(),
            habit,
            &self.settings,
            &self.system,
        );
        if let Some((path, _)) = again {
            dialog.write_again(path, &self.editor);
        }
        self.dialog = Some(Dialog::Export(dialog.into()));
    }

    fn copy_link(&mut self) {
        let work = self.editor.document.work();
        let held = if work.slides.is_empty() { "your scene" } else { "the file's own scene and all its slides" };
        match (io::link_fragment(&work.page.scene, &self.extras()), &mut self.system.copy_link) {
            (Ok(fragment), Some(copy)) => {
                copy(&fragment);
                self.editor.notices.add(Tone::News, format!("Copied a link that holds {held}."));
            }
            (Err(problem), _) => self.editor.notices.add(Tone::Failure, format!("No link was made: {problem}.")),
            (Ok(_), None) => {}
        }
    }

    fn copy_picture(&mut self) {
        let mut snapshot = self.snapshot(self.editor.study());
        // Twice the screen's size stays sharp in a slide.
        snapshot.finish.size = snapshot.finish.size.map(|side| 2 * side);
        match snapshot.pixels().and_then(|(size, rgba)| (self.system.copy_image)(size, rgba)) {
            Ok(()) => self.editor.notices.add(Tone::News, Notices::COPIED),
            Err(problem) => self.editor.notices.add(Tone::Failure, format!("The picture was not copied: {problem}")),
        }
    }

    /// Pasting is an edit of the open scene; a file is a scene of its own.
    pub fn take_table(&mut self, Imported { scene, source, wireframes, uses_bearings }: Imported) {
        let Some(path) = source else {
            self.editor.replace_terminals(scene.terminals);
            // Its exports should not be named after the example that it was pasted over.
            let document = &mut self.editor.document;
            if document.file.path.is_none() && document.work().slides.is_empty() {
                document.file.title = "Pasted table".into();
            }
            self.settings.uses_bearings = uses_bearings;
            return self.canvas.fit();
        };
        let has_obstacles = !scene.obstacles.is_empty();
        let mut document = Document::new(scene, file_title(&path), None).unsaved();
        document.file.sources = wireframes;
        if has_obstacles {
            document.file.sources.extend_from_slice(&self.editor.document.file.sources);
        }
        let (document, warnings) = (document.into(), Vec::new());
        self.leave_for(Next::Show { document, warnings, source: Some(path), uses_bearings: Some(uses_bearings) });
    }

    /// Asks first, if there is unsaved work.
    pub fn leave_for(&mut self, next: Next) {
        if self.editor.document.has_unsaved_work() {
            self.dialog = Some(Dialog::Unsaved(Some(next)));
        } else {
            self.go_on(next);
        }
    }

    pub fn go_on(&mut self, next: Next) {
        match next {
            Next::Quit => self.window.is_quitting = true,
            Next::Restore => {
                if let Some(document) = self.recovery.accept_offer() {
                    self.go_on(Next::show(document));
                }
            }
            Next::Show { mut document, warnings, source, uses_bearings } => {
                self.settings.uses_bearings = uses_bearings.unwrap_or(self.settings.uses_bearings);
                let is_table = uses_bearings.is_some();
                if let Some(path) = source {
                    self.settings.remember(&path);
                    document.file.sources.extend(document.file.path.is_none().then_some(path));
                }
                self.replace_document(*document, is_table);
                let (title, notices) = (&self.editor.document.file.title, &mut self.editor.notices);
                if !warnings.is_empty() {
                    notices.add(Tone::Warning, format!("{title}: {}", warnings.join("\n")));
                }
                if let Some(error) = self.editor.study().error.clone() {
                    self.editor.notices.add(Tone::Refusal, format!("{}: {error}", self.editor.document.file.title));
                }
            }
        }
    }

    /// Starts afresh on another document, in the mode that suits it.
    fn replace_document(&mut self, mut document: Document, is_table: bool) {
        if document.setup == Setup::usual_for(&document.work().page.scene) {
            document.setup = self.settings.usual_view(&document.work().page.scene);
        }
        let has_unread_slides = !document.work().slides.is_empty() && document.place() == Place::Own;
        // A planner who opens a table of levels means to go on planning.
        let stays_in_mine = self.mode == Mode::Mine && is_table && !document.scene().is_level();
        self.editor.document = document;
        self.editor.notices = Notices::default();
        self.learn = Default::default();
        self.mine = Default::default();
        self.slides = Default::default();
        self.window.repeatable_export = None;
        self.set_up_page();
        self.what_if = WhatIf::for_document(&self.editor);
        self.mode = match self.working_mode() {
            _ if self.is_in_lesson() => Mode::Learn,
            _ if stays_in_mine => Mode::Mine,
            Mode::Explore if has_unread_slides => Mode::Learn,
            working => working,
        };
    }
}
