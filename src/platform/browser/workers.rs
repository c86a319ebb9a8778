//! Background work in web workers. Each runs its own copy of this program, and `web/lanes.js` carries the messages.

use super::host::{self, Lane, Listener, Server};
use crate::platform::task::wire;
use crate::platform::{Outbox, Task};
use js_sys::Uint8Array;
use std::any::type_name;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use wasm_bindgen::JsValue;

/// The page's side. The listener must live for as long as its lane may call it.
#[derive(Default)]
pub(crate) struct Worker(Option<(Lane, Listener)>);

impl Worker {
    /// Returns whether it could be started.
    pub fn start<T: Task>(&mut self, task: T, outbox: Arc<dyn Outbox<T::Output>>) -> bool {
        let Ok(bytes) = wire::encode(&task) else { return false };
        let listener = Listener::new(move |kind: String, content: JsValue| match kind.as_str() {
            "progress" => outbox.report(content.as_f64().unwrap_or(0.0)),
            "result" => match wire::decode(&Uint8Array::from(content).to_vec()) {
                Ok(result) => outbox.deliver(result),
                Err(cause) => host::fail(&cause),
            },
            _ => outbox.finish(),
        });
        let lane = self.0.take().map_or_else(Lane::new, |(lane, _)| lane);
        lane.start(type_name::<T>(), &bytes, T::STARTS_WITH_SKETCH, &listener);
        self.0 = Some((lane, listener));
        true
    }

    /// A closure cannot be sent, so the page runs it at once.
    pub fn start_closure<T: 'static>(
        &mut self,
        work: impl FnOnce(&dyn Outbox<T>) + Send + 'static,
        outbox: Arc<dyn Outbox<T>>,
    ) -> bool {
        work(&*outbox);
        outbox.finish();
        true
    }

    pub fn stop(&self) {
        if let Some((lane, _)) = &self.0 {
            lane.stop();
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop();
    }
}

/// The worker's side. It hears nothing while it works, so only a sketch ends early.
struct Post {
    is_sketch: bool,
    has_delivered: AtomicBool,
    percent: AtomicU32,
}

impl<T: serde::Serialize> Outbox<T> for Post {
    fn is_wanted(&self) -> bool {
        !(self.is_sketch && self.has_delivered.load(Relaxed))
    }

    fn report(&self, fraction: f64) {
        let percent = (100.0 * fraction) as u32;
        if self.percent.fetch_max(percent, Relaxed) < percent {
            host::answer("progress", fraction.into());
        }
    }

    fn deliver(&self, result: T) {
        self.has_delivered.store(true, Relaxed);
        match wire::encode(&result) {
            Ok(bytes) => host::answer("result", Uint8Array::from(&bytes[..]).into()),
            Err(cause) => host::fail(&cause),
        }
    }

    fn finish(&self) {
        host::answer("done", JsValue::NULL);
    }
}

/// One kind of task that a worker can run.
pub(crate) struct Service {
    name: fn() -> &'static str,
    run: fn(&[u8], &Post),
}

impl Service {
    pub const fn of<T: Task>() -> Self {
        Self { name: type_name::<T>, run: run::<T> }
    }
}

fn run<T: Task>(bytes: &[u8], post: &Post) {
    match wire::decode::<T>(bytes) {
        Ok(task) => {
            task.run(post);
            Outbox::<T::Output>::finish(post);
        }
        Err(cause) => host::fail(&cause),
    }
}

/// Returns whether this copy of the program is a worker. The page serves too, for a site that forbids workers.
pub(crate) fn serve(services: &'static [Service]) -> bool {
    std::panic::set_hook(Box::new(|panic| host::fail(&panic.to_string())));
    let server = Server::new(|name: String, bytes: Vec<u8>, is_sketch: bool| {
        match services.iter().find(|service| (service.name)() == name) {
            Some(service) => (service.run)(&bytes, &Post { is_sketch, has_delivered: false.into(), percent: 0.into() }),
            None => host::fail(&format!("{name} is not in the list of tasks")),
        }
    });
    host::serve(&server);
    server.forget();
    host::is_worker()
}

/// Each has one thread, and a copy of the program in memory.
pub(crate) fn workers_for_every_core() -> usize {
    (host::cores() as usize).clamp(1, 16)
}
