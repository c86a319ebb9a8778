//! What the app keeps for itself between runs, in a folder that its other windows share.

use super::files;
use crate::schema::Result;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

pub(crate) fn folder() -> Option<PathBuf> {
    dirs::data_dir().map(|folder| folder.join("dubnet"))
}

pub(crate) fn open(path: &Path) -> Option<impl Read + use<>> {
    path.is_file().then(|| File::open(path).ok()).flatten()
}

fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    files::write(path, |file| Ok(file.write_all(bytes)?))
}

/// Writes what `change` returns, if anything. No other window writes between the two.
pub(crate) fn update(path: &Path, change: impl FnOnce() -> Option<String>) -> Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    // Where there are no locks, the risk is only a lost entry.
    let _lock = File::create(path.with_extension("lock")).and_then(|lock| lock.lock().map(|()| lock));
    change().map_or(Ok(()), |text| write(path, text.as_bytes()))
}

/// Refuses a copy that could never fit. Only a browser's storage has such a limit.
pub(crate) fn check_room(_bytes: usize) -> Result<()> {
    Ok(())
}

/// A place for one copy of unsaved work. A running app holds a lock beside each of its own, so a copy whose lock is free
/// has been left behind.
pub(crate) struct Slot {
    copy: PathBuf,
    _lock: File,
}

impl Slot {
    pub fn new(folder: &Path) -> Result<Self> {
        fs::create_dir_all(folder)?;
        let now = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        Ok(Self::claim(folder.join(format!("{now}-{}.json", std::process::id())))?)
    }

    /// Claims them all, the oldest first.
    pub fn left_behind(folder: &Path) -> Vec<Self> {
        let mut copies = Vec::from_iter(fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()));
        copies.retain(|path| path.is_file() && path.extension().is_some_and(|extension| extension == "json"));
        copies.sort();
        copies.into_iter().filter_map(|copy| Self::claim(copy).ok()).collect()
    }

    fn claim(copy: PathBuf) -> std::io::Result<Self> {
        let lock = File::create(copy.with_extension("lock"))?;
        match lock.try_lock() {
            Err(fs::TryLockError::WouldBlock) => Err(std::io::ErrorKind::ResourceBusy.into()),
            // Where the file system has no locks, a copy is still worth more than none.
            _ => Ok(Self { copy, _lock: lock }),
        }
    }

    /// Whether this run only goes on from the one that wrote it, as a page does after a reload.
    pub fn is_resumed(&self) -> bool {
        false
    }

    pub fn open(&self) -> Option<impl Read + use<>> {
        open(&self.copy)
    }

    pub fn write(&self, text: &str) -> Result<()> {
        self.copy.parent().map_or(Ok(()), fs::create_dir_all)?;
        write(&self.copy, text.as_bytes())
    }

    pub fn remove(self) {
        // What cannot be removed is offered again, which loses nothing.
        let _ = fs::remove_file(&self.copy);
        let _ = fs::remove_file(self.copy.with_extension("lock"));
    }
}
