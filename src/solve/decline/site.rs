//! The plan that the search works in. Its origin, its axis and its hand come from the mine itself, so a scene that is
//! moved, turned or mirrored is searched in the same way.

use crate::geometry::{angle_of, unit};
use crate::model::Scene;
use glam::{DVec2, DVec3};

/// In radii: an offset that is smaller than this could be rounding, and settles nothing.
const TELLING: f64 = 1e-4;

/// Heights are those of the world.
#[derive(Clone, Copy)]
pub(super) struct Site {
    origin: DVec2,
    axis: DVec2,
    /// 1, or −1 if the plan is mirrored.
    pub hand: f64,
}

impl Site {
    pub const WORLD: Self = Self { origin: DVec2::ZERO, axis: DVec2::X, hand: 1.0 };

    /// `order` has the terminals, from the portal on.
    pub fn of(scene: &Scene, order: &[usize]) -> Self {
        let origin = scene.terminals[0].position.truncate();
        let offset = |at: DVec3| (at.truncate() - origin) / scene.turning_radius;
        let terminals = || order.iter().map(|&index| &scene.terminals[index]);
        let clues = || {
            let places = terminals().map(|terminal| offset(terminal.position));
            let headings = terminals().filter(|terminal| terminal.is_directed).map(|terminal| unit(terminal.heading()));
            let corners = scene.obstacles.iter().flat_map(|obstacle| obstacle.vertices().iter().take(3));
            places.chain(headings).chain(corners.map(|&at| offset(at)))
        };
        let axis = clues().find(|clue| clue.length() > TELLING).map_or(DVec2::X, DVec2::normalize);
        let hand = clues().map(|clue| axis.perp_dot(clue)).find(|side| side.abs() > TELLING).map_or(1.0, f64::signum);
        Self { origin, axis, hand }
    }

    pub fn local(self, at: DVec3) -> DVec3 {
        let offset = at.truncate() - self.origin;
        DVec3::new(self.axis.dot(offset), self.hand * self.axis.perp_dot(offset), at.z)
    }

    pub fn world(self, at: DVec3) -> DVec3 {
        (self.origin + self.axis.rotate(DVec2::new(at.x, self.hand * at.y))).extend(at.z)
    }

    pub fn local_heading(self, heading: f64) -> f64 {
        self.hand * (heading - angle_of(self.axis))
    }

    pub fn world_heading(self, heading: f64) -> f64 {
        self.hand * heading + angle_of(self.axis)
    }
}
