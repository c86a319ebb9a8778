//! A surface of triangles, and how far any point is from it.

use super::measures::{box_round, foot};
use arrayvec::ArrayVec;
use glam::DVec3;
use rstar::{AABB, DefaultParams, ParentNode, RTree, RTreeNode, RTreeObject, RTreeParams};
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Enough for a plan that shows every level of a deep mine.
const CUTS_KEPT: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plane {
    pub through: DVec3,
    pub normal: DVec3,
}

type Cut = Arc<[[DVec3; 2]]>;

/// Its triangles must name vertices that exist, and those must be finite.
pub(crate) struct Mesh {
    pub vertices: Vec<DVec3>,
    /// The faces, and then each line as a triangle with no area.
    pub triangles: Vec<[u32; 3]>,
    face_count: usize,
    /// The lowest and the highest corner of its box.
    pub bounds: [DVec3; 2],
    /// Each is built when it is first needed.
    index: OnceLock<RTree<Triangle>>,
    facets: OnceLock<Vec<[DVec3; 3]>>,
    cuts: Mutex<Vec<(Plane, Cut)>>,
}

impl Mesh {
    #[cfg(test)]
    pub fn new(vertices: Vec<DVec3>, triangles: Vec<[u32; 3]>) -> Self {
        Self::with_lines(vertices, triangles, &[])
    }

    pub fn with_lines(vertices: Vec<DVec3>, mut triangles: Vec<[u32; 3]>, lines: &[[u32; 2]]) -> Self {
        let face_count = triangles.len();
        triangles.extend(lines.iter().map(|&[from, to]| [from, to, to]));
        let used = triangles.as_flattened().iter().map(|&index| vertices[index as usize]);
        let bounds = box_round(used);
        Self {
            vertices,
            triangles,
            face_count,
            bounds,
            index: OnceLock::new(),
            facets: OnceLock::new(),
            cuts: Mutex::default(),
        }
    }

    pub fn faces(&self) -> &[[u32; 3]] {
        &self.triangles[..self.face_count]
    }

    pub fn lines(&self) -> impl ExactSizeIterator<Item = [u32; 2]> {
        self.triangles[self.face_count..].iter().map(|&[from, to, _]| [from, to])
    }

    pub fn corners(&self) -> impl Iterator<Item = [DVec3; 3]> {
        self.triangles.iter().map(|triangle| triangle.map(|index| self.vertices[index as usize]))
    }

    fn index(&self) -> &RTree<Triangle> {
        self.index.get_or_init(|| RTree::bulk_load(self.corners().map(Triangle).collect()))
    }

    /// The point of the surface that is nearest to `point`.
    pub fn nearest(&self, point: DVec3) -> DVec3 {
        let mut best = (f64::INFINITY, DVec3::INFINITY);
        find_nearer(self.index().root(), point, &mut best);
        best.1
    }

    /// The distance to the surface or, if that is more than `enough`, some distance from there up that it is not below.
    pub fn distance_up_to(&self, point: DVec3, enough: f64) -> f64 {
        let to_box = point.distance(point.clamp(self.bounds[0], self.bounds[1]));
        if to_box > enough {
            return to_box;
        }
        let mut best = (enough * enough, DVec3::INFINITY);
        find_nearer(self.index().root(), point, &mut best);
        if best.1.is_finite() { best.0.sqrt() } else { enough }
    }

    /// How far the lowest face that is straight above or below `point` is above it. None if there is no such face.
    pub fn cover(&self, point: DVec3) -> Option<f64> {
        /// As a share of a face. A point under an edge must not slip between the two faces that share it.
        const ROUNDING: f64 = 1e-9;
        let [bottom, top] = self.bounds.map(|corner| point.with_z(corner.z).to_array());
        let height = |Triangle(corners): &Triangle| {
            let [a, b, c] = corners.map(|corner| corner - point);
            let areas = DVec3::new(b.cross(c).z, c.cross(a).z, a.cross(b).z);
            let shares = areas / areas.element_sum();
            (shares.is_finite() && shares.min_element() >= -ROUNDING).then(|| shares.dot(DVec3::new(a.z, b.z, c.z)))
        };
        self.index()
            .locate_in_envelope_intersecting(AABB::from_corners(bottom, top))
            .filter_map(height)
            .reduce(f64::min)
    }

    /// Whether the surface, or any one of its connected shells, closes round `point`.
    pub fn encloses(&self, point: DVec3) -> bool {
        point.clamp(self.bounds[0], self.bounds[1]) == point && super::enclosure::encloses(self, point)
    }

    /// Whether the straight between two points passes through the surface, other than at its very start.
    pub fn is_crossed(&self, [from, to]: [DVec3; 2]) -> bool {
        const TOUCHING: f64 = 1e-6;
        let around = AABB::from_corners(from.min(to).to_array(), from.max(to).to_array());
        let mut near = self.index().locate_in_envelope_intersecting(around);
        near.any(|triangle| {
            hit(triangle.0, from, to - from).is_some_and(|share| (TOUCHING..=1.0 + TOUCHING).contains(&share))
        })
    }

    /// Whether the straight between two points goes in through the surface and out again, more than `least` later.
    pub fn is_run_through(&self, [from, to]: [DVec3; 2], least: f64) -> bool {
        // A point that was picked on the surface may lie a little inside it.
        let from = from - (to - from).normalize_or_zero() * least;
        let shares = self.corners().filter_map(|corners| hit(corners, from, to - from)).filter(|&share| share <= 1.0);
        let (first, last) =
            shares.fold((1.0, 0.0), |(first, last): (f64, f64), share| (first.min(share), last.max(share)));
        (last - first) * from.distance(to) > 2.0 * least
    }

    /// The lines along which it cuts the plane. The latest few are kept, since a view asks in every frame.
    pub fn cut(&self, plane: Plane) -> Cut {
        let mut cuts = self.cuts.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, lines)) = cuts.iter().find(|(earlier, _)| *earlier == plane) {
            return Arc::clone(lines);
        }
        let lines: Cut = self.lines_in(plane).into();
        cuts.truncate(CUTS_KEPT - 1);
        cuts.insert(0, (plane, Arc::clone(&lines)));
        lines
    }

    fn lines_in(&self, plane: Plane) -> Vec<[DVec3; 2]> {
        let heights: Vec<f64> = self.vertices.iter().map(|&at| plane.normal.dot(at - plane.through)).collect();
        let crossing = |[from, to]: [usize; 2]| {
            let (a, b) = (heights[from], heights[to]);
            ((a < 0.0) != (b < 0.0)).then(|| self.vertices[from].lerp(self.vertices[to], a / (a - b)))
        };
        let line = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| index as usize);
            let mut ends = [[a, b], [b, c], [c, a]].into_iter().filter_map(crossing);
            Some([ends.next()?, ends.next()?])
        };
        self.triangles.iter().filter_map(line).collect()
    }

    /// A likeness for drawing, which `make` works out once.
    pub fn facets(&self, make: fn(&Self) -> Vec<[DVec3; 3]>) -> &[[DVec3; 3]] {
        self.facets.get_or_init(|| make(self))
    }
}

impl PartialEq for Mesh {
    /// A scene is compared with its copy in every frame, and the two share their meshes.
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.face_count == other.face_count
                && self.vertices == other.vertices
                && self.triangles == other.triangles)
    }
}

impl fmt::Debug for Mesh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} triangles within {:?}", self.triangles.len(), self.bounds)
    }
}

/// Where the ray meets the triangle, in multiples of the ray's length.
pub(super) fn hit(corners: [DVec3; 3], from: DVec3, ray: DVec3) -> Option<f64> {
    let [a, b, c] = corners.map(|corner| corner - from);
    let volume = a.cross(b).dot(c);
    let is_hit = [a.cross(b), b.cross(c), c.cross(a)].iter().all(|side| side.dot(ray) * volume >= 0.0);
    (is_hit && volume != 0.0).then(|| volume / (b - a).cross(c - a).dot(ray))
}

/// Improves on `best`, which is a squared distance and a point. The tree's own search cannot start from a bound, and a
/// decline's search spends most of its time here.
fn find_nearer(node: &ParentNode<Triangle>, point: DVec3, best: &mut (f64, DVec3)) {
    let mut children = ArrayVec::<(f64, &RTreeNode<Triangle>), { DefaultParams::MAX_SIZE }>::new();
    for child in node.children() {
        let around = child.envelope();
        let square = point.distance_squared(point.max(around.lower().into()).min(around.upper().into()));
        if square < best.0 {
            let place = children.iter().position(|other| other.0 > square).unwrap_or(children.len());
            if children.try_insert(place, (square, child)).is_err() {
                visit(child, point, best);
            }
        }
    }
    for (square, child) in children {
        if square < best.0 {
            visit(child, point, best);
        }
    }
}

#[inline]
fn visit(node: &RTreeNode<Triangle>, point: DVec3, best: &mut (f64, DVec3)) {
    match node {
        RTreeNode::Parent(parent) => find_nearer(parent, point, best),
        RTreeNode::Leaf(triangle) => {
            let nearest = triangle.nearest(point);
            if nearest.distance_squared(point) < best.0 {
                *best = (nearest.distance_squared(point), nearest);
            }
        }
    }
}

struct Triangle([DVec3; 3]);

impl Triangle {
    fn nearest(&self, point: DVec3) -> DVec3 {
        let [a, b, c] = self.0;
        let (normal, sides) = ((b - a).cross(c - a), [[a, b], [b, c], [c, a]]);
        let mut nearest = None::<DVec3>;
        // The nearest point is on a side that has the point beyond it. A triangle with no area has it beyond every side.
        for [from, to] in sides.into_iter().filter(|&[from, to]| (to - from).cross(point - from).dot(normal) <= 0.0) {
            let on_side = foot(point, [from, to]);
            nearest = nearest
                .filter(|other| other.distance_squared(point) <= on_side.distance_squared(point))
                .or(Some(on_side));
        }
        nearest.unwrap_or_else(|| point - (point - a).project_onto(normal))
    }
}

impl RTreeObject for Triangle {
    type Envelope = AABB<[f64; 3]>;

    fn envelope(&self) -> Self::Envelope {
        let [a, b, c] = self.0;
        AABB::from_corners(a.min(b).min(c).to_array(), a.max(b).max(c).to_array())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_is_made_once_for_its_plane() {
        let mesh = Mesh::new(vec![DVec3::ZERO, DVec3::X * 4.0, DVec3::Z * 4.0], vec![[0, 1, 2]]);
        let at_height = |z: f64| mesh.cut(Plane { through: DVec3::Z * z, normal: DVec3::Z });
        let (low, high) = (at_height(1.0), at_height(3.0));
        assert_eq!([&low, &high].map(|cut| cut[0][0].distance(cut[0][1])), [3.0, 1.0]);
        assert!(Arc::ptr_eq(&low, &at_height(1.0)));
    }
}
