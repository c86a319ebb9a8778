//! Builds the figure of a study: the answer with its overlays, or a step of the lesson.

mod construction;
mod exploring;
mod forces;
mod lesson;
mod network;
mod overlays;
mod section;
mod trials;

pub(crate) use network::{sketch, terminals_alone};
pub(crate) use section::profile;

use super::sheet::{Sheet, Tense};
use super::{Display, Figure, Layers, Study, View};

pub(crate) fn draw(study: &Study, display: &Display) -> Figure {
    let stage = display.stage.filter(|stage| study.has_step(stage.step));
    // A lesson chooses for itself what to show.
    let mut sheet = Sheet::new(if stage.is_some() { Layers::all() } else { display.layers.clone() }, study.ground());
    if display.view == View::Section {
        section::draw(&mut sheet, study);
        return sheet.figure;
    }
    sheet.figure.numbering = study.numbering();
    let in_space = display.view == View::Space;
    match &stage {
        Some(stage) => lesson::draw(&mut sheet, study, stage, in_space),
        None => overlays::draw(&mut sheet, study, in_space),
    }
    sheet.tense = Tense::Always;
    if in_space && !study.scene.is_level() {
        network::draw_shadows(&mut sheet, study);
    }
    network::draw_terminals(&mut sheet, study);
    exploring::draw(&mut sheet, study, display);
    sheet.figure
}
