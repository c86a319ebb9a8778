//! A decline, and any network's checks, in a planner's words.

use super::{degrees, gradient, number, rounded};
use crate::figure::{LevelCost, Study};
use crate::solve::{Check, Rule};

pub(crate) const CHECK_COLUMNS: [&str; 4] = ["check", "found", "rule", "where"];
pub(crate) const LEVEL_COLUMNS: [&str; 5] = ["level", "ramp", "crosscut", "development", "haulage"];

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

/// A decline is refused unless its pieces join up, so the checks of that would tell a planner nothing.
/// Clearance and standoffs come first, since they are the hardest to see.
pub(crate) fn shown_checks(study: &Study) -> impl Iterator<Item = &Check> {
    let is_room = |check: &&Check| matches!(check.rule, Rule::Standoff(_) | Rule::Clearance);
    let shown =
        study.checks().iter().filter(|check| !matches!(check.rule, Rule::Break | Rule::Reversal | Rule::CrosscutLine));
    shown.clone().filter(is_room).chain(shown.filter(move |check| !is_room(check)))
}

pub(crate) fn check_row(study: &Study, check: &Check) -> [String; 4] {
    let name = check.rule.name(&study.scene);
    let spelled = |value: f64| match check.rule {
        Rule::Corner | Rule::CrosscutAngle => degrees(value),
        Rule::Gradient => gradient(value).split(' ').next().unwrap_or_default().into(),
        _ => measure(value),
    };
    let (sign, verdict) =
        (if check.rule.is_ceiling() { "≤" } else { "≥" }, if check.is_met == Some(false) { ", not met" } else { "" });
    let rule = check.limit.map_or_else(String::new, |limit| format!("{sign} {}{verdict}", spelled(limit)));
    [name, spelled(check.value), rule, check.at[0].to_array().map(measure).join(", ")]
}

/// With the totals last.
pub(crate) fn level_rows(study: &Study) -> Vec<[String; 5]> {
    let levels = study.level_costs();
    let values = |level: &LevelCost| [level.ramp, level.crosscut, level.development, level.haulage];
    let row = |name: String, [ramp, crosscut, development, haulage]: [f64; 4]| {
        [name, measure(ramp), measure(crosscut), amount(development), amount(haulage)]
    };
    let totals = levels.iter().map(values).reduce(|a, b| [0, 1, 2, 3].map(|column| a[column] + b[column]));
    let rows = levels.iter().map(|level| row(study.scene.terminal_name(level.terminal), values(level)));
    rows.chain(totals.map(|totals| row("In all".into(), totals))).collect()
}

/// What is known of a decline.
pub(super) fn decline_sentences(study: &Study) -> Vec<String> {
    let (scene, network) = (&study.scene, &study.network);
    if study.is_provisional {
        return vec!["Provisional: a first guess, which has not been searched or checked against the rules.".into()];
    }
    let is_pinned = scene.terminals.iter().skip(1).any(|level| level.pin.is_some());
    let among =
        format!("single ramp that serves the levels in turn{}", if is_pinned { " through these pins" } else { "" });
    let gap = (1e4 * (1.0 - network.lower_bound / network.cost)).ceil() / 100.0;
    let certainty = match network.is_optimal() {
        true => format!("It meets the lower bound: no {among} costs less."),
        false => format!("Best found. No {among} costs less than {}, a gap of {gap}%.", amount(network.lower_bound)),
    };
    let drivable = "Drivable: the main line has no corner, and every rule was checked on the finished design.".into();
    let no_limit =
        scene.max_gradient.is_none().then(|| "There is no gradient limit, so it may be too steep for a truck.".into());
    [drivable].into_iter().chain(network.notes.clone()).chain(no_limit).chain([certainty]).collect()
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
