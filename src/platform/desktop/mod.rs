//! Linux, Windows and macOS.

mod dialog;
mod failure;
pub(crate) mod files;
mod launch;
pub(crate) mod store;
pub(super) mod workers;

pub(crate) use dialog::FileDialog;
pub(crate) use launch::launch;

use egui::{Context, ViewportCommand};

pub(crate) const IS_DESKTOP: bool = true;

pub(crate) fn set_title(ctx: &Context, title: &str) {
    ctx.send_viewport_cmd(ViewportCommand::Title(title.into()));
}

pub(crate) fn request_paste(ctx: &Context) {
    ctx.send_viewport_cmd(ViewportCommand::RequestPaste);
}

/// A desktop has no address that could hold a link.
pub(crate) fn forget_link() {}

/// A Windows program that opens no console has none to print to, until it joins that of whatever started it.
pub(crate) fn join_console() {
    #[cfg(windows)]
    {
        use std::os::windows::io::AsRawHandle;
        if std::io::stdout().as_raw_handle().is_null() || std::io::stderr().as_raw_handle().is_null() {
            // Explorer has no console, and nobody to read one.
            let _ = winsafe::AttachConsole(winsafe::PidParent::Parent);
        }
    }
}

pub(crate) fn time_since_1970() -> std::time::Duration {
    std::time::UNIX_EPOCH.elapsed().unwrap_or_default()
}
