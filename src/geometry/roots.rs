/// Enough halvings to exhaust an f64.
const MOST_STEPS: usize = 60;
/// A root is found when its bracket has shrunk to this share, or its value is no more than the next.
const NARROW: f64 = 1e-11;
const NEGLIGIBLE: f64 = 1e-13;

/// Where `function` rises through zero between `low` and `high`, by regula falsi with the Illinois rule.
/// Each end is given with its value; the one at `low` is negative and the one at `high` is not.
pub(crate) fn rising_root(mut low: (f64, f64), mut high: (f64, f64), mut function: impl FnMut(f64) -> f64) -> f64 {
    let tolerance = NARROW * (high.0 - low.0);
    let mut moved_low = None;
    for _ in 0..MOST_STEPS {
        let x = low.0 + (high.0 - low.0) * low.1 / (low.1 - high.1);
        let x = if x.is_finite() { x } else { low.0.midpoint(high.0) };
        let value = function(x);
        if value.abs() < NEGLIGIBLE || high.0 - low.0 < tolerance {
            return x;
        }
        let below = value < 0.0;
        let (moved, kept) = if below { (&mut low, &mut high) } else { (&mut high, &mut low) };
        *moved = (x, value);
        if moved_low.replace(below) == Some(below) {
            kept.1 /= 2.0;
        }
    }
    low.0.midpoint(high.0)
}

/// The first point of `[low, high]` from which `is_enough` holds, to the last bit.
pub(super) fn bisect(mut low: f64, mut high: f64, is_enough: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..MOST_STEPS {
        let middle = low.midpoint(high);
        if is_enough(middle) { high = middle } else { low = middle }
    }
    high
}
