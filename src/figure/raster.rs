use super::Rgba;
use glam::DVec2;

/// Rows of pixels from the top, covering a rectangle in plan.
#[derive(Debug)]
pub(crate) struct Raster {
    pub top_left: DVec2,
    pub bottom_right: DVec2,
    pub size: [usize; 2],
    pub pixels: Vec<Rgba>,
    pub title: String,
    /// What each colour means.
    pub key: Vec<(Rgba, String)>,
    /// The names of its regions, each at a point well inside.
    pub names: Vec<(DVec2, String)>,
}
