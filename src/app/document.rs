//! What is being edited, its history and its file.

use crate::figure::{Note, Setup, Slide};
use crate::io::{self, Extras, Fingerprint};
use crate::model::Scene;
use std::path::PathBuf;
use std::sync::Arc;

const MAX_UNDO_STEPS: usize = 1000;

/// A scene with the notes that are written on it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Page {
    pub scene: Scene,
    pub notes: Vec<Note>,
}

/// What the user has made, and would lose by not saving. How it is looked at is no part of that.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Work {
    pub page: Page,
    pub slides: Vec<Arc<Slide>>,
}

/// All that an undo step holds.
#[derive(Clone, Debug, PartialEq)]
struct State {
    work: Work,
    /// The slide on show, and a copy of its page. Dragging changes only the copy, until the slide is updated.
    shown: Option<(usize, Page)>,
    /// An example that a chapter of the lesson has put on show. It is no part of the user's work.
    lent: Option<Page>,
}

#[derive(Clone, Debug)]
pub(super) struct Document {
    /// Changes freely; [`Self::settle`] makes one undo step of all changes since the last.
    state: State,
    /// The view of its own scene: as it was opened, or as it was left for a slide.
    pub setup: Setup,
    pub title: String,
    /// The scene file that Save writes to.
    pub path: Option<PathBuf>,
    /// What that file held when it was opened or last saved.
    pub seen: Option<Fingerprint>,
    settled: State,
    /// What can be had again from a file or the examples.
    safe: Option<Work>,
    undo: Vec<State>,
    redo: Vec<State>,
}

impl Page {
    pub fn of(slide: &Slide) -> Self {
        Self { scene: slide.scene.clone(), notes: slide.setup.notes.clone() }
    }
}

impl Document {
    pub fn new(scene: Scene, title: impl Into<String>, path: Option<PathBuf>) -> Self {
        Self::with_extras(scene, Extras::default(), title, path)
    }

    pub fn with_extras(scene: Scene, extras: Extras, title: impl Into<String>, path: Option<PathBuf>) -> Self {
        let setup = extras.setup.unwrap_or_else(|| Setup::usual_for(&scene));
        let work = Work { page: Page { scene, notes: setup.notes.clone() }, slides: extras.slides };
        let (safe, state) = (Some(work.clone()), State { work, shown: None, lent: None });
        Self {
            settled: state.clone(),
            state,
            setup,
            title: title.into(),
            path,
            seen: None,
            safe,
            undo: Vec::new(),
            redo: Vec::new(),
        }
    }

    /// The same, but existing nowhere else.
    pub fn unsaved(self) -> Self {
        Self { safe: None, ..self }
    }

    pub fn work(&self) -> &Work {
        &self.state.work
    }

    /// The page on show: a lent example's, a slide's, or the document's own.
    pub fn page(&self) -> &Page {
        let State { work, shown, lent } = &self.state;
        lent.as_ref().or(shown.as_ref().map(|(_, page)| page)).unwrap_or(&work.page)
    }

    pub fn page_mut(&mut self) -> &mut Page {
        let State { work, shown, lent } = &mut self.state;
        lent.as_mut().or(shown.as_mut().map(|(_, page)| page)).unwrap_or(&mut work.page)
    }

    pub fn is_on_own_page(&self) -> bool {
        self.state.shown.is_none() && self.state.lent.is_none()
    }

    pub fn is_lent(&self) -> bool {
        self.state.lent.is_some()
    }

    /// Shows this scene in front of the user's own, until it is given back or kept.
    pub fn lend(&mut self, scene: Scene) {
        self.settle();
        (self.state.shown, self.state.lent) = (None, Some(Page { scene, notes: Vec::new() }));
        self.settle();
    }

    /// Goes back to before the loan, and forgets what was done to the lent scene.
    pub fn give_back(&mut self) {
        while self.is_lent() && self.can_undo() {
            self.undo();
            self.redo.clear();
        }
        (self.state.lent, self.settled.lent) = (None, None);
    }

    /// Makes the lent scene the document's own. That is an edit.
    pub fn keep_lent(&mut self) {
        if let Some(page) = self.state.lent.take() {
            self.state.work.page = page;
        }
    }

    /// The slide on show, with its place in the list.
    pub fn slide(&self) -> Option<(usize, &Slide)> {
        let &(index, _) = self.state.shown.as_ref()?;
        Some((index, self.state.work.slides.get(index)?))
    }

    /// The place of the slide on show, and its page with any changes that it has not been updated with.
    pub fn shown(&self) -> Option<&(usize, Page)> {
        self.state.shown.as_ref()
    }

    /// Puts a slide on show, or the document's own scene. That is no edit.
    pub fn turn_to(&mut self, index: Option<usize>) {
        self.give_back();
        self.settle();
        self.state.shown = index.and_then(|index| Some((index, Page::of(self.state.work.slides.get(index)?))));
        self.settled = self.state.clone();
    }

    /// `change` returns the place of the slide that is then on show. If that is another slide, turn to it afterwards.
    pub fn edit_slides(&mut self, change: impl FnOnce(&mut Vec<Arc<Slide>>) -> Option<usize>) {
        let page = self.page().clone();
        self.state.lent = None;
        self.state.shown = change(&mut self.state.work.slides).map(|index| (index, page));
    }

    pub fn has_unsaved_work(&self) -> bool {
        self.safe.as_ref() != Some(&self.state.work)
    }

    /// Whether another window or program has written to its file. One that has gone holds nothing to lose.
    pub fn is_file_changed(&self) -> bool {
        let path = self.path.as_deref().filter(|path| path.is_file());
        path.is_some_and(|path| !io::read_path(path).is_ok_and(|bytes| Some(Fingerprint::of(&bytes)) == self.seen))
    }

    pub fn mark_saved(&mut self, path: PathBuf, written: Fingerprint) {
        (self.title, self.path) = (file_title(&path), Some(path));
        (self.seen, self.safe) = (Some(written), Some(self.state.work.clone()));
    }

    pub fn settle(&mut self) {
        if self.state != self.settled {
            self.undo.push(std::mem::replace(&mut self.settled, self.state.clone()));
            self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDO_STEPS));
            self.redo.clear();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty() || self.state != self.settled
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty() && self.state == self.settled
    }

    pub fn undo(&mut self) {
        self.settle();
        if let Some(earlier) = self.undo.pop() {
            self.redo.push(std::mem::replace(&mut self.settled, earlier.clone()));
            self.state = earlier;
        }
    }

    pub fn redo(&mut self) {
        self.settle();
        if let Some(later) = self.redo.pop() {
            self.undo.push(std::mem::replace(&mut self.settled, later.clone()));
            self.state = later;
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
