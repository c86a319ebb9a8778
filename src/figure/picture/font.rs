//! The fonts of every picture, and where each part of a text falls.

use crate::figure::{Rich, Span, Typeset};
use glam::DVec2;
use std::sync::LazyLock;

pub(crate) const FAMILY: &str = "DejaVu Sans";
/// In italics, for variables.
pub(crate) const MATHS_FAMILY: &str = "DejaVu Serif";
/// The baseline's distance below the top of a line, and the line's height, for a size of 1.
pub(crate) const ASCENT: f64 = 0.928;
pub(crate) const LINE_HEIGHT: f64 = 1.164;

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

pub(crate) fn set_line(spans: &[Span], size: f64) -> Typeset {
    Typeset::line(spans, size, &|span, size| width(&span.text, span.is_italic) * size)
}

/// Each line with the depth of its baseline from the top of the whole. A fraction pushes its neighbours away.
pub(crate) fn lines(text: &Rich, size: f64) -> Vec<(f64, Rich, Typeset)> {
    let mut top = 0.0;
    let place = |line: Rich| {
        let set = set_line(&line.0, size);
        let baseline = top + (ASCENT * size).max(-set.top);
        let descent = (LINE_HEIGHT - ASCENT) * size;
        top = baseline + if set.rules.is_empty() { descent } else { set.bottom + descent };
        (baseline, line, set)
    };
    text.lines().into_iter().map(place).collect()
}

/// Its origin is its top left corner.
pub(crate) fn set(text: &Rich, size: f64) -> Typeset {
    let mut whole = Typeset::default();
    for (baseline, _, line) in lines(text, size) {
        whole.add(line, DVec2::Y * baseline);
    }
    whole
}

pub(crate) fn extent(text: &Rich, size: f64) -> DVec2 {
    let whole = set(text, size);
    DVec2::new(whole.width, whole.bottom)
}

/// The text with line breaks that keep it within `room`, as far as its words allow.
pub(crate) fn wrapped(text: &Rich, size: f64, room: f64) -> Rich {
    let (mut lines, mut used) = (Rich::default(), 0.0);
    for word in text.words() {
        let width = set(&word, size).width;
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
