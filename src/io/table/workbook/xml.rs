//! A walk through a workbook's XML, with names shorn of their prefixes.

use super::damaged;
use crate::io::Result;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

pub(super) enum XmlNode<'a> {
    Open(&'a str, Attributes<'a>),
    Close(&'a str),
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    pub fn text(self, name: &str) -> Option<String> {
        let mut all = self.0.attributes();
        // Looking for duplicates takes a time that grows with the square of their number.
        let found = all.with_checks(false).flatten().find(|own| own.key.local_name().as_ref() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok().map(String::from)
    }

    pub fn count(self, name: &str) -> Option<usize> {
        self.text(name)?.trim().parse().ok()
    }

    pub fn is_true(self, name: &str) -> bool {
        self.text(name).is_some_and(|value| value == "1" || value == "true")
    }
}

pub(super) fn walk(xml: &str, mut visit: impl FnMut(XmlNode) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) => visit(XmlNode::Open(tag.local_name().as_ref(), Attributes(&tag)))?,
            Event::End(tag) => visit(XmlNode::Close(tag.local_name().as_ref()))?,
            Event::Text(text) => visit(XmlNode::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(XmlNode::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => {
                let reference = format!("&{};", name.xml10_content());
                visit(XmlNode::Text(&quick_xml::escape::unescape(&reference).map_err(damaged)?))?;
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
