//! The one font of every picture, and how much room text takes in it.

use glam::DVec2;
use std::sync::LazyLock;

pub(crate) const FAMILY: &str = "DejaVu Sans";
/// The baseline's distance below the top of a line, and the line's height, for a size of 1.
pub(crate) const ASCENT: f64 = 0.928;
pub(crate) const LINE_HEIGHT: f64 = 1.164;

static FACE: LazyLock<Option<ttf_parser::Face<'static>>> = LazyLock::new(|| ttf_parser::Face::parse(bytes(), 0).ok());

pub(crate) fn bytes() -> &'static [u8] {
    dejavu::sans::regular()
}

pub(crate) fn has_glyph(letter: char) -> bool {
    FACE.as_ref().is_some_and(|face| face.glyph_index(letter).is_some())
}

/// Letters that the font lacks are counted as square, as those of Chinese and Japanese are.
pub(crate) fn measure(text: &str, size: f64) -> DVec2 {
    let advance = |letter: char| {
        let face = FACE.as_ref()?;
        Some(f64::from(face.glyph_hor_advance(face.glyph_index(letter)?)?) / f64::from(face.units_per_em()))
    };
    let widest = text
        .split('\n')
        .map(|line| line.chars().map(|letter| advance(letter).unwrap_or(1.0)).sum())
        .fold(0.0, f64::max);
    DVec2::new(widest, text.split('\n').count() as f64 * LINE_HEIGHT) * size
}
