//! The insides of the dialogs. Each knows only its own question; `shell::asking` opens them and acts on the answers.

mod buttons;
mod export;
mod finder;
mod finding;
mod gallery;
pub mod help;
mod host_page;
mod import;
mod note;
mod outline;
mod path;
mod preview;
mod purpose;
mod restyle;
mod wireframe;

pub use buttons::{Reply, buttons_ui};
pub use export::{ExportDialog, Exporting};
pub use finder::Finder;
pub use finding::FindingDialog;
pub use gallery::Gallery;
pub use import::{ImportDialog, Imported};
pub use note::NoteDialog;
pub use outline::OutlineDialog;
pub use path::PathField;
pub use restyle::RestyleDialog;
pub use wireframe::{WantedObstacle, WireframeDialog};
