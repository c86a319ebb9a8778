//! A likeness of a wireframe that can be sorted by depth and drawn in every frame. Nothing is ever measured on it.

use crate::geometry::Mesh;
use glam::DVec3;
use std::collections::{BTreeSet, HashMap};

const MOST: usize = 12_000;
/// A facet has one depth, so none may be longer than the wireframe's size over this.
const ACROSS: f64 = 12.0;

pub(crate) fn facets(mesh: &Mesh) -> &[[DVec3; 3]] {
    mesh.facets(|mesh| if mesh.faces().len() > MOST { merged(mesh) } else { divided(mesh) })
}

/// Halves long triangles across their longest side.
fn divided(mesh: &Mesh) -> Vec<[DVec3; 3]> {
    let longest = mesh.bounds[0].distance(mesh.bounds[1]) / ACROSS;
    let (mut waiting, mut done): (Vec<_>, Vec<_>) = (mesh.corners().take(mesh.faces().len()).collect(), Vec::new());
    while let Some([a, b, c]) = waiting.pop() {
        let turns = [[a, b, c], [b, c, a], [c, a, b]].into_iter();
        match turns.max_by(|one, other| one[0].distance(one[1]).total_cmp(&other[0].distance(other[1]))) {
            Some([a, b, c]) if a.distance(b) > longest && waiting.len() + done.len() < MOST => {
                waiting.extend([[a, a.midpoint(b), c], [a.midpoint(b), b, c]]);
            }
            _ => done.push([a, b, c]),
        }
    }
    done
}

/// Merges the vertices in each cell of a grid, which grows coarser until few enough triangles are left.
fn merged(mesh: &Mesh) -> Vec<[DVec3; 3]> {
    let area: f64 = mesh.corners().map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum();
    let mut cell =
        (area / MOST as f64).sqrt().max(mesh.bounds[0].distance(mesh.bounds[1]) / 1000.0).max(f64::MIN_POSITIVE);
    loop {
        let (mut numbers, mut sums) = (HashMap::new(), Vec::<(DVec3, f64)>::new());
        let gather = |&at: &DVec3| {
            let number = *numbers.entry(((at - mesh.bounds[0]) / cell).as_ivec3()).or_insert(sums.len());
            sums.resize(sums.len().max(number + 1), (DVec3::ZERO, 0.0));
            sums[number] = (sums[number].0 + at, sums[number].1 + 1.0);
            number
        };
        let cells: Vec<usize> = mesh.vertices.iter().map(gather).collect();
        let left = |triangle: &[u32; 3]| {
            let mut corners = triangle.map(|index| cells[index as usize]);
            corners.sort_unstable();
            (corners[0] < corners[1] && corners[1] < corners[2]).then_some(corners)
        };
        let triangles: BTreeSet<[usize; 3]> = mesh.triangles.iter().filter_map(left).collect();
        if triangles.len() <= MOST {
            return triangles
                .into_iter()
                .map(|corners| corners.map(|number| sums[number].0 / sums[number].1))
                .collect();
        }
        cell *= (triangles.len() as f64 / MOST as f64).sqrt().max(1.1);
    }
}
