//! Going between the modes, and through the lesson. A chapter borrows an example if the open scene has nothing to show for it.

use super::app::App;
use crate::app::commands::{LearnCommand, Mode, Move, Tool};
use crate::app::document::Place;
use crate::app::document::examples::Loan;
use crate::app::learn::Player;
use crate::figure::{Chapter, Focus, Step};

impl App {
    /// The lesson keeps its place while another mode is open.
    pub fn enter_mode(&mut self, mode: Mode) {
        if mode == self.mode {
            return;
        }
        self.canvas.take_tool(Tool::Select);
        if self.mode == Mode::Learn && !self.slides.is_following {
            self.learn.bookmark = self.learn.player.stage();
            self.close_lesson();
        }
        self.mode = mode;
        if let Some(stage) = self.learn.bookmark.filter(|_| mode == Mode::Learn && !self.slides.is_following) {
            self.open_step(stage.step);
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

    pub fn obey_learn_command(&mut self, command: LearnCommand) {
        let player = &mut self.learn.player;
        match command {
            LearnCommand::Start => self.open_chapter(Chapter::Problem),
            LearnCommand::Chapter(chapter) => self.open_chapter(chapter),
            LearnCommand::Explain(step) => self.open_step(step),
            LearnCommand::Contents => self.show_contents(),
            LearnCommand::Replay => player.replay(),
            LearnCommand::ShowAnswer => {
                if self.slides.exercise.take().is_none() {
                    player.play.is_revealed = true;
                }
            }
            LearnCommand::KeepExample => self.editor.document.keep_loan(),
            LearnCommand::ResetExample => {
                let chapter = player.step.map(Step::chapter).or(self.editor.document.loan().map(Loan::chapter));
                self.editor.document.reset_loan();
                self.open_chapter(chapter.unwrap_or(Chapter::Problem));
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

    pub fn open_chapter(&mut self, chapter: Chapter) {
        self.give_back();
        if !self.editor.study().suits(chapter) {
            self.keep_own_view();
            let slide = self.editor.document.slide().map(|(index, _)| index);
            self.editor.document.turn_to(Place::Example(Loan::for_chapter(chapter), slide));
            self.set_up_page();
        }
        self.begin_chapter(chapter);
    }

    fn open_step(&mut self, step: Step) {
        self.open_chapter(step.chapter());
        if self.editor.study().has_step(step) {
            self.learn.player.begin(step);
        }
    }

    /// Goes to the chapter's first step, on the page that is on show.
    pub fn begin_chapter(&mut self, chapter: Chapter) {
        self.slides.is_following = false;
        self.slides.exercise = None;
        self.enter_lesson();
        if let Some(&first) = self.learn.player.steps_of(self.editor.study(), chapter).first() {
            self.learn.player.begin(first);
        }
    }

    /// Unless the user has chosen a pair, a lesson starts on the first two terminals, so that its symbols are the paper's.
    fn enter_lesson(&mut self) {
        if self.learn.player.step.is_none() && !self.editor.selection.is_pair_chosen {
            self.editor.selection.focus.third = Focus::default().third;
        }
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

    /// Goes back to the page or the slide that a chapter took the place of. Returns whether there was one.
    pub fn return_from_lesson(&mut self) -> bool {
        let document = &self.editor.document;
        match document.loan() {
            // It has been changed so much that its chapter has no step for it. It stays, to be mended or reset.
            Some(loan) if self.learn.player.steps_of(self.editor.study(), loan.chapter()).is_empty() => return false,
            Some(_) => self.give_back(),
            None if document.slide().is_some() && !self.slides.is_following => self.set_up_page(),
            None => return false,
        }
        true
    }

    /// Back and Next read the whole lesson through, so they open the chapters that need another scene too.
    pub fn step_lesson(&mut self, button: Move) {
        self.enter_lesson();
        let is_at_end = self.learn.player.step.is_some() && self.learn.player.next(self.editor.study()).is_none();
        match self.chapter_beyond(button) {
            Some(chapter) => {
                self.open_chapter(chapter);
                if button == Move::Back {
                    self.learn.player.press(Move::Last, self.editor.study());
                }
            }
            None if button == Move::Next && is_at_end && !self.window.is_presenting => self.show_contents(),
            None => self.learn.player.press(button, self.editor.study()),
        }
    }

    /// The chapter into which this button leads from the end of the open one. A larger tree has only its own.
    fn chapter_beyond(&self, button: Move) -> Option<Chapter> {
        let (player, scene) = (&self.learn.player, self.editor.scene());
        let step = player.step.filter(|_| scene.is_triple() && scene.max_gradient.is_none())?;
        let (chapter, steps) = (step.chapter(), player.steps_of(self.editor.study(), step.chapter()));
        match button {
            Move::Next if steps.last() == Some(&step) => Chapter::ALL.into_iter().find(|&other| other > chapter),
            Move::Back if steps.first() == Some(&step) => Chapter::ALL.into_iter().rfind(|&other| other < chapter),
            _ => None,
        }
    }
}
