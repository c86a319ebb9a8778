//! How far a search goes.

#[derive(Clone, Copy)]
pub(in crate::solve::junction) struct Budget {
    /// The fraction of the cost that is not worth saving.
    pub tolerance: f64,
    pub steps: usize,
}

impl Budget {
    /// For a cost with no gradient limit. Its tolerance is finer than anything that a result prints.
    pub const EXACT: Self = Self::unhurried(1e-8);

    /// A search takes some hundreds of steps. Running out would only weaken its bound.
    pub const fn unhurried(tolerance: f64) -> Self {
        Self { tolerance, steps: 100_000 }
    }
}
