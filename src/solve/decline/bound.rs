//! A cost that no decline of our form, one ramp that serves the levels in turn, is below: the shortest crosscuts, the flats, and from each height to the next the climb at the
//! limit or the distance in plan, whichever is longer.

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
            Some(way) => Self { ends: level.lengths.map(|length| level.junction(way, length).with_z(0.0)), reach: 0.0 },
            None => Self { ends: [level.access.with_z(0.0); 2], reach: level.lengths[1] },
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

/// The least that each level adds, in their order.
pub(super) fn least_costs(mine: &Mine) -> Vec<f64> {
    let mut costs: Vec<f64> = mine.levels.iter().map(|level| level.lengths[0] * level.rate).collect();
    let (mut height, mut place) = (mine.portal().z, 0);
    let mut before = vec![Region { ends: [mine.portal().with_z(0.0); 2], reach: 0.0 }];
    // Whatever the order among levels at one height, all their tonnes go over the way down to the first of them.
    for group in mine.levels.chunk_by(|a, b| a.access.z == b.access.z) {
        let regions: Vec<Region> = group.iter().map(Region::of).collect();
        let distances = before.iter().flat_map(|from| regions.iter().map(|to| from.distance(to)));
        let flats = mine.scene.decline.flat * if place == 0 { 0.5 } else { 1.0 };
        let rise = group[0].access.z - height;
        let run = (distances.fold(f64::INFINITY, f64::min) - flats).max(mine.run_for(rise));
        costs[place] += (flats + libm::hypot(run, rise)) * mine.rate_to(place);
        height = group[0].access.z;
        place += group.len();
        before = regions;
    }
    costs
}
