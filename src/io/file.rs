use super::{Result, refuse};
use crate::platform::files;
use std::hash::{DefaultHasher, Hasher};
use std::io::Read;
use std::path::Path;

pub(super) const MAX_FILE_BYTES: usize = 16 << 20;

/// For a scene that holds wireframes.
const MAX_MINE_BYTES: usize = 128 << 20;

/// The limit for a file that begins like this.
fn limit_for(bytes: &[u8]) -> usize {
    const KEY: &[u8] = b"\"obstacles\"";
    let start = &bytes[..bytes.len().min(MAX_FILE_BYTES)];
    let is_mine = bytes.len() > MAX_FILE_BYTES && start.windows(KEY.len()).any(|word| word.eq_ignore_ascii_case(KEY));
    if is_mine { MAX_MINE_BYTES } else { MAX_FILE_BYTES }
}

/// Reads no more than the limit, however much there is.
pub(crate) fn read_limited(mut source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.by_ref().take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_BYTES {
        source.take((limit_for(&bytes) - MAX_FILE_BYTES) as u64).read_to_end(&mut bytes)?;
    }
    check_length(&bytes).map(|()| bytes)
}

/// Refuses what dubnet could not open.
pub(crate) fn check_length(bytes: &[u8]) -> Result<()> {
    let limit = limit_for(bytes);
    if bytes.len() > limit { refuse(format!("it is larger than the limit of {} MB", limit >> 20)) } else { Ok(()) }
}

pub(crate) fn read_path(path: &Path) -> Result<Vec<u8>> {
    read_limited(files::open(path)?)
}

/// Tells whether a file still holds what it held. Its time could not: copying and syncing keep or change that at will.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Fingerprint(u64);

impl Fingerprint {
    pub fn of(bytes: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(bytes);
        Self(hasher.finish())
    }
}

/// Writes the whole file or leaves what was there untouched.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    files::write(path, |file| Ok(file.write_all(bytes)?))
}

/// Refuses to write over any of the files that were read.
pub(crate) fn check_not_read(output: &Path, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<()> {
    match inputs.into_iter().any(|input| files::is_same(output, input.as_ref())) {
        true => refuse("this is a file that was read; choose another name"),
        false => Ok(()),
    }
}
