//! Melzak's construction, from the leaves in. A branch is a part of a full component that hangs by one edge.
//!
//! Two branches that meet at a junction pull like one point, the *apex* of the equilateral triangle on their own apexes. The
//! junction lies on that triangle's circle, the outgoing edge points straight away from the apex, and the branch is as long
//! as the way from the apex to the junction. So the direction of the outgoing edge fixes the whole branch.

use super::cone::{Cone, LEFT, RIGHT, SINE_OF_60};
use super::orbit::Orbit;
use super::sites::{Sites, TOLERANCE};
use crate::solve::members::Members;
use glam::DVec2;

/// How the edges from the left part and from the right part are turned, from the outgoing edge.
pub(super) const ARRIVALS: [DVec2; 2] = [RIGHT, LEFT];

#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub members: Members,
    /// The members that it reaches at the tips of their stubs.
    pub tips: Members,
    pub apex: DVec2,
    /// From the apex to the centre of the junction's circle.
    pub radius: DVec2,
    /// None for a single site.
    pub fork: Option<Fork>,
    /// The member that is nearest the junction.
    pub anchor: usize,
    /// The members can be joined to each other for no more than this, in any tree that this is cut out of.
    pub mending_cost: f64,
    /// The most that it costs, at its own end, to lose its outgoing edge. Only a site with a stub has such a cost.
    pub loss: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fork {
    /// The left one and the right one, by their places in the list of branches.
    pub parts: [usize; 2],
    /// The directions of the outgoing edge that have not been ruled out.
    pub cone: Cone,
}

impl Branch {
    /// The site alone or, if it has a stub and `is_at_tip`, that tip.
    pub fn site(sites: &Sites, site: usize, is_at_tip: bool) -> Self {
        let members = Members::one(site);
        let (tips, apex) = match sites.stub_at(site).filter(|_| is_at_tip) {
            Some(stub) => (members, sites.tip_of(stub)),
            None => (Members::default(), sites.at[site]),
        };
        let loss = sites.loss(members, tips);
        Self { members, tips, apex, radius: DVec2::ZERO, fork: None, anchor: site, mending_cost: loss, loss }
    }

    /// Where its junction is, or its one site, when the outgoing edge has this direction.
    pub fn top(&self, direction: DVec2) -> Orbit {
        Orbit { centre: self.apex + self.radius, arm: 2.0 * self.radius.dot(direction) * direction - self.radius }
    }

    /// The two joined, with every direction in which each can reach the junction by an edge that is no longer than `longest`.
    /// Its mending cost and its anchor are only rough.
    pub fn joined(branches: &[Self], parts: [usize; 2], longest: f64) -> Option<Self> {
        let [left, right] = parts.map(|part| &branches[part]);
        let base = right.apex - left.apex;
        let ahead = base.perp().try_normalize()?;
        let mut cone = Cone([ahead.rotate(RIGHT), ahead.rotate(LEFT)]);
        for (part, back) in [(left, LEFT), (right, RIGHT)] {
            // The dot product of this with the outgoing direction is the length of the edge from the part.
            let edge = base.perp().rotate(back * DVec2::new(1.0, -1.0)) / SINE_OF_60 - 2.0 * part.radius.rotate(back);
            cone = cone.facing(edge, TOLERANCE)?;
            if let Some(fork) = part.fork {
                cone = fork.cone.turned(back).shared_with(cone)?;
            }
            if cone.0.iter().all(|&end| edge.dot(end) > longest + part.loss + TOLERANCE) {
                return None;
            }
        }
        let apex = left.apex + base.rotate(RIGHT);
        Some(Self {
            members: left.members.with(right.members),
            tips: left.tips.with(right.tips),
            apex,
            radius: (left.apex + right.apex - 2.0 * apex) / 3.0,
            fork: Some(Fork { parts, cone }),
            anchor: left.anchor,
            mending_cost: left.mending_cost + right.mending_cost + longest,
            loss: 0.0,
        })
    }
}
