use super::limits::MAX_SPIRAL_TURNS;

/// Why a scene has no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value is out of range, or does not fit the rest of the scene.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    Invalid {
        /// The field, as the scene file names it: `terminals[1].weight`.
        place: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The gradient limit needs more spiral turns than a network may have.
    #[error(
        "max_gradient: this gradient limit needs more than the limit of {MAX_SPIRAL_TURNS} spiral turns; \
         allow a steeper gradient or use a larger radius"
    )]
    TooManySpiralTurns,
}

impl Error {
    pub(crate) fn invalid(place: impl Into<String>, cause: impl Into<String>) -> Self {
        Self::Invalid { place: place.into(), cause: cause.into() }
    }
}
