//! The user's files.

use crate::schema::{Result, refuse};
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

pub(crate) fn open(path: &Path) -> Result<impl Read + use<>> {
    // Windows would only say that access is denied.
    if path.is_dir() { refuse("it is a directory") } else { Ok(File::open(path)?) }
}

/// In bytes, if there is such a file.
pub(crate) fn length(path: &Path) -> Option<u64> {
    fs::metadata(path).ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len())
}

/// The file that a typed path means, with `~` spelled out.
pub(crate) fn resolve(typed: &Path) -> PathBuf {
    let in_home = typed.strip_prefix("~").ok().zip(dirs::home_dir()).map(|(rest, home)| home.join(rest));
    let path = in_home.unwrap_or_else(|| typed.into());
    std::path::absolute(&path).unwrap_or(path)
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
pub(crate) fn write(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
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
