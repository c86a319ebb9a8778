//! One sweep as it is being solved, on every core.

use crate::app::background::{Job, NumberedRows, SolveRows};
use crate::model::Scene;
use crate::platform::workers_for_every_core;
use crate::solve::needs_search;
use crate::sweep::{Row, Sweep, Wanted};

/// A longer sweep keeps only its numbers, and searches again for a network that is pointed at.
const MOST_KEPT_NETWORKS: usize = 100;

/// All that decides a sweep's rows.
#[derive(Clone, PartialEq)]
pub struct Question {
    /// With the first row's values, so that to take another row's leaves the question as it was.
    pub scene: Scene,
    pub sweep: Sweep,
}

impl Question {
    pub fn new(scene: &Scene, sweep: Sweep) -> Self {
        Self { scene: sweep.scene_at(0, scene.clone()), sweep }
    }
}

pub struct Run {
    pub question: Question,
    pub rows: Vec<Option<Row>>,
    pub solved: usize,
    /// The window's time when it began, which also tells it from any other run.
    pub began: f64,
}

impl Run {
    pub fn is_complete(&self) -> bool {
        self.solved == self.rows.len()
    }
}

/// The jobs outlive a run, since a browser's workers are slow to start.
#[derive(Default)]
pub struct Solver(Vec<Job<(), NumberedRows>>);

impl Solver {
    /// Any earlier run is cancelled.
    pub fn start(&mut self, ctx: &egui::Context, question: Question) -> Run {
        let (Question { scene, sweep }, count) = (&question, question.sweep.row_count());
        let wanted = Wanted {
            each_topology: sweep.axes.len() == 1,
            network: needs_search(scene) && count <= MOST_KEPT_NETWORKS,
        };
        let hands = workers_for_every_core().min(count);
        self.0.resize_with(hands, Job::default);
        for (hand, job) in self.0.iter_mut().enumerate() {
            job.cancel();
            job.request(ctx, &(), |()| SolveRows { scene: scene.clone(), sweep: sweep.clone(), wanted, hands, hand });
        }
        Run { question, rows: vec![None; count], solved: 0, began: ctx.input(|input| input.time) }
    }

    /// Gives the run the rows that have come. Returns whether more are on their way.
    pub fn collect(&mut self, run: &mut Run) -> bool {
        // This is asked first, so that no row can come between the taking and the asking.
        let is_busy = self.0.iter().any(|job| job.progress().is_some());
        for (index, row) in self.0.iter().filter_map(Job::take).flatten() {
            if let Some(place @ None) = run.rows.get_mut(index) {
                *place = Some(row);
                run.solved += 1;
            }
        }
        is_busy && !run.is_complete()
    }

    pub fn cancel(&mut self) {
        for job in &mut self.0 {
            job.cancel();
        }
    }
}
