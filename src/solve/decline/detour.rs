//! Further stations between two others. They let a ramp get round an obstacle, or spend spare length in a bend.
//!
//! Points are scattered about the gap. Those that can see both of its ends are offered, the most direct first. If none
//! can, pairs that see each other are. The search then moves them to where the way is tight.

use super::extend::{Aside, Goal, extended};
use super::line::{Line, Lines};
use super::mine::Mine;
use super::road::Road;
use super::station::{Station, StationRole};
use super::surroundings::Drive;
use crate::geometry::{Side, angle_of};
use fastrand::Rng;
use glam::{DVec2, DVec3};

/// The points that are scattered at each size of the area, in turn, until some will do.
const SCATTERED: usize = 500;
const SIZES: [f64; 3] = [0.7, 1.5, 4.0];
/// The places that are offered, each with these turns from the heading that it suggests.
const OFFERED: usize = 16;
const TURNS: [f64; 3] = [0.0, 0.4, -0.4];
/// The pairs of points that are made, and the most direct of them that are tried.
const PAIRS: usize = 4000;
const PAIRS_TRIED: usize = 1000;
/// In radii: how much of a line of sight may come near a standoff, at an end of the gap.
const BLIND: f64 = 2.5;

/// The way from the end of a line to a point.
struct Gap<'a> {
    mine: &'a Mine<'a>,
    from: DVec3,
    to: DVec3,
    chainage: f64,
    side: Option<Side>,
}

impl Mine<'_> {
    /// Whether a straight from the end of the line to this point would be clear.
    pub fn can_see(&self, line: &Line, to: DVec3) -> bool {
        self.is_open_between(line.step.station.position(), to, line.chainage)
    }

    /// The same, from a point that is so far from the portal by road.
    pub fn is_open_between(&self, from: DVec3, to: DVec3, chainage: f64) -> bool {
        Gap { mine: self, from, to, chainage, side: None }.is_open(from, to)
    }

    /// The lines that go on to a detour on the way from `likeliest` to a point, on one side of that way or on either.
    pub fn by_detours(
        &self,
        lines: &Lines,
        likeliest: &Line,
        to: DVec3,
        side: Option<Side>,
        goal: Goal,
        rng: &mut Rng,
    ) -> Lines {
        let gap = Gap { mine: self, from: likeliest.step.station.position(), to, chainage: likeliest.chainage, side };
        let (mut reached, goal) = (Lines::new(), Goal { aside: Aside::None, ..goal });
        for stations in gap.detours(rng) {
            reached.extend(extended(self, &[&lines[..], &reached].concat(), &stations, goal));
        }
        reached
    }
}

impl Gap<'_> {
    /// Whether the straight between two points is clear. A junction may lie right on a standoff, and a ramp curves away from
    /// it, so the parts next to the gap's own ends need keep only a little of it.
    fn is_open(&self, before: DVec3, after: DVec3) -> bool {
        let blind = (BLIND * self.mine.radius() / before.distance(after)).min(0.4);
        let start = if before == self.from { before.lerp(after, blind) } else { before };
        let end = if after == self.to { after.lerp(before, blind) } else { after };
        let is_clear = |from, to, drive| self.mine.surcharge(&Road::straight(from, to), drive).is_some();
        let chainage = |at: DVec3| self.chainage + self.from.distance(at);
        is_clear(start, end, Drive::Ramp(chainage(start)))
            && is_clear(before, start, Drive::Glimpse(chainage(before)))
            && is_clear(end, after, Drive::Glimpse(chainage(end)))
    }

    /// About how long a ramp through these points would be. Of those that tie, one that needs no spiral is preferred.
    fn way(&self, points: &[DVec3]) -> f64 {
        const FOR_SPIRALS: f64 = 0.03;
        let leg = |pair: &[DVec3]| {
            (1.0 + FOR_SPIRALS) * self.mine.least_road(pair[0], pair[1]) - FOR_SPIRALS * pair[0].distance(pair[1])
        };
        points.windows(2).map(leg).sum()
    }

    /// The candidates for each of one or two further stations, or for none.
    fn detours(&self, rng: &mut Rng) -> Vec<Vec<Station>> {
        let (from, to) = (self.from, self.to);
        for size in SIZES {
            let points = self.scattered(size, rng);
            let mut ways = self.most_direct(points.iter().map(|&at| vec![from, at, to]).collect(), SCATTERED, |way| {
                self.is_open(way[1], to) && self.is_open(from, way[1])
            });
            if ways.is_empty() {
                let near = Vec::from_iter(points.iter().filter(|&&at| self.is_open(from, at)));
                let far = Vec::from_iter(points.iter().filter(|&&at| self.is_open(at, to)));
                let mut pick =
                    |points: &[&DVec3]| points.get(rng.u32(..points.len().max(1) as u32) as usize).map(|&&at| at);
                let pairs = (0..PAIRS).filter_map(|_| Some(vec![from, pick(&near)?, pick(&far)?, to]));
                let goes_on = |way: &Vec<DVec3>| (way[2].z - way[1].z) * (to.z - from.z) >= 0.0;
                ways =
                    self.most_direct(pairs.filter(goes_on).collect(), PAIRS_TRIED, |way| self.is_open(way[1], way[2]));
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
    fn scattered(&self, size: f64, rng: &mut Rng) -> Vec<DVec3> {
        let (mine, from, to) = (self.mine, self.from, self.to);
        let reach = size * mine.least_road(from, to).max(8.0 * mine.radius());
        let point = |_| {
            let offset = (2.0 * DVec2::new(rng.f64(), rng.f64()) - 1.0) * reach;
            let is_astray = self.side.is_some_and(|side| (to - from).truncate().perp_dot(offset) * side.sign() < 0.0);
            let at = from.midpoint(to).truncate() + if is_astray { -offset } else { offset };
            let [done, left] = [from, to].map(|end| end.truncate().distance(at));
            let run = mine.run_for(to.z - from.z).max(f64::MIN_POSITIVE);
            let share = match rng.u8(..6) {
                0 => 1.2 * rng.f64() - 0.1,
                1 => done / run,
                2 => 1.0 - left / run,
                _ => done / (done + left),
            };
            at.extend(if share >= 1.0 { to.z } else { from.z + (to.z - from.z) * share.max(0.0) })
        };
        (0..SCATTERED).map(point).collect()
    }

    /// Those that pass the test, of the so many shortest.
    fn most_direct(&self, ways: Vec<Vec<DVec3>>, tried: usize, is_open: impl Fn(&[DVec3]) -> bool) -> Vec<Vec<DVec3>> {
        let mut ways = Vec::from_iter(ways.into_iter().map(|way| (self.way(&way), way)));
        ways.sort_by(|a, b| a.0.total_cmp(&b.0));
        ways.into_iter().take(tried).map(|(_, way)| way).filter(|way| is_open(way)).take(OFFERED).collect()
    }
}

fn stations(way: &[DVec3], index: usize) -> [Station; 3] {
    let [arriving, leaving] = [index, index + 1].map(|end| (way[end] - way[end - 1]).truncate().normalize_or_zero());
    TURNS.map(|turn| Station::new(way[index], angle_of(arriving + leaving) + turn, StationRole::Detour))
}
