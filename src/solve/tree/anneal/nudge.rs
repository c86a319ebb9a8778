//! The trials that move junctions and keep the shape.

use super::melt::{Melt, Spot, Vertex};
use glam::DVec3;

/// In heats: how far a junction may be nudged.
const STRIDES: [f64; 3] = [4.0, 8.0, 16.0];

impl Melt<'_> {
    fn any_junction(&mut self) -> Spot {
        let count = self.problem.legs.len();
        count + self.below(count - 2)
    }

    /// At random, and a few times the heat.
    fn stride(&mut self, heat: f64) -> DVec3 {
        let noise = DVec3::from_array([(); 3].map(|()| self.rng.f64() - 0.5));
        noise.with_z(noise.z * self.slope) * heat * STRIDES[self.below(STRIDES.len())]
    }

    /// Moves a junction by a stride, or now and then onto a neighbour. One that stands over a terminal often keeps to it.
    pub(super) fn nudge(&mut self, heat: f64, allowance: f64) {
        let junction = self.any_junction();
        let Vertex { at, links, costs, .. } = self.vertices[junction];
        let to = match self.below(24) {
            link @ 0..3 => self.right_on(links[link], at.z),
            3..15 if self.slope > 0.0 && self.is_over_terminal(junction) => at + self.stride(heat) * DVec3::Z,
            _ => at + self.stride(heat),
        };
        let to = self.within_reach(&links, to);
        let most = costs.iter().sum::<f64>() + allowance;
        if links.iter().map(|&link| self.rough_cost(link, to)).sum::<f64>() >= most {
            return;
        }
        let costs = links.map(|link| self.cost(link, to));
        if costs.iter().sum::<f64>() < most {
            self.vertices[junction].at = to;
            self.note_costs(junction, costs);
        }
    }

    /// Moves both ends of an edge alike. If the edge is at the gradient limit, or has no length, neither could move alone.
    pub(super) fn nudge_two(&mut self, heat: f64, allowance: f64) {
        let (first, slot) = (self.any_junction(), self.below(3));
        let second = self.vertices[first].links[slot];
        if !self.is_junction(second) {
            return;
        }
        let (back, stride) = (self.vertices[second].slot_of(first), self.stride(heat));
        let outer = [(first, slot + 1), (first, slot + 2), (second, back + 1), (second, back + 2)];
        let outer = outer.map(|(end, slot)| (&self.vertices[end], slot % 3));
        let most = outer.iter().map(|&(end, slot)| end.costs[slot]).sum::<f64>() + allowance;
        if outer.iter().map(|&(end, slot)| self.rough_cost(end.links[slot], end.at + stride)).sum::<f64>() >= most {
            return;
        }
        let costs = outer.map(|(end, slot)| self.cost(end.links[slot], end.at + stride));
        if costs.iter().sum::<f64>() < most {
            for (end, inner, [next, last]) in
                [(first, slot, [costs[0], costs[1]]), (second, back, [costs[2], costs[3]])]
            {
                let mut costs = self.vertices[end].costs;
                (costs[(inner + 1) % 3], costs[(inner + 2) % 3]) = (next, last);
                self.vertices[end].at += stride;
                self.note_costs(end, costs);
            }
        }
    }
}
