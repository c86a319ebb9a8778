//! Builds the figure of a study: the answer with its overlays, or a step of the lesson.

mod construction;
mod exploring;
mod forces;
pub(super) mod lesson;
mod mine;
mod network;
mod obstacles;
mod overlays;
mod region;
mod section;
mod trials;
mod truck;

pub(crate) use network::{NETWORK_PIXELS, sketch, terminals_alone};
pub(crate) use section::profile;

use super::rich::escaped;
use super::sheet::{Sheet, Tense};
use super::{Display, Figure, Ink, Layers, Play, Stage, Step, Study, View};

pub(crate) fn draw(study: &Study, display: &Display) -> Figure {
    let mut figure = as_usual(study, display);
    display.restyles.apply_to(&mut figure);
    figure
}

fn as_usual(study: &Study, display: &Display) -> Figure {
    // An exercise on three level terminals is the lesson's opening problem.
    let guess =
        display.exercise.map(|play| Stage { play: Play { is_revealed: false, ..play }, ..Stage::of(Step::Problem) });
    let stage = guess.or(display.stage).filter(|stage| study.has_step(stage.step));
    if guess.is_some() && stage.is_none() {
        let unsolved = Study::new(study.scene.clone(), Ok(crate::model::Network::empty()), study.focus);
        return as_usual(
            &unsolved,
            &Display { view: display.view, notes: display.notes.clone(), ..Display::default() },
        );
    }
    // A lesson chooses for itself what to show.
    let mut sheet = Sheet::new(if stage.is_some() { Layers::all() } else { display.layers.clone() }, study.ground());
    if display.view == View::Section {
        match display.slice.cut.filter(|&index| study.scene.is_decline() && index < study.scene.terminals.len()) {
            Some(terminal) => mine::draw_cross_section(&mut sheet, study, terminal),
            None => section::draw(&mut sheet, study),
        }
        return sheet.figure;
    }
    sheet.figure.numbering = study.numbering();
    if let Some(title) = &display.title {
        sheet.note(Ink::Plain, &escaped(title));
    }
    sheet.is_driven = display.drive.is_some();
    let in_space = display.view == View::Space;
    match &stage {
        Some(stage) => super::script::draw_step(&mut sheet, study, stage, in_space),
        None if study.scene.is_decline() => mine::draw_decline(&mut sheet, study, display),
        None => overlays::draw(&mut sheet, study, in_space),
    }
    sheet.figure.insets.retain(|inset| !(inset.is_plan && display.has_no_plan));
    sheet.tense = Tense::Always;
    obstacles::draw_obstacles(&mut sheet, study, display);
    if in_space && !study.scene.is_level() && !study.scene.is_decline() {
        network::draw_shadows(&mut sheet, study);
    }
    if in_space && stage.is_some() {
        network::give_body(&mut sheet.figure);
    }
    network::draw_terminals(&mut sheet, study, |index| display.shows_terminal(study, index));
    if let Some(drive) = display.drive {
        truck::draw_drive(&mut sheet, study, drive);
    }
    mine::draw_spotlight(&mut sheet, study, display);
    exploring::draw(&mut sheet, study, display);
    sheet.figure
}
