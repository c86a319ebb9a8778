//! Pixels and PNG, made from the SVG so that they agree with it.

use super::file::MAX_FILE_BYTES;
use super::{Problem, Result, refuse, svg};
use crate::figure::{Drawn, Picture, font};
use resvg::{tiny_skia, usvg};

const SCENE_KEYWORD: &str = "dubnet:scene";

pub(super) fn failed(error: impl std::fmt::Display) -> Problem {
    Problem(format!("the picture could not be made: {error}"))
}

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
        pixel[..3].iter_mut().for_each(|channel| *channel = ((u32::from(*channel) * 255 + alpha / 2) / alpha) as u8);
    }
    Ok(([size.width(), size.height()], bytes))
}

/// The size and the RGBA bytes of a picture.
pub(crate) fn pixels(picture: &Picture) -> Result<([u32; 2], Vec<u8>)> {
    render(&tree(picture)?.0)
}

/// The same for an SVG with no text.
pub(crate) fn render_svg(source: &str) -> Result<([u32; 2], Vec<u8>)> {
    render(&usvg::Tree::from_str(source, &usvg::Options::default()).map_err(failed)?)
}

pub(super) fn png(picture: &Picture, scene_json: String) -> Result<(Vec<u8>, Option<String>)> {
    let (tree, warning) = tree(picture)?;
    let (size, pixels) = render(&tree)?;
    Ok((encode_png(size, &pixels, Some(scene_json))?, warning))
}

pub(super) fn encode_png([width, height]: [u32; 2], rgba: &[u8], scene_json: Option<String>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Default);
    if let Some(json) = scene_json {
        encoder.add_text_chunk(SCENE_KEYWORD.into(), json).map_err(failed)?;
    }
    let mut writer = encoder.write_header().map_err(failed)?;
    writer.write_image_data(rgba).and_then(|()| writer.finish()).map_err(failed)?;
    Ok(bytes)
}

/// The same PNG with its texts before its pixels, and none of the pixels. Editors move texts to the end, which the
/// decoder reaches only by unpacking the whole picture.
fn texts_first(bytes: &[u8]) -> Vec<u8> {
    const SIGNATURE: usize = 8;
    /// The length, the type and the checksum.
    const FRAME: usize = 12;
    let (signature, mut rest) = bytes.split_at(SIGNATURE.min(bytes.len()));
    let mut kept = signature.to_vec();
    while let Some(&length) = rest.first_chunk()
        && let Some((chunk, after)) = rest.split_at_checked(FRAME.saturating_add(u32::from_be_bytes(length) as usize))
    {
        if &chunk[4..8] == b"IHDR" || chunk[8..].starts_with(SCENE_KEYWORD.as_bytes()) {
            kept.extend(chunk);
        }
        rest = after;
    }
    [&kept[..], b"\0\0\0\0IDAT"].concat()
}

/// The scene's JSON. The pixels are never decoded, and a compressed text only up to the limit on files.
pub(super) fn scene_in_png(bytes: &[u8]) -> Result<String> {
    let damaged = |error: png::DecodingError| Problem(format!("it is a damaged PNG: {error}"));
    let too_large = |_| Problem("the scene inside it is damaged, or larger than the limit of 16 MB".into());
    let texts = texts_first(bytes);
    let reader = png::Decoder::new(texts.as_slice()).read_info().map_err(damaged)?;
    let info = reader.info();
    if let Some(chunk) = info.uncompressed_latin1_text.first() {
        return Ok(chunk.text.clone());
    }
    // Programs that shrink PNGs compress their texts, and some write them all as Unicode.
    match (info.compressed_latin1_text.first().cloned(), info.utf8_text.first().cloned()) {
        (Some(mut chunk), _) => {
            chunk.decompress_text_with_limit(MAX_FILE_BYTES).and_then(|()| chunk.get_text()).map_err(too_large)
        }
        (_, Some(mut chunk)) => {
            chunk.decompress_text_with_limit(MAX_FILE_BYTES).and_then(|()| chunk.get_text()).map_err(too_large)
        }
        _ if !bytes.windows(4).any(|name| name == b"IEND") => refuse("it is a damaged PNG, which has been cut short"),
        _ => refuse("there is no scene in it; of pictures, only dubnet's own SVG and PNG exports open"),
    }
}
