//! Numbers as they stand in cells.

use super::units::{AngleUnit, Unit};
use crate::io::quoted;
use crate::schema::Worded;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decimal {
    Point,
    Comma,
}

impl Worded for Decimal {
    const WORDS: &'static [(Self, &'static str, &'static str)] =
        &[(Self::Point, "point", ""), (Self::Comma, "comma", "")];
}

impl Decimal {
    fn mark(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// Whether the cell is like `1,234`, where the mark could be either kind.
pub(super) fn is_ambiguous(cell: &str, mark: Decimal) -> bool {
    let digits = cell.trim_matches(|letter: char| !letter.is_ascii_digit() && letter != mark.mark());
    digits.split_once(mark.mark()).is_some_and(|(whole, rest)| {
        let is_digits = whole.chars().chain(rest.chars()).all(|letter| letter.is_ascii_digit());
        is_digits && (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
    })
}

/// The decimal mark that this cell proves, if it proves one.
pub(super) fn shown_decimal(cell: &str) -> Option<Decimal> {
    let last = cell.chars().rfind(|letter| matches!(letter, '.' | ','))?;
    let mark = if last == '.' { Decimal::Point } else { Decimal::Comma };
    match cell.matches(last).count() {
        1 => (!is_ambiguous(cell, mark) && cell.contains(|letter: char| letter.is_ascii_digit())).then_some(mark),
        _ => Some(mark.other()),
    }
}

/// The cell's value with whichever decimal mark it allows: good for telling what kind of column this is.
pub(super) fn rough_number(cell: &str) -> Option<f64> {
    // Such a cell cannot be a number, and must not be slow to say so.
    (cell.len() < 400 && cell.contains(char::is_numeric)).then_some(())?;
    let marks = shown_decimal(cell).map_or([Decimal::Point, Decimal::Comma], |mark| [mark, mark.other()]);
    let plain = cell.replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite());
    plain.or_else(|| marks.into_iter().find_map(|mark| number(cell, None, mark).ok()))
}

/// The cell without the unit that ends it, and that unit.
pub(super) fn split_unit(cell: &str) -> (&str, Option<Unit>) {
    let digits = cell.trim_end_matches(|letter: char| letter.is_alphabetic() || letter.is_whitespace());
    match cell[digits.len()..].trim().to_lowercase().as_str() {
        "grad" => (digits, Some(Unit::Angle(AngleUnit::Gon))),
        word => Unit::named(word).map_or((cell, None), |unit| (digits, Some(unit))),
    }
}

/// Reads a number with its sign, any separators of thousands, and perhaps the column's own unit after it.
pub(super) fn number(cell: &str, unit: Option<Unit>, decimal: Decimal) -> Result<f64, String> {
    if cell.is_empty() {
        return Err("it is empty".into());
    }
    // Spreadsheets protect numbers as '12 or ="12".
    let text =
        cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).trim_start_matches('\'');
    let (digits, suffix) = split_unit(text.trim_end());
    let is_own_unit = suffix.is_none_or(|suffix| suffix == unit.unwrap_or(Unit::METRE));
    // Chinese and Japanese keyboards give full-width digits.
    let narrow = |letter: char| match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        '−' | '–' => '-',
        _ => letter,
    };
    let text: String = digits.chars().map(narrow).collect();
    let (whole, fraction) =
        text.split_once(decimal.mark()).map_or((text.as_str(), None), |(whole, rest)| (whole, Some(rest)));
    let groups: Vec<&str> = whole
        .split(|letter: char| {
            letter == decimal.other().mark() || letter.is_whitespace() || matches!(letter, '\'' | '’')
        })
        .collect();
    let first = groups[0].trim_start_matches(['-', '+']);
    let is_grouped = groups.len() == 1
        || ((1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3));
    let plain = groups.concat() + &fraction.map_or_else(String::new, |fraction| format!(".{fraction}"));
    match plain.parse::<f64>() {
        Ok(value) if value.is_finite() && is_grouped && is_own_unit => Ok(value),
        _ if shown_decimal(cell) == Some(decimal.other()) => Err(format!(
            "{} is not a number with the decimal mark {:?} that the table uses",
            quoted(cell),
            decimal.mark()
        )),
        _ => Err(format!("{} is not a number", quoted(cell))),
    }
}
