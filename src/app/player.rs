//! Where the stepper is, and when it moves on.

use crate::figure::Stage;

const DRAWING_SECONDS: f64 = 1.1;
const READING_SECONDS: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    First,
    Back,
    Play,
    Next,
    Last,
}

#[derive(Default)]
pub(super) struct Player {
    /// None shows the answer.
    pub step: Option<usize>,
    pub is_playing: bool,
    /// Seconds since the step began.
    age: f64,
}

impl Player {
    pub fn press(&mut self, button: Move, count: usize) {
        let Some(last) = count.checked_sub(1) else { return };
        let will_play = button == Move::Play && !self.is_playing;
        match (button, self.step) {
            (Move::Back, Some(step)) => self.jump(step.saturating_sub(1)),
            (Move::Last, _) => self.jump(last),
            (Move::Next, Some(step)) if step < last => self.begin(step + 1),
            (Move::Next, Some(_)) => {}
            (Move::Play, Some(step)) if step < last || self.is_playing => {}
            (Move::First | Move::Back | Move::Play | Move::Next, _) => self.begin(0),
        }
        self.is_playing = will_play;
    }

    /// Goes to a step that is already drawn.
    pub fn jump(&mut self, step: usize) {
        *self = Self { step: Some(step), is_playing: false, age: DRAWING_SECONDS };
    }

    fn begin(&mut self, step: usize) {
        (self.step, self.age) = (Some(step), 0.0);
    }

    /// Lets `seconds` pass, and returns how long it is until the picture next changes.
    pub fn advance(&mut self, seconds: f64, count: usize) -> Option<f64> {
        self.step = self.step.zip(count.checked_sub(1)).map(|(step, last)| step.min(last));
        self.is_playing &= self.step.is_some_and(|step| step + 1 < count);
        let step = self.step?;
        // A frame after a long rest must not skip the drawing.
        self.age += if self.age < DRAWING_SECONDS { seconds.min(0.25) } else { seconds };
        if self.is_playing && self.age >= DRAWING_SECONDS + READING_SECONDS {
            self.begin(step + 1);
        }
        if self.age < DRAWING_SECONDS {
            Some(0.0)
        } else {
            self.is_playing.then_some(DRAWING_SECONDS + READING_SECONDS - self.age)
        }
    }

    pub fn stage(&self) -> Option<Stage> {
        let time = (self.age / DRAWING_SECONDS).min(1.0);
        self.step.map(|step| Stage { step, progress: time * time * (3.0 - 2.0 * time) })
    }
}
