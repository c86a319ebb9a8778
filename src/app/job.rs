//! Work off the UI thread. A job is known by its input, and asking for another input cancels it.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};

/// The worker's side of a job.
pub(super) struct Outbox<T> {
    ctx: egui::Context,
    latest: Mutex<Option<T>>,
    has_delivered: AtomicBool,
    is_cancelled: AtomicBool,
    is_done: AtomicBool,
    percent: AtomicU32,
}

impl<T> Outbox<T> {
    pub fn is_wanted(&self) -> bool {
        !self.is_cancelled.load(Relaxed)
    }

    pub fn report(&self, fraction: f64) {
        let percent = (100.0 * fraction) as u32;
        if self.percent.fetch_max(percent, Relaxed) < percent {
            self.ctx.request_repaint_after_secs(0.1);
        }
    }

    /// A job may deliver several times, each result better than the last.
    pub fn deliver(&self, result: T) {
        if let Ok(mut latest) = self.latest.lock() {
            *latest = Some(result);
        }
        self.has_delivered.store(true, Relaxed);
        self.ctx.request_repaint();
    }
}

pub(super) struct Job<K, T> {
    current: Option<(K, Arc<Outbox<T>>)>,
    /// One thread serves every request, since a drag makes one in each frame. It ends with the job.
    worker: Option<Sender<Task>>,
}

type Task = Box<dyn FnOnce() + Send>;

fn start_worker() -> Option<Sender<Task>> {
    let (worker, tasks) = channel::<Task>();
    std::thread::Builder::new().spawn(move || tasks.into_iter().for_each(|task| task())).ok().map(|_| worker)
}

impl<K, T> Default for Job<K, T> {
    fn default() -> Self {
        Self { current: None, worker: None }
    }
}

impl<K, T> Drop for Job<K, T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

impl<K, T> Job<K, T> {
    pub fn cancel(&mut self) {
        if let Some((_, outbox)) = self.current.take() {
            outbox.is_cancelled.store(true, Relaxed);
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

    /// The fraction done, while it runs.
    pub fn progress(&self) -> Option<f32> {
        let (_, outbox) = self.current.as_ref()?;
        (!outbox.is_done.load(Relaxed)).then(|| outbox.percent.load(Relaxed) as f32 / 100.0)
    }
}

impl<K: Clone + PartialEq + Send + 'static, T: Send + 'static> Job<K, T> {
    /// Starts `work`, unless it has been started for this input.
    pub fn request(&mut self, ctx: &egui::Context, input: &K, work: impl FnOnce(K, &Outbox<T>) + Send + 'static) {
        if self.current.as_ref().is_some_and(|(current, _)| current == input) {
            return;
        }
        self.cancel();
        let outbox = Arc::new(Outbox {
            ctx: ctx.clone(),
            latest: Mutex::new(None),
            has_delivered: false.into(),
            is_cancelled: false.into(),
            is_done: false.into(),
            percent: 0.into(),
        });
        self.current = Some((input.clone(), Arc::clone(&outbox)));
        let input = input.clone();
        let task = Box::new(move || {
            if outbox.is_wanted() {
                work(input, &outbox);
                outbox.is_done.store(true, Relaxed);
                outbox.ctx.request_repaint();
            }
        });
        self.worker = self.worker.take().or_else(start_worker).filter(|worker| worker.send(task).is_ok());
        if self.worker.is_none() {
            self.cancel();
        }
    }

    /// For pictures that follow a drag: a job gives its first result before a newer one takes its place.
    pub fn follow(
        &mut self,
        ctx: &egui::Context,
        input: &K,
        work: impl FnOnce(K, &Outbox<T>) + Send + 'static,
    ) -> Option<T> {
        let may_restart = self.progress().is_none()
            || self.current.as_ref().is_some_and(|(_, outbox)| outbox.has_delivered.load(Relaxed));
        let result = self.take();
        if may_restart {
            self.request(ctx, input, work);
        }
        result
    }
}
