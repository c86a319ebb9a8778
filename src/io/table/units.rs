//! The units that a header or a cell may state.

use crate::schema::Worded;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AngleUnit {
    Deg,
    Rad,
    Gon,
    Dms,
    Mil,
}

impl Worded for AngleUnit {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Deg, "deg", ""),
        (Self::Rad, "rad", ""),
        (Self::Gon, "gon", "400 to a turn"),
        (Self::Dms, "dms", "Degrees, minutes and seconds packed into one number, as 75.3000 or 753000"),
        (Self::Mil, "mil", "6400 to a turn"),
    ];
    const ALIASES: &'static [(Self, &'static str)] =
        &[(Self::Deg, "degrees"), (Self::Rad, "radians"), (Self::Gon, "gons")];
}

impl AngleUnit {
    pub const ALL: [Self; 5] = [Self::Deg, Self::Rad, Self::Gon, Self::Dms, Self::Mil];

    pub fn name(self) -> &'static str {
        match self {
            Self::Deg => "degrees",
            Self::Rad => "radians",
            Self::Gon => "gons",
            Self::Dms => "packed D.MMSS",
            Self::Mil => "mils",
        }
    }

    pub(super) fn degrees(self) -> f64 {
        match self {
            Self::Deg | Self::Dms => 1.0,
            Self::Rad => 1f64.to_degrees(),
            Self::Gon => 0.9,
            Self::Mil => 360.0 / 6400.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    /// Known by its symbol, since lengths are compared but never converted.
    Length(&'static str),
    Angle(AngleUnit),
}

impl Unit {
    pub const METRE: Self = Self::Length("m");

    /// The word is in lower case, without accents.
    pub fn named(word: &str) -> Option<Self> {
        Some(match word {
            "m" | "metre" | "metres" | "meter" | "meters" | "metro" | "metros" | "mts" | "м" | "метры" | "米" => {
                Self::METRE
            }
            "mrl" | "masl" | "mamsl" | "mahd" | "maod" | "msnm" | "mnn" | "mnhn" => Self::METRE,
            "mm" | "мм" | "毫米" => Self::Length("mm"),
            "cm" | "см" | "厘米" => Self::Length("cm"),
            "km" | "км" | "千米" | "公里" => Self::Length("km"),
            "ft" | "feet" | "foot" | "usft" | "ftus" | "sft" | "pies" | "pieds" => Self::Length("ft"),
            "deg" | "degs" | "degree" | "degrees" | "°" | "dd" | "degre" | "degres" | "grado" | "grados" | "grau"
            | "graus" | "altgrad" | "град" | "градус" | "градусы" | "градусов" | "градусах" | "度" => {
                Self::Angle(AngleUnit::Deg)
            }
            "rad" | "rads" | "radian" | "radians" | "radiant" | "radianes" | "radianos" | "рад" | "радианы"
            | "弧度" => Self::Angle(AngleUnit::Rad),
            "g" | "gr" | "gon" | "gons" | "grads" | "gradian" | "gradians" | "grades" | "neugrad" | "gones" | "гон"
            | "centesimal" | "centesimales" | "centesimais" => Self::Angle(AngleUnit::Gon),
            "mil" | "mils" => Self::Angle(AngleUnit::Mil),
            "dms" | "gms" | "hp" | "packed" | "гмс" | "度分秒" => Self::Angle(AngleUnit::Dms),
            _ => return None,
        })
    }
}
