//! The best place for one junction under a gradient limit.
//!
//! The cost is smooth only within one combination of the legs' forms. Samples find the promising combinations, and
//! Newton's method finishes each.

use super::leg::{Leg, Rules, Span};
use super::relax::{Effort, relax};
use super::star::Star;
use super::track::Track;
use super::tree::Junction;
use crate::geometry::{Form, Reach, Side, unit};
use crate::model::Node;
use crate::solve::per_leg;
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// How far above the true minimum the rounded creases can leave a finished start.
const ACCURACY: f64 = 1e-6;

pub(super) struct Limited {
    pub at: DVec3,
    pub lower_bound: f64,
}

/// The junction, and the least cost if edges could be stretched to any length. `unlimited` is the junction with no limit.
pub(super) fn best(legs: &[Leg; 3], rules: &Rules, unlimited: DVec3) -> Limited {
    let samples = samples(legs, rules, unlimited.truncate(), 24);
    let ideal = Rules { minds_gaps: false, ..*rules };
    let thorough =
        |rules: &Rules, given: DVec3, starts: usize| refined(legs, rules, search(legs, rules, &samples, given, starts));
    let mut at = thorough(&ideal, unlimited, 12);
    let least = cost(legs, &ideal, at);
    if cost(legs, rules, at) > least * (1.0 + 1e-9) {
        at = thorough(rules, at, 24);
    }
    Limited { at, lower_bound: least.min(cost(legs, &ideal, at)) * (1.0 - ACCURACY) }
}

/// A cheaper search for use inside a tree, whose junction is now at `current`.
pub(super) fn improve(legs: &[Leg; 3], rules: &Rules, current: DVec3) -> DVec3 {
    search(legs, rules, &samples(legs, rules, current.truncate(), 8), current, 2)
}

pub(super) fn cost(legs: &[Leg; 3], rules: &Rules, at: DVec3) -> f64 {
    legs.iter().map(|leg| leg.cost(at, rules)).sum()
}

fn search(legs: &[Leg; 3], rules: &Rules, samples: &[DVec2], given: DVec3, starts: usize) -> DVec3 {
    let ranked = best_of_each_form(legs, rules, samples);
    let mut seeds: Vec<DVec3> = ranked.iter().take(starts).map(|&(_, at)| at).collect();
    // Many forms meet at one place and can fill those ranks, so a few more starts go to places that have none yet.
    for &(_, at) in ranked.iter().skip(starts).take_while(|(cost, _)| *cost < 1.1 * ranked[0].0) {
        if seeds.len() < starts + starts / 3 && seeds.iter().all(|seed| seed.distance(at) > 0.3) {
            seeds.push(at);
        }
    }
    let mut rough = Vec::new();
    for seed in [given].into_iter().chain(seeds) {
        let found = relaxed(legs, rules, seed, Effort::Rough);
        rough.push(found);
        // Coarse rounding can smooth away a shallow minimum on a crease, so a start that slid far is kept as it was.
        rough.extend((found.1.distance(seed) > 0.25).then(|| (cost(legs, rules, seed), seed)));
    }
    rough.sort_by(|a, b| a.0.total_cmp(&b.0));
    // Many starts reach the same place, and finishing them all would crowd out a close rival.
    rough.dedup_by(|later, first| later.1.distance(first.1) < 2e-3 && later.0 - first.0 < 1e-4 * first.0);
    let close = rough.iter().take_while(|(cost, _)| *cost <= rough[0].0 * 1.01).take(starts / 3 + 1);
    let finished = close.map(|&(_, at)| relaxed(legs, rules, at, Effort::Finish));
    finished
        .reduce(|best, other| if other.0 < best.0 * (1.0 - 1e-9) { other } else { best })
        .map_or(given, |best| best.1)
}

fn relaxed(legs: &[Leg; 3], rules: &Rules, at: DVec3, effort: Effort) -> (f64, DVec3) {
    let mut junction = [Junction { at, links: per_leg(Node::Terminal) }];
    relax(legs, rules, &mut junction, &[0], effort);
    (cost(legs, rules, junction[0].at), junction[0].at)
}

/// Newton's method cannot step on to a track or off one, so this tries the forms that lie right beside `at`.
fn refined(legs: &[Leg; 3], rules: &Rules, at: DVec3) -> DVec3 {
    const NEAR: f64 = 0.15;
    let (here, least) = (at.truncate(), cost(legs, rules, at));
    let mut points = Vec::new();
    for track in legs.iter().flat_map(Track::all_of) {
        let foot = track.distance_to(here).max(0.0);
        if track.pose_at(foot).at.distance(here) < NEAR {
            let poses =
                [-0.1, -0.03, -0.005, 0.0, 0.005, 0.03, 0.1].map(|shift| track.pose_at((foot + shift).max(0.0)));
            points.extend(poses.iter().flat_map(|pose| [0.0, 0.05, 0.2].map(|ahead| pose.at + pose.direction * ahead)));
        }
    }
    let seeds = best_of_each_form(legs, rules, &points).into_iter().take(4).filter(|(cost, _)| *cost < 1.02 * least);
    let found = seeds.map(|(_, seed)| relaxed(legs, rules, seed, Effort::Finish));
    found.fold((least, at), |best, other| if other.0 < best.0 * (1.0 - 1e-7) { other } else { best }).1
}

/// Points on the tracks, round the legs' ends, and over the space between them.
fn samples(legs: &[Leg; 3], rules: &Rules, extra: DVec2, per_turn: u32) -> Vec<DVec2> {
    let mut points = vec![extra];
    let fractions = |count: u32| (0..count).map(move |step| (f64::from(step) + 0.5) / f64::from(count));
    let ends = legs.map(|leg| leg.pose.at);
    let farthest = ends[0].distance(ends[1]).max(ends[0].distance(ends[2])).max(ends[1].distance(ends[2])) + 4.0;
    for (index, leg) in legs.iter().enumerate() {
        points.extend([0.0, 0.03, 0.1].map(|ahead| leg.pose.at + leg.pose.direction * ahead));
        for track in Track::all_of(leg) {
            points.extend(fractions(per_turn).map(|fraction| track.pose_at(fraction * track.length(farthest)).at));
            points.extend([0.01, 0.05].map(|distance| track.pose_at(distance).at));
            points.extend(legs[index + 1..].iter().flat_map(|other| track.crossings(other, rules.slack)));
        }
        for radius in [0.3, 0.8, 1.4, 2.1, 3.0].into_iter().step_by(if per_turn < 16 { 2 } else { 1 }) {
            let spoke = |step: u32| unit(TAU * f64::from(step) / f64::from(per_turn)).rotate(leg.pose.direction);
            points.extend((0..per_turn).map(|step| leg.pose.at + spoke(step) * radius));
        }
    }
    for (u, v) in fractions(per_turn / 3).flat_map(|u| fractions(per_turn / 3).map(move |v| (u, v))) {
        points.push(ends[0].lerp(ends[1].lerp(ends[2], v), u.sqrt()));
    }
    points
}

/// The cheapest sample for each combination of forms, cheapest first.
fn best_of_each_form(legs: &[Leg; 3], rules: &Rules, samples: &[DVec2]) -> Vec<(f64, DVec3)> {
    const FORMS: usize = 8;
    let star = Star::new(*legs, rules.slack);
    let mut best = vec![(f64::INFINITY, DVec3::ZERO); 2 * FORMS.pow(3)];
    for &point in samples {
        let probe = star.probe(point);
        if !probe.cost.is_finite() {
            continue;
        }
        let spans = per_leg(|i| legs[i].span(&probe.reaches[i], rules));
        // A leg's end draws in the starts around it, and would hide a minimum of the same form farther off.
        let is_by_an_end = probe.reaches.iter().any(|reach| reach.length < 0.5);
        for z in likely_heights(legs, spans, rules, probe.at.z) {
            let (mut cost, mut key) = (0.0, usize::from(is_by_an_end));
            for ((leg, span), reach) in legs.iter().zip(&spans).zip(&probe.reaches) {
                cost += leg.weight * span.length(z - leg.z, rules);
                key = key * FORMS + form_key(leg, reach, span, rules.run_for(z - leg.z) - rules.slack);
            }
            if cost < best[key].0 {
                best[key] = (cost, point.extend(z));
            }
        }
    }
    best.retain(|(cost, _)| cost.is_finite());
    best.sort_by(|a, b| a.0.total_cmp(&b.0));
    best
}

/// The best height is the `unlimited` one, or close to one at which some leg is exactly at the limit.
pub(super) fn likely_heights(
    legs: &[Leg; 3],
    spans: [Span; 3],
    rules: &Rules,
    unlimited: f64,
) -> impl Iterator<Item = f64> {
    let limit = rules.limit.unwrap_or(0.0);
    let creases = legs.iter().zip(spans).flat_map(move |(leg, span)| {
        let runs = [Some(span.shortest), span.gap.map(|gap| gap.short), span.gap.map(|gap| gap.long)];
        runs.into_iter().flatten().flat_map(move |run| [leg.z - limit * run, leg.z + limit * run])
    });
    creases.chain([unlimited])
}

fn form_key(leg: &Leg, reach: &Reach, span: &Span, run: f64) -> usize {
    let is_past_gap = reach.form == Form::TwoArcs || span.gap.is_some_and(|gap| run > gap.short);
    let form = match reach.form {
        Form::Nothing => return usize::from(is_past_gap),
        _ if is_past_gap => 1,
        _ if Track::under(leg, reach).is_some() => 2,
        _ => 3,
    };
    2 * form + usize::from(leg.side.map_or(reach.side == Side::Right, |_| reach.form == Form::Straight))
}
