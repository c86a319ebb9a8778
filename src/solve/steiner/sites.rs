//! The distinct points to be joined, and what their minimum spanning tree says of any shortest tree.
//!
//! The *bottleneck* of two sites is the longest edge between them in the spanning tree. No edge between them in a shortest
//! tree is longer: otherwise it could be swapped for an edge of the spanning tree.

use super::stub::Stub;
use crate::geometry::spanning_edges;
use crate::solve::members::Members;
use arrayvec::ArrayVec;
use glam::DVec2;

/// A length must exceed another by this much to count as longer. It is far more than rounding loses.
pub(super) const TOLERANCE: f64 = 1e-12;
/// No branch has more sites.
pub(super) const MOST_MEMBERS: usize = 64;

pub(super) struct Sites {
    /// Measured from `origin` in `unit`s, so that they fit in a square of side 1.
    pub at: Vec<DVec2>,
    pub origin: DVec2,
    pub unit: f64,
    /// The terminal that each one is.
    pub terminals: Vec<usize>,
    /// Their terminals are numbered as sites, and their lengths are in `unit`s too.
    pub stubs: Vec<Stub>,
    /// The same, for each site.
    stubs_by_site: Vec<Option<Stub>>,
    pub spanning_edges: Vec<[usize; 2]>,
    /// Row after row.
    bottlenecks: Vec<f64>,
    /// For each site, every site with its distance, nearest first.
    neighbours: Vec<Vec<(f64, usize)>>,
}

impl Sites {
    /// The sites, and each terminal that is left out paired with a site's. Points that are closer than `same_place`, as a share
    /// of the square's side, are one site. Leaving a point out can only lower a bound.
    pub fn of_distinct(points: &[DVec2], stubs: &[Stub], same_place: f64) -> (Self, Vec<[usize; 2]>) {
        let origin = points.iter().copied().reduce(DVec2::min).unwrap_or_default();
        let unit = points.iter().map(|&point| (point - origin).max_element()).fold(f64::MIN_POSITIVE, f64::max);
        let (mut at, mut terminals, mut twins) = (Vec::<DVec2>::new(), Vec::new(), Vec::new());
        for (terminal, point) in points.iter().map(|&point| (point - origin) / unit).enumerate() {
            match at.iter().position(|site| site.distance(point) < same_place) {
                Some(site) => twins.push([terminal, terminals[site]]),
                None => {
                    at.push(point);
                    terminals.push(terminal);
                }
            }
        }
        let nearest_first = |from: &DVec2| {
            let mut all = Vec::from_iter(at.iter().map(|to| from.distance(*to)).zip(0..));
            all.sort_by(|a, b| a.0.total_cmp(&b.0));
            all
        };
        let neighbours = at.iter().map(nearest_first).collect();
        let scaled = |stub: &Stub| {
            let site = terminals.iter().position(|&terminal| terminal == stub.terminal)?;
            Some(Stub { terminal: site, span: stub.span / unit, price: stub.price / unit })
        };
        let stubs = Vec::from_iter(stubs.iter().filter_map(scaled));
        let stubs_by_site =
            (0..at.len()).map(|site| stubs.iter().find(|stub| stub.terminal == site).copied()).collect();
        let (spanning_edges, bottlenecks) = (Vec::new(), Vec::new());
        let mut sites =
            Self { at, origin, unit, terminals, stubs, stubs_by_site, spanning_edges, bottlenecks, neighbours };
        sites.span();
        (sites, twins)
    }

    /// A site's bottlenecks follow from those of the site that it joins.
    fn span(&mut self) {
        let (count, mut joined) = (self.len(), vec![0]);
        self.bottlenecks = vec![0.0; count * count];
        for [to, site] in spanning_edges(count, 0, |a, b| self.new_edge(a, b)) {
            let length = self.new_edge(site, to);
            for &other in &joined {
                let bottleneck = self.bottleneck(to, other).max(length);
                self.bottlenecks[site * count + other] = bottleneck;
                self.bottlenecks[other * count + site] = bottleneck;
            }
            joined.push(site);
            self.spanning_edges.push([site, to]);
        }
    }

    pub fn len(&self) -> usize {
        self.at.len()
    }

    pub fn distance(&self, a: usize, b: usize) -> f64 {
        self.at[a].distance(self.at[b])
    }

    /// The most that an edge between two sites adds to a tree.
    fn new_edge(&self, a: usize, b: usize) -> f64 {
        self.distance(a, b) + self.surcharge(a) + self.surcharge(b)
    }

    pub fn stub_at(&self, site: usize) -> Option<&Stub> {
        self.stubs_by_site[site].as_ref()
    }

    pub fn tip_of(&self, stub: &Stub) -> DVec2 {
        self.at[stub.terminal] + stub.span
    }

    pub fn surcharge(&self, site: usize) -> f64 {
        self.stub_at(site).map_or(0.0, Stub::surcharge)
    }

    /// The most that it costs for each of these to lose an edge, if the tree reaches some of them at their `tips`.
    pub fn loss(&self, members: Members, tips: Members) -> f64 {
        members.iter().filter_map(|site| Some(self.stub_at(site)?.loss(tips.contains(site)))).sum()
    }

    pub fn bottleneck(&self, a: usize, b: usize) -> f64 {
        self.bottlenecks[a * self.len() + b]
    }

    /// The least bottleneck from one site to any of these.
    pub fn bottleneck_to(&self, site: usize, others: Members) -> f64 {
        others.iter().map(|other| self.bottleneck(site, other)).fold(f64::INFINITY, f64::min)
    }

    pub fn bottleneck_between(&self, some: Members, others: Members) -> f64 {
        some.iter().map(|site| self.bottleneck_to(site, others)).fold(f64::INFINITY, f64::min)
    }

    /// If a tree has fallen into parts, one for each of `loose` and one that holds all of `joined`, then edges of the
    /// spanning tree can mend it at no more than this cost.
    pub fn mending_cost(&self, loose: Members, joined: Members) -> f64 {
        let link = |site: usize| (site, self.bottleneck_to(site, joined));
        let (mut waiting, mut cost) = (ArrayVec::<_, { MOST_MEMBERS + 1 }>::from_iter(loose.iter().map(link)), 0.0);
        while let Some(nearest) = (0..waiting.len()).min_by(|&a, &b| waiting[a].1.total_cmp(&waiting[b].1)) {
            let (site, length) = waiting.swap_remove(nearest);
            cost += length;
            for (other, length) in &mut waiting {
                *length = length.min(self.bottleneck(site, *other));
            }
        }
        cost
    }

    /// Every site with its distance from this one, nearest first.
    pub fn around(&self, site: usize) -> &[(f64, usize)] {
        &self.neighbours[site]
    }

    /// The sites within `radius` of a point. They are found the sooner, the nearer `anchor` is to it.
    pub fn within(&self, radius: f64, point: DVec2, anchor: usize) -> impl Iterator<Item = usize> {
        let farthest = radius + self.at[anchor].distance(point);
        let possible = self.neighbours[anchor].iter().take_while(move |(distance, _)| *distance < farthest);
        possible.map(|&(_, site)| site).filter(move |&site| self.at[site].distance_squared(point) < radius * radius)
    }
}
