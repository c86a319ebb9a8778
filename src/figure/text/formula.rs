//! Each object's formula with its current value, for the lesson and for hovering. A line may break only between two
//! expressions, so a formula's value stands in one of its own.

use super::{degrees, number, point};
use crate::solve::melzak::{Construction, Pair};

pub(crate) fn angle(place: usize, radians: f64) -> String {
    let [i, j, k] = [0, 1, 2].map(|shift| (place + shift) % 3 + 1);
    format!("$cos α_{i} = (w_{i}² - w_{j}² - w_{k}²) / 2w_{j}w_{k}$, so $α_{i} = {}$", degrees(radians.to_degrees()))
}

pub(crate) const PROPORTION: &str = "$c_2m : c_1m : c_1c_2 = w_1 : w_2 : w_3$";

pub(crate) fn melzak_point(pair: &Pair) -> String {
    format!("{PROPORTION}, so $m = {}$", point(pair.melzak.centre, pair.auxiliary.radius))
}

pub(crate) fn diameter(built: &Construction, pair: &Pair) -> String {
    let apart = number(built.branches[0].circle.centre.distance(built.branches[1].circle.centre));
    let angle = degrees(pair.angles()[2].to_degrees());
    format!("$d csc α_3$ $= {apart} csc {angle}$ $= {}$", number(2.0 * pair.auxiliary.radius))
}

pub(crate) fn melzak_radius(built: &Construction, pair: &Pair) -> String {
    let value = number(if pair.is_melzak_point() { 0.0 } else { pair.melzak.radius.abs() });
    match (pair.has_equal_radii(), built.is_even()) {
        (false, _) => format!("$r_m = {value}$"),
        (true, true) => format!("$r_m = ρ (w_1 + w_2) / w_3$ $= {value}$"),
        (true, false) => format!("$r_m = ρ |w_1 - w_2| / w_3$ $= {value}$"),
    }
}

pub(crate) fn offset(built: &Construction, pair: &Pair) -> String {
    let value = number(pair.offset_radius());
    match (pair.has_equal_radii(), built.is_even()) {
        (false, _) => format!("$r_s = {value}$"),
        (true, true) => format!("$r_s = ρ sec(α_3/2)$ $= {value}$"),
        (true, false) => format!("$r_s = ρ csc(α_3/2)$ $= {value}$"),
    }
}

pub(crate) fn limacon(pair: &Pair) -> String {
    let curve = pair.limacon();
    format!("$ps′ = r_s + d csc α_3 cos θ$ $= {} + {} cos θ$", number(curve.a), number(curve.b))
}
