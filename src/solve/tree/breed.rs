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

const GENERATIONS: usize = 3;

/// The work of one generation. More finds little on the scenes of the benchmark.
struct Brood {
    annealings: usize,
    /// In each annealing, for each terminal.
    trials: usize,
}

impl Brood {
    /// Under a limit far more shapes cost nearly the same. A large tree is slower to cool, and gets fewer, longer annealings.
    fn of(problem: &TreeTask) -> Self {
        let count = problem.legs.len();
        match problem.rules.limit {
            Some(_) => Self {
                annealings: (4000 / count).saturating_sub(6).clamp(12, 64),
                trials: (200 + 11 * count).min(450).max(5 * count / 2),
            },
            None => Self { annealings: 12, trials: (9 * count / 4).max(300) },
        }
    }
}

/// It costs no more than either start.
pub(super) fn bred(problem: &TreeTask, starts: [Tree; 2], progress: Progress) -> Tree {
    // The jump in cost at a gap would trap junctions that polishing can free.
    let smooth = &problem.without_gaps();
    let (annealer, Brood { annealings, trials }) = (Annealer::new(smooth), Brood::of(problem));
    let (mut parents, mut stock) = (Vec::from(starts.clone()), Vec::from(starts.clone()));
    let [first, second] = starts;
    let mut best = problem.cheaper(first, second);
    let begun = AtomicUsize::new(0);
    let goes_on = || progress.goes_on(begun.fetch_add(1, Relaxed) as f64 / (GENERATIONS * (annealings + 1)) as f64);
    for generation in 0..GENERATIONS {
        let child = |index: usize| {
            let mut rng = Rng::with_seed((generation * annealings + index) as u64);
            let mut tree = annealer.annealed(parents[index % parents.len()].clone(), trials, &mut rng);
            let all = tree.all();
            relax(&smooth.legs, &smooth.rules, &mut tree.junctions, &all, Effort::Rough);
            tree
        };
        stock.par_extend((0..annealings).into_par_iter().filter(|_| goes_on()).map(child));
        if !goes_on() {
            break;
        }
        let mut tree = spliced(smooth, &stock);
        problem.finish(&mut tree);
        best = spliced(problem, &[best, tree.clone()]);
        stock.push(tree.clone());
        parents = vec![tree];
    }
    best
}
