//! Opens the window, or says in a sentence why it cannot.

use super::App;
use super::settings::{SMALLEST_WINDOW, Settings};
use super::system::System;
use crate::io::Options;
use std::panic::{AssertUnwindSafe, catch_unwind, set_hook, take_hook};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const WITHOUT_WINDOW: &str = "`dubnet solve` and `dubnet export` work without one";
static HAS_WINDOW: AtomicBool = AtomicBool::new(false);

pub(crate) fn run(file: Option<PathBuf>, options: Options) -> Result<(), String> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_display = cfg!(all(unix, not(target_os = "macos")));
    if needs_display && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        return Err(format!("there is no display to open a window on; {WITHOUT_WINDOW}"));
    }
    let folder = dirs::data_dir().map(|folder| folder.join("dubnet"));
    let settings = folder.as_deref().map(Settings::load).unwrap_or_default();
    let mut viewport = egui::ViewportBuilder::default()
        .with_app_id("dubnet")
        .with_inner_size(settings.window)
        .with_min_inner_size(SMALLEST_WINDOW)
        .with_drag_and_drop(true);
    if let Ok(([width, height], rgba)) = crate::io::render_svg(include_str!("../../assets/icon.svg")) {
        viewport = viewport.with_icon(egui::IconData { rgba, width, height });
    }
    let create: eframe::AppCreator = Box::new(|context| {
        HAS_WINDOW.store(true, Relaxed);
        let mut app = App::new(&context.egui_ctx, settings, folder);
        app.system = System::of(context);
        app.start_on(file.as_deref(), &options);
        Ok(Box::new(app))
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
        format!("no window could be opened, because {}; {WITHOUT_WINDOW}", plain_cause(&cause))
    })
}

/// On macOS, winit's own menu would take Cmd+Q and end the program without a word about unsaved work.
fn keep_quit_key(_builder: &mut eframe::EventLoopBuilder<eframe::UserEvent>) {
    #[cfg(target_os = "macos")]
    winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(_builder, false);
}

fn plain_cause(cause: &str) -> String {
    let library = cause
        .split(|letter: char| letter.is_whitespace() || "()\"',:".contains(letter))
        .find(|word| word.contains(".so"));
    match library {
        Some(library) => format!("the system library {library} is missing (the README lists the packages)"),
        None if cause.to_lowercase().contains("gl") => "OpenGL is not available (the README lists the packages)".into(),
        None => "the display does not answer, or a system library is missing".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::plain_cause;

    #[test]
    fn a_missing_library_is_named() {
        let causes = [
            ("Library libxkbcommon-x11.so could not be loaded.", "library libxkbcommon-x11.so is missing"),
            ("opening library failed (libXi.so.6: cannot open shared object file)", "library libXi.so.6 is missing"),
            ("Found no glutin configs matching the template", "OpenGL is not available"),
            ("Failed to open connection to X server", "the display does not answer"),
        ];
        for (cause, words) in causes {
            assert!(plain_cause(cause).contains(words), "{}", plain_cause(cause));
        }
    }
}
