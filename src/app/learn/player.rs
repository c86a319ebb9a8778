//! Where the lesson is, and when it moves on.

use crate::app::commands::Move;
use crate::figure::{Chapter, Play, Stage, Step, Study};

const DRAWING_SECONDS: f64 = 1.1;
const MOTION_SECONDS: f64 = 4.0;
const READING_SECONDS: f64 = 9.0;

#[derive(Default)]
pub struct Player {
    /// None shows the answer.
    pub step: Option<Step>,
    pub play: Play,
    pub is_playing: bool,
    /// Whether the iteration goes phase by phase after its first pass too.
    pub has_every_phase: bool,
    /// The step from which a link to a reason was followed.
    pub came_from: Option<Step>,
    /// Seconds since the step began.
    age: f64,
}

fn drawing_seconds(step: Step) -> f64 {
    if step.has_motion() { MOTION_SECONDS } else { DRAWING_SECONDS }
}

impl Player {
    /// At the step of a saved view, if that has one.
    pub fn resumed(stage: Option<Stage>, study: &Study) -> Self {
        let mut player = Self::default();
        if let Some(stage) = stage {
            player.jump(stage.step);
            player.play = stage.play;
            player.keep_up_with(study);
        }
        player
    }

    /// The steps of one chapter.
    pub fn steps_of(&self, study: &Study, chapter: Chapter) -> Vec<Step> {
        study.steps(self.has_every_phase).into_iter().filter(|step| step.chapter() == chapter).collect()
    }

    /// Back and Next run on into other chapters; First and Last stay in this one.
    pub fn press(&mut self, button: Move, study: &Study) {
        let steps = study.steps(self.has_every_phase);
        let Some(&first) = steps.first() else { return };
        let chapter = self.steps_of(study, self.step.unwrap_or(first).chapter());
        let (will_play, next) = (button == Move::Play && !self.is_playing, self.next(study));
        match (button, self.step) {
            (Move::Last, _) => self.jump(chapter.last().copied().unwrap_or(first)),
            (_, None) => self.begin(first),
            (Move::Back, Some(step)) => self.jump(steps.into_iter().rfind(|&other| other < step).unwrap_or(step)),
            (Move::Next, Some(_)) => {
                if let Some(next) = next {
                    self.begin(next);
                }
            }
            (Move::Play, Some(_)) if next.is_some() || self.is_playing => {}
            (Move::First | Move::Play, Some(_)) => self.begin(chapter.first().copied().unwrap_or(first)),
        }
        self.is_playing = will_play;
    }

    pub fn next(&self, study: &Study) -> Option<Step> {
        study.steps(self.has_every_phase).into_iter().find(|&other| Some(other) > self.step)
    }

    /// Goes to a step that is already drawn.
    pub fn jump(&mut self, step: Step) {
        self.begin(step);
        self.is_playing = false;
        self.age = drawing_seconds(step);
    }

    /// Goes to a step, which then draws itself.
    pub fn begin(&mut self, step: Step) {
        self.step = Some(step);
        self.age = 0.0;
        self.came_from = None;
        self.play = Play::default();
    }

    pub fn replay(&mut self) {
        self.age = 0.0;
        self.play = Play::default();
    }

    /// Ends any motion, since the learner has taken hold of something.
    pub fn settle(&mut self) {
        if let Some(step) = self.step {
            self.age = self.age.max(drawing_seconds(step));
        }
        self.is_playing = false;
    }

    /// After the scene has changed, goes to the nearest step that it has in this chapter, or else leaves the lesson.
    pub fn keep_up_with(&mut self, study: &Study) {
        let Some(step) = self.step.filter(|&step| !study.has_step(step) && !study.is_provisional) else { return };
        let chapter = self.steps_of(study, step.chapter());
        self.step = chapter.iter().find(|&&other| other > step).or(chapter.last()).copied();
    }

    /// Lets `seconds` pass, and returns how long it is until the picture next changes.
    pub fn advance(&mut self, seconds: f64, study: &Study) -> Option<f64> {
        let drawing = drawing_seconds(self.step?);
        // A frame after a long rest must not skip the drawing.
        self.age += if self.age < drawing { seconds.min(0.25) } else { seconds };
        if self.is_playing && self.age >= drawing + READING_SECONDS {
            match self.next(study) {
                Some(next) => self.begin(next),
                None => self.is_playing = false,
            }
        }
        if self.age < drawing { Some(0.0) } else { self.is_playing.then_some(drawing + READING_SECONDS - self.age) }
    }

    pub fn stage(&self) -> Option<Stage> {
        self.step.map(|step| Stage { step, progress: (self.age / drawing_seconds(step)).min(1.0), play: self.play })
    }
}
