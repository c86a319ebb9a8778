//! Slides: adding, changing and stepping through them.

use super::App;
use super::commands::SlideCommand;
use super::document::{Document, Place};
use super::notices::Tone;
use super::player::Move;
use crate::figure::{Camera, Marks, Play, Setup, Slide, limits};
use crate::io::Extras;

/// How a slide is seen, in terms that only the user changes. The size of the window is no part of it.
#[derive(PartialEq)]
pub(super) struct SlideView {
    setup: Setup,
    /// Unless it is fitted to the figure.
    camera: Option<Camera>,
    was_provisional: bool,
}

impl App {
    /// What a file holds besides the document's own scene.
    pub(super) fn extras(&self) -> Extras {
        let document = &self.work.document;
        document.extras(if document.place() == Place::Own {
            self.canvas.setup(&self.work)
        } else {
            document.setup.clone()
        })
    }

    pub(super) fn obey_slide_command(&mut self, command: SlideCommand) {
        let shown = self.work.document.slide().map(|(index, _)| index);
        let count = self.work.document.work().slides.len();
        match (command, shown) {
            (SlideCommand::Show(index), _) => self.show_slide(index),
            (SlideCommand::Add, _) if count >= limits::SLIDES => {
                self.work
                    .notices
                    .add(Tone::Refusal, format!("Not added. A file holds at most {} slides.", limits::SLIDES));
            }
            (SlideCommand::Add, _) => self.add_slide_at(shown.map_or(count, |index| index + 1)),
            (SlideCommand::Delete, Some(index)) => {
                self.work.document.drop_trial();
                self.work.document.edit_slides(|slides| {
                    slides.remove(index);
                    (count > 1).then(|| index.min(count - 2))
                });
                self.set_up_page();
            }
            (SlideCommand::Earlier | SlideCommand::Later, Some(index)) => self.work.document.edit_slides(|slides| {
                let other =
                    if command == SlideCommand::Earlier { index.saturating_sub(1) } else { (index + 1).min(count - 1) };
                slides.swap(index, other);
                Some(other)
            }),
            (_, None) => {}
        }
    }

    fn add_slide_at(&mut self, index: usize) {
        self.keep_own_view();
        let slide = Slide {
            title: format!("Slide {}", self.work.document.work().slides.len() + 1),
            caption: String::new(),
            is_exercise: false,
            answer: String::new(),
            scene: self.work.scene().clone(),
            setup: self.canvas.setup(&self.work),
        };
        self.work.document.edit_slides(|slides| {
            slides.insert(index, slide.into());
            Some(index)
        });
        self.work.follows_slides = true;
    }

    /// Changes are a trial in a presentation, and on a lecturer's slides in a student's live page.
    pub(super) fn decide_on_trying(&mut self) {
        let work = &mut self.work;
        let is_trying = work.is_presenting || (work.is_student && work.document.slide().is_some());
        let has_stopped = work.document.is_trying() && !is_trying;
        work.document.set_trying(is_trying);
        if has_stopped && work.follows_slides {
            self.set_up_page();
        }
    }

    /// A slide is a view as well as a scene, so a change to how it is seen is an edit.
    pub(super) fn keep_slide_view(&mut self) {
        let work = &self.work;
        let is_edited = work.follows_slides && !work.document.is_trying() && self.canvas.is_laid_out();
        let Some((_, slide)) = work.document.slide().filter(|_| is_edited) else { return self.slide_view = None };
        let mut setup = self.canvas.setup(work);
        // A look at the answer is no wish to give it away.
        if let Some((stage, saved)) = setup.stage.as_mut().zip(slide.setup.stage) {
            stage.play.is_revealed = saved.play.is_revealed;
        }
        // A trace's trail is one edit, made when it is whole.
        if work.trace.is_some() {
            setup.trail.clone_from(self.slide_view.as_ref().map_or(&slide.setup.trail, |before| &before.setup.trail));
        }
        let now = SlideView {
            setup: Setup { window: None, marks: Marks::default(), ..setup.clone() },
            camera: setup.window.map(|_| self.canvas.camera()),
            was_provisional: work.study().is_provisional,
        };
        // The end of a search can change the step on show, and is none of the user's doing.
        let before = self.slide_view.take().filter(|before| !before.was_provisional || now.was_provisional);
        if before.is_some_and(|before| (&before.setup, before.camera) != (&now.setup, now.camera)) {
            self.work.document.edit_slide(|slide| slide.setup = setup);
        }
        self.slide_view = Some(now);
    }

    pub(super) fn keep_own_view(&mut self) {
        if self.work.document.place() == Place::Own {
            self.work.document.setup = self.canvas.setup(&self.work);
        }
    }

    pub(super) fn show_slide(&mut self, index: Option<usize>) {
        self.keep_own_view();
        self.work.document.turn_to(index.map_or(Place::Own, Place::Slide));
        self.set_up_page();
    }

    /// Gives the page on show its saved view.
    pub(super) fn set_up_page(&mut self) {
        let document = &self.work.document;
        let (setup, is_exercise) = match document.slide() {
            Some((_, slide)) => (slide.setup.clone(), slide.is_exercise),
            None if document.place() == Place::Own => (document.setup.clone(), false),
            None => (Setup { layers: self.work.layers.clone(), ..Setup::usual_for(document.scene()) }, false),
        };
        self.work.follows_slides = document.slide().is_some();
        self.canvas.set_up(&mut self.work, &setup);
        (self.work.exercise, self.slide_view) = (is_exercise.then(Play::default), None);
    }

    /// Undoes or redoes, and shows the page on which that happens.
    pub(super) fn travel(&mut self, step: fn(&mut Document)) {
        let on_show = |document: &Document| {
            let view = |slide: &Slide| (Setup { marks: Marks::default(), ..slide.setup.clone() }, slide.is_exercise);
            (document.place(), document.slide().map(|(_, slide)| view(slide)))
        };
        let before = on_show(&self.work.document);
        self.keep_own_view();
        step(&mut self.work.document);
        (self.work.trace, self.slide_view) = (None, None);
        if on_show(&self.work.document) != before {
            self.set_up_page();
            if let Some(loan) = self.work.document.loan() {
                self.begin_chapter(loan.chapter());
            }
        }
    }

    /// Next shows an exercise's answer before it goes on.
    pub(super) fn step_slides(&mut self, button: Move) {
        let Some((index, _)) = self.work.document.slide() else { return };
        let last = self.work.document.work().slides.len() - 1;
        let wanted = match button {
            Move::Next | Move::Play if self.work.exercise.take().is_some() => return,
            Move::First => 0,
            Move::Back => index.saturating_sub(1),
            Move::Next | Move::Play => (index + 1).min(last),
            Move::Last => last,
        };
        if wanted != index {
            self.show_slide(Some(wanted));
        }
    }
}
