//! The tests that show that a branch is in no shortest tree, in some directions or in all.
//!
//! Each but the wedge test finds a cheaper way to mend the tree after a part of the branch is cut out. They are made at the
//! two ends of the branch's cone. One that succeeds says how far the end may move in, and the cone narrows until both
//! ends pass or nothing is left. A tie passes, so every shortest tree survives.

use super::branch::{ARRIVALS, Branch, Fork};
use super::cone::{Cone, LEFT, RIGHT};
use super::orbit::{Distance, Orbit};
use super::sites::{Sites, TOLERANCE};
use crate::solve::members::Members;
use arrayvec::ArrayVec;
use glam::DVec2;

/// How often an end of a cone is moved at most.
const MOST_STEPS: usize = 12;
/// Of the sites near an end of an edge, so many are looked at.
const MOST_NEAR: usize = 8;

/// A site or a junction of the branch, with the edge that leads on from it.
pub(super) struct Joint<'a> {
    pub branch: &'a Branch,
    pub parent: usize,
    /// From the direction of the whole branch's outgoing edge to that of this one's.
    turn: DVec2,
    pub orbit: Orbit,
    /// The bottleneck between its sites and the others, or 0 until it is needed.
    longest_edge: f64,
    /// What it would cost to join its sites to the others without it.
    mending_cost: f64,
}

/// A branch laid out for testing. If it has been closed, the site that closes it is the first joint.
pub(super) struct Layout<'a> {
    sites: &'a Sites,
    branches: &'a [Branch],
    members: Members,
    /// Parents first.
    pub joints: Vec<Joint<'a>>,
}

impl<'a> Layout<'a> {
    pub fn new(sites: &'a Sites, branches: &'a [Branch], branch: &'a Branch, closed_by: Option<&'a Branch>) -> Self {
        let members = closed_by.map_or(branch.members, |site| branch.members.with(site.members));
        let joint = |branch, parent, turn| Joint {
            branch,
            parent,
            turn,
            orbit: Orbit::default(),
            longest_edge: 0.0,
            mending_cost: 0.0,
        };
        let mut joints = Vec::with_capacity(2 * members.len());
        joints.extend(closed_by.map(|site| joint(site, 0, DVec2::X)));
        joints.push(joint(branch, 0, DVec2::X));
        let mut next = 0;
        while let Some(&Joint { branch, turn, .. }) = joints.get(next) {
            let parts = branch.fork.into_iter().flat_map(|fork| fork.parts.into_iter().zip(ARRIVALS));
            joints.extend(parts.map(|(part, arrival)| joint(&branches[part], next, turn.rotate(arrival))));
            next += 1;
        }
        Self { sites, branches, members, joints }
    }

    /// Lays the branch out in this direction. If a test rules that out: the tangent of the angle, to the left (`sense` is 1)
    /// or to the right (−1), through which it stays ruled out.
    pub fn flaw(&mut self, direction: DVec2, sense: f64) -> Option<f64> {
        for joint in &mut self.joints {
            joint.orbit = joint.branch.top(direction.rotate(joint.turn));
        }
        (1..self.joints.len()).find_map(|index| {
            self.measure(index);
            let joint = &self.joints[index];
            self.bottleneck_test(joint, sense).or_else(|| self.lune_test(joint, sense))
        })
    }

    fn measure(&mut self, index: usize) {
        let joint = &mut self.joints[index];
        if joint.longest_edge == 0.0 {
            let (own, others) = (joint.branch.members, self.members.without(joint.branch.members));
            joint.longest_edge = self.sites.bottleneck_between(own, others);
            let by_sites = self.sites.mending_cost(own, others) + self.sites.loss(own, joint.branch.tips);
            joint.mending_cost = (joint.branch.mending_cost + joint.longest_edge).min(by_sites);
        }
    }

    /// Cuts out the joint's edge, or that and all that hangs by it.
    fn bottleneck_test(&self, joint: &Joint, sense: f64) -> Option<f64> {
        let (end, loss) = (self.joints[joint.parent].orbit, self.joints[joint.parent].branch.loss);
        let edge = joint.orbit.to(end).exceeds(joint.longest_edge + joint.branch.loss + loss, Distance::NONE, sense);
        let whole = Orbit::fixed(joint.branch.apex).to(end);
        edge.or_else(|| whole.exceeds(joint.mending_cost + loss, Distance::NONE, sense))
    }

    /// No site may be nearer to both ends of an edge than they are to each other. Nor may a chain of such shorter hops, from
    /// site to site, lead from one side of the edge to the other.
    fn lune_test(&self, joint: &Joint, sense: f64) -> Option<f64> {
        let (sites, ends) = (self.sites, [joint, &self.joints[joint.parent]]);
        let edge = ends[0].orbit.to(ends[1].orbit);
        let (length, sides) = (edge.now(), [joint.branch.members, self.members.without(joint.branch.members)]);
        let near: [ArrayVec<usize, MOST_NEAR>; 2] = [0, 1].map(|end| {
            let all = sites.within(length, ends[end].orbit.at(), ends[end].branch.anchor);
            all.filter(|&site| !sides[end].contains(site)).take(MOST_NEAR).collect()
        });
        let losses = ends.map(|end| end.branch.loss);
        // The end from which a hop starts keeps as many edges as it had.
        let hop = |end: usize, site: usize| {
            let added = sites.surcharge(site) + losses[1 - end];
            edge.exceeds(added, ends[end].orbit.to(Orbit::fixed(sites.at[site])), sense)
        };
        let chain = |bottleneck: f64| {
            let added = bottleneck + losses[0] + losses[1];
            (added < length).then(|| edge.exceeds(added, Distance::NONE, sense))?
        };
        let to_far_side = [0, 1].into_iter().flat_map(|end| {
            near[end]
                .iter()
                .filter_map(move |&site| Some(chain(sites.bottleneck_to(site, sides[1 - end]))?.min(hop(end, site)?)))
        });
        let pairs = near[0].iter().flat_map(|&a| near[1].iter().map(move |&b| (a, b)));
        let between = pairs.filter_map(|(a, b)| Some(chain(sites.bottleneck(a, b))?.min(hop(0, a)?).min(hop(1, b)?)));
        to_far_side.chain(between).reduce(f64::max)
    }

    /// Cuts out the whole branch, and joins its junction to the nearest member instead.
    fn length_test(&self, mending_cost: f64, direction: DVec2, sense: f64) -> Option<f64> {
        let (branch, sites) = (self.joints[0].branch, self.sites);
        let top = branch.top(direction);
        let nearest = self.nearest_member(top.at());
        let added = mending_cost + sites.surcharge(nearest);
        Orbit::fixed(branch.apex).to(top).exceeds(added, top.to(Orbit::fixed(sites.at[nearest])), sense)
    }

    fn nearest_member(&self, point: DVec2) -> usize {
        let distances = self.members.iter().map(|site| (self.sites.at[site].distance_squared(point), site));
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, site)| site)
    }

    /// Beyond the junction the tree can be followed leftward, by edges that keep within 60° of the outgoing one, until it
    /// ends at a site or a tip. So there is one in that wedge, and one in the wedge to the right.
    fn wedge_test(&self, Fork { parts, mut cone }: Fork) -> Option<Cone> {
        let (branch, sites) = (self.joints[0].branch, self.sites);
        for (part, turn, side) in [(parts[1], LEFT, 1.0), (parts[0], RIGHT, -1.0)] {
            let mut with_site: Option<Cone> = None;
            let others = sites.around(branch.anchor).iter().filter(|(_, site)| !self.members.contains(*site));
            let stubs = sites.stubs.iter().filter(|stub| !self.members.contains(stub.terminal));
            for place in others.map(|&(_, site)| sites.at[site]).chain(stubs.map(|stub| sites.tip_of(stub))) {
                let [from_apex, from_part] =
                    [branch.apex, self.branches[part].apex].map(|apex| (place - apex).perp() * side);
                let inside = cone
                    .facing(-from_apex, TOLERANCE)
                    .and_then(|cone| cone.facing(from_part.rotate(turn * DVec2::new(1.0, -1.0)), TOLERANCE));
                with_site = [with_site, inside].into_iter().flatten().reduce(Cone::widened_to);
                if with_site.is_some_and(|found| found.0 == cone.0) {
                    break;
                }
            }
            cone = with_site?;
        }
        Some(cone)
    }

    fn narrowed(&mut self, mut cone: Cone, mending_cost: f64) -> Option<Cone> {
        for (end, sense) in [(0, 1.0), (1, -1.0)] {
            for _ in 0..MOST_STEPS {
                let direction = cone.0[end];
                let flaw = self.length_test(mending_cost, direction, sense).or_else(|| self.flaw(direction, sense));
                let Some(tangent) = flaw else { break };
                if tangent * cone.0[0].dot(cone.0[1]) > cone.0[0].perp_dot(cone.0[1]) {
                    return None;
                }
                cone.0[end] = (direction + direction.perp() * sense * tangent).normalize();
            }
        }
        Some(cone)
    }
}

/// The branch with the directions that pass every test, if any do.
pub(super) fn pruned(sites: &Sites, branches: &[Branch], branch: Branch) -> Option<Branch> {
    let (Fork { parts, cone }, mut layout) = (branch.fork?, Layout::new(sites, branches, &branch, None));
    let first = Members::one(branch.anchor);
    let by_sites = sites.mending_cost(branch.members.without(first), first) + sites.loss(branch.members, branch.tips);
    let mut mending_cost = branch.mending_cost.min(by_sites);
    // Without its top junction, the branch is itself a tree on its members.
    for direction in [cone.0[0], cone.middle(), cone.0[1]] {
        let [left, right] = [0, 1].map(|side| (&branches[parts[side]], direction.rotate(ARRIVALS[side])));
        let [from, to] = [left, right].map(|(part, arrival)| part.top(arrival).at());
        mending_cost =
            mending_cost.min(left.0.apex.distance(from) + from.distance(to) + to.distance(right.0.apex) + TOLERANCE);
    }
    let cone = layout.narrowed(cone, mending_cost)?;
    let cone = layout.wedge_test(Fork { parts, cone })?;
    let anchor = layout.nearest_member(branch.top(cone.middle()).at());
    Some(Branch { fork: Some(Fork { parts, cone }), anchor, mending_cost, ..branch })
}
