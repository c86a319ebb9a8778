//! Opens the window, or says in a sentence why it cannot.

use super::FileDialog;
use super::failure::{self, WITHOUT_WINDOW, plain_cause};
use crate::platform::{Abilities, Launch, System};
use crate::schema::{Problem, Result};
use std::panic::{AssertUnwindSafe, catch_unwind, set_hook, take_hook};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};

static HAS_WINDOW: AtomicBool = AtomicBool::new(false);

/// Returns when the window has closed.
pub(crate) fn launch(app: Launch) -> Result<()> {
    run_window(app).inspect_err(|failure| failure::show(failure)).map_err(Problem)
}

fn run_window(app: Launch) -> std::result::Result<(), String> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_display = cfg!(all(unix, not(target_os = "macos")));
    if needs_display && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        return Err(format!("there is no display to open a window on; {WITHOUT_WINDOW}"));
    }
    let mut viewport = egui::ViewportBuilder::default()
        .with_app_id("dubnet")
        .with_inner_size(app.size)
        .with_min_inner_size(app.smallest)
        .with_drag_and_drop(true);
    viewport.icon = (app.icon)().map(Into::into);
    let create: eframe::AppCreator = Box::new(|window| {
        HAS_WINDOW.store(true, Relaxed);
        Ok((app.create)(&window.egui_ctx, system_of(window)))
    });

    // The window library panics when a system library is missing. Any later panic is a fault, and is printed as usual.
    let usual = take_hook();
    set_hook(Box::new(move |panic| {
        if HAS_WINDOW.load(Relaxed) {
            usual(panic);
        }
    }));
    let options =
        eframe::NativeOptions { viewport, event_loop_builder: Some(Box::new(keep_quit_key)), ..Default::default() };
    let cause = match catch_unwind(AssertUnwindSafe(|| eframe::run_native("dubnet", options, create))) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(error)) => error.to_string(),
        Err(panic) => {
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied()).unwrap_or("").into()
        }
    };
    Err(if HAS_WINDOW.load(Relaxed) {
        format!("the app stopped ({cause}); its next start offers any unsaved scene back")
    } else {
        format!("no window could be opened, because {}; {WITHOUT_WINDOW}", plain_cause(&cause, std::env::consts::OS))
    })
}

/// On macOS, winit's own menu would take Cmd+Q and end the program without a word about unsaved work.
fn keep_quit_key(_builder: &mut eframe::EventLoopBuilder<eframe::UserEvent>) {
    #[cfg(target_os = "macos")]
    winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(_builder, false);
}

fn system_of(window: &eframe::CreationContext) -> System {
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
    // winit 0.30 hears no drop on Wayland, and a trackpad's pinch only on macOS.
    let is_wayland = window.window_handle().is_ok_and(|handle| matches!(handle.as_raw(), RawWindowHandle::Wayland(_)));
    System {
        abilities: Abilities {
            takes_drops: !is_wayland,
            takes_pinches: cfg!(target_os = "macos"),
            ..Abilities::default()
        },
        dialog: Some(FileDialog(rfd::FileDialog::new().set_parent(window))),
        copy_image: Box::new(copy_image),
        ..System::absent()
    }
}
