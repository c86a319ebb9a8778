//! All that differs from one platform to another. `desktop` and `browser` offer the same names, and the rest of the
//! program uses only those.
//!
//! | Part | On a desktop | In a browser |
//! |---|---|---|
//! | `files` | The file system | Uploads and downloads |
//! | `store` | A folder of the user's | Local storage |
//! | `workers` | Threads | Web workers, which run a second copy of the program |
//! | `launch` | A window | The canvas of `web/page.html` |

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod system;
mod task;

#[cfg(target_family = "wasm")]
use browser as current;
#[cfg(not(target_family = "wasm"))]
use desktop as current;

pub(crate) use current::workers::{Service, Worker, serve, workers_for_every_core};
pub(crate) use current::{
    FileDialog, IS_DESKTOP, files, forget_link, join_console, launch, request_paste, set_title, store, time_since_1970,
};
pub(crate) use system::{Abilities, Arrival, Browsed, Launch, System};
pub(crate) use task::{Outbox, Task};

#[cfg(test)]
pub(crate) use task::wire;

impl From<std::io::Error> for crate::schema::Problem {
    fn from(error: std::io::Error) -> Self {
        let text = error.to_string();
        Self(text.split(" (os error").next().unwrap_or(&text).trim_end_matches('.').to_lowercase())
    }
}
