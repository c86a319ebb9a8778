//! A scene as the search sees it: its levels in the plan of the [`Site`], and what their crosscuts may be.

use super::site::Site;
use crate::geometry::{angle_of, run_for, unit};
use crate::model::limits::MAX_DECLINE_SIZE;
use crate::model::{Error, Field, Scene};
use glam::DVec3;
use std::sync::atomic::AtomicUsize;

#[derive(Clone, Copy)]
pub(super) struct Level {
    pub terminal: usize,
    pub access: DVec3,
    /// The crosscut's heading, unless it is free.
    pub heading: Option<f64>,
    /// The shortest and the longest that its crosscut can be.
    pub lengths: [f64; 2],
    /// The least and the most that its access point may slide to the left.
    pub shifts: [f64; 2],
    pub tonnes: f64,
    /// The cost of a unit of its crosscut.
    pub rate: f64,
}

impl Level {
    /// A pin leaves the crosscut one heading, one length and one shift.
    fn new(scene: &Scene, site: Site, index: usize) -> Self {
        let (terminal, mut lengths) = (&scene.terminals[index], scene.decline.crosscut);
        let (access, tonnes) = (site.local(terminal.position), terminal.tonnes);
        let mut heading = terminal.is_directed.then(|| site.local_heading(terminal.heading()));
        let mut shifts = if terminal.is_directed { [-terminal.slide, terminal.slide] } else { [0.0; 2] };
        if let Some(offset) = terminal.pin.map(|pin| (site.local(pin.extend(0.0)) - access).truncate()) {
            let along = unit(*heading.get_or_insert(angle_of(offset)));
            lengths = [offset.dot(along).clamp(lengths[0], lengths[1]); 2];
            shifts = [along.perp_dot(offset).clamp(shifts[0], shifts[1]); 2];
        }
        let rate = scene.costs.of_crosscut() + scene.costs.of_hauling(tonnes);
        Self { terminal: index, access, heading, lengths, shifts, tonnes, rate }
    }

    /// The point that is so far along a crosscut of this heading, and so far to its left.
    pub fn point(&self, heading: f64, length: f64, shift: f64) -> DVec3 {
        self.access + unit(heading).rotate((length, shift).into()).extend(0.0)
    }

    /// The farthest that its access point can be from the middle of its slide.
    pub fn slide(&self) -> f64 {
        (self.shifts[1] - self.shifts[0]) / 2.0
    }

    /// The same as [`Self::point`], from the middle of its slide. With a free heading, it is the access point.
    pub fn middle(&self, length: f64) -> DVec3 {
        self.heading.map_or(self.access, |heading| self.point(heading, length, self.shifts[0].midpoint(self.shifts[1])))
    }
}

pub(super) struct Mine<'a> {
    pub scene: &'a Scene,
    pub site: Site,
    pub portal: DVec3,
    /// By their difference in height from the portal.
    pub levels: Vec<Level>,
    /// The ramps that have been tested for room. The search is limited by this count, so that no clock changes its answer.
    pub trials: AtomicUsize,
}

impl<'a> Mine<'a> {
    pub fn new(scene: &'a Scene) -> Result<Self, Error> {
        Self::on(scene, Site::of(scene, &by_height(scene)))
    }

    pub fn on(scene: &'a Scene, site: Site) -> Result<Self, Error> {
        let levels = by_height(scene)[1..].iter().map(|&index| Level::new(scene, site, index)).collect();
        let mut mine = Self { scene, site, portal: site.local(scene.terminals[0].position), levels, trials: 0.into() };
        mine.order_shared_levels();
        mine.check_size()?;
        Ok(mine)
    }

    fn check_size(&self) -> Result<(), Error> {
        let (scene, rules, portal) = (self.scene, &self.scene.decline, self.scene.terminals[0].position);
        let pins = scene.fork_pins.iter().map(|pin| pin.extend(portal.z));
        let places =
            scene.terminals.iter().map(|level| level.position).chain(pins).chain(scene.through.iter().copied());
        let farthest = places.map(|at| at.distance(portal).max(self.run_for(at.z - portal.z))).fold(0.0, f64::max);
        let slide = scene.slide_along();
        let sizes =
            [farthest, slide, scene.lead, rules.crosscut[0], rules.flat, rules.reverse_straight, rules.clearance];
        if sizes.into_iter().fold(0.0, f64::max) <= MAX_DECLINE_SIZE * scene.turning_radius {
            return Ok(());
        }
        let cause = format!(
            "a decline's distances, its rules and the run of its climb may be {MAX_DECLINE_SIZE} times this at most; \
             check the units and the gradient limit"
        );
        Err(Error::invalid(Field::TurningRadius, cause))
    }

    /// Levels at one height are put in one sweep, from the end that is nearer to where the ramp comes from.
    fn order_shared_levels(&mut self) {
        let mut before = self.portal;
        for group in self.levels.chunk_by_mut(|a, b| a.access.z == b.access.z) {
            let farthest_from = |from: DVec3| {
                let places = group.iter().map(|level| level.access);
                places.max_by(|a, b| a.distance(from).total_cmp(&b.distance(from))).unwrap_or(from)
            };
            before = farthest_from(farthest_from(before));
            for next in 0..group.len() {
                group[next..].sort_by(|a, b| a.access.distance(before).total_cmp(&b.access.distance(before)));
                before = group[next].access;
            }
        }
    }

    pub fn radius(&self) -> f64 {
        self.scene.turning_radius
    }

    /// The least plan length in which `rise` can be climbed.
    pub fn run_for(&self, rise: f64) -> f64 {
        run_for(self.scene.max_gradient, rise)
    }

    /// The least length of any road between two points.
    pub fn least_road(&self, from: DVec3, to: DVec3) -> f64 {
        let (span, run) = (to - from, self.run_for(to.z - from.z));
        (span.truncate().length_squared().max(run * run) + span.z * span.z).sqrt()
    }

    /// The least length of a road that climbs so far.
    pub fn least_climb(&self, rise: f64) -> f64 {
        self.least_road(DVec3::ZERO, DVec3::Z * rise)
    }

    pub fn least_for_crosscuts(&self) -> f64 {
        self.levels.iter().map(|level| level.lengths[0] * level.rate).sum()
    }

    /// The most forks that could be of use.
    pub fn most_forks(&self) -> usize {
        (self.scene.decline.forks as usize).min(self.levels.len() - 1)
    }
}

/// The terminals in an order that owes nothing to that of the scene's list, where that can be helped.
fn by_height(scene: &Scene) -> Vec<usize> {
    let offset = |index: usize| scene.terminals[index].position - scene.terminals[0].position;
    let key = |index: usize| [offset(index).z.abs(), offset(index).z, offset(index).length() as f32 as f64];
    let mut order = Vec::from_iter(0..scene.terminals.len());
    order[1..].sort_by(|&a, &b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    order
}
