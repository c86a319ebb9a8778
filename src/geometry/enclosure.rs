//! Whether a point is inside a wireframe. A ray from inside a solid crosses its surface an odd number of times. But a
//! real file may hold a solid twice, or several that overlap, so the crossings are counted in more ways than one.

use super::Mesh;
use super::mesh::hit;
use glam::DVec3;

/// Askew, so that no ray runs along an edge of a model that was built on a grid. Each is cast both ways.
const RAYS: [[f64; 3]; 3] = [[0.9173, 0.2711, 0.1307], [-0.3119, 0.8837, 0.2143], [0.1709, -0.2287, 0.9461]];
/// Two crossings within this share of their distance are one, of a face that the file holds twice.
const SAME_PLACE: f64 = 1e-9;

#[derive(Clone, Copy)]
struct Crossing {
    distance: f64,
    /// One of the triangle's vertices, which tells its shell.
    vertex: u32,
    /// Whether the ray goes the way that the triangle faces.
    is_outward: bool,
}

pub(super) fn encloses(mesh: &Mesh, point: DVec3) -> bool {
    let mut rays = Vec::new();
    for ray in RAYS.map(DVec3::from_array).into_iter().flat_map(|ray| [ray, -ray]) {
        let found = crossings(mesh, point, ray);
        if found.is_empty() {
            return false;
        }
        rays.push(found);
    }
    if start_inside(&rays) {
        return true;
    }
    let shells = shells(mesh);
    let shell_of = |crossing: &Crossing| shells[crossing.vertex as usize];
    let mut candidates: Vec<u32> = rays[0].iter().map(shell_of).collect();
    candidates.sort_unstable();
    candidates.dedup();
    candidates.into_iter().any(|shell| {
        let own = |ray: &Vec<Crossing>| ray.iter().copied().filter(|crossing| shell_of(crossing) == shell).collect();
        start_inside(&rays.iter().map(own).collect::<Vec<_>>())
    })
}

/// The nearest first.
fn crossings(mesh: &Mesh, from: DVec3, ray: DVec3) -> Vec<Crossing> {
    let crossing = |([a, b, c], triangle): ([DVec3; 3], &[u32; 3])| {
        let distance = hit([a, b, c], from, ray)?;
        Some(Crossing { distance, vertex: triangle[0], is_outward: (b - a).cross(c - a).dot(ray) > 0.0 })
    };
    let mut found: Vec<Crossing> = mesh.corners().zip(&mesh.triangles).filter_map(crossing).collect();
    found.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    found
}

/// Whether one way of counting has every ray start inside.
fn start_inside(rays: &[Vec<Crossing>]) -> bool {
    let places = |ray: &[Crossing]| ray.chunk_by(|a, b| b.distance - a.distance <= SAME_PLACE * b.distance).count();
    let winding = |ray: &[Crossing]| ray.iter().map(|crossing| if crossing.is_outward { 1 } else { -1 }).sum::<i64>();
    rays.iter().all(|ray| ray.len() % 2 == 1)
        || rays.iter().all(|ray| places(ray) % 2 == 1)
        || rays.iter().all(|ray| winding(ray) != 0 && winding(ray) == winding(&rays[0]))
}

/// For each vertex, a number that it shares with all that triangles join it to.
fn shells(mesh: &Mesh) -> Vec<u32> {
    fn root(parents: &mut [u32], mut vertex: u32) -> u32 {
        while parents[vertex as usize] != vertex {
            parents[vertex as usize] = parents[parents[vertex as usize] as usize];
            vertex = parents[vertex as usize];
        }
        vertex
    }
    let mut parents: Vec<u32> = (0..mesh.vertices.len() as u32).collect();
    for &[first, second, third] in &mesh.triangles {
        for other in [second, third] {
            let joined = root(&mut parents, other);
            parents[joined as usize] = root(&mut parents, first);
        }
    }
    (0..parents.len() as u32).map(|vertex| root(&mut parents, vertex)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Cubes by their middles and half widths. Their faces point either way, as in a careless file.
    fn cubes(all: &[(f64, f64)], faces_kept: usize) -> Mesh {
        const FACES: [[u32; 4]; 6] =
            [[0, 1, 3, 2], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5], [4, 5, 7, 6]];
        let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
        for &(middle, half) in all {
            let first = vertices.len() as u32;
            let corner = |index: u8| {
                DVec3::from_array([1, 2, 4].map(|bit| middle + if index & bit == 0 { -half } else { half }))
            };
            vertices.extend((0..8).map(corner));
            for [a, b, c, d] in FACES.into_iter().take(faces_kept) {
                triangles.extend([[a, b, c], [a, c, d]].map(|triangle| triangle.map(|index| first + index)));
            }
        }
        Mesh::new(vertices, triangles)
    }

    #[test]
    fn a_point_is_inside_solids_that_are_doubled_nested_or_overlapping_but_not_between_them_or_in_a_pit() {
        let point = DVec3::new(0.1, 0.2, 0.3);
        for solids in
            [&[(0.0, 2.0)][..], &[(0.0, 2.0), (0.0, 2.0)], &[(0.0, 2.0), (0.0, 5.0)], &[(-1.0, 2.0), (1.0, 2.0)]]
        {
            assert!(cubes(solids, 6).encloses(point), "{solids:?}");
            assert!(!cubes(solids, 5).encloses(point), "{solids:?}");
        }
        assert!(!cubes(&[(-3.0, 2.0), (3.0, 2.0)], 6).encloses(point));
    }
}
