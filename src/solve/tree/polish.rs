//! The best places for the junctions of one shape.

use super::problem::TreeTask;
use super::shape::Tree;
use crate::solve::junction::{Placed, Star, under_limit};
use crate::solve::newton::{Effort, relax};

/// Two ways of working out one cost differ by less than this share.
const ROUNDING: f64 = 1e-12;
/// A round that gains less than this share of a terminal's part of the cost has settled.
const SETTLED: f64 = 1e-9;
/// The share of a terminal's part of the cost that later rounds might still gain after the first.
const HOPE: f64 = 0.1;
const HASTY_HOPE: f64 = 0.03;

impl TreeTask {
    /// Moves one junction to the best place anywhere, with its neighbours held.
    pub(super) fn place(&self, tree: &mut Tree, index: usize) {
        let (current, rules) = (tree.junctions[index].at, &self.rules);
        let legs = tree.junctions[index].links.map(|link| self.leg(tree, link));
        let cost = |at| Placed::new(&legs, rules, at).cost;
        // The search with no limit is the more exact. Under a limit it is mostly in vain, so a large tree does without.
        let unlimited =
            (rules.limit.is_none() || self.has_few_terminals()).then(|| Star::new(legs, rules.slack).best());
        let allowed = unlimited.filter(|best| rules.limit.is_none() || cost(best.at) <= best.cost * (1.0 + ROUNDING));
        let at = allowed.map_or_else(|| under_limit::improve(&legs, rules, current), |best| best.at);
        if cost(at) <= cost(current) + rules.slack {
            tree.junctions[index].at = at;
        }
    }

    /// Polishes the `active` junctions and returns the cost. It gives up once that has no hope of getting below `target`.
    pub(super) fn polish(&self, tree: &mut Tree, active: &[usize], target: f64) -> f64 {
        // A round under a limit takes far longer.
        self.polish_rounds(tree, active, if self.rules.limit.is_some() { 3 } else { 6 }, target)
    }

    /// Each round places the junctions one by one, which can jump, and then slides them downhill together.
    pub(super) fn polish_rounds(&self, tree: &mut Tree, active: &[usize], rounds: u32, target: f64) -> f64 {
        let own_cost = |tree: &Tree| tree.edges_at(active).map(|edge| self.edge_cost(tree, edge)).sum::<f64>();
        let mut before = self.cost(tree);
        let (rest, typical) = (before - own_cost(tree), before / self.legs.len() as f64);
        // Trials under a limit are slow and nearly all in vain, and a large tree has many to make.
        let is_slow_trial = target.is_finite() && self.rules.limit.is_some();
        let first_effort = if is_slow_trial { Effort::Rough } else { Effort::Whole };
        let first_hope = if is_slow_trial && !self.has_few_terminals() { HASTY_HOPE } else { HOPE };
        for round in 0..rounds {
            for &index in active.iter() {
                self.place(tree, index);
            }
            let is_fine = round > 1 || (round == 1 && !is_slow_trial);
            if is_fine && before - (rest + own_cost(tree)) <= SETTLED * typical {
                break;
            }
            relax(
                &self.legs,
                &self.rules,
                &mut tree.junctions,
                active,
                if round == 0 { first_effort } else { Effort::Whole },
            );
            let cost = rest + own_cost(tree);
            let hope = if round == 0 { first_hope * typical } else { 2.0 * (before - cost) };
            if cost > target + hope {
                break;
            }
            before = cost;
        }
        rest + own_cost(tree)
    }

    /// Polishes the whole tree, a neighbourhood at a time so that a jump in one place does not hold up the rest.
    pub(super) fn finish(&self, tree: &mut Tree) {
        const NEIGHBOURHOOD: usize = 12;
        let mut is_done = vec![false; tree.junctions.len()];
        for (index, _) in tree.outward_from(0) {
            if !is_done[index] {
                let active = tree.around(&[index], NEIGHBOURHOOD, None);
                self.polish(tree, &active, f64::INFINITY);
                for &index in active.iter() {
                    is_done[index] = true;
                }
            }
        }
        if tree.junctions.len() > NEIGHBOURHOOD {
            self.polish_rounds(tree, &tree.all(), 2, f64::INFINITY);
        }
    }
}
