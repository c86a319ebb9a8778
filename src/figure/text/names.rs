//! Text that a person has typed, made fit for a button, a cell or a line of output.

/// Line breaks and escape codes become spaces.
pub(crate) fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// The same, with no more than so many letters.
pub(crate) fn clipped(text: &str, most: usize) -> String {
    one_line(&String::from_iter(text.chars().take(most)))
}

/// The same, with an ellipsis if any letter was left out.
pub(crate) fn abridged(text: &str, most: usize) -> String {
    clipped(text, most) + if text.chars().count() > most { "…" } else { "" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_cut_between_letters_and_kept_on_one_line() {
        assert_eq!(clipped("ρ\nθ\u{1b}α", 4), "ρ θ ");
        assert_eq!([abridged("ρ\nθ", 3), abridged("ρ\nθ", 2)], ["ρ θ", "ρ …"]);
    }
}
