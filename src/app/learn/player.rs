//! The step on show, and how far it has been told.

use crate::figure::text::Caption;
use crate::figure::{Play, Stage, Step, Study, caption};

/// A beat lasts as long as its sentence takes to read, with time to look at the picture.
const SECONDS_A_WORD: f64 = 0.24;
const SECONDS_TO_LOOK: f64 = 1.0;
const LEAST_SECONDS: f64 = 3.5;
/// How long a finished step stays when the lesson plays on by itself.
const SECONDS_BETWEEN_STEPS: f64 = 4.0;
/// A beat that is played alone stops this far short of the next, so that it stays lit.
const SHORT_OF_NEXT: f64 = 1e-3;

#[derive(Default)]
pub struct Player {
    /// None shows the answer.
    pub step: Option<Step>,
    pub play: Play,
    /// The step from which a link to a reason was followed.
    pub came_from: Option<Step>,
    /// Whether the end of a step leads on to the next.
    pub plays_on: bool,
    /// In beats.
    time: f64,
    /// While it plays, the time at which it will stop.
    until: Option<f64>,
    /// Whether it is playing only because the step has just begun.
    is_unasked: bool,
    /// Seconds since the step came to its end.
    rested: f64,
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

    pub fn stage(&self) -> Option<Stage> {
        self.step.map(|step| Stage { step, time: self.time, play: self.play })
    }

    pub fn is_playing(&self) -> bool {
        self.until.is_some() || self.plays_on
    }

    /// The one whose sentence is lit. There is none once the step has been told.
    pub fn beat(&self) -> Option<usize> {
        (self.time < Stage::END).then_some(self.time as usize)
    }

    /// Goes to a step that has already been told.
    pub fn jump(&mut self, step: Step) {
        *self = Self { step: Some(step), time: Stage::END, ..Self::default() };
    }

    /// Goes to a step, which then tells itself.
    pub fn begin(&mut self, step: Step) {
        self.jump(step);
        if !step.is_challenge() {
            self.replay();
            self.is_unasked = true;
        }
    }

    pub fn replay(&mut self) {
        self.play = Play::default();
        self.play_between(0.0, Stage::END);
    }

    pub fn play_beat(&mut self, beat: usize) {
        self.play = Play::default();
        self.play_between(beat as f64, beat as f64 + 1.0 - SHORT_OF_NEXT);
    }

    fn play_between(&mut self, time: f64, until: f64) {
        self.time = time;
        self.until = Some(until);
        self.is_unasked = false;
        self.rested = 0.0;
    }

    pub fn play_or_pause(&mut self) {
        match self.beat() {
            _ if self.is_playing() => self.scrub(self.time),
            Some(_) => self.play_between(self.time, Stage::END),
            None => self.replay(),
        }
    }

    /// Stops at this time.
    pub fn scrub(&mut self, time: f64) {
        self.time = time;
        self.until = None;
        self.plays_on = false;
    }

    /// Ends the telling, since the learner has taken hold of something.
    pub fn settle(&mut self) {
        self.scrub(Stage::END);
    }

    /// After the scene has changed, goes to the nearest step that it has in this chapter, or else leaves the lesson.
    pub fn keep_up_with(&mut self, study: &Study) {
        let Some(step) = self.step.filter(|&step| !study.has_step(step) && !study.is_provisional) else { return };
        let mut chapter = study.steps();
        chapter.retain(|&other| other.chapter() == step.chapter() && !other.is_challenge());
        self.step = chapter.iter().find(|other| other.place() >= step.place()).or(chapter.last()).copied();
    }

    /// Lets `seconds` pass, and returns how long it is until something next changes. With less motion, a step is told
    /// only when that is asked for.
    pub fn advance(&mut self, seconds: f64, study: &Study, has_less_motion: bool) -> Option<f64> {
        if self.until.is_some() && self.is_unasked && has_less_motion && !self.plays_on {
            self.settle();
        }
        let Some(until) = self.until else {
            self.rested += seconds;
            return self.plays_on.then_some((SECONDS_BETWEEN_STEPS - self.rested).max(0.0));
        };
        let Caption { beats, .. } = caption(study, &self.stage()?).unwrap_or_default();
        let words = beats.get(self.time as usize).map_or(0, |beat| beat.split(' ').count());
        // A frame after a long rest must not skip a beat.
        self.time += seconds.min(0.25) / (SECONDS_TO_LOOK + SECONDS_A_WORD * words as f64).max(LEAST_SECONDS);
        if self.time >= until.min(beats.len() as f64) {
            self.time = if until > beats.len() as f64 - 0.5 { Stage::END } else { until };
            self.until = None;
        }
        Some(0.0)
    }

    pub fn is_due_to_go_on(&self) -> bool {
        self.plays_on && self.until.is_none() && self.rested >= SECONDS_BETWEEN_STEPS
    }
}
