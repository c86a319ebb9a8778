//! The user's files.

use crate::schema::{Problem, Result, refuse};
use std::fs::{self, File};
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

const IN_USE: &str = "another program, such as Excel, has it open and locked; close it there and try again";

pub(crate) fn open(path: &Path) -> Result<impl Read + use<>> {
    // Windows would only say that access is denied.
    if path.is_dir() { refuse("it is a directory") } else { File::open(path).map_err(plain_cause) }
}

/// In bytes, if there is such a file.
pub(crate) fn length(path: &Path) -> Option<u64> {
    fs::metadata(path).ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len())
}

/// The file of this name or, since names come from Windows too, of the same name in another case.
pub(crate) fn find_in_any_case(path: &Path) -> Option<PathBuf> {
    if path.is_file() {
        return Some(path.into());
    }
    let wanted = path.file_name()?.to_string_lossy().to_lowercase();
    let names = fs::read_dir(folder_of(path)).ok()?.flatten().map(|entry| entry.file_name());
    let alike = names.filter(|name| name.to_string_lossy().to_lowercase() == wanted);
    alike.map(|name| path.with_file_name(name)).filter(|path| path.is_file()).min()
}

/// Whether writing to `output` would replace `input`.
pub(crate) fn is_same(output: &Path, input: &Path) -> bool {
    let real = |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    output.is_file() && real(output) == real(input)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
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
    let folder = folder_of(&target);
    if !folder.is_dir() {
        return refuse(format!("the folder {} does not exist", folder.display()));
    }
    // Creating the draft as any other file gives it the user's usual permissions.
    let mut draft = tempfile::Builder::new().prefix(".dubnet-").make_in(folder, |path| File::create_new(path))?;
    write(draft.as_file_mut())?;
    if let Some(metadata) = existing {
        // A share that keeps no permissions refuses this, and then there are none to lose.
        let _ = draft.as_file().set_permissions(metadata.permissions());
    }
    match draft.as_file().sync_all() {
        Err(error) if !is_unsupported(&error) => return Err(error.into()),
        _ => {}
    }
    draft.persist(&target).map(drop).map_err(|failure| match failure.error.kind() {
        // The folder took the draft, so this is how Windows says that the old file is in use.
        ErrorKind::PermissionDenied => Problem(format!("{IN_USE}. If none has, you may lack the right to replace it")),
        _ => plain_cause(failure.error),
    })
}

/// Whether the file system cannot be asked to flush, as on some network shares. Any other failure may have lost data.
fn is_unsupported(error: &std::io::Error) -> bool {
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED; ENOTTY and ENOTSUP; ENOTTY and ENOTSUPP.
    let codes = if cfg!(windows) {
        [1, 50]
    } else if cfg!(target_os = "macos") {
        [25, 45]
    } else {
        [25, 524]
    };
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

fn plain_cause(error: std::io::Error) -> Problem {
    const SHARING_OR_LOCK_VIOLATION: [i32; 2] = [32, 33];
    let is_locked = matches!(error.kind(), ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy)
        || (cfg!(windows) && error.raw_os_error().is_some_and(|code| SHARING_OR_LOCK_VIOLATION.contains(&code)));
    if is_locked { Problem(IN_USE.into()) } else { error.into() }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;
    use std::io::Error;

    #[test]
    fn a_share_that_cannot_flush_is_told_from_a_disk_that_fails_and_a_lock_is_named() {
        let [invalid, not_implemented, not_supported, disk_fault, disk_full, busy] =
            [22, 38, 95, 5, 28, 16].map(Error::from_raw_os_error);
        assert!([invalid, not_implemented, not_supported].iter().all(is_unsupported));
        assert!(!is_unsupported(&disk_fault) && !is_unsupported(&disk_full));
        assert!(plain_cause(busy).0.contains("Excel") && plain_cause(disk_full).0.contains("no space"));
    }
}
