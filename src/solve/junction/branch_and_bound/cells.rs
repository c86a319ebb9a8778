//! Branch and bound over the plane.
//!
//! A cell is a polygon that may still hold a cheaper junction, with a way for some of the legs. Each step cuts it with
//! a plane below the cost, and splits it if that gains little.

use super::budget::Budget;
use super::floor::floor;
use super::way::{Lengths, Way, Zone};
use crate::geometry::{Affine, Polygon, Side};
use crate::solve::junction::placed::Placed;
use crate::solve::leg::{Leg, Rules};
use crate::solve::per_leg;
use glam::DVec2;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// A cell that a cut leaves with less than this share of its area is cut again, rather than split.
const GOOD_CUT: f64 = 0.7;
/// The zones overlap by the slack, which can make a bound too low by so many times that.
const OVERLAP_SLACKS: f64 = 8.0;

pub(super) struct Cell {
    polygon: Polygon,
    ways: [Option<Way>; 3],
    /// No junction in it costs less.
    bound: f64,
}

impl Cell {
    /// Holds every junction that is cheaper than `cost`, which must be finite.
    pub fn everywhere(legs: &[Leg; 3], cost: f64) -> Self {
        let heaviest = legs.iter().fold(&legs[0], |most, leg| if leg.weight > most.weight { leg } else { most });
        Self {
            polygon: Polygon::square(heaviest.pose.at, DVec2::X * (cost / heaviest.weight)),
            ways: [None; 3],
            bound: 0.0,
        }
    }

    pub fn inside(legs: &[Leg; 3], index: usize, side: Side) -> Self {
        let polygon = Polygon::square(legs[index].pose.turning_circle(side).centre, legs[index].pose.direction);
        Self { polygon, ways: per_leg(|i| (i == index).then_some(Way { side, zone: Zone::Inside })), bound: 0.0 }
    }
}

/// The cell with the least bound is the greatest, so that it leaves the heap first.
impl Ord for Cell {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound)
    }
}

impl PartialOrd for Cell {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cell {}

/// The cheaper of `best` and the cheapest junction in `root`, to within the tolerance, and a cost that neither is below.
pub(super) fn and_bound(legs: &[Leg; 3], rules: &Rules, root: Cell, best: Placed, budget: Budget) -> (Placed, f64) {
    let mut search = CellSearch { legs, rules, tolerance: budget.tolerance, best, cells: BinaryHeap::from([root]) };
    for _ in 0..budget.steps {
        let Some(cell) = search.cells.pop().filter(|cell| cell.bound < search.target()) else { break };
        search.step(cell);
    }
    let open = search.cells.peek().filter(|cell| cell.bound < search.target());
    (search.best, open.map_or(search.best.cost * (1.0 - budget.tolerance), |cell| cell.bound))
}

struct CellSearch<'a> {
    legs: &'a [Leg; 3],
    rules: &'a Rules,
    tolerance: f64,
    best: Placed,
    cells: BinaryHeap<Cell>,
}

impl CellSearch<'_> {
    /// The cost to get below.
    fn target(&self) -> f64 {
        self.best.cost * (1.0 - self.tolerance) - OVERLAP_SLACKS * self.rules.slack
    }

    fn step(&mut self, mut cell: Cell) {
        let (legs, rules) = (self.legs, self.rules);
        let (centre, area) = cell.polygon.centre_and_area();
        for (leg, way) in legs.iter().zip(cell.ways) {
            if let Some(way) = &way {
                way.trim(leg, rules, &mut cell.polygon, centre);
            }
        }
        if cell.polygon.is_empty() {
            return;
        }
        let centre = cell.polygon.centre_and_area().0;
        let lengths = per_leg(|i| match cell.ways[i] {
            Some(way) => way.lengths(&legs[i], &cell.polygon, centre),
            None => Lengths::of_any_way(&legs[i], centre),
        });
        let floor = floor(legs, &lengths, rules.limit.unwrap_or(f64::INFINITY), centre, self.target());
        let undecided = (0..3).find(|&index| cell.ways[index].is_none());
        if undecided.is_none() && floor.plane.at(centre) < self.best.cost {
            let found = Placed::lifted(legs, rules, centre.extend(floor.z));
            // Halfway, so that no cell can be too cheap to drop and yet too dear to take.
            self.best = if found.cost < self.target().midpoint(self.best.cost) { found } else { self.best };
        }
        cell.polygon.clip(floor.plane, self.target());
        cell.bound = cell.bound.max(cell.polygon.least(floor.plane));
        let (centre, area_left) = cell.polygon.centre_and_area();
        let longest = cell.polygon.farthest_from(centre);
        // A cell no wider than the slack is one point, whose cost is known.
        if cell.polygon.is_empty() || undecided.is_none() && longest.length() <= rules.slack {
            return;
        }
        match undecided {
            _ if area_left < GOOD_CUT * area => self.cells.push(cell),
            Some(index) => self.split_by_way(&cell, index),
            None => self.split_across(cell, centre, longest),
        }
    }

    fn split_by_way(&mut self, cell: &Cell, index: usize) {
        for way in Way::all_of(&self.legs[index], self.rules) {
            let (mut polygon, mut ways) = (cell.polygon.clone(), cell.ways);
            way.enter(&self.legs[index], self.rules, &mut polygon);
            ways[index] = Some(way);
            self.cells.extend((!polygon.is_empty()).then_some(Cell { polygon, ways, bound: cell.bound }));
        }
    }

    fn split_across(&mut self, cell: Cell, centre: DVec2, axis: DVec2) {
        for (mut polygon, sign) in [(cell.polygon.clone(), 1.0), (cell.polygon, -1.0)] {
            polygon.clip(Affine::through(centre, 0.0, axis * sign), 0.0);
            self.cells.push(Cell { polygon, ways: cell.ways, bound: cell.bound });
        }
    }
}
