use super::Rgba;
use glam::DVec2;
use serde::{Deserialize, Serialize};

/// Rows of pixels from the top, covering a rectangle in plan.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Raster {
    pub top_left: DVec2,
    pub bottom_right: DVec2,
    pub size: [usize; 2],
    #[serde(with = "as_bytes")]
    pub pixels: Vec<Rgba>,
    pub title: String,
    /// What each colour means.
    pub key: Vec<(Rgba, String)>,
    /// Whether those colours are the bands of a scale, each named for its lower end.
    pub is_scale: bool,
    /// The names of its regions or its contours, each at its place.
    pub names: Vec<(DVec2, String)>,
    /// The lines between its regions.
    pub borders: Vec<[DVec2; 2]>,
}

/// A million pixels, each a list of its own, would take a browser's page too long to read.
mod as_bytes {
    use super::Rgba;

    pub fn serialize<S: serde::Serializer>(pixels: &[Rgba], writer: S) -> Result<S::Ok, S::Error> {
        writer.serialize_bytes(pixels.as_flattened())
    }

    pub fn deserialize<'de, D: serde::Deserializer<'de>>(reader: D) -> Result<Vec<Rgba>, D::Error> {
        serde_bytes::deserialize(reader).map(|bytes: Vec<u8>| bytes.as_chunks().0.to_vec())
    }
}
