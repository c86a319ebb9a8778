//! The planner's hand on a decline: what can be dragged, and the choices that are then held.

use crate::app::canvas::{Grip, junction_indices, terminal_grips};
use crate::app::editor::Editor;
use crate::figure::{Display, Study};
use glam::{DVec2, DVec3};
use std::collections::BTreeSet;

/// From the bottom up. Levels stand too close above each other for every one to have a height's handle.
pub fn grips(study: &Study, display: &Display, selected: Option<usize>) -> Vec<Grip> {
    let through =
        (0..study.scene.through.len()).filter(|&index| display.shows_height(study, study.scene.through[index].z));
    let held = junction_indices(study, display).map(Grip::Pin).chain(through.map(Grip::Through));
    held.chain(terminal_grips(study, display, selected, false)).collect()
}

/// Holds a fork at this place, or a junction as near to it as its crosscut can reach. None releases it.
pub fn pin(editor: &mut Editor, junction: usize, at: Option<DVec2>) {
    let study = editor.study();
    let Some(arrival) = study.arrivals().get(junction).filter(|_| study.scene == *editor.scene()) else { return };
    match (arrival.level, study.fork_pin_at(study.network.junctions[junction])) {
        (Some((level, _)), _) => {
            editor.edit(|scene| scene.terminals[level].pin = at.map(|at| scene.within_reach(level, at)))
        }
        (None, Some(pin)) => editor.edit(|scene| _ = scene.fork_pins.splice(pin..=pin, at)),
        (None, None) => editor.edit(|scene| scene.fork_pins.extend(at)),
    };
}

/// Moves a point that a ramp must pass through, in plan. None takes it away.
pub fn move_through(editor: &mut Editor, index: usize, to: Option<DVec2>) {
    if let Some(&at) = editor.scene().through.get(index) {
        editor.edit(|scene| _ = scene.through.splice(index..=index, to.map(|to| to.extend(at.z))));
    }
}

/// The point of any ramp that is nearest to a place, by this measure of distance.
pub fn nearest_on_ramps(study: &Study, distance: impl Fn(DVec3) -> f64) -> Option<DVec3> {
    const PEGS: u32 = 2000;
    let ramps = study.tunnels().into_iter().filter(|tunnel| tunnel.is_main);
    let pegs = ramps.flat_map(|ramp| {
        (1..PEGS).filter_map(move |peg| ramp.point_at(ramp.length() * f64::from(peg) / f64::from(PEGS)))
    });
    pegs.min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

/// The branch that serves this terminal.
pub fn branch_of(study: &Study, terminal: usize) -> Option<usize> {
    study
        .arrivals()
        .iter()
        .find(|arrival| arrival.level.is_some_and(|(level, _)| level == terminal))
        .map(|arrival| arrival.branch)
}

/// Every other level is held to the branch that it has, or the search might simply move them instead.
pub fn move_to_branch(editor: &mut Editor, terminal: usize, branch: usize) {
    let study = std::sync::Arc::clone(editor.study());
    editor.edit(|scene| {
        for (index, level) in scene.terminals.iter_mut().enumerate().skip(1) {
            level.branch =
                if index == terminal { Some(branch) } else { branch_of(&study, index) }.map(|branch| branch as u32);
        }
        let branches = BTreeSet::from_iter(scene.terminals.iter().skip(1).filter_map(|level| level.branch)).len();
        scene.decline.forks = scene.decline.forks.max(branches.saturating_sub(1) as u32);
    });
}
