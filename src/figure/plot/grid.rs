//! A sweep of two numbers: a cell for each row, coloured by its value, with borders where the winner changes. A small grid
//! has its numbers written in, and so is a table.

use super::{PlotSpot, Results, axis_title, draw_bottom_axis, extent, level_text, round_ticks, value_text};
use crate::figure::Ink;
use crate::figure::maps::{heat, region_middles};
use crate::figure::picture::Chart;
use crate::figure::text::amount;
use crate::sweep::{Axis, Outcome};
use glam::DVec2;

const BANDS: f64 = 12.0;

pub(super) fn draw(
    chart: &mut Chart,
    results: Results,
    [across, down]: [&Axis; 2],
    size: DVec2,
) -> ([DVec2; 2], Vec<PlotSpot>) {
    let (em, width, theme) = (chart.em(), across.values.len(), chart.look.theme);
    let outcomes = Vec::from_iter(results.rows.iter().map(|row| row.as_ref()?.outcome.as_ref()));
    let values = Vec::from_iter(outcomes.iter().map(|&outcome| outcome.map(|outcome| results.measure.of(outcome))));
    let levels = round_ticks(extent(values.iter().flatten().copied()).unwrap_or([0.0, 1.0]), BANDS);
    let colours =
        Vec::from_iter((1..levels.len()).map(|band| heat((band - 1) as f64 / (levels.len() - 1) as f64, theme)));
    let band_of = |value: f64| levels[1..].partition_point(|&level| level < value).min(colours.len() - 1);

    let widest = |texts: &mut dyn Iterator<Item = String>| texts.map(|text| chart.measure(&text).x).fold(0.0, f64::max);
    let left = widest(&mut down.values.iter().map(|&value| value_text(down.variable, value))) + em;
    let right = widest(&mut levels.iter().map(|&level| level_text(level))).max(2.0 * em) + 3.0 * em;
    let low = DVec2::new(left, 2.3 * em);
    let high = (size - DVec2::new(right, 3.2 * em)).max(low + 1.0);
    let cell = (high - low) / DVec2::new(width as f64, down.values.len() as f64);
    // The first axis runs upward.
    let corner = |column: usize, line: usize| DVec2::new(low.x + cell.x * column as f64, high.y - cell.y * line as f64);
    let middle = |row: usize| corner(row % width, row / width) + cell * DVec2::new(0.5, -0.5);

    for (line, values) in values.chunks(width).enumerate() {
        let mut column = 0;
        for run in values.chunk_by(|a, b| a.map(band_of) == b.map(band_of)) {
            // They overlap a little, so that no seam shows.
            let area = [corner(column, line + 1) - 0.3, corner(column + run.len(), line) + 0.3];
            if let Some(value) = run[0] {
                chart.patch(area, colours[band_of(value)]);
            }
            column += run.len();
        }
    }
    let winners = Vec::from_iter(outcomes.iter().map(|&outcome| outcome.map(Outcome::winner)));
    let differ = |a: usize, b: usize| {
        winners[a].is_some() && winners.get(b).is_some_and(|other| other.is_some() && *other != winners[a])
    };
    let mut borders = Vec::new();
    for (row, (column, line)) in (0..winners.len()).map(|row| (row, (row % width, row / width))) {
        borders.extend(
            (column + 1 < width && differ(row, row + 1))
                .then(|| vec![corner(column + 1, line), corner(column + 1, line + 1)]),
        );
        borders.extend(differ(row, row + width).then(|| vec![corner(column, line + 1), corner(column + 1, line + 1)]));
    }
    let has_borders = !borders.is_empty();
    chart.lines(borders, Ink::Plain, 1.1, false);

    let solved = || (0..values.len()).filter(|&row| results.rows[row].is_some());
    let words = |row: usize| values[row].map_or_else(|| "none".into(), amount);
    if cell.y > 1.3 * em && solved().all(|row| chart.measure(&words(row)).x + 0.5 * em < cell.x) {
        for row in solved() {
            let sides = winners[row]
                .as_ref()
                .filter(|name| has_borders && chart.measure(&format!("{} {name}", words(row))).x + em < cell.x);
            chart.text(
                middle(row),
                [0.5; 2],
                format!("{} {}", words(row), sides.map_or("", |name| name)).trim_end(),
                Ink::Plain,
            );
        }
    } else if has_borders {
        for row in region_middles(&winners, width, (em / cell.min_element()) as usize) {
            chart.text(middle(row), [0.5; 2], winners[row].as_deref().unwrap_or_default(), Ink::Plain);
        }
    }

    chart.frame([low, high]);
    let label = |axis: &Axis, index: usize| value_text(axis.variable, axis.values[index]);
    draw_bottom_axis(
        chart,
        [low, high],
        (0..width).map(|column| (middle(column).x, label(across, column))).collect(),
        &axis_title(across, results.scene),
    );
    for line in (0..down.values.len()).step_by((1.6 * em / cell.y).ceil().max(1.0) as usize) {
        chart.text(DVec2::new(low.x - 0.4 * em, middle(line * width).y), [1.0, 0.5], &label(down, line), Ink::Plain);
    }
    let title = chart.fitted(&axis_title(down, results.scene), high.x - em);
    chart.text(DVec2::splat(0.3 * em), [0.0; 2], &title, Ink::Plain);
    chart.text(DVec2::new(high.x + em, 0.3 * em), [0.0; 2], results.measure.title(), Ink::Plain);
    chart.colour_bar([low.with_x(high.x + em), high.with_x(high.x + 2.0 * em)], &colours, |border| {
        level_text(levels[border])
    });
    ([low, high], solved().map(|row| PlotSpot { row, topology: None, at: middle(row) }).collect())
}
