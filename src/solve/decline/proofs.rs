//! The reasons for which a decline is called impossible. Each is a proof; a search that fails is none.

use super::mine::{Level, Mine};
use crate::model::{Error, Field, NoDeclineKind, Obstacle, ObstacleKind};
use glam::DVec3;
use std::collections::BTreeSet;

/// In radii: a shortfall that is smaller than this is rounding.
const ROUNDING: f64 = 1e-7;

fn impossible(field: Field, why: String) -> Result<(), Error> {
    Err(Error::no_decline(NoDeclineKind::Impossible, field, format!("A decline is impossible: {why}.")))
}

impl Mine<'_> {
    /// Lengthens each shortest crosscut until its junction could keep every standoff, or proves that there is no design.
    pub fn prove_what_can_be(&mut self) -> Result<(), Error> {
        self.check_forks()?;
        for (index, obstacle) in self.scene.obstacles.iter().enumerate() {
            self.check_portal(index, obstacle)?;
            self.levels.iter().try_for_each(|level| self.check_access(level, index, obstacle))?;
        }
        for place in 0..self.levels.len() {
            self.levels[place].lengths[0] = self.shortest_clear(&self.levels[place])?;
        }
        self.check_access_points_apart()
    }

    /// What needs no look at the obstacles.
    pub fn check_forks(&self) -> Result<(), Error> {
        let (scene, forks) = (self.scene, self.most_forks());
        let side = |sign: f64| self.levels.iter().find(|level| (level.access.z - self.portal.z) * sign > 0.0);
        let branches = BTreeSet::from_iter(scene.terminals[1..].iter().filter_map(|level| level.branch)).len();
        if let Some((above, below)) = side(1.0).zip(side(-1.0)).filter(|_| forks == 0) {
            let [portal, over, under] = [0, above.terminal, below.terminal].map(|index| scene.terminal_name(index));
            let why = format!(
                "{over} is above the portal and {under} is below it, and one ramp never both rises and falls. \
                 Allow a fork, or check that the first terminal, {portal}, is the portal"
            );
            impossible(Field::Z(above.terminal), why)
        } else if branches > forks + 1 {
            impossible(
                Field::Forks,
                format!("the levels are held to {branches} branches, and that takes more forks than are allowed"),
            )
        } else if scene.fork_pins.len() > forks {
            impossible(Field::Forks, "more forks are pinned than the rules and the levels allow".into())
        } else {
            Ok(())
        }
    }

    fn check_portal(&self, index: usize, obstacle: &Obstacle) -> Result<(), Error> {
        let (scene, portal, name) = (self.scene, self.scene.terminals[0].position, self.scene.obstacle_name(index));
        let (distance, has_exemption) =
            (obstacle.mesh.distance_up_to(portal, obstacle.standoff), scene.decline.portal_length > 0.0);
        let is_near = distance < obstacle.standoff;
        let (place, remedy) = match obstacle.kind {
            ObstacleKind::Fault => return Ok(()),
            ObstacleKind::Ground => match obstacle.mesh.cover(portal) {
                Some(cover) if !has_exemption && cover < obstacle.standoff - ROUNDING * self.radius() => (
                    format!("has less cover than the standoff of {name}"),
                    ". Give it a portal length, over which it needs none",
                ),
                _ => return Ok(()),
            },
            ObstacleKind::Void if is_near && has_exemption => return Ok(()),
            ObstacleKind::Void if is_near => {
                (format!("is within the standoff of {name}"), ". If it starts from there, give it a portal length")
            }
            _ if obstacle.mesh.encloses(portal) => (format!("is inside {name}"), ""),
            _ if is_near => (format!("is {distance:.1} from {name}, and so within its standoff"), ""),
            _ => return Ok(()),
        };
        impossible(Field::Standoff(index), format!("the portal, {}, {place}{remedy}", scene.terminal_name(0)))
    }

    /// A crosscut must keep clear of voids and under the ground, right from its access point.
    fn check_access(&self, level: &Level, index: usize, obstacle: &Obstacle) -> Result<(), Error> {
        let (scene, access) = (self.scene, self.site.world(level.middle(0.0)));
        let could_be_exempt =
            self.least_road(self.portal, level.middle(0.0)) - level.slide() < scene.decline.portal_length;
        let standoff = obstacle.standoff - ROUNDING * self.radius();
        let fault = match obstacle.kind {
            _ if could_be_exempt => return Ok(()),
            ObstacleKind::Void if obstacle.mesh.distance_up_to(access, standoff) + level.slide() < standoff => {
                format!("is within the standoff, at {:.1} from", obstacle.mesh.distance_up_to(access, standoff))
            }
            ObstacleKind::Ground
                if level.slide() == 0.0 && obstacle.mesh.cover(access).is_some_and(|cover| cover < standoff) =>
            {
                "has too little cover under".into()
            }
            _ => return Ok(()),
        };
        let (name, obstacle) = (scene.terminal_name(level.terminal), scene.obstacle_name(index));
        impossible(Field::Standoff(index), format!("the access point of {name} {fault} {obstacle}"))
    }

    /// The way between two of them goes along both crosscuts, and climbs from the one to the other.
    fn check_access_points_apart(&self) -> Result<(), Error> {
        let clearance = self.scene.decline.clearance;
        for (place, level) in self.levels.iter().enumerate() {
            for other in &self.levels[..place] {
                let apart = level.middle(0.0).distance(other.middle(0.0)) + level.slide() + other.slide();
                let by_road = level.lengths[0] + other.lengths[0] + self.least_climb(level.access.z - other.access.z);
                if apart < clearance - ROUNDING * self.radius() && by_road > 4.0 * clearance {
                    let [first, second] = [other, level].map(|level| self.scene.terminal_name(level.terminal));
                    let why = format!(
                        "the access points of {first} and {second} are {apart:.1} apart, which is less than the clearance"
                    );
                    return impossible(Field::Clearance, why);
                }
            }
        }
        Ok(())
    }

    /// A length below which no junction of this level keeps the ore's standoff. One that is short of a standoff by d stays
    /// short for another d along the crosscut.
    fn shortest_clear(&self, level: &Level) -> Result<f64, Error> {
        /// Beside a wall that the crosscut grazes, the steps shrink without end.
        const MOST_STEPS: usize = 200;
        let (scene, mut length) = (self.scene, level.lengths[0]);
        for _ in 0..MOST_STEPS {
            let ore = scene.obstacles.iter().enumerate().filter(|(_, obstacle)| obstacle.kind == ObstacleKind::Ore);
            let shortfalls = ore.map(|(index, obstacle)| {
                let distance = |at: DVec3| obstacle.mesh.distance_up_to(self.site.world(at), obstacle.standoff);
                let freedom = if level.heading.is_some() { level.slide() } else { length };
                (index, obstacle.standoff - distance(level.middle(length)) - freedom)
            });
            let worst = shortfalls.max_by(|a, b| a.1.total_cmp(&b.1));
            let Some((index, shortfall)) = worst.filter(|&(_, shortfall)| shortfall > 1e-9 * self.radius()) else {
                break;
            };
            length += shortfall;
            if length > level.lengths[1] {
                let (name, obstacle) = (scene.terminal_name(level.terminal), scene.obstacle_name(index));
                let (place, remedy) = match scene.terminals[level.terminal].pin {
                    Some(_) => ("where it is pinned", "Move or release the pin"),
                    None => (
                        "wherever its crosscut may end",
                        "Lower the standoff, allow longer crosscuts, or check that its bearing points away from the ore",
                    ),
                };
                let why = format!("the junction of {name} is within the standoff of {obstacle} {place}. {remedy}");
                impossible(Field::Standoff(index), why)?;
            }
        }
        Ok(length)
    }
}
