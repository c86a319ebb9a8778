//! Runs criterion, and keeps each median so that figures from one run can be compared.

use criterion::{Criterion, SamplingMode};
use std::hint::black_box;
use std::time::{Duration, Instant};

const SAMPLES: usize = 10;

pub struct Table {
    criterion: Criterion,
    /// Each benchmark that has run, with its time in seconds.
    rows: Vec<(&'static str, f64)>,
    remarks: Vec<String>,
}

impl Table {
    pub fn new() -> Self {
        let criterion = Criterion::default().sample_size(SAMPLES).warm_up_time(Duration::from_millis(300));
        let criterion = criterion.measurement_time(Duration::from_secs(2)).configure_from_args();
        Self { criterion, rows: Vec::new(), remarks: Vec::new() }
    }

    /// Records the mean time of `run` over the inputs.
    pub fn time<I, O>(&mut self, name: &'static str, inputs: &[I], mut run: impl FnMut(&I) -> O) {
        let mut samples = Vec::new();
        let mut group = self.criterion.benchmark_group("dubnet");
        group.sampling_mode(SamplingMode::Flat).throughput(criterion::Throughput::Elements(inputs.len() as u64));
        group.bench_function(name, |bencher| {
            bencher.iter_custom(|rounds| {
                let start = Instant::now();
                for input in (0..rounds).flat_map(|_| inputs) {
                    black_box(run(black_box(input)));
                }
                let elapsed = start.elapsed();
                samples.push(elapsed.as_secs_f64() / (rounds as f64 * inputs.len() as f64));
                elapsed
            });
        });
        group.finish();
        let mut samples = samples.split_off(samples.len().saturating_sub(SAMPLES));
        samples.sort_by(f64::total_cmp);
        self.rows.extend(samples.get(samples.len() / 2).map(|&median| (name, median)));
    }

    /// Adds a line under the table, if the benchmark `name` has run.
    pub fn remark(&mut self, name: &str, words: impl FnOnce() -> String) {
        self.remarks.extend(self.rows.iter().any(|row| row.0 == name).then(words));
    }

    pub fn print(&self) {
        self.rows.iter().for_each(|(name, seconds)| println!("| {name:30} | {:14.3} µs |", seconds * 1e6));
        self.remarks.iter().for_each(|remark| println!("{remark}"));
    }
}
