//! The fonts of every picture, and where each part of a text falls.

use crate::figure::{Rich, Span};
use glam::DVec2;
use std::sync::LazyLock;

pub(crate) const FAMILY: &str = "DejaVu Sans";
/// In italics, for variables.
pub(crate) const MATHS_FAMILY: &str = "DejaVu Serif";
/// The baseline's distance below the top of a line, and the line's height, for a size of 1.
pub(crate) const ASCENT: f64 = 0.928;
pub(crate) const LINE_HEIGHT: f64 = 1.164;
/// A subscript's size, and how far its baseline is lowered.
const SUBSCRIPT: [f64; 2] = [0.72, 0.2];

type Face = Option<ttf_parser::Face<'static>>;
static FACES: LazyLock<[Face; 2]> =
    LazyLock::new(|| [bytes(), maths_bytes()].map(|bytes| ttf_parser::Face::parse(bytes, 0).ok()));

// Each place into which these were inlined would hold its own copy of the font.
#[inline(never)]
pub(crate) fn bytes() -> &'static [u8] {
    dejavu::sans::regular()
}

#[inline(never)]
pub(crate) fn maths_bytes() -> &'static [u8] {
    dejavu::serif::italic()
}

pub(crate) fn has_glyph(letter: char) -> bool {
    FACES[0].as_ref().is_some_and(|face| face.glyph_index(letter).is_some())
}

/// For a size of 1. Letters that the font lacks are counted as square, as those of Chinese and Japanese are.
fn width(line: &str, is_italic: bool) -> f64 {
    let advance = |letter: char| {
        let face = FACES[usize::from(is_italic)].as_ref()?;
        Some(f64::from(face.glyph_hor_advance(face.glyph_index(letter)?)?) / f64::from(face.units_per_em()))
    };
    line.chars().map(|letter| advance(letter).unwrap_or(1.0)).sum()
}

pub(crate) fn measure(text: &str, size: f64) -> DVec2 {
    let widest = text.split('\n').map(|line| width(line, false)).fold(0.0, f64::max);
    DVec2::new(widest, text.split('\n').count() as f64 * LINE_HEIGHT) * size
}

/// A part of a span that lies on one line.
pub(crate) struct Run<'a> {
    pub span: &'a Span,
    pub text: &'a str,
    /// The left end of its baseline, from the top left of the whole.
    pub origin: DVec2,
    pub size: f64,
    pub width: f64,
}

pub(crate) fn runs(text: &Rich, size: f64) -> impl Iterator<Item = Run<'_>> {
    let mut pen = DVec2::new(0.0, ASCENT * size);
    let lines = text.0.iter().flat_map(|span| span.text.split('\n').enumerate().map(move |line| (span, line)));
    lines.map(move |(span, (row, text))| {
        if row > 0 {
            pen = DVec2::new(0.0, pen.y + LINE_HEIGHT * size);
        }
        let [scale, drop] = if span.is_subscript { SUBSCRIPT } else { [1.0, 0.0] };
        let (origin, width) = (pen + DVec2::Y * drop * size, width(text, span.is_italic) * scale * size);
        pen.x += width;
        Run { span, text, origin, size: scale * size, width }
    })
}

pub(crate) fn extent(text: &Rich, size: f64) -> DVec2 {
    let corner = |run: Run| run.origin + DVec2::new(run.width, (LINE_HEIGHT - ASCENT) * run.size);
    runs(text, size).map(corner).fold(DVec2::ZERO, DVec2::max)
}

/// The text with line breaks that keep it within `room`, as far as its words allow.
pub(crate) fn wrapped(text: &Rich, size: f64, room: f64) -> Rich {
    let (mut lines, mut used) = (Rich::default(), 0.0);
    for word in text.words() {
        let width: f64 = runs(&word, size).map(|run| run.width).sum();
        if used > 0.0 && used + width > room {
            lines.0.push(Span { text: "\n".into(), ..Span::default() });
            used = 0.0;
        }
        used = if word.0.last().is_some_and(|last| last.text.ends_with('\n')) { 0.0 } else { used + width };
        for span in word.0 {
            lines.push(span);
        }
    }
    lines
}
