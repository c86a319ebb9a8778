//! The ordinary Steiner tree in the plane, with a proof. This is the problem that the paper generalises.
//!
//! Cut a shortest tree at every terminal, and it falls into *full components*, in which each terminal is a leaf. So
//! there are two phases. First Melzak's construction grows a `grove` of each `branch` that `pruning` cannot rule out,
//! and closes them into `components`. Then `choice` joins some of those into a spanning tree of the hypergraph that
//! they form. Its bound comes from a linear `relaxation`, which gains `rows` against `cycles` as it needs them. A
//! terminal with a `stub` raises that bound.
//!
//! The first phase follows Winter and Zachariasen (1997), and the second Warme (1998). Both stop after a fixed amount
//! of work.

mod branch;
mod choice;
mod components;
mod cone;
mod cycles;
mod groups;
mod grove;
mod orbit;
mod pruning;
mod relaxation;
mod rows;
mod sites;
mod stub;
#[cfg(test)]
mod tests;

pub(super) use stub::Stub;

use super::progress::Progress;
use crate::model::Node;
use components::{Candidates, Component};
use glam::DVec2;
use sites::Sites;

pub(super) struct SteinerTree {
    pub junctions: Vec<DVec2>,
    /// A terminal may have several.
    pub edges: Vec<[Node; 2]>,
    /// No tree on these points costs less, with the prices of its stubs. It is 0 if the work ran out before every
    /// component was built.
    pub lower_bound: f64,
}

/// As shares of the points' extent: those that are closer than this count as one. Tight clusters multiply the branches, so
/// if the work runs out, it is tried again with the second.
const SAME_PLACE: [f64; 2] = [1e-7, 2e-3];
/// Choosing may take one unit of its work for so many of building. One of its units takes ten times as long.
const BUILDING_FOR_CHOOSING: usize = 25;

/// The shortest ordinary tree on the points or, if the work runs out, the shortest that was found. Evenly scattered points take
/// about 90,000 units of the budget each, and grids and rows far more. The stubs count only in the bound, and only as many of the
/// first as the budget allows.
pub(super) fn shortest_tree(points: &[DVec2], stubs: &[Stub], budget: usize, progress: Progress) -> SteinerTree {
    /// Of the time.
    const BUILDING_SHARE: f64 = 0.75;
    let (building, choosing) = (progress.part(0.0, BUILDING_SHARE), progress.part(BUILDING_SHARE, 1.0));
    let (mut sites, mut twins) = Sites::of_distinct(points, stubs, SAME_PLACE[0]);
    let mut found = components::candidates(&sites, budget, building);
    if !found.is_complete {
        let fewer = Sites::of_distinct(points, &[], SAME_PLACE[1]);
        if fewer.0.len() < sites.len() {
            (sites, twins) = fewer;
            found = components::candidates(&sites, budget, building);
        }
    }
    let (Candidates { components, is_complete, stubs }, budget) = (found, budget / BUILDING_FOR_CHOOSING);
    let ordinary = Vec::from_iter(components.iter().filter(|component| component.tips.is_empty()).cloned());
    let ((chosen, bound), raised) = rayon::join(
        || choice::cheapest_tree(sites.len(), &ordinary, budget, choosing),
        || {
            (stubs > 0)
                .then(|| choice::least_with_stubs(sites.len(), &components, &sites.stubs[..stubs], budget, choosing))
        },
    );
    let mut tree = SteinerTree {
        junctions: Vec::new(),
        edges: Vec::from_iter(twins.into_iter().map(|pair| pair.map(Node::Terminal))),
        lower_bound: if is_complete { bound.max(raised.unwrap_or(0.0)) * sites.unit } else { 0.0 },
    };
    for index in chosen {
        tree.add(&ordinary[index], &sites);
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
