use super::{Result, refuse};
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hasher};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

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
    read_limited(File::open(path)?)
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

/// Where a chain of links ends, whether or not there is a file there yet.
fn link_target(path: &Path) -> Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    if path.exists() {
        return Ok(fs::canonicalize(path).unwrap_or_else(|_| path.into()));
    }
    let mut target = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&target) else { return Ok(target) };
        target = target.parent().unwrap_or(Path::new("")).join(next);
    }
    refuse("it is a link that leads back to itself")
}

/// Writes the whole file or leaves what was there untouched. A link is followed, and permissions are kept.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    write_atomically_with(path, |file| Ok(file.write_all(bytes)?))
}

/// The same for what is too long to hold in memory.
pub(super) fn write_atomically_with(path: &Path, write: impl FnOnce(&mut File) -> Result<()>) -> Result<()> {
    let target = link_target(path)?;
    let existing = fs::metadata(&target).ok();
    match &existing {
        Some(metadata) if metadata.is_dir() => return refuse("it is a folder"),
        Some(metadata) if metadata.permissions().readonly() => return refuse("it is read-only"),
        // A pipe or a device is written to, never replaced.
        Some(metadata) if !metadata.is_file() => return write(&mut File::create(&target)?),
        _ => {}
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return refuse(format!("the folder {} does not exist", folder.display()));
    }
    // Creating the draft as any other file gives it the user's usual permissions.
    let mut draft = tempfile::Builder::new().prefix(".dubnet-").make_in(folder, |path| File::create_new(path))?;
    write(draft.as_file_mut())?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}
