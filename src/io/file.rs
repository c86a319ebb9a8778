use super::{Result, refuse};
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;

pub(super) const MAX_FILE_BYTES: usize = 16 << 20;

/// Reads no more than the limit, however much there is.
pub(crate) fn read_limited(source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_BYTES { refuse("it is larger than the limit of 16 MB") } else { Ok(bytes) }
}

pub(crate) fn read_path(path: &Path) -> Result<Vec<u8>> {
    read_limited(File::open(path)?)
}

/// Writes the whole file or leaves what was there untouched. A link is followed, and permissions are kept.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let existing = fs::metadata(&target).ok();
    match &existing {
        Some(metadata) if metadata.is_dir() => return refuse("it is a folder"),
        Some(metadata) if metadata.permissions().readonly() => return refuse("it is read-only"),
        // A pipe or a device is written to, never replaced.
        Some(metadata) if !metadata.is_file() => return Ok(fs::write(&target, bytes)?),
        _ => {}
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return refuse(format!("the folder {} does not exist", folder.display()));
    }
    // Creating the draft as any other file gives it the user's usual permissions.
    let mut draft = tempfile::Builder::new().prefix(".dubnet-").make_in(folder, |path| File::create_new(path))?;
    draft.write_all(bytes)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}
