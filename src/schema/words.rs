//! Choices that a file or a flag makes by a word.

pub(crate) trait Worded: Copy + PartialEq + Send + Sync + 'static {
    /// Each value with its word, and with a phrase for `--help` if the word needs one.
    const WORDS: &'static [(Self, &'static str, &'static str)];
    /// Other words that are understood.
    const ALIASES: &'static [(Self, &'static str)] = &[];

    fn word(self) -> &'static str {
        Self::WORDS.iter().find(|(value, ..)| *value == self).map_or("", |(_, word, _)| word)
    }

    /// In any case of letters.
    fn from_word(text: &str) -> Option<Self> {
        let mut known = Self::WORDS.iter().map(|&(value, word, _)| (value, word)).chain(Self::ALIASES.iter().copied());
        known.find(|(_, word)| word.eq_ignore_ascii_case(text)).map(|(value, _)| value)
    }
}
