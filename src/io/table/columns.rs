//! What a header says of its column, and the ways of writing a direction.

use super::Row;
use super::cells::{Decimal, number};
use crate::figure::text::bearing;
use crate::io::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Name,
    X,
    Y,
    Z,
    Heading,
    Bearing,
    Weight,
}

impl Role {
    pub const ALL: [Self; 7] = [Self::Name, Self::X, Self::Y, Self::Z, Self::Heading, Self::Bearing, Self::Weight];

    pub(super) fn headers(self) -> &'static [&'static str] {
        match self {
            Self::Name => &["name", "label", "id"],
            Self::X => &["x", "east", "easting"],
            Self::Y => &["y", "north", "northing"],
            Self::Z => &["z", "rl", "elevation", "elev", "height"],
            Self::Heading => &["heading"],
            Self::Bearing => &["bearing", "azimuth"],
            Self::Weight => &["weight", "cost"],
        }
    }

    pub fn name(self) -> &'static str {
        self.headers()[0]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unit {
    Unstated,
    /// So many metres.
    Length(f64),
    /// So many degrees.
    Angle(f64),
    DegreesMinutesSeconds,
}

impl Unit {
    pub const METRE: Self = Self::Length(1.0);

    pub fn named(text: &str) -> Option<Self> {
        Some(
            match text
                .to_lowercase()
                .trim_matches(|letter: char| letter.is_whitespace() || "()[]._-/,".contains(letter))
            {
                "" => Self::Unstated,
                "m" | "metre" | "metres" | "meter" | "meters" | "mrl" => Self::METRE,
                "mm" => Self::Length(0.001),
                "cm" => Self::Length(0.01),
                "km" => Self::Length(1000.0),
                "ft" | "feet" => Self::Length(0.3048),
                "deg" | "degree" | "degrees" | "°" | "º" => Self::Angle(1.0),
                "rad" | "radian" | "radians" => Self::Angle(1f64.to_degrees()),
                "gon" | "gons" | "grad" | "grads" => Self::Angle(0.9),
                "mil" | "mils" => Self::Angle(360.0 / 6400.0),
                "dms" | "d.ms" | "dd.mmss" | "ddd.mmss" => Self::DegreesMinutesSeconds,
                _ => return None,
            },
        )
    }

    pub fn is_angle(self) -> bool {
        matches!(self, Self::Angle(_) | Self::DegreesMinutesSeconds)
    }
}

/// Reads a header such as `Easting (m)` or `heading_deg`.
pub(super) fn read_header(header: &str) -> (Option<Role>, Unit) {
    let text = header.chars().take(80).collect::<String>().to_lowercase();
    let text = text.trim_start_matches(['#', ' ']);
    let (word, rest) = text.split_at(text.find(|letter: char| !letter.is_ascii_alphanumeric()).unwrap_or(text.len()));
    let role = Role::ALL.into_iter().find(|role| role.headers().contains(&word));
    // Brackets may hold any remark, but other words make it another column: "x error" is not x.
    let (before, remark) = rest.split_once(['(', '[']).unwrap_or((rest, ""));
    let remarked = remark.split([' ', ',', ')', ']']).filter_map(Unit::named).find(|&unit| unit != Unit::Unstated);
    match Unit::named(before.trim_end_matches([':', '*'])) {
        Some(unit) => (role, remarked.unwrap_or(unit)),
        None => (None, Unit::Unstated),
    }
}

/// Of several columns that could name the terminals, keeps `name` before `label` before `id`.
pub(super) fn keep_best_name(roles: &mut [Option<Role>], header: &Row) {
    let rank = |&column: &usize| {
        Role::Name.headers().iter().position(|word| header.cell(column).to_lowercase().contains(word))
    };
    let names: Vec<usize> = (0..roles.len()).filter(|&column| roles[column] == Some(Role::Name)).collect();
    let best = names.iter().copied().min_by_key(rank);
    names.into_iter().filter(|&column| Some(column) != best).for_each(|column| roles[column] = None);
}

/// The heading in degrees that a cell gives.
pub(super) fn heading_of(cell: &str, is_bearing: bool, unit: Unit, decimal: Decimal) -> Result<f64, String> {
    let upper = cell.to_uppercase();
    let quadrant = upper.strip_prefix(['N', 'S']).and_then(|rest| rest.strip_suffix(['E', 'W'])).filter(|_| is_bearing);
    let angle = match quadrant.map(|inner| angle_in_degrees(inner.trim(), unit, decimal)) {
        Some(Ok(angle @ 0.0..=90.0)) => {
            let from_north = if upper.starts_with('N') { angle } else { 180.0 - angle };
            if upper.ends_with('E') { from_north } else { -from_north }
        }
        _ => angle_in_degrees(cell, unit, decimal)?,
    };
    Ok(if is_bearing { bearing(angle) } else { angle })
}

fn angle_in_degrees(cell: &str, unit: Unit, decimal: Decimal) -> Result<f64, String> {
    let text = cell.to_lowercase().replace("degrees", "°").replace("deg", "°").replace('−', "-");
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text.as_str()), |rest| (-1.0, rest));
    let is_separator = |letter: char| letter.is_whitespace() || "°º˚'′’\"″”:-dms".contains(letter);
    let parts: Vec<&str> = text.split(is_separator).filter(|part| !part.is_empty()).collect();
    let scale = if let Unit::Angle(degrees) = unit { degrees } else { 1.0 };
    if let Ok(value) = number(cell, if unit.is_angle() { unit } else { Unit::Angle(1.0) }, decimal) {
        if unit == Unit::DegreesMinutesSeconds && value.fract() != 0.0 {
            return Err(format!(
                "{} could be decimal degrees or packed minutes and seconds; write it as 123°45'30\"",
                quoted(cell)
            ));
        }
        return Ok(value * scale);
    }
    let values: Option<Vec<f64>> = parts.iter().map(|part| number(part, Unit::Unstated, decimal).ok()).collect();
    // Seconds with no minutes before them would be read as minutes.
    let skips_minutes = parts.len() < 3 && text.ends_with(['"', '″', '”', 's'])
        || (parts.len() == 1 && text.ends_with(['\'', '′', 'm']));
    match values.filter(|values| (1..=3).contains(&values.len()) && scale == 1.0 && !skips_minutes) {
        Some(values)
            if values[1..].iter().all(|&part| part < 60.0)
                && values[..values.len() - 1].iter().all(|part| part.fract() == 0.0) =>
        {
            Ok(sign * values.iter().rev().fold(0.0, |smaller, part| part + smaller / 60.0))
        }
        _ if cell.is_empty() => Err("it is empty".into()),
        _ => Err(format!("{} is not an angle such as 123.5 or 123°30'00\"", quoted(cell))),
    }
}
