//! The marks on a plot where one topology gives way to another.

use super::{Results, value_text};
use crate::figure::Ink;
use crate::figure::picture::Chart;
use crate::figure::text::rounded;
use crate::solve::solve;
use crate::sweep::{Axis, Outcome};
use glam::DVec2;

/// A change is placed between its two rows by halving the step this often, unless there are more changes than this.
const HALVINGS: i32 = 12;
const MOST_PLACED: usize = 12;

/// The share of the way from one row to the next at which the first one's winner stops winning.
fn share_of_change(results: Results, axis: &Axis, [from, to]: [f64; 2], winner: &str) -> f64 {
    let (mut scene, mut shares) = (results.scene.clone(), [0.0f64, 1.0]);
    for _ in 0..HALVINGS {
        let middle = shares[0].midpoint(shares[1]);
        axis.variable.set(&mut scene, from + middle * (to - from));
        let still_wins = solve(&scene).is_ok_and(|network| Outcome::of(&scene, &network).winner() == winner);
        shares[usize::from(!still_wins)] = middle;
    }
    shares[0].midpoint(shares[1])
}

/// An upright line at each change, with its value, and each winner's name over its stretch if there is room.
pub(super) fn draw_changes(chart: &mut Chart, results: Results, axis: &Axis, [low, high]: [DVec2; 2], xs: &[f64]) {
    let winner = |row: usize| Some((row, results.rows[row].as_ref()?.outcome?.winner()));
    let winners = Vec::from_iter((0..xs.len()).filter_map(winner));
    let stretches = Vec::from_iter(winners.chunk_by(|a, b| a.1 == b.1));
    let (em, mut start, mut last_label) = (chart.em(), winners.first().map_or(low.x, |first| xs[first.0]), f64::MIN);
    for (index, stretch) in stretches.iter().enumerate() {
        let (last, name) = &stretch[stretch.len() - 1];
        let mut end = xs[*last];
        if let Some(next) = stretches.get(index + 1).map(|next| next[0].0) {
            let values @ [from, to] = [axis.values[*last], axis.values[next]];
            let is_placed = next == last + 1 && stretches.len() <= MOST_PLACED + 1 && (to - from).is_normal();
            let share = if is_placed { share_of_change(results, axis, values, name) } else { 0.5 };
            end += share * (xs[next] - end);
            chart.lines(vec![vec![DVec2::new(end, low.y - em), high.with_x(end)]], Ink::Quiet, 1.0, true);
            let label = value_text(axis.variable, rounded(from + share * (to - from), (to - from).abs() / 30.0));
            let width = chart.measure(&label).x;
            if is_placed && (end - last_label).abs() > width + em && end + width < high.x {
                chart.text(DVec2::new(end + 0.2 * em, low.y + 0.1 * em), [0.0; 2], &label, Ink::Plain);
                last_label = end;
            }
        }
        let words = if stretches.len() == 1 { format!("The answer is {name} throughout") } else { name.clone() };
        if chart.measure(&words).x < (end - start).abs() {
            chart.text(DVec2::new(start.midpoint(end), low.y - 0.1 * em), [0.5, 1.0], &words, Ink::Plain);
        }
        start = end;
    }
}
