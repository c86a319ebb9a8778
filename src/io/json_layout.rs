//! Indented JSON in which a list within a list takes one line, so that a wireframe has a line for each vertex.

use serde::Serialize;
use serde_json::ser::{Formatter, PrettyFormatter, Serializer};
use std::io::{Result, Write};

pub(super) fn laid_out(value: &impl Serialize) -> String {
    let mut writer = Serializer::with_formatter(Vec::new(), JsonLayout::default());
    // Nothing that is written here can fail: it goes to memory, and every key is text.
    let _ = value.serialize(&mut writer);
    String::from_utf8(writer.into_inner()).unwrap_or_default() + "\n"
}

#[derive(Default)]
struct JsonLayout {
    indented: PrettyFormatter<'static>,
    /// For each bracket that is open, whether it is a list's.
    are_lists: Vec<bool>,
}

impl JsonLayout {
    fn is_in_line(&self) -> bool {
        self.are_lists.ends_with(&[true, true])
    }
}

impl Formatter for JsonLayout {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.are_lists.push(true);
        if self.is_in_line() { out.write_all(b"[") } else { self.indented.begin_array(out) }
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        let was_in_line = self.is_in_line();
        self.are_lists.pop();
        if was_in_line { out.write_all(b"]") } else { self.indented.end_array(out) }
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, is_first: bool) -> Result<()> {
        match (self.is_in_line(), is_first) {
            (true, true) => Ok(()),
            (true, false) => out.write_all(b", "),
            (false, _) => self.indented.begin_array_value(out, is_first),
        }
    }

    fn end_array_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.indented.end_array_value(out)
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.are_lists.push(false);
        self.indented.begin_object(out)
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.are_lists.pop();
        self.indented.end_object(out)
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, is_first: bool) -> Result<()> {
        self.indented.begin_object_key(out, is_first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.indented.begin_object_value(out)
    }

    fn end_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.indented.end_object_value(out)
    }
}
