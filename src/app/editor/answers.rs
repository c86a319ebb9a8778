//! Answers, each worked out once for its scene and kept. Any number can be in use at once, each with its own search.

use crate::app::background::Job;
use crate::app::background::tasks::{Found, Search};
use crate::figure::{Focus, Study};
use crate::model::{Network, Scene};
use crate::solve::{follow, needs_search};
use std::collections::VecDeque;
use std::sync::Arc;

/// Of each kind. The kinds are kept apart, so that the quick answers of one drag do not push out every search's.
const KEPT: usize = 24;

#[derive(Default)]
pub struct Answers {
    /// Those that took no search, or whose search is still to come. The last used is first.
    quick: VecDeque<Arc<Study>>,
    searched: VecDeque<Arc<Study>>,
    searchers: Vec<Searcher>,
}

/// It outlives its search, since a browser's worker is slow to start.
#[derive(Default)]
struct Searcher {
    job: Job<Scene, Found>,
    scene: Option<Scene>,
    /// By the user, or by a failure.
    is_stopped: bool,
    is_wanted: bool,
}

/// Finds a study, and marks it as the last used.
fn recall(kept: &mut VecDeque<Arc<Study>>, is_it: impl Fn(&Study) -> bool) -> Option<Arc<Study>> {
    let study = kept.remove(kept.iter().position(|study| is_it(study))?)?;
    kept.push_front(Arc::clone(&study));
    Some(study)
}

fn keep(kept: &mut VecDeque<Arc<Study>>, study: Study) -> Arc<Study> {
    let study = Arc::new(study);
    kept.truncate(KEPT - 1);
    kept.push_front(Arc::clone(&study));
    study
}

impl Answers {
    /// The best that is known now. Where a search is needed and has not ended, that is provisional, and adapts `earlier`.
    pub fn study(&mut self, scene: &Scene, focus: Focus, earlier: &Network) -> Arc<Study> {
        if let Some(found) = self.searcher_of(scene).and_then(|searcher| searcher.job.take()) {
            self.quick.retain(|study| study.scene != *scene);
            return match found {
                Found::AtLast(answer) => keep(&mut self.searched, Study::new(scene.clone(), answer, focus)),
                Found::SoFar(network) => {
                    keep(&mut self.quick, Study::new(scene.clone(), Ok(network), focus).best_so_far())
                }
            };
        }
        for kept in [&mut self.searched, &mut self.quick] {
            if let Some(study) = recall(kept, |study| study.focus == focus && study.scene == *scene) {
                return study;
            }
            // Another focus changes only the working.
            if let Some(other) = recall(kept, |study| study.scene == *scene) {
                return keep(kept, Study::new(scene.clone(), other.answer(), focus).provisional(other.is_provisional));
            }
        }
        keep(&mut self.quick, Study::new(scene.clone(), follow(scene, earlier), focus).provisional(needs_search(scene)))
    }

    /// Takes an answer that a search has given elsewhere, so that it is not searched for again.
    pub fn adopt(&mut self, scene: &Scene, network: &Network) {
        if recall(&mut self.searched, |study| study.scene == *scene).is_none() {
            keep(&mut self.searched, Study::new(scene.clone(), Ok(network.clone()), Focus::default()));
        }
    }

    fn searcher_of(&mut self, scene: &Scene) -> Option<&mut Searcher> {
        self.searchers.iter_mut().find(|searcher| searcher.scene.as_ref() == Some(scene))
    }

    /// Starts the search that a provisional study waits for. It goes on for as long as this is called in every frame.
    pub fn search_for(&mut self, ctx: &egui::Context, study: &Study) {
        if !study.is_provisional {
            return;
        }
        if self.searcher_of(&study.scene).is_none() {
            let free = self.searchers.iter().position(|searcher| searcher.scene.is_none());
            if free.is_none() {
                self.searchers.push(Searcher::default());
            }
            let index = free.unwrap_or(self.searchers.len() - 1);
            self.searchers[index].scene = Some(study.scene.clone());
        }
        let Some(searcher) = self.searcher_of(&study.scene) else { return };
        searcher.is_wanted = true;
        searcher.is_stopped |= searcher.job.is_spent();
        if searcher.is_stopped {
            searcher.job.cancel();
        } else {
            searcher.job.request(ctx, &study.scene, Search);
        }
    }

    /// Ends each search that nothing has asked for in this frame.
    pub fn end_frame(&mut self) {
        for searcher in &mut self.searchers {
            if !std::mem::take(&mut searcher.is_wanted) {
                searcher.job.cancel();
                searcher.scene = None;
                searcher.is_stopped = false;
            }
        }
    }

    fn searcher_for(&self, study: &Study) -> Option<&Searcher> {
        self.searchers.iter().find(|searcher| study.is_provisional && searcher.scene.as_ref() == Some(&study.scene))
    }

    pub fn has_search_for(&self, study: &Study) -> bool {
        self.searcher_for(study).is_some()
    }

    /// The fraction of its search that is done, while the study is provisional.
    pub fn progress(&self, study: &Study) -> Option<f32> {
        let done = self.searcher_for(study).and_then(|searcher| searcher.job.progress());
        study.is_provisional.then_some(done.unwrap_or(0.0))
    }

    pub fn is_stopped(&self, study: &Study) -> bool {
        self.searcher_for(study).is_some_and(|searcher| searcher.is_stopped)
    }

    pub fn set_stopped(&mut self, scene: &Scene, is_stopped: bool) {
        if let Some(searcher) = self.searcher_of(scene) {
            searcher.is_stopped = is_stopped;
            if is_stopped {
                // Otherwise a result could still slip in before the next frame.
                searcher.job.cancel();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::example;

    #[test]
    fn two_searches_run_side_by_side_and_no_answer_is_worked_out_twice() {
        let (ctx, mut answers) = (egui::Context::default(), Answers::default());
        let scenes = [example("square"), Scene { turning_radius: 9.0, ..example("square") }, example("odd")];
        let mut frame = || {
            let studies = scenes.each_ref().map(|scene| answers.study(scene, Focus::default(), &Network::empty()));
            for study in &studies {
                answers.search_for(&ctx, study);
            }
            answers.end_frame();
            studies
        };
        assert_eq!(frame().map(|study| study.is_provisional), [true, true, false]);
        while frame().iter().any(|study| study.is_provisional) {
            std::thread::yield_now();
        }
        for ((first, again), scene) in frame().iter().zip(&frame()).zip(&scenes) {
            assert!(Arc::ptr_eq(first, again));
            assert_eq!(first.answer(), crate::solve(scene));
        }
    }

    #[test]
    fn a_stopped_search_gives_no_answer_even_if_it_had_just_ended() {
        let (scene, mut answers) = (example("square"), Answers::default());
        let study = answers.study(&scene, Focus::default(), &Network::empty());
        answers.search_for(&egui::Context::default(), &study);
        while answers.searchers[0].job.progress().is_some() {
            std::thread::yield_now();
        }
        answers.set_stopped(&scene, true);
        assert!(answers.study(&scene, Focus::default(), &Network::empty()).is_provisional);
    }
}
