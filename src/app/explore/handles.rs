//! What can be dragged in Explore.

use crate::app::canvas::{FEW, Grip, junction_indices, terminal_grips};
use crate::figure::{Display, Study};

/// From the bottom up.
pub fn grips(study: &Study, display: &Display, selected: Option<usize>, has_probe: bool) -> Vec<Grip> {
    let count = study.scene.terminals.len();
    let of_junction = if count > 3 && study.scene.is_directed() { Grip::Pick } else { Grip::Try };
    let junctions = junction_indices(study, display).map(of_junction);
    junctions
        .chain(terminal_grips(study, display, selected, count <= FEW))
        .chain(has_probe.then_some(Grip::Probe))
        .collect()
}
