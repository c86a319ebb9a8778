//! Opening a chapter of the lesson, with a lent example if the open scene has nothing to show for it.

use super::App;
use super::document::Place;
use super::document::examples::Loan;
use super::player::{Move, Player};
use crate::figure::{Chapter, Step};

impl App {
    pub(super) fn open_chapter(&mut self, chapter: Chapter) {
        self.give_back();
        if !self.work.study().suits(chapter) {
            self.keep_own_view();
            let slide = self.work.document.slide().map(|(index, _)| index);
            self.work.document.turn_to(Place::Example(Loan::for_chapter(chapter), slide));
            self.set_up_page();
        }
        self.begin_chapter(chapter);
    }

    /// Goes to the chapter's first step, on the page that is on show.
    pub(super) fn begin_chapter(&mut self, chapter: Chapter) {
        let work = &mut self.work;
        (work.follows_slides, work.exercise) = (false, None);
        work.enter_lesson();
        if let Some(&first) = work.player.steps_of(work.study(), chapter).first() {
            work.player.begin(first);
        }
    }

    /// Puts the user's own page back on show, outside the lesson, if an example is in front of it.
    fn give_back(&mut self) {
        if let Place::Example(_, slide) = self.work.document.place() {
            self.show_slide(slide);
            if !self.work.follows_slides {
                self.work.player = Player::default();
            }
        }
    }

    pub(super) fn leave_lesson(&mut self) {
        self.work.player = Player::default();
        self.give_back();
    }

    /// Goes back to the page or the slide that a chapter took the place of. Returns whether there was one.
    pub(super) fn return_from_lesson(&mut self) -> bool {
        if self.work.document.loan().is_some() && !self.work.is_loan_stranded() {
            self.give_back();
        } else if self.work.document.slide().is_some() && !self.work.follows_slides {
            self.set_up_page();
        } else {
            return false;
        }
        true
    }

    /// Back and Next read the whole lesson through, so they open the chapters that need another scene too.
    pub(super) fn step_lesson(&mut self, button: Move) {
        self.work.enter_lesson();
        let Some(chapter) = self.chapter_beyond(button) else {
            return self.work.player.press(button, &self.work.live.study);
        };
        self.open_chapter(chapter);
        if button == Move::Back {
            self.work.player.press(Move::Last, &self.work.live.study);
        }
    }

    /// The chapter into which this button leads from the end of the open one.
    fn chapter_beyond(&self, button: Move) -> Option<Chapter> {
        let (work, step) = (&self.work, self.work.player.step?);
        let (chapter, steps) = (step.chapter(), work.player.steps_of(work.study(), step.chapter()));
        let is_last = |end: Option<&Step>| end == Some(&step) && work.is_classroom();
        match button {
            Move::Next if is_last(steps.last()) => Chapter::ALL.into_iter().find(|&other| other > chapter),
            Move::Back if is_last(steps.first()) => Chapter::ALL.into_iter().rfind(|&other| other < chapter),
            _ => None,
        }
    }
}
