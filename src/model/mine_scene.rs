//! A scene as a mine: asking for a decline, and checking the values that only a mine has.

use super::limits::{MAX_COORDINATE, MAX_FORKS, MAX_OBSTACLES, MAX_THROUGH, MAX_TRIANGLES};
use super::mine_terms::{MAX_AMOUNT, TERMS, check_within};
use super::{DeclineRules, Error, Field, Obstacle, ObstacleKind, Scene, Terminal, Topology};
use crate::geometry::{angle_of, unit};
use glam::DVec2;

impl Scene {
    /// Asks for a decline, and gives usable values to the gradient limit, the lead and the rules where it has none.
    /// The first terminal is the portal, and each other is a level's access point, heading away from the ore.
    ///
    /// ```
    /// use dubnet::{DVec3, Kind, Obstacle, Scene, Terminal};
    ///
    /// let mut terminals = vec![Terminal::new(-300.0, 0.0, 0.0)];
    /// for z in [-50.0, -80.0, -110.0] {
    ///     let mut level = Terminal::new(0.0, 0.0, 180.0);
    ///     level.position.z = z;
    ///     terminals.push(level);
    /// }
    /// let mut scene = Scene::new(25.0, terminals);
    /// scene.choose_decline();
    /// let lode = [[0.0, -400.0, 0.0], [0.0, 400.0, 0.0], [0.0, 0.0, -500.0]].map(DVec3::from_array);
    /// scene.obstacles.push(Obstacle::new("Lode", 25.0, lode.into(), vec![[0, 1, 2]])?);
    ///
    /// let design = dubnet::solve(&scene)?;
    /// assert_eq!(design.kind, Kind::Decline);
    /// assert!(dubnet::checks(&scene, &design).iter().all(|check| check.is_met != Some(false)));
    /// # Ok::<(), dubnet::Error>(())
    /// ```
    pub fn choose_decline(&mut self) {
        self.topology = Topology::Decline;
        self.tree = None;
        self.max_gradient.get_or_insert(1.0 / 7.0);
        let DeclineRules { forks, portal_length, .. } = self.decline;
        if self.decline == (DeclineRules { forks, portal_length, ..DeclineRules::default() }) {
            self.decline = DeclineRules { forks, portal_length, ..DeclineRules::usual(self.turning_radius) };
            if self.lead == 0.0 {
                self.lead = self.turning_radius * 6.0 / 5.0;
            }
        }
    }

    pub(crate) fn is_decline(&self) -> bool {
        self.topology == Topology::Decline
    }

    /// Whether it has anything that only a mine has.
    pub(crate) fn has_mine_data(&self) -> bool {
        self.is_decline()
            || !self.obstacles.is_empty()
            || (self.decline, self.costs) != Default::default()
            || self.terminals.iter().any(|terminal| terminal.tonnes != 0.0 || terminal.slide != 0.0)
            || self.has_pins()
    }

    /// Whether the planner has fixed any part of a decline by hand.
    pub(crate) fn has_pins(&self) -> bool {
        let is_held = |level: &Terminal| level.pin.is_some() || level.branch.is_some();
        !(self.fork_pins.is_empty() && self.through.is_empty()) || self.terminals.iter().any(is_held)
    }

    /// The farthest that any level's access point may slide.
    pub(crate) fn slide_along(&self) -> f64 {
        self.terminals.iter().skip(1).map(|level| level.slide).fold(0.0, f64::max)
    }

    pub(crate) fn set_slide_along(&mut self, distance: f64) {
        for level in self.terminals.iter_mut().skip(1) {
            level.slide = distance;
        }
    }

    pub(crate) fn release_pins(&mut self) {
        self.fork_pins.clear();
        self.through.clear();
        for level in &mut self.terminals {
            level.pin = None;
            level.branch = None;
        }
    }

    /// The place in plan that is nearest to `wanted`, of those where this level's crosscut may end.
    pub(crate) fn within_reach(&self, level: usize, wanted: DVec2) -> DVec2 {
        let (terminal, [shortest, longest]) = (&self.terminals[level], self.decline.crosscut);
        let offset = wanted - terminal.position.truncate();
        let along = unit(if terminal.is_directed { terminal.heading() } else { angle_of(offset) });
        let shift = offset.dot(along.perp()).max(-terminal.slide).min(terminal.slide);
        terminal.position.truncate() + along * offset.dot(along).max(shortest).min(longest) + along.perp() * shift
    }

    /// From the nearest terminal to the obstacle's box, if that is so far that the two are likely to be on different grids.
    pub(crate) fn stray_distance(&self, obstacle: &Obstacle) -> Option<f64> {
        /// In radii.
        const FAR: f64 = 200.0;
        let [low, high] = obstacle.mesh.bounds;
        let distances =
            self.terminals.iter().map(|terminal| terminal.position.distance(terminal.position.clamp(low, high)));
        distances.reduce(f64::min).filter(|&distance| distance > FAR * self.turning_radius)
    }

    /// Its name or, if it has none, its number.
    pub(crate) fn obstacle_name(&self, index: usize) -> String {
        match self.obstacles.get(index).map(|obstacle| obstacle.name.trim()) {
            None | Some("") => format!("obstacle {}", index + 1),
            Some(name) => super::without_escapes(name).chars().take(super::limits::NAME_SHOWN).collect(),
        }
    }

    #[cold]
    pub(super) fn validate_mine(&self) -> Result<(), Error> {
        for term in TERMS {
            term.validate(self)?;
        }
        for (index, terminal) in self.terminals.iter().enumerate() {
            check_within(Field::Tonnes(index), terminal.tonnes, [0.0, MAX_AMOUNT])?;
            check_within(Field::Slide(index), terminal.slide, [0.0, MAX_COORDINATE])?;
            for value in terminal.pin.into_iter().flat_map(|pin| pin.to_array()) {
                check_within(Field::Pin(index), value, [-MAX_COORDINATE, MAX_COORDINATE])?;
            }
        }
        let forks = Vec::from_iter(self.fork_pins.iter().map(|pin| pin.extend(0.0)));
        for (field, points, most) in
            [(Field::ForkPins, &forks, MAX_FORKS as usize), (Field::Through, &self.through, MAX_THROUGH)]
        {
            if points.len() > most {
                return Err(Error::invalid(field, format!("{} are more than the limit of {most}", points.len())));
            }
            for value in points.iter().flat_map(|point| point.to_array()) {
                check_within(field, value, [-MAX_COORDINATE, MAX_COORDINATE])?;
            }
        }
        let triangles: usize = self.obstacles.iter().map(|obstacle| obstacle.mesh.triangles.len()).sum();
        if self.obstacles.len() > MAX_OBSTACLES || triangles > MAX_TRIANGLES {
            let cause = format!("a scene may have {MAX_OBSTACLES} of them, with {MAX_TRIANGLES} triangles in all");
            return Err(Error::invalid(Field::Obstacles, cause));
        }
        for (index, obstacle) in self.obstacles.iter().enumerate() {
            check_within(Field::Standoff(index), obstacle.standoff, [0.0, MAX_COORDINATE])?;
            check_within(Field::FaultRate(index), obstacle.rate, [0.0, MAX_AMOUNT])?;
            if obstacle.kind == ObstacleKind::Ground && obstacle.triangles().is_empty() {
                let cause =
                    format!("{} is the ground, so it needs triangles and not only lines", self.obstacle_name(index));
                return Err(Error::invalid(Field::Obstacles, cause));
            }
        }
        Ok(())
    }
}
