//! Each object's formula with its current value, for the lesson and for hovering. A line may break only between two
//! expressions, so a formula's value stands in one of its own.

use super::{degrees, number, point};
use crate::solve::melzak::{Construction, Meeting, Pair};

pub(crate) fn angle(place: usize, radians: f64) -> String {
    let [i, j, k] = [0, 1, 2].map(|shift| (place + shift) % 3 + 1);
    format!(
        r"$cos α_{i} = \frac{{w_{i}² - w_{j}² - w_{k}²}}{{2w_{j}w_{k}}}$, so $α_{i} = {}$",
        degrees(radians.to_degrees())
    )
}

pub(crate) const PROPORTION: &str = "$c_2m : c_1m : c_1c_2 = w_1 : w_2 : w_3$";

pub(crate) fn melzak_point(pair: &Pair) -> String {
    format!("{PROPORTION}, so $m = {}$", point(pair.melzak.centre, pair.auxiliary.radius))
}

/// That of the auxiliary circle.
pub(crate) const DIAMETER: &str = r"\frac{d}{sin α_3}";

pub(crate) fn diameter(pair: &Pair) -> String {
    format!("$= {DIAMETER}$ $= {}$", number(2.0 * pair.auxiliary.radius))
}

pub(crate) fn melzak_radius(built: &Construction, pair: &Pair) -> String {
    let value = number(if pair.is_melzak_point() { 0.0 } else { pair.melzak.radius.abs() });
    match (pair.has_equal_radii(), built.is_even()) {
        (false, _) => format!("$r_m = {value}$"),
        (true, true) => format!(r"$r_m = ρ \frac{{w_1 + w_2}}{{w_3}}$ $= {value}$"),
        (true, false) => format!(r"$r_m = ρ \frac{{|w_1 - w_2|}}{{w_3}}$ $= {value}$"),
    }
}

pub(crate) fn offset(built: &Construction, pair: &Pair) -> String {
    let value = number(pair.offset_radius());
    match (pair.has_equal_radii(), built.is_even()) {
        (false, _) => format!("$r_s = {value}$"),
        (true, true) => format!(r"$r_s = \frac{{ρ}}{{cos(α_3/2)}}$ $= {value}$"),
        (true, false) => format!(r"$r_s = \frac{{ρ}}{{sin(α_3/2)}}$ $= {value}$"),
    }
}

/// The three straights, laid end to end along the Simpson line.
pub(crate) fn unwound(built: &Construction, pair: &Pair, meeting: &Meeting) -> String {
    let ratio = |place: usize| built.branches[place].force / built.branches[2].force;
    let term = |place: usize| match ratio(place) {
        1.0 => format!("l_{}", place + 1),
        _ => format!(r"\frac{{w_{0}}}{{w_3}} l_{0}", place + 1),
    };
    let length = (0..3).map(|place| ratio(place) * meeting.straights[place]).sum();
    let end = if pair.is_melzak_point() { "m" } else { "m′" };
    format!("${} + {} + l_3$ $= t_3{end}$ $= {}$", term(0), term(1), number(length))
}

pub(crate) fn limacon_in_symbols() -> String {
    format!("$ps′ = r_s + {DIAMETER} cos θ$")
}

pub(crate) fn limacon(pair: &Pair) -> String {
    let curve = pair.limacon();
    format!("{} $= {} + {} cos θ$", limacon_in_symbols(), number(curve.a), number(curve.b))
}
