//! The frame round everything: it holds the parts, lays them out, and does what the commands ask.

mod actions;
mod app;
mod arrivals;
mod asking;
mod chapters;
mod closing;
mod context_menu;
mod file_actions;
mod files;
mod frame;
mod gesture;
mod keys;
mod launch;
mod layout;
mod messages;
mod mine_actions;
mod pages;
mod present;
mod sight;
mod slide_actions;
mod status;
mod top_bar;
mod what_if_actions;
mod wireframes;

#[cfg(feature = "bench")]
pub mod bench;
#[cfg(test)]
mod tests;

pub(crate) use launch::run;
