//! The user's files: those last uploaded are there to read, by their bare names, and one that is written is downloaded.

use super::host;
use crate::schema::{Result, refuse};
use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub(super) type Uploads = HashMap<PathBuf, Rc<[u8]>>;

thread_local! {
    pub(super) static UPLOADS: RefCell<Uploads> = RefCell::default();
}

pub(crate) fn open(path: &Path) -> Result<impl Read + use<>> {
    let bytes = UPLOADS.with_borrow(|uploads| uploads.get(path).cloned());
    bytes.map_or_else(|| refuse("the page no longer has it; choose it again"), |bytes| Ok(Cursor::new(bytes)))
}

/// In bytes, if there is such a file.
pub(crate) fn length(path: &Path) -> Option<u64> {
    UPLOADS.with_borrow(|uploads| uploads.get(path).map(|bytes| bytes.len() as u64))
}

/// The upload of this name, in whatever case.
pub(crate) fn find_in_any_case(path: &Path) -> Option<PathBuf> {
    let lower = |path: &Path| path.to_string_lossy().to_lowercase();
    UPLOADS.with_borrow(|uploads| uploads.keys().filter(|name| lower(name) == lower(path)).min().cloned())
}

/// Whether writing to `output` would replace `input`. A download never does.
pub(crate) fn is_same(_output: &Path, _input: &Path) -> bool {
    false
}

/// The browser chooses the folder, so only a name is left.
pub(crate) fn resolve(typed: &Path) -> PathBuf {
    typed.to_string_lossy().replace(['/', '\\'], "-").into()
}

pub(crate) fn write(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    host::download(&path.to_string_lossy(), &bytes);
    Ok(())
}
