//! What a mine adds to a scene: the rules of a decline, its rates, and what it must keep clear of.

use super::limits::{MAX_COORDINATE, MAX_TRIANGLES};
use super::{Error, Field};
use crate::geometry::Mesh;
use glam::DVec3;
use std::sync::Arc;

/// The rules of a [decline](crate::Topology::Decline), besides the scene's radius, gradient limit and lead. By default all are off but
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
