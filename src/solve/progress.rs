//! How a long search says how far it has got, and learns that it should stop.

use crate::model::Network;
use std::sync::{Mutex, PoisonError};

/// Whoever wants to see a search's best answer so far.
pub(crate) type Viewer<'a> = Option<&'a (dyn Fn(Network) + Sync)>;

/// A search's way to its listener. Each part of the search counts its own work from 0 to 1.
#[derive(Clone, Copy)]
pub(super) struct Progress<'a> {
    listener: &'a (dyn Fn(f64) -> bool + Sync),
    viewer: Viewer<'a>,
    /// The stretch of the whole search that this part is.
    from: f64,
    to: f64,
}

impl Progress<'_> {
    /// Runs `search`, and returns its result and whether it was stopped. The listener never hears the share go back,
    /// and once it has said to stop it is not asked again.
    pub fn watch<T>(
        goes_on: &mut (dyn FnMut(f64) -> bool + Send),
        viewer: Viewer,
        search: impl FnOnce(Progress) -> T,
    ) -> (T, bool) {
        struct State<'a> {
            goes_on: &'a mut (dyn FnMut(f64) -> bool + Send),
            done: f64,
            is_stopped: bool,
        }
        let state = Mutex::new(State { goes_on, done: 0.0, is_stopped: false });
        let listener = |done: f64| {
            let state = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
            state.done = state.done.max(done.min(1.0));
            state.is_stopped = state.is_stopped || !(state.goes_on)(state.done);
            !state.is_stopped
        };
        let result = search(Progress { listener: &listener, viewer, from: 0.0, to: 1.0 });
        (result, state.into_inner().unwrap_or_else(PoisonError::into_inner).is_stopped)
    }

    /// Says that this share of this part is done, and returns whether to go on.
    pub fn goes_on(self, done: f64) -> bool {
        (self.listener)(self.at(done))
    }

    /// Shows the best answer so far, which is made only if someone is looking.
    pub fn show(self, best: impl FnOnce() -> Network) {
        if let Some(viewer) = self.viewer {
            viewer(best());
        }
    }

    /// The same, for work whose answers are not the scene's.
    pub fn unseen(self) -> Self {
        Self { viewer: None, ..self }
    }

    pub fn part(self, from: f64, to: f64) -> Self {
        Self { from: self.at(from), to: self.at(to), ..self }
    }

    /// One of `count` equal parts.
    pub fn nth(self, index: usize, count: usize) -> Self {
        self.part(index as f64 / count as f64, (index + 1) as f64 / count as f64)
    }

    fn at(self, done: f64) -> f64 {
        self.from + (self.to - self.from) * done
    }
}
