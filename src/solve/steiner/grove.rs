//! Every branch that could be in a shortest tree. Each new one is joined with every earlier one that it might meet.

use super::branch::Branch;
use super::cone::{LEFT, RIGHT};
use super::pruning::pruned;
use super::sites::{MOST_MEMBERS, Sites, TOLERANCE};
use crate::geometry::angle_of;
use crate::solve::progress::Progress;
use glam::DVec2;
use rayon::prelude::*;
use std::f64::consts::TAU;

/// Work is counted in pairs of branches that are looked at. Testing one counts as so many for each of its sites.
const TEST_FOR_EACH_SITE: usize = 40;
/// The work is counted after each so many branches.
const BATCH: usize = 128;
/// The branches of one anchor are sorted into so many sheaves by their direction, and one more for those with a wide cone.
const SECTORS: usize = 16;
const WIDE: f64 = 0.25;

/// What a quick look at a branch needs, kept small so that many fit in the cache.
#[derive(Clone, Copy)]
struct Outline {
    /// Its junction is within `spread` of here. A site counts as spread by as much as its edge may exceed a bottleneck.
    place: DVec2,
    spread: f64,
    /// The middle of its cone, and the chord from there to an end.
    direction: DVec2,
    width: f64,
}

impl Outline {
    fn of(branch: &Branch) -> Self {
        let Some(fork) = branch.fork else {
            return Self { place: branch.apex, spread: branch.loss, direction: DVec2::ZERO, width: 2.0 };
        };
        let direction = fork.cone.middle();
        let place = branch.top(direction).at();
        let spread = branch.top(fork.cone.0[0]).at().distance(place) + TOLERANCE;
        Self { place, spread, direction, width: direction.distance(fork.cone.0[0]) + 1e-9 }
    }

    fn sector(&self) -> usize {
        let turns = angle_of(self.direction) / TAU + 1.0;
        if self.width > WIDE { SECTORS } else { (turns * SECTORS as f64) as usize % SECTORS }
    }

    fn widen_to(&mut self, other: &Self) {
        self.spread = self.spread.max(self.place.distance(other.place) + other.spread);
        self.width = self.width.max(self.direction.distance(other.direction) + other.width);
    }

    /// Whether the two junctions can be within `apart` of each other.
    fn is_near(&self, other: &Self, apart: f64) -> bool {
        self.place.distance_squared(other.place) <= (apart + self.spread + other.spread).powi(2)
    }

    /// Whether the other can arrive from this one's right, and from its left. Edges arrive at a junction at 120° to each other.
    fn fits(&self, other: &Self) -> [bool; 2] {
        let wanted = [-RIGHT, -LEFT].map(|turn| self.direction.rotate(turn));
        wanted.map(|wanted| wanted.distance_squared(other.direction) <= (self.width + other.width).powi(2))
    }

    fn may_meet(&self, other: &Self, apart: f64) -> bool {
        // One test that nearly always fails is quicker than three that a processor cannot guess.
        let [right, left] = self.fits(other);
        self.is_near(other, apart) & (right | left)
    }
}

/// Some branches, by their numbers in rising order, and an outline that holds them all.
struct Sheaf {
    sector: usize,
    whole: Outline,
    outlines: Vec<(usize, Outline)>,
}

/// The branches whose anchor is one site.
struct Cluster {
    whole: Outline,
    sheaves: Vec<Sheaf>,
}

pub(super) struct Grove<'a> {
    sites: &'a Sites,
    /// The sites come first, in their order.
    pub branches: Vec<Branch>,
    clusters: Vec<Cluster>,
    /// So many branches have been joined with all those before them.
    done: usize,
    work: usize,
}

impl<'a> Grove<'a> {
    pub fn new(sites: &'a Sites) -> Self {
        let singles = Vec::from_iter((0..sites.len()).map(|site| Branch::site(sites, site, false)));
        let clusters = singles.iter().map(|site| Cluster { whole: Outline::of(site), sheaves: Vec::new() }).collect();
        let mut grove = Self { sites, branches: Vec::new(), clusters, done: 0, work: 0 };
        singles.into_iter().for_each(|site| grove.add(site));
        grove
    }

    pub fn add(&mut self, branch: Branch) {
        let (outline, cluster) = (Outline::of(&branch), &mut self.clusters[branch.anchor]);
        let (sector, entry) = (outline.sector(), (self.branches.len(), outline));
        cluster.whole.widen_to(&outline);
        match cluster.sheaves.iter_mut().find(|sheaf| sheaf.sector == sector) {
            Some(sheaf) => {
                sheaf.whole.widen_to(&outline);
                sheaf.outlines.push(entry);
            }
            None => cluster.sheaves.push(Sheaf { sector, whole: outline, outlines: vec![entry] }),
        }
        self.branches.push(branch);
    }

    /// Returns whether it got to the end before all its work so far passed the budget.
    pub fn grow(&mut self, budget: usize, progress: Progress) -> bool {
        let begun = self.done;
        while self.done < self.branches.len() {
            let share = (self.done - begun) as f64 / (self.branches.len() - begun + 10 * self.sites.len()) as f64;
            if self.work > budget || !progress.goes_on(share) {
                return false;
            }
            let batch = self.done..self.branches.len().min(self.done + BATCH);
            self.done = batch.end;
            let offspring: Vec<_> = batch.into_par_iter().map(|index| self.offspring(index)).collect();
            for (branches, effort) in offspring {
                self.work += effort;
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
        let own = Outline::of(branch);
        // Two edges at 120° are each no longer than the bottleneck.
        let apart = |bottleneck: f64| 3f64.sqrt() * bottleneck + TOLERANCE;
        for (anchor, cluster) in self.clusters.iter().enumerate() {
            if !own.is_near(&cluster.whole, apart(sites.bottleneck(branch.anchor, anchor)))
                || branch.members.contains(anchor)
            {
                continue;
            }
            let apart = apart(sites.bottleneck_to(anchor, branch.members));
            let sheaves = cluster.sheaves.iter().filter(|sheaf| own.may_meet(&sheaf.whole, apart));
            for sheaf in sheaves {
                for (other, outline) in sheaf.outlines.iter().take_while(|(other, _)| *other < index) {
                    work += 1;
                    if !own.may_meet(outline, apart) {
                        continue;
                    }
                    for (parts, fits) in [[index, *other], [*other, index]].into_iter().zip(own.fits(outline)) {
                        if fits && let Some(joined) = self.joined(parts) {
                            work += TEST_FOR_EACH_SITE * joined.members.len();
                            found.extend(pruned(sites, &self.branches, joined));
                        }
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
