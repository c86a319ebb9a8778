//! A tree in which every terminal is a leaf and every junction has three edges.

use crate::model::Node;
use crate::solve::newton::Junction;
use fastrand::Rng;
use glam::DVec3;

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

    /// The shape of these edges, with every junction at the origin.
    pub fn unplaced(edges: &[[Node; 2]]) -> Self {
        Self::from_edges(edges.iter().copied(), vec![DVec3::ZERO; edges.len() / 2])
    }

    /// The first terminal shares a junction with each of the others in turn.
    pub fn shapes_of_four() -> [Self; 3] {
        [[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]].map(|order| {
            let mut edges = [[Node::Junction(0), Node::Junction(1)]; 5];
            for place in 0..4 {
                edges[place] = [Node::Terminal(order[place]), Node::Junction(place / 2)];
            }
            Self::unplaced(&edges)
        })
    }

    /// The same tree, with its junctions numbered along it from the first terminal.
    pub fn in_order(&self) -> Self {
        let mut numbers = vec![0; self.junctions.len()];
        for (new, old) in self.order().into_iter().enumerate() {
            numbers[old] = new;
        }
        let mut tree = self.renumbered(&numbers);
        for junction in tree.junctions.iter_mut() {
            junction.links.sort_unstable();
        }
        tree
    }

    /// The junctions along the tree from the first terminal. At a fork, the branch with the earlier terminal is first.
    pub fn order(&self) -> Vec<usize> {
        let first = Node::Terminal(0);
        let root = self.junctions.iter().position(|junction| junction.links.contains(&first));
        root.map_or_else(Vec::new, |root| self.beyond(Node::Junction(root), first).1)
    }

    /// The earliest terminal, and the junctions in order, from `node` on when it is reached from `from`.
    fn beyond(&self, node: Node, from: Node) -> (usize, Vec<usize>) {
        let index = match node {
            Node::Terminal(index) => return (index, Vec::new()),
            Node::Junction(index) => index,
        };
        let onward = self.junctions[index].links.into_iter().filter(|&link| link != from);
        let mut branches: Vec<_> = onward.map(|link| self.beyond(link, node)).collect();
        branches.sort_unstable();
        let earliest = branches.first().map_or(0, |branch| branch.0);
        (earliest, std::iter::once(index).chain(branches.into_iter().flat_map(|branch| branch.1)).collect())
    }

    /// `numbers` has each junction's new number.
    pub fn renumbered(&self, numbers: &[usize]) -> Self {
        let renamed = |node| if let Node::Junction(old) = node { Node::Junction(numbers[old]) } else { node };
        let mut junctions = self.junctions.clone();
        for (junction, &new) in self.junctions.iter().zip(numbers) {
            junctions[new] = Junction { at: junction.at, links: junction.links.map(renamed) };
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

    /// Each edge at these junctions, once.
    pub fn edges_at(&self, junctions: &[usize]) -> impl Iterator<Item = Link> {
        let links = junctions.iter().flat_map(|&index| self.junctions[index].links.map(|link| (link, index)));
        links.filter(
            |&(node, index)| !matches!(node, Node::Junction(other) if other > index && junctions.contains(&other)),
        )
    }

    /// Removes the edge between two junctions, and those junctions too. The last ones take over their numbers.
    /// Returns the junctions of `watched` that are left, and those whose edges were joined up, by their new numbers.
    pub fn cut(&mut self, ends: [usize; 2], watched: &[usize]) -> Vec<usize> {
        let mut touched = watched.to_vec();
        for [gone, other] in [ends, [ends[1], ends[0]]] {
            let mut rest = self.junctions[gone].links.into_iter().filter(|&link| link != Node::Junction(other));
            if let Some((a, b)) = rest.next().zip(rest.next()) {
                self.relink(a, Node::Junction(gone), b);
                self.relink(b, Node::Junction(gone), a);
                touched.extend(self.junctions[gone].neighbours());
            }
        }
        touched.retain(|index| !ends.contains(index));
        for gone in [ends[0].max(ends[1]), ends[0].min(ends[1])] {
            let last = self.junctions.len() - 1;
            self.junctions.swap_remove(gone);
            for link in self.junctions.get(gone).map(|moved| moved.links).into_iter().flatten() {
                self.relink(link, Node::Junction(last), Node::Junction(gone));
            }
            for index in touched.iter_mut().filter(|index| **index == last) {
                *index = gone;
            }
        }
        touched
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

    /// For each junction, the next on the way to `root`.
    pub fn parents_toward(&self, root: usize) -> Vec<Option<usize>> {
        let mut parents = vec![None; self.junctions.len()];
        for (index, parent) in self.outward_from(root) {
            parents[index] = parent;
        }
        parents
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
