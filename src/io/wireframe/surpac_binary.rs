//! The binary form of Surpac's files. No specification is public, so this follows files that Surpac wrote, and refuses whatever
//! departs from them.
//!
//! After some lines of text and five bytes come records, each ending in a description and a zero byte. Numbers are big-endian.

use super::surface::{Surface, check_count};
use super::surpac::{StringPoint, corner};
use crate::io::{Problem, Result, refuse};
use glam::DVec3;

// What the first number of a record in a .dtm says that it is.
const OBJECT: i32 = 1;
const TRISOLATION: i32 = 2;
const TRIANGLE: i32 = 3;
const END: i32 = -1;

struct Records<'a>(&'a [u8]);

fn cut_short() -> Problem {
    Problem("it is binary, and is cut short or in a form that dubnet does not know; save it as text".into())
}

impl<'a> Records<'a> {
    fn after_lines(bytes: &'a [u8], lines: usize) -> Result<Self> {
        let rest = bytes.splitn(lines + 1, |&byte| byte == b'\n').nth(lines);
        rest.and_then(|rest| rest.strip_prefix(&[0; 5])).map(Self).ok_or_else(cut_short)
    }

    fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        self.0.split_off(..N).and_then(|bytes| bytes.try_into().ok()).ok_or_else(cut_short)
    }

    fn integer(&mut self) -> Result<i32> {
        self.bytes().map(i32::from_be_bytes)
    }

    fn description(&mut self) -> Result<&'a [u8]> {
        let length = self.0.iter().position(|&byte| byte == 0).ok_or_else(cut_short)?;
        self.0.split_off(..=length).map(|text| &text[..length]).ok_or_else(cut_short)
    }

    /// Up to the record that ends them.
    fn points(&mut self) -> Result<Vec<StringPoint>> {
        let mut points = Vec::new();
        loop {
            let string = u32::try_from(self.integer()?).map_err(|_| cut_short())?;
            let [north, east, z] = [self.bytes()?, self.bytes()?, self.bytes()?].map(f64::from_be_bytes);
            if self.description()? == b"END" && string == 0 {
                return Ok(points);
            }
            points.push((string, DVec3::new(east, north, z)));
            check_count(points.len())?;
        }
    }
}

pub(super) fn points(strings: &[u8]) -> Result<Vec<StringPoint>> {
    Records::after_lines(strings, 2)?.points()
}

pub(super) fn surface(triangles: &[u8], points: &[StringPoint]) -> Result<Surface> {
    let (mut records, mut surface) = (Records::after_lines(triangles, 1)?, Surface::default());
    // It starts with strings of its own, which are the outlines of its triangles.
    records.points()?;
    loop {
        match records.integer()? {
            OBJECT | TRISOLATION => _ = records.integer()?,
            TRIANGLE => {
                // Its number comes before its corners, and its three neighbours after them.
                let numbers = (0..7).map(|_| records.integer()).collect::<Result<Vec<i32>>>()?;
                let corners = numbers[1..4].iter().map(|&record| corner(record.max(0) as usize, points));
                surface.add_face(&corners.collect::<Result<Vec<DVec3>>>()?)?;
            }
            END => return Ok(surface),
            kind => {
                return refuse(format!("it is binary, and has a record of the unknown kind {kind}; save it as text"));
            }
        }
        records.description()?;
    }
}
