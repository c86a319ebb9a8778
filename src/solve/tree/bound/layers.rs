//! Weights, for the bounds that know only lengths.
//!
//! Only a terminal's own edge can be lighter than the trunk. So for any weight up to the trunk's, the edges that are at least
//! that heavy still join all the terminals that are. Slice the weights into layers: a tree costs at least the sum of each
//! layer's thickness times the shortest tree on the terminals that reach its top.

use super::lightest;
use crate::model::Node;
use crate::solve::tree::problem::TreeTask;

/// Above the lowest. Each takes a proof of its own.
const MOST_LAYERS: usize = 3;
/// Fewer terminals than this prove little, and make no tree with a junction.
const FEWEST: usize = 3;

pub(super) struct Layers<'a> {
    whole: &'a TreeTask,
    /// Each with its thickness.
    heavier: Vec<(f64, TreeTask)>,
}

impl<'a> Layers<'a> {
    pub fn of(whole: &'a TreeTask) -> Self {
        let weights = Vec::from_iter((0..whole.legs.len()).map(|index| whole.safe_weight(Node::Terminal(index))));
        let reaching = |top: f64| whole.legs.iter().zip(&weights).filter(move |&(_, &weight)| weight >= top);
        let tops = best_tops(&weights, lightest(whole));
        let layer = |pair: &[f64]| {
            (pair[1] - pair[0], TreeTask { legs: reaching(pair[1]).map(|(leg, _)| *leg).collect(), ..whole.clone() })
        };
        Self { whole, heavier: tops.windows(2).map(layer).collect() }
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

/// In rising order. Each is added where it promises most, taking a tree's length to grow as the root of its terminals' count.
fn best_tops(weights: &[f64], lightest: f64) -> Vec<f64> {
    let count = |top: f64| weights.iter().filter(|&&weight| weight >= top).count();
    let length = |top: f64| (count(top) as f64).sqrt();
    let mut tops = vec![lightest];
    for _ in 0..MOST_LAYERS {
        let gain = |top: f64| {
            let above = tops.partition_point(|&other| other <= top);
            (top - tops[above - 1]) * (length(top) - tops.get(above).map_or(0.0, |&next| length(next)))
        };
        let options = weights.iter().filter(|&&top| count(top) >= FEWEST).map(|&top| (gain(top), top));
        let best = options.filter(|&(gain, _)| gain > 0.0).max_by(|a, b| a.0.total_cmp(&b.0));
        tops.extend(best.map(|(_, top)| top));
        tops.sort_by(f64::total_cmp);
    }
    tops
}

#[cfg(test)]
mod tests {
    use super::best_tops;

    #[test]
    fn layers_end_at_the_weights_that_many_terminals_share_however_light() {
        assert_eq!(best_tops(&[0.01, 0.1, 0.1, 0.1, 0.1, 0.3, 0.3, 0.3, 1.0], 0.01), [0.01, 0.1, 0.3]);
        assert_eq!(best_tops(&[1.0; 12], 1.0), [1.0]);
    }
}
