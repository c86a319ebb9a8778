//! A journey for the third terminal that takes the junction along the limaçon.

use super::Study;
use crate::geometry::{Complex, wrap_degrees};
use crate::model::{Node, Scene, Topology};
use crate::solve::explain::sides_in_use;
use crate::solve::melzak::Pair;
use glam::DVec2;

/// Carries the third terminal round with its edge, so that its arc and straight keep their lengths.
#[derive(Clone, Debug)]
pub(crate) struct Trace {
    scene: Scene,
    terminal: usize,
    pair: Pair,
    junction: DVec2,
    direction: DVec2,
    /// The limaçon's angle at the start, and at the two ends of the reachable stretch.
    angles: [f64; 3],
}

impl Trace {
    /// Only a level, full network of three terminals has one.
    pub fn new(study: &Study) -> Option<Self> {
        let built = study.full_construction()?;
        let (pair, meeting, Node::Terminal(terminal)) = (built.pair?, built.meeting?, built.branches[2].node) else {
            return None;
        };
        let angle_after = |from: f64| {
            from + pair.third_direction(from).angle_to(meeting.directions[2]).rem_euclid(std::f64::consts::TAU)
        };
        let overshoot = |&[from, to]: &[f64; 2]| angle_after(from) - to;
        let [from, to] = pair.reachable().into_iter().min_by(|a, b| overshoot(a).total_cmp(&overshoot(b)))?;
        let now = angle_after(from);
        let inset = 0.004 * (to - from);
        Some(Self {
            scene: Scene {
                topology: Topology::Sides(sides_in_use(&study.scene, &study.network)),
                ..study.scene.clone()
            },
            terminal,
            pair,
            junction: meeting.junction,
            direction: meeting.directions[2],
            angles: [now.min(to), from + inset, to - inset],
        })
    }

    /// The scene at `fraction` of the journey: to one end of the stretch, to the other, and home.
    pub fn scene_at(&self, fraction: f64) -> Scene {
        let [start, low, high] = self.angles;
        let unfolded = start + 2.0 * (high - low) * fraction;
        let back = high - (unfolded - high).abs();
        let angle = low + (back - low).abs();
        let turn = self.pair.third_direction(angle).over(self.direction);
        let mut scene = self.scene.clone();
        let terminal = &mut scene.terminals[self.terminal];
        let arm = (terminal.position.truncate() - self.junction).rotate(turn);
        terminal.position = (self.pair.limacon().point_at(angle) + arm).extend(terminal.position.z);
        terminal.heading_deg = wrap_degrees((terminal.heading() + turn.to_angle()).to_degrees());
        scene
    }
}
