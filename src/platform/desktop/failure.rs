//! Says why the window did not open, in the terms of the system that it is on.

use std::env::consts::OS;

pub(super) const WITHOUT_WINDOW: &str = "`dubnet solve` and `dubnet export` work without one";

/// `cause` is the window library's own message, and `os` a value of [`OS`].
pub(super) fn plain_cause(cause: &str, os: &str) -> String {
    let is_separator = |letter: char| letter.is_whitespace() || "()\"',:".contains(letter);
    let library = cause.split(is_separator).find(|word| word.contains(".so"));
    let is_of_graphics = ["gl", "pixel format"].iter().any(|word| cause.to_lowercase().contains(word));
    match (os, library) {
        ("windows", _) if is_of_graphics => "Windows offers no OpenGL 2 here. Install the graphics driver from the \
            computer's maker. In a virtual machine or over Remote Desktop, open dubnet.html in a browser instead"
            .into(),
        ("windows", _) => {
            format!("Windows refused it ({cause}). Try it on the desktop, or open dubnet.html in a browser")
        }
        ("macos", _) => format!("macOS refused it ({cause}). Try it on the desktop, or open dubnet.html in a browser"),
        (_, Some(library)) => format!("the system library {library} is missing (the README lists the packages)"),
        _ if is_of_graphics => "OpenGL is not available (the README lists the packages)".into(),
        _ => "the display does not answer, or a system library is missing".into(),
    }
}

/// On Windows the app has no console in which its last words could be read.
pub(super) fn show(failure: &str) {
    if OS == "windows" {
        let mut letters = failure.chars();
        let sentence = String::from_iter(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
        let message = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error).set_title("dubnet");
        message.set_description(sentence + ".").show();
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
            assert!(plain_cause(cause, "linux").contains(words), "{}", plain_cause(cause, "linux"));
        }
    }

    #[test]
    fn windows_is_told_of_drivers_and_never_of_packages() {
        assert!(plain_cause("egui_glow requires opengl 2.0+. ", "windows").contains("graphics driver"));
        for os in ["windows", "macos"] {
            let advice = plain_cause("os error 5", os);
            assert!(advice.contains("os error 5") && !advice.contains("packages"), "{advice}");
        }
    }
}
