//! Values that are typed into the app's fields, read as cells are.

use super::angles::{Notation, heading_of};
use super::cells::{self, Decimal};
use crate::io::quoted;

/// A number that was typed into a field, with either decimal mark.
pub(crate) fn typed_number(text: &str) -> Result<f64, String> {
    cells::number(text.trim(), None, typed_decimal(text)?)
}

/// The heading that a typed heading or bearing gives.
pub(crate) fn typed_heading(text: &str, is_bearing: bool) -> Result<f64, String> {
    heading_of(text.trim(), is_bearing, Notation { unit: None, decimal: typed_decimal(text)?, is_packed_whole: false })
}

fn typed_decimal(text: &str) -> Result<Decimal, String> {
    if cells::is_ambiguous(text, Decimal::Comma) {
        return Err(format!(
            "{} could have decimals or thousands; write it with a point, or with no mark",
            quoted(text)
        ));
    }
    Ok(cells::shown_decimal(text).filter(|_| text.contains(',')).unwrap_or(Decimal::Point))
}
