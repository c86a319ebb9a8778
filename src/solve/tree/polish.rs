//! The best places for the junctions of one shape.

use super::problem::Problem;
use super::shape::Tree;
use crate::solve::junction::{Placed, Star, under_limit};
use crate::solve::newton::{Effort, relax};

impl Problem {
    /// Moves one junction to the best place anywhere, with its neighbours held.
    pub(super) fn place(&self, tree: &mut Tree, index: usize) {
        let (current, rules) = (tree.junctions[index].at, &self.rules);
        let legs = tree.junctions[index].links.map(|link| self.leg(tree, link));
        let unlimited = Star::new(legs, rules.slack).best();
        let cost = |at| Placed::new(&legs, rules, at).cost;
        let is_allowed = rules.limit.is_none() || cost(unlimited.at) <= unlimited.cost * (1.0 + 1e-12);
        let at = if is_allowed { unlimited.at } else { under_limit::improve(&legs, rules, current) };
        if cost(at) <= cost(current) + rules.slack {
            tree.junctions[index].at = at;
        }
    }

    /// Polishes the `active` junctions, giving up once the cost has no hope of getting below `target`.
    pub(super) fn polish(&self, tree: &mut Tree, active: &[usize], target: f64) {
        self.polish_rounds(tree, active, if self.rules.limit.is_some() { 3 } else { 6 }, target);
    }

    pub(super) fn polish_rounds(&self, tree: &mut Tree, active: &[usize], rounds: u32, target: f64) {
        let mut before = self.cost(tree);
        for round in 0..rounds {
            active.iter().for_each(|&index| self.place(tree, index));
            let typical = before / self.legs.len() as f64;
            if round > 0 && before - self.cost(tree) <= 1e-9 * typical {
                break;
            }
            relax(&self.legs, &self.rules, &mut tree.junctions, active, Effort::Whole);
            let cost = self.cost(tree);
            let hope = if round == 0 { 0.1 * typical } else { 2.0 * (before - cost) };
            if cost > target + hope {
                break;
            }
            before = cost;
        }
    }

    /// Polishes the whole tree, a neighbourhood at a time so that a jump in one place does not hold up the rest.
    pub(super) fn finish(&self, tree: &mut Tree) {
        const NEIGHBOURHOOD: usize = 12;
        let mut is_done = vec![false; tree.junctions.len()];
        for (index, _) in tree.outward_from(0) {
            if !is_done[index] {
                let active = tree.around(&[index], NEIGHBOURHOOD, None);
                self.polish(tree, &active, f64::INFINITY);
                active.iter().for_each(|&index| is_done[index] = true);
            }
        }
        if tree.junctions.len() > NEIGHBOURHOOD {
            self.polish_rounds(tree, &tree.all(), 2, f64::INFINITY);
        }
    }
}
