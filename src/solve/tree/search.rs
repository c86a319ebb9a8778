//! The search over the shapes of trees.

use super::anneal::Annealer;
use super::breed::bred;
use super::problem::{MIDDLING, TreeTask};
use super::shape::Tree;
use super::{bound, exchange, ordinary, release, window};
use crate::model::Network;
use crate::solve::frame::Frame;
use crate::solve::progress::Progress;
use fastrand::Rng;
use rayon::prelude::*;

/// The rivals of a small tree share so many searches of their own, and get one each at least.
const RIVAL_SEARCHES: usize = 12;
/// Of the time, leaving the rest for the bound.
const SEARCH_SHARE: f64 = 0.95;

pub(in crate::solve) fn search(frame: &Frame, progress: Progress) -> Network {
    let problem = TreeTask::new(frame);
    let (tree, bound) = match &problem.kept {
        // However a shape is written, it is searched alike. Then it gets its own numbers back.
        Some(shape) => {
            let (tree, bound) = bounded_search(&problem.keeping(shape.in_order()), progress);
            (tree.renumbered(&shape.order()), bound)
        }
        None if problem.legs.len() == 4 && !problem.is_ordinary() => best_of_three_shapes(&problem, progress),
        None => {
            let (tree, bound) = bounded_search(&problem, progress);
            (tree.in_order(), bound)
        }
    };
    problem.network(frame, &tree, bound)
}

/// Four terminals have only three shapes. Each that might win gets the very search that it would get if it were kept.
fn best_of_three_shapes(problem: &TreeTask, progress: Progress) -> (Tree, f64) {
    let mut shapes = Tree::shapes_of_four().map(|shape| problem.keeping(shape.in_order()));
    shapes.sort_by_cached_key(|kept| kept.cost(&ordinary::first_tree(kept, 0)).to_bits());
    let mut bounds = shapes.each_ref().map(|kept| bound::with_straight_edges(kept, progress.part(0.0, 0.0)).0);
    let (searching, bounding) = (progress.part(0.0, SEARCH_SHARE), progress.part(SEARCH_SHARE, 1.0));
    let mut best = best_tree(&shapes[0], None, searching.nth(0, 3));
    for (index, kept) in shapes.iter().enumerate().skip(1) {
        let (cost, progress) = (problem.cost(&best), searching.nth(index, 3));
        bounds[index] = bound::against(kept, bounds[index], cost, progress.part(0.0, 0.0));
        if bounds[index] < cost {
            best = problem.cheaper(best, best_tree(kept, None, progress));
        }
    }
    let cost = problem.cost(&best);
    let bounds = shapes.par_iter().zip(bounds).map(|(kept, known)| bound::with_headings(kept, known, cost, bounding));
    (best, bounds.reduce(|| f64::INFINITY, f64::min))
}

/// The best tree found, and a cost that no tree is below.
fn bounded_search(problem: &TreeTask, progress: Progress) -> (Tree, f64) {
    /// A tree within this share of the bound cannot be bettered by more than rounding.
    const PROVED: f64 = 1e-7;
    let ordinary_share = if problem.is_ordinary() { 0.6 } else { 0.15 };
    let (bound, ordinary) = bound::with_straight_edges(problem, progress.part(0.0, ordinary_share));
    if let Some(tree) = ordinary.as_ref().filter(|tree| problem.cost(tree) <= bound * (1.0 + PROVED)) {
        progress.goes_on(1.0);
        return (tree.clone(), bound);
    }
    let tree = best_tree(problem, ordinary, progress.part(ordinary_share, SEARCH_SHARE));
    let bound = bound::with_headings(problem, bound, problem.cost(&tree), progress.part(SEARCH_SHARE, 1.0));
    (tree, bound)
}

/// Whether the best tree with no limit might obey the limit, judging by an ordinary tree.
fn might_obey_limit(problem: &TreeTask, ordinary: &Tree) -> bool {
    /// A limit that adds this share to a tree binds on many edges, and would on any tree.
    const BINDING: f64 = 0.1;
    /// In a small tree, a few unlucky edges could add as much as so many terminals cost.
    const UNLUCKY: f64 = 5.0;
    let (unlimited, most_added) =
        (problem.unlimited().cost(ordinary), BINDING.max(UNLUCKY / problem.legs.len() as f64));
    bound::climb(problem) <= unlimited
        && (problem.has_few_terminals() || problem.cost(ordinary) <= unlimited * (1.0 + most_added))
}

/// A limit that the best unlimited tree obeys must change nothing, so that tree is looked for first if it might.
fn best_tree(problem: &TreeTask, ordinary: Option<Tree>, progress: Progress) -> Tree {
    /// The search without a limit is the quicker.
    const UNLIMITED_SHARE: f64 = 0.3;
    let unlimited = problem.unlimited();
    let first = ordinary::first_tree(problem, 0);
    let second = ordinary.unwrap_or_else(|| ordinary::first_tree(problem, problem.legs.len() / 2));
    if problem.rules.limit.is_none() || !might_obey_limit(problem, &first) {
        return from_two_starts(problem, [first, second], progress);
    }
    let tree = from_two_starts(&unlimited, [first, second.clone()], progress.part(0.0, UNLIMITED_SHARE));
    if problem.cost(&tree) <= unlimited.cost(&tree) {
        return tree;
    }
    from_two_starts(problem, [tree, second], progress.part(UNLIMITED_SHARE, 1.0))
}

fn from_two_starts(problem: &TreeTask, starts: [Tree; 2], progress: Progress) -> Tree {
    /// Of the time, leaving the rest for the last step.
    const STARTS_SHARE: f64 = 0.9;
    let (starting, ending) = (progress.part(0.0, STARTS_SHARE), progress.part(STARTS_SHARE, 1.0));
    let mut best = match problem.kept {
        Some(_) => better_improved(problem, starts, starting),
        None if problem.has_few_terminals() => {
            best_of_rivals(problem, better_improved(problem, starts, starting), ending)
        }
        None => bred_and_touched_up(problem, starts, [starting, ending]),
    };
    if progress.goes_on(1.0) {
        problem.finish(&mut best);
    }
    best
}

/// Breeding ends with exchanges, a release and windows, which now and then find a narrow basin that every annealing stepped over.
fn bred_and_touched_up(problem: &TreeTask, starts: [Tree; 2], [breeding, ending]: [Progress; 2]) -> Tree {
    /// Few exchanges improve a bred tree, so many edges can be looked at side by side.
    const EDGES_AT_ONCE: usize = 32;
    let has_narrow_basins =
        problem.legs.len() <= MIDDLING && (problem.rules.limit.is_some() || Annealer::new(problem).is_crowded());
    let mut tree = bred(problem, starts, breeding);
    exchange::improve(problem, &mut tree, &mut exchange::Tried::default(), EDGES_AT_ONCE, ending.nth(0, 2));
    if !has_narrow_basins {
        return tree;
    }
    window::improved_at_once(problem, release::released(problem, tree), ending.nth(1, 2))
}

fn better_improved(problem: &TreeTask, [first, second]: [Tree; 2], progress: Progress) -> Tree {
    let from = |mut tree: Tree, seed: u64| {
        if progress.goes_on(0.0) {
            problem.finish(&mut tree);
        }
        improved(problem, tree, &mut Rng::with_seed(seed), progress)
    };
    let (first, second) = rayon::join(|| from(first, 1), || from(second, 2));
    problem.cheaper(first, second)
}

/// Samples are too coarse to choose between shapes of nearly equal cost, so each close shape gets a search of its own.
fn best_of_rivals(problem: &TreeTask, tree: Tree, progress: Progress) -> Tree {
    let rivals = tree.rivals();
    let target = problem.cost(&tree);
    let searches = (RIVAL_SEARCHES / rivals.len().max(1)).max(1);
    let searched = |(seed, mut rival): (usize, Tree)| {
        let kept = problem.keeping(rival.clone());
        let mut rng = Rng::with_seed(seed as u64);
        for _ in (0..searches).take_while(|_| progress.goes_on(0.0)) {
            let mut other = window::solve_afresh(&kept, &rival, &rival.all(), &mut rng);
            kept.polish(&mut other, &rival.all(), target);
            rival = kept.cheaper(rival, other);
        }
        rival
    };
    let rivals: Vec<Tree> = rivals.into_par_iter().enumerate().map(searched).collect();
    rivals.into_iter().fold(tree, |best, rival| problem.cheaper(best, rival))
}

/// How many windows a tree is given. More finds little on the scenes of the benchmark.
struct Schedule {
    passes: usize,
    /// In each pass.
    windows: usize,
    /// The junctions in a window.
    size: usize,
}

impl Schedule {
    fn of(problem: &TreeTask) -> Self {
        let junctions = problem.legs.len() - 2;
        if problem.has_few_terminals() {
            return Self { passes: 2, windows: 3, size: junctions };
        }
        // Placing a junction under a limit takes far longer.
        let passes = if problem.rules.limit.is_some() { 2 } else { 3 };
        Self { passes, windows: junctions.div_ceil(2), size: window::SIZE }
    }
}

/// Alternates exchanging edges with solving windows of the tree afresh.
fn improved(problem: &TreeTask, mut tree: Tree, rng: &mut Rng, progress: Progress) -> Tree {
    /// Of a pass's time.
    const EXCHANGE_SHARE: f64 = 0.4;
    let schedule = Schedule::of(problem);
    let mut parts = (0..).map(|part| progress.nth(part, schedule.passes + 1));
    let mut tried = exchange::Tried::default();
    for progress in parts.by_ref().take(schedule.passes) {
        exchange::improve(problem, &mut tree, &mut tried, 1, progress.part(0.0, EXCHANGE_SHARE));
        tree = with_fresh_windows(problem, tree, &schedule, rng, progress.part(EXCHANGE_SHARE, 1.0));
    }
    exchange::improve(problem, &mut tree, &mut tried, 1, parts.next().unwrap_or(progress));
    tree
}

fn with_fresh_windows(
    problem: &TreeTask,
    mut tree: Tree,
    schedule: &Schedule,
    rng: &mut Rng,
    progress: Progress,
) -> Tree {
    let count = tree.junctions.len();
    let mut centres: Vec<usize> = (0..count).cycle().take(count.max(schedule.windows)).collect();
    // fastrand's own shuffle draws a `usize`, and would give another order in a browser, where that has 32 bits.
    for last in 1..centres.len() {
        centres.swap(last, rng.u64(..=last as u64) as usize);
    }
    for (done, &centre) in centres[..schedule.windows].iter().enumerate() {
        if !progress.goes_on(done as f64 / schedule.windows as f64) {
            break;
        }
        let other = window::tried(problem, &tree, centre, schedule.size, rng);
        tree = problem.cheaper(tree, other);
    }
    tree
}
