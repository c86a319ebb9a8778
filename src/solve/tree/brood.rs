//! How much work breeding does. More finds little on the scenes of the benchmark.

use super::problem::{MIDDLING, TreeTask};

/// The tribes that are added if gaps prove costly.
pub(super) const HEEDFUL_TRIBES: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Brood {
    /// Bred from the starts.
    pub first: Generation,
    /// Bred from the best outlines so far, so many times over.
    pub later: Generation,
    pub later_count: usize,
    /// Whether one of the first tribes heeds gaps, and more do if gaps prove costly.
    pub heeds_gaps: bool,
    /// In each annealing, for each terminal.
    pub trials: usize,
    /// Of the last splice.
    pub runners_up: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Generation {
    pub tribes: usize,
    /// In each tribe, as are the runners-up.
    pub annealings: usize,
    pub runners_up: usize,
}

impl Brood {
    /// A large tree is slower to cool, and gets fewer, longer annealings.
    pub fn of(problem: &TreeTask, is_crowded: bool) -> Self {
        let count = problem.legs.len();
        match (problem.rules.limit, count <= MIDDLING) {
            (Some(_), true) => Self::under_limit(count),
            (Some(_), false) => Self::plain(count, 1800 / count),
            (None, true) if is_crowded => Self::for_crowd(count),
            (None, false) if is_crowded => Self::plain(count, 8),
            (None, _) => Self::plain(count, Self::usual_annealings(count)),
        }
    }

    fn usual_annealings(count: usize) -> usize {
        if count <= MIDDLING / 2 { 6 } else { 4 }
    }

    fn plain(count: usize, annealings: usize) -> Self {
        let (each, trials) = (Generation { tribes: 2, annealings, runners_up: 6 }, (9 * count / 4).max(300));
        Self { first: each, later: each, later_count: 1, heeds_gaps: false, trials, runners_up: 12 }
    }

    /// In a crowd, most changes of shape cost a loop, so one annealing sees few shapes.
    fn for_crowd(count: usize) -> Self {
        let plain = Self::plain(count, Self::usual_annealings(count));
        let each = Generation { tribes: 4, ..plain.first };
        Self { first: each, later: each, later_count: 3, ..plain }
    }

    /// Under a limit, far more shapes cost nearly the same.
    fn under_limit(count: usize) -> Self {
        let annealings = if count <= MIDDLING / 2 { (1200 / count).min(29) } else { 850 / count };
        Self {
            first: Generation { tribes: 4, annealings, runners_up: 10 },
            later: Generation { tribes: 6, annealings: annealings / 2, runners_up: 4 },
            later_count: 3,
            heeds_gaps: true,
            trials: (110 + 5 * count).min(210).max(12 * count / 5),
            runners_up: 40,
        }
    }

    /// The annealings and splices, if gaps prove costly.
    pub fn steps(&self) -> usize {
        let first_tribes = self.first.tribes + if self.heeds_gaps { HEEDFUL_TRIBES } else { 0 };
        let later = 1 + self.later.tribes * (self.later.annealings + 1);
        first_tribes * (self.first.annealings + 1) + self.later_count * later + 2
    }
}
