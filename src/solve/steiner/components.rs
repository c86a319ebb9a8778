//! Every full component that could be in a shortest tree.
//!
//! A component is a branch whose outgoing edge ends at a site, or at the tip of its stub. It is made only once, from
//! the last of its sites.

use super::branch::Branch;
use super::grove::Grove;
use super::pruning::Layout;
use super::sites::{Sites, TOLERANCE};
use crate::model::Node;
use crate::solve::members::Members;
use crate::solve::progress::Progress;
use glam::DVec2;
use rayon::prelude::*;

/// If the work runs out the components can prove nothing, and those of up to so many sites make a good tree sooner.
const SMALL: usize = 5;
/// So many tips are taken in at a time, for as long as the work so far is within this share of the budget.
const TIPS_AT_ONCE: usize = 4;
const SHARE_FOR_TIPS: f64 = 0.8;

#[derive(Clone)]
pub(super) struct Component {
    pub members: Members,
    /// The members that it reaches at the tips of their stubs.
    pub tips: Members,
    pub length: f64,
    pub junctions: Vec<DVec2>,
    /// Their terminals are numbered as sites.
    pub edges: Vec<[Node; 2]>,
}

pub(super) struct Candidates {
    /// Among them are the edges of the spanning tree.
    pub components: Vec<Component>,
    /// Whether the ordinary problem needs no others.
    pub is_complete: bool,
    /// Nor does the problem with so many of the first stubs.
    pub stubs: usize,
}

pub(super) fn candidates(sites: &Sites, budget: usize, progress: Progress) -> Candidates {
    let plain_share = if sites.stubs.is_empty() { 1.0 } else { 0.5 };
    let mut grove = Grove::new(sites);
    let is_complete = grove.grow(budget, progress.part(0.0, plain_share));
    let (mut grown, mut stubs, with_tips) = (grove.branches.len(), 0, progress.part(plain_share, 1.0));
    for (round, more) in sites.stubs.chunks(TIPS_AT_ONCE).enumerate().filter(|_| is_complete) {
        more.iter().for_each(|stub| grove.add(Branch::site(sites, stub.terminal, true)));
        let progress = with_tips.nth(round, sites.stubs.len().div_ceil(TIPS_AT_ONCE));
        if !grove.grow((SHARE_FOR_TIPS * budget as f64) as usize, progress) {
            break;
        }
        (grown, stubs) = (grove.branches.len(), stubs + more.len());
    }
    let branches = &grove.branches[..grown];
    let mut ends = Vec::from_iter(branches.iter().filter(|branch| branch.fork.is_none()));
    ends.sort_by_key(|end| end.anchor);
    let closer = Closer { sites, branches, ends };
    let worth_closing = branches.par_iter().filter(|branch| is_complete || branch.members.len() < SMALL);
    let found = worth_closing.flat_map_iter(|branch| closer.closings(branch)).collect();
    let edge = |&[a, b]: &[usize; 2]| Component {
        members: Members::from_iter([a, b]),
        tips: Members::default(),
        length: sites.distance(a, b),
        junctions: Vec::new(),
        edges: vec![[a, b].map(Node::Terminal)],
    };
    let components = sites.spanning_edges.iter().map(edge).chain(not_outdone(sites, found)).collect();
    Candidates { components, is_complete, stubs }
}

/// Without those that are longer than another on the same sites, or than one on some of them with edges to the rest.
fn not_outdone(sites: &Sites, mut found: Vec<Component>) -> impl Iterator<Item = Component> {
    found.sort_by(|a, b| (a.members, a.tips).cmp(&(b.members, b.tips)).then(a.length.total_cmp(&b.length)));
    found.dedup_by_key(|component| (component.members, component.tips));
    let outdoes = |part: &Component, whole: &Component| {
        let rest = whole.members.without(part.members);
        part.members.without(whole.members).is_empty()
            && !rest.is_empty()
            && part.tips == whole.tips.without(rest)
            && part.length + sites.mending_cost(rest, part.members) + sites.loss(rest, whole.tips)
                < whole.length - TOLERANCE
    };
    let outdone: Vec<bool> = found.par_iter().map(|whole| found.iter().any(|part| outdoes(part, whole))).collect();
    found.into_iter().zip(outdone).filter_map(|(component, is_outdone)| (!is_outdone).then_some(component))
}

struct Closer<'a> {
    sites: &'a Sites,
    branches: &'a [Branch],
    /// The sites and tips, in the order of their sites.
    ends: Vec<&'a Branch>,
}

impl Closer<'_> {
    fn closings(&self, branch: &Branch) -> impl Iterator<Item = Component> {
        let last_member = branch.members.iter().last().unwrap_or(0);
        let later = &self.ends[self.ends.partition_point(|end| end.anchor <= last_member)..];
        later.iter().filter_map(move |end| {
            let (direction, length) = (end.apex - branch.apex).normalize_and_length();
            let fits = match branch.fork {
                Some(fork) => length >= 2.0 * branch.radius.dot(direction) - TOLERANCE && fork.cone.contains(direction),
                None => self.needs_edge([branch, end], length),
            };
            let mut layout = fits.then(|| Layout::new(self.sites, self.branches, branch, Some(end)))?;
            layout.flaw(direction, 1.0).is_none().then(|| component(&layout, length))
        })
    }

    /// Whether a lone edge might be needed besides those of the spanning tree, which are enough where there is no stub.
    fn needs_edge(&self, [a, b]: [&Branch; 2], length: f64) -> bool {
        let (sites, pair) = (self.sites, [a.anchor, b.anchor]);
        let is_spanning = || sites.spanning_edges.iter().any(|edge| edge.iter().all(|site| pair.contains(site)));
        pair.iter().any(|&site| sites.stub_at(site).is_some())
            && length <= sites.bottleneck(a.anchor, b.anchor) + a.loss + b.loss + TOLERANCE
            && !(a.tips.with(b.tips).is_empty() && is_spanning())
    }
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
    let [end, rest] = [0, 1].map(|index| layout.joints[index].branch);
    Component { members: end.members.with(rest.members), tips: end.tips.with(rest.tips), length, junctions, edges }
}
