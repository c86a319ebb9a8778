//! Builds the figure of a study.

mod construction;
mod iteration;
mod network;
mod section;
mod tree;

pub(crate) use network::{sketch, terminals_alone};
pub(crate) use section::profile;

use super::shape::Sheet;
use super::text::number;
use super::{Figure, Ink, Layer, Layers, Raster, Shape, Study, Working};
use crate::solve::explain::Landscape;
use glam::DVec2;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum View {
    #[default]
    Plan,
    #[value(name = "3d")]
    Space,
    Section,
}

/// A step of the lesson or the iteration, and how far its new objects have been drawn in, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stage {
    pub step: usize,
    pub progress: f64,
}

/// What to show of a study.
#[derive(Clone, Debug, Default)]
pub(crate) struct Display {
    pub view: View,
    pub layers: Layers,
    /// None shows the answer.
    pub stage: Option<Stage>,
    /// Where the junction has been while a terminal moved.
    pub trail: Vec<DVec2>,
    pub map: Option<Arc<Raster>>,
    /// A junction placed by hand.
    pub probe: Option<DVec2>,
}

pub(crate) fn draw(study: &Study, display: &Display) -> Figure {
    let last = study.step_count().checked_sub(1);
    let stage = display.stage.zip(last).map(|(stage, last)| Stage { step: stage.step.min(last), ..stage });
    let mut sheet = Sheet::new(display.layers.clone(), stage.map(|stage| (stage.step, stage.progress)), study.ground());
    if display.view == View::Section {
        section::draw(&mut sheet, study);
        return sheet.figure;
    }
    sheet.figure.ground = sheet.level;
    let in_space = display.view == View::Space;
    let numbered = match &study.working {
        Working::Junction(built) => construction::draw_lesson(&mut sheet, study, built, stage),
        Working::Iteration(run) => iteration::draw(&mut sheet, study, run, stage, in_space),
        Working::Tree(junctions) if let Some(stage) = stage => {
            tree::draw_lesson(&mut sheet, study, junctions, stage);
            None
        }
        Working::Tree(_) | Working::None => {
            network::draw_turning_circles(&mut sheet, study, None);
            network::draw_answer(&mut sheet, study, None);
            None
        }
    };
    sheet.step = None;
    if stage.is_none() {
        network::draw_ghost(&mut sheet, study);
        construction::draw_steiner_tree(&mut sheet, study);
    }
    if in_space && !study.scene.is_level() {
        network::draw_shadows(&mut sheet, study);
    }
    network::draw_terminals(&mut sheet, study, numbered.as_ref());
    draw_exploring(&mut sheet, study, display);
    sheet.figure
}

fn draw_exploring(sheet: &mut Sheet, study: &Study, display: &Display) {
    let level = sheet.level;
    let mut pen = sheet.pen(Layer::Trail, Ink::Handle);
    pen.about(|| "Trail\nWhere the solver put the junction as the third terminal moved.".into());
    for at in &display.trail {
        pen.add(Shape::Dot { at: at.extend(level), pixels: 2.2 });
    }
    if display.view != View::Plan {
        return;
    }
    if let Some(map) = &display.map {
        sheet.pen(Layer::Map, Ink::Paper).add(Shape::Image(Arc::clone(map)));
    }
    let Some(at) = display.probe else { return };
    let mut pen = sheet.pen(Layer::Probe, Ink::Force);
    pen.add(Shape::Dot { at: at.extend(level), pixels: 6.0 });
    let Some((network, force)) = Landscape::new(&study.scene).and_then(|landscape| landscape.probe(at)) else {
        pen.label(at.extend(level), DVec2::Y, "out of reach on these sides");
        return;
    };
    let mean_weight = study.scene.terminals.iter().map(|terminal| terminal.weight).sum::<f64>() / 3.0;
    pen.label(
        at.extend(level),
        -force,
        format!("cost {}, force {force:.2}", number(network.cost), force = force.length()),
    );
    pen.width(2.5)
        .add(Shape::Arrow { from: at.extend(level), pixels: (force / mean_weight * 50.0).clamp_length_max(150.0) });
    pen.width(1.6).dashed(true);
    for segment in network.edges.iter().flat_map(|edge| &edge.segments) {
        pen.add(Shape::Curve(*segment));
    }
}
