//! Stations from which the main line could get round whatever lies between two levels.
//!
//! Points are scattered about the gap. Those that can see both of its ends are offered, the most direct first. If none
//! can, pairs that see each other are. The search then moves them to where the way is tight.

use super::mine::Mine;
use super::station::{Station, StationRole};
use crate::geometry::{Segment, angle_of};
use fastrand::Rng;
use glam::{DVec2, DVec3};

/// The points that are scattered at each size of the area, in turn, until some will do.
const SCATTERED: usize = 1500;
const SIZES: [f64; 3] = [0.75, 1.5, 4.0];
/// The places that are offered, each with these turns from the heading that it suggests.
const OFFERED: usize = 24;
const TURNS: [f64; 3] = [0.0, 0.4, -0.4];
/// The pairs of points that are tried.
const PAIRS: usize = 4000;
/// A junction may lie right on a standoff, so a line of sight need keep only this share of it.
const SIGHT: f64 = 0.6;

impl Mine<'_> {
    pub fn can_see(&self, from: DVec3, to: DVec3) -> bool {
        let span = (to - from).truncate();
        let (heading_deg, plan_length) = (angle_of(span).to_degrees(), span.length());
        let sight = Segment { start: from, heading_deg, curvature: 0.0, plan_length, rise: to.z - from.z };
        self.keeps_standoffs(&[sight], SIGHT).is_ok()
    }

    /// About how long a ramp through these points would be.
    fn way(&self, points: &[DVec3]) -> f64 {
        let run = |span: DVec3| libm::hypot(span.truncate().length().max(self.run_for(span.z)), span.z);
        points.windows(2).map(|pair| run(pair[1] - pair[0])).sum()
    }

    /// The candidates for each of one or two further stations between these points, or for none.
    pub fn detours(&self, from: DVec3, to: DVec3) -> Vec<Vec<Station>> {
        let mut rng = Rng::with_seed(1);
        for size in SIZES {
            let points = self.scattered(from, to, size, &mut rng);
            let seen_from = |end: DVec3| points.iter().copied().filter(|&at| self.can_see(end, at)).collect::<Vec<_>>();
            let (near, far) = (seen_from(from), seen_from(to));
            let singles = near.iter().filter(|at| far.contains(at)).map(|&at| vec![from, at, to]);
            let mut ways = self.most_direct(singles.collect());
            if ways.is_empty() && !near.is_empty() && !far.is_empty() {
                let mut pick = |points: &[DVec3]| points[rng.u32(..points.len() as u32) as usize];
                let pairs = (0..PAIRS).map(|_| vec![from, pick(&near), pick(&far), to]);
                ways = self.most_direct(pairs.filter(|way| self.can_see(way[1], way[2])).collect());
            }
            if let Some(first) = ways.first() {
                return (1..first.len() - 1)
                    .map(|index| ways.iter().flat_map(|way| stations(way, index)).collect())
                    .collect();
            }
        }
        Vec::new()
    }

    /// Most are at the height of an even climb. The rest may find a way over or under.
    fn scattered(&self, from: DVec3, to: DVec3, size: f64, rng: &mut Rng) -> Vec<DVec3> {
        let reach = size * self.way(&[from, to]).max(8.0 * self.radius());
        let point = |_| {
            let at = from.midpoint(to).truncate() + (2.0 * DVec2::new(rng.f64(), rng.f64()) - 1.0) * reach;
            let [done, left] = [from, to].map(|end| end.truncate().distance(at));
            let share = if rng.u8(..3) > 0 { done / (done + left) } else { (1.2 * rng.f64() - 0.1).clamp(0.0, 1.0) };
            at.extend(from.z + (to.z - from.z) * share)
        };
        let is_clear = |&at: &DVec3| self.station_keeps_standoffs(&Station::new(at, 0.0, StationRole::Detour)).is_ok();
        (0..SCATTERED).map(point).filter(is_clear).collect()
    }

    fn most_direct(&self, mut ways: Vec<Vec<DVec3>>) -> Vec<Vec<DVec3>> {
        ways.sort_by(|a, b| self.way(a).total_cmp(&self.way(b)));
        ways.truncate(OFFERED);
        ways
    }
}

fn stations(way: &[DVec3], index: usize) -> [Station; 3] {
    let [arriving, leaving] = [index, index + 1].map(|end| (way[end] - way[end - 1]).truncate().normalize_or_zero());
    TURNS.map(|turn| Station::new(way[index], angle_of(arriving + leaving) + turn, StationRole::Detour))
}
