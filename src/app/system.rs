//! What the app asks of the desktop around it: file dialogs and the clipboard.

use crate::io::{self, Problem};

pub(super) const COPIED: &str = "Copied the picture to the clipboard.";

/// Takes a picture's size and its RGBA bytes.
pub(super) type CopyImage = Box<dyn FnMut([u32; 2], Vec<u8>) -> io::Result<()>>;

pub(super) struct System {
    /// A file dialog that knows its parent window, from which each real one is made.
    pub dialog: Option<rfd::FileDialog>,
    pub copy_image: CopyImage,
}

impl System {
    /// With no window.
    pub fn absent() -> Self {
        Self { dialog: None, copy_image: Box::new(|_, _| Err(Problem("there is no clipboard".into()))) }
    }

    pub fn of(window: &eframe::CreationContext) -> Self {
        // egui's own copying hides any failure. On Linux the picture lasts only as long as this handle.
        let mut kept = None;
        let copy_image = move |[width, height]: [u32; 2], rgba: Vec<u8>| {
            let failed = |error: arboard::Error| Problem(format!("the clipboard did not take it ({error})"));
            let clipboard = match &mut kept {
                Some(clipboard) => clipboard,
                none => none.insert(arboard::Clipboard::new().map_err(failed)?),
            };
            let image = arboard::ImageData { width: width as usize, height: height as usize, bytes: rgba.into() };
            clipboard.set_image(image).map_err(failed)
        };
        Self { dialog: Some(rfd::FileDialog::new().set_parent(window)), copy_image: Box::new(copy_image) }
    }

    pub fn copy(&mut self, snapshot: &io::Snapshot) -> io::Result<()> {
        let (size, rgba) = io::pixels(&snapshot.picture()?)?;
        (self.copy_image)(size, rgba)
    }
}
