//! What the app keeps for itself between visits, in the local storage that its other tabs share. A path is only a key.

use super::host;
use crate::schema::{Result, refuse};
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

pub(crate) fn folder() -> Option<PathBuf> {
    Some("dubnet".into())
}

pub(crate) fn open(path: &Path) -> Option<impl Read + use<>> {
    host::read(&path.to_string_lossy()).map(Cursor::new)
}

fn stored(is_stored: bool) -> Result<()> {
    if is_stored { Ok(()) } else { refuse("the browser's storage is full, or switched off") }
}

/// Writes what `change` returns, if anything.
pub(crate) fn update(path: &Path, change: impl FnOnce() -> Option<String>) -> Result<()> {
    stored(change().is_none_or(|text| host::write(&path.to_string_lossy(), &text)))
}

/// Refuses a copy that could never fit, which spares the page the making of it.
pub(crate) fn check_room(bytes: usize) -> Result<()> {
    const MOST_BYTES: usize = 5 << 20;
    if bytes > MOST_BYTES {
        host::warn_before_leaving();
    }
    stored(bytes <= MOST_BYTES)
}

/// A place for one copy of unsaved work. `web/store.js` names them, and knows which belong to open tabs.
pub(crate) struct Slot(String);

impl Slot {
    pub fn new(_: &Path) -> Result<Self> {
        Ok(Self(host::new_slot()))
    }

    /// Claims them all, the oldest first.
    pub fn left_behind(_: &Path) -> Vec<Self> {
        host::left_behind().into_iter().map(Self).collect()
    }

    /// Whether this tab wrote it, before it was reloaded.
    pub fn is_resumed(&self) -> bool {
        host::is_resumed(&self.0)
    }

    pub fn open(&self) -> Option<impl Read + use<>> {
        host::read(&self.0).map(Cursor::new)
    }

    pub fn write(&self, text: &str) -> Result<()> {
        stored(host::write_slot(&self.0, text))
    }

    pub fn remove(self) {
        host::remove_slot(&self.0);
    }
}
