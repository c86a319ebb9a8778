//! Pictures of the whole plane: the cost as the junction moves, and which network wins as a terminal moves.

use super::{Ink, Projection, Raster, Rgba, Theme};
use crate::figure::style::mix;
use crate::geometry::Side;
use crate::model::{Kind, Scene, Topology};
use crate::solve::explain::{Landscape, best_full_sides, sides_in_use};
use crate::solve::solve;
use glam::DVec2;
use serde::{Deserialize, Serialize};

/// In pixels: the finest cells from which regions are named, and the room that a name needs round it.
const NAMING_STEP: usize = 4;
const LEAST_NAMED_RADIUS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum MapKind {
    Cost,
    /// For the terminal with this index.
    Topology(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Winner {
    /// An index into [`Topology::ALL_SIDES`].
    Full(usize),
    OnTerminal,
    OtherDegenerate,
}

impl Winner {
    fn all() -> impl Iterator<Item = Self> {
        (0..8).map(Self::Full).chain([Self::OnTerminal, Self::OtherDegenerate])
    }

    fn full(sides: [Side; 3]) -> Self {
        Self::Full(Topology::ALL_SIDES.iter().position(|&other| other == sides).unwrap_or(0))
    }

    /// Among the full networks if `is_best_full` and there is one, or else among all. The gradient limit is left out.
    fn of(scene: &mut Scene, is_best_full: bool) -> Self {
        let is_level = scene.is_level();
        if let Some(sides) = (is_best_full && is_level).then(|| best_full_sides(scene)).flatten() {
            return Self::full(sides);
        }
        scene.topology = if is_best_full && !is_level { Topology::BestFull } else { Topology::Shortest };
        scene.max_gradient = None;
        match solve(scene) {
            Ok(network) if network.kind == Kind::Full => Self::full(sides_in_use(scene, &network)),
            Ok(network) if network.edges.iter().any(|edge| edge.is_lead_only(scene)) => Self::OnTerminal,
            _ => Self::OtherDegenerate,
        }
    }

    fn name(self) -> String {
        match self {
            Self::Full(index) => Topology::Sides(Topology::ALL_SIDES[index]).to_string(),
            Self::OnTerminal => "on a terminal".into(),
            Self::OtherDegenerate => "other degenerate".into(),
        }
    }

    fn colour(self, theme: Theme) -> Rgba {
        match self {
            Self::Full(index) => tint(Ink::Series(index), 0.42, theme),
            Self::OnTerminal => tint(Ink::Quiet, 0.08, theme),
            Self::OtherDegenerate => tint(Ink::Quiet, 0.32, theme),
        }
    }
}

fn tint(ink: Ink, strength: f64, theme: Theme) -> Rgba {
    mix(Ink::Paper.colour(theme), ink.colour(theme), strength)
}

/// Hands `deliver` ever finer rasters of what `view` sees, for as long as `go_on` says so.
pub(crate) fn render_map(
    (kind, scene, view, theme): (MapKind, &Scene, &Projection, Theme),
    go_on: &dyn Fn() -> bool,
    mut deliver: impl FnMut(Raster),
) {
    const COARSEST: usize = 32;
    let Some(landscape) = Landscape::new(scene) else { return };
    let cells = (view.size / COARSEST as f64).ceil().max(DVec2::ONE);
    let world = |pixel: DVec2| view.world_from_screen(pixel, 0.0).truncate();
    let (mut moved, mut winners) = (scene.clone(), Vec::new());
    let steps: &[usize] = if kind == MapKind::Cost { &[8, 3, 1] } else { &[32, 16, 8, 4, 2, 1] };
    let least = std::cell::LazyCell::new(|| landscape.least_cost());
    let ((title, key), mut names) = (key(kind, scene, theme), Vec::new());
    for &step in steps {
        let size = cells.to_array().map(|cells| cells as usize * COARSEST / step);
        let point = |x: usize, y: usize| world((DVec2::new(x as f64, y as f64) + 0.5) * step as f64);
        let pixels = match kind {
            MapKind::Cost => {
                let band = |x, y| 14.0 * (landscape.cost_at(point(x, y)) / least.max(1e-300) - 1.0).max(0.0).sqrt();
                let Some(bands) = fill(size, go_on, band) else { return };
                contoured(&bands, size[0], step == 1, theme)
            }
            MapKind::Topology(index) => {
                // Below 8 pixels, only cells on a border between colours are solved again.
                let refined = fill(size, go_on, |x, y| {
                    (step < 8).then(|| settled(&winners, size[0] / 2, x / 2, y / 2)).flatten().unwrap_or_else(|| {
                        let terminal = &mut moved.terminals[index.min(2)];
                        terminal.position = point(x, y).extend(terminal.position.z);
                        Winner::of(&mut moved, scene.topology == Topology::BestFull)
                    })
                });
                let Some(refined) = refined else { return };
                winners = refined;
                if step >= NAMING_STEP {
                    let middles = region_middles(&winners, size[0], LEAST_NAMED_RADIUS / step);
                    names = middles.map(|cell| (point(cell % size[0], cell / size[0]), winners[cell].name())).collect();
                }
                let runs = winners.chunk_by(|a, b| a == b);
                runs.flat_map(|run| std::iter::repeat_n(run[0].colour(theme), run.len())).collect()
            }
        };
        let bottom_right = world(DVec2::from(size.map(|cells| (cells * step) as f64)));
        deliver(Raster {
            top_left: world(DVec2::ZERO),
            bottom_right,
            size,
            pixels,
            title: title.clone(),
            key: key.clone(),
            names: names.clone(),
        });
    }
}

fn key(kind: MapKind, scene: &Scene, theme: Theme) -> (String, Vec<(Rgba, String)>) {
    let MapKind::Topology(index) = kind else {
        let meanings = ["least", "25% more", "double or more"].map(String::from);
        return ("Cost with the junction there".into(), heats(theme).into_iter().zip(meanings).collect());
    };
    let among = if scene.topology == Topology::BestFull { "Best full" } else { "Shortest" };
    let proviso = if scene.max_gradient.is_some() { ", with no gradient limit" } else { "" };
    let title = format!("{among} network if terminal {} stood there{proviso}", scene.short_name(index));
    (title, Winner::all().map(|winner| (winner.colour(theme), winner.name())).collect())
}

fn heats(theme: Theme) -> [Rgba; 3] {
    [(Ink::Offset, 0.6), (Ink::Melzak, 0.2), (Ink::Auxiliary, 0.3)].map(|(ink, share)| tint(ink, share, theme))
}

fn fill<T>(
    [width, height]: [usize; 2],
    go_on: &dyn Fn() -> bool,
    mut value: impl FnMut(usize, usize) -> T,
) -> Option<Vec<T>> {
    let mut values = Vec::with_capacity(width * height);
    for y in 0..height {
        go_on().then_some(())?;
        values.extend((0..width).map(|x| value(x, y)));
    }
    Some(values)
}

/// The cell deepest inside each connected region, if that is at least `least` cells from any other region.
fn region_middles(winners: &[Winner], width: usize, least: usize) -> impl Iterator<Item = usize> {
    let alike = |cell: usize| {
        let beside = [(!cell.is_multiple_of(width)).then(|| cell - 1), (cell % width + 1 < width).then_some(cell + 1)];
        let around = beside.into_iter().chain([cell.checked_sub(width), Some(cell + width)]).flatten();
        around.filter(move |&other| winners.get(other) == Some(&winners[cell]))
    };
    // Depths spread inward from every border.
    let mut depths: Vec<Option<usize>> =
        (0..winners.len()).map(|cell| (alike(cell).count() < 4).then_some(0)).collect();
    let mut inward: Vec<usize> = (0..winners.len()).filter(|&cell| depths[cell].is_some()).collect();
    let mut next = 0;
    while let Some(&cell) = inward.get(next) {
        for other in alike(cell) {
            if depths[other].is_none() {
                depths[other] = depths[cell].map(|depth| depth + 1);
                inward.push(other);
            }
        }
        next += 1;
    }
    // From the deepest outward, the first cell met of each region is its middle.
    let (mut is_named, mut middles) = (vec![false; winners.len()], Vec::new());
    for middle in inward.into_iter().rev().take_while(|&cell| depths[cell] >= Some(least)) {
        middles.extend((!is_named[middle]).then_some(middle));
        let mut waiting = vec![middle];
        while let Some(cell) = waiting.pop() {
            if !std::mem::replace(&mut is_named[cell], true) {
                waiting.extend(alike(cell));
            }
        }
    }
    middles.into_iter()
}

/// The winner in a coarser cell, if all its neighbours agree.
fn settled(winners: &[Winner], width: usize, x: usize, y: usize) -> Option<Winner> {
    let own = *winners.get(y * width + x)?;
    let around = (y.saturating_sub(1)..=y + 1)
        .flat_map(|y| (x.saturating_sub(1)..(x + 2).min(width)).map(move |x| y * width + x));
    around.filter_map(|index| winners.get(index)).all(|&other| other == own).then_some(own)
}

/// Warm where the junction is cheap and cool where it is dear, with a contour at each whole band.
fn contoured(bands: &[f64], width: usize, has_contours: bool, theme: Theme) -> Vec<Rgba> {
    let [cheap, middle, dear] = heats(theme);
    let pixel = |(index, &band): (usize, &f64)| {
        if !band.is_finite() {
            return Ink::Paper.colour(theme);
        }
        let heat = band.floor() / 7.0;
        let colour = if heat < 1.0 { mix(cheap, middle, heat) } else { mix(middle, dear, (heat - 1.0).min(1.0)) };
        let change = |other: usize| bands.get(other).map_or(0.0, |next| next - band);
        let per_pixel = change(if (index + 1) % width == 0 { index } else { index + 1 }).hypot(change(index + width));
        let on_contour = 1.0 - (band - band.round().max(1.0)).abs() / per_pixel;
        if has_contours && on_contour > 0.0 { mix(colour, Ink::Quiet.colour(theme), 0.55 * on_contour) } else { colour }
    };
    bands.iter().enumerate().map(pixel).collect()
}
