//! Every full component that could be in a shortest tree.
//!
//! Each new branch is joined with every earlier one near it. A component is a branch whose
//! outgoing edge ends at a site. It is made only once, from the last of its sites.

use super::branch::Branch;
use super::cone::{LEFT, RIGHT};
use super::pruning::{Layout, pruned};
use super::sites::{MOST_MEMBERS, Sites, TOLERANCE};
use crate::model::Node;
use crate::solve::members::Members;
use crate::solve::progress::Progress;
use glam::DVec2;
use rayon::prelude::*;

/// Work is counted in pairs of branches that are looked at. Testing one counts as so many for each of its sites.
const TEST_FOR_EACH_SITE: usize = 40;
/// The work is counted after each so many branches.
const BATCH: usize = 128;
/// If the work runs out the components can prove nothing, and those of up to so many sites make a good tree sooner.
const SMALL: usize = 5;

pub(super) struct Component {
    pub members: Members,
    pub length: f64,
    pub junctions: Vec<DVec2>,
    /// Their terminals are numbered as sites.
    pub edges: Vec<[Node; 2]>,
}

/// The components, among which are the edges of the spanning tree, and whether those are all.
pub(super) fn candidates(sites: &Sites, budget: usize, progress: Progress) -> (Vec<Component>, bool) {
    let mut grove = Grove::new(sites);
    let is_complete = grove.grow(budget, progress);
    let (branches, edge) = (&grove.branches, |&[a, b]: &[usize; 2]| Component {
        members: Members::from_iter([a, b]),
        length: sites.distance(a, b),
        junctions: Vec::new(),
        edges: vec![[a, b].map(Node::Terminal)],
    });
    let worth_closing = branches.par_iter().filter(|branch| is_complete || branch.members.len() < SMALL);
    let mut found: Vec<Component> = worth_closing.flat_map_iter(|branch| closings(sites, branches, branch)).collect();
    found.sort_by(|a, b| a.members.cmp(&b.members).then(a.length.total_cmp(&b.length)));
    found.dedup_by_key(|component| component.members);
    let is_outdone = |whole: &Component| {
        let mut parts =
            found.iter().filter(|part| part.members != whole.members && part.members.without(whole.members).is_empty());
        parts.any(|part| {
            part.length + sites.mending_cost(whole.members.without(part.members), part.members)
                < whole.length - TOLERANCE
        })
    };
    let outdone: Vec<bool> = found.par_iter().map(is_outdone).collect();
    let kept = found.into_iter().zip(outdone).filter_map(|(component, is_outdone)| (!is_outdone).then_some(component));
    (sites.spanning_edges.iter().map(edge).chain(kept).collect(), is_complete)
}

fn closings<'a>(sites: &'a Sites, branches: &'a [Branch], branch: &'a Branch) -> impl Iterator<Item = Component> {
    let after_members = branch.members.iter().last().map_or(0, |last| last + 1);
    (after_members..sites.len()).filter_map(move |site| {
        let (way, cone) = (sites.at[site] - branch.apex, branch.fork?.cone);
        let (direction, length) = way.normalize_and_length();
        let is_beyond_junction = length >= 2.0 * branch.radius.dot(direction) - TOLERANCE;
        let mut layout = (is_beyond_junction && cone.contains(direction))
            .then(|| Layout::new(sites, branches, branch, Some(site)))?;
        layout.flaw(direction, 1.0).is_none().then(|| component(&layout, length))
    })
}

fn component(layout: &Layout, length: f64) -> Component {
    let (mut junctions, mut nodes, mut edges) = (Vec::new(), Vec::new(), Vec::new());
    for joint in &layout.joints {
        let node = if joint.branch.fork.is_some() {
            Node::Junction(junctions.len())
        } else {
            Node::Terminal(joint.branch.anchor)
        };
        junctions.extend(joint.branch.fork.map(|_| joint.orbit.at()));
        edges.extend(nodes.get(joint.parent).map(|&parent| [node, parent]));
        nodes.push(node);
    }
    Component {
        members: layout.joints[0].branch.members.with(layout.joints[1].branch.members),
        length,
        junctions,
        edges,
    }
}

/// What a quick look at a branch needs, kept small so that many fit in the cache.
#[derive(Clone, Copy)]
struct Outline {
    index: usize,
    /// Its junction is within `spread` of here.
    place: DVec2,
    spread: f64,
    /// The middle of its cone, and the chord from there to an end.
    direction: DVec2,
    width: f64,
}

impl Outline {
    fn of(index: usize, branch: &Branch) -> Self {
        let Some(fork) = branch.fork else {
            return Self { index, place: branch.apex, spread: 0.0, direction: DVec2::ZERO, width: 2.0 };
        };
        let direction = fork.cone.middle();
        let place = branch.top(direction).at();
        let spread = branch.top(fork.cone.0[0]).at().distance(place) + TOLERANCE;
        Self { index, place, spread, direction, width: direction.distance(fork.cone.0[0]) + 1e-9 }
    }
}

/// The branches whose anchor is one site.
#[derive(Clone, Default)]
struct Cluster {
    outlines: Vec<Outline>,
    /// None of their junctions is farther from the site.
    reach: f64,
}

struct Grove<'a> {
    sites: &'a Sites,
    /// The sites come first, in their order.
    branches: Vec<Branch>,
    clusters: Vec<Cluster>,
}

impl<'a> Grove<'a> {
    fn new(sites: &'a Sites) -> Self {
        let mut grove = Self { sites, branches: Vec::new(), clusters: vec![Cluster::default(); sites.len()] };
        for site in 0..sites.len() {
            grove.add(Branch::site(sites, site));
        }
        grove
    }

    fn add(&mut self, branch: Branch) {
        let (outline, cluster) = (Outline::of(self.branches.len(), &branch), &mut self.clusters[branch.anchor]);
        cluster.reach = cluster.reach.max(outline.place.distance(self.sites.at[branch.anchor]) + outline.spread);
        cluster.outlines.push(outline);
        self.branches.push(branch);
    }

    /// Returns whether it got to the end.
    fn grow(&mut self, budget: usize, progress: Progress) -> bool {
        let (mut done, mut work) = (0, 0);
        while done < self.branches.len() {
            if work > budget || !progress.goes_on(done as f64 / (self.branches.len() + 10 * self.sites.len()) as f64) {
                return false;
            }
            let batch = done..self.branches.len().min(done + BATCH);
            done = batch.end;
            let offspring: Vec<_> = batch.into_par_iter().map(|index| self.offspring(index)).collect();
            for (branches, effort) in offspring {
                work += effort;
                if branches.iter().any(|branch| 2 * branch.members.len() > MOST_MEMBERS) {
                    return false;
                }
                branches.into_iter().for_each(|branch| self.add(branch));
            }
        }
        true
    }

    /// What a branch makes with each earlier one, and the work that this took.
    fn offspring(&self, index: usize) -> (Vec<Branch>, usize) {
        let (sites, branch, mut found, mut work) = (self.sites, &self.branches[index], Vec::new(), self.sites.len());
        let own = Outline::of(index, branch);
        // The edges that meet at a junction arrive at 120° to each other.
        let wanted = [LEFT, RIGHT].map(|turn| own.direction.rotate(turn).rotate(turn));
        for (anchor, cluster) in self.clusters.iter().enumerate() {
            let apart = 3f64.sqrt() * sites.bottleneck(branch.anchor, anchor) + own.spread + TOLERANCE;
            if own.place.distance_squared(sites.at[anchor]) > (apart + cluster.reach).powi(2)
                || branch.members.contains(anchor)
            {
                continue;
            }
            let apart = 3f64.sqrt() * sites.bottleneck_to(anchor, branch.members) + own.spread + TOLERANCE;
            for other in cluster.outlines.iter().take_while(|other| other.index < index) {
                work += 1;
                if own.place.distance_squared(other.place) > (apart + other.spread).powi(2) {
                    continue;
                }
                for (parts, wanted) in [[index, other.index], [other.index, index]].into_iter().zip(wanted) {
                    if wanted.distance_squared(other.direction) <= (own.width + other.width).powi(2)
                        && let Some(joined) = self.joined(parts)
                    {
                        work += TEST_FOR_EACH_SITE * joined.members.len();
                        found.extend(pruned(sites, &self.branches, joined));
                    }
                }
            }
        }
        (found, work)
    }

    fn joined(&self, parts: [usize; 2]) -> Option<Branch> {
        let [left, right] = parts.map(|part| &self.branches[part]);
        left.members.shared_with(right.members).is_empty().then_some(())?;
        Branch::joined(&self.branches, parts, self.sites.bottleneck(left.anchor, right.anchor))
    }
}
