//! Whether a terminal's name could be taken for another's. A mine's levels stand in a close row, in which that is easy.

use super::flatten::distance_to_segment;
use super::{Drawn, Mark};
use crate::figure::Layer;
use glam::DVec2;

/// Each with its centre and radius.
pub(super) struct TerminalDots(Vec<(DVec2, f64)>);

impl TerminalDots {
    pub fn of(marks: &[Mark]) -> Self {
        let dot = |mark: &Mark| match mark.drawn {
            Drawn::Disc { centre, radius } if mark.layer == Layer::Terminals => Some((centre, radius)),
            _ => None,
        };
        Self(marks.iter().filter_map(dot).collect())
    }

    /// The other dots within reach of a label's point, if that is a terminal. Those that cover the point are as good as its own.
    pub fn rivals_of(&self, own: DVec2, reach: f64) -> Self {
        let is_terminal = self.0.iter().any(|&(centre, _)| centre == own);
        let is_rival =
            |&(centre, radius): &(DVec2, f64)| is_terminal && (radius..reach).contains(&centre.distance(own));
        Self(self.0.iter().copied().filter(is_rival).collect())
    }

    /// Whether one of them is nearer to the label than its own point is. If a line ties the label to its point, a dot misleads
    /// only by lying on that line.
    pub fn would_claim(&self, [low, high]: [DVec2; 2], own: DVec2, is_tied: bool) -> bool {
        let edge = own.clamp(low, high);
        self.0.iter().any(|&(centre, radius)| {
            if is_tied {
                distance_to_segment(centre, own, edge) < radius
            } else {
                centre.clamp(low, high).distance(centre) < edge.distance(own)
            }
        })
    }
}
