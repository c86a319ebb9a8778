//! Slides: adding, changing and stepping through them.

use super::App;
use super::commands::SlideCommand;
use super::document::{Document, Page};
use super::notices::Tone;
use super::player::Move;
use crate::figure::{Play, Setup, Slide, limits};
use crate::io::Extras;
use std::sync::Arc;

impl App {
    /// What a file holds besides the document's own scene. A view that is only the usual one is left out, so that the
    /// file stays one that older versions read.
    pub(super) fn extras(&self) -> Extras {
        let (document, work) = (&self.work.document, self.work.document.work());
        let setup = if document.is_on_own_page() {
            self.canvas.setup(&self.work)
        } else {
            Setup { notes: work.page.notes.clone(), ..document.setup.clone() }
        };
        Extras { setup: (setup != Setup::usual_for(&work.page.scene)).then_some(setup), slides: work.slides.clone() }
    }

    pub(super) fn obey_slide_command(&mut self, command: SlideCommand) {
        let shown = self.work.document.slide().map(|(index, _)| index);
        let (scene, setup, count) =
            (self.work.scene().clone(), self.canvas.setup(&self.work), self.work.document.work().slides.len());
        self.keep_own_view();
        let document = &mut self.work.document;
        match (command, shown) {
            (SlideCommand::Show(index), _) => self.show_slide(index),
            (SlideCommand::Add, _) if count >= limits::SLIDES => {
                self.work
                    .notices
                    .add(Tone::Refusal, format!("Not added. A file holds at most {} slides.", limits::SLIDES));
            }
            (SlideCommand::Add, _) => {
                let (index, title) = (shown.map_or(count, |index| index + 1), format!("Slide {}", count + 1));
                let slide =
                    Slide { title, caption: String::new(), is_exercise: false, answer: String::new(), scene, setup };
                document.edit_slides(|slides| {
                    slides.insert(index, slide.into());
                    Some(index)
                });
                self.work.follows_slides = true;
            }
            (SlideCommand::Update, Some(_)) => {
                self.work.edit_slide(|slide| (slide.scene, slide.setup) = (scene, setup))
            }
            (SlideCommand::Delete, Some(index)) => {
                document.edit_slides(|slides| {
                    slides.remove(index);
                    None
                });
                document.turn_to((count > 1).then(|| index.min(count - 2)));
                self.set_up_page();
            }
            (SlideCommand::Earlier | SlideCommand::Later, Some(index)) => document.edit_slides(|slides| {
                let other =
                    if command == SlideCommand::Earlier { index.saturating_sub(1) } else { (index + 1).min(count - 1) };
                slides.swap(index, other);
                Some(other)
            }),
            (_, None) => {}
        }
    }

    /// Whether the slide on show differs from what it keeps, other than by where the camera stands. In a presentation
    /// that is only part of the talk.
    pub(super) fn is_slide_changed(&self) -> bool {
        let Some((_, slide)) = self.work.document.slide().filter(|_| !self.work.is_presenting) else { return false };
        let chosen = |setup: Setup| {
            (setup.layers, setup.stage.map(|stage| stage.step), setup.view, setup.slice, setup.map, setup.measurements)
        };
        *self.work.document.page() != Page::of(slide)
            || self.work.focus.third != slide.setup.focus.third
            || chosen(self.canvas.setup(&self.work)) != chosen(slide.setup.clone())
    }

    pub(super) fn keep_own_view(&mut self) {
        if self.work.document.is_on_own_page() {
            self.work.document.setup = self.canvas.setup(&self.work);
        }
    }

    pub(super) fn show_slide(&mut self, index: Option<usize>) {
        self.keep_own_view();
        self.work.document.turn_to(index);
        self.set_up_page();
    }

    /// Gives the page on show its saved view.
    pub(super) fn set_up_page(&mut self) {
        let slide = self.work.document.slide().map(|(_, slide)| (slide.setup.clone(), slide.is_exercise));
        self.work.follows_slides = slide.is_some();
        let (setup, is_exercise) = slide.unwrap_or_else(|| (self.work.document.setup.clone(), false));
        self.canvas.set_up(&mut self.work, &setup);
        self.work.exercise = is_exercise.then(Play::default);
    }

    /// Undoes or redoes. That may bring another slide on show, with its own view.
    pub(super) fn travel(&mut self, step: fn(&mut Document)) {
        let on_show = |document: &Document| {
            (document.is_lent(), document.slide().map(|(_, slide)| (slide.scene.clone(), slide.setup.clone())))
        };
        let before = on_show(&self.work.document);
        self.keep_own_view();
        step(&mut self.work.document);
        self.work.trace = None;
        if on_show(&self.work.document) != before {
            self.set_up_page();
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

impl super::workspace::Workspace {
    /// Changes the slide on show.
    pub fn edit_slide(&mut self, change: impl FnOnce(&mut Slide)) {
        if let Some((index, _)) = self.document.slide() {
            self.document.edit_slides(|slides| {
                change(Arc::make_mut(&mut slides[index]));
                Some(index)
            });
        }
    }
}
