//! A cost that no decline is below. It counts the shortest crosscuts, and ramps that need only keep the gradient limit.

use super::mine::{Level, Mine};
use crate::geometry::distance_by_ends;
use glam::DVec3;

/// Where a junction may be in plan: within `reach` of the line between two points.
struct Region {
    ends: [DVec3; 2],
    reach: f64,
}

impl Region {
    fn of(level: &Level) -> Self {
        match level.heading.filter(|_| level.lengths[1].is_finite()) {
            Some(_) => {
                Self { ends: level.lengths.map(|length| level.middle(length).with_z(0.0)), reach: level.slide() }
            }
            None => Self { ends: [level.middle(0.0).with_z(0.0); 2], reach: level.lengths[1] + level.slide() },
        }
    }

    fn distance(&self, other: &Self) -> f64 {
        let straddles = |[a, b]: [DVec3; 2], [c, d]: [DVec3; 2]| (b - a).cross(c - a).z * (b - a).cross(d - a).z < 0.0;
        if straddles(self.ends, other.ends) && straddles(other.ends, self.ends) {
            return 0.0;
        }
        distance_by_ends(self.ends, other.ends) - self.reach - other.reach
    }
}

pub(super) fn lower_bound(mine: &Mine) -> f64 {
    with_forks(mine, mine.most_forks())
}

/// For designs with no more forks than this.
pub(super) fn with_forks(mine: &Mine, forks: usize) -> f64 {
    mine.least_for_crosscuts() + if forks == 0 { one_ramp(mine) } else { any_tree(mine) }
}

fn portal(mine: &Mine) -> Region {
    Region { ends: [mine.portal.with_z(0.0); 2], reach: 0.0 }
}

/// The least length of a road over this distance in plan, of which `flats` is level.
fn least_length(mine: &Mine, distance: f64, rise: f64, flats: f64) -> f64 {
    flats + libm::hypot((distance - flats).max(mine.run_for(rise)), rise)
}

/// One ramp must serve the heights in turn.
fn one_ramp(mine: &Mine) -> f64 {
    let (mut height, mut place, mut before, mut cost) = (mine.portal.z, 0, vec![portal(mine)], 0.0);
    // Whatever the order among levels at one height, all their tonnes go over the way down to the first of them.
    for group in mine.levels.chunk_by(|a, b| a.access.z == b.access.z) {
        let regions: Vec<Region> = group.iter().map(Region::of).collect();
        let distances = before.iter().flat_map(|from| regions.iter().map(|to| from.distance(to)));
        let rise = group[0].access.z - height;
        let flats = mine.scene.decline.flat * if place == 0 { 0.5 } else { 1.0 };
        let rate = mine.scene.costs.rate(mine.levels[place..].iter().map(|level| level.tonnes).sum());
        cost += least_length(mine, distances.fold(f64::INFINITY, f64::min), rise, flats) * rate;
        height = group[0].access.z;
        place += group.len();
        before = regions;
    }
    cost
}

/// Each level's tonnes go at least the direct way to the portal. The tree spans all the heights, with a flat at each. It is
/// also at least half as long as the shortest round trip through any of its points, since it gives one when walked twice.
fn any_tree(mine: &Mine) -> f64 {
    let (costs, half_flat) = (&mine.scene.costs, mine.scene.decline.flat / 2.0);
    let levels = mine.levels.iter().map(|level| (Region::of(level), level.access.z));
    let stops = Vec::from_iter([(portal(mine), mine.portal.z)].into_iter().chain(levels));
    let between =
        |a: usize, b: usize| least_length(mine, stops[a].0.distance(&stops[b].0), stops[a].1 - stops[b].1, 0.0);
    let direct = Vec::from_iter((0..stops.len()).map(|stop| between(0, stop)));
    let haulage: f64 =
        mine.levels.iter().zip(&direct[1..]).map(|(level, length)| costs.of_hauling(level.tonnes) * length).sum();

    let mut heights = Vec::from_iter(stops.iter().map(|stop| stop.1));
    heights.sort_by(f64::total_cmp);
    heights.dedup();
    let spanning = mine.least_climb(heights[heights.len() - 1] - heights[0]) + half_flat * (heights.len() - 1) as f64;
    let pairs = (1..stops.len()).flat_map(|a| (1..=a).map(move |b| (a, b)));
    let round_trip =
        pairs.map(|(a, b)| direct[a] + direct[b] + if a == b { 0.0 } else { between(a, b) }).fold(0.0, f64::max);
    haulage + costs.development * spanning.max(round_trip / 2.0)
}
