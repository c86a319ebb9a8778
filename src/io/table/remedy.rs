//! What is wrong or unsure in a table, with the way to settle it on the command line and in the dialog.

use crate::io::Problem;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Remedy {
    None,
    /// With a value for `--columns` that may be the one meant.
    Columns(String),
    ColumnsAndUnit(String),
    ColumnsOrReverse(String),
    /// The same, to say that an odd value is meant.
    Confirm(String),
    AngleUnit,
    Decimal,
    Sheet,
}

/// A refusal, or a warning.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Finding {
    text: String,
    remedy: Remedy,
}

impl Finding {
    pub(super) fn new(text: impl Into<String>, remedy: Remedy) -> Self {
        Self { text: text.into(), remedy }
    }

    pub(super) fn led_by(&self, words: &str) -> Self {
        Self::new(format!("{words}: {}", self.text), self.remedy.clone())
    }

    pub fn with_flags(&self) -> String {
        let (text, units) = (&self.text, "--angle-unit deg, rad, gon or dms");
        match &self.remedy {
            Remedy::None => text.clone(),
            Remedy::Columns(example) => format!("{text}; say what each column holds, as in --columns {example}"),
            Remedy::ColumnsAndUnit(example) => {
                format!("{text}; say what each column holds, as in --columns {example}, and the unit with {units}")
            }
            Remedy::ColumnsOrReverse(example) => format!(
                "{text}; say what each column holds, as in --columns {example}, and add --reverse if it points outward"
            ),
            Remedy::Confirm(example) => format!("{text}; if it is meant, say so with --columns {example}"),
            Remedy::AngleUnit => format!("{text}; give the unit with {units}"),
            Remedy::Decimal => format!("{text}; say which mark is the decimal one (--decimal point or comma)"),
            Remedy::Sheet => format!("{text}; choose another with --sheet"),
        }
    }

    pub fn with_controls(&self) -> String {
        let advice = match self.remedy {
            Remedy::None => "",
            Remedy::Columns(_) | Remedy::ColumnsOrReverse(_) => " Choose what a column holds in the box above it.",
            Remedy::ColumnsAndUnit(_) => " Choose what the column holds in the box above it, and the unit of angles.",
            Remedy::Confirm(_) => " If it is meant, choose what the column holds again, in the box above it.",
            Remedy::AngleUnit => " Choose the unit of angles.",
            Remedy::Decimal => " Choose the decimal mark.",
            Remedy::Sheet => " Choose another sheet if you meant it.",
        };
        let mut letters = self.text.chars();
        format!(
            "{}{}.{advice}",
            String::from_iter(letters.next().into_iter().flat_map(char::to_uppercase)),
            letters.as_str()
        )
    }
}

impl From<Finding> for Problem {
    fn from(finding: Finding) -> Self {
        Self(finding.with_flags())
    }
}
