//! Flags whose value is one of a few words.

use crate::schema::Worded;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

pub(super) fn one_of<T: Worded>() -> impl TypedValueParser<Value = T> {
    let possible = |&(value, word, help): &(T, &'static str, &'static str)| {
        let aliases = T::ALIASES.iter().filter(|(other, _)| *other == value).map(|(_, alias)| *alias);
        let possible = PossibleValue::new(word).aliases(aliases);
        if help.is_empty() { possible } else { possible.help(help) }
    };
    PossibleValuesParser::new(T::WORDS.iter().map(possible)).try_map(|word| T::from_word(&word).ok_or("it is unknown"))
}
