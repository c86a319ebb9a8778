//! The junction's trail, and the trace that draws the limaçon with it. A trace moves the scene on show, never the document.

use crate::figure::{Spot, Study, Trace, Trail};
use crate::model::Scene;

const TRACE_SECONDS: f64 = 9.0;

#[derive(Default)]
pub struct Tracing {
    pub trail: Trail,
    run: Option<TraceRun>,
}

struct TraceRun {
    trace: Trace,
    /// Any change to this ends it.
    start: Scene,
    done: f64,
}

impl Tracing {
    pub fn resumed(study: &Study, spots: Vec<Spot>) -> Self {
        Self { trail: Trail::resumed(study, spots), run: None }
    }

    pub fn is_running(&self) -> bool {
        self.run.is_some()
    }

    pub fn start(&mut self, study: &Study) {
        self.run = Trace::new(study).map(|trace| TraceRun { trace, start: study.scene.clone(), done: 0.0 });
    }

    /// Returns whether one was running.
    pub fn stop(&mut self) -> bool {
        self.run.take().is_some()
    }

    pub fn advance(&mut self, ctx: &egui::Context, seconds: f64) {
        if let Some(run) = &mut self.run {
            run.done += seconds.min(0.25) / TRACE_SECONDS;
            ctx.request_repaint();
        }
        self.run.take_if(|run| run.done >= 1.0);
    }

    /// The scene to show in place of the document's.
    pub fn stand_in(&mut self, own: &Scene) -> Option<Scene> {
        self.run.take_if(|run| run.start != *own);
        self.run.as_ref().map(|run| run.trace.scene_at(run.done))
    }
}
