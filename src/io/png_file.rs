//! PNG files, and the scene that one carries as text.

use super::file::MAX_FILE_BYTES;
use super::{Problem, Result, refuse};

const SCENE_KEYWORD: &str = "dubnet:scene";

pub(super) fn failed(error: impl std::fmt::Display) -> Problem {
    Problem(format!("the picture could not be made: {error}"))
}

pub(super) fn encode([width, height]: [u32; 2], rgba: &[u8], scene_json: Option<String>) -> Result<Vec<u8>> {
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
pub(super) fn scene_in(bytes: &[u8]) -> Result<String> {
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
