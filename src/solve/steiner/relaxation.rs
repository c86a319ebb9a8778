//! The choice of components as a linear programme, in which a component may be chosen in part.
//!
//! The bound does not trust the solver. Any prices on the constraints prove a bound, so its prices are taken as a suggestion
//! and the bound is worked out from them here.

use super::components::Component;
use super::cycles::{Share, is_overfull, links, overfull_sets};
use crate::solve::members::Members;
use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, SolveOutcome, Variable};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A component of which less than this is chosen is not chosen.
pub(super) const NO_SHARE: f64 = 1e-7;
/// Costs are given to the solver in this unit, beside which its tolerances are small.
const COST_UNIT: f64 = 1e-3;

/// A sum over components that is at most `limit`, or exactly that.
struct Row {
    terms: Vec<(usize, f64)>,
    limit: f64,
    is_exact: bool,
}

impl Row {
    fn new(components: &[Component], limit: f64, coefficient: impl Fn(Members) -> f64) -> Self {
        let terms = components.iter().map(|component| coefficient(component.members)).enumerate();
        Self { terms: terms.filter(|term| term.1 != 0.0).collect(), limit, is_exact: false }
    }

    /// A set has fewer links than sites. For most of the sites, it is shorter to say that the rest of the links are enough.
    fn against_cycles(count: usize, components: &[Component], set: Members) -> Self {
        if 2 * set.len() <= count {
            return Self::new(components, set.len() as f64 - 1.0, |members| links(members, set));
        }
        Self::new(components, set.len() as f64 - count as f64, |members| links(members, set) - links(members, members))
    }

    fn comparison(&self) -> ComparisonOp {
        if self.is_exact { ComparisonOp::Eq } else { ComparisonOp::Le }
    }

    fn sum<'a>(&'a self, variables: &'a [Variable]) -> impl Iterator<Item = (Variable, f64)> + 'a {
        self.terms.iter().map(|&(index, coefficient)| (variables[index], coefficient))
    }
}

#[derive(Clone)]
pub(super) struct Relaxation<'a> {
    count: usize,
    components: &'a [Component],
    variables: Vec<Variable>,
    rows: Vec<Rc<Row>>,
    /// The least and the most of each component that may be chosen.
    ranges: Vec<[f64; 2]>,
    solution: Solution,
}

fn solved(outcome: Result<SolveOutcome, microlp::Error>) -> Option<Solution> {
    outcome.ok()?.into_solution().ok()
}

impl<'a> Relaxation<'a> {
    /// At first there are enough links, every site is reached, and no two sites are linked twice. None if the solver fails.
    pub fn new(count: usize, components: &'a [Component]) -> Option<Self> {
        let all = Members::from_iter(0..count);
        let mut sharing = BTreeMap::<[usize; 2], Vec<usize>>::new();
        for (index, Component { members, .. }) in components.iter().enumerate() {
            let pairs = members.iter().flat_map(|a| members.iter().filter(move |&b| b > a).map(move |b| [a, b]));
            pairs.for_each(|pair| sharing.entry(pair).or_default().push(index));
        }
        let mut rivals = Vec::from_iter(sharing.into_values().filter(|rivals| rivals.len() > 1));
        rivals.sort_by_key(|rivals| std::cmp::Reverse(rivals.len()));
        let mut kept: Vec<Vec<usize>> = Vec::new();
        for rivals in rivals {
            if !kept.iter().any(|wider| rivals.iter().all(|index| wider.binary_search(index).is_ok())) {
                kept.push(rivals);
            }
        }
        let mut rows =
            vec![Row { is_exact: true, ..Row::new(components, count as f64 - 1.0, |members| links(members, all)) }];
        rows.extend((0..count).map(|site| Row::against_cycles(count, components, all.without(Members::one(site)))));
        rows.extend(kept.into_iter().map(|rivals| Row {
            terms: rivals.into_iter().map(|index| (index, 1.0)).collect(),
            limit: 1.0,
            is_exact: false,
        }));

        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let variables = Vec::from_iter(
            components.iter().map(|component| problem.add_var(component.length / COST_UNIT, (0.0, 1.0))),
        );
        for row in &rows {
            problem.add_constraint(row.sum(&variables), row.comparison(), row.limit);
        }
        let (rows, ranges) = (rows.into_iter().map(Rc::new).collect(), vec![[0.0, 1.0]; components.len()]);
        Some(Self { count, components, variables, rows, ranges, solution: solved(problem.solve())? })
    }

    /// How much of each component is chosen.
    pub fn shares(&self) -> Vec<f64> {
        self.variables.iter().map(|&variable| self.solution.var_value(variable)).collect()
    }

    fn chosen(&self) -> Vec<Share> {
        let all = self.components.iter().map(|component| component.members).zip(self.shares());
        all.filter(|&(_, share)| share > NO_SHARE).collect()
    }

    pub fn overfull_sets(&self) -> Vec<Members> {
        overfull_sets(self.count, &self.chosen())
    }

    /// About what one more constraint costs the solver.
    pub fn size(&self) -> usize {
        self.rows.iter().map(|row| row.terms.len()).sum()
    }

    /// Solved again with no cycle in this set, if it still has one, and whether it had.
    pub fn without_cycles_in(mut self, set: Members) -> Option<(Self, bool)> {
        if !is_overfull(set, &self.chosen()) {
            return Some((self, false));
        }
        let row = Row::against_cycles(self.count, self.components, set);
        self.solution = solved(
            self.solution
                .add_constraint(row.sum(&self.variables), row.comparison(), row.limit)
                .map(|(outcome, _)| outcome),
        )?;
        self.rows.push(row.into());
        Some((self, true))
    }

    /// Solved again with all of a component, or none.
    pub fn deciding(mut self, component: usize, share: f64) -> Option<Self> {
        self.ranges[component] = [share; 2];
        self.solution = solved(self.solution.fix_var(self.variables[component], share))?;
        Some(self)
    }

    /// No tree within the ranges is shorter.
    pub fn bound(&self) -> f64 {
        /// More than the sums below can lose, as a share of the sizes of their terms.
        const ROUNDING: f64 = 1e-12;
        let mut costs = Vec::from_iter(self.components.iter().map(|component| component.length));
        let (mut bound, mut size) = (0.0, costs.iter().sum::<f64>());
        for (row, price) in self.rows.iter().zip(self.solution.duals().unwrap_or_default()) {
            let price = COST_UNIT * if row.is_exact { *price } else { price.min(0.0) };
            bound += price * row.limit;
            size += (price * row.limit).abs();
            for &(index, coefficient) in &row.terms {
                costs[index] -= price * coefficient;
                size += (price * coefficient).abs();
            }
        }
        bound +=
            costs.iter().zip(&self.ranges).map(|(cost, [least, most])| (cost * least).min(cost * most)).sum::<f64>();
        if size.is_finite() { bound - ROUNDING * size } else { 0.0 }
    }
}
