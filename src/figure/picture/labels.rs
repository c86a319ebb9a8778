//! Puts each label where it covers no other and as little of the drawing as it can. One with no room is left out.

use super::{Artist, Drawn, Mark, font};
use crate::figure::{Figure, Layer, Shape, View};
use glam::DVec2;
use std::f64::consts::TAU;

const CELL: f64 = 5.0;
/// Wider than a space, so that two labels side by side do not read as one.
const CLEARANCE: DVec2 = DVec2::new(7.0, 1.0);

/// How much is drawn in each small square of the picture.
struct Clutter {
    columns: usize,
    cells: Vec<u8>,
}

impl Clutter {
    fn new(marks: &[Mark], size: DVec2, cell: f64, in_space: bool) -> Self {
        let [columns, rows] = (size / cell).to_array().map(|count| count as usize + 1);
        let mut cells = vec![0; columns * rows];
        let mut touch = |point: DVec2, weight: u8| {
            if point.cmpge(DVec2::ZERO).all() && point.cmplt(size).all() {
                let cell = &mut cells[(point.y / cell) as usize * columns + (point.x / cell) as usize];
                *cell = weight.max(*cell);
            }
        };
        for mark in marks.iter().filter(|mark| mark.layer > Layer::Grid) {
            match &mark.drawn {
                Drawn::Stroke { runs, width, .. } => {
                    for pair in runs.iter().flat_map(|run| run.windows(2)) {
                        let steps = (pair[0].distance(pair[1]) / cell) as u32 + 1;
                        let weight = if *width > 0.4 * cell || mark.layer == Layer::Terminals { 6 } else { 2 };
                        (0..steps)
                            .for_each(|step| touch(pair[0].lerp(pair[1], f64::from(step) / f64::from(steps)), weight));
                    }
                }
                Drawn::Fill(corners) if mark.layer >= Layer::Network => {
                    corners.iter().for_each(|&corner| touch(corner, 12))
                }
                Drawn::Disc { centre, radius } => {
                    [DVec2::ZERO, DVec2::X, DVec2::Y, -DVec2::X, -DVec2::Y]
                        .into_iter()
                        .for_each(|side| touch(*centre + side * *radius * 0.7, 14));
                    // On screen, the handle for a terminal's height stands above it.
                    if in_space && mark.layer == Layer::Terminals {
                        (2..=8).for_each(|up| touch(*centre - DVec2::Y * cell * f64::from(up), 12));
                    }
                }
                _ => {}
            }
        }
        Self { columns, cells }
    }

    /// The corners are in cells, and inside the picture.
    fn within(&self, low: DVec2, high: DVec2) -> f64 {
        let row = |y: usize| &self.cells[y * self.columns + low.x as usize..=y * self.columns + high.x as usize];
        f64::from((low.y as usize..=high.y as usize).flat_map(row).map(|&cell| u32::from(cell)).sum::<u32>())
    }
}

/// Text without control characters, and short enough to stand beside a point.
fn printable(text: &str) -> String {
    const MOST: usize = 120;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let letters = text.chars().map(|letter| {
        if (letter.is_control() && letter != '\n') || matches!(letter, '\u{fffe}' | '\u{ffff}') { ' ' } else { letter }
    });
    letters.take(MOST).chain((text.chars().count() > MOST).then_some('…')).collect()
}

impl Artist<'_> {
    pub(super) fn labels(&mut self, figure: &Figure) {
        let (size, magnify) = (self.projection.size, self.look.magnify);
        let cell = CELL * magnify;
        let clutter = Clutter::new(&self.marks, size, cell, self.projection.camera.view == View::Space);
        let extent = |mark: &Mark| match &mark.drawn {
            Drawn::Text { top_left, size, text } => Some([*top_left, *top_left + font::measure(text, *size)]),
            _ => None,
        };
        let mut taken: Vec<[DVec2; 2]> = self.marks.iter().filter_map(extent).collect();
        let mut labels: Vec<_> = figure.items.iter().filter(|item| matches!(item.shape, Shape::Label { .. })).collect();
        labels.sort_by_key(|item| std::cmp::Reverse(item.layer));
        let letter_size = if labels.len() > 60 { 10.0 } else { 13.5 } * magnify;
        for item in labels {
            let Shape::Label { at, pixels, toward, text } = &item.shape else { continue };
            let (anchor, text) = (self.beside(*at, *pixels), printable(text));
            if !(anchor.cmpge(DVec2::ZERO).all() && anchor.cmple(size).all()) {
                continue;
            }
            let half = font::measure(&text, letter_size) / 2.0;
            let wanted =
                (self.beside(*at, *pixels + toward.normalize_or_zero()) - anchor).normalize_or(DVec2::new(0.6, -0.8));
            let near: Vec<_> = taken
                .iter()
                .filter(|[low, high]| anchor.clamp(*low, *high).distance(anchor) < 2.5 * half.length() + 45.0 * magnify)
                .collect();
            let places = [7.0, 15.0, 26.0, 40.0]
                .into_iter()
                .flat_map(|gap| (0..12).map(move |turn| (gap, DVec2::from_angle(TAU * f64::from(turn) / 12.0))));
            // A label that is set off from its point, as an angle's is, would mislead on any other side.
            let places = places.filter(|(_, direction)| *pixels == DVec2::ZERO || direction.dot(wanted) > 0.45);
            let priced = places.filter_map(|(gap, direction)| {
                let centre =
                    anchor + direction * gap * magnify + (direction * 1.5).clamp(DVec2::NEG_ONE, DVec2::ONE) * half;
                let (low, high) = (centre - half, centre + half);
                let is_free = near
                    .iter()
                    .all(|other| low.cmpgt(other[1] + CLEARANCE).any() || high.cmplt(other[0] - CLEARANCE).any());
                (is_free && low.cmpge(DVec2::ONE).all() && high.cmple(size - 1.0).all())
                    .then(|| (clutter.within(low / cell, high / cell) + 1.1 * gap - 3.0 * direction.dot(wanted), low))
            });
            if let Some((_, top_left)) = priced.min_by(|a, b| a.0.total_cmp(&b.0)) {
                taken.push([top_left, top_left + 2.0 * half]);
                let colour = self.colour(item.ink, item.opacity.sqrt());
                self.marks.push(Mark {
                    drawn: Drawn::Text { top_left, size: letter_size, text },
                    layer: Layer::Labels,
                    colour,
                    about: None,
                });
            }
        }
    }
}
