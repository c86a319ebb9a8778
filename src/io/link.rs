//! A scene in the fragment of an address, which a browser never sends to the server: deflated JSON, in URL-safe base64.

use super::extras_json::embeddable;
use super::file::MAX_FILE_BYTES;
use super::{Extras, Problem, Result, refuse};
use crate::model::Scene;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::{ZlibDecoder, ZlibEncoder};
use std::io::Read;

const KEY: &str = "#scene=";
/// Browsers take more, but little else that carries a link does.
const MOST_LETTERS: usize = 32_000;

/// With its `#`.
pub(crate) fn link_fragment(scene: &Scene, extras: &Extras) -> Result<String> {
    let (json, mut packed) = (embeddable(scene, extras), Vec::new());
    ZlibEncoder::new(json.as_bytes(), Compression::default()).read_to_end(&mut packed)?;
    let fragment = KEY.to_owned() + &URL_SAFE_NO_PAD.encode(packed);
    if fragment.len() > MOST_LETTERS || json.len() > MAX_FILE_BYTES {
        return refuse(format!(
            "it would be longer than the limit of {MOST_LETTERS} letters. Export a live page instead"
        ));
    }
    Ok(fragment)
}

pub(super) fn is_link(text: &str) -> bool {
    ["http://", "https://", "file://"].iter().any(|scheme| text.starts_with(scheme)) && text.contains(KEY)
}

/// The scene's JSON. Mail may have broken the link into lines, or put a full stop after it.
pub(super) fn scene_in(link: &str) -> Result<String> {
    let damaged = || Problem("it has been cut short or changed; ask for the whole link".into());
    let letters = link.split_once(KEY).ok_or_else(damaged)?.1.replace(char::is_whitespace, "");
    let packed = URL_SAFE_NO_PAD.decode(letters.trim_end_matches(['.', ',', ')', '>', '='])).map_err(|_| damaged())?;
    let mut json = String::new();
    ZlibDecoder::new(&packed[..]).take(MAX_FILE_BYTES as u64).read_to_string(&mut json).map_err(|_| damaged())?;
    if json.len() < MAX_FILE_BYTES { Ok(json) } else { refuse("its scene is larger than the limit of 16 MB") }
}
