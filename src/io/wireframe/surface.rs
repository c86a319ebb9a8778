//! Faces and lines as they are read, gathered so that they share their vertices.

use crate::io::{Result, refuse};
use crate::model::Obstacle;
use crate::model::limits::{MAX_COORDINATE, MAX_TRIANGLES};
use glam::DVec3;
use std::collections::HashMap;

/// Dividing a face into triangles takes a time that grows with the square of this.
const MOST_CORNERS: usize = 5000;

#[derive(Default)]
pub(super) struct Surface {
    vertices: Vec<DVec3>,
    numbers: HashMap<[u64; 3], u32>,
    triangles: Vec<[u32; 3]>,
    lines: Vec<[u32; 2]>,
    pub warnings: Vec<String>,
}

/// Refuses a list of points that no wireframe within the limit could need.
pub(super) fn check_count(points: usize) -> Result<()> {
    if points > 4 * MAX_TRIANGLES { too_many() } else { Ok(()) }
}

pub(super) fn too_many<T>() -> Result<T> {
    refuse(format!(
        "it has more than the limit of {MAX_TRIANGLES} triangles; simplify it, or cut it down to the part near the mine"
    ))
}

fn check_range(points: &[DVec3]) -> Result<()> {
    match points.iter().find(|at| !at.abs().cmple(DVec3::splat(MAX_COORDINATE)).all()) {
        Some(at) => refuse(format!("the vertex {:?} is not within the coordinate limit of ±1e9", at.to_array())),
        None => Ok(()),
    }
}

impl Surface {
    /// A polygon, which need not be convex. A corner that repeats the one before it is passed over.
    pub fn add_face(&mut self, corners: &[DVec3]) -> Result<()> {
        check_range(corners)?;
        if corners.len() > MOST_CORNERS {
            return refuse(format!("a face has more than the limit of {MOST_CORNERS} corners"));
        }
        let mut corners = corners.to_vec();
        corners.dedup();
        if corners.first() == corners.last() {
            corners.pop();
        }
        for triangle in triangles_of(&corners).chunks_exact(3) {
            let numbers = [0, 1, 2].map(|corner| self.number_of(corners[triangle[corner]]));
            self.triangles.push(numbers);
        }
        self.check_size()
    }

    /// A line through these points in turn. One that repeats the point before it is passed over.
    pub fn add_line(&mut self, points: &[DVec3]) -> Result<()> {
        check_range(points)?;
        for pair in points.windows(2).filter(|pair| pair[0] != pair[1]) {
            let ends = [self.number_of(pair[0]), self.number_of(pair[1])];
            self.lines.push(ends);
        }
        self.check_size()
    }

    fn check_size(&self) -> Result<()> {
        if self.triangles.len() + self.lines.len() > MAX_TRIANGLES { too_many() } else { Ok(()) }
    }

    fn number_of(&mut self, at: DVec3) -> u32 {
        *self.numbers.entry(at.to_array().map(f64::to_bits)).or_insert_with(|| {
            self.vertices.push(at);
            self.vertices.len() as u32 - 1
        })
    }

    pub fn is_empty(&self) -> bool {
        self.triangles.is_empty() && self.lines.is_empty()
    }

    pub fn into_obstacle(self, name: &str) -> Result<Obstacle> {
        Obstacle::with_lines(name, 0.0, self.vertices, self.triangles, &self.lines)
            .or_else(|error| refuse(error.cause()))
    }
}

/// Three indices for each. The polygon is divided as it is seen square on.
fn triangles_of(corners: &[DVec3]) -> Vec<usize> {
    match corners.len() {
        0..3 => Vec::new(),
        3 => vec![0, 1, 2],
        _ => {
            let normal: DVec3 = corners.windows(2).map(|pair| (pair[0] - corners[0]).cross(pair[1] - corners[0])).sum();
            let (across, up) = normal.normalize_or(DVec3::Z).any_orthonormal_pair();
            let flat: Vec<f64> =
                corners.iter().flat_map(|&at| [across, up].map(|axis| axis.dot(at - corners[0]))).collect();
            earcutr::earcut(&flat, &[], 2).unwrap_or_default()
        }
    }
}
