//! The ordinary Steiner tree in the plane, with a proof. This is the problem that the paper generalises.
//!
//! Cut a shortest tree at every terminal, and it falls into *full components*, in which each terminal is a leaf. So there
//! are two phases. First Melzak's construction builds each `branch` that `pruning` cannot rule out, and closes them into
//! `components`. Then `choice` joins some of those into a spanning tree of the hypergraph that they form. Its bound comes
//! from a linear `relaxation`, which gains constraints against `cycles` as it needs them.
//!
//! The first phase follows Winter and Zachariasen (1997), and the second Warme (1998). Both stop after a fixed amount of work.

mod branch;
mod choice;
mod components;
mod cone;
mod cycles;
mod groups;
mod orbit;
mod pruning;
mod relaxation;
mod sites;
#[cfg(test)]
mod tests;

use super::progress::Progress;
use crate::model::Node;
use components::Component;
use glam::DVec2;
use sites::Sites;

pub(super) struct SteinerTree {
    pub junctions: Vec<DVec2>,
    /// A terminal may have several.
    pub edges: Vec<[Node; 2]>,
    /// No tree on these points is shorter. It is 0 if the work ran out before every component was built.
    pub lower_bound: f64,
}

/// As shares of the points' extent: those that are closer than this count as one. Tight clusters multiply the branches, so
/// if the work runs out, it is tried again with the second.
const SAME_PLACE: [f64; 2] = [1e-7, 2e-3];
/// Choosing may take one unit of its work for so many of building. One of its units takes ten times as long.
const BUILDING_FOR_CHOOSING: usize = 25;

/// The shortest tree on the points or, if the work runs out, the shortest that was found. Evenly scattered points take about
/// 120,000 units of the budget each, and grids and rows far more.
pub(super) fn shortest_tree(points: &[DVec2], budget: usize, progress: Progress) -> SteinerTree {
    /// Of the time.
    const BUILDING_SHARE: f64 = 0.75;
    let (building, choosing) = (progress.part(0.0, BUILDING_SHARE), progress.part(BUILDING_SHARE, 1.0));
    let (mut sites, mut twins) = Sites::of_distinct(points, SAME_PLACE[0]);
    let (mut components, mut is_complete) = components::candidates(&sites, budget, building);
    if !is_complete {
        let fewer = Sites::of_distinct(points, SAME_PLACE[1]);
        if fewer.0.len() < sites.len() {
            (sites, twins) = fewer;
            (components, is_complete) = components::candidates(&sites, budget, building);
        }
    }
    let (chosen, bound) = choice::cheapest_tree(sites.len(), &components, budget / BUILDING_FOR_CHOOSING, choosing);
    let mut tree = SteinerTree {
        junctions: Vec::new(),
        edges: Vec::from_iter(twins.into_iter().map(|pair| pair.map(Node::Terminal))),
        lower_bound: if is_complete { bound * sites.unit } else { 0.0 },
    };
    for index in chosen {
        tree.add(&components[index], &sites);
    }
    tree
}

impl SteinerTree {
    fn add(&mut self, component: &Component, sites: &Sites) {
        let renamed = |node| match node {
            Node::Terminal(site) => Node::Terminal(sites.terminals[site]),
            Node::Junction(index) => Node::Junction(self.junctions.len() + index),
        };
        self.edges.extend(component.edges.iter().map(|edge| edge.map(renamed)));
        self.junctions.extend(component.junctions.iter().map(|&at| sites.origin + at * sites.unit));
    }
}
