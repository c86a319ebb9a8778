//! Opening a chapter of the lesson, with an example if the open scene has nothing to show for it.

use super::App;
use super::document::Next;
use super::examples::Example;
use super::notices::Tone;
use crate::figure::{Build, Chapter, Phase, Step};

impl App {
    pub(super) fn open_chapter(&mut self, chapter: Chapter) {
        let work = &mut self.work;
        (work.follows_slides, work.exercise) = (false, None);
        if work.study().suits(chapter) {
            work.enter_lesson();
            return work
                .player
                .steps_of(work.study(), chapter)
                .first()
                .into_iter()
                .for_each(|&first| work.player.begin(first));
        }
        let (example, first) = match chapter {
            Chapter::Problem => (Example::OPENING, Step::Problem),
            Chapter::Reasons => (Example::OPENING, Step::Pulls),
            Chapter::Construction => (Example::OPENING, Step::Build(Build::Circles)),
            Chapter::NotFull => (Example::HELD, Step::NotFull),
            Chapter::Space => (Example::STEEP, Step::Pass(0, Some(Phase::Plan))),
        };
        // A scene with a file must not be swapped under that file's name.
        if work.document.path.is_some() && work.document.slide().is_none() {
            return self.leave_for(Next::Lesson(example.document().into(), first));
        }
        work.edit(|scene| *scene = example.document().page().scene.clone());
        work.notices.add(
            Tone::News,
            format!("This chapter needs another scene, so here is “{}”. Undo brings yours back.", example.title),
        );
        work.enter_lesson();
        work.player.begin(first);
        self.canvas.fit();
    }
}
