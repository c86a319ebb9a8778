//! Angles to directions and back, which are most of the solver's work.
//!
//! They are within 1e-15 of `atan2` and `sin_cos`, and can be read as those. Unlike those, they round alike on every platform.
//! docs/performance.md says what they gain in speed.
//! Each polynomial is a Chebyshev fit in the square of an argument that has been folded into an eighth or a sixteenth
//! of a turn.

use glam::DVec2;
use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, PI, SQRT_2, TAU};

/// (atan(t)/t − 1)/t².
const ATAN: [f64; 11] = [
    -0.333_333_333_333_333_3,
    0.199_999_999_999_955_16,
    -0.142_857_142_846_656_82,
    0.111_111_110_151_870_18,
    -0.090_909_045_753_064_9,
    0.076_921_831_253_768_92,
    -0.066_645_105_255_089_36,
    0.058_581_409_048_663_28,
    -0.050_854_078_345_894_844,
    0.039_230_447_784_793_09,
    -0.019_175_404_711_104_935,
];
/// (sin(t)/t − 1)/t².
const SIN: [f64; 6] = [
    -0.166_666_666_666_666_66,
    0.008_333_333_333_330_948,
    -0.000_198_412_698_367_567_74,
    2.755_731_610_161_787_4e-6,
    -2.505_113_165_023_518e-8,
    1.591_811_526_326_597_4e-10,
];
/// (cos(t) − 1)/t².
const COS: [f64; 7] = [
    -0.5,
    0.041_666_666_666_666_64,
    -0.001_388_888_888_888_077,
    2.480_158_729_369_030_5e-5,
    -2.755_731_556_524_682e-7,
    2.087_588_656_448_267_2e-9,
    -1.136_798_842_329_498_7e-11,
];
/// π/2 in two parts, of which the first can be multiplied by a count of quarter turns exactly.
const QUARTER_TURN: [f64; 2] = [1.570_796_326_734_125_6, 6.077_100_506_506_192e-11];

/// Even and odd terms are summed side by side.
#[inline]
fn polynomial<const N: usize>(terms: &[f64; N], x: f64) -> f64 {
    let mut sums = [0.0; 2];
    for index in (0..N).rev() {
        sums[index % 2] = if index + 2 >= N { terms[index] } else { sums[index % 2] * (x * x) + terms[index] };
    }
    sums[0] + x * sums[1]
}

/// For values below 2⁵¹. Adding a number with no bits to spare for a fraction rounds without a call.
#[inline]
fn nearest_whole(value: f64) -> f64 {
    const LARGE: f64 = (3u64 << 51) as f64;
    (value + LARGE) - LARGE
}

/// An angle of a few turns at most, brought into `[0, 2π)`. One within `tolerance` of a whole turn is 0.
#[inline]
pub(crate) fn wrap_turn(angle: f64, tolerance: f64) -> f64 {
    let wrapped = angle - TAU * nearest_whole(angle * (1.0 / TAU) - 0.5);
    if wrapped <= tolerance || wrapped >= TAU - tolerance { 0.0 } else { wrapped }
}

/// Any number of degrees, brought into `[0, 360)`.
#[inline]
pub(crate) fn wrap_degrees(degrees: f64) -> f64 {
    /// Kept apart, or the compiler works it out every time.
    #[cold]
    #[inline(never)]
    fn remainder(degrees: f64) -> f64 {
        degrees % 360.0
    }
    let degrees = if degrees.abs() < 1e9 { degrees } else { remainder(degrees) };
    let wrapped = degrees - 360.0 * nearest_whole(degrees * (1.0 / 360.0) - 0.5);
    if wrapped > 0.0 && wrapped < 360.0 { wrapped } else { 0.0 }
}

/// The unit vector at `angle` radians.
#[inline]
pub(crate) fn unit(angle: f64) -> DVec2 {
    if angle.abs() > 1e5 {
        return DVec2::new(libm::cos(angle), libm::sin(angle));
    }
    static AXES: [DVec2; 4] = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y];
    let quarters = nearest_whole(angle * FRAC_2_PI);
    let rest = angle - quarters * QUARTER_TURN[0] - quarters * QUARTER_TURN[1];
    let square = rest * rest;
    let folded = DVec2::new(1.0 + square * polynomial(&COS, square), rest + rest * square * polynomial(&SIN, square));
    folded.rotate(AXES[(quarters as i64 & 3) as usize])
}

/// The direction of `vector`, from −π to π; 0 if it has none.
#[inline]
pub(crate) fn angle_of(vector: DVec2) -> f64 {
    let DVec2 { x, y } = vector.abs();
    // A table stands in for branches, which no processor could predict here.
    static OCTANTS: [(f64, f64); 4] = [(0.0, 1.0), (FRAC_PI_2, -1.0), (PI, -1.0), (FRAC_PI_2, 1.0)];
    let (is_steep, is_behind) = (usize::from(y > x), usize::from(vector.x < 0.0));
    let (small, large) = (if x < y { x } else { y }, if y > x { y } else { x });
    let shift = 0.5 + 0.5f64.copysign((small - (SQRT_2 - 1.0) * large) - f64::MIN_POSITIVE);
    let tangent = (small - shift * large) / (large + shift * small + f64::MIN_POSITIVE);
    let square = tangent * tangent;
    let folded = shift * FRAC_PI_4 + (tangent + tangent * square * polynomial(&ATAN, square));
    let (start, sign) = OCTANTS[2 * is_behind + is_steep];
    (start + sign * folded).copysign(vector.y)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_the_system_functions() {
        let mut rng = fastrand::Rng::with_seed(1);
        let random = (0..100_000).map(|_| (rng.f64() - 0.5) * 10f64.powi(rng.i32(-12..8)));
        for angle in random.chain((-32..=32).map(|step| f64::from(step) * PI / 8.0)) {
            let (exact, tolerance) = (DVec2::from_angle(angle), 1e-15 * angle.abs().min(1.0));
            assert!(
                (unit(angle).y - exact.y).abs() <= tolerance && (unit(angle).x - exact.x).abs() <= 1e-15,
                "{angle}"
            );
            assert!((angle_of(exact * 7e8) - (exact * 7e8).to_angle()).abs() <= tolerance, "{angle}");
        }
        assert_eq!(angle_of(DVec2::ZERO), 0.0);
    }
}
