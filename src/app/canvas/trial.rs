//! A junction that has been dragged from its place, and its way back when it is let go.

use super::Canvas;
use crate::app::workspace::Workspace;
use glam::DVec2;

/// The share of the way back that is left after a second.
const LEFT_AFTER_A_SECOND: f64 = 1e-7;

#[derive(Clone, Copy)]
pub(super) struct TrialJunction {
    pub junction: usize,
    pub at: DVec2,
}

impl Canvas {
    pub(super) fn bring_trial_home(&mut self, ui: &egui::Ui, work: &Workspace) {
        let Some(trial) = self.trial.filter(|_| self.grab.is_none()) else { return };
        let left = LEFT_AFTER_A_SECOND.powf(ui.input(|input| input.stable_dt).clamp(0.01, 0.1).into());
        let home = work.study().network.junctions.get(trial.junction).map(|home| home.truncate());
        let onward = home.map(|home| (home, home.lerp(trial.at, left)));
        self.trial = onward
            .filter(|(home, at)| home.distance(*at) * self.camera.scale > 2.0)
            .map(|(_, at)| TrialJunction { at, ..trial });
        ui.ctx().request_repaint();
    }
}
