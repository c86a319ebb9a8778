//! Each object's formula with its current value, for the lesson and for hovering.

use super::{degrees, number, point, subscript};
use crate::solve::explain::{Construction, Pair};

pub(crate) fn angle(index: usize, radians: f64) -> String {
    let [i, j, k] = [0, 1, 2].map(|shift| subscript((index + shift) % 3 + 1));
    format!("cos α{i} = (w{i}² − w{j}² − w{k}²) / (2w{j}w{k}), so α{i} = {}", degrees(radians.to_degrees()))
}

pub(crate) fn melzak_point(pair: &Pair) -> String {
    format!("|c₁m| : |c₂m| : |c₁c₂| = w₂ : w₁ : w₃, so m = {}", point(pair.melzak.centre))
}

pub(crate) fn auxiliary(built: &Construction, pair: &Pair) -> String {
    let apart = number(built.branches[0].circle.centre.distance(built.branches[1].circle.centre));
    let angle = degrees(pair.angles()[2].to_degrees());
    format!("R = d / (2 sin α₃) = {apart} / (2 sin {angle}) = {}", number(pair.auxiliary.radius))
}

pub(crate) fn melzak_radius(pair: &Pair) -> String {
    let value = number(if pair.is_melzak_point() { 0.0 } else { pair.melzak.radius.abs() });
    let formula = if pair.has_equal_radii() {
        "ρ·|w₁σ₁ + w₂σ₂| / w₃"
    } else {
        "|w₁r₁ + w₂r₂| / w₃, for signed radii r,"
    };
    format!("radius = {formula} = {value}")
}

pub(crate) fn simpson(built: &Construction) -> String {
    let length = built
        .pair
        .zip(built.meeting)
        .map(|(pair, meeting)| meeting.directions[2].dot(pair.melzak.centre - built.branches[2].circle.centre));
    length.map_or_else(String::new, |length| {
        format!("|m′t₃| = (w₁l₁ + w₂l₂ + w₃l₃) / w₃ = {}, for straights l", number(length))
    })
}

fn offset_formula(built: &Construction, pair: &Pair) -> &'static str {
    match (pair.has_equal_radii(), built.is_even()) {
        (false, _) => "|ss′|",
        (true, true) => "ρ / cos(α₃/2)",
        (true, false) => "ρ / sin(α₃/2)",
    }
}

pub(crate) fn offset(built: &Construction, pair: &Pair) -> String {
    format!("a = {} = {}", offset_formula(built, pair), number(pair.offset_radius()))
}

pub(crate) fn limacon(built: &Construction, pair: &Pair) -> String {
    let curve = pair.limacon();
    format!("r = {} + 2R cos φ = {} + {} cos φ", offset_formula(built, pair), number(curve.a), number(curve.b))
}
