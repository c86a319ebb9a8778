//! What the app can ask of the desktop or the page around it.

use super::FileDialog;
use crate::schema::{Result, refuse};
use std::path::PathBuf;

/// What the app needs to open.
#[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a page has its own size and icon"))]
pub(crate) struct Launch {
    pub size: [f32; 2],
    pub smallest: [f32; 2],
    pub icon: fn() -> Option<egui::IconData>,
    pub create: Create,
}

type Create = Box<dyn FnOnce(&egui::Context, System) -> Box<dyn eframe::App>>;

/// What the menus and the help may promise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Abilities {
    /// Whether files have paths, by which they can be opened again, and the app has a window to quit.
    pub is_desktop: bool,
    pub takes_drops: bool,
    /// Whether a pinch on a trackpad reaches the app.
    pub takes_pinches: bool,
    /// Whether the app has an address on the web, to which a link can lead.
    pub is_hosted: bool,
    /// Whether the usual pointer is a finger.
    pub is_touched: bool,
}

impl Default for Abilities {
    fn default() -> Self {
        Self { is_desktop: true, takes_drops: true, takes_pinches: false, is_hosted: false, is_touched: false }
    }
}

/// What reaches the app from outside, other than by key or pointer.
#[derive(Clone, Debug)]
#[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "a desktop brings only files"))]
pub(crate) enum Arrival {
    /// Dropped or uploaded together.
    Files(Vec<PathBuf>),
    Pasted(String),
    /// An address with a scene in it.
    Link(String),
    /// The scene that a live page carries.
    Lecture {
        title: String,
        json: String,
    },
    /// Something that was asked for earlier has now been done, as this sentence says.
    News(String),
    /// Something that was asked for earlier could not be done, for the reason in this sentence.
    Failure(String),
}

/// How the system's file dialog ended.
#[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a browser has no such dialog"))]
pub(crate) enum Browsed {
    Chosen(PathBuf),
    Cancelled,
    Unavailable,
}

/// Takes a picture's size and its RGBA bytes.
type CopyImage = Box<dyn FnMut([u32; 2], Vec<u8>) -> Result<()>>;
type Arrivals = Box<dyn FnMut(&egui::Context) -> Vec<Arrival>>;
/// Takes the fragment of an address.
type CopyLink = Box<dyn FnMut(&str)>;

pub(crate) struct System {
    pub abilities: Abilities,
    pub dialog: Option<FileDialog>,
    /// Asks for files in a browser's way. They arrive later.
    pub upload: Option<fn()>,
    pub copy_image: CopyImage,
    pub copy_link: Option<CopyLink>,
    /// The text of the page that is running, from which a live page is made.
    pub own_page: Option<fn() -> String>,
    /// Whatever has come since it was last called.
    pub arrivals: Arrivals,
}

impl System {
    /// With no window.
    pub fn absent() -> Self {
        Self {
            abilities: Abilities::default(),
            dialog: None,
            upload: None,
            copy_image: Box::new(|_, _| refuse("there is no clipboard")),
            copy_link: None,
            own_page: None,
            arrivals: Box::new(dropped_files),
        }
    }
}

fn dropped_files(ctx: &egui::Context) -> Vec<Arrival> {
    let paths: Vec<PathBuf> =
        ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().into()).collect());
    Vec::from_iter((!paths.is_empty()).then_some(Arrival::Files(paths)))
}
