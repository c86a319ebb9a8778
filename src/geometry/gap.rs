use std::f64::consts::TAU;

/// The open range of lengths that no path between two close ends can have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap<T> {
    pub short: T,
    pub long: T,
}

impl Gap<f64> {
    /// Between two free points the ends of the gap are the two arcs of radius 1 on their chord.
    pub fn of_chord(chord: f64) -> Option<Self> {
        (chord < 2.0).then(|| 2.0 * libm::asin(chord / 2.0)).map(|short| Self { short, long: TAU - short })
    }

    /// The first length from `wanted` on that can be driven.
    pub fn next_drivable(self, wanted: f64, slack: f64) -> f64 {
        if wanted <= self.short + slack { wanted.min(self.short) } else { wanted.max(self.long) }
    }
}
