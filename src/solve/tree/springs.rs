//! Where the junctions of a tree balance if its edges are springs. The equations are solved from the leaves in.

use super::problem::TreeTask;
use super::shape::{Link, Tree};
use crate::model::Node;
use glam::DVec3;

/// The springs at one junction.
#[derive(Clone, Copy, Default)]
struct SpringRow {
    /// Of those that tie it to fixed points, and then of the branches beyond it too.
    stiffness: f64,
    /// The force on it if it were at the origin, with its parent.
    pull: DVec3,
    /// The stiffness of the spring to its parent.
    to_parent: f64,
}

#[derive(Clone)]
pub(super) struct Springs {
    /// Each junction with its parent, parents first.
    order: Vec<(usize, Option<usize>)>,
    parents: Vec<Option<usize>>,
    rows: Vec<SpringRow>,
}

impl Springs {
    pub fn new(tree: &Tree) -> Self {
        let order = tree.outward_from(0);
        Self { rows: vec![SpringRow::default(); order.len()], order, parents: tree.parents_toward(0) }
    }

    /// Makes an edge a spring that is at rest when its junction is at `rest` from its other end.
    #[inline]
    pub fn add(&mut self, problem: &TreeTask, (node, junction): Link, stiffness: f64, rest: DVec3) {
        match node {
            Node::Terminal(index) => {
                self.rows[junction].stiffness += stiffness;
                self.rows[junction].pull += (problem.legs[index].position() + rest) * stiffness;
            }
            Node::Junction(other) => {
                let child = if self.parents[other] == Some(junction) { other } else { junction };
                self.rows[child].to_parent = stiffness;
                self.rows[junction].pull += rest * stiffness;
                self.rows[other].pull -= rest * stiffness;
            }
        }
    }

    /// Moves the junctions to where the springs balance, and forgets the springs. Returns false if they overflow.
    pub fn balance(&mut self, tree: &mut Tree) -> bool {
        for &(index, parent) in self.order.iter().rev() {
            if let Some(parent) = parent {
                let SpringRow { stiffness, pull, to_parent } = self.rows[index];
                self.rows[parent].stiffness += stiffness * to_parent / (stiffness + to_parent);
                self.rows[parent].pull += pull * (to_parent / (stiffness + to_parent));
            }
        }
        for &(index, parent) in &self.order {
            let SpringRow { stiffness, pull, to_parent } = std::mem::take(&mut self.rows[index]);
            let by_parent = parent.map_or(DVec3::ZERO, |parent| tree.junctions[parent].at * to_parent);
            let at = (pull + by_parent) / (stiffness + to_parent);
            if !at.is_finite() {
                return false;
            }
            tree.junctions[index].at = at;
        }
        true
    }
}
