//! Going between the modes, and through the lesson. Each step is shown on the user's scene or on one of the lesson's own.

use super::app::App;
use crate::app::commands::{LearnCommand, Mode, Move, Tool};
use crate::app::document::examples::EXAMPLES;
use crate::app::document::{Loan, Place};
use crate::app::learn::{Player, Reading, chapter_steps, neighbour};
use crate::figure::{Chapter, Focus, Play, Step, Study, caption};
use crate::model::Network;
use std::sync::Arc;

impl App {
    /// The lesson keeps its place while another mode is open.
    pub fn enter_mode(&mut self, mode: Mode) {
        if mode == self.mode {
            return;
        }
        self.canvas.take_tool(Tool::Select);
        self.driving.stop();
        if self.mode == Mode::Learn && !self.slides.is_following {
            self.learn.bookmark = self.learn.player.stage();
            self.close_lesson();
        }
        self.mode = mode;
        if let Some(stage) = self.learn.bookmark.filter(|_| mode == Mode::Learn && !self.slides.is_following) {
            self.go_to(stage.step, true);
            if self.learn.player.step == Some(stage.step) {
                self.learn.player.jump(stage.step);
                self.learn.player.play = stage.play;
            }
        }
    }

    /// That of the user's own page, even while an example is in front of it.
    pub fn own_working_mode(&self) -> Mode {
        let document = &self.editor.document;
        match document.loan() {
            Some(_) if document.work().page.scene.has_mine_data() => Mode::Mine,
            Some(_) => Mode::Explore,
            None => self.working_mode(),
        }
    }

    /// Until the user chooses, the opening scene is not counted as their own, however they have dragged it about.
    pub fn uses_own_scene(&self) -> bool {
        let file = &self.editor.document.file;
        self.learn.wants_own_scene.unwrap_or(file.path.is_some() || file.title != EXAMPLES[0].title)
    }

    pub fn obey_learn_command(&mut self, command: LearnCommand) {
        let player = &mut self.learn.player;
        match command {
            LearnCommand::Start => self.open_chapter(Chapter::Problem),
            LearnCommand::GoOn => {
                self.take_up_course();
                self.go_to(self.settings.lesson.step().unwrap_or(Step::Why), true);
            }
            LearnCommand::StartAgain => {
                self.settings.lesson = Default::default();
                self.editor.document.reset_all_loans();
                self.open_chapter(Chapter::Problem);
            }
            LearnCommand::Chapter(chapter) => self.open_chapter(chapter),
            LearnCommand::Explain(step) => self.visit(step),
            LearnCommand::Skip(step) => self.go_to(step, true),
            LearnCommand::Contents => self.show_contents(),
            LearnCommand::Replay => player.replay(),
            LearnCommand::PlayOn => {
                player.replay();
                player.plays_on = true;
            }
            LearnCommand::ShowAnswer => {
                if self.slides.exercise.take().is_none() {
                    player.play.is_revealed = true;
                    player.settle();
                }
            }
            LearnCommand::HideAnswer => self.slides.exercise = Some(Play::default()),
            LearnCommand::ShowHint => player.play.is_hinted = true,
            LearnCommand::KeepExample => {
                self.editor.document.keep_loan();
                self.learn.reading.keeps_to_examples = false;
            }
            LearnCommand::ResetExample => {
                let step = player.step.or(self.editor.document.loan().and_then(|loan| loan.steps().next()));
                self.editor.document.reset_loan();
                self.editor.turn_page(self.editor.selection);
                self.canvas.fit();
                self.learn.player.jump(step.unwrap_or(Step::Why).as_listed());
            }
            LearnCommand::Leave => {
                self.mode = self.own_working_mode();
                self.learn.bookmark = None;
                if !self.slides.is_following {
                    self.close_lesson();
                }
            }
        }
    }

    fn show_contents(&mut self) {
        self.close_lesson();
        if self.editor.document.slide().is_some() {
            self.show_slide(None);
            self.learn.player = Player::default();
        }
        self.learn.bookmark = None;
        self.mode = Mode::Learn;
    }

    pub fn is_on_contents(&self) -> bool {
        let is_reading = self.slides.is_following || self.is_in_lesson() || self.editor.document.loan().is_some();
        self.mode == Mode::Learn && !is_reading && !self.window.is_presenting
    }

    /// A file's slides are listed first, so they come before the lesson.
    pub fn step_from_contents(&mut self, button: Move) {
        match button {
            Move::Back => {}
            _ if self.editor.document.work().slides.is_empty() => self.obey_learn_command(LearnCommand::GoOn),
            _ => self.show_slide(Some(0)),
        }
    }

    /// A presentation is of the lecturer's own scene, and is no student's progress.
    fn take_up_course(&mut self) {
        let is_course = !self.window.is_presenting;
        self.learn.reading = Reading { is_course, keeps_to_examples: is_course && !self.uses_own_scene() };
    }

    fn open_chapter(&mut self, chapter: Chapter) {
        self.take_up_course();
        let own = self.own_study().map(|own| chapter_steps(&own, chapter)).unwrap_or_default();
        let named = Step::listed().find(|step| step.chapter() == chapter);
        if let Some(first) = own.first().copied().or(named) {
            self.go_to(first, true);
        }
    }

    /// Opens one step, on the user's own scene if that has it at all.
    pub fn visit(&mut self, step: Step) {
        self.learn.reading = Reading::default();
        if self.editor.study().has_step(step) { self.begin(step) } else { self.go_to(step, true) }
    }

    /// None while the lesson keeps to its examples.
    fn own_study(&mut self) -> Option<Arc<Study>> {
        let editor = &mut self.editor;
        match editor.document.loan() {
            _ if self.learn.reading.keeps_to_examples => None,
            Some(_) => Some(editor.answers.study(editor.document.own_scene(), Focus::default(), &Network::empty())),
            None => Some(Arc::clone(editor.study())),
        }
    }

    /// A pass that the iteration never reaches is left out, in the direction given.
    fn go_to(&mut self, step: Step, is_onward: bool) {
        let is_own = self.own_study().is_some_and(|own| own.suits(step));
        let own = self.editor.document.own_place();
        let slide = if let Place::Slide(index) = own { Some(index) } else { None };
        self.turn_lesson_to(if is_own { own } else { Place::Example(Loan::for_step(step), slide) });
        let study = self.editor.study();
        let further =
            neighbour(study, step, is_onward).filter(|_| matches!(step, Step::Pass(..)) && study.iteration().is_some());
        match further {
            _ if study.has_step(step) => self.begin(step),
            Some(further) => self.go_to(further, is_onward),
            None => {
                self.enter_lesson();
                self.learn.player = Player::default();
            }
        }
    }

    /// The canvas stays as it is, so that its camera glides to the new page and the old one fades.
    fn turn_lesson_to(&mut self, place: Place) {
        if place == self.editor.document.place() {
            return;
        }
        self.keep_own_view();
        self.editor.document.turn_to(place);
        let canvas = std::mem::take(&mut self.canvas);
        self.set_up_page();
        self.canvas = canvas;
        self.canvas.fit();
    }

    /// On the page that is on show.
    pub fn begin(&mut self, step: Step) {
        self.enter_lesson();
        self.learn.player.begin(step);
    }

    /// Unless the user has chosen a pair, a lesson starts on the first two terminals, so that its symbols are the paper's.
    fn enter_lesson(&mut self) {
        if self.learn.player.step.is_none() && !self.editor.selection.is_pair_chosen {
            self.editor.selection.focus.third = Focus::default().third;
        }
        self.slides.is_following = false;
        self.slides.exercise = None;
        self.driving.stop();
        self.mode = Mode::Learn;
        self.settings.is_welcomed = true;
        self.window.is_sheet_folded = false;
    }

    /// Puts the user's own page back on show, outside the lesson, if an example is in front of it.
    fn give_back(&mut self) {
        if let Place::Example(_, slide) = self.editor.document.place() {
            self.show_slide(slide);
            if !self.slides.is_following {
                self.learn.player = Player::default();
            }
        }
    }

    fn close_lesson(&mut self) {
        self.learn.player = Player::default();
        self.give_back();
    }

    /// Goes back to the page or the slide that a step took the place of. Returns whether there was one.
    pub fn return_from_lesson(&mut self) -> bool {
        let document = &self.editor.document;
        match document.loan() {
            // It has been changed so much that the lesson has no step for it. It stays, to be mended or reset.
            Some(loan) if !loan.steps().any(|step| self.editor.study().has_step(step)) => return false,
            Some(_) => self.give_back(),
            None if document.slide().is_some() && !self.slides.is_following => self.set_up_page(),
            None => return false,
        }
        true
    }

    /// Back and Next read the whole lesson through. First and Last stay in the chapter.
    pub fn step_lesson(&mut self, button: Move) {
        let study = Arc::clone(self.editor.study());
        let spoilt = self.editor.document.loan().and_then(|loan| loan.steps().last());
        let Some(step) = self.learn.player.step.or(spoilt) else {
            let steps = study.steps_to_tell();
            let chapter = steps.chunk_by(|a, b| a.chapter() == b.chapter()).next().unwrap_or_default();
            if let Some(&step) = if button == Move::Last { chapter.last() } else { chapter.first() } {
                self.visit(step);
            }
            return;
        };
        let chapter = chapter_steps(&study, step.chapter());
        let wanted = match button {
            Move::Play => return self.learn.player.play_or_pause(),
            Move::First => chapter.first().copied(),
            Move::Last => chapter.last().copied(),
            Move::Back | Move::Next => neighbour(&study, step, button == Move::Next),
        };
        match wanted {
            Some(wanted) => self.go_to(wanted, matches!(button, Move::First | Move::Next)),
            None if button == Move::Next && !self.window.is_presenting => return self.show_contents(),
            None => {}
        }
        // A step that is gone back to has been told already.
        if matches!(button, Move::Back | Move::Last) {
            self.learn.player.settle();
        }
    }

    /// Lets the step be told for this many seconds, and notes how far the student has come.
    pub fn advance_lesson(&mut self, ctx: &egui::Context, seconds: f64) {
        if self.learn.player.is_due_to_go_on() {
            let before = self.learn.player.step;
            self.step_lesson(Move::Next);
            let player = &mut self.learn.player;
            player.plays_on = player.step != before && player.step.is_some_and(|step| !step.is_challenge());
        }
        if let Some(wait) = self.learn.player.advance(seconds, self.editor.study(), self.settings.has_less_motion) {
            ctx.request_repaint_after_secs(wait as f32);
        }
        let Some(stage) = self.learn.player.stage().filter(|_| self.is_in_lesson() && !self.window.is_presenting)
        else {
            return;
        };
        if self.learn.reading.is_course {
            self.settings.lesson.arrive_at(stage.step);
        }
        // To sweep through the answer in the middle of a drag is not to have found it.
        let is_attempt = stage.step.is_challenge() && ctx.dragged_id().is_none();
        if is_attempt
            && caption(self.editor.study(), &stage)
                .and_then(|caption| caption.verdict)
                .is_some_and(|verdict| verdict.is_passed)
        {
            self.settings.lesson.pass(stage.step.chapter());
        }
    }
}
