//! Adding, moving and stepping through slides.

use super::app::App;
use crate::app::commands::{Mode, Move, SlideCommand};
use crate::app::document::Place;
use crate::app::editor::Tone;
use crate::figure::user_text::literally;
use crate::figure::{Rich, Slide, Stage, caption, limits};

impl App {
    pub fn obey_slide_command(&mut self, command: SlideCommand) {
        let document = &mut self.editor.document;
        let (shown, count) = (document.slide().map(|(index, _)| index), document.work().slides.len());
        match (command, shown) {
            (SlideCommand::Show(index), _) => self.show_slide(index),
            (SlideCommand::Add | SlideCommand::Duplicate, _) if count >= limits::SLIDES => {
                self.editor
                    .notices
                    .add(Tone::Refusal, format!("Not added. A file holds at most {} slides.", limits::SLIDES));
            }
            (SlideCommand::Add, _) => self.add_slide_at(shown.map_or(count, |index| index + 1)),
            (SlideCommand::Duplicate, Some(index)) => document.edit_slides(|slides| {
                slides.insert(index + 1, slides[index].clone());
                Some(index + 1)
            }),
            (SlideCommand::Move { from, to }, _) => {
                self.show_slide(Some(from));
                self.editor.document.edit_slides(|slides| {
                    let moved = slides.remove(from);
                    slides.insert(to, moved);
                    Some(to)
                });
            }
            (SlideCommand::Delete, Some(index)) => {
                document.drop_trial();
                document.edit_slides(|slides| {
                    slides.remove(index);
                    (count > 1).then(|| index.min(count - 2))
                });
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

    fn add_slide_at(&mut self, index: usize) {
        self.keep_own_view();
        let untitled = || [format!("Slide {}", self.editor.document.work().slides.len() + 1), String::new()];
        let [title, caption] = self.words_of_step().unwrap_or_else(untitled);
        let slide = Slide { title, caption, ..Slide::untitled(self.editor.scene().clone(), self.setup()) };
        // The step now belongs to the slide. Otherwise the file would open in the lesson, and not on its slides.
        self.editor.document.setup.stage = None;
        self.editor.document.edit_slides(|slides| {
            slides.insert(index, slide.into());
            Some(index)
        });
        self.slides.is_following = true;
        self.slides.is_new = true;
        // Its fields are in the panels of the working modes.
        if self.mode == Mode::Learn {
            self.mode = self.working_mode();
        }
    }

    /// The title and the caption of the step of the lesson that is on show, as a person would type them.
    fn words_of_step(&self) -> Option<[String; 2]> {
        let (study, stage) = (self.editor.study(), self.learn.player.stage().filter(|_| self.is_in_lesson())?);
        let words = caption(study, &Stage { time: Stage::END, ..stage })?;
        let lines =
            words.beats.into_iter().chain(words.formulas).chain([words.question]).filter(|line| !line.is_empty());
        let lines = lines.map(|markup| Rich::parse(&markup, study.numbering()).as_typed());
        Some([literally(&words.title), Vec::from_iter(lines).join("\n")])
    }

    pub fn show_slide(&mut self, index: Option<usize>) {
        self.keep_own_view();
        self.editor.document.turn_to(index.map_or(Place::Own, Place::Slide));
        self.set_up_page();
        if self.mode == Mode::Explore && self.editor.scene().is_decline() {
            self.mode = Mode::Mine;
        }
    }

    /// Next shows an exercise's answer before it goes on.
    pub fn step_slides(&mut self, button: Move) {
        let Some((index, _)) = self.editor.document.slide() else { return };
        let last = self.editor.document.work().slides.len() - 1;
        let wanted = match button {
            Move::Next | Move::Play if self.slides.exercise.take().is_some() => return,
            Move::First => 0,
            Move::Back => index.saturating_sub(1),
            Move::Next | Move::Play => (index + 1).min(last),
            Move::Last => last,
        };
        if wanted != index {
            self.show_slide(Some(wanted));
        }
    }

    /// Changes are a trial in a presentation, and on a lecturer's slides in a student's live page.
    pub fn decide_on_trying(&mut self) {
        let document = &mut self.editor.document;
        let is_trying = self.window.is_presenting || (self.slides.are_borrowed && document.slide().is_some());
        let has_stopped = document.is_trying() && !is_trying;
        document.set_trying(is_trying);
        if has_stopped && self.slides.is_following {
            self.set_up_page();
        }
    }

    /// Makes any change to how the slide on show is seen an edit of it. Reading slides in Learn changes no view.
    pub fn keep_slide_view(&mut self) {
        let document = &self.editor.document;
        let is_edited =
            self.slides.is_following && !document.is_trying() && self.mode != Mode::Learn && self.canvas.is_drawn();
        let Some((_, slide)) = document.slide().filter(|_| is_edited) else { return self.slides.forget_view() };
        let (now, is_tracing) = (self.setup(), self.explore.tracing.is_running());
        let is_provisional = self.editor.study().is_provisional;
        if let Some(setup) =
            self.slides.changed_view(&slide.setup, now, self.canvas.final_camera(), is_tracing, is_provisional)
        {
            self.editor.document.edit_slide(|slide| slide.setup = setup);
        }
    }
}
