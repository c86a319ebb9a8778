//! The ways of writing a direction in a cell.

use super::cells::{Decimal, number, split_unit};
use super::units::{AngleUnit, Unit};
use crate::figure::text::bearing;
use crate::io::quoted;

/// How a column writes its angles.
#[derive(Clone, Copy, Debug)]
pub(super) struct Notation {
    /// None is degrees, unless the cell states another unit.
    pub unit: Option<AngleUnit>,
    pub decimal: Decimal,
    /// Whether a packed angle has no mark after its degrees, as in 753000.
    pub is_packed_whole: bool,
}

/// The heading in degrees that a cell gives.
pub(super) fn heading_of(cell: &str, is_bearing: bool, notation: Notation) -> Result<f64, String> {
    let upper = cell.to_uppercase();
    let quadrant = upper.strip_prefix(['N', 'S']).and_then(|rest| rest.strip_suffix(['E', 'W'])).filter(|_| is_bearing);
    let angle = match quadrant.map(|inner| notation.degrees(inner.trim())) {
        Some(Ok(angle @ 0.0..=90.0)) => {
            let from_north = if upper.starts_with('N') { angle } else { 180.0 - angle };
            if upper.ends_with('E') { from_north } else { -from_north }
        }
        _ => notation.degrees(cell)?,
    };
    Ok(if is_bearing { bearing(angle) } else { angle })
}

impl Notation {
    fn degrees(self, cell: &str) -> Result<f64, String> {
        let own = if let (_, Some(Unit::Angle(own))) = split_unit(cell) { Some(own) } else { None };
        let unit = self.unit.or(own).unwrap_or(AngleUnit::Deg);
        let is_spaced = unit == AngleUnit::Dms && cell.contains(' ');
        match number(cell, Some(Unit::Angle(unit)), self.decimal) {
            Ok(value) if unit == AngleUnit::Dms && !is_spaced => self.unpacked(value).ok_or_else(|| {
                format!("{} is not packed degrees, minutes and seconds, such as 75.3000 or 753000", quoted(cell))
            }),
            Ok(value) if !is_spaced => Ok(value * unit.degrees()),
            _ if cell.is_empty() => Err("it is empty".into()),
            _ => self
                .sexagesimal(cell)
                .filter(|_| unit.degrees() == 1.0)
                .ok_or_else(|| format!("{} is not an angle such as 123.5 or 123°30'00\"", quoted(cell))),
        }
    }

    fn unpacked(self, value: f64) -> Option<f64> {
        // In millionths of a second, so that 75.3 is not taken for 75°29'99.99".
        let packed = (value.abs() * if self.is_packed_whole { 1e6 } else { 1e10 }).round();
        let (degrees, minutes, seconds) = ((packed / 1e10).floor(), (packed / 1e8).floor() % 100.0, packed % 1e8 / 1e6);
        (degrees <= 360.0 && minutes < 60.0 && seconds < 60.0)
            .then(|| value.signum() * (degrees + minutes / 60.0 + seconds / 3600.0))
    }

    /// Degrees, minutes and seconds, with marks or spaces between them.
    fn sexagesimal(self, cell: &str) -> Option<f64> {
        let text = cell.to_lowercase().replace("degrees", "°").replace("deg", "°").replace('−', "-");
        let (sign, text) = text.strip_prefix('-').map_or((1.0, text.as_str()), |rest| (-1.0, rest));
        let is_separator = |letter: char| letter.is_whitespace() || "°º˚'′’\"″”:-dms度分秒".contains(letter);
        let parts = text.split(is_separator).filter(|part| !part.is_empty());
        let values: Vec<f64> = parts.map(|part| number(part, None, self.decimal).ok()).collect::<Option<_>>()?;
        // Seconds with no minutes before them would be read as minutes.
        let skips_minutes = values.len() < 3 && text.ends_with(['"', '″', '”', 's', '秒'])
            || (values.len() == 1 && text.ends_with(['\'', '′', 'm', '分']));
        let (_, larger) = values.split_last()?;
        let is_sound = values.len() <= 3
            && !skips_minutes
            && values[1..].iter().all(|&part| part < 60.0)
            && larger.iter().all(|part| part.fract() == 0.0);
        is_sound.then(|| sign * values.iter().rev().fold(0.0, |smaller, part| part + smaller / 60.0))
    }
}
