//! The sweep's panel. A short sweep follows the scene by itself, and a long one waits to be run.

use super::run::{Question, Run, Solver};
use super::sweep_plot::{Pointed, SweepPlot};
use super::{axes, heading_ui, suggestions};
use crate::app::commands::{Commands, WhatIfCommand};
use crate::app::editor::Editor;
use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::sections::problem_ui;
use crate::app::widgets::theme::palette;
use crate::figure::Measure;
use crate::figure::text::counted;
use crate::io::findings::Finding;
use crate::model::Scene;
use crate::solve::{check, needs_search};
use crate::sweep::{AxisText, Sweep};
use egui::{ProgressBar, Ui};
use std::sync::Arc;

/// A sweep of more quick solves than this waits to be run.
const MOST_FOLLOWED: usize = 5_000;
/// How long a run may go on behind the last plot before it is shown unfinished, or gives way to a newer one.
const GRACE_SECONDS: f64 = 0.25;

pub struct Sweeping {
    /// What is swept until the document has a sweep of its own. To look at it is no edit.
    suggested: Vec<AxisText>,
    /// None until the user chooses.
    measure: Option<Measure>,
    /// None while the axes cannot be read.
    question: Option<Question>,
    solver: Solver,
    run: Option<Run>,
    /// The run before, which stays on show for a moment so that the plot does not flicker during a drag.
    earlier: Option<Run>,
    pub is_running: bool,
    plot: SweepPlot,
    pub preview: Option<Scene>,
}

impl Sweeping {
    pub fn new(editor: &Editor) -> Self {
        Self {
            suggested: vec![suggestions::first_axis(editor.study())],
            measure: None,
            question: None,
            solver: Solver::default(),
            run: None,
            earlier: None,
            is_running: false,
            plot: SweepPlot::default(),
            preview: None,
        }
    }

    /// The run, unless the scene or the axes have changed since.
    fn current(&self) -> Option<&Run> {
        self.run.as_ref().filter(|run| Some(&run.question) == self.question.as_ref())
    }

    pub fn can_run(&self) -> bool {
        self.question.is_some() && self.current().is_none_or(|run| !run.is_complete() && !self.is_running)
    }

    pub fn start(&mut self, ctx: &egui::Context) {
        let Some(question) = self.question.clone() else { return };
        let last = self.run.replace(self.solver.start(ctx, question));
        self.earlier = last.filter(Run::is_complete).or(self.earlier.take());
        self.is_running = true;
    }

    pub fn cancel(&mut self) {
        self.solver.cancel();
        self.is_running = false;
    }

    pub fn has_finding(&self) -> bool {
        !self.is_running && self.current().is_some_and(|run| run.solved > 0)
    }

    fn measure_of(&self, Question { scene, sweep }: &Question) -> Measure {
        self.measure.unwrap_or_else(|| Measure::usual(scene, sweep))
    }

    pub fn finding(&self) -> Option<Finding> {
        let Run { question, rows, .. } = self.current()?;
        let (Question { scene, sweep }, measure) = (question.clone(), self.measure_of(question));
        Some(Finding::Sweep { scene, sweep, rows: rows.clone(), measure })
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands) {
        let saved = &editor.document.work().sweep;
        let before = if saved.is_empty() { self.suggested.clone() } else { saved.clone() };
        let (mut axes, study) = (before.clone(), Arc::clone(editor.study()));
        heading_ui(ui, WhatIfCommand::Sweep, commands, |ui, _| axes::ui(ui, &mut axes, &study));
        let sweep = Sweep::new(&axes, editor.scene());
        if axes != before {
            editor.document.set_sweep(axes);
            editor.document.settle();
        }
        let could = (self.can_run(), self.has_finding());
        self.question = sweep.clone().ok().map(|sweep| Question::new(editor.scene(), sweep));
        self.keep_up(ui.ctx());
        // The buttons were told what they can do before this frame's changes.
        if could != (self.can_run(), self.has_finding()) {
            ui.ctx().request_repaint();
        }
        match sweep {
            Ok(_) => _ = ui.horizontal_wrapped(|ui| self.status_ui(ui, commands)),
            Err(problem) => problem_ui(ui, &format!("This cannot be swept: {problem}.")),
        }
        self.plot_ui(ui, editor);
    }

    /// Takes in new rows, and deals with any change of the question.
    fn keep_up(&mut self, ctx: &egui::Context) {
        if let Some(run) = self.run.as_mut().filter(|_| self.is_running) {
            self.is_running = self.solver.collect(run);
        }
        let now = ctx.input(|input| input.time);
        let grace = self.run.as_ref().filter(|_| self.is_running).map_or(0.0, |run| run.began + GRACE_SECONDS - now);
        if grace > 0.0 {
            ctx.request_repaint_after_secs(grace as f32);
        } else if self.current().is_some() {
            self.earlier = None;
        } else if self.question.as_ref().is_some_and(follows_by_itself) {
            self.start(ctx);
        } else {
            self.cancel();
        }
    }

    fn status_ui(&mut self, ui: &mut Ui, commands: &mut Commands) {
        let Some(question) = &self.question else { return };
        let (count, mut measure) = (question.sweep.row_count(), self.measure_of(question));
        for choice in [Measure::Length, Measure::Cost] {
            if ui.radio_value(&mut measure, choice, choice.title()).clicked() {
                self.measure = Some(choice);
            }
        }
        ui.separator();
        let each = if needs_search(&question.scene) { "design" } else { "solve" };
        match self.current() {
            _ if self.earlier.is_some() && follows_by_itself(question) => {}
            Some(run) if self.is_running => {
                commands.named_ui(ui, WhatIfCommand::CancelSweep, Push::link);
                ui.weak(format!("{} of {count}", run.solved));
                ui.visuals_mut().extreme_bg_color = palette(ui).well;
                let bar = ProgressBar::new(run.solved as f32 / count as f32).desired_height(4.0).desired_width(160.0);
                ui.add(bar.fill(palette(ui).accent)).accessible_name("Progress of the sweep");
            }
            Some(run) if run.is_complete() => {
                ui.weak("Point at the plot to see a network. Click to take it.");
            }
            run => {
                commands.named_ui(ui, WhatIfCommand::RunSweep, |button| button.icon(icons::PLAY).primary());
                ui.weak(match run {
                    Some(run) => format!("It stopped after {} of {count}.", run.solved),
                    None if self.run.is_some() => {
                        format!("The plot is out of date. It takes {}.", counted(count, each))
                    }
                    None => format!("It takes {}.", counted(count, each)),
                });
            }
        }
    }

    fn plot_ui(&mut self, ui: &mut Ui, editor: &mut Editor) {
        let mut preview = None;
        if let Some(run) = self.earlier.as_ref().or(self.run.as_ref()) {
            let is_current = Some(&run.question) == self.question.as_ref();
            let is_following = self.question.as_ref().is_some_and(follows_by_itself) && self.is_running;
            let measure = self.measure_of(&run.question);
            let pointed = self.plot.ui(ui, run, measure, editor.scene(), is_current || is_following);
            preview = pointed.filter(|_| is_current).and_then(|pointed| show(run, pointed, editor));
        }
        ui.take_available_space();
        if preview != self.preview {
            self.preview = preview;
            ui.ctx().request_repaint();
        }
    }
}

fn follows_by_itself(Question { scene, sweep }: &Question) -> bool {
    !needs_search(scene) && sweep.row_count() <= MOST_FOLLOWED
}

/// The scene to preview. One that has been taken becomes the document's instead.
fn show(run: &Run, Pointed { spot, is_taken }: Pointed, editor: &mut Editor) -> Option<Scene> {
    let mut scene = run.question.sweep.scene_at(spot.row, run.question.scene.clone());
    scene.topology = spot.topology.unwrap_or(scene.topology);
    if let Some(network) = run.rows[spot.row].as_ref().and_then(|row| row.network.as_ref()) {
        editor.answers.adopt(&scene, network);
    }
    if is_taken {
        editor.edit(|own| *own = scene);
        editor.document.settle();
        return None;
    }
    (scene != *editor.scene() && check(&scene).is_ok()).then_some(scene)
}
