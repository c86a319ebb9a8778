//! What can be dragged in a step of the lesson.

use super::player::Player;
use crate::app::canvas::{Canvas, FEW, Grip, junction_indices, terminal_grips};
use crate::figure::{Display, Family, Knob, Step, Study};
use crate::model::Kind;
use glam::DVec2;

/// How near a dragged point must come to the answer to be caught by it, in pixels.
const CATCH: f64 = 9.0;

/// From the bottom up. A step draws the answer's junction only sometimes, and may have points of its own.
pub fn grips(study: &Study, display: &Display, selected: Option<usize>, canvas: &Canvas) -> Vec<Grip> {
    let count = study.scene.terminals.len();
    let drawn = junction_indices(study, display).filter(|&index| canvas.shows_junction(study, index));
    let junctions = drawn.map(if count > 3 { Grip::Pick } else { Grip::Try });
    junctions.chain(terminal_grips(study, display, selected, count <= FEW)).chain(canvas.knobs()).collect()
}

/// Near the answer, the knob goes to it exactly, except where the answer is to be guessed.
pub fn turn_knob(player: &mut Player, study: &Study, knob: Knob, to: DVec2, pixel: f64) {
    let (Some(stage), catch) = (player.stage(), CATCH * pixel) else { return };
    match knob {
        Knob::S => {
            let family = study.construction().and_then(Family::new);
            player.play.turn = family.map(|family| family.dragged(&stage, to, catch));
        }
        Knob::End => player.play.trial = Some(to),
        Knob::Choice(choice) => player.play.choice = Some(choice),
        Knob::Trial => {
            let best = study.network.junctions.first().map(|at| at.truncate());
            let catches = stage.step == Step::Pulls && study.network.kind == Kind::Full;
            player.play.trial = best.filter(|best| catches && best.distance(to) < catch).or(Some(to));
        }
    }
    player.settle();
}
