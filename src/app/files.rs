//! Opening, pasting and saving. A file is read before anything is asked, and the scene stays if it cannot be.

use super::App;
use super::dialogs::{Dialog, ImportDialog, PathField};
use super::document::{Document, file_title};
use super::notices::Tone;
use crate::figure::View;
use crate::io::{self, Content, Problem};
use std::path::{Path, PathBuf};

/// What is to take the open scene's place.
pub(super) enum Next {
    Show { document: Box<Document>, warnings: Vec<String>, source: Option<PathBuf> },
    Restore,
    Quit,
}

impl Next {
    pub fn show(document: Document) -> Self {
        Self::Show { document: document.into(), warnings: Vec::new(), source: None }
    }
}

impl App {
    pub(super) fn ask_to_open(&mut self) {
        let start = self.work.folder().join("");
        self.dialog = Some(Dialog::Open(PathField::to_open(&start, self.has_system_dialogs).browsing()));
    }

    pub(super) fn open(&mut self, path: &Path) {
        if let Err(problem) = self.try_to_open(path) {
            self.work.notices.add(Tone::Failure, problem.0);
        }
    }

    pub(super) fn try_to_open(&mut self, path: &Path) -> io::Result<()> {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        let taken = io::read_path(&path).and_then(|bytes| self.take_in(&bytes, Some(&path)));
        taken.map_err(|problem| Problem(format!("Could not open {}: {problem}", path.display())))
    }

    pub(super) fn paste(&mut self, text: &str) {
        if let Err(problem) = io::read_limited(text.as_bytes()).and_then(|bytes| self.take_in(&bytes, None)) {
            self.work.notices.add(Tone::Failure, format!("Could not read the pasted text: {problem}"));
        }
    }

    fn take_in(&mut self, bytes: &[u8], source: Option<&Path>) -> io::Result<()> {
        let io::Input { content, mut warnings } = io::read(bytes)?;
        let source = source.map(PathBuf::from);
        let (scene, path) = match content {
            Content::Scene(scene) => (scene, source.clone()),
            Content::Embedded(scene) => (scene, None),
            Content::Table(table) => {
                self.dialog = Some(Dialog::Import(ImportDialog { table, source, warnings }));
                return Ok(());
            }
        };
        scene.validate()?;
        if path.is_some() && !warnings.is_empty() {
            warnings.push("Saving writes only what was read, as UTF-8.".into());
        }
        let document = Document::new(scene, source.as_deref().map_or_else(|| "Pasted scene".into(), file_title), path);
        self.leave_for(Next::Show { document: document.into(), warnings, source });
        Ok(())
    }

    /// Asks first, if there is unsaved work.
    pub(super) fn leave_for(&mut self, next: Next) {
        if self.work.document.has_unsaved_work() { self.dialog = Some(Dialog::Unsaved(next)) } else { self.go_on(next) }
    }

    pub(super) fn go_on(&mut self, next: Next) {
        match next {
            Next::Quit => self.is_quitting = true,
            Next::Restore => {
                self.recovery.accept_offer().into_iter().for_each(|document| self.go_on(Next::show(document)))
            }
            Next::Show { document, warnings, source } => {
                self.work.replace(*document);
                self.canvas = Default::default();
                self.canvas.show(if self.work.scene().is_level() { View::Plan } else { View::Space });
                source.inspect(|path| self.work.settings.remember(path));
                if !warnings.is_empty() {
                    let text = format!("{}: {}", self.work.document.title, warnings.join("\n"));
                    self.work.notices.add(Tone::Warning, text);
                }
                if let Some(error) = self.work.study().error.clone() {
                    self.work.notices.add(Tone::Refusal, format!("{}: {error}", self.work.document.title));
                }
            }
        }
    }

    pub(super) fn save(&mut self, then: Option<Next>) {
        let Some(path) = self.work.document.path.clone() else { return self.save_as(then) };
        match self.write(path) {
            Ok(()) => then.into_iter().for_each(|next| self.go_on(next)),
            Err(problem) => {
                self.work.notices.add(Tone::Failure, format!("{problem}. Use Save as to put it elsewhere."))
            }
        }
    }

    pub(super) fn save_as(&mut self, then: Option<Next>) {
        let path = self.work.document.path.clone().unwrap_or_else(|| self.work.suggested_path(".json"));
        self.dialog = Some(Dialog::Save(PathField::to_save(&path, self.has_system_dialogs).browsing(), then));
    }

    pub(super) fn write(&mut self, path: PathBuf) -> io::Result<()> {
        io::write_atomically(&path, io::scene_json(self.work.scene()).as_bytes())
            .map_err(|problem| Problem(format!("Could not save {}: {problem}", path.display())))?;
        self.work.notices.add(Tone::News, format!("Saved {}", path.display()));
        self.work.settings.remember(&path);
        self.work.document.mark_saved(path);
        Ok(())
    }
}
