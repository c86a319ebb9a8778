use fastrand::Rng;

/// Runs `check` on `count` seeds, times the `DUBNET_TEST_SCALE` environment variable, and lists the seeds that fail.
pub fn for_seeds(count: u64, check: impl Fn(&mut Rng)) {
    let scale: f64 = std::env::var("DUBNET_TEST_SCALE").map_or(1.0, |text| text.parse().unwrap());
    let fails = |seed: &u64| {
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&mut Rng::with_seed(*seed)))).is_err()
    };
    let failed: Vec<u64> = (0..(count as f64 * scale) as u64).filter(fails).take(20).collect();
    assert!(failed.is_empty(), "failing seeds: {failed:?}");
}

pub fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}
