//! The page on show, its answer, and what is selected in it. Every edit of a scene goes through [`Editor::edit`] or its
//! like, which refuses a scene that could not be solved.

mod answers;
mod notices;
mod terminals;

pub use answers::Answers;
pub use notices::{Notices, Tone, banner_ui};

use super::document::Document;
use crate::figure::{Focus, Page, Study};
use crate::model::{Error, Field, Network, Scene, Term};
use crate::solve::check;
use std::sync::Arc;

pub struct Editor {
    pub document: Document,
    pub answers: Answers,
    pub notices: Notices,
    pub selection: Selection,
    study: Arc<Study>,
}

/// What the user has picked out in the scene.
#[derive(Clone, Copy, Debug, Default)]
pub struct Selection {
    pub terminal: Option<usize>,
    pub focus: Focus,
    /// Once the user has chosen the pair, a drag no longer changes it.
    pub is_pair_chosen: bool,
    /// In a decline, the terminal along whose heading the cross-section is cut.
    pub cut: Option<usize>,
    /// The terminal that has been moved or turned since the answer was last brought up to date.
    pub steered: Option<usize>,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        let mut answers = Answers::default();
        let study = answers.study(document.scene(), Focus::default(), &Network::empty());
        Self { document, answers, notices: Notices::default(), selection: Selection::default(), study }
    }

    pub fn scene(&self) -> &Scene {
        self.document.scene()
    }

    pub fn study(&self) -> &Arc<Study> {
        &self.study
    }

    /// The terminal that the plot and the topology map vary.
    pub fn subject(&self) -> usize {
        let Selection { terminal, focus, .. } = self.selection;
        terminal.unwrap_or(focus.third).min(self.scene().terminals.len().saturating_sub(1))
    }

    /// After another page has been put on show. Its answer owes nothing to the last one.
    pub fn turn_page(&mut self, selection: Selection) {
        self.selection = selection;
        self.drop_stale_selection();
        self.study = self.answers.study(self.document.scene(), self.selection.focus, &Network::empty());
    }

    /// Brings the answer up to date with the document or, during a trace or a sweep's preview, with the scene that stands in for it. Returns
    /// whether it has changed.
    pub fn refresh(&mut self, ctx: &egui::Context, stand_in: Option<&Scene>) -> bool {
        self.drop_stale_selection();
        let scene = stand_in.unwrap_or(self.document.scene());
        let study = self.answers.study(scene, self.selection.focus, &self.study.network);
        // A new search waits for a drag to end, but one that has begun goes on while the view is dragged.
        if ctx.dragged_id().is_none() || self.answers.has_search_for(&study) {
            self.answers.search_for(ctx, &study);
        }
        let earlier = std::mem::replace(&mut self.study, study);
        !Arc::ptr_eq(&earlier, &self.study)
    }

    fn drop_stale_selection(&mut self) {
        let (scene, selection) = (self.document.scene(), &mut self.selection);
        let count = scene.terminals.len();
        selection.terminal.take_if(|index| *index >= count);
        selection.focus.junction.take_if(|index| count <= 3 || *index + 2 >= count || scene.is_decline());
    }

    /// Makes the change, or says why the scene could then not be solved. Returns whether it was made.
    pub fn edit(&mut self, change: impl FnOnce(&mut Scene)) -> bool {
        let mut page = self.document.page();
        change(&mut page.scene);
        self.accept(page)
    }

    fn accept(&mut self, page: Page) -> bool {
        match check(&page.scene) {
            // A scene that was opened with too many turns may be mended bit by bit.
            Err(Error::TooManySpiralTurns) if check(self.scene()).is_err() => {}
            Err(error) => {
                self.refuse(&place_of(&page.scene, error.field()), &error.cause());
                return false;
            }
            Ok(()) => {}
        }
        self.notices.clear(Tone::Refusal);
        self.document.set_page(page);
        true
    }

    pub fn refuse(&mut self, place: &str, cause: &str) {
        self.notices.add(Tone::Refusal, format!("Not changed. The {place}: {cause}."));
    }

    /// Takes what was typed into the field called `name`, if anything was, or says why it could not be read.
    pub fn enter<T>(&mut self, name: &str, typed: Option<Result<T, String>>, set: impl FnOnce(&mut Scene, T)) {
        match typed {
            Some(Ok(value)) => {
                self.edit(|scene| set(scene, value));
                // The click that left the field may go on to drag something, which is a step of its own.
                self.document.settle();
            }
            Some(Err(cause)) => self.refuse(name, &cause),
            None => {}
        }
    }
}

/// A value as the panel names it, not as the file does.
fn place_of(scene: &Scene, field: Field) -> String {
    let of = |value: &str, index: usize| format!("{value} of {}", scene.readable_name(index));
    match field {
        Field::X(index) => of("x", index),
        Field::Y(index) => of("y", index),
        Field::Z(index) => of("z", index),
        Field::Heading(index) => of("heading", index),
        Field::Weight(index) => of("weight", index),
        Field::Tonnes(index) => of("tonnes", index),
        Field::Pin(index) => of("pin", index),
        Field::Slide(_) => "slide along strike".into(),
        Field::FaultRate(index) => format!("rate of {}", scene.obstacle_name(index)),
        Field::Through => "points to pass through".into(),
        Field::TurningRadius => "turning radius".into(),
        Field::MaxGradient => "gradient limit".into(),
        Field::Standoff(index) => format!("standoff from {}", scene.obstacle_name(index)),
        _ => Term::of(field).map_or_else(|| field.to_string(), |term| term.title.to_lowercase()),
    }
}
