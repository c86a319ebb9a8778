//! Where a document came from, and how much of it is safe there.

use super::{Document, Work};
use crate::io::{self, Fingerprint};
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default)]
pub(in crate::app) struct File {
    pub title: String,
    /// The scene file that Save writes to.
    pub path: Option<PathBuf>,
    /// What that file held when it was opened or last saved.
    pub seen: Option<Fingerprint>,
    /// The other files that the document was made from, which nothing may write over.
    pub sources: Vec<PathBuf>,
    /// Whether it came from the link in the browser's address, which a reload would open again.
    pub is_linked: bool,
    /// What can be had again from a file or the examples.
    pub(super) safe: Option<Work>,
    /// What a browser was asked to download. A page cannot see whether it did, so only the user can say.
    sent: Option<Work>,
}

impl File {
    pub(super) fn holding(work: &Work, title: String, path: Option<PathBuf>) -> Self {
        Self { title, path, safe: Some(work.clone()), ..Self::default() }
    }

    /// Whether another window or program has written to it. One that has gone holds nothing to lose.
    pub fn is_changed(&self) -> bool {
        let path = self.path.as_deref().filter(|path| path.is_file());
        path.is_some_and(|path| !io::read_path(path).is_ok_and(|bytes| Some(Fingerprint::of(&bytes)) == self.seen))
    }

    pub fn is_download_unconfirmed(&self) -> bool {
        self.sent.is_some()
    }

    pub fn confirm_download(&mut self) {
        self.safe = self.sent.take().or(self.safe.take());
    }

    pub fn forget_download(&mut self) {
        self.sent = None;
    }
}

impl Document {
    /// The same, but existing nowhere else.
    pub fn unsaved(mut self) -> Self {
        self.file.safe = None;
        self
    }

    pub fn has_unsaved_work(&self) -> bool {
        self.file.safe.as_ref() != Some(self.work())
    }

    /// Whether nothing would be unsaved if the last download has arrived.
    pub fn is_all_downloaded(&self) -> bool {
        self.file.sent.as_ref() == Some(self.work())
    }

    pub fn mark_saved(&mut self, path: PathBuf, written: Fingerprint, is_download: bool) {
        self.file.sent = Some(self.work().clone());
        let file = &mut self.file;
        file.title = file_title(&path);
        file.path = Some(path);
        file.seen = Some(written);
        file.is_linked = false;
        if !is_download {
            file.confirm_download();
        }
    }
}

pub(in crate::app) fn file_title(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}
