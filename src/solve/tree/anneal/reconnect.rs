//! The trials that change the shape. Two edges that are near each other are bridged, and the loop that this makes is cut.

use super::melt::{Melt, Spot};
use crate::solve::tree::ordinary::weighted_fermat_point;
use glam::DVec3;
use std::hint::select_unpredictable;

/// A junction that keeps one of its edges, and moves into the middle of another edge.
#[derive(Clone, Copy)]
struct Move {
    junction: Spot,
    /// Its other two neighbours, which are then joined to each other.
    left: [Spot; 2],
    into: [Spot; 2],
}

impl Melt<'_> {
    /// Either the first edge moves its near end into the second, or the longest edge between them moves an end into each.
    /// `neighbours` has the terminals that are nearest to each.
    pub(super) fn reconnect(&mut self, neighbours: &[Vec<Spot>], allowance: f64) {
        let terminal = self.below(neighbours.len());
        let neighbour = neighbours[terminal][self.below(neighbours[terminal].len())];
        let edges = [terminal, neighbour].map(|terminal| self.edge_near(terminal));
        let (far_ends, moves_both) = (self.find_path(edges), self.rng.bool());
        let [first, ref between @ .., last] = self.path[..] else { return };
        let into = [[far_ends[0], first], [far_ends[1], last]];
        let cost = |pair: &&[Spot]| self.present_cost([pair[0], pair[1]]).to_bits();
        match moves_both.then(|| between.windows(2).max_by_key(cost)).flatten() {
            Some(&[near, far]) => {
                self.try_both([self.moving(near, far, into[0]), self.moving(far, near, into[1])], allowance);
            }
            _ => self.try_one(self.moving(first, far_ends[0], into[1]), far_ends[0], allowance),
        }
    }

    /// The terminal's own edge, or one that is a step or two from it. Its second end is a junction.
    fn edge_near(&mut self, terminal: Spot) -> [Spot; 2] {
        let (mut edge, steps) = ([terminal, self.vertices[terminal].links[0]], self.below(3));
        for step in 0..2 {
            let slot = self.below(3);
            let next = self.vertices[edge[1]].links[slot];
            edge = select_unpredictable((step < steps) & self.is_junction(next), [edge[1], next], edge);
        }
        edge
    }

    /// Makes `path` the junctions on the way from one edge to the other, and returns the far end of each edge.
    fn find_path(&mut self, edges: [[Spot; 2]; 2]) -> [Spot; 2] {
        let (path, back, mut ends) = (&mut self.path, &mut self.spare, edges.map(|edge| edge[1]));
        path.clear();
        back.clear();
        while ends[0] != ends[1] {
            let [first, second] = ends.map(|end| self.lineages[end]);
            if first.depth >= second.depth {
                path.push(std::mem::replace(&mut ends[0], first.parent));
            } else {
                back.push(std::mem::replace(&mut ends[1], second.parent));
            }
        }
        path.push(ends[0]);
        path.extend(back.iter().rev());
        // The path must run between the two edges, not along them.
        let mut far_ends = edges.map(|edge| edge[0]);
        if path.len() > 1 && path[1] == far_ends[0] {
            far_ends[0] = path.remove(0);
        }
        if path.len() > 1 && path[path.len() - 2] == far_ends[1] {
            far_ends[1] = path.remove(path.len() - 1);
        }
        far_ends
    }

    fn moving(&self, junction: Spot, kept: Spot, into: [Spot; 2]) -> Move {
        let [a, b, c] = self.vertices[junction].links;
        let [a, b] = [if a == kept { c } else { a }, if b == kept { c } else { b }];
        Move { junction, left: [a.min(b), a.max(b)], into }
    }

    /// What a move saves on the edges that it does away with, less the cost of joining the neighbours that it leaves.
    fn saving(&self, Move { junction, left, into }: Move, cost: impl Fn(&Self, Spot, DVec3) -> f64) -> f64 {
        let gone = left.iter().map(|&spot| self.present_cost([junction, spot])).sum::<f64>();
        // A terminal sorts before a junction, so an edge that has one starts there.
        gone + self.present_cost(into) - cost(self, left[0], self.at(left[1]))
    }

    /// A place for a junction between three points. Under a limit it is the best of a few, since a climb counts for more.
    fn likely_place(&self, corners: [DVec3; 3], weights: [f64; 3]) -> DVec3 {
        let fermat_point = |corners| weighted_fermat_point(corners, weights);
        let Some(limit) = self.problem.rules.limit else { return fermat_point(corners) };
        let stretch = DVec3::new(1.0, 1.0, limit.recip().max(1.0));
        let (middle, in_plan) =
            (fermat_point(corners.map(|at| at * stretch)) / stretch, fermat_point(corners.map(|at| at.with_z(0.0))));
        let places = [middle, middle.with_z(middle_height(corners)), in_plan.with_z(middle.z)];
        let cost = |at: &DVec3| (0..3).map(|i| weights[i] * self.free_length(corners[i] - *at)).sum::<f64>().to_bits();
        places.into_iter().min_by_key(cost).unwrap_or(middle)
    }

    /// A tree is at least half as long as a way round its ends.
    fn least_to_join<const N: usize>(&self, corners: [DVec3; N], weights: [f64; N]) -> f64 {
        let way_round: f64 = (0..N).map(|side| self.free_length(corners[side] - corners[(side + 1) % N])).sum();
        weights.into_iter().fold(self.problem.rules.trunk_weight, f64::min) * way_round / 2.0
    }

    /// Most trials fail, so the quicker tests come first.
    fn try_one(&mut self, change: Move, kept: Spot, allowance: f64) {
        let ends = [change.into[0], change.into[1], kept];
        let spare = allowance + self.present_cost([kept, change.junction]);
        let (corners, most) = (ends.map(|spot| self.at(spot)), spare + self.saving(change, Self::rough_cost));
        let weights = ends.map(|spot| self.vertices[spot].weight);
        if self.least_to_join(corners, weights) > most {
            return;
        }
        // The best place is often right on a terminal, where no heading binds, and a nudge would seldom land there.
        let to = match self.below(8) {
            corner @ 0..3 => self.right_on(ends[corner], middle_height(corners)),
            3 => self.at(change.junction),
            _ => self.likely_place(corners, weights),
        };
        let to = self.within_reach(&ends, to);
        if ends.iter().map(|&spot| self.rough_cost(spot, to)).sum::<f64>() < most
            && ends.iter().map(|&spot| self.cost(spot, to)).sum::<f64>() < spare + self.saving(change, Self::cost)
        {
            self.make(&[(change, to)]);
        }
    }

    fn try_both(&mut self, moves: [Move; 2], allowance: f64) {
        let [first, second] = moves.map(|change| change.into.map(|spot| self.at(spot)));
        let spare = allowance + self.present_cost(moves.map(|change| change.junction));
        let savings = self.saving(moves[0], Self::rough_cost) + self.saving(moves[1], Self::rough_cost);
        let orders = [[first[0], first[1], second[0], second[1]], [first[0], first[1], second[1], second[0]]];
        let [[a, b], [c, d]] = moves.map(|change| change.into.map(|spot| self.vertices[spot].weight));
        if orders.into_iter().any(|corners| self.least_to_join(corners, [a, b, c, d]) > spare + savings) {
            return;
        }
        let trunk = self.problem.rules.trunk_weight;
        let guess = self.likely_place([first[0], first[1], second[0].midpoint(second[1])], [a, b, trunk]);
        let far = self.likely_place([second[0], second[1], guess], [c, d, trunk]);
        let near = self.likely_place([first[0], first[1], far], [a, b, trunk]);
        let placed = [(moves[0], near), (moves[1], far)].map(|(change, to)| (change, self.on_or_near(change.into, to)));
        let spare = spare - trunk * self.free_length(placed[1].1 - placed[0].1);
        if self.added(placed, Self::rough_cost) < spare && self.added(placed, Self::cost) < spare {
            self.make(&placed);
        }
    }

    /// By two moves, apart from the edge between their junctions.
    fn added(&self, placed: [(Move, DVec3); 2], cost: impl Fn(&Self, Spot, DVec3) -> f64 + Copy) -> f64 {
        let by_one = |(change, to): (Move, DVec3)| {
            cost(self, change.into[0], to) + cost(self, change.into[1], to) - self.saving(change, cost)
        };
        by_one(placed[0]) + by_one(placed[1])
    }

    fn make(&mut self, placed: &[(Move, DVec3)]) {
        for &(Move { junction, left, into }, to) in placed {
            self.vertices[junction].at = to;
            let slots = left.map(|spot| self.vertices[junction].slot_of(spot));
            for side in 0..2 {
                self.vertices[junction].links[slots[side]] = into[side];
                self.relink(left[side], junction, left[1 - side]);
            }
            (0..2).for_each(|side| self.relink(into[side], into[1 - side], junction));
            self.price_edges_at(junction);
            self.price_edges_at(left[1]);
        }
        self.trace_lineages();
    }

    fn relink(&mut self, spot: Spot, old: Spot, new: Spot) {
        let vertex = &mut self.vertices[spot];
        vertex.links[vertex.slot_of(old)] = new;
    }
}

fn middle_height(corners: [DVec3; 3]) -> f64 {
    let [a, b, c] = corners.map(|corner| corner.z);
    a.min(b).max(a.max(b).min(c))
}
