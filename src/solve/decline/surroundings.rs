//! What the obstacles make of a road: whether it keeps its standoffs and its cover, and what poor ground adds to its cost.
//!
//! Each is found by walking along it, in strides that are as long as the distance to spare allows.

use super::mine::Mine;
use super::road::Road;
use crate::model::{Obstacle, ObstacleKind};
use glam::DVec3;

/// In radii: what a point must have over a standoff. The smaller it is, the more points are needed.
pub(super) const MARGIN: f64 = 4e-4;
/// In radii: a smaller standoff counts as this, which is too wide for a step to pass through an obstacle unseen.
const LEAST_STANDOFF: f64 = 2e-3;
/// In radii: how far a ramp may go before it keeps that, from a portal that stands on the obstacle's surface.
const LEAVING: f64 = 0.05;
/// In radii: the stride where no surface lies above or below, and the shortest beside the edge of poor ground.
const BLIND_STRIDE: f64 = 0.1;

/// What is being driven.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Drive {
    /// It starts at this distance by road from the portal.
    Ramp(f64),
    Crosscut,
    /// The same as a ramp, but it need keep only a small share of each standoff.
    Glimpse(f64),
}

impl Mine<'_> {
    /// What poor ground adds to the road's cost, or None if it breaks a rule.
    pub fn surcharge(&self, road: &Road, drive: Drive) -> Option<f64> {
        let (chainage, share) = match drive {
            Drive::Ramp(chainage) => (chainage, 1.0),
            Drive::Crosscut => (f64::INFINITY, 1.0),
            Drive::Glimpse(chainage) => (chainage, 0.3),
        };
        let past_portal = (self.scene.decline.portal_length - chainage).max(0.0);
        let mut charge = 0.0;
        for obstacle in &self.scene.obstacles {
            let standoff = share * obstacle.standoff;
            let is_kept = match obstacle.kind {
                ObstacleKind::Ore => drive == Drive::Crosscut || self.keeps_standoff(road, 0.0, obstacle, standoff),
                ObstacleKind::Void => {
                    let is_exempt = past_portal > 0.0
                        && self.distance(self.portal, obstacle, obstacle.standoff) < obstacle.standoff;
                    self.keeps_standoff(road, if is_exempt { past_portal } else { 0.0 }, obstacle, standoff)
                }
                ObstacleKind::Ground => self.keeps_cover(road, past_portal, obstacle, standoff),
                ObstacleKind::Fault => true,
            };
            is_kept.then_some(())?;
        }
        for fault in
            self.scene.obstacles.iter().filter(|obstacle| obstacle.kind == ObstacleKind::Fault && obstacle.rate > 0.0)
        {
            charge += fault.rate * self.length_within(road, fault);
        }
        Some(charge)
    }

    fn distance(&self, at: DVec3, obstacle: &Obstacle, enough: f64) -> f64 {
        obstacle.mesh.distance_up_to(self.site.world(at), enough)
    }

    /// How much farther from the ore a ramp must be than it is at this point. It is 0 if that will do.
    pub fn shortfall(&self, at: DVec3) -> f64 {
        let ore = self.scene.obstacles.iter().filter(|obstacle| obstacle.kind == ObstacleKind::Ore);
        let shortfall = |obstacle: &Obstacle| {
            let standoff = obstacle.standoff.max(LEAST_STANDOFF * self.radius()) + MARGIN * self.radius();
            standoff - self.distance(at, obstacle, standoff)
        };
        ore.map(shortfall).fold(0.0, f64::max)
    }

    fn keeps_standoff(&self, road: &Road, from: f64, obstacle: &Obstacle, standoff: f64) -> bool {
        let (radius, margin) = (self.radius(), MARGIN * self.radius());
        let standoff = standoff.max(LEAST_STANDOFF * radius);
        // Between two points the distance sags by no more than the path and the standoff's own surface can bend.
        let safe_step = (8.0 * margin / (standoff.recip() + radius.recip())).sqrt();
        // Most roads that fail do so by much, and the slow walk beside a junction need not be made for those.
        let mut glances =
            (1..).map(|count| from + f64::from(count) * 1.5 * radius).take_while(|&along| along < road.length);
        if glances.any(|along| self.distance(road.at(along)[0], obstacle, standoff) < standoff) {
            return false;
        }
        walk(road, from, |at| {
            let distance = self.distance(at, obstacle, standoff + 2.0 * radius);
            let spare = distance - standoff - margin;
            let is_leaving = || {
                obstacle.standoff < LEAST_STANDOFF * radius
                    && distance >= obstacle.standoff
                    && at.distance(self.portal) < LEAVING * radius
            };
            (spare >= 0.0 || is_leaving()).then_some(spare.max(safe_step))
        })
    }

    /// The road, lifted by the cover that it needs, must not come up through the surface.
    fn keeps_cover(&self, road: &Road, from: f64, ground: &Obstacle, cover: f64) -> bool {
        let (radius, [low, high]) = (self.radius(), ground.mesh.bounds);
        road.bounds[1].z + cover <= low.z
            || walk(road, from, |at| {
                let lifted = self.site.world(at) + DVec3::Z * cover;
                match ground.mesh.cover(lifted) {
                    _ if lifted.z + radius / 4.0 < low.z => Some(low.z - lifted.z),
                    None => {
                        Some(lifted.truncate().distance(lifted.clamp(low, high).truncate()).max(BLIND_STRIDE * radius))
                    }
                    Some(..0.0) => None,
                    Some(_) => match ground.mesh.distance_up_to(lifted, radius) {
                        spare if spare >= LEAST_STANDOFF * radius => Some(spare),
                        _ => (at.distance(self.portal) < LEAVING * radius).then_some(LEAST_STANDOFF * radius),
                    },
                }
            })
    }

    /// The length of the road that lies within the standoff.
    fn length_within(&self, road: &Road, fault: &Obstacle) -> f64 {
        const HALVINGS: usize = 14;
        if road.length == 0.0 {
            return 0.0;
        }
        let outside_by =
            |along: f64| self.distance(road.at(along)[0], fault, fault.standoff + self.radius()) - fault.standoff;
        let (mut along, mut here, mut within) = (0.0, outside_by(0.0), 0.0);
        while along < road.length {
            let next = (along + here.abs().max(BLIND_STRIDE * self.radius() / 4.0)).min(road.length);
            let (there, mut border) = (outside_by(next), [along, next]);
            if (here < 0.0) != (there < 0.0) {
                for _ in 0..HALVINGS {
                    let middle = border[0].midpoint(border[1]);
                    border[usize::from((outside_by(middle) < 0.0) != (here < 0.0))] = middle;
                }
            }
            let border = border[0].midpoint(border[1]);
            within += f64::from(here < 0.0) * (border - along) + f64::from(there < 0.0) * (next - border);
            along = next;
            here = there;
        }
        within
    }
}

/// Whether the end is reached. `stride` says how far it is safe to go from a point, or None if that point breaks the rule.
fn walk(road: &Road, mut along: f64, stride: impl Fn(DVec3) -> Option<f64>) -> bool {
    while along < road.length {
        let Some(stride) = stride(road.at(along)[0]) else { return false };
        if along + stride >= road.length {
            break;
        }
        along += stride;
    }
    along >= road.length || stride(road.at(road.length)[0]).is_some()
}
