//! A junction that has been dragged from its place, and its way back when it is let go.

use crate::figure::Study;
use glam::DVec2;

/// The share of the way back that is left after a second.
const LEFT_AFTER_A_SECOND: f64 = 1e-7;

#[derive(Default)]
pub struct TrialJunction(Option<(usize, DVec2)>);

impl TrialJunction {
    /// Which junction it is, and where in plan.
    pub fn place(&self) -> Option<(usize, DVec2)> {
        self.0
    }

    pub fn hold(&mut self, junction: usize, at: DVec2) {
        self.0 = Some((junction, at));
    }

    pub fn go_home(&mut self, ui: &egui::Ui, study: &Study, pixels_per_unit: f64) {
        let Some((junction, at)) = self.0.take() else { return };
        ui.ctx().request_repaint();
        let Some(home) = study.network.junctions.get(junction).map(|home| home.truncate()) else { return };
        let left = LEFT_AFTER_A_SECOND.powf(ui.input(|input| input.stable_dt).clamp(0.01, 0.1).into());
        let onward = home.lerp(at, left);
        if home.distance(onward) * pixels_per_unit > 2.0 {
            self.hold(junction, onward);
        }
    }
}
