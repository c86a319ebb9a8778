//! How many forks to use. Each number of them gets a search of its own, the fewest first, and nothing that a search does
//! depends on those after it. So allowing one more fork leaves the other searches as they were, and a fork is used only if it
//! beats the best design without it.

use super::build::Unbuilt;
use super::design::Design;
use super::layout::{Layout, likely_layouts};
use super::mine::Mine;
use super::search::{Patience, Search};
use crate::solve::progress::Progress;
use std::cell::Cell;
use std::sync::Arc;

/// Layouts that are dearer than the cheapest by this share are searched only if no other gives a design.
const HOPELESS: f64 = 0.08;
/// The numbers of forks that are searched, unless they give no design.
const MOST_SEARCHED: usize = 3;

/// The layouts for each number of forks in the order in which they are searched, and how many of those lists are hopeful.
fn in_order(mine: &Mine) -> (Vec<Vec<Layout>>, usize) {
    let mut lists = likely_layouts(mine);
    lists.sort_by(|a, b| a[0].cost.total_cmp(&b[0].cost));
    let is_hopeful = |list: &&Vec<Layout>| list[0].cost <= lists[0][0].cost * (1.0 + HOPELESS);
    let hopeful = lists.iter().take(MOST_SEARCHED).take_while(is_hopeful).count();
    lists[..hopeful].sort_by_key(|list| list[0].fork_count());
    (lists, hopeful)
}

/// The first design that [`designs`] would build.
pub(super) fn first_design(mine: &Mine, patience: Patience, progress: Progress) -> Option<Arc<Design>> {
    let first = |layouts: &Vec<Layout>| {
        Some(Search::begin(mine, layouts).first_designs(1, patience, progress).ok()?.pop()?.design)
    };
    in_order(mine).0.iter().take(MOST_SEARCHED + 1).find_map(first)
}

/// At least one, the cheapest first.
pub(super) fn designs(mine: &Mine, lower_bound: f64, progress: Progress) -> Result<Vec<Arc<Design>>, Unbuilt> {
    let (lists, hopeful) = in_order(mine);
    let (mut found, mut failure, best) = (Vec::new(), None, Cell::new(f64::INFINITY));
    let show = |design: &Design| {
        if design.score < best.get() {
            best.set(design.score);
            progress.show(|| design.network(mine, lower_bound));
        }
    };
    for (index, layouts) in lists.iter().take(MOST_SEARCHED + 1).enumerate() {
        if index >= hopeful && !found.is_empty() {
            break;
        }
        if layouts[0].least_cost(mine) < best.get() {
            match Search::begin(mine, layouts).designs(show, progress.nth(index.min(hopeful - 1), hopeful)) {
                Ok(designs) => found.extend(designs),
                Err(Unbuilt::Stopped) => failure = Some(Unbuilt::Stopped),
                Err(stuck) => _ = failure.get_or_insert(stuck),
            }
        }
    }
    found.sort_by(|a, b| a.score.total_cmp(&b.score));
    if found.is_empty() { Err(failure.unwrap_or(Unbuilt::Stuck(0))) } else { Ok(found) }
}
