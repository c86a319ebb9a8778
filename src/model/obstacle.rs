//! What lies round a mine: the ore, old workings, the surface and faults.

use super::limits::{MAX_COORDINATE, MAX_TRIANGLES};
use super::{Error, Field};
use crate::geometry::Mesh;
use glam::DVec3;
use std::sync::Arc;

/// What an [`Obstacle`] is, which decides what its standoff means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum ObstacleKind {
    /// Ramps keep the standoff, and never cross it. Crosscuts are exempt.
    #[default]
    Ore,
    /// Old workings, a shaft or water. Every tunnel keeps the standoff.
    Void,
    /// The surface. Every tunnel lies at least the standoff straight below it.
    Ground,
    /// Poor ground that may be crossed. Each unit of tunnel within the standoff costs the obstacle's rate more.
    Fault,
}

/// Triangles, lines or both, that a decline must allow for. Clones share them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Obstacle {
    /// Any text.
    pub name: String,
    /// What it is.
    pub kind: ObstacleKind,
    /// The distance from it within which its kind's rule applies.
    pub standoff: f64,
    /// For a fault, the further cost of a unit of tunnel.
    pub rate: f64,
    pub(crate) mesh: Arc<Mesh>,
}

impl Obstacle {
    /// Ore. Each triangle is three indices into `vertices`. The surface need not be closed.
    ///
    /// # Errors
    ///
    /// If there is no triangle or more than 500,000, an index has no vertex, or a vertex is outside ±1e9.
    pub fn new(name: &str, standoff: f64, vertices: Vec<DVec3>, triangles: Vec<[u32; 3]>) -> Result<Self, Error> {
        Self::with_lines(name, standoff, vertices, triangles, &[])
    }

    /// The same, with lines such as the centreline of an old drive. Each is two indices into `vertices`.
    ///
    /// ```
    /// use dubnet::{DVec3, Obstacle, ObstacleKind};
    ///
    /// let ends = vec![DVec3::new(0.0, 0.0, 90.0), DVec3::new(80.0, 0.0, 90.0)];
    /// let mut drive = Obstacle::with_lines("Old drive", 15.0, ends, Vec::new(), &[[0, 1]])?;
    /// drive.kind = ObstacleKind::Void;
    /// assert_eq!((drive.triangles().len(), drive.lines().len()), (0, 1));
    /// # Ok::<(), dubnet::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Obstacle::new`], with each line counted as a triangle.
    pub fn with_lines(
        name: &str,
        standoff: f64,
        vertices: Vec<DVec3>,
        triangles: Vec<[u32; 3]>,
        lines: &[[u32; 2]],
    ) -> Result<Self, Error> {
        let refuse = |cause: String| Err(Error::invalid(Field::Obstacles, cause));
        let is_in_range = |at: &&DVec3| at.abs().cmple(DVec3::splat(MAX_COORDINATE)).all();
        let missing = |indices: &[u32]| indices.iter().copied().find(|&index| index as usize >= vertices.len());
        let of_triangle = missing(triangles.as_flattened()).map(|index| ("triangle", index));
        let count = triangles.len() + lines.len();
        if count == 0 {
            refuse("it has no triangles or lines".into())
        } else if count > MAX_TRIANGLES {
            let what = if lines.is_empty() { "triangles" } else { "triangles and lines" };
            refuse(format!("{count} {what} are more than the limit of {MAX_TRIANGLES}"))
        } else if let Some((what, index)) = of_triangle.or(missing(lines.as_flattened()).map(|index| ("line", index))) {
            refuse(format!("a {what} names vertex {index}, counting from 0, but there are {}", vertices.len()))
        } else if let Some(at) = vertices.iter().find(|at| !is_in_range(at)) {
            refuse(format!("the vertex {:?} is outside the coordinate limit of ±1e9", at.to_array()))
        } else {
            let mesh = Mesh::with_lines(vertices, triangles, lines).into();
            Ok(Self { name: name.into(), kind: ObstacleKind::Ore, standoff, rate: 0.0, mesh })
        }
    }

    /// The places that `to` gives must be within the limit of coordinates.
    pub(crate) fn with_vertices_moved(&self, to: impl Fn(DVec3) -> DVec3) -> Self {
        let vertices = self.vertices().iter().copied().map(to).collect();
        Self {
            mesh: Mesh::with_lines(vertices, self.triangles().into(), &Vec::from_iter(self.lines())).into(),
            ..self.clone()
        }
    }

    /// The corners of its triangles and the ends of its lines.
    pub fn vertices(&self) -> &[DVec3] {
        &self.mesh.vertices
    }

    /// Its triangles, as indices into its vertices.
    pub fn triangles(&self) -> &[[u32; 3]] {
        self.mesh.faces()
    }

    /// Its lines, as indices into its vertices.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = [u32; 2]> {
        self.mesh.lines()
    }
}
