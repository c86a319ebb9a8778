//! A sweep of one number: the answer in bold, each topology thin, and a mark wherever the winner changes.

use super::changes::draw_changes;
use super::{PlotSpot, Results, axis_title, draw_bottom_axis, extent, level_text, round_ticks, value_text};
use crate::figure::Ink;
use crate::figure::picture::Chart;
use crate::figure::text::number;
use crate::model::{Kind, Topology};
use crate::sweep::{Axis, Outcome, Variable};
use glam::DVec2;

/// With no more values than this, each has its own tick and its own dot.
const FEW: usize = 12;

/// One line of the plot, with a point for each row that has an answer.
struct Curve {
    topology: Option<Topology>,
    ink: Ink,
    outcomes: Vec<Option<Outcome>>,
}

fn curves(results: Results) -> Vec<Curve> {
    let has_topologies = results.rows.iter().flatten().any(|row| !row.topologies.is_empty());
    let thin = Topology::ALL_SIDES.into_iter().enumerate().filter(|_| has_topologies).map(|(index, sides)| Curve {
        topology: Some(Topology::Sides(sides)),
        ink: Ink::Series(index),
        outcomes: results.rows.iter().map(|row| *row.as_ref()?.topologies.get(index)?).collect(),
    });
    let outcomes = results.rows.iter().map(|row| row.as_ref()?.outcome).collect();
    // The bold one is underneath, so that the colour of the topology that it follows shows on it.
    [Curve { topology: None, ink: Ink::Plain, outcomes }].into_iter().chain(thin).collect()
}

/// Each value's share of the way along, and the ticks. Values that are out of order, or not numbers, stand evenly apart.
fn along(axis: &Axis, most_ticks: f64) -> (Vec<f64>, Vec<(f64, String)>) {
    let values = &axis.values;
    let is_ordered = values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b);
    let range =
        extent(values.iter().copied()).filter(|[low, high]| is_ordered && low < high && (high - low).is_finite());
    let share = |value: f64| range.map_or(0.0, |[low, high]| (value - low) / (high - low));
    let even = |index: usize| (index as f64 + 0.5) / values.len() as f64;
    let shares = Vec::from_iter(
        values.iter().enumerate().map(|(index, &value)| if range.is_some() { share(value) } else { even(index) }),
    );
    let ticks = match range.filter(|_| values.len() > FEW) {
        Some(range) => {
            let label = |tick: f64| {
                if axis.variable == Variable::MaxGradient { format!("{}%", number(100.0 * tick)) } else { number(tick) }
            };
            let ticks = round_ticks(range, most_ticks).into_iter().map(|tick| (share(tick), label(tick)));
            ticks.filter(|(share, _)| (-1e-9..=1.0 + 1e-9).contains(share)).collect()
        }
        None => shares.iter().zip(values).map(|(&share, &value)| (share, value_text(axis.variable, value))).collect(),
    };
    (shares, ticks)
}

pub(super) fn draw(chart: &mut Chart, results: Results, axis: &Axis, size: DVec2) -> ([DVec2; 2], Vec<PlotSpot>) {
    let (em, curves) = (chart.em(), curves(results));
    let values =
        curves.iter().flat_map(|curve| curve.outcomes.iter().flatten()).map(|outcome| results.measure.of(outcome));
    let levels = round_ticks(extent(values).unwrap_or([0.0, 1.0]), size.y / (4.5 * em));
    let [least, most] = [levels[0], levels[levels.len() - 1]];
    let left = levels.iter().map(|&level| chart.measure(&level_text(level)).x).fold(0.0, f64::max) + em;
    let has_topologies = curves.len() > 1;
    let low = DVec2::new(left, if has_topologies { 3.0 } else { 1.9 } * em);
    let high = (size - DVec2::new(if has_topologies { 4.4 } else { 2.0 }, 3.2) * em).max(low + 1.0);
    let (shares, ticks) = along(axis, (high.x - low.x) / (6.0 * em));
    let x_of = |share: f64| low.x + share * (high.x - low.x);
    let y_of = |value: f64| high.y + (value - least) / (most - least) * (low.y - high.y);

    for level in levels {
        chart.line([low.with_y(y_of(level)), high.with_y(y_of(level))], Ink::Grid, 1.0);
        chart.text(DVec2::new(low.x - 0.4 * em, y_of(level)), [1.0, 0.5], &level_text(level), Ink::Plain);
    }
    chart.frame([low, high]);
    draw_bottom_axis(
        chart,
        [low, high],
        ticks.into_iter().map(|(share, label)| (x_of(share), label)).collect(),
        &axis_title(axis, results.scene),
    );
    let is_any_dashed =
        || curves.iter().flat_map(|curve| curve.outcomes.iter().flatten()).any(|outcome| outcome.kind != Kind::Full);
    let key = match has_topologies {
        true => format!(
            " for each topology (bold: {}{})",
            results.scene.topology,
            if is_any_dashed() { "; dashed: not full" } else { "" }
        ),
        false => String::new(),
    };
    let title = chart.fitted(&format!("{}{key}", results.measure.title()), size.x - em);
    chart.text(DVec2::splat(0.3 * em), [0.0; 2], &title, Ink::Plain);

    let xs = Vec::from_iter(shares.into_iter().map(x_of));
    if has_topologies {
        draw_changes(chart, results, axis, [low, high], &xs);
    }
    let (mut spots, mut ends) = (Vec::new(), Vec::new());
    for curve in &curves {
        let point = |(&x, outcome): (&f64, &Option<Outcome>)| {
            outcome.map(|outcome| DVec2::new(x, y_of(results.measure.of(&outcome))))
        };
        let points = Vec::from_iter(xs.iter().zip(&curve.outcomes).map(point));
        draw_curve(chart, curve, &points);
        let last = points.iter().flatten().max_by(|a, b| a.x.total_cmp(&b.x));
        ends.extend(last.zip(curve.topology).map(|(&at, topology)| (at, topology, curve.ink)));
        // A row with no answer can be pointed at too, to learn why.
        let or_floor = |row: usize| {
            points[row].or((curve.topology.is_none() && results.rows[row].is_some()).then_some(high.with_x(xs[row])))
        };
        spots.extend(
            (0..xs.len()).filter_map(|row| Some(PlotSpot { row, topology: curve.topology, at: or_floor(row)? })),
        );
    }
    draw_names(chart, [low, high], ends);
    ([low, high], spots)
}

/// A step that is far larger than those on both sides of it is a jump, and is not joined.
fn is_jump(points: &[Option<DVec2>], index: usize) -> bool {
    let rise = |index: usize| Some((points.get(index.checked_add(1)?)?.as_ref()?.y - points[index]?.y).abs());
    let beside = [index.wrapping_sub(1), index + 1].into_iter().filter_map(rise).reduce(f64::max);
    points.len() > FEW && rise(index).zip(beside).is_some_and(|(own, beside)| own > 4.0 * beside + 3.0)
}

fn draw_curve(chart: &mut Chart, curve: &Curve, points: &[Option<DVec2>]) {
    let is_dashed =
        |row: usize| curve.topology.is_some() && curve.outcomes[row].is_some_and(|outcome| outcome.kind != Kind::Full);
    let is_joined =
        |row: usize| points[row].is_some() && points.get(row + 1).is_some_and(Option::is_some) && !is_jump(points, row);
    let mut runs: [Vec<Vec<DVec2>>; 2] = Default::default();
    for row in (0..points.len()).filter(|&row| is_joined(row)) {
        let (ends, runs) =
            ([points[row], points[row + 1]].map(Option::unwrap_or_default), &mut runs[usize::from(is_dashed(row))]);
        match runs.last_mut().filter(|run| run.last() == Some(&ends[0])) {
            // Points less than half a pixel apart would only fill a file.
            Some(run) if run.len() > 1 && run[run.len() - 2].distance(ends[1]) < 0.5 => {
                run.pop();
                run.push(ends[1]);
            }
            Some(run) => run.push(ends[1]),
            None => runs.push(ends.into()),
        }
    }
    let [solid, dashed] = runs;
    let width = if curve.topology.is_some() { 1.3 } else { 3.4 };
    chart.lines(solid, curve.ink, width, false);
    chart.lines(dashed, curve.ink, 1.0, true);
    for (row, point) in points.iter().enumerate() {
        let is_alone = !is_joined(row) && (row == 0 || !is_joined(row - 1));
        if let Some(at) = point.filter(|_| is_alone || (points.len() <= FEW && curve.topology.is_none())) {
            chart.dot(at, 1.3 * width, curve.ink);
        }
    }
}

/// Each thin line's name at its right end, moved apart where they crowd, so that no colour is needed to tell them.
fn draw_names(chart: &mut Chart, [_, high]: [DVec2; 2], mut ends: Vec<(DVec2, Topology, Ink)>) {
    let em = chart.em();
    ends.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    let (count, mut above) = (ends.len(), f64::MIN);
    for (index, (end, topology, ink)) in ends.into_iter().enumerate() {
        let lowest = high.y + 2.0 * em - 1.05 * em * (count - 1 - index) as f64;
        above = end.y.min(lowest).max(above + 1.05 * em);
        chart.line([DVec2::new(high.x + 0.2 * em, end.y), DVec2::new(high.x + 1.3 * em, above)], ink, 1.6);
        chart.text(DVec2::new(high.x + 1.5 * em, above), [0.0, 0.5], &topology.to_string(), Ink::Plain);
    }
}
