//! A good tree for more than a few terminals, by generations of annealed trees.
//!
//! One annealing soon freezes into a shape that is right in some corners and wrong in others, and a longer one does little
//! better. So each generation anneals the best tree many times, briefly, and all the trees so far are spliced into the next best.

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

/// The most terminals of a tree that gets a thorough search under a limit.
pub(super) const MIDDLING: usize = 100;

/// How much work breeding does. More finds little on the scenes of the benchmark.
struct Brood {
    generations: usize,
    /// In each generation.
    annealings: usize,
    /// In each annealing, for each terminal.
    trials: usize,
}

impl Brood {
    /// Under a limit far more shapes cost nearly the same. A large tree is slower to cool, and gets fewer, longer annealings.
    fn of(problem: &TreeTask) -> Self {
        let count = problem.legs.len();
        let trials = 9 * count / 4;
        match problem.rules.limit {
            Some(_) if count <= MIDDLING => Self {
                generations: 4,
                annealings: (2200 / count).min(80),
                trials: (70 + 10 * count / 3).min(135).max(3 * count / 2),
            },
            Some(_) => Self { generations: 3, annealings: 2800 / count, trials },
            None => Self { generations: 3, annealings: 12, trials: trials.max(300) },
        }
    }
}

/// It costs no more than either start.
pub(super) fn bred(problem: &TreeTask, starts: [Tree; 2], progress: Progress) -> Tree {
    // The jump in cost at a gap would trap junctions that polishing can free.
    let smooth = &problem.without_gaps();
    let (annealer, Brood { generations, annealings, trials }) = (Annealer::new(smooth), Brood::of(problem));
    let (mut parents, mut stock) = (Vec::from(starts.clone()), Vec::from(starts.clone()));
    let [first, second] = starts;
    let mut best = problem.cheaper(first, second);
    let begun = AtomicUsize::new(0);
    let goes_on = || progress.goes_on(begun.fetch_add(1, Relaxed) as f64 / (generations * (annealings + 1) + 1) as f64);
    let best_of = |stock: &[Tree], costs: &TreeTask| {
        let mut tree = spliced(costs, stock, SAME_PLACE * annealer.spacing);
        problem.finish(&mut tree);
        tree
    };
    for generation in 0..generations {
        let child = |index: usize| {
            let mut rng = Rng::with_seed((generation * annealings + index) as u64);
            let mut tree = annealer.annealed(&parents[index % parents.len()], trials, &mut rng);
            let all = tree.all();
            relax(&smooth.legs, &smooth.rules, &mut tree.junctions, &all, Effort::Rough);
            tree
        };
        stock.par_extend((0..annealings).into_par_iter().filter(|_| goes_on()).map(child));
        if !goes_on() {
            return best;
        }
        let tree = best_of(&stock, smooth);
        best = problem.cheaper(best, tree.clone());
        stock.push(tree.clone());
        parents = vec![tree];
    }
    // Where polishing could not free a junction from a gap, another shape may avoid it.
    if problem.rules.limit.is_some() && goes_on() {
        best = problem.cheaper(best, best_of(&stock, problem));
    }
    best
}
