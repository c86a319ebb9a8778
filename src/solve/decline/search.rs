//! The search among layouts with one number of forks: a first design on each that is likely, upsets of the best of them,
//! and then rounds that refine it. It stops as soon as the cost meets the bound. Every loop has a fixed count and seed, so
//! threads cannot change the answer.

use super::bound;
use super::build::{Unbuilt, build};
use super::design::Design;
use super::layout::Layout;
use super::mine::Mine;
use super::refine::{Offer, refine, refine_near};

use super::station::{Grid, Station};
use super::trail::Trail;
use super::upset::{Manner, upset};
use crate::geometry::Side;
use crate::solve::progress::Progress;
use fastrand::Rng;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// Each grid is tried on so many layouts, until one gives a design.
const EFFORTS: [(Grid, usize); 3] = [(Grid::COARSE, 3), (Grid::VARIED, 2), (Grid::FINE, 1)];
/// The layouts that are built, if they are no dearer than the first by this share.
const MOST_BUILT: usize = 3;
const LIKELY_WITHIN: f64 = 0.05;
/// The first designs that get a short series of rounds must be within this share of the best.
const RIVAL_WITHIN: f64 = 0.05;
/// A design depends on where the points for its detours happened to be scattered, so its layout is built up to so many more
/// times.
const MOST_REBUILDS: usize = 6;
/// Where rivals end farther apart than this share, luck matters, and more are built.
const AGREED: f64 = 2e-3;
/// In trials for room, with so many more for each level: the work after which no further rival is begun, no further upset,
/// and no further round.
const RIVALS_BUDGET: [usize; 2] = [70_000, 3_500];
const UPSETS_BUDGET: [usize; 2] = [200_000, 10_000];
const WHOLE_BUDGET: [usize; 2] = [300_000, 14_000];
/// In radii of ramp above the best design: an upset one that is worth settling further, and one that is worth a series.
const WORTH_SETTLING: f64 = 0.5;
const WORTH_A_SERIES: f64 = 0.25;
/// The designs from upsets that get a series of their own.
const FINALISTS: usize = 3;
/// In a pass, each level is given each manner once. If the first gains nothing it is the last. Otherwise the mine has many
/// local optima, and the passes go on until so many in a row are barren.
const BARREN_PASSES: usize = 2;
const MOST_PASSES: usize = 4;
/// In radii: the first round of a series moves stations about this far.
const FIRST_NUDGE: f64 = 0.9;
const SHORT_SERIES: usize = 6;
const MIDDLING_SERIES: usize = 10;
const LONG_SERIES: usize = 16;
/// Upsets and long series go on until they gain less than this share of the cost.
const WORTHWHILE: f64 = 2e-4;
const MOST_SERIES: usize = 6;
/// A cost within this share of another differs only by rounding and taste.
const SAME_COST: f64 = 1e-6;

/// How hard to look for a first design.
#[derive(Clone, Copy)]
pub(super) enum Patience {
    /// Only on the coarse grid. Where there is no design, the finer ones take many times as long to fail.
    Hasty,
    Whole,
}

/// A first design, and what it was built on.
pub(super) struct Built<'a> {
    pub design: Arc<Design>,
    layout: &'a Layout,
}

pub(super) struct Search<'a> {
    mine: &'a Mine<'a>,
    /// The likeliest first.
    layouts: &'a [Layout],
    /// No design on them costs less.
    floor: f64,
}

impl<'a> Search<'a> {
    /// It has the whole budget to itself.
    pub fn begin(mine: &'a Mine<'a>, layouts: &'a [Layout]) -> Self {
        mine.trials.store(0, Relaxed);
        Self { mine, layouts, floor: bound::with_forks(mine, layouts.first().map_or(0, Layout::fork_count)) }
    }

    fn meets_bound(&self, design: &Design) -> bool {
        design.score <= self.floor * (1.0 + SAME_COST)
    }

    fn is_within(&self, [fixed, each]: [usize; 2]) -> bool {
        self.mine.trials.load(Relaxed) < fixed + each * self.mine.levels.len()
    }

    fn goes_on(&self, design: &Design, budget: [usize; 2], progress: Progress, done: f64) -> bool {
        !self.meets_bound(design) && self.is_within(budget) && progress.goes_on(done)
    }

    /// At least one design and no more than `wanted`, the cheapest first.
    pub fn first_designs(
        &self,
        wanted: usize,
        patience: Patience,
        progress: Progress,
    ) -> Result<Vec<Built<'a>>, Unbuilt> {
        let (layouts, mut designs, mut failure) = (self.layouts, Vec::<Built>::new(), None);
        let mut cheapest_built = f64::INFINITY;
        let efforts = match patience {
            Patience::Hasty => &EFFORTS[..1],
            Patience::Whole => &EFFORTS,
        };
        for (effort, &(grid, tried)) in efforts.iter().enumerate() {
            let progress = progress.nth(effort, EFFORTS.len());
            for (index, layout) in layouts.iter().enumerate() {
                let is_enough = designs.len() >= wanted
                    || designs.iter().any(|built| self.meets_bound(&built.design) || !self.is_within(RIVALS_BUDGET));
                if is_enough
                    || layout.cost > cheapest_built * (1.0 + LIKELY_WITHIN)
                    || (designs.is_empty() && index >= tried)
                {
                    continue;
                }
                match build(self.mine, layout, grid, 1, progress.nth(index, layouts.len())) {
                    Ok(design) => {
                        cheapest_built = cheapest_built.min(layout.cost);
                        designs.push(Built { design, layout });
                    }
                    Err(Unbuilt::Stopped) => failure = Some(Unbuilt::Stopped),
                    Err(stuck) => _ = failure.get_or_insert(stuck),
                }
            }
            if !designs.is_empty() {
                designs.sort_by(|a, b| a.design.score.total_cmp(&b.design.score));
                return Ok(designs);
            }
        }
        Err(failure.unwrap_or(Unbuilt::Stuck(0)))
    }

    /// The best design, followed by those that led to it. `show` is told of each that is better than the last.
    pub fn designs(&self, show: impl Fn(&Design), progress: Progress) -> Result<Vec<Arc<Design>>, Unbuilt> {
        let firsts = self.first_designs(MOST_BUILT, Patience::Whole, progress.part(0.0, 0.15))?;
        show(&firsts[0].design);
        // A first design that was hard to find must leave some work for its refining.
        self.mine.trials.fetch_min(RIVALS_BUDGET[0] / 2, Relaxed);
        let mut rng = Rng::with_seed(1);
        let mut found = self.rivals(&firsts, &mut rng, progress.part(0.15, 0.35));
        found.extend(firsts.into_iter().map(|built| built.design));
        found.sort_by(|a, b| a.score.total_cmp(&b.score));
        show(&found[0]);
        let finalists = self.finalists(self.upsets(Arc::clone(&found[0]), progress.part(0.35, 0.7)));
        for (index, design) in finalists.into_iter().enumerate() {
            let progress = progress.part(0.7, 0.8).nth(index, FINALISTS);
            found.push(self.rounds(design, &nudges(MIDDLING_SERIES, 0.05), &mut rng, progress));
        }
        found.sort_by(|a, b| a.score.total_cmp(&b.score));

        let long_series = [vec![Offer::Far], nudges(LONG_SERIES, 0.01)].concat();
        for series in 0..MOST_SERIES {
            let progress = progress.part(0.8, 1.0).nth(series, MOST_SERIES);
            found.insert(0, self.rounds(Arc::clone(&found[0]), &long_series, &mut rng, progress));
            show(&found[0]);
            if found[0].score > found[1].score * (1.0 - WORTHWHILE) {
                break;
            }
        }
        Ok(found)
    }

    /// The designs that come of giving each level each manner in turn, the cheapest first. Each upset has a seed of its own,
    /// so that a small change to the mine does not send the search another way.
    fn upsets(&self, design: Arc<Design>, progress: Progress) -> Vec<Arc<Design>> {
        let levels = self.mine.levels.len();
        let pass = levels * Manner::ALL.len();
        let mut last_turn = pass;
        let mut found = vec![self.rounds(design, &settling(), &mut Rng::with_seed(0), progress.part(0.0, 0.0))];
        for turn in 0..MOST_PASSES * pass {
            let (best, done) = (&found[0], turn as f64 / (MOST_PASSES * pass) as f64);
            if turn > last_turn || !self.goes_on(best, UPSETS_BUDGET, progress, done) {
                break;
            }
            let (place, seed) = (turn % levels, turn as u64);
            let manner = Manner::ALL[(turn / levels + place) % Manner::ALL.len()];
            let Some(rough) = upset(self.mine, best, place, manner, seed) else { continue };
            let design = self.settled(rough, place, best, &mut Rng::with_seed(seed));
            if design.score < best.score * (1.0 - WORTHWHILE) {
                last_turn = turn + BARREN_PASSES * pass;
            }
            found.insert(found.partition_point(|other| other.score <= design.score), design);
        }
        found
    }

    /// An upset design after a few light rounds near its level, and after more if it has then come near the best.
    fn settled(&self, rough: Arc<Design>, place: usize, best: &Design, rng: &mut Rng) -> Arc<Design> {
        let mut trail = Trail::new(rough);
        for size in dwindling(4, 0.7, 0.25) {
            refine_near(self.mine, &mut trail, place, Offer::Light(size), rng);
        }
        let rate = best.junction(place).map_or(0.0, |junction| junction.step.course.rate);
        if trail.latest.score < best.score + WORTH_SETTLING * self.mine.radius() * rate {
            for offer in settling() {
                refine_near(self.mine, &mut trail, place, offer, rng);
            }
        }
        trail.latest
    }

    /// The cheapest few that are unlike each other. Light rounds add no detours, so they cannot tell which will be the best.
    fn finalists(&self, mut designs: Vec<Arc<Design>>) -> Vec<Arc<Design>> {
        let rate = designs[0].onward.first().map_or(0.0, |first| first.step.course.rate);
        let most = designs[0].score + WORTH_A_SERIES * self.mine.radius() * rate;
        let mut seen = Vec::new();
        designs.retain(|design| {
            let stations = design.parts().into_iter().map(|(part, _)| &part.step.station);
            let manners = Vec::from_iter(stations.filter_map(|station: &Station| Manner::of(self.mine, station)));
            let is_new = !seen.contains(&manners);
            seen.push(manners);
            is_new && design.score <= most
        });
        designs.truncate(FINALISTS);
        designs
    }

    /// The first designs and some that are built afresh, each after a short series.
    fn rivals(&self, firsts: &[Built], rng: &mut Rng, progress: Progress) -> Vec<Arc<Design>> {
        let (mut rivals, mut is_agreed) = (Vec::<Arc<Design>>::new(), true);
        let (first, count) = (&firsts[0].design, firsts.len() + MOST_REBUILDS);
        // A first design is too rough to tell which way round an obstacle is the shorter, so each way gets a rival.
        let sides: &[Side] = if first.has_detour() { &Side::BOTH } else { &[] };
        for index in 0..count {
            let has_met_bound = rivals.iter().chain([first]).any(|design| self.meets_bound(design));
            if has_met_bound || !self.is_within(RIVALS_BUDGET) || (is_agreed && index >= firsts.len() + sides.len()) {
                break;
            }
            let progress = progress.nth(index, count);
            let rival = match firsts.get(index) {
                Some(built) => Some(Arc::clone(&built.design)),
                None => {
                    // Each layout takes its turn, since the best may be one whose first design was unlucky.
                    // The first layout's turn lasts until it has been built on each side.
                    let rebuild = index - firsts.len();
                    let turn = rebuild.saturating_sub(sides.len().saturating_sub(1));
                    let layout = firsts[turn % firsts.len()].layout;
                    let grid = Grid::COARSE.shifted(rng).keeping_to(sides.get(rebuild).copied());
                    build(self.mine, layout, grid, 1 + index as u64, progress.part(0.0, 0.0)).ok()
                }
            };
            if let Some(rival) = rival.filter(|rival| rival.score < first.score * (1.0 + RIVAL_WITHIN)) {
                rivals.push(self.rounds(rival, &nudges(SHORT_SERIES, 0.1), rng, progress));
                is_agreed = rivals.iter().all(|other| (other.score / rivals[0].score - 1.0).abs() < AGREED);
            }
        }
        rivals
    }

    fn rounds(&self, design: Arc<Design>, offers: &[Offer], rng: &mut Rng, progress: Progress) -> Arc<Design> {
        let mut trail = Trail::new(design);
        for (round, &offer) in offers.iter().enumerate() {
            if !self.goes_on(&trail.latest, WHOLE_BUDGET, progress, round as f64 / offers.len() as f64) {
                break;
            }
            refine(self.mine, &mut trail, offer, rng);
        }
        trail.latest
    }
}

/// The light rounds after which two designs can be compared.
fn settling() -> Vec<Offer> {
    dwindling(8, 0.4, 0.04).map(Offer::Light).collect()
}

/// So many sizes, each smaller than the last by one ratio.
fn dwindling(rounds: usize, first: f64, last: f64) -> impl Iterator<Item = f64> {
    (0..rounds).map(move |round| first * libm::pow(last / first, round as f64 / (rounds - 1) as f64))
}

/// Ever smaller ones, down to `last` radii.
fn nudges(rounds: usize, last: f64) -> Vec<Offer> {
    dwindling(rounds, FIRST_NUDGE, last).map(Offer::Nudges).collect()
}
