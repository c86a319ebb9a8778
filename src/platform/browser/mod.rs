//! A page in a browser. What is plainer in JavaScript is in `web/`, and reached through `host`.

mod controls;
pub(crate) mod files;
mod host;
mod launch;
pub(crate) mod store;
pub(super) mod workers;

pub(crate) use launch::launch;

use crate::platform::Browsed;
use std::path::Path;

pub(crate) const IS_DESKTOP: bool = false;

/// A browser has no dialog that answers with a path, so there is never one of these.
#[derive(Clone)]
pub(crate) enum FileDialog {}

impl FileDialog {
    pub fn open(self, _: &Path, _: &str, _: &[&str]) -> Browsed {
        match self {}
    }

    pub fn save(self, _: &Path, _: &str) -> Browsed {
        match self {}
    }
}

pub(crate) fn set_title(_: &egui::Context, title: &str) {
    host::set_title(title);
}

pub(crate) fn request_paste(_: &egui::Context) {
    host::request_paste();
}

/// Takes any scene that has been read from the page's address out of it.
pub(crate) fn forget_link() {
    if launch::HAS_READ_LINK.take() {
        host::forget_link();
    }
}

/// A page has no console of that kind.
pub(crate) fn join_console() {}

pub(crate) fn time_since_1970() -> std::time::Duration {
    std::time::Duration::from_millis(js_sys::Date::now() as u64)
}
