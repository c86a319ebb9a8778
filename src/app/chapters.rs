//! Opening a chapter of the lesson, with a lent example if the open scene has nothing to show for it.

use super::App;
use super::examples::Example;
use super::player::{Move, Player};
use crate::figure::{Chapter, Setup, Step};

impl App {
    pub(super) fn open_chapter(&mut self, chapter: Chapter) {
        self.give_back();
        if !self.work.study().suits(chapter) {
            self.lend_example(chapter);
        }
        let work = &mut self.work;
        (work.follows_slides, work.exercise) = (false, None);
        work.enter_lesson();
        if let Some(&first) = work.player.steps_of(work.study(), chapter).first() {
            work.player.begin(first);
        }
    }

    fn lend_example(&mut self, chapter: Chapter) {
        let example = match chapter {
            Chapter::Problem | Chapter::Reasons | Chapter::Construction => Example::OPENING,
            Chapter::NotFull => Example::HELD,
            Chapter::Space => Example::STEEP,
        };
        let scene = example.document().page().scene.clone();
        let setup = Setup { layers: self.work.layers.clone(), ..Setup::usual_for(&scene) };
        self.keep_own_view();
        self.work.document.lend(scene);
        self.canvas.set_up(&mut self.work, &setup);
    }

    /// Puts the user's own page back on show, outside the lesson, if an example is in front of it.
    fn give_back(&mut self) {
        if self.work.document.is_lent() {
            self.work.document.give_back();
            self.set_up_page();
            if !self.work.follows_slides {
                self.work.player = Player::default();
            }
        }
    }

    /// Goes back to the page or the slide that a chapter took the place of. Returns whether there was one.
    pub(super) fn return_from_lesson(&mut self) -> bool {
        if self.work.document.is_lent() {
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
