//! Weights, for the bounds that know only lengths.
//!
//! Only a terminal's own edge can be lighter than the trunk. So for any weight up to the trunk's, the edges that are at least
//! that heavy still join all the terminals that are. Slice the weights into layers: a tree costs at least the sum of each
//! layer's thickness times the shortest tree on the terminals that reach its top.

use super::lightest;
use crate::model::Node;
use crate::solve::tree::problem::TreeTask;

/// Above the lowest. Each takes a proof of its own.
const MOST_LAYERS: u32 = 3;
/// Fewer terminals than this prove little, and make no tree with a junction.
const FEWEST: usize = 3;

pub(super) struct Layers<'a> {
    whole: &'a TreeTask,
    /// Each with its thickness.
    heavier: Vec<(f64, TreeTask)>,
}

impl<'a> Layers<'a> {
    pub fn of(whole: &'a TreeTask) -> Self {
        let (trunk, mut floor, mut heavier) = (whole.rules.trunk_weight, lightest(whole), Vec::new());
        for left in (1..=MOST_LAYERS).rev() {
            let aim = trunk - (trunk - floor) * f64::from(left - 1) / f64::from(left);
            let reaching = (0..whole.legs.len()).filter(|&index| whole.safe_weight(Node::Terminal(index)) >= aim);
            let layer = TreeTask { legs: reaching.map(|index| whole.legs[index]).collect(), ..whole.clone() };
            if floor >= trunk || layer.legs.len() < FEWEST {
                break;
            }
            let top = lightest(&layer);
            heavier.push((top - floor, layer));
            floor = top;
        }
        Self { whole, heavier }
    }

    /// The least cost, given the least length of a tree on any of the terminals.
    pub fn in_all(&self, least_length: impl Fn(&TreeTask) -> f64) -> f64 {
        lightest(self.whole) * least_length(self.whole) + self.above_lightest(least_length)
    }

    /// The same without the lowest layer, which has every terminal.
    pub fn above_lightest(&self, least_length: impl Fn(&TreeTask) -> f64) -> f64 {
        self.heavier.iter().map(|(thickness, layer)| thickness * least_length(layer)).sum()
    }
}
