//! Cost against one terminal's heading, for each topology and for the shortest network.

use super::still_plot;
use crate::app::job::Job;
use crate::app::style::colour;
use crate::app::workspace::Workspace;
use crate::figure::Ink;
use crate::figure::text::{bearing, degrees, number, rounded};
use crate::geometry::wrap_degrees;
use crate::model::{Kind, Scene, Topology};
use crate::platform::{Outbox, Task};
use egui::{RichText, Ui};
use egui_plot::{HoverPosition, Line, LineStyle, Points, VLine};
use serde::{Deserialize, Serialize};

/// A stretch of one topology's curve, with no jump in it, that is full throughout or nowhere.
#[derive(Serialize, Deserialize)]
pub(in crate::app) struct Run {
    topology: Topology,
    ink: Ink,
    is_full: bool,
    points: Vec<[f64; 2]>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(in crate::app) struct HeadingCurves {
    scene: Scene,
    /// The terminal that turns.
    index: usize,
    /// Whether the axis is of bearings.
    is_bearing: bool,
}

impl Task for HeadingCurves {
    type Output = Vec<Run>;
    const STARTS_WITH_SKETCH: bool = true;

    fn run(self, outbox: &dyn Outbox<Vec<Run>>) {
        for degrees_apart in [12, 1] {
            curves(&self, degrees_apart, || outbox.is_wanted()).into_iter().for_each(|runs| outbox.deliver(runs));
        }
    }
}

#[derive(Default)]
pub(super) struct HeadingChart {
    job: Job<HeadingCurves, Vec<Run>>,
    runs: Vec<Run>,
}

/// A heading as the axis shows it, and back.
fn on_axis(degrees: f64, is_bearing: bool) -> f64 {
    if is_bearing { bearing(degrees) } else { wrap_degrees(degrees) }
}

fn curves(
    HeadingCurves { scene, index, is_bearing }: &HeadingCurves,
    step: usize,
    go_on: impl Fn() -> bool,
) -> Option<Vec<Run>> {
    let sides = Topology::ALL_SIDES.into_iter().enumerate().filter(|_| scene.terminals.len() == 3);
    let topologies = sides.map(|(order, sides)| (Topology::Sides(sides), Ink::Series(order)));
    let heaviest = scene.terminals.iter().map(|terminal| terminal.weight).fold(0.0, f64::max);
    // Turning a terminal moves its circle and its lead by this much at most; a greater change is a jump.
    let steepest = 3.0 * heaviest * (scene.turning_radius + scene.lead) * (step as f64).to_radians();
    let mut runs: Vec<Run> = Vec::new();
    for (topology, ink) in topologies.chain([(Topology::Shortest, Ink::Plain)]) {
        let mut scene = Scene { topology, ..scene.clone() };
        for angle in (0..=360u16).step_by(step).map(f64::from) {
            go_on().then_some(())?;
            scene.terminals[*index].heading_deg = on_axis(angle, *is_bearing);
            let Ok(network) = crate::solve(&scene) else { continue };
            let (point, is_full) =
                ([angle, network.cost], network.kind == Kind::Full || topology == Topology::Shortest);
            let before = runs.last().filter(|run| run.topology == topology).and_then(|run| run.points.last().copied());
            let joined =
                before.filter(|before| topology == Topology::Shortest || (before[1] - point[1]).abs() <= steepest);
            match runs.last_mut() {
                Some(run) if joined.is_some() && run.is_full == is_full => run.points.push(point),
                _ => runs.push(Run { topology, ink, is_full, points: joined.into_iter().chain([point]).collect() }),
            }
        }
    }
    Some(runs)
}

impl HeadingChart {
    pub fn ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        let (index, is_bearing, study) = (work.subject(), work.settings.uses_bearings, work.study());
        let mut scene = Scene { topology: Topology::Shortest, ..study.scene.clone() };
        let Some(terminal) = scene.terminals.get_mut(index) else { return };
        let now = [on_axis(std::mem::take(&mut terminal.heading_deg), is_bearing), study.network.cost];
        let is_directed = std::mem::replace(&mut terminal.is_directed, true);
        let wanted = HeadingCurves { scene, index, is_bearing };
        let newer = self.job.follow(|job| job.request(ui.ctx(), &wanted, |task| task));
        newer.into_iter().for_each(|runs| self.runs = runs);
        key_ui(ui, work);

        let (handle, colours) =
            (colour(ui, Ink::Handle), Vec::from_iter(self.runs.iter().map(|run| colour(ui, run.ink))));
        let plot =
            still_plot(ui, "heading").include_x(0.0).include_x(360.0).set_margin_fraction(egui::vec2(0.03, 0.06));
        let plot = plot.x_grid_spacer(egui_plot::uniform_grid_spacer(|_| [15.0, 45.0, 90.0]));
        let plot = plot.x_axis_formatter(|mark, _| degrees(mark.value)).label_formatter(|hover| match hover {
            HoverPosition::NearDataPoint { plot_name, position, .. } => {
                Some(format!("{plot_name}\n{}: {}", degrees(position.x), number(position.y)))
            }
            HoverPosition::Elsewhere { .. } => None,
        });
        let shown = plot.show(ui, |plot| {
            for (run, colour) in self.runs.iter().zip(colours) {
                let line = Line::new(run.topology.to_string(), run.points.clone()).color(colour);
                let line = line.width(if run.topology == Topology::Shortest { 2.6 } else { 1.4 });
                plot.line(if run.is_full { line } else { line.style(LineStyle::dashed_dense()).width(0.9) });
            }
            if is_directed {
                plot.vline(VLine::new("now", now[0]).color(handle));
                plot.points(Points::new("now", vec![now]).radius(4.0).color(handle));
            }
        });
        let response = shown.response.accessible_name("Plot of cost by heading");
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged() || response.clicked()) {
            let angle = shown.transform.value_from_position(pointer).x.clamp(0.0, 359.9);
            let heading = rounded(on_axis(angle, is_bearing), 0.1);
            work.steer(index, |terminal| (terminal.heading_deg, terminal.is_directed) = (heading, true));
        }
    }
}

fn key_ui(ui: &mut Ui, work: &Workspace) {
    ui.horizontal_wrapped(|ui| {
        let word = if work.settings.uses_bearings { "bearing" } else { "heading" };
        ui.label(format!("Cost by {word} of {}", work.scene().terminal_name(work.subject())));
        if work.scene().terminals.len() == 3 {
            for (order, sides) in Topology::ALL_SIDES.into_iter().enumerate() {
                ui.label(
                    RichText::new(Topology::Sides(sides).to_string()).small().color(colour(ui, Ink::Series(order))),
                );
            }
            ui.label(RichText::new("bold: the shortest; dashed: not full").small().weak());
        }
    });
}
