//! The scene being edited, its history and its file.

use crate::io::{self, Fingerprint};
use crate::model::Scene;
use std::path::PathBuf;

const MAX_UNDO_STEPS: usize = 1000;

#[derive(Clone, Debug)]
pub(super) struct Document {
    /// Changes freely; [`Self::settle`] makes one undo step of all changes since the last.
    pub scene: Scene,
    pub title: String,
    /// The scene file that Save writes to.
    pub path: Option<PathBuf>,
    /// What that file held when it was opened or last saved.
    pub seen: Option<Fingerprint>,
    settled: Scene,
    /// What can be had again from a file or the examples.
    safe: Option<Scene>,
    undo: Vec<Scene>,
    redo: Vec<Scene>,
}

impl Document {
    pub fn new(scene: Scene, title: impl Into<String>, path: Option<PathBuf>) -> Self {
        let (settled, safe) = (scene.clone(), Some(scene.clone()));
        Self { scene, title: title.into(), path, seen: None, settled, safe, undo: Vec::new(), redo: Vec::new() }
    }

    /// The same, but existing nowhere else.
    pub fn unsaved(self) -> Self {
        Self { safe: None, ..self }
    }

    pub fn has_unsaved_work(&self) -> bool {
        self.safe.as_ref() != Some(&self.scene)
    }

    /// Whether another window or program has written to its file. One that has gone holds nothing to lose.
    pub fn is_file_changed(&self) -> bool {
        let path = self.path.as_deref().filter(|path| path.is_file());
        path.is_some_and(|path| !io::read_path(path).is_ok_and(|bytes| Some(Fingerprint::of(&bytes)) == self.seen))
    }

    pub fn mark_saved(&mut self, path: PathBuf, written: Fingerprint) {
        self.seen = Some(written);
        (self.title, self.path, self.safe) = (file_title(&path), Some(path), Some(self.scene.clone()));
    }

    pub fn settle(&mut self) {
        if self.scene != self.settled {
            self.undo.push(std::mem::replace(&mut self.settled, self.scene.clone()));
            self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDO_STEPS));
            self.redo.clear();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty() || self.scene != self.settled
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty() && self.scene == self.settled
    }

    pub fn undo(&mut self) {
        self.settle();
        if let Some(earlier) = self.undo.pop() {
            self.redo.push(std::mem::replace(&mut self.settled, earlier.clone()));
            self.scene = earlier;
        }
    }

    pub fn redo(&mut self) {
        self.settle();
        if let Some(later) = self.redo.pop() {
            self.undo.push(std::mem::replace(&mut self.settled, later.clone()));
            self.scene = later;
        }
    }
}

/// What is to take the open document's place.
pub(super) enum Next {
    Show {
        document: Box<Document>,
        warnings: Vec<String>,
        source: Option<PathBuf>,
        /// Whether a table gave its directions as bearings.
        uses_bearings: Option<bool>,
    },
    /// An example, opened at this step of the lesson.
    Lesson(Box<Document>, crate::figure::Step),
    Restore,
    Quit,
}

impl Next {
    pub fn show(document: Document) -> Self {
        Self::Show { document: document.into(), warnings: Vec::new(), source: None, uses_bearings: None }
    }
}

pub(super) fn file_title(path: &std::path::Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}
