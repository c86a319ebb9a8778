//! The map of which network wins as one terminal moves, with the borders between them as lines.

use super::{Cells, MapValue, region_middles, tint};
use crate::figure::{Ink, Projection, Raster, Rgba, Theme};
use crate::geometry::Side;
use crate::model::{Kind, Scene, Topology};
use crate::solve::explain::{best_full_sides, sides_in_use};
use crate::solve::solve;
use glam::DVec2;

/// In pixels: the cells from which regions are named and their borders traced, and the room that a name needs round it.
const TRACING_STEP: usize = 4;
const LEAST_NAMED_RADIUS: usize = 8;
/// A border's place between two cells is halved this often, which finds it to an eighth of a pixel.
const HALVINGS: usize = 5;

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
            Self::OnTerminal => "junction on a terminal".into(),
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

fn move_terminal(scene: &mut Scene, index: usize, to: DVec2) {
    let terminal = &mut scene.terminals[index.min(2)];
    terminal.position = to.extend(terminal.position.z);
}

pub(super) fn value_at(scene: &Scene, index: usize, at: DVec2) -> MapValue {
    let (mut moved, is_best_full) = (scene.clone(), scene.topology == Topology::BestFull);
    move_terminal(&mut moved, index, at);
    let winner = Winner::of(&mut moved, is_best_full).name();
    moved.topology = if is_best_full { Topology::BestFull } else { Topology::Shortest };
    moved.max_gradient = None;
    MapValue { cost: solve(&moved).ok().map(|network| network.cost), winner: Some(winner) }
}

pub(super) fn render(
    (scene, index): (&Scene, usize),
    view: &Projection,
    theme: Theme,
    go_on: &dyn Fn() -> bool,
    deliver: &mut dyn FnMut(Raster),
) -> Option<()> {
    let (mut moved, is_best_full) = (scene.clone(), scene.topology == Topology::BestFull);
    let mut winner_at = |at: DVec2| {
        move_terminal(&mut moved, index, at);
        Winner::of(&mut moved, is_best_full)
    };
    let among = if is_best_full { "Best full" } else { "Shortest" };
    let proviso = if scene.max_gradient.is_some() { ", with no gradient limit" } else { "" };
    let title = format!("{among} network if terminal {} stood there{proviso}", scene.short_name(index));
    let (mut winners, mut names, mut borders) = (Vec::new(), Vec::new(), Vec::new());
    for cells in [32, 16, 8, 4, 2, 1].map(|step| Cells { view, step }) {
        let width = cells.size()[0];
        // Below 8 pixels, only cells on a border between colours are solved again.
        let known = |x: usize, y: usize| settled(&winners, width / 2, x / 2, y / 2).filter(|_| cells.step < 8);
        winners = cells.fill(go_on, |x, y| known(x, y).unwrap_or_else(|| winner_at(cells.middle(x, y))))?;
        if cells.step >= TRACING_STEP {
            let middles = region_middles(&winners, width, LEAST_NAMED_RADIUS / cells.step).into_iter();
            names = middles.map(|cell| (cells.middle(cell % width, cell / width), winners[cell].name())).collect();
        }
        if cells.step == TRACING_STEP {
            borders = trace_borders(&winners, cells, &mut winner_at, go_on)?;
        }
        let runs = winners.chunk_by(|a, b| a == b);
        let pixels = runs.flat_map(|run| std::iter::repeat_n(run[0].colour(theme), run.len())).collect();
        let key = Winner::all().map(|winner| (winner.colour(theme), winner.name())).collect();
        deliver(Raster {
            title: title.clone(),
            key,
            names: names.clone(),
            borders: borders.clone(),
            ..cells.raster(pixels)
        });
    }
    Some(())
}

/// Marching squares, on the middles of the cells. Where three regions meet, their borders go to one point.
fn trace_borders(
    winners: &[Winner],
    cells: Cells,
    winner_at: &mut dyn FnMut(DVec2) -> Winner,
    go_on: &dyn Fn() -> bool,
) -> Option<Vec<[DVec2; 2]>> {
    let [width, height] = cells.size();
    let mut crossing = |x: usize, y: usize, [right, down]: [usize; 2]| {
        let own = winners[y * width + x];
        (x + right < width && y + down < height && winners[(y + down) * width + x + right] != own).then(|| {
            let (mut inside, mut outside) = (cells.middle(x, y), cells.middle(x + right, y + down));
            for _ in 0..HALVINGS {
                let middle = inside.midpoint(outside);
                if winner_at(middle) == own { inside = middle } else { outside = middle }
            }
            inside.midpoint(outside)
        })
    };
    let crossings = cells.fill(go_on, |x, y| [crossing(x, y, [1, 0]), crossing(x, y, [0, 1])])?;
    let mut borders = Vec::new();
    for cell in (0..width * (height - 1)).filter(|cell| cell % width + 1 < width) {
        let sides = [crossings[cell][0], crossings[cell][1], crossings[cell + width][0], crossings[cell + 1][1]];
        match &Vec::from_iter(sides.into_iter().flatten())[..] {
            &[from, to] => borders.push([from, to]),
            ends => borders.extend(ends.iter().map(|&end| [end, ends.iter().sum::<DVec2>() / ends.len() as f64])),
        }
    }
    Some(borders)
}

/// The winner in a coarser cell, if all its neighbours agree.
fn settled(winners: &[Winner], width: usize, x: usize, y: usize) -> Option<Winner> {
    let own = *winners.get(y * width + x)?;
    let around = (y.saturating_sub(1)..=y + 1)
        .flat_map(|y| (x.saturating_sub(1)..(x + 2).min(width)).map(move |x| y * width + x));
    around.filter_map(|index| winners.get(index)).all(|&other| other == own).then_some(own)
}
