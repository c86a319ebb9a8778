//! From a snapshot to a file, or to pixels for the clipboard.

use super::format::{Format, Written};
use super::{Result, Snapshot, check_length, raster, write_atomically};
use std::path::Path;

impl Snapshot<'_> {
    /// The file's bytes, and perhaps a warning.
    pub fn bytes(&self, format: Format) -> Written {
        match &self.study.error {
            Some(error) => Err(error.clone().into()),
            None => (format.spec().write)(self),
        }
    }

    /// The picture's size, and its RGBA bytes.
    pub fn pixels(&self) -> Result<([u32; 2], Vec<u8>)> {
        raster::pixels(&self.picture()?)
    }

    /// Writes the format that the path's extension names, and returns any warning.
    pub fn export(&self, path: &Path) -> Result<Option<String>> {
        let format = Format::of(path)?;
        let (bytes, warning) = self.bytes(format)?;
        write_atomically(path, &bytes)?;
        let too_large = check_length(&bytes).err().filter(|_| format.spec().reopens);
        Ok(warning.or(too_large.map(|problem| format!("{problem}, so dubnet cannot open it again"))))
    }
}
