//! Runs criterion, and keeps each median so that figures from one run can be compared.

use criterion::{Criterion, SamplingMode};
use std::collections::HashMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

const SAMPLES: usize = 10;

#[derive(Clone, Copy)]
pub enum Target {
    None,
    Seconds(f64),
    /// At most so many times as long as another benchmark.
    Times(f64, &'static str),
    AtLeast(f64, &'static str),
}

pub struct Table {
    criterion: Criterion,
    seconds: HashMap<&'static str, f64>,
    rows: Vec<(&'static str, Target)>,
    remarks: Vec<String>,
}

impl Table {
    pub fn new() -> Self {
        let criterion = Criterion::default().sample_size(SAMPLES).warm_up_time(Duration::from_millis(300));
        let criterion = criterion.measurement_time(Duration::from_secs(2)).configure_from_args();
        Self { criterion, seconds: HashMap::new(), rows: Vec::new(), remarks: Vec::new() }
    }

    /// Records the mean time of `run` over the inputs.
    pub fn time<I, O>(&mut self, name: &'static str, target: Target, inputs: &[I], mut run: impl FnMut(&I) -> O) {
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
        self.seconds.extend(samples.get(samples.len() / 2).map(|&median| (name, median)));
        self.compare(name, target);
    }

    pub fn compare(&mut self, name: &'static str, target: Target) {
        self.rows.push((name, target));
    }

    /// Adds a line under the table, if the benchmark `name` has run.
    pub fn remark(&mut self, name: &str, words: impl FnOnce() -> String) {
        self.remarks.extend(self.seconds.contains_key(name).then(words));
    }

    pub fn print(&self) {
        for &(name, target) in &self.rows {
            let Some(&seconds) = self.seconds.get(name) else { continue };
            let ratio = |other: &str| self.seconds.get(other).map(|other| seconds / other);
            let verdict = match target {
                Target::None => None,
                Target::Seconds(most) => {
                    Some((format!("at most {:?}", Duration::from_secs_f64(most)), seconds <= most))
                }
                Target::Times(most, other) => {
                    ratio(other).map(|ratio| (format!("{ratio:.2} × {other}, at most {most}"), ratio <= most))
                }
                Target::AtLeast(least, other) => {
                    ratio(other).map(|ratio| (format!("{ratio:.0} × {other}, at least {least}"), ratio >= least))
                }
            };
            let verdict = verdict.map(|(words, is_met)| format!("{words}: {}", if is_met { "met" } else { "MISSED" }));
            println!("{name:30} {:>10.2?}  {}", Duration::from_secs_f64(seconds), verdict.unwrap_or_default());
        }
        self.remarks.iter().for_each(|remark| println!("{remark}"));
    }
}
