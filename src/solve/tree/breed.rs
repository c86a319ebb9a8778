//! A good tree for more than a few terminals, by generations of annealed trees.
//!
//! One annealing soon freezes into a shape that is right in some corners and wrong in others, and a longer one does
//! little better. So each generation anneals the best tree many times, briefly, and all the trees so far are spliced
//! into the next best. That too can settle on the wrong outline, so several *tribes* breed apart, and a last splice
//! takes the best of them all.
//!
//! Under a limit, the jump in cost at a gap would trap junctions that polishing can free. So most tribes take no notice
//! of gaps.

use super::anneal::Annealer;
use super::problem::{MIDDLING, TreeTask};
use super::shape::Tree;
use super::splice::spliced;
use crate::solve::newton::{Effort, relax};
use crate::solve::progress::Progress;
use fastrand::Rng;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Places count as one if they are within this share of the distance between near terminals.
const SAME_PLACE: f64 = 0.02;
/// Trees that are only roughly relaxed count as equally dear within this share.
const SAME_COST: f64 = 1e-4;
/// If gaps add this share to the best tree, more tribes look for a shape that avoids them.
const COSTLY_GAPS: f64 = 2e-3;
/// So many of the best trees are polished.
const FINALISTS: usize = 2;
const GENERATIONS: usize = 2;

/// How much work breeding does. More finds little on the scenes of the benchmark.
#[derive(Clone, Copy)]
struct Brood {
    tribes: usize,
    /// Whether one of the tribes heeds gaps from the start, and two more do if gaps prove costly.
    heeds_gaps: bool,
    /// In each generation of each tribe.
    annealings: usize,
    /// In each annealing, for each terminal.
    trials: usize,
    /// Of the last splice. The tribes share as many in each generation.
    runners_up: usize,
}

impl Brood {
    /// Under a limit far more shapes cost nearly the same. A large tree is slower to cool, and gets fewer, longer annealings.
    fn of(problem: &TreeTask, is_crowded: bool) -> Self {
        let count = problem.legs.len();
        let annealings = match count {
            ..=50 => 6,
            _ if is_crowded && count > MIDDLING => 8,
            _ => 4,
        };
        let usual = Self { tribes: 2, heeds_gaps: false, annealings, trials: (9 * count / 4).max(300), runners_up: 12 };
        match problem.rules.limit {
            Some(_) if count <= MIDDLING => Self {
                tribes: 4,
                heeds_gaps: true,
                annealings: if count <= MIDDLING / 2 { (1250 / count).min(34) } else { 950 / count },
                trials: (70 + 10 * count / 3).min(135).max(3 * count / 2),
                runners_up: 40,
            },
            Some(_) => Self { annealings: 1800 / count, trials: 9 * count / 4, ..usual },
            None => usual,
        }
    }
}

/// It costs no more than either start.
pub(super) fn bred(problem: &TreeTask, starts: [Tree; 2], progress: Progress) -> Tree {
    let (without_gaps, begun) = (problem.without_gaps(), AtomicUsize::new(0));
    let [heedless, heedful] = [&without_gaps, problem].map(|problem| {
        let annealer = Annealer::new(problem);
        Breeder { problem, brood: Brood::of(problem, annealer.is_crowded()), annealer, begun: &begun, progress }
    });
    let brood = heedless.brood;
    let tribe = |number| if brood.heeds_gaps && number == 0 { &heedful } else { &heedless }.tribe(number, &starts);
    let mut stock: Vec<Tree> = (0..brood.tribes).into_par_iter().flat_map_iter(tribe).collect();
    let [first, second] = starts;
    let best = problem.cheaper(first, second);
    if !heedless.goes_on() {
        return best;
    }
    let chosen = heedless.chosen(&stock, brood.runners_up);
    let best = problem.cheaper(best, heedless.best_polished(&chosen, problem));
    let added_by_gaps = problem.cost(&best) / without_gaps.cost(&chosen[0]) - 1.0;
    if problem.rules.limit.is_none() || added_by_gaps <= SAME_COST || !heedful.goes_on() {
        return best;
    }
    if brood.heeds_gaps && added_by_gaps > COSTLY_GAPS {
        let starts = [std::slice::from_ref(&best), &chosen].into_par_iter().enumerate();
        stock.par_extend(starts.flat_map_iter(|(number, starts)| heedful.tribe(brood.tribes + number, starts)));
    }
    stock.extend(chosen.into_iter().chain([best.clone()]));
    problem.cheaper(best, heedful.best_polished(&heedful.chosen(&stock, brood.runners_up / 2), problem))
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
        let most_tribes = self.brood.tribes + if self.brood.heeds_gaps { 2 } else { 0 };
        let in_all = most_tribes * GENERATIONS * (self.brood.annealings + 1) + 2;
        self.progress.goes_on(self.begun.fetch_add(1, Relaxed) as f64 / in_all as f64)
    }

    /// Every tree that the tribe of this number makes.
    fn tribe(&self, number: usize, starts: &[Tree]) -> Vec<Tree> {
        let Brood { tribes, annealings, trials, runners_up, .. } = self.brood;
        let (mut parents, mut stock) = (starts.to_vec(), starts.to_vec());
        for generation in 0..GENERATIONS {
            let child = |index: usize| {
                let mut rng = Rng::with_seed(((number * GENERATIONS + generation) * annealings + index) as u64);
                self.relaxed(self.annealer.annealed(&parents[index % parents.len()], trials, &mut rng))
            };
            stock.par_extend((0..annealings).into_par_iter().filter(|_| self.goes_on()).map(child));
            if !self.goes_on() {
                break;
            }
            let chosen = self.chosen(&stock, runners_up / tribes);
            parents = chosen[..1].to_vec();
            stock.extend(chosen);
        }
        stock
    }

    /// The best splice and its runners-up, cheapest first once their junctions have moved to suit them.
    fn chosen(&self, stock: &[Tree], runners_up: usize) -> Vec<Tree> {
        let trees = spliced(self.problem, stock, SAME_PLACE * self.annealer.spacing, runners_up);
        let mut trees: Vec<Tree> = trees.into_par_iter().map(|tree| self.relaxed(tree)).collect();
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

    fn relaxed(&self, mut tree: Tree) -> Tree {
        let all = tree.all();
        relax(&self.problem.legs, &self.problem.rules, &mut tree.junctions, &all, Effort::Rough);
        tree
    }
}
