//! Work off the UI thread. A job is known by its input, and asking for another input cancels it.

use crate::io;
use crate::platform::{Outbox, Task, Worker};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::sync::{Arc, Mutex};

const FAILED: &str = "the work stopped before it was done, perhaps for want of memory";

/// What a job shares with its worker.
struct Tray<T> {
    ctx: egui::Context,
    latest: Mutex<Option<T>>,
    merge: fn(T, T) -> T,
    has_delivered: AtomicBool,
    is_cancelled: AtomicBool,
    is_done: AtomicBool,
    percent: AtomicU32,
}

impl<T: Send> Outbox<T> for Tray<T> {
    fn is_wanted(&self) -> bool {
        !self.is_cancelled.load(Relaxed)
    }

    fn report(&self, fraction: f64) {
        let percent = (100.0 * fraction) as u32;
        if self.percent.fetch_max(percent, Relaxed) < percent {
            self.ctx.request_repaint_after_secs(0.1);
        }
    }

    fn deliver(&self, result: T) {
        if let Ok(mut latest) = self.latest.lock() {
            *latest = Some(match latest.take() {
                Some(earlier) => (self.merge)(earlier, result),
                None => result,
            });
        }
        self.has_delivered.store(true, Relaxed);
        self.ctx.request_repaint();
    }

    fn finish(&self) {
        self.is_done.store(true, Release);
        self.ctx.request_repaint();
    }
}

pub struct Job<K, T> {
    current: Option<(K, Arc<Tray<T>>)>,
    worker: Worker,
}

impl<K, T> Default for Job<K, T> {
    fn default() -> Self {
        Self { current: None, worker: Worker::default() }
    }
}

impl<K, T> Drop for Job<K, T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

impl<K, T> Job<K, T> {
    pub fn cancel(&mut self) {
        if let Some((_, tray)) = self.current.take() {
            tray.is_cancelled.store(true, Relaxed);
            self.worker.stop();
        }
    }

    /// Whether nothing has been asked of it since it was last cancelled.
    pub fn is_idle(&self) -> bool {
        self.current.is_none()
    }

    /// The newest result that has not been taken.
    pub fn take(&self) -> Option<T> {
        self.current.as_ref()?.1.latest.lock().ok()?.take()
    }

    /// Whether it has ended with no result, as when a browser's worker runs out of memory.
    pub fn has_failed(&self) -> bool {
        self.current.as_ref().is_some_and(|(_, tray)| tray.is_done.load(Acquire) && !tray.has_delivered.load(Relaxed))
    }

    /// Whether it has ended, and all that it gave has been taken.
    pub fn is_spent(&self) -> bool {
        let is_empty = |tray: &Tray<T>| tray.latest.lock().is_ok_and(|latest| latest.is_none());
        self.current.as_ref().is_some_and(|(_, tray)| tray.is_done.load(Acquire) && is_empty(tray))
    }

    /// The fraction done, while it runs.
    pub fn progress(&self) -> Option<f32> {
        let (_, tray) = self.current.as_ref()?;
        (!tray.is_done.load(Acquire)).then(|| tray.percent.load(Relaxed) as f32 / 100.0)
    }

    /// For pictures that follow a drag: a job gives its first result before `request` may put a newer one in its place.
    pub fn follow(&mut self, request: impl FnOnce(&mut Self)) -> Option<T> {
        let may_restart = self.progress().is_none()
            || self.current.as_ref().is_some_and(|(_, tray)| tray.has_delivered.load(Relaxed));
        let result = self.take();
        if may_restart {
            request(self);
        }
        result
    }
}

impl<K, T> Job<K, io::Result<T>> {
    /// The result, which is a problem if the work has failed to give one.
    pub fn outcome(&self) -> Option<io::Result<T>> {
        self.take().or_else(|| self.has_failed().then(|| Err(io::Problem(FAILED.into()))))
    }
}

impl<K: Clone + PartialEq + Send + 'static, T: Send + 'static> Job<K, T> {
    /// Starts the task that is made from this input, unless that has been done.
    pub fn request<W: Task<Output = T>>(&mut self, ctx: &egui::Context, input: &K, task: impl FnOnce(K) -> W) {
        self.start(ctx, input, W::merge, |worker, input, tray| worker.start(task(input), tray));
    }

    /// The same for work that cannot be sent as data. A browser's page does it itself, so there it must be brief.
    pub fn request_closure(&mut self, ctx: &egui::Context, input: &K, work: impl FnOnce(K) -> T + Send + 'static) {
        self.start(
            ctx,
            input,
            |_, later| later,
            |worker, input, tray| worker.start_closure(|outbox| outbox.deliver(work(input)), tray),
        );
    }

    fn start(
        &mut self,
        ctx: &egui::Context,
        input: &K,
        merge: fn(T, T) -> T,
        hand_over: impl FnOnce(&mut Worker, K, Arc<Tray<T>>) -> bool,
    ) {
        if self.current.as_ref().is_some_and(|(current, _)| current == input) {
            return;
        }
        self.cancel();
        let tray = Arc::new(Tray {
            ctx: ctx.clone(),
            latest: Mutex::new(None),
            merge,
            has_delivered: false.into(),
            is_cancelled: false.into(),
            is_done: false.into(),
            percent: 0.into(),
        });
        self.current = Some((input.clone(), Arc::clone(&tray)));
        if !hand_over(&mut self.worker, input.clone(), Arc::clone(&tray)) {
            tray.finish();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_fails_ends_its_job_with_a_problem() {
        let mut job: Job<u8, io::Result<()>> = Job::default();
        job.request_closure(&egui::Context::default(), &0, |_| std::panic::resume_unwind(Box::new(())));
        while job.progress().is_some() {
            std::thread::yield_now();
        }
        assert_eq!(job.outcome(), Some(Err(io::Problem(FAILED.into()))));
    }
}
