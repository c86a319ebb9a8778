//! The stuff of a DXF: pairs of a group code and its value, in records that know each other by handle.

use std::fmt::{Display, Formatter, Write};

#[derive(Clone, Copy, Default)]
pub(super) struct Handle(pub u64);

impl Handle {
    /// The owner of what has none.
    pub const NONE: Self = Self(0);

    /// This handle, while the counter moves on to the next.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self(self.0 + 1))
    }
}

impl Display for Handle {
    fn fmt(&self, f: &mut Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:X}", self.0)
    }
}

#[derive(Default)]
pub(super) struct Groups(pub String);

impl Groups {
    pub fn put(&mut self, code: u16, value: impl Display) -> &mut Self {
        // Writing to a string cannot fail.
        let _ = write!(self.0, "{code:>3}\r\n{value}\r\n");
        self
    }

    pub fn real(&mut self, code: u16, value: f64) -> &mut Self {
        self.put(code, format_args!("{:?}", value + 0.0))
    }

    /// Numbers under codes that count up from `first`.
    pub fn reals(&mut self, first: u16, values: &[f64]) -> &mut Self {
        (first..).zip(values).fold(self, |groups, (code, &value)| groups.real(code, value))
    }

    pub fn integers(&mut self, first: u16, values: &[i32]) -> &mut Self {
        (first..).zip(values).fold(self, |groups, (code, value)| groups.put(code, value))
    }

    /// The code of each coordinate is ten more than that of the last.
    pub fn place(&mut self, code: u16, coordinates: &[f64]) -> &mut Self {
        (code..).step_by(10).zip(coordinates).fold(self, |groups, (code, &value)| groups.real(code, value))
    }

    pub fn record(&mut self, kind: &str, handle: Handle, owner: Handle) -> &mut Self {
        // In a dimension style, code 5 means something else.
        self.put(0, kind).put(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).put(330, owner)
    }

    /// Says whose groups follow, among the classes that the record belongs to.
    pub fn class(&mut self, name: &str) -> &mut Self {
        self.put(100, format_args!("AcDb{name}"))
    }

    pub fn section(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        content(self.put(0, "SECTION").put(2, name));
        self.put(0, "ENDSEC");
    }
}
