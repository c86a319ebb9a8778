//! The constraints of the linear programme that chooses components.

use super::components::Component;
use super::cycles::links;
use crate::solve::members::Members;
use microlp::{ComparisonOp, Variable};
use std::collections::BTreeMap;

/// A sum over columns that is at most `limit`, or exactly that.
pub(super) struct Row {
    pub terms: Vec<(usize, f64)>,
    pub limit: f64,
    pub is_exact: bool,
}

impl Row {
    fn new(components: &[Component], limit: f64, coefficient: impl Fn(Members) -> f64) -> Self {
        let terms = components.iter().map(|component| coefficient(component.members)).enumerate();
        Self { terms: terms.filter(|term| term.1 != 0.0).collect(), limit, is_exact: false }
    }

    fn at_most(limit: f64, columns: &[usize], coefficient: f64) -> Self {
        Self { terms: columns.iter().map(|&column| (column, coefficient)).collect(), limit, is_exact: false }
    }

    fn with(mut self, column: usize, coefficient: f64) -> Self {
        self.terms.push((column, coefficient));
        self
    }

    /// There are enough links, every site is reached, and no two sites are linked twice.
    pub fn at_first(count: usize, components: &[Component]) -> Vec<Self> {
        let all = Members::from_iter(0..count);
        let enough =
            Self { is_exact: true, ..Self::new(components, count as f64 - 1.0, |members| links(members, all)) };
        let reached = (0..count).map(|site| Self::against_cycles(count, components, all.without(Members::one(site))));
        let pairs = components.iter().enumerate().flat_map(|(index, Component { members, .. })| {
            members.iter().flat_map(move |a| members.iter().filter(move |&b| b > a).map(move |b| ([a, b], index)))
        });
        let once = rivals(pairs).into_iter().filter(|rivals| rivals.len() > 1);
        [enough].into_iter().chain(reached).chain(once.map(|rivals| Self::at_most(1.0, &rivals, 1.0))).collect()
    }

    /// A set has fewer links than sites. For most of the sites, it is shorter to say that the rest of the links are enough.
    pub fn against_cycles(count: usize, components: &[Component], set: Members) -> Self {
        if 2 * set.len() <= count {
            return Self::new(components, set.len() as f64 - 1.0, |members| links(members, set));
        }
        Self::new(components, set.len() as f64 - count as f64, |members| links(members, set) - links(members, members))
    }

    /// If the column `is_at_tip` is 1, a component reaches the tip and none the site. If it is 0, two reach the site
    /// and none the tip.
    pub fn for_stub(components: &[Component], site: usize, is_at_tip: usize) -> Vec<Self> {
        let (at_tip, at_site): (Vec<usize>, Vec<usize>) = (0..components.len())
            .filter(|&index| components[index].members.contains(site))
            .partition(|&index| components[index].tips.contains(site));
        let rivals_among = |indices: &[usize]| {
            let others = |index: usize| components[index].members.without(Members::one(site)).iter();
            rivals(indices.iter().flat_map(|&index| others(index).map(move |other| ([site, other], index))))
        };
        let mut rows = vec![
            Self::at_most(0.0, &at_tip, -1.0).with(is_at_tip, 1.0),
            Self::at_most(-2.0, &at_site, -1.0).with(is_at_tip, -2.0),
        ];
        rows.extend(rivals_among(&at_tip).iter().map(|rivals| Self::at_most(0.0, rivals, 1.0).with(is_at_tip, -1.0)));
        rows.extend(rivals_among(&at_site).iter().map(|rivals| Self::at_most(1.0, rivals, 1.0).with(is_at_tip, 1.0)));
        rows
    }

    pub fn comparison(&self) -> ComparisonOp {
        if self.is_exact { ComparisonOp::Eq } else { ComparisonOp::Le }
    }

    pub fn sum<'a>(&'a self, variables: &'a [Variable]) -> impl Iterator<Item = (Variable, f64)> + 'a {
        self.terms.iter().map(|&(index, coefficient)| (variables[index], coefficient))
    }
}

/// Groups of components that link the same pair of sites, so that a tree has one of each group at most. No group is part of
/// another. The components must come in rising order.
fn rivals(linking: impl Iterator<Item = ([usize; 2], usize)>) -> Vec<Vec<usize>> {
    let mut by_pair = BTreeMap::<[usize; 2], Vec<usize>>::new();
    linking.for_each(|(pair, index)| by_pair.entry(pair).or_default().push(index));
    let mut groups = Vec::from_iter(by_pair.into_values());
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    let mut kept: Vec<Vec<usize>> = Vec::new();
    for group in groups {
        if !kept.iter().any(|wider| group.iter().all(|index| wider.binary_search(index).is_ok())) {
            kept.push(group);
        }
    }
    kept
}
