//! A decline, and any network's checks, in a planner's words.

use super::{counted, degrees, gradient, number, rounded};
use crate::figure::{LevelCost, Study, branch_name};
use crate::model::{Obstacle, ObstacleKind};
use crate::solve::{Check, Rule};

pub(crate) const CHECK_COLUMNS: [&str; 5] = ["check", "found", "rule", "margin", "where"];

/// To a decimal, or to three figures if it is small.
pub(crate) fn measure(value: f64) -> String {
    if value.abs() < 10.0 { number(rounded(value, 0.01)) } else { format!("{value:.1}") }
}

/// A sum of money, with its thousands set apart.
pub(crate) fn amount(value: f64) -> String {
    if !(1e4..1e18).contains(&value) {
        return measure(value);
    }
    let digits: Vec<char> = format!("{value:.0}").chars().collect();
    digits.rchunks(3).rev().map(String::from_iter).collect::<Vec<_>>().join(",")
}

/// As `amount` writes it, but never rounded up.
fn amount_at_most(value: f64) -> String {
    let per_unit = match value {
        ..10.0 => 100.0,
        ..1e4 => 10.0,
        _ => 1.0,
    };
    amount((value * per_unit).floor() / per_unit)
}

/// A decline is refused unless its pieces join up, so the checks of that would tell a planner nothing.
/// Clearance and standoffs come first, since they are the hardest to see.
pub(crate) fn shown_checks(study: &Study) -> impl Iterator<Item = &Check> {
    let is_room = |check: &&Check| matches!(check.rule, Rule::Standoff(_) | Rule::PoorGround(_) | Rule::Clearance);
    let shown = study
        .checks()
        .iter()
        .filter(|check| !matches!(check.rule, Rule::Break | Rule::Reversal | Rule::CrosscutLine | Rule::Slide));
    shown.clone().filter(is_room).chain(shown.filter(move |check| !is_room(check)))
}

pub(crate) fn check_row(study: &Study, check: &Check) -> [String; 5] {
    let name = check.rule.name(&study.scene);
    let spelled = |value: f64| match check.rule {
        Rule::Corner | Rule::CrosscutAngle => degrees(value),
        Rule::Gradient => gradient(value).split(' ').next().unwrap_or_default().into(),
        Rule::Forks => number(value),
        _ => measure(value),
    };
    let (sign, verdict) =
        (if check.rule.is_ceiling() { "≤" } else { "≥" }, if check.is_met == Some(false) { ", not met" } else { "" });
    let rule = check.limit.map_or_else(String::new, |limit| format!("{sign} {}{verdict}", spelled(limit)));
    let margin =
        check.limit.map(|limit| if check.rule.is_ceiling() { limit - check.value } else { check.value - limit });
    let margin = margin.map(|margin| if check.is_met == Some(true) { margin.max(0.0) } else { margin });
    let margin = margin
        .map(|margin| if check.rule == Rule::Gradient { format!("{:.2}%", 100.0 * margin) } else { spelled(margin) });
    [name, spelled(check.value), rule, margin.unwrap_or_default(), check.at[0].to_array().map(measure).join(", ")]
}

/// A header, a row for each level, and then the totals. Branches and poor ground have columns only where there are any.
pub(crate) fn level_rows(study: &Study) -> Vec<Vec<String>> {
    let has_faults = study.scene.obstacles.iter().any(|obstacle| obstacle.kind == ObstacleKind::Fault);
    let row = |cells: [String; 8]| {
        let is_shown =
            |&(column, _): &(usize, String)| (column != 1 || study.branch_count() > 1) && (column < 6 || has_faults);
        cells.into_iter().enumerate().filter(is_shown).map(|(_, cell)| cell).collect()
    };
    let numbers = |name: String, branch: String, [ramp, crosscut, development, haulage, poor, extra]: [f64; 6]| {
        row([
            name,
            branch,
            measure(ramp),
            measure(crosscut),
            amount(development),
            amount(haulage),
            measure(poor),
            amount(extra),
        ])
    };
    let values = |level: &LevelCost| {
        [level.ramp, level.crosscut, level.development, level.haulage, level.poor_ground[0], level.poor_ground[1]]
    };
    let levels = study.level_costs();
    let Some(totals) = levels.iter().map(values).reduce(|a, b| std::array::from_fn(|column| a[column] + b[column]))
    else {
        return Vec::new();
    };
    let header = ["level", "on", "ramp", "crosscut", "development", "haulage", "in poor ground", "its extra cost"];
    let rows = levels
        .iter()
        .map(|level| numbers(study.scene.terminal_name(level.terminal), branch_name(level.branch), values(level)));
    [row(header.map(String::from))]
        .into_iter()
        .chain(rows)
        .chain([numbers("In all".into(), String::new(), totals)])
        .collect()
}

/// What is known of a decline.
pub(super) fn decline_sentences(study: &Study) -> Vec<String> {
    let (scene, network) = (&study.scene, &study.network);
    if study.is_best_so_far {
        return vec![
            "The best design that the search has found so far. It has not been checked against the rules.".into(),
        ];
    } else if study.is_provisional {
        return vec!["Provisional: a first guess, which has not been searched or checked against the rules.".into()];
    }
    let may_fork = scene.decline.forks > 0 && scene.terminals.len() > 2;
    let form = if may_fork { "design" } else { "single ramp that serves the levels in turn" };
    let among = format!("{form}{}", if scene.has_pins() { " through these pins" } else { "" });
    let gap = (1e4 * (1.0 - network.lower_bound / network.cost)).ceil() / 100.0;
    let certainty = match network.is_optimal() {
        true => format!("It meets the lower bound: no {among} costs less."),
        false if may_fork => format!(
            "Best found. No {among} costs less than {}, a gap of {gap}%. With forks little can be proved, so a wide gap is usual.",
            amount_at_most(network.lower_bound)
        ),
        false => {
            format!("Best found. No {among} costs less than {}, a gap of {gap}%.", amount_at_most(network.lower_bound))
        }
    };
    let ramps = match study.branch_count() {
        0 | 1 => "the main line has".into(),
        count => format!(
            "the main line and its {} have",
            if count == 2 { "branch".into() } else { format!("{} branches", count - 1) }
        ),
    };
    let drivable = format!("Drivable: {ramps} no corner, and every rule was checked on the finished design.");
    let no_limit =
        scene.max_gradient.is_none().then(|| "There is no gradient limit, so it may be too steep for a truck.".into());
    let no_ore = (scene.obstacles.iter().all(|obstacle| obstacle.kind != ObstacleKind::Ore))
        .then(|| "No ore body has been given, so nothing keeps the ramp out of the ore.".into());
    [drivable].into_iter().chain(network.notes.clone()).chain(no_limit).chain(no_ore).chain([certainty]).collect()
}

/// For a network that a planner might take for a decline.
pub(super) fn not_a_decline(study: &Study) -> Option<String> {
    study.is_mine_like().then_some(())?;
    let corner = study.checks().iter().find(|check| check.rule == Rule::Corner).filter(|check| check.value >= 1.0);
    let turns = corner.map_or_else(
        || "may turn corners at its junctions".into(),
        |check| format!("turns a corner of {} at a junction", degrees(check.value)),
    );
    Some(format!("This is not a decline: it {turns}, and keeps no clearance or standoff."))
}

pub(crate) fn size_of_obstacle(obstacle: &Obstacle) -> String {
    let counts = [(obstacle.triangles().len(), "triangle"), (obstacle.lines().len(), "line")];
    Vec::from_iter(counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| counted(count, noun)))
        .join(" and ")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_mine_s_bound_is_never_rounded_up() {
        for (bound, text) in [(1_234_567.9, "1,234,567"), (9999.99, "9999.9"), (3.459, "3.45"), (0.0, "0")] {
            assert_eq!(super::amount_at_most(bound), text);
        }
    }
}
