//! Background work on threads.

use crate::platform::{Outbox, Task};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};

type Errand = Box<dyn FnOnce() + Send>;

/// One thread serves every request, since a drag makes one in each frame. It ends with the worker.
#[derive(Default)]
pub(crate) struct Worker(Option<Sender<Errand>>);

impl Worker {
    /// Returns whether it could be started.
    pub fn start<T: Task>(&mut self, task: T, outbox: Arc<dyn Outbox<T::Output>>) -> bool {
        self.start_closure(|outbox| task.run(outbox), outbox)
    }

    pub fn start_closure<T: 'static>(
        &mut self,
        work: impl FnOnce(&dyn Outbox<T>) + Send + 'static,
        outbox: Arc<dyn Outbox<T>>,
    ) -> bool {
        let errand = Box::new(move || {
            if outbox.is_wanted() {
                // A fault must not leave the job running for ever.
                let _ = catch_unwind(AssertUnwindSafe(|| work(&*outbox)));
                outbox.finish();
            }
        });
        self.0 = self.0.take().or_else(spawn).filter(|thread| thread.send(errand).is_ok());
        self.0.is_some()
    }

    /// A thread learns from its outbox that it is no longer wanted.
    pub fn stop(&self) {}
}

fn spawn() -> Option<Sender<Errand>> {
    let (thread, errands) = channel::<Errand>();
    std::thread::Builder::new().spawn(move || errands.into_iter().for_each(|errand| errand())).ok().map(|_| thread)
}

/// A thread is handed the task itself, so it needs no list of their kinds.
pub(crate) struct Service;

impl Service {
    pub const fn of<T: Task>() -> Self {
        Self
    }
}

/// Returns whether this copy of the program is a worker, which on a desktop it never is.
pub(crate) fn serve(_: &'static [Service]) -> bool {
    false
}

/// One is enough, since its task can start threads of its own.
pub(crate) fn workers_for_every_core() -> usize {
    1
}
