//! The window. Each folder uses only those before it in this list, and `shell` puts them together:
//! `widgets`, `background`, `settings`, `document`, `commands`, `editor`, `canvas`, `parts`, `explore`, `learn`, `mine`, `slides`,
//! `dialogs`, `shell`.

mod background;
mod canvas;
mod commands;
mod dialogs;
mod document;
mod editor;
mod explore;
mod learn;
mod mine;
mod parts;
mod settings;
mod shell;
mod slides;
mod what_if;
mod widgets;

#[cfg(feature = "bench")]
pub use shell::bench;
pub(crate) use shell::run;
