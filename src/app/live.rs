//! Keeps the answer in step with the scene: within the frame, and for many terminals by a search behind it.

use super::job::Job;
use super::tasks::Search;
use crate::figure::{Focus, Study};
use crate::model::{Error, Network, Scene};
use crate::solve::{follow, needs_search};
use std::collections::VecDeque;

const REMEMBERED: usize = 16;

pub(super) struct Live {
    pub study: Study,
    search: Job<Scene, Result<Network, Error>>,
    /// Whether the search for this scene has been cancelled, or has failed.
    pub is_cancelled: bool,
    /// The latest searches' answers, so that undoing need not search again.
    found: VecDeque<(Scene, Result<Network, Error>)>,
}

impl Live {
    pub fn new(scene: &Scene, focus: Focus) -> Self {
        Self {
            study: quick_study(scene, &Network::empty(), focus),
            search: Job::default(),
            is_cancelled: false,
            found: VecDeque::new(),
        }
    }

    /// The search waits while `is_editing`. Returns whether the study changed.
    pub fn update(&mut self, ctx: &egui::Context, scene: &Scene, focus: Focus, is_editing: bool) -> bool {
        let mut has_changed = true;
        if *scene != self.study.scene {
            self.search.cancel();
            self.is_cancelled = false;
            self.study = match self.found.iter().find(|(searched, _)| searched == scene) {
                Some((_, answer)) => Study::new(scene.clone(), answer.clone(), focus),
                None => quick_study(scene, &self.study.network, focus),
            };
        } else if let Some(answer) = self.search.take() {
            self.found.truncate(REMEMBERED - 1);
            self.found.push_front((scene.clone(), answer.clone()));
            self.study = Study::new(scene.clone(), answer, focus);
        } else if focus != self.study.focus {
            let answer = self.study.answer();
            self.study = Study::new(scene.clone(), answer, focus).provisional(self.study.is_provisional);
        } else {
            has_changed = false;
        }
        self.is_cancelled |= self.search.has_failed();
        if self.is_cancelled {
            self.search.cancel();
        } else if self.study.is_provisional && !is_editing {
            self.search.request(ctx, scene, Search);
        }
        has_changed
    }

    pub fn search_progress(&self) -> Option<f32> {
        self.study.is_provisional.then(|| self.search.progress().unwrap_or(0.0))
    }
}

fn quick_study(scene: &Scene, earlier: &Network, focus: Focus) -> Study {
    Study::new(scene.clone(), follow(scene, earlier), focus).provisional(needs_search(scene))
}
