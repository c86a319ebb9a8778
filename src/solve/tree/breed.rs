//! A good tree for more than a few terminals, by generations of annealed trees.
//!
//! One annealing soon freezes into a shape that is right in some corners and wrong in others, and a longer one does little
//! better. So each generation anneals the best tree many times, briefly, and all the trees so far are spliced into the next best.
//! That too can settle on the wrong outline, so several *tribes* breed apart, and a last splice takes the best of them all.

use super::anneal::Annealer;
use super::problem::TreeTask;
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
/// So many of the best trees are polished.
const FINALISTS: usize = 2;
const GENERATIONS: usize = 2;

/// How much work breeding does. More finds little on the scenes of the benchmark.
struct Brood {
    tribes: usize,
    /// In each generation of each tribe.
    annealings: usize,
    /// In each annealing, for each terminal.
    trials: usize,
    /// Of the last splice. The tribes share as many in each generation.
    runners_up: usize,
}

impl Brood {
    /// Under a limit far more shapes cost nearly the same. A large tree is slower to cool, and gets fewer, longer annealings.
    fn of(problem: &TreeTask) -> Self {
        const MIDDLING: usize = 100;
        let count = problem.legs.len();
        let trials = 9 * count / 4;
        match problem.rules.limit {
            Some(_) if count <= MIDDLING => Self {
                tribes: 4,
                annealings: (820 / count).min(40),
                trials: (70 + 10 * count / 3).min(135).max(3 * count / 2),
                runners_up: 40,
            },
            Some(_) => Self { tribes: 2, annealings: 1800 / count, trials, runners_up: 12 },
            None => Self { tribes: 2, annealings: 6, trials: trials.max(300), runners_up: 12 },
        }
    }
}

/// It costs no more than either start.
pub(super) fn bred(problem: &TreeTask, starts: [Tree; 2], progress: Progress) -> Tree {
    // The jump in cost at a gap would trap junctions that polishing can free.
    let smooth = &problem.without_gaps();
    let (annealer, brood) = (Annealer::new(smooth), Brood::of(problem));
    let breeder = Breeder { problem: smooth, annealer, brood, begun: AtomicUsize::new(0), progress };
    let tribes = (0..breeder.brood.tribes).into_par_iter();
    let mut stock: Vec<Tree> = tribes.flat_map_iter(|tribe| breeder.tribe(tribe, &starts)).collect();
    let [first, second] = starts;
    let best = problem.cheaper(first, second);
    if !breeder.goes_on() {
        return best;
    }
    let chosen = breeder.chosen(&stock, breeder.brood.runners_up);
    let mut finalists = chosen.clone();
    finalists.dedup_by(|later, earlier| smooth.cost(later) < smooth.cost(earlier) * (1.0 + SAME_COST));
    finalists.truncate(FINALISTS);
    finalists.par_iter_mut().for_each(|tree| problem.finish(tree));
    let best = finalists.iter().cloned().fold(best, |best, tree| problem.cheaper(best, tree));
    if problem.cost(&best) <= smooth.cost(&chosen[0]) * (1.0 + SAME_COST) || !breeder.goes_on() {
        return best;
    }
    // Where polishing could not free a junction from a gap, another shape may avoid it.
    stock.extend(chosen.into_iter().chain(finalists));
    let mut avoiding = spliced(problem, &stock, breeder.same_place(), 0);
    avoiding.iter_mut().for_each(|tree| problem.finish(tree));
    avoiding.into_iter().fold(best, |best, tree| problem.cheaper(best, tree))
}

struct Breeder<'a> {
    problem: &'a TreeTask,
    annealer: Annealer<'a>,
    brood: Brood,
    /// The annealings and splices that have been started.
    begun: AtomicUsize,
    progress: Progress<'a>,
}

impl Breeder<'_> {
    fn goes_on(&self) -> bool {
        let in_all = self.brood.tribes * GENERATIONS * (self.brood.annealings + 1) + 2;
        self.progress.goes_on(self.begun.fetch_add(1, Relaxed) as f64 / in_all as f64)
    }

    fn same_place(&self) -> f64 {
        SAME_PLACE * self.annealer.spacing
    }

    /// Every tree that the tribe of this number makes.
    fn tribe(&self, number: usize, starts: &[Tree]) -> Vec<Tree> {
        let Brood { tribes, annealings, trials, runners_up } = self.brood;
        let (mut parents, mut stock) = (starts.to_vec(), starts.to_vec());
        for generation in 0..GENERATIONS {
            let child = |index: usize| {
                let mut rng = Rng::with_seed(((generation * tribes + number) * annealings + index) as u64);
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
        let trees = spliced(self.problem, stock, self.same_place(), runners_up);
        let mut trees: Vec<Tree> = trees.into_par_iter().map(|tree| self.relaxed(tree)).collect();
        trees.sort_by_cached_key(|tree| self.problem.cost(tree).to_bits());
        trees
    }

    fn relaxed(&self, mut tree: Tree) -> Tree {
        let all = tree.all();
        relax(&self.problem.legs, &self.problem.rules, &mut tree.junctions, &all, Effort::Rough);
        tree
    }
}
