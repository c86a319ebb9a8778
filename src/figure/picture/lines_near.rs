//! The exact test of whether a label would touch anything that is drawn. It is for print, where a touch cannot be dragged away.

use super::{Drawn, Mark};
use crate::figure::Layer;
use glam::DVec2;

/// Straight pieces of what is drawn, each with half of its width. A dot is a piece of no length.
#[derive(Default)]
pub(super) struct Lines(Vec<([DVec2; 2], f64)>);

impl Lines {
    /// Tints and the grid are too faint to matter.
    pub fn of(marks: &[Mark]) -> Self {
        let mut lines = Self::default();
        for mark in marks.iter().filter(|mark| mark.layer > Layer::Grid) {
            match &mark.drawn {
                Drawn::Stroke { runs, width, .. } => runs.iter().for_each(|run| lines.add(run, *width)),
                Drawn::Fill(corners) if mark.colour[3] == 255 => {
                    lines.add(&[&corners[..], corners.get(..1).unwrap_or_default()].concat(), 0.0)
                }
                Drawn::Disc { centre, radius } => lines.add(&[*centre; 2], 2.0 * radius),
                _ => {}
            }
        }
        lines
    }

    pub fn add(&mut self, path: &[DVec2], width: f64) {
        self.0.extend(path.windows(2).map(|pair| ([pair[0], pair[1]], width / 2.0)));
    }

    /// Those that come within `reach` of a point, along both axes.
    pub fn near(&self, point: DVec2, reach: f64) -> Self {
        Self(
            self.0
                .iter()
                .copied()
                .filter(|&(ends, half)| crosses(ends, [point - reach - half, point + reach + half]))
                .collect(),
        )
    }

    /// Whether a label here would be nearer to another dot than to its own point, and so seem to name that one.
    pub fn would_mislead(&self, [low, high]: [DVec2; 2], own: DVec2) -> bool {
        let distance = |point: DVec2| point.clamp(low, high).distance(point);
        self.0
            .iter()
            .any(|&([from, to], half)| from == to && from.distance(own) > half && distance(from) < distance(own))
    }

    pub fn touch(&self, [low, high]: [DVec2; 2]) -> bool {
        self.0.iter().any(|&(ends, half)| crosses(ends, [low - half, high + half]))
    }
}

/// Whether a segment has a point in a rectangle.
pub(super) fn crosses([from, to]: [DVec2; 2], [low, high]: [DVec2; 2]) -> bool {
    let (across, middle) = ((to - from).perp(), low.midpoint(high));
    let is_beside = from.max(to).cmplt(low).any() || from.min(to).cmpgt(high).any();
    !is_beside && across.dot(middle - from).abs() <= across.abs().dot(high - middle)
}
