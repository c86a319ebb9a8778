//! The choice of components as a linear programme, in which a component may be chosen in part.
//!
//! The bound does not trust the solver. Any prices on the constraints prove a bound, so its prices are taken as a suggestion
//! and the bound is worked out from them here.

use super::components::Component;
use super::cycles::{Share, is_overfull, overfull_sets};
use super::rows::Row;
use super::stub::Stub;
use crate::solve::members::Members;
use microlp::{OptimizationDirection, Problem, Solution, SolveOutcome, Variable};
use std::rc::Rc;

/// A component of which less than this is chosen is not chosen.
pub(super) const NO_SHARE: f64 = 1e-7;
/// Costs are given to the solver in this unit, beside which its tolerances are small.
const COST_UNIT: f64 = 1e-3;

#[derive(Clone)]
pub(super) struct Relaxation<'a> {
    count: usize,
    components: &'a [Component],
    /// For each column.
    costs: Vec<f64>,
    variables: Vec<Variable>,
    rows: Vec<Rc<Row>>,
    /// The least and the most of each column that may be chosen.
    ranges: Vec<[f64; 2]>,
    solution: Solution,
}

fn solved(outcome: Result<SolveOutcome, microlp::Error>) -> Option<Solution> {
    outcome.ok()?.into_solution().ok()
}

impl<'a> Relaxation<'a> {
    /// There is a column for each component, and then one for each stub, which says whether the tree is at its tip. None if the
    /// solver fails.
    pub fn new(count: usize, components: &'a [Component], stubs: &[Stub]) -> Option<Self> {
        let mut rows = Row::at_first(count, components);
        for (column, stub) in (components.len()..).zip(stubs) {
            rows.extend(Row::for_stub(components, stub.terminal, column));
        }
        let lengths = components.iter().map(|component| component.length);
        let costs = Vec::from_iter(lengths.chain(stubs.iter().map(|stub| stub.price)));
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let variables = Vec::from_iter(costs.iter().map(|cost| problem.add_var(cost / COST_UNIT, (0.0, 1.0))));
        for row in &rows {
            problem.add_constraint(row.sum(&variables), row.comparison(), row.limit);
        }
        let (rows, ranges) = (rows.into_iter().map(Rc::new).collect(), vec![[0.0, 1.0]; costs.len()]);
        Some(Self { count, components, costs, variables, rows, ranges, solution: solved(problem.solve())? })
    }

    /// How much of each component is chosen.
    pub fn shares(&self) -> Vec<f64> {
        self.variables[..self.components.len()].iter().map(|&variable| self.solution.var_value(variable)).collect()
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
        let mut costs = self.costs.clone();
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
