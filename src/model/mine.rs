//! What a mine adds to a scene: the rules of a decline, its rates, and what it must keep clear of.

use super::limits::{MAX_COORDINATE, MAX_OBSTACLES, MAX_TRIANGLES};
use super::{Error, Field, Scene, Topology};
use crate::geometry::Mesh;
use glam::DVec3;
use std::sync::Arc;

/// The rules of [`Topology::Decline`], besides the scene's radius, gradient limit and lead. By default all are off but
/// the angle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DeclineRules {
    /// The shortest and the longest that a crosscut may be. The longest may be infinite.
    pub crosscut: [f64; 2],
    /// The finest angle at which a crosscut may meet the main line, from 0 to 90.
    pub crosscut_angle_deg: f64,
    /// The main line is straight and level for half of this on each side of a junction.
    pub flat: f64,
    /// The least straight between turns in opposite directions.
    pub reverse_straight: f64,
    /// Points that are more than four times this apart by road are at least this far apart in space.
    pub clearance: f64,
}

impl Default for DeclineRules {
    fn default() -> Self {
        let crosscut = [0.0, f64::INFINITY];
        Self { crosscut, crosscut_angle_deg: 60.0, flat: 0.0, reverse_straight: 0.0, clearance: 0.0 }
    }
}

impl DeclineRules {
    /// Plausible values for a truck of this turning radius. They are a start, not a standard.
    pub fn usual(radius: f64) -> Self {
        let [shortest, longest, flat, clearance] = [8.0, 18.0, 2.0, 3.0].map(|fifths| radius * fifths / 5.0);
        Self { crosscut: [shortest, longest], flat, reverse_straight: flat, clearance, ..Self::default() }
    }
}

/// What a decline costs: for each unit of length, `development`, and `haulage` for each 1,000 tonnes carried over it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Costs {
    /// Above 0. It is 1 by default, so that the cost is the length.
    pub development: f64,
    /// In metres, this is the cost of a tonne-kilometre. It is 0 by default.
    pub haulage: f64,
}

impl Default for Costs {
    fn default() -> Self {
        Self { development: 1.0, haulage: 0.0 }
    }
}

impl Costs {
    pub(crate) fn of_hauling(&self, tonnes: f64) -> f64 {
        self.haulage * tonnes / 1000.0
    }

    /// The cost of a unit of length that carries so many tonnes.
    pub(crate) fn rate(&self, tonnes: f64) -> f64 {
        self.development + self.of_hauling(tonnes)
    }
}

/// Ore, a fault or old workings: a surface of triangles that a decline's main line must stand off from.
/// Clones share the triangles.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Obstacle {
    /// Any text.
    pub name: String,
    /// The least distance from the main line to any of its triangles.
    pub standoff: f64,
    pub(crate) mesh: Arc<Mesh>,
}

impl Obstacle {
    /// Each triangle is three indices into `vertices`. The surface need not be closed.
    ///
    /// # Errors
    ///
    /// If there is no triangle or more than 500,000, an index has no vertex, or a vertex is outside ±1e9.
    pub fn new(name: &str, standoff: f64, vertices: Vec<DVec3>, triangles: Vec<[u32; 3]>) -> Result<Self, Error> {
        let refuse = |cause: String| Err(Error::invalid(Field::Obstacles, cause));
        let is_in_range = |at: &&DVec3| at.abs().cmple(DVec3::splat(MAX_COORDINATE)).all();
        if triangles.is_empty() {
            refuse("it has no triangles".into())
        } else if triangles.len() > MAX_TRIANGLES {
            refuse(format!("{} triangles are more than the limit of {MAX_TRIANGLES}", triangles.len()))
        } else if let Some(index) = triangles.as_flattened().iter().find(|&&index| index as usize >= vertices.len()) {
            refuse(format!("a triangle names vertex {index}, counting from 0, but there are {}", vertices.len()))
        } else if let Some(at) = vertices.iter().find(|at| !is_in_range(at)) {
            refuse(format!("the vertex {:?} is outside the coordinate limit of ±1e9", at.to_array()))
        } else {
            Ok(Self { name: name.into(), standoff, mesh: Mesh::new(vertices, triangles).into() })
        }
    }

    /// The corners of its triangles.
    pub fn vertices(&self) -> &[DVec3] {
        &self.mesh.vertices
    }

    /// Its triangles, as indices into its vertices.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.mesh.triangles
    }
}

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
        (self.topology, self.tree) = (Topology::Decline, None);
        self.max_gradient.get_or_insert(1.0 / 7.0);
        if self.decline == DeclineRules::default() {
            self.decline = DeclineRules::usual(self.turning_radius);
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
            || self.terminals.iter().any(|terminal| terminal.tonnes != 0.0 || terminal.pin.is_some())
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
            Some(name) => name.chars().take(super::limits::NAME_SHOWN).collect(),
        }
    }

    #[cold]
    pub(super) fn validate_mine(&self) -> Result<(), Error> {
        let within = |field: Field, value: f64, [least, most]: [f64; 2]| match (least..=most).contains(&value) {
            true => Ok(()),
            false => Err(Error::invalid(field, format!("must be from {least:?} to {most:?}, not {value:?}"))),
        };
        let (rules, lengths, amounts) = (&self.decline, [0.0, MAX_COORDINATE], [0.0, 1e16]);
        within(Field::Crosscut, rules.crosscut[0], lengths)?;
        if rules.crosscut[1].is_nan() || rules.crosscut[1] < rules.crosscut[0] {
            return Err(Error::invalid(Field::Crosscut, "its longest must be no less than its shortest"));
        }
        within(Field::CrosscutAngle, rules.crosscut_angle_deg, [0.0, 90.0])?;
        within(Field::Flat, rules.flat, lengths)?;
        within(Field::ReverseStraight, rules.reverse_straight, lengths)?;
        within(Field::Clearance, rules.clearance, lengths)?;
        within(Field::Development, self.costs.development, [1e-9, amounts[1]])?;
        within(Field::Haulage, self.costs.haulage, amounts)?;
        for (index, terminal) in self.terminals.iter().enumerate() {
            within(Field::Tonnes(index), terminal.tonnes, amounts)?;
            for value in terminal.pin.into_iter().flat_map(|pin| pin.to_array()) {
                within(Field::Pin(index), value, [-MAX_COORDINATE, MAX_COORDINATE])?;
            }
        }
        let triangles: usize = self.obstacles.iter().map(|obstacle| obstacle.triangles().len()).sum();
        if self.obstacles.len() > MAX_OBSTACLES || triangles > MAX_TRIANGLES {
            let cause = format!("a scene may have {MAX_OBSTACLES} of them, with {MAX_TRIANGLES} triangles in all");
            return Err(Error::invalid(Field::Obstacles, cause));
        }
        let mut obstacles = self.obstacles.iter().enumerate();
        obstacles.try_for_each(|(index, obstacle)| within(Field::Standoff(index), obstacle.standoff, lengths))
    }
}
