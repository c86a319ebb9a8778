//! The system's file dialogs. Each call waits for the user, so it is made off the UI thread. On macOS rfd then hands it
//! to the main queue, which runs between winit's events; inside one, winit would panic.

use crate::platform::Browsed;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// With no system dialog, rfd answers as for Cancel, but sooner than a person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(700);

/// It knows its parent window.
#[derive(Clone)]
pub(crate) struct FileDialog(pub(super) rfd::FileDialog);

impl FileDialog {
    pub fn open(self, folder: &Path, kinds: &str, extensions: &[&str]) -> Browsed {
        let dialog = self.0.set_directory(folder);
        // macOS has no choice of filter: rfd joins them all, and a table with any other ending could not be chosen.
        if cfg!(target_os = "macos") {
            return answer(|| dialog.pick_file());
        }
        // Filters on Linux tell capitals apart, and survey programs write them.
        let spellings = Vec::from_iter(extensions.iter().flat_map(|known| [known.to_string(), known.to_uppercase()]));
        answer(|| dialog.add_filter(kinds, &spellings).add_filter("All files", &["*"]).pick_file())
    }

    pub fn save(self, suggested: &Path, extension: &str) -> Browsed {
        let name = suggested.file_name().unwrap_or_default().to_string_lossy();
        let dialog = self.0.add_filter(format!("{} files", extension.to_uppercase()), &[extension]);
        answer(|| dialog.set_directory(suggested.parent().unwrap_or(suggested)).set_file_name(name).save_file())
    }
}

fn answer(ask: impl FnOnce() -> Option<PathBuf>) -> Browsed {
    let opened = Instant::now();
    match ask() {
        Some(path) => Browsed::Chosen(path),
        None if opened.elapsed() < QUICKEST_CANCEL => Browsed::Unavailable,
        None => Browsed::Cancelled,
    }
}
