use crate::geometry::wrap_degrees;
use glam::DVec2;

/// The sizes that are written with no exponent.
const PLAIN: std::ops::Range<f64> = 0.01..1e12;

/// Three decimals at most, or four digits if it is very small or large.
pub(crate) fn number(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        size if PLAIN.contains(&size) => trimmed(format!("{value:.3}")),
        _ => format!("{value:.3e}"),
    }
}

/// As `number` writes it, but never rounded up.
pub(super) fn number_at_most(value: f64) -> String {
    let step = if PLAIN.contains(&value) { 1e-3 } else { 10f64.powf(value.log10().floor() - 3.0) };
    number(if value > 0.0 { (value / step).floor() * step } else { value })
}

fn trimmed(decimal: String) -> String {
    decimal.trim_end_matches('0').trim_end_matches('.').into()
}

/// A length or a coordinate that was worked out in a figure of this size. Beside that, a rounding error is 0.
pub(crate) fn coordinate(value: f64, size: f64) -> String {
    number(if value.abs() < 1e-9 * size { 0.0 } else { value })
}

pub(crate) fn point(at: DVec2, size: f64) -> String {
    format!("({}, {})", coordinate(at.x, size), coordinate(at.y, size))
}

pub(crate) fn degrees(angle: f64) -> String {
    format!("{}°", trimmed(format!("{:.1}", if angle.abs() < 0.05 { 0.0 } else { angle })))
}

/// Turns a heading into a bearing, clockwise from north, and a bearing into a heading.
pub(crate) fn bearing(degrees: f64) -> f64 {
    wrap_degrees(90.0 - degrees)
}

/// Steepness without its sign, as `1:7 (14.3%)`.
pub(crate) fn gradient(rise_over_run: f64) -> String {
    match rise_over_run.abs() {
        ..1e-9 => "level".into(),
        1e9.. => "vertical".into(),
        steepness => {
            let decimals = if steepness > 1.0 { 3 } else { 2 };
            format!(
                "1:{} ({}%)",
                trimmed(format!("{:.decimals$}", steepness.recip())),
                trimmed(format!("{:.1}", 100.0 * steepness))
            )
        }
    }
}

/// `value` to the power of ten at or below `step`, with no stray digits.
pub(crate) fn rounded(value: f64, step: f64) -> f64 {
    let exponent = step.log10().floor() as i32;
    let power = 10f64.powi(exponent.abs());
    0.0 + if exponent < 0 { (value * power).round() / power } else { (value / power).round() * power }
}

/// The first of 1, 2, 5, 10, 20, … or their tenths that is at least `least`.
pub(crate) fn round_step(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * decade).find(|&step| step >= least).unwrap_or(10.0 * decade)
}

/// `noun` is a singular whose plural takes an s.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_bound_is_never_rounded_up() {
        for (bound, text) in [(2384.8437, "2384.843"), (0.001_234_9, "1.234e-3"), (0.0, "0")] {
            assert_eq!(super::number_at_most(bound), text);
        }
    }
}
