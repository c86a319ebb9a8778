//! A DXF, in text or in binary, as records. A record is a list of groups, each a code and its value.

use crate::io::wireframe::surface::check_count;
use crate::io::wireframe::text::{as_text, in_line, number};
use crate::io::{Problem, Result, refuse};
use encoding_rs::Encoding;
use glam::DVec3;
use std::borrow::Cow;

const BINARY_MARK: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const CUT_SHORT: &str = "it is cut short, or is not a DXF file: it has no EOF";

pub(super) enum GroupValue<'a> {
    Text(Cow<'a, str>),
    Number(f64),
}

/// From its group 0 to the next.
#[derive(Default)]
pub(super) struct Record<'a> {
    pub kind: Cow<'a, str>,
    pub groups: Vec<(i32, GroupValue<'a>)>,
}

impl GroupValue<'_> {
    pub fn number(&self) -> Result<f64> {
        match self {
            Self::Text(text) => number(Some(text)),
            Self::Number(value) => Ok(*value),
        }
    }

    pub fn integer(&self) -> Result<i64> {
        match self {
            Self::Text(text) => number(Some(text)),
            Self::Number(value) => Ok(*value as i64),
        }
    }
}

impl Record<'_> {
    fn find(&self, code: i32) -> Option<&GroupValue<'_>> {
        self.groups.iter().find(|(own, _)| *own == code).map(|(_, value)| value)
    }

    pub fn has(&self, code: i32) -> bool {
        self.find(code).is_some()
    }

    pub fn text(&self, code: i32) -> Option<&str> {
        if let GroupValue::Text(text) = self.find(code)? { Some(text) } else { None }
    }

    pub fn number_or(&self, code: i32, default: f64) -> Result<f64> {
        self.find(code).map_or(Ok(default), GroupValue::number)
    }

    /// A group that is left out is 0.
    pub fn integer(&self, code: i32) -> Result<i64> {
        self.find(code).map_or(Ok(0), GroupValue::integer)
    }

    /// The code of y is that of x plus 10, and so on.
    pub fn point(&self, code: i32) -> Result<DVec3> {
        Ok(DVec3::new(self.number_or(code, 0.0)?, self.number_or(code + 10, 0.0)?, self.number_or(code + 20, 0.0)?))
    }
}

/// Hands each record to `take`, as far as the EOF.
pub(super) fn for_each_record(bytes: &[u8], take: impl FnMut(&Record) -> Result<()>) -> Result<()> {
    let encoding = encoding_of(bytes);
    if let Some(rest) = bytes.strip_prefix(BINARY_MARK) {
        // The first code is 0, in one byte before release 13 and in two since.
        let mut reader = Binary { rest, has_short_codes: rest.get(1) != Some(&0), encoding };
        let groups = std::iter::from_fn(|| Some(Ok((bytes.len() - reader.rest.len(), reader.group()?))));
        return gather(groups, take, |byte, problem| Problem(format!("byte {byte}: {problem}")));
    }
    let Some(text) = as_text(bytes, encoding) else { return refuse("it is a binary file, but not a binary DXF") };
    let mut lines = text.lines().enumerate();
    let groups = std::iter::from_fn(|| lines.next().zip(lines.next())).map(|((index, code), (_, value))| {
        Ok((index, (in_line(index, number(Some(code)))?, GroupValue::Text(value.trim().into()))))
    });
    gather(groups, take, |index, problem| Problem(format!("line {}: {problem}", index + 1)))
}

/// Each group comes with its place in the file, which `placed` adds to a fault.
fn gather<'a>(
    groups: impl Iterator<Item = Result<(usize, (i32, GroupValue<'a>))>>,
    mut take: impl FnMut(&Record) -> Result<()>,
    placed: fn(usize, Problem) -> Problem,
) -> Result<()> {
    let (mut record, mut start) = (Record::default(), 0);
    for group in groups {
        match group? {
            (place, (0, GroupValue::Text(kind))) => {
                take(&record).map_err(|problem| placed(start, problem))?;
                if kind == "EOF" {
                    return Ok(());
                }
                record.groups.clear();
                record.kind = kind;
                start = place;
            }
            (_, group) => record.groups.push(group),
        }
        check_count(record.groups.len() / 4)?;
    }
    refuse(CUT_SHORT)
}

/// Since 2007 a DXF is in UTF-8. An older one names its code page, which its layers' names are in.
fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    const HEADER_BYTES: usize = 4096;
    let header = String::from_utf8_lossy(&bytes[..bytes.len().min(HEADER_BYTES)]).to_uppercase();
    let digits_after = |mark: &str| {
        let (_, rest) = header.split_once(mark)?;
        rest.split(|letter: char| !letter.is_ascii_digit()).next()?.parse::<u32>().ok()
    };
    const RELEASE_2007: u32 = 21;
    let is_unicode =
        digits_after("AC10").is_some_and(|release| release >= RELEASE_2007) || str::from_utf8(bytes).is_ok();
    let label = match digits_after("ANSI_") {
        _ if is_unicode => "utf-8".into(),
        Some(932) => "shift_jis".into(),
        Some(936) => "gbk".into(),
        Some(949) => "euc-kr".into(),
        Some(950) => "big5".into(),
        page => format!("windows-{}", page.unwrap_or(1252)),
    };
    Encoding::for_label(label.as_bytes()).unwrap_or(encoding_rs::WINDOWS_1252)
}

struct Binary<'a> {
    rest: &'a [u8],
    has_short_codes: bool,
    encoding: &'static Encoding,
}

impl<'a> Binary<'a> {
    fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.rest.split_off(..N)?.try_into().ok()
    }

    /// None at the file's end. A code's range tells the type of its value.
    fn group(&mut self) -> Option<(i32, GroupValue<'a>)> {
        const LONG_CODE_FOLLOWS: u8 = 255;
        let short = if self.has_short_codes { self.bytes::<1>()?[0] } else { LONG_CODE_FOLLOWS };
        let code = if short == LONG_CODE_FOLLOWS { i16::from_le_bytes(self.bytes()?).into() } else { i32::from(short) };
        let number = match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => f64::from_le_bytes(self.bytes()?),
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                i16::from_le_bytes(self.bytes()?).into()
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(self.bytes()?).into(),
            160..=169 => i64::from_le_bytes(self.bytes()?) as f64,
            290..=299 => self.bytes::<1>()?[0].into(),
            310..=319 | 1004 => {
                let [length] = self.bytes()?;
                self.rest.split_off(..usize::from(length))?;
                0.0
            }
            _ => {
                let end = self.rest.iter().position(|&byte| byte == 0)?;
                let text = &self.rest.split_off(..=end)?[..end];
                return Some((code, GroupValue::Text(self.encoding.decode_without_bom_handling(text).0)));
            }
        };
        Some((code, GroupValue::Number(number)))
    }
}
