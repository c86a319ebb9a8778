//! What a person has made, with its undo, its file and its recovery copy. Its fields are private, so every change
//! passes through [`Document::change_work`].

pub(super) mod examples;
mod file;
mod history;
mod loans;
mod recovery;
mod work;

pub(super) use file::file_title;
pub(super) use loans::Loan;
pub(super) use recovery::Recovery;
pub(super) use work::{Place, Work};

use crate::figure::{LabelPlaces, Layers, Marks, NamedScene, Page, Setup, Slide};
use crate::io::Extras;
use crate::model::Scene;
use crate::sweep::AxisText;
use file::File;
use history::History;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Debug)]
struct Version {
    work: Work,
    /// The page on show before and after the edit that made this version, so that undo and redo can be seen to act.
    places: [Place; 2],
}

impl PartialEq for Version {
    fn eq(&self, other: &Self) -> bool {
        self.work == other.work
    }
}

#[derive(Clone, Debug)]
pub(super) struct Document {
    pub file: File,
    /// The view of its own scene: as it was opened, or as it was left for another page.
    pub setup: Setup,
    history: History<Version>,
    place: Place,
    /// Whether changes to the page on show are only a trial, as they are in a presentation.
    is_trying: bool,
    /// The page as it is being tried, with undo steps of its own. Once the trying is over, it can still be kept.
    trial: Option<History<Page>>,
}

impl Document {
    pub fn new(scene: Scene, title: impl Into<String>, path: Option<PathBuf>) -> Self {
        Self::with_extras(scene, Extras::default(), title, path)
    }

    pub fn with_extras(scene: Scene, extras: Extras, title: impl Into<String>, path: Option<PathBuf>) -> Self {
        let mut setup = extras.setup.unwrap_or_else(|| Setup::usual_for(&scene));
        let page = Page { scene, marks: std::mem::take(&mut setup.marks) };
        let work = Work {
            page,
            slides: extras.slides,
            examples: extras.examples,
            options: extras.options,
            sweep: extras.sweep,
        };
        Self {
            file: File::holding(&work, title.into(), path),
            setup,
            history: History::new(Version { work, places: [Place::Own; 2] }),
            place: Place::Own,
            is_trying: false,
            trial: None,
        }
    }

    pub fn work(&self) -> &Work {
        &self.history.now.work
    }

    /// What a file holds besides the document's own scene, if that is seen in this view. A view that is only the usual
    /// one is left out, so that the file stays one that older versions read.
    pub fn extras(&self, view: Setup) -> Extras {
        let Work { page, slides, examples, options, sweep } = self.work().clone();
        let setup = Setup { marks: page.marks, ..view };
        let usual = Setup::usual_for(&page.scene);
        let is_usual = setup == usual || (page.scene.is_level() && setup == Setup { layers: Layers::calm(), ..usual });
        Extras { setup: (!is_usual).then_some(setup), slides, examples, options, sweep }
    }

    pub fn place(&self) -> Place {
        self.place
    }

    fn parts(&self) -> (&Scene, &Marks) {
        match self.trial.as_ref().filter(|_| self.is_trying) {
            Some(trial) => (&trial.now.scene, &trial.now.marks),
            None => self.work().parts_at(self.place),
        }
    }

    /// That of the page on show.
    pub fn scene(&self) -> &Scene {
        self.parts().0
    }

    /// Those of the page on show.
    pub fn marks(&self) -> &Marks {
        self.parts().1
    }

    pub fn page(&self) -> Page {
        Page { scene: self.scene().clone(), marks: self.marks().clone() }
    }

    /// The slide on show, with its place in the list.
    pub fn slide(&self) -> Option<(usize, &Slide)> {
        let Place::Slide(index) = self.place else { return None };
        Some((index, self.work().slides.get(index)?))
    }

    pub fn loan(&self) -> Option<Loan> {
        if let Place::Example(loan, _) = self.place { Some(loan) } else { None }
    }

    /// The user's own page or slide that is on show, or that an example is in front of.
    pub fn own_place(&self) -> Place {
        if let Place::Example(_, slide) = self.place { slide.map_or(Place::Own, Place::Slide) } else { self.place }
    }

    /// That of [`Self::own_place`].
    pub fn own_scene(&self) -> &Scene {
        if self.loan().is_some() { self.work().parts_at(self.own_place()).0 } else { self.scene() }
    }

    /// Puts another page on show. That is no edit.
    pub fn turn_to(&mut self, place: Place) {
        self.settle();
        let is_missing = matches!(place, Place::Slide(index) if index >= self.work().slides.len());
        self.place = if is_missing { Place::Own } else { place };
        self.trial = None;
    }

    /// The one door. `change` returns the page that is to be on show afterwards.
    fn change_work(&mut self, change: impl FnOnce(&mut Work) -> Place) {
        let before = if self.history.is_settled() { self.place } else { self.history.now.places[0] };
        let place = change(&mut self.history.now.work);
        self.trial.take_if(|_| place != self.place || !self.is_trying);
        self.place = place;
        self.history.now.places = [before, place];
    }

    /// Replaces the page on show or, in a trial, only what is seen of it.
    pub fn set_page(&mut self, page: Page) {
        if !self.is_trying {
            return self.put(self.place, page);
        }
        let start = self.trial.take().unwrap_or_else(|| History::new(self.page()));
        self.trial.insert(start).now = page;
    }

    /// Moves labels on the page on show. Like a drag, that may be only a trial.
    pub fn place_labels(&mut self, change: impl FnOnce(&mut LabelPlaces)) {
        let mut page = self.page();
        change(&mut page.marks.labels);
        self.set_page(page);
    }

    /// Changes the notes or the measurements. Those are never a mere trial, so any trial that they are made on is kept.
    pub fn annotate(&mut self, change: impl FnOnce(&mut Marks)) {
        let mut page = self.page();
        change(&mut page.marks);
        self.put(self.place, page);
    }

    fn put(&mut self, place: Place, page: Page) {
        self.trial = None;
        self.change_work(|work| {
            work.put(place, page);
            place
        });
    }

    /// Makes the borrowed example the document's own scene.
    pub fn keep_loan(&mut self) {
        self.put(Place::Own, self.page());
    }

    pub fn reset_loan(&mut self) {
        if let Some(loan) = self.loan() {
            self.put(self.place, loan.original().clone());
        }
    }

    pub fn reset_all_loans(&mut self) {
        self.change_off_page(|work| work.examples.clear());
    }

    pub fn edit_options(&mut self, change: impl FnOnce(&mut Vec<NamedScene>)) {
        self.change_off_page(|work| change(&mut work.options));
    }

    pub fn set_sweep(&mut self, axes: Vec<AxisText>) {
        self.change_off_page(|work| work.sweep = axes);
    }

    /// The page on show stays.
    fn change_off_page(&mut self, change: impl FnOnce(&mut Work)) {
        let place = self.place;
        self.change_work(|work| {
            change(work);
            place
        });
    }

    /// `change` returns the slide that is then on show, if any.
    pub fn edit_slides(&mut self, change: impl FnOnce(&mut Vec<Arc<Slide>>) -> Option<usize>) {
        self.change_work(|work| change(&mut work.slides).map_or(Place::Own, Place::Slide));
    }

    /// Changes the slide on show.
    pub fn edit_slide(&mut self, change: impl FnOnce(&mut Slide)) {
        if let Some((index, _)) = self.slide() {
            self.edit_slides(|slides| {
                change(Arc::make_mut(&mut slides[index]));
                Some(index)
            });
        }
    }

    pub fn is_trying(&self) -> bool {
        self.is_trying
    }

    pub fn set_trying(&mut self, is_trying: bool) {
        self.trial.take_if(|_| is_trying && !self.is_trying);
        self.is_trying = is_trying;
    }

    /// Whether something has been tried on the page on show, and has been neither kept nor dropped.
    pub fn has_trial(&self) -> bool {
        self.trial
            .as_ref()
            .is_some_and(|trial| (&trial.now.scene, &trial.now.marks) != self.work().parts_at(self.place))
    }

    pub fn keep_trial(&mut self) {
        if let Some(trial) = self.trial.take() {
            self.put(self.place, trial.now);
        }
    }

    pub fn drop_trial(&mut self) {
        self.trial = None;
    }

    /// Ends an undo step.
    pub fn settle(&mut self) {
        self.history.settle();
        if let Some(trial) = &mut self.trial {
            trial.settle();
        }
    }

    fn trial_where(&self, test: fn(&History<Page>) -> bool) -> bool {
        self.is_trying && self.trial.as_ref().is_some_and(test)
    }

    pub fn can_undo(&self) -> bool {
        self.trial_where(History::can_undo) || self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.trial_where(History::can_redo) || self.history.can_redo()
    }

    pub fn undo(&mut self) {
        if self.trial_where(History::can_undo) {
            self.trial.as_mut().and_then(History::undo);
        } else if let Some(undone) = self.history.undo() {
            self.place = undone.places[0];
            self.trial = None;
        }
    }

    pub fn redo(&mut self) {
        if self.trial_where(History::can_redo) {
            self.trial.as_mut().and_then(History::redo);
        } else if let Some(redone) = self.history.redo() {
            self.place = redone.places[1];
            self.trial = None;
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
