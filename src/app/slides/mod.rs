//! Slides: the strip and the fields with which they are made, and the words with which they are shown.

mod editing;
mod strip;
mod words;

pub use editing::{editor_ui, invitation_ui};
pub use words::words_ui;

use crate::figure::{Camera, Marks, Play, Setup};

#[derive(Default)]
pub struct Slides {
    /// Whether Back and Next turn slides, rather than step the lesson.
    pub is_following: bool,
    /// While an exercise's answer is hidden, the learner's guess.
    pub exercise: Option<Play>,
    /// Whether they are a lecturer's, in a student's live page.
    pub are_borrowed: bool,
    /// Whether one has just been added, so that the panel should show its fields.
    pub is_new: bool,
    pub strip: strip::Strip,
    /// How the slide on show was last seen, so that a change to that can be told.
    last_seen: Option<SlideView>,
}

/// How a slide is seen, in terms that only the user changes. The size of the window is no part of it.
#[derive(PartialEq)]
struct SlideView {
    setup: Setup,
    /// Unless it is fitted to the figure.
    camera: Option<Camera>,
    was_provisional: bool,
}

impl Slides {
    pub fn forget_view(&mut self) {
        self.last_seen = None;
    }

    /// A slide is a view as well as a scene, so a change to how it is seen is an edit. Given what the slide holds and what is
    /// on screen, this returns what the slide should hold now, if the user has changed that.
    pub fn changed_view(
        &mut self,
        saved: &Setup,
        mut now: Setup,
        camera: Camera,
        is_tracing: bool,
        is_provisional: bool,
    ) -> Option<Setup> {
        // A look at the answer is no wish to give it away.
        if let Some((stage, saved)) = now.stage.as_mut().zip(saved.stage) {
            stage.play.is_revealed = saved.play.is_revealed;
        }
        // A trace's trail is one edit, made when it is whole.
        if is_tracing {
            now.trail.clone_from(self.last_seen.as_ref().map_or(&saved.trail, |before| &before.setup.trail));
        }
        let seen = SlideView {
            setup: Setup { window: None, marks: Marks::default(), ..now.clone() },
            camera: now.window.map(|_| camera),
            was_provisional: is_provisional,
        };
        // The end of a search can change the step on show, and is none of the user's doing.
        let before = self.last_seen.take().filter(|before| !before.was_provisional || is_provisional);
        let has_changed = before.is_some_and(|before| (&before.setup, before.camera) != (&seen.setup, seen.camera));
        self.last_seen = Some(seen);
        has_changed.then_some(now)
    }
}
