//! The rules of a decline, and its rates.

/// The rules of a [decline](crate::Topology::Decline), besides the scene's radius, gradient limit and lead. By default all are off but
/// the angle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DeclineRules {
    /// The shortest and the longest that a crosscut may be. The longest may be infinite.
    pub crosscut: [f64; 2],
    /// The finest angle at which a crosscut may meet the main line, from 0 to 90.
    pub crosscut_angle_deg: f64,
    /// The main line is straight and level for half of this on each side of a junction.
    pub flat: f64,
    /// The least straight between turns in opposite directions.
    pub reverse_straight: f64,
    /// Points that are more than four times this apart by road are at least this far apart in space.
    pub clearance: f64,
    /// The most forks that a design may have, up to 20. A fork is a junction with two onward ramps and no crosscut.
    pub forks: u32,
    /// So much of the way from the portal is exempt from the ground, and from any void that the portal stands beside.
    pub portal_length: f64,
}

impl Default for DeclineRules {
    fn default() -> Self {
        let crosscut = [0.0, f64::INFINITY];
        Self {
            crosscut,
            crosscut_angle_deg: 60.0,
            flat: 0.0,
            reverse_straight: 0.0,
            clearance: 0.0,
            forks: 0,
            portal_length: 0.0,
        }
    }
}

impl DeclineRules {
    /// Plausible values for a truck of this turning radius. They are a start, not a standard.
    pub fn usual(radius: f64) -> Self {
        let [shortest, longest, flat, clearance] = [8.0, 18.0, 2.0, 3.0].map(|fifths| radius * fifths / 5.0);
        Self { crosscut: [shortest, longest], flat, reverse_straight: flat, clearance, ..Self::default() }
    }
}

/// What a decline costs: for each unit of length, `development`, and `haulage` for each 1,000 tonnes carried over it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Costs {
    /// Above 0. It is 1 by default, so that the cost is the length.
    pub development: f64,
    /// In metres, this is the cost of a tonne-kilometre. It is 0 by default.
    pub haulage: f64,
    /// What a crosscut costs in place of `development`, if that differs.
    pub crosscut: Option<f64>,
}

impl Default for Costs {
    fn default() -> Self {
        Self { development: 1.0, haulage: 0.0, crosscut: None }
    }
}

impl Costs {
    pub(crate) fn of_hauling(&self, tonnes: f64) -> f64 {
        self.haulage * tonnes / 1000.0
    }

    pub(crate) fn of_crosscut(&self) -> f64 {
        self.crosscut.unwrap_or(self.development)
    }

    /// The cost of a unit of ramp that carries so many tonnes.
    pub(crate) fn rate(&self, tonnes: f64) -> f64 {
        self.development + self.of_hauling(tonnes)
    }
}
