//! Pixels, made from the SVG so that they agree with it.

use super::png_file::{self, failed};
use super::{Result, svg};
use crate::figure::{Drawn, Picture, font};
use resvg::{tiny_skia, usvg};

/// The letters of a picture that the built-in font lacks.
fn foreign_letters(picture: &Picture) -> Vec<char> {
    let marks = picture.marks.iter().chain(picture.panes.iter().flat_map(|pane| &pane.picture.marks));
    let spans = marks.flat_map(|mark| if let Drawn::Text { text, .. } = &mark.drawn { &text.0[..] } else { &[] });
    spans
        .flat_map(|span| span.text.chars())
        .filter(|&letter| !letter.is_whitespace() && !font::has_glyph(letter))
        .collect()
}

/// The parsed picture, and a warning if it has letters that no font on this computer can draw.
pub(super) fn tree(picture: &Picture) -> Result<(usvg::Tree, Option<String>)> {
    let (mut options, mut missing) = (usvg::Options::default(), foreign_letters(picture));
    for bytes in [font::bytes(), font::maths_bytes()] {
        options.fontdb_mut().load_font_source(usvg::fontdb::Source::Binary(std::sync::Arc::new(bytes)));
    }
    if !missing.is_empty() {
        options.fontdb_mut().load_system_fonts();
    }
    for face in options.fontdb.faces() {
        options.fontdb.with_face_data(face.id, |data, index| {
            if let Ok(face) = ttf_parser::Face::parse(data, index) {
                missing.retain(|&letter| face.glyph_index(letter).is_none());
            }
        });
    }
    let warning = missing
        .first()
        .map(|letter| format!("no installed font can draw {letter:?}; the SVG and HTML exports keep it as text"));
    Ok((usvg::Tree::from_str(&svg::svg(picture, None)?, &options).map_err(failed)?, warning))
}

pub(super) fn render(tree: &usvg::Tree) -> Result<([u32; 2], Vec<u8>)> {
    let size = tree.size().to_int_size();
    let mut pixmap = tiny_skia::Pixmap::new(size.width(), size.height()).ok_or_else(|| failed("it has no size"))?;
    resvg::render(tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    let mut bytes = pixmap.take();
    for pixel in bytes.chunks_exact_mut(4).filter(|pixel| pixel[3] != 0 && pixel[3] != 255) {
        let alpha = u32::from(pixel[3]);
        for channel in pixel[..3].iter_mut() {
            *channel = ((u32::from(*channel) * 255 + alpha / 2) / alpha) as u8;
        }
    }
    Ok(([size.width(), size.height()], bytes))
}

/// The size and the RGBA bytes of a picture.
pub(super) fn pixels(picture: &Picture) -> Result<([u32; 2], Vec<u8>)> {
    render(&tree(picture)?.0)
}

/// The same for an SVG with no text.
pub(crate) fn render_svg(source: &str) -> Result<([u32; 2], Vec<u8>)> {
    render(&usvg::Tree::from_str(source, &usvg::Options::default()).map_err(failed)?)
}

pub(super) fn png(picture: &Picture, scene_json: Option<String>) -> Result<(Vec<u8>, Option<String>)> {
    let (tree, warning) = tree(picture)?;
    let (size, pixels) = render(&tree)?;
    Ok((png_file::encode(size, &pixels, scene_json)?, warning))
}
