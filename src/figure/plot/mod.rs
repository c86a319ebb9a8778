//! The picture of a sweep: lines against one number, or a map of two. The window and every export draw the same one.

mod changes;
mod grid;
mod lines;

use super::picture::Chart;
use super::text::{amount, number};
use super::{Ink, Look, Picture, round_step};
use crate::model::{Scene, Topology};
use crate::schema::Worded;
use crate::sweep::{Axis, Outcome, Part, Row, Sweep, Variable};
use glam::DVec2;

/// The number of an answer that is plotted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Length,
    Cost,
}

impl Worded for Measure {
    const WORDS: &'static [(Self, &'static str, &'static str)] =
        &[(Self::Length, "length", ""), (Self::Cost, "cost", "")];
}

impl Measure {
    /// The cost, unless that is only the length.
    pub fn usual(scene: &Scene, sweep: &Sweep) -> Self {
        let is_weighted = |scene: &Scene| scene.terminals.iter().any(|terminal| terminal.weight != 1.0);
        let mut ends = [0, sweep.row_count() - 1].into_iter().map(|row| sweep.scene_at(row, scene.clone()));
        if scene.is_decline() || ends.any(|scene| is_weighted(&scene)) { Self::Cost } else { Self::Length }
    }

    pub fn of(self, outcome: &Outcome) -> f64 {
        if self == Self::Length { outcome.length } else { outcome.cost }
    }

    pub fn title(self) -> &'static str {
        if self == Self::Length { "Length" } else { "Cost" }
    }
}

/// A sweep as far as it has been solved.
#[derive(Clone, Copy)]
pub(crate) struct Results<'a> {
    pub scene: &'a Scene,
    pub sweep: &'a Sweep,
    pub rows: &'a [Option<Row>],
    pub measure: Measure,
}

/// A network that can be pointed at in a plot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PlotSpot {
    pub row: usize,
    /// That of a thin line. None is the scene's own.
    pub topology: Option<Topology>,
    pub at: DVec2,
}

pub(crate) struct Plot {
    pub picture: Picture,
    /// The corners of the part between the axes.
    area: [DVec2; 2],
    spots: Vec<PlotSpot>,
    /// The size of each, in a grid.
    pub cell: Option<DVec2>,
}

impl Plot {
    /// None for more than two axes.
    pub fn new(results: Results, size: DVec2, look: Look) -> Option<Self> {
        let mut chart = Chart::new(look);
        let (area, spots) = match &results.sweep.axes[..] {
            [axis] => lines::draw(&mut chart, results, axis, size),
            [down, across] => grid::draw(&mut chart, results, [across, down], size),
            _ => return None,
        };
        let count = |axis: &Axis| axis.values.len() as f64;
        let cell = match &results.sweep.axes[..] {
            [down, across] => Some((area[1] - area[0]) / DVec2::new(count(across), count(down))),
            _ => None,
        };
        Some(Self { picture: chart.into_picture(size), area, spots, cell })
    }

    /// That of the scene's own topology, if the row has been solved.
    pub fn spot_of(&self, row: usize) -> Option<PlotSpot> {
        self.spots.iter().find(|spot| spot.row == row && spot.topology.is_none()).copied()
    }

    /// A thin line is meant only if the pointer is almost on it.
    pub fn spot_at(&self, point: DVec2) -> Option<PlotSpot> {
        const NEAR: f64 = 6.0;
        (point.clamp(self.area[0] - NEAR, self.area[1] + NEAR) == point).then_some(())?;
        let across = |spot: &&PlotSpot| (spot.at - point).abs().dot(DVec2::new(1.0, self.cell.is_some().into()));
        let own =
            self.spots.iter().filter(|spot| spot.topology.is_none()).min_by(|a, b| across(a).total_cmp(&across(b)))?;
        let up = |spot: &&PlotSpot| (spot.at.y - point.y).abs() + if spot.topology.is_some() { 1.0 } else { 0.0 };
        let nearest = self.spots.iter().filter(|spot| spot.row == own.row).min_by(|a, b| up(a).total_cmp(&up(b)));
        Some(*nearest.filter(|spot| up(spot) < NEAR).unwrap_or(own))
    }
}

/// A value with no more digits than a label needs.
pub(crate) fn value_text(variable: Variable, value: f64) -> String {
    match variable {
        _ if value.is_infinite() => "none".into(),
        Variable::MaxGradient => format!("1:{}", number((100.0 / value).round() / 100.0)),
        _ => number(value),
    }
}

/// A length or a cost on an axis.
fn level_text(level: f64) -> String {
    if level >= 1e5 && level.fract() == 0.0 { amount(level) } else { number(level) }
}

fn axis_title(axis: &Axis, scene: &Scene) -> String {
    match axis.variable {
        Variable::Radius => "Turning radius ρ".into(),
        variable @ Variable::Terminal(_, Part::Heading) => format!("{}, in degrees", variable.title(scene)),
        variable => variable.title(scene),
    }
}

/// Round values that cover a range in about this many steps.
fn round_ticks([low, high]: [f64; 2], steps: f64) -> Vec<f64> {
    let step = round_step(((high - low) / steps.max(1.0)).max(1e-6 * low.abs().max(high.abs())).max(1e-300));
    let (first, last) = ((low / step).floor(), (high / step).ceil());
    (0..=(last - first).clamp(1.0, 100.0) as u32).map(|index| (first + f64::from(index)) * step + 0.0).collect()
}

/// The least and the greatest.
fn extent(values: impl Iterator<Item = f64>) -> Option<[f64; 2]> {
    values.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

/// Ticks under the area with their labels, leaving out any that would touch the one before, and the axis's title.
fn draw_bottom_axis(chart: &mut Chart, [low, high]: [DVec2; 2], mut ticks: Vec<(f64, String)>, title: &str) {
    let (em, mut taken) = (chart.em(), f64::MIN);
    ticks.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (x, label) in ticks {
        let half = chart.measure(&label).x / 2.0;
        if x - half > taken + 0.8 * em {
            chart.line([DVec2::new(x, high.y), DVec2::new(x, high.y + 0.3 * em)], Ink::Quiet, 0.8);
            chart.text(DVec2::new(x, high.y + 0.4 * em), [0.5, 0.0], &label, Ink::Plain);
            taken = x + half;
        }
    }
    let title = chart.fitted(title, high.x - low.x);
    chart.text(DVec2::new(low.x.midpoint(high.x), high.y + 1.7 * em), [0.5, 0.0], &title, Ink::Plain);
}
