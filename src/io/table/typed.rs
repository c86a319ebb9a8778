//! Values that are typed into the app's fields, read as cells are.

use super::angles::{Notation, heading_of};
use super::cells::{self, Decimal};
use super::sums::{is_sum, value_of};
use crate::figure::text::bearing;
use crate::io::{parse_gradient, quoted};

/// A number or a sum that was typed into a field, with either decimal mark.
pub(crate) fn typed_number(text: &str) -> Result<f64, String> {
    if is_sum(text) { value_of(text, plain_number) } else { plain_number(text) }
}

fn plain_number(text: &str) -> Result<f64, String> {
    cells::number(text.trim(), None, typed_decimal(text.trim())?)
}

/// The heading that a typed heading or bearing gives.
pub(crate) fn typed_heading(text: &str, is_bearing: bool) -> Result<f64, String> {
    // Surveyors write degrees, minutes and seconds as 75-30-00, and a quadrant as N30-15E.
    let parts: Vec<&str> = text.trim().split('-').collect();
    let is_surveyed = parts.len() == 3 && parts.iter().all(|part| plain_number(part).is_ok() && !part.contains(' '));
    if is_sum(text) && !is_surveyed && !text.trim_start().starts_with(char::is_alphabetic) {
        let angle = value_of(text, |part| plain_heading(part, false))?;
        return Ok(if is_bearing { bearing(angle) } else { angle });
    }
    plain_heading(text, is_bearing)
}

fn plain_heading(text: &str, is_bearing: bool) -> Result<f64, String> {
    heading_of(text.trim(), is_bearing, Notation { unit: None, decimal: typed_decimal(text)?, is_packed_whole: false })
}

/// A gradient limit. A field that is left empty lifts it.
pub(crate) fn typed_gradient(text: &str) -> Result<Option<f64>, String> {
    let text = text.trim();
    if ["", "none"].contains(&text) {
        return Ok(None);
    }
    // A sum is worked out first, so that 100/7 is as doubtful as 14.3 is, and 100/7% is a percentage.
    let (value, unit) = text.split_at(text.strip_suffix(['%', '°']).map_or(text.len(), str::len));
    let is_worked_out = is_sum(value) && !value.contains(':');
    let spelled = if is_worked_out { format!("{}{unit}", typed_number(value)?) } else { text.into() };
    parse_gradient(&spelled).map(Some).map_err(|problem| problem.0)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_takes_a_sum_and_says_what_is_wrong_with_a_bad_one() {
        for (text, value) in [
            ("100/7", 100.0 / 7.0),
            ("2 + 3*4 - 1", 13.0),
            ("8/4/2", 1.0),
            ("-(1,5+1)×2", -5.0),
            ("-2^2", -4.0),
            ("2^3^2", 512.0),
            ("1e-3*2", 0.002),
            ("-1e+3", -1000.0),
        ] {
            assert_eq!(typed_number(text), Ok(value), "{text}");
        }
        let deep = "(".repeat(100_000);
        for (text, cause) in
            [("1/0", "no finite"), ("(1+2", "not closed"), ("3*", "missing"), ("2)", "not a sum"), (&deep, "too deep")]
        {
            assert!(typed_number(text).unwrap_err().contains(cause), "{cause}");
        }
        assert_eq!([typed_heading("90-15", false), typed_heading("360/8+15", true)], [Ok(75.0), Ok(30.0)]);
        assert_eq!(typed_heading("75-30-00", false), Ok(75.5));
        assert!(typed_gradient("100/7").is_err() && typed_gradient("1/7") == Ok(Some(1.0 / 7.0)));
        assert!((typed_gradient("100/7%").unwrap().unwrap() - 1.0 / 7.0).abs() < 1e-15);
        assert_eq!([typed_gradient("1/(4+4)"), typed_gradient(" ")], [Ok(Some(0.125)), Ok(None)]);
    }
}
