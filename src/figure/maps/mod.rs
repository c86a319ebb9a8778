//! Pictures of the whole plane: the cost as the junction moves, and which network wins as a terminal moves.

mod cost;
mod regions;
mod topology;

pub(super) use regions::region_middles;

use super::style::mix;
use super::{Ink, Projection, Raster, Rgba, Theme};
use crate::model::Scene;
use crate::solve::explain::Landscape;
use glam::DVec2;
use serde::{Deserialize, Serialize};

/// In pixels: the cells of the first raster. Each finer one divides them.
const COARSEST: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum MapKind {
    Cost,
    /// For the terminal with this index.
    Topology(usize),
}

/// What a map shows at one place.
pub(crate) struct MapValue {
    /// None where there is no network.
    pub cost: Option<f64>,
    /// On a topology map, the network that wins.
    pub winner: Option<String>,
}

impl MapKind {
    /// A function that gives the map's value anywhere in plan. None unless the scene has three terminals.
    pub fn values(self, scene: &Scene) -> Option<impl Fn(DVec2) -> MapValue> {
        let landscape = Landscape::new(scene)?;
        Some(move |at: DVec2| match self {
            Self::Cost => MapValue { cost: Some(landscape.cost_at(at)).filter(|cost| cost.is_finite()), winner: None },
            Self::Topology(index) => topology::value_at(scene, index, at),
        })
    }
}

/// Square cells that cover a view.
#[derive(Clone, Copy)]
struct Cells<'a> {
    view: &'a Projection,
    /// The side of one, in pixels.
    step: usize,
}

impl Cells<'_> {
    fn size(self) -> [usize; 2] {
        (self.view.size / COARSEST as f64)
            .ceil()
            .max(DVec2::ONE)
            .to_array()
            .map(|cells| cells as usize * COARSEST / self.step)
    }

    /// The place that is so many cells from the top left corner.
    fn place(self, cells: DVec2) -> DVec2 {
        self.view.world_from_screen(cells * self.step as f64, 0.0).truncate()
    }

    fn middle(self, x: usize, y: usize) -> DVec2 {
        self.place(DVec2::new(x as f64, y as f64) + 0.5)
    }

    /// A value for each, row by row, unless `go_on` says to stop.
    fn fill<T>(self, go_on: &dyn Fn() -> bool, mut value: impl FnMut(usize, usize) -> T) -> Option<Vec<T>> {
        let [width, height] = self.size();
        let mut values = Vec::with_capacity(width * height);
        for y in 0..height {
            go_on().then_some(())?;
            values.extend((0..width).map(|x| value(x, y)));
        }
        Some(values)
    }

    /// With nothing written on it.
    fn raster(self, pixels: Vec<Rgba>) -> Raster {
        let (size, top_left) = (self.size(), self.place(DVec2::ZERO));
        Raster {
            top_left,
            bottom_right: self.place(size.map(|cells| cells as f64).into()),
            size,
            pixels,
            ..Raster::default()
        }
    }
}

fn tint(ink: Ink, strength: f64, theme: Theme) -> Rgba {
    mix(Ink::Paper.colour(theme), ink.colour(theme), strength)
}

/// Warm at 0, for what is cheap, and cool at 1. In print it goes from white to grey.
pub(super) fn heat(share: f64, theme: Theme) -> Rgba {
    let [cheap, middle, dear] = [(Ink::Offset, 0.55), (Ink::Melzak, 0.18), (Ink::Auxiliary, 0.45)]
        .map(|(ink, strength)| tint(ink, strength, theme));
    match 2.0 * share.clamp(0.0, 1.0) {
        _ if theme == Theme::Print => tint(Ink::Plain, 0.45 * share, theme),
        warm @ ..1.0 => mix(cheap, middle, warm),
        cool => mix(middle, dear, cool - 1.0),
    }
}

/// Hands `deliver` ever finer rasters of what `view` sees, for as long as `go_on` says so.
pub(crate) fn render_map(
    (kind, scene, view, theme): (MapKind, &Scene, &Projection, Theme),
    go_on: &dyn Fn() -> bool,
    mut deliver: impl FnMut(Raster),
) {
    match (kind, Landscape::new(scene)) {
        (_, None) => None,
        (MapKind::Cost, Some(landscape)) => cost::render(&landscape, view, theme, go_on, &mut deliver),
        (MapKind::Topology(index), _) => topology::render((scene, index), view, theme, go_on, &mut deliver),
    };
}
