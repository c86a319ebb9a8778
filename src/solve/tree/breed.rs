//! A good tree for more than a few terminals, by generations of annealed trees.
//!
//! One annealing soon freezes into a shape that is right in some corners and wrong in others, and a longer one does
//! little better. So a *tribe* anneals its parents many times, briefly, and splices the results. A splice favours the
//! *outline*, or course of the main branches, that most of its trees have, though a rarer one may be better once its corners
//! are right. So in each later generation, each of the best few outlines founds a tribe. A last splice takes the best of all.
//!
//! Under a limit, the jump in cost at a gap would trap junctions that polishing can free. So most tribes take no notice
//! of gaps.

use super::anneal::Annealer;
use super::brood::{Brood, Generation, HEEDFUL_TRIBES};
use super::problem::TreeTask;
use super::shape::Tree;
use super::splice::{Others, spliced};
use crate::solve::newton::{Effort, relax};
use crate::solve::progress::Progress;
use fastrand::Rng;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Places count as one if they are within this share of the distance between near terminals.
const SAME_PLACE: f64 = 0.03;
/// Trees that are only roughly relaxed count as equally dear within this share.
const SAME_COST: f64 = 1e-4;
/// If gaps add this share to the best tree, more tribes look for a shape that avoids them.
const COSTLY_GAPS: f64 = 2e-3;
/// So many of the best trees are polished.
const FINALISTS: usize = 2;
/// Two trees differ in outline if one has an edge that parts the terminals unlike any edge of the other: by one terminal in
/// so many, and by so many at least.
const UNLIKE_ONE_IN: usize = 10;
const UNLIKE_AT_LEAST: usize = 3;

/// It costs no more than either start.
pub(super) fn bred(problem: &TreeTask, starts: [Tree; 2], progress: Progress) -> Tree {
    let (without_gaps, begun) = (problem.without_gaps(), AtomicUsize::new(0));
    let [heedless, heedful] = [&without_gaps, problem].map(|problem| {
        let annealer = Annealer::new(problem);
        Breeder { problem, brood: Brood::of(problem, annealer.is_crowded()), annealer, begun: &begun, progress }
    });
    let brood = heedless.brood;
    let breeder = |number| if brood.heeds_gaps && number == 0 { &heedful } else { &heedless };
    let first_tribe = |number| breeder(number).tribe([0, number], &starts, brood.first);
    let mut stock: Vec<Tree> = (0..brood.first.tribes).into_par_iter().flat_map_iter(first_tribe).collect();
    for generation in 1..=brood.later_count {
        stock.extend(heedless.next_generation(generation, &stock));
    }
    let [first, second] = starts;
    let best = problem.cheaper(first, second);
    if !heedless.goes_on() {
        return best;
    }
    let chosen = heedless.chosen(&stock, Others::any(brood.runners_up));
    let best = problem.cheaper(best, heedless.best_polished(&chosen, problem));
    let added_by_gaps = problem.cost(&best) / without_gaps.cost(&chosen[0]) - 1.0;
    if problem.rules.limit.is_none() || added_by_gaps <= SAME_COST || !heedful.goes_on() {
        return best;
    }
    if brood.heeds_gaps && added_by_gaps > COSTLY_GAPS {
        let parents: [&[Tree]; HEEDFUL_TRIBES] = [std::slice::from_ref(&best), &chosen];
        let tribe = |(number, parents)| heedful.tribe([0, brood.first.tribes + number], parents, brood.first);
        stock.par_extend(parents.into_par_iter().enumerate().flat_map_iter(tribe));
    }
    stock.extend(chosen.into_iter().chain([best.clone()]));
    let chosen = heedful.chosen(&stock, Others::any(brood.runners_up / 2));
    problem.cheaper(best, heedful.best_polished(&chosen, problem))
}

struct Breeder<'a> {
    problem: &'a TreeTask,
    annealer: Annealer<'a>,
    brood: Brood,
    /// The annealings and splices that have been started.
    begun: &'a AtomicUsize,
    progress: Progress<'a>,
}

impl Breeder<'_> {
    fn goes_on(&self) -> bool {
        self.progress.goes_on(self.begun.fetch_add(1, Relaxed) as f64 / self.brood.steps() as f64)
    }

    /// The best tree of each of the best outlines in the stock founds a tribe.
    fn next_generation(&self, generation: usize, stock: &[Tree]) -> Vec<Tree> {
        if !self.goes_on() {
            return Vec::new();
        }
        let unlike_by = (self.problem.legs.len() / UNLIKE_ONE_IN).max(UNLIKE_AT_LEAST);
        let founders = self.chosen(stock, Others { most: self.brood.later.tribes - 1, unlike_by });
        let tribe = |(number, founder)| self.tribe([generation, number], &[founder], self.brood.later);
        founders.into_par_iter().enumerate().flat_map_iter(tribe).collect()
    }

    /// The parents, their annealed children, and the best splices of those.
    fn tribe(&self, [generation, number]: [usize; 2], parents: &[Tree], size: Generation) -> Vec<Tree> {
        let child = |index: usize| {
            let mut rng = Rng::with_seed((generation << 16 | number << 8 | index) as u64);
            let annealed = self.annealer.annealed(&parents[index % parents.len()], self.brood.trials, &mut rng);
            self.relaxed(annealed, Effort::Hasty)
        };
        let mut trees = parents.to_vec();
        trees.par_extend((0..size.annealings).into_par_iter().filter(|_| self.goes_on()).map(child));
        if self.goes_on() {
            trees.extend(self.chosen(&trees, Others::any(size.runners_up)));
        }
        trees
    }

    /// The best splice and its runners-up, cheapest first once their junctions have moved to suit them.
    fn chosen(&self, stock: &[Tree], others: Others) -> Vec<Tree> {
        let trees = spliced(self.problem, stock, SAME_PLACE * self.annealer.spacing, others);
        let mut trees: Vec<Tree> = trees.into_par_iter().map(|tree| self.relaxed(tree, Effort::Rough)).collect();
        trees.sort_by_cached_key(|tree| self.problem.cost(tree).to_bits());
        trees
    }

    /// Of the first few that were chosen, by the costs of the `whole` problem.
    fn best_polished(&self, chosen: &[Tree], whole: &TreeTask) -> Tree {
        let mut finalists = chosen.to_vec();
        finalists.dedup_by(|later, earlier| self.problem.cost(later) < self.problem.cost(earlier) * (1.0 + SAME_COST));
        finalists.truncate(FINALISTS);
        finalists.par_iter_mut().for_each(|tree| whole.finish(tree));
        finalists.into_iter().fold(chosen[0].clone(), |best, tree| whole.cheaper(best, tree))
    }

    fn relaxed(&self, mut tree: Tree, effort: Effort) -> Tree {
        let all = tree.all();
        relax(&self.problem.legs, &self.problem.rules, &mut tree.junctions, &all, effort);
        tree
    }
}
