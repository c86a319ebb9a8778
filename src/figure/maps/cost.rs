//! The map of the cost with the junction at each place, in bands between labelled contours.

use super::{Cells, heat};
use crate::figure::style::mix;
use crate::figure::text::measure;
use crate::figure::{Ink, Projection, Raster, Rgba, Theme};
use crate::solve::explain::Landscape;
use glam::DVec2;

/// The contours, as percentages above the least cost. Near its least the cost is flat, so they start close together.
const LEVELS: [f64; 12] = [0.0, 0.5, 2.0, 5.0, 10.0, 15.0, 20.0, 30.0, 40.0, 60.0, 80.0, 100.0];

/// The number of the band that a cost is in, with the share of the way through it.
fn band_of(percent: f64) -> f64 {
    let band = LEVELS.partition_point(|&level| level <= percent).clamp(1, LEVELS.len() - 1) - 1;
    band as f64 + (percent.max(0.0) - LEVELS[band]) / (LEVELS[band + 1] - LEVELS[band])
}

fn colour(band: f64, theme: Theme) -> Rgba {
    heat((band.floor() / (LEVELS.len() - 1) as f64).min(1.0), theme)
}

fn name(level: usize) -> String {
    if level == 0 { "least".into() } else { format!("+{}%", LEVELS[level]) }
}

pub(super) fn render(
    landscape: &Landscape,
    view: &Projection,
    theme: Theme,
    go_on: &dyn Fn() -> bool,
    deliver: &mut dyn FnMut(Raster),
) -> Option<()> {
    let least = landscape.least_cost();
    let key = Vec::from_iter((0..LEVELS.len()).map(|level| (colour(level as f64, theme), name(level))));
    for cells in [8, 3, 1].map(|step| Cells { view, step }) {
        let band = |x, y| match landscape.cost_at(cells.middle(x, y)) {
            cost if cost.is_finite() => band_of(100.0 * (cost / least.max(1e-300) - 1.0)),
            unreachable => unreachable,
        };
        let (bands, is_finest) = (cells.fill(go_on, band)?, cells.step == 1);
        deliver(Raster {
            title: format!("Cost with the junction there. The least is {}.", measure(least)),
            key: key.clone(),
            is_scale: true,
            names: if is_finest { contour_labels(&bands, cells) } else { Vec::new() },
            ..cells.raster(contoured(&bands, cells.size()[0], is_finest, theme))
        });
    }
    Some(())
}

/// Each contour is named where it is smooth, and as near as can be to a line that slants up from the middle of the view.
fn contour_labels(bands: &[f64], cells: Cells) -> Vec<(DVec2, String)> {
    /// In pixels: from the edge of the view, and from another label.
    const MARGIN: f64 = 34.0;
    let (width, size) = (cells.size()[0], cells.view.size);
    let mut crossings: Vec<Vec<DVec2>> = vec![Vec::new(); LEVELS.len()];
    for (index, (&here, &below)) in bands.iter().zip(bands.iter().skip(width)).enumerate() {
        let (at, level) =
            (DVec2::new((index % width) as f64 + 0.5, (index / width) as f64 + 1.0), here.max(below).floor());
        // Where the cost jumps, many contours run together.
        if here.min(below) < level
            && (here - below).abs() < 0.2
            && at.clamp(DVec2::splat(MARGIN), (size - MARGIN).max(DVec2::splat(MARGIN))) == at
        {
            crossings[(level as usize).min(LEVELS.len() - 1)].extend((level < LEVELS.len() as f64).then_some(at));
        }
    }
    let off_line = |at: &DVec2| {
        let (offset, way) = (*at - size / 2.0, DVec2::new(-0.8, -0.6));
        offset.distance(way * offset.dot(way).max(0.0))
    };
    let mut placed: Vec<(DVec2, usize)> = Vec::new();
    for (level, crossings) in crossings.into_iter().enumerate() {
        let clear = crossings.into_iter().filter(|at| placed.iter().all(|(other, _)| other.distance(*at) > MARGIN));
        let best = clear.min_by(|a, b| off_line(a).total_cmp(&off_line(b)));
        placed.extend(best.map(|at| (at, level)));
    }
    placed.into_iter().map(|(at, level)| (cells.place(at), name(level))).collect()
}

fn contoured(bands: &[f64], width: usize, has_contours: bool, theme: Theme) -> Vec<Rgba> {
    let pixel = |(index, &band): (usize, &f64)| {
        if !band.is_finite() {
            return Ink::Paper.colour(theme);
        }
        let change = |other: usize| bands.get(other).map_or(0.0, |next| next - band);
        let per_pixel = change(if (index + 1) % width == 0 { index } else { index + 1 }).hypot(change(index + width));
        let on_contour = 1.0 - (band - band.round().clamp(1.0, (LEVELS.len() - 1) as f64)).abs() / per_pixel;
        let strength = if has_contours && on_contour > 0.0 { 0.55 * on_contour } else { 0.0 };
        mix(colour(band, theme), Ink::Quiet.colour(theme), strength)
    };
    bands.iter().enumerate().map(pixel).collect()
}
