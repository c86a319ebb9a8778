//! Long work, as data: a browser's worker shares no memory with its page, so no closure can be handed to it.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// Where background work sends what it has.
pub(crate) trait Outbox<T>: Send + Sync {
    fn is_wanted(&self) -> bool;

    /// Says what fraction is done.
    fn report(&self, fraction: f64);

    /// Work may deliver several times, each result better than the last, or adding to it.
    fn deliver(&self, result: T);

    /// The worker says this when the work has returned, or has failed.
    fn finish(&self);

    /// Reports, and answers whether to go on.
    fn goes_on(&self, fraction: f64) -> bool {
        self.report(fraction);
        self.is_wanted()
    }
}

pub(crate) trait Task: Serialize + DeserializeOwned + Send + 'static {
    type Output: Serialize + DeserializeOwned + Send + 'static;

    /// Whether its first result is a quick sketch, which is enough while the user is still dragging.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "a thread can be stopped at any point"))]
    const STARTS_WITH_SKETCH: bool = false;

    fn run(self, outbox: &dyn Outbox<Self::Output>);

    /// What is left of two results that were delivered before either was taken.
    fn merge(_earlier: Self::Output, later: Self::Output) -> Self::Output {
        later
    }
}

/// Tasks and their results as bytes. CBOR keeps every bit of a number, and describes itself as a scene's reader needs.
#[cfg(any(test, target_family = "wasm"))]
pub(crate) mod wire {
    use super::{DeserializeOwned, Serialize};

    pub fn encode(value: &impl Serialize) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        ciborium::into_writer(value, &mut bytes).map(|()| bytes).map_err(|error| error.to_string())
    }

    pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
        ciborium::from_reader(bytes).map_err(|error| error.to_string())
    }
}
