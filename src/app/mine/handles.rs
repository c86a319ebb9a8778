//! What can be dragged in a decline.

use crate::app::canvas::{Grip, junction_indices, terminal_grips};
use crate::app::editor::Editor;
use crate::figure::{Display, Study};
use glam::DVec2;

/// From the bottom up. Levels stand too close above each other for every one to have a height's handle.
pub fn grips(study: &Study, display: &Display, selected: Option<usize>) -> Vec<Grip> {
    junction_indices(study, display).map(Grip::Pin).chain(terminal_grips(study, display, selected, false)).collect()
}

/// Holds a junction as near to this place as its crosscut can reach or, with None, releases it.
pub fn pin(editor: &mut Editor, junction: usize, at: Option<DVec2>) {
    let level = editor.study().served().get(junction).map(|&(_, level, _)| level);
    if let Some(level) = level.filter(|&level| level < editor.scene().terminals.len()) {
        editor.edit(|scene| scene.terminals[level].pin = at.map(|at| scene.within_reach(level, at)));
    }
}

pub fn release_pins(editor: &mut Editor) {
    editor.edit(|scene| {
        for level in &mut scene.terminals {
            level.pin = None;
        }
    });
}
