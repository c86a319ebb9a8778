//! Opening, pasting and saving. A file is read before anything is asked, and the scene stays if it cannot be.

use super::app::{App, Dialog};
use crate::app::dialogs::{ImportDialog, PathField};
use crate::app::document::{Document, Next, file_title};
use crate::app::editor::Tone;
use crate::io::{self, Content, Fingerprint, Options, Problem};
use crate::platform::files;
use std::path::{Path, PathBuf};

/// Where a scene or a table comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin<'a> {
    File(&'a Path),
    Clipboard,
    /// The browser's address.
    Link,
    /// With its title.
    LivePage(&'a str),
}

impl App {
    /// Opens the file that the command line named, with its flags.
    pub fn start_on(&mut self, file: Option<&Path>, options: &Options) {
        match file.map(|path| self.try_to_open(path, options)) {
            Some(Ok(())) => {}
            Some(Err(problem)) => self.editor.notices.add(Tone::Failure, problem.0),
            None => {
                self.editor.edit(|scene| options.apply_to_scene(scene));
                self.editor.document.file.sources.clone_from(&options.mine.files);
            }
        }
    }

    pub fn ask_for_file(&mut self, dialog: fn(PathField) -> Dialog) {
        match self.system.upload {
            Some(upload) => upload(),
            None => self.dialog = Some(dialog(PathField::to_open(&self.folder().join(""), &self.system).browsing())),
        }
    }

    pub fn open(&mut self, path: &Path) {
        self.start_on(Some(path), &Options::default());
    }

    pub fn try_to_open(&mut self, path: &Path, options: &Options) -> io::Result<()> {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        if io::wireframe::is_wireframe(&path) && files::length(&path).is_some() {
            self.wireframes.ask_for(&path);
            return Ok(());
        }
        let taken = io::read_path(&path).and_then(|bytes| self.take_in(&bytes, Origin::File(&path), options));
        taken.map_err(|problem| Problem(format!("Could not open {}: {problem}", path.display())))
    }

    /// Opens a scene or a table that is in no file, and returns whether it could be read.
    pub fn take_text(&mut self, text: &str, origin: Origin) -> bool {
        let taken =
            io::read_limited(text.as_bytes()).and_then(|bytes| self.take_in(&bytes, origin, &Options::default()));
        if let Err(problem) = &taken {
            let what = match origin {
                Origin::Link => "the link",
                Origin::LivePage(_) => "this page's scene",
                _ => "the pasted text",
            };
            self.editor.notices.add(Tone::Failure, format!("Could not read {what}: {problem}"));
        }
        taken.is_ok()
    }

    fn take_in(&mut self, bytes: &[u8], origin: Origin, options: &Options) -> io::Result<()> {
        let io::Input { content, mut warnings, guess, extras } = io::read_with(bytes, &options.hints)?;
        let (title, source) = match origin {
            Origin::File(path) => (file_title(path), Some(path.to_path_buf())),
            Origin::Clipboard => ("Pasted scene".into(), None),
            Origin::Link => ("Linked scene".into(), None),
            Origin::LivePage(title) => (title.into(), None),
        };
        let (saved, path) = match content {
            Content::Scene(scene) => (scene, source.clone()),
            Content::Embedded(scene) => (scene, None),
            Content::Table(table) => {
                self.dialog = Some(Dialog::Import(ImportDialog::new(bytes, source, options, *table, guess).into()));
                return Ok(());
            }
        };
        let mut scene = saved.clone();
        options.apply_to_scene(&mut scene);
        scene.validate()?;
        warnings.extend(guess.map(|guess| format!("{guess}; if names look wrong, start dubnet with --encoding")));
        if path.is_some() && !warnings.is_empty() {
            warnings.push("Saving writes only what was read, as UTF-8.".into());
        }
        warnings.extend(options.warning_of_table_flags());
        warnings.extend(options.warnings_of_wireframes(&scene));
        let exists_nowhere = scene != saved || origin == Origin::Clipboard;
        let mut document = Document::with_extras(scene, extras, title, path);
        document.file.seen = Some(Fingerprint::of(bytes));
        document.file.sources.clone_from(&options.mine.files);
        document.file.is_linked = origin == Origin::Link;
        let document = if exists_nowhere { document.unsaved() } else { document };
        self.leave_for(Next::Show { document: document.into(), warnings, source, uses_bearings: None });
        Ok(())
    }

    pub fn save(&mut self, then: Option<Next>) {
        if self.editor.document.file.is_changed() {
            self.dialog = Some(Dialog::Changed(then))
        } else {
            self.save_regardless(then)
        }
    }

    pub fn save_regardless(&mut self, mut then: Option<Next>) {
        let Some(path) = self.editor.document.file.path.clone() else { return self.save_as(then) };
        if let Err(problem) = self.write(path, &mut then) {
            self.editor.notices.add(Tone::Failure, format!("{problem}. Use Save as to put it elsewhere."));
        }
    }

    pub fn save_as(&mut self, then: Option<Next>) {
        let path = self.editor.document.file.path.clone().unwrap_or_else(|| self.suggested_path(".json"));
        self.dialog = Some(Dialog::Save(PathField::to_save(&path, "json", &self.system).browsing(), then));
    }

    /// If it succeeds, it takes `then` and goes on to that.
    pub fn write(&mut self, path: PathBuf, then: &mut Option<Next>) -> io::Result<()> {
        let document = &self.editor.document;
        let written = io::check_not_read(&path, &document.file.sources)
            .and_then(|()| io::checked_scene_json(&document.work().page.scene, &self.extras()))
            .and_then(|json| io::write_atomically(&path, json.as_bytes()).map(|()| Fingerprint::of(json.as_bytes())))
            .map_err(|problem| Problem(format!("Could not save {}: {problem}", path.display())))?;
        let is_download = !self.system.abilities.is_desktop;
        if document.has_trial() && document.is_trying() {
            let text = format!("{} does not hold the changes that you are only trying.", path.display());
            self.editor.notices.add(Tone::Warning, text);
        } else if !is_download {
            self.editor.notices.add(Tone::News, format!("Saved {}", path.display()));
        }
        self.settings.remember(&path);
        self.editor.document.mark_saved(path, written, is_download);
        if let Some(next) = then.take() {
            self.leave_for(next);
        }
        Ok(())
    }
}
