//! A picture with no margin beyond its figure.

use super::{Drawn, INSET_SHARE, Look, Mark, Picture, Projection, Staging, font, main_room};
use crate::figure::{Figure, Layer};
use glam::DVec2;

/// Insets shrink with the picture, so one that has them keeps this share of its length.
const LEAST_KEPT_FOR_INSETS: f64 = 0.85;

/// The corners of what a mark inks.
fn reach(mark: &Mark) -> Vec<DVec2> {
    match &mark.drawn {
        Drawn::Stroke { runs, width, .. } => {
            runs.iter().flatten().flat_map(|&at| [at - width / 2.0, at + width / 2.0]).collect()
        }
        Drawn::Fill(corners) => corners.clone(),
        Drawn::Disc { centre, radius } => vec![*centre - *radius, *centre + *radius],
        Drawn::Text { top_left, size, text } => vec![*top_left, *top_left + font::extent(text, *size)],
        Drawn::Image { corners, .. } => corners.into(),
    }
}

impl Picture {
    /// The figure is drawn once to find its bounds, and again within them at the same scale. One that `keeps_width` loses only
    /// what is above and below it.
    pub fn cropped(
        figure: &Figure,
        projection: &Projection,
        look: Look,
        mut staging: Staging,
        keeps_width: bool,
    ) -> Self {
        // A scale bar would have no room of its own.
        staging.has_no_scale = true;
        let whole = Self::new(figure, projection, look, &staging);
        let room = main_room(projection.size, figure);
        let inked = whole.marks.iter().filter(|mark| !matches!(mark.layer, Layer::Grid | Layer::Scale)).flat_map(reach);
        // A label whose point is outside a picture is left out of it.
        let inked = inked.chain(whole.labels.iter().map(|label| label.anchor));
        let Some((low, high)) = inked.map(|at| (at, at)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) else {
            return whole;
        };
        let (mut low, mut high) = ((low - 2.0).clamp(DVec2::ZERO, room), (high + 2.0).clamp(DVec2::ZERO, room));
        if !figure.notes.is_empty() {
            let card =
                whole.marks.iter().rfind(|mark| mark.layer == Layer::Scale && matches!(mark.drawn, Drawn::Fill(_)));
            let corner = card.into_iter().flat_map(reach).fold(DVec2::ZERO, DVec2::max);
            let widening = (corner.x + 10.0 * look.magnify - (high.x - low.x)).max(0.0) / 2.0;
            low -= DVec2::new(widening, corner.y);
            high += DVec2::X * widening;
        }
        let kept = (high - low).max(DVec2::splat(16.0));
        // Insets stay on the side where they were, which the picture's shape decides.
        let least = projection.size * LEAST_KEPT_FOR_INSETS;
        let width = if keeps_width { projection.size.x } else { kept.x };
        let size = match figure.insets.len() {
            0 => kept,
            _ if room.x < projection.size.x && keeps_width => kept,
            _ if room.x < projection.size.x => {
                kept.with_x((kept.x / (1.0 - INSET_SHARE)).max(kept.y + 1.0).max(least.x))
            }
            _ => kept.with_y((kept.y / (1.0 - INSET_SHARE)).max(width + 1.0).max(least.y)),
        };
        let size = if keeps_width { size.ceil().with_x(projection.size.x) } else { size.ceil() };
        low -= (main_room(size, figure) - kept) / 2.0;
        staging.labels.hold(&whole, look.magnify);
        Self::new(
            figure,
            &Projection::new(projection.panned((projection.size - size) / 2.0 - low), size),
            look,
            &staging,
        )
    }
}
