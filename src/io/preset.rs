//! The sizes at which a figure is printed or projected, with type and lines to suit each.

use super::Finish;
use crate::schema::Worded;
use serde::{Deserialize, Serialize};

pub(crate) const PIXELS_IN_A_CM: f64 = 96.0 / 2.54;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Preset {
    OneColumn,
    TwoColumns,
    Slide,
}

impl Worded for Preset {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::OneColumn, "one-column", "8 cm wide, with 8 pt labels and a 1.2 pt network"),
        (Self::TwoColumns, "two-columns", "16.5 cm wide, with 9 pt labels and a 1.5 pt network"),
        (Self::Slide, "slide", "25.4 by 14.3 cm, with 16 pt labels and a 3 pt network"),
    ];
}

impl Preset {
    pub fn title(self) -> &'static str {
        match self {
            Self::OneColumn => "One column",
            Self::TwoColumns => "Two columns",
            Self::Slide => "Slide",
        }
    }

    /// A figure for a page has the whole width, and no more height than it needs.
    pub fn applied_to(self, finish: Finish) -> Finish {
        let (size, label_size, line_width) = match self {
            Self::OneColumn => ([302, 400], 8.0, 1.2),
            Self::TwoColumns => ([624, 440], 9.0, 1.5),
            Self::Slide => ([960, 540], 16.0, 3.0),
        };
        let is_for_page = self != Self::Slide;
        Finish {
            size,
            label_size: Some(label_size),
            line_width: Some(line_width),
            is_cropped: is_for_page,
            keeps_width: is_for_page,
            ..finish
        }
    }
}
