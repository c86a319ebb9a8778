//! A tree in which every terminal is a leaf and every junction has three edges.

use crate::model::Node;
use fastrand::Rng;
use glam::DVec3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::solve) struct Junction {
    pub at: DVec3,
    pub links: [Node; 3],
}

impl Junction {
    pub(super) fn neighbours(&self) -> impl Iterator<Item = usize> + use<> {
        self.links.into_iter().filter_map(|link| if let Node::Junction(index) = link { Some(index) } else { None })
    }
}

/// An edge: one of its ends, and the junction at the other.
pub(super) type Link = (Node, usize);

#[derive(Clone, Debug)]
pub(super) struct Tree {
    pub junctions: Vec<Junction>,
}

impl Tree {
    /// `edges` must form such a tree on junctions at `places`.
    pub fn from_edges(edges: impl Iterator<Item = [Node; 2]>, places: Vec<DVec3>) -> Self {
        let mut junctions: Vec<_> =
            places.into_iter().map(|at| Junction { at, links: [Node::Terminal(0); 3] }).collect();
        for [from, to] in edges.flat_map(|[a, b]| [[a, b], [b, a]]) {
            if let Node::Junction(index) = from {
                junctions[index].links.rotate_left(1);
                junctions[index].links[2] = to;
            }
        }
        Self { junctions }
    }

    pub fn all(&self) -> Vec<usize> {
        (0..self.junctions.len()).collect()
    }

    /// Each edge once.
    pub fn edges(&self) -> impl Iterator<Item = Link> {
        let links =
            self.junctions.iter().enumerate().flat_map(|(index, junction)| junction.links.map(|link| (link, index)));
        links.filter(|&(link, index)| link < Node::Junction(index))
    }

    /// Makes `node` link to `new` instead of `old`.
    pub fn relink(&mut self, node: Node, old: Node, new: Node) {
        if let Node::Junction(index) = node
            && let Some(link) = self.junctions[index].links.iter_mut().find(|link| **link == old)
        {
            *link = new;
        }
    }

    /// Puts a new junction in the middle of an edge, with its third link to `branch`.
    pub fn split(&mut self, (node, junction): Link, branch: Node, at: DVec3) -> usize {
        let (index, other) = (self.junctions.len(), Node::Junction(junction));
        self.junctions.push(Junction { at, links: [node, other, branch] });
        self.relink(node, other, Node::Junction(index));
        self.relink(other, node, Node::Junction(index));
        index
    }

    /// The shapes that swap two branches across one edge between junctions.
    pub fn rivals(&self) -> Vec<Self> {
        let trunks =
            self.edges().filter_map(|(node, b)| if let Node::Junction(a) = node { Some([a, b]) } else { None });
        let swaps = |[a, b]: [usize; 2]| {
            let (near, far) = (Node::Junction(a), Node::Junction(b));
            let branches = move |index: usize| {
                self.junctions[index].links.into_iter().filter(move |&link| link != near && link != far)
            };
            branches(a).take(1).flat_map(move |ours| branches(b).map(move |theirs| (ours, theirs))).map(
                move |(ours, theirs)| {
                    let mut other = self.clone();
                    for (node, old, new) in
                        [(near, ours, theirs), (far, theirs, ours), (ours, near, far), (theirs, far, near)]
                    {
                        other.relink(node, old, new);
                    }
                    other
                },
            )
        };
        trunks.flat_map(swaps).collect()
    }

    /// `seeds` and the junctions nearest them along the tree, up to `size` in all; at random if `rng` is given.
    pub fn around(&self, seeds: &[usize], size: usize, mut rng: Option<&mut Rng>) -> Vec<usize> {
        let mut chosen = Vec::new();
        let mut frontier = seeds.to_vec();
        while chosen.len() < size && !frontier.is_empty() {
            let next = frontier.remove(rng.as_mut().map_or(0, |rng| rng.u32(..frontier.len() as u32) as usize));
            if !chosen.contains(&next) {
                chosen.push(next);
                frontier.extend(self.junctions[next].neighbours().filter(|other| !chosen.contains(other)));
            }
        }
        chosen
    }

    /// Every junction with the one before it on the way from `root`, parents first.
    pub fn outward_from(&self, root: usize) -> Vec<(usize, Option<usize>)> {
        let mut order = Vec::with_capacity(self.junctions.len());
        order.push((root, None));
        let mut next = 0;
        while let Some(&(index, parent)) = order.get(next) {
            order.extend(self.junctions[index].neighbours().filter(|&n| Some(n) != parent).map(|n| (n, Some(index))));
            next += 1;
        }
        order
    }
}
